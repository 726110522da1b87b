package gen

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/internal/cases/script"
	"github.com/stablefp/stablefp/naive"
)

// A shape builds a case of at most n agents a side, in which some quantities grow with n.
type shape func(n int) (stablefp.Case, Family)

func (s *swarm) pickShape() shape {
	shares := []struct {
		shape                     shape
		lattice, proposals, other int
	}{
		{s.ordered, 7, 1, 4},
		{s.woven, 5, 1, 5},
		{s.family, 2, 2, 2},
		{s.patchwork, 3, 1, 4},
		{s.crowded, 1, 2, 2},
		{s.domino, 0, 1, 0},
	}
	var shapes []shape
	for _, row := range shares {
		share := row.other
		if s.needsLattice() {
			share = row.lattice
		} else if s.allowed&Constraints == 0 && s.task != stablefp.TaskPoset { // then only the proposals matter
			share = row.proposals
		}
		shapes = append(shapes, slices.Repeat([]shape{row.shape}, share)...)
	}
	return draw.OneOf(s.rng, shapes...)
}

// Sizes up to which a family's lattice comes apart easily, and at which its complete lists are cheap.
const (
	splittableSize = 14
	cheapSize      = 48
)

// family builds one of the named families.
func (s *swarm) family(n int) (stablefp.Case, Family) {
	r := pickRecipe(s.rng)
	for r.family == Edges {
		r = pickRecipe(s.rng)
	}
	switch {
	case s.needsLattice() && !slices.Contains([]Family{Uniform, Master, Cyclic, Product}, r.family):
		n = min(n, splittableSize)
	case s.uses(Incomplete, 0.7):
		n = min(n, cheapSize)
	}
	if s.uses(Capacities, 0.3) {
		return stablefp.Case{Instance: withCapacities(s.rng, n, r.build)}, r.family
	}
	return stablefp.Case{Instance: r.build(s.rng, n)}, r.family
}

// patchwork sets many small cases side by side, each with constraints of its own. One case then does the work
// of dozens, and each of its constraints matters. All can be met, except perhaps in the last part.
func (s *swarm) patchwork(n int) (stablefp.Case, Family) {
	constrained := s.uses(Constraints, s.constrainedShare(n))
	var whole stablefp.Case
	for room := n; room > 0; room = n - max(len(whole.Proposers), len(whole.Receivers)) {
		size := min(4+s.rng.IntN(smallSize-3), room)
		part, _ := s.small(size, constrained)
		if DegeneracyOf(part) != 0 {
			part = stablefp.Case{Instance: cyclic(s.rng, size)}
		}
		if s.task != stablefp.TaskNearest && (size < room || s.chance(0.5)) && !feasible(part) {
			part.Constraints = stablefp.Constraints{}
		}
		whole = reshape.Beside(whole, part)
	}
	return whole, "patchwork"
}

// small builds a case that is all substance, with no room for padding.
func (s *swarm) small(n int, constrained bool) (c stablefp.Case, family Family) {
	if n < smallestShape || s.chance(0.7) {
		c, family = mix(s.rng, n, s.allowed&^Constraints)
	} else {
		size := n
		if s.uses(Capacities, 0.3) {
			size = max(n*3/4, smallestShape)
		}
		c, family = draw.OneOf(s.rng, s.ordered, s.woven, s.woven)(size)
		c = draw.Tenants(s.rng, c, n-size)
		c.Instance = s.addFeatures(c.Instance)
		c = s.relabel(c, 0, 0)
	}
	if constrained {
		c.Constraints = s.constrain(c.Instance, nil)
	}
	return c, family
}

// lopsided has a few receivers share many proposers, with complete lists and a rich lattice. A receiver's ranks then
// run far past a proposer's.
func (s *swarm) lopsided(n int) (stablefp.Case, Family) {
	m := min(2+s.rng.IntN(3), n/2)
	kinds := draw.OneOf(s.rng, cyclic, latin)(s.rng, m).Proposers
	in := stablefp.Instance{Proposers: lists(n, func(p int) []int { return slices.Clone(kinds[p%m]) })}
	jostle(s.rng, in.Proposers, s.rng.IntN(n/2))
	in.Receivers = opposite(s.rng, in.Proposers, m, draw.OneOf(s.rng, 1, 1.5, 2.5))
	in.Capacities = draw.Shares(s.rng, n, m)
	return stablefp.Case{Instance: in}, "lopsided"
}

// twins has a few short rotations among many agents, with ids that make two of its matchings easy to confuse.
func (s *swarm) twins(n int, constrained bool) (stablefp.Case, Family) {
	few := func(n int) (stablefp.Case, Family) {
		length := 2 + s.rng.IntN(2)
		elements := min(1+s.rng.IntN(4), n/length)
		c := stablefp.Case{Instance: s.tell(elements*length, length, s.order(elements)).Instance()}
		return draw.Couples(s.rng, c, n-elements*length, true), "twins"
	}
	c, family := s.aimed(n, aim{build: few}, true, constrained && s.chance(0.5))
	if _, rotations, _ := script.Walk(c.Instance, upTo(len(c.Proposers))); len(rotations) > 0 {
		c = draw.Twins(s.rng, c, draw.OneOf(s.rng, rotations...))
	}
	return c, family
}

func feasible(c stablefp.Case) bool {
	market, err := naive.New(c.Instance)
	if err != nil {
		return false
	}
	_, found, _ := market.ProposersBest(c.Constraints)
	return found
}

// crowded has n proposers compete for the seats of any number of receivers, with lists of any length.
func (s *swarm) crowded(n int) (stablefp.Case, Family) {
	m := n
	manySeats := s.uses(Capacities, 0.85)
	if manySeats {
		m = s.amount(1, draw.OneOf(s.rng, min(n/2, 6), n/2))
	} else if s.uses(Unequal, 0.7) {
		m = s.amount(1, n)
	}
	in := s.applicants(n, m, s.amount(min(m, 2), min(m, draw.OneOf(s.rng, 12, cheapSize, n))))
	if manySeats {
		total := draw.OneOf(s.rng, n, n, n-1, n*3/4, n/2, n+n/8+1)
		in.Capacities = draw.Shares(s.rng, min(total, n*m), m)
	}
	return stablefp.Case{Instance: in}, "crowded"
}

// applicants returns the mutual lists of n proposers, who each choose some of m receivers.
func (s *swarm) applicants(n, m, choices int) stablefp.Instance {
	alike := s.chance(0.3)
	var in stablefp.Instance
	in.Proposers = lists(n, func(p int) []int {
		list := s.rng.Perm(m)[:choices]
		if !slices.Contains(list, p%m) { // so that every receiver has someone to list
			list[s.rng.IntN(choices)] = p % m
		}
		if alike {
			slices.Sort(list)
		}
		return list
	})
	// No noise leaves ties in order of id, a little makes the sides opposed, and a lot is random.
	in.Receivers = opposite(s.rng, in.Proposers, m, draw.OneOf(s.rng, 0, 1.5, 1.5, 1e6, 1e6))
	return in
}

// mostProposals is past every usual limit on recursion.
const mostProposals = 12_000

// domino has a ring of receivers with one proposer too many. Each proposal turns out the one who
// makes the next, so there are as many rounds as proposals, up to about n².
func (s *swarm) domino(n int) (stablefp.Case, Family) {
	ring := n - 1
	in := stablefp.Instance{Proposers: make([][]int, n), Receivers: make([][]int, n)}
	propose := func(p, r int) {
		in.Proposers[p] = append(in.Proposers[p], r)
		in.Receivers[r] = slices.Insert(in.Receivers[r], 0, p)
	}
	for p := range ring {
		propose(p, p)
	}
	free := ring
	most := min(ring*ring-1, mostProposals)
	for step := range s.amount(max(ring, most/8), most) {
		r := step % ring
		propose(free, r)
		free = in.Receivers[r][1]
	}
	propose(free, ring)
	return stablefp.Case{Instance: in}, "domino"
}
