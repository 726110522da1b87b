package gen

import (
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/cases/reshape"
)

// Swarm returns a case that is hard for a task, and the name of its main shape, which need not be one
// of [Families]. It has at most n agents a side, and no feature but those allowed. The limits on n
// are those of [Mix].
//
// Where Mix has one dial, n, Swarm draws each quantity on its own: seats at one receiver, length of
// lists, number of constraints, depth and width of the poset, length and weight of rotations, rounds
// of proposals. Most are left small in any one case, so that the rest can be large and decide the
// answer. That is swarm testing (Groce and others, 2012).
func Swarm(n int, allowed Features, task stablefp.Task, seed uint64) (stablefp.Case, Family, error) {
	if err := checkSize(Uniform, n, allowed); err != nil {
		return stablefp.Case{}, "", err
	}
	if err := task.Validate(); err != nil {
		return stablefp.Case{}, "", err
	}
	s := &swarm{rng: newRand(seed), allowed: allowed, task: task}
	constrained := s.uses(Constraints, s.constrainedShare(n))
	var c stablefp.Case
	var family Family
	switch {
	case n >= smallestShape && s.needsRanks() && s.chance(0.2):
		build := draw.OneOf(s.rng, s.nearTies, s.nearTies, s.nearTies, s.nearTies, s.tradeOff, s.tradeOff, s.lateTie)
		c, family = s.aimed(n, aim{build: build}, true, constrained)
	case n > smallestShape && n <= splittableSize && s.allowed&Unequal != 0 && s.uses(Capacities, 0.12):
		c, family = s.aimed(n, aim{build: s.lopsided}, true, constrained)
	case n < smallestShape || n <= smallSize && s.chance(0.85) || n <= cheapSize && s.chance(0.1):
		c, family = s.small(n, constrained)
	case n > smallSize && s.listsSolutions() && s.chance(max(0.1, 10/float64(n+20))):
		c, family = s.twins(n, constrained)
	case n >= smallestAimed && s.chance(0.45):
		c, family = s.aimed(n, s.pickAim(), true, constrained)
	default:
		c, family = s.aimed(n, aim{build: s.pickShape()}, false, constrained)
	}
	return c, family, nil
}

// aimed builds a shape, which may have all the room, and plants its constraints.
func (s *swarm) aimed(n int, chosen aim, whole, constrained bool) (stablefp.Case, Family) {
	c, family := s.compose(n, chosen.build, whole)
	if len(c.Forced)+len(c.Forbidden) == 0 && (constrained || chosen.plant != nil && s.allowed&Constraints != 0) {
		c.Constraints = s.constrain(c.Instance, chosen.plant)
	}
	return c, family
}

// Sizes, in agents a side.
const (
	smallestShape = 4  // the fewest that every shape can be built from
	smallSize     = 10 // up to here the families of [Mix] find the most
	listableSize  = 32 // about the most whose stable matchings can all be listed, whatever the shape
)

// A swarm is the making of one case.
type swarm struct {
	rng     *rand.Rand
	allowed Features
	task    stablefp.Task
}

func (s *swarm) chance(probability float64) bool { return draw.Chance(s.rng, probability) }
func (s *swarm) amount(least, most int) int      { return draw.Amount(s.rng, least, most) }

// uses decides whether a feature is switched on.
func (s *swarm) uses(feature Features, probability float64) bool {
	return s.allowed&feature != 0 && s.chance(probability)
}

// needsLattice says that the answer depends on all the solutions. There should then be many, in a
// lattice that comes apart easily, since neither the solver nor the oracle can count just any.
func (s *swarm) needsLattice() bool {
	switch s.task {
	case stablefp.TaskSolve, stablefp.TaskReceivers, stablefp.TaskAny, stablefp.TaskPoset:
		return false
	}
	return true
}

// listsSolutions says that a solver is likely to go through the solutions, and to remember those that it has seen.
func (s *swarm) listsSolutions() bool {
	return s.task == stablefp.TaskEnumerate || s.task == stablefp.TaskCount || s.task == stablefp.TaskMedian
}

// needsRanks says that the answer depends on the ranks, and not only on their order.
func (s *swarm) needsRanks() bool {
	switch s.task {
	case stablefp.TaskEgalitarian, stablefp.TaskRegret, stablefp.TaskRankMaximal, stablefp.TaskGenerous:
		return true
	}
	return false
}

func (s *swarm) constrainedShare(n int) float64 {
	switch {
	case s.task == stablefp.TaskNearest:
		return 0.97
	case s.needsLattice() && n > smallSize:
		return 0.45
	case s.needsLattice():
		return 0.65
	}
	return 0.9
}

// compose builds a shape and gives it labels. Unless it is to have all the room, it may leave some to a second
// shape and to padding.
func (s *swarm) compose(n int, build shape, whole bool) (stablefp.Case, Family) {
	extra := 0
	if s.uses(Unequal, 0.15) {
		extra = min(s.amount(1, n/4), n-smallestShape)
	}
	size := n - extra
	if !whole && s.chance(0.4) {
		size = s.amount(smallestShape, size*3/4+1)
	}
	if !whole && s.task == stablefp.TaskEnumerate && s.chance(0.75) {
		size = min(size, listableSize-s.rng.IntN(listableSize/2))
	}
	c, family := build(size)
	if whole {
		n = max(len(c.Proposers), len(c.Receivers)) + extra
	}
	room := func() int { return n - extra - max(len(c.Proposers), len(c.Receivers)) }
	if room() >= smallestShape && s.chance(0.25) {
		second, _ := s.pickShape()(room())
		c = reshape.Beside(c, second)
	}
	if len(c.Capacities) == 0 && s.chance(0.5) { // the mirror image
		c = reshape.SwapSides(c)
	}
	proposers, receivers := len(c.Proposers), len(c.Receivers)
	if s.uses(Capacities, 0.35) {
		c = draw.Tenants(s.rng, c, room())
	}
	c = draw.Couples(s.rng, c, room(), !s.uses(OneSided, 0.3))
	c.Instance = s.addFeatures(addAgents(s.rng, c.Instance, extra))
	return s.relabel(c, proposers, receivers), family
}

// addFeatures brings an instance within the claims, and works in some that are allowed.
func (s *swarm) addFeatures(in stablefp.Instance) stablefp.Instance {
	if s.allowed&Unequal == 0 {
		in = s.evenOut(in)
	}
	// Complete lists take room in n², so large cases seldom have them unless they must.
	n := max(len(in.Proposers), len(in.Receivers))
	complete := !s.uses(Incomplete, max(0.7, 1-10/float64(n)))
	if complete {
		in = completed(s.rng, in)
	}
	if s.uses(OneSided, 0.2) {
		if complete {
			strikeEntries(s.rng, in)
		} else {
			s.addUnreturned(in)
		}
	}
	return confine(s.rng, in, s.allowed)
}

// evenOut fills up the smaller side with agents who are the last choice of one agent each.
func (s *swarm) evenOut(in stablefp.Instance) stablefp.Instance {
	fill := func(side, others [][]int) [][]int {
		for len(side) < len(others) {
			b := s.rng.IntN(len(others))
			others[b] = append(others[b], len(side))
			side = append(side, []int{b})
		}
		return side
	}
	in.Proposers = fill(in.Proposers, in.Receivers)
	in.Receivers = fill(in.Receivers, in.Proposers)
	if len(in.Capacities) > 0 {
		in.Capacities = reshape.Seats(in)
	}
	return in
}

// addUnreturned adds entries that the other side does not return, which change ranks and nothing else.
func (s *swarm) addUnreturned(in stablefp.Instance) {
	for range s.amount(1, 4*len(in.Proposers)) {
		p, r := s.rng.IntN(len(in.Proposers)), s.rng.IntN(len(in.Receivers))
		switch his, its := in.Proposers[p], in.Receivers[r]; {
		case slices.Contains(his, r) || slices.Contains(its, p):
		case s.chance(0.5):
			in.Proposers[p] = slices.Insert(his, s.rng.IntN(len(his)+1), r)
		default:
			in.Receivers[r] = slices.Insert(its, s.rng.IntN(len(its)+1), p)
		}
	}
}

// relabel shuffles the labels, often so that the given numbers of agents, who are not padding, get the
// highest. Now and then one side keeps the order in which it was built, or the reverse: a solver that
// goes by id then meets a whole chain at once.
func (s *swarm) relabel(c stablefp.Case, proposers, receivers int) stablefp.Case {
	n, m := len(c.Proposers), len(c.Receivers)
	labels := [2][]int{s.rng.Perm(n), s.rng.Perm(m)}
	if s.chance(0.5) {
		labels = [2][]int{draw.LastLabels(s.rng, n, proposers), draw.LastLabels(s.rng, m, receivers)}
	}
	// The other side must be large enough for its shuffle alone to keep cases apart.
	const enough = 10
	if side := s.rng.IntN(2); s.chance(0.4) && len(labels[1-side]) > enough {
		slices.Sort(labels[side])
		if s.chance(0.5) {
			slices.Reverse(labels[side])
		}
	}
	return reshape.Rename(c, labels[0], labels[1])
}
