package gen

import (
	"cmp"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/cases/script"
	"github.com/stablefp/stablefp/naive"
)

// Constraints in dozens and hundreds. Forty forced pairs test nothing unless the fortieth changes the
// answer, so either each of them matters, or the few that do are hidden among harmless ones.

// mostConstraints of one kind is past the limits of a byte, and of recursion in Python.
const mostConstraints = 1300

// constrain plants constraints by a given tactic, or if that is nil by any.
func (s *swarm) constrain(in stablefp.Instance, tactic func(*planter)) stablefp.Constraints {
	k := s.planter(in)
	if k == nil {
		return stablefp.Constraints{}
	}
	fewShare := 0.2
	if len(in.Proposers) <= smallSize {
		fewShare = 0.7
	}
	switch {
	case len(k.rotations) > 0 && s.task == stablefp.TaskNearest && s.chance(0.7):
		k.clash()
	case len(k.rotations) > 0 && tactic != nil:
		tactic(k)
	case len(in.Proposers) != len(in.Receivers) && s.chance(0.18): // one side's size may be taken for the other's
		k.forbidLookalikes()
		return k.Constraints
	case s.chance(0.1):
		k.oddOne()
		return k.Constraints
	case len(k.rotations) > 0 && s.needsLattice() && s.chance(0.25):
		k.tie()
	case s.chance(0.25) && k.probe(true):
		s.leaveFew(k)
		return k.Constraints
	case s.chance(fewShare):
		k.few()
	default:
		k.many(s.needsLattice())
	}
	s.leaveFew(k)
	k.reorder()
	if s.chance(0.35) {
		k.hide(s.needsLattice())
	}
	return k.Constraints
}

// planter returns one that works from either end of the lattice, or nil. It favours the end where the task's answer
// lies, but a solver may find both in order to tell whether there is a solution.
func (s *swarm) planter(in stablefp.Instance) *planter {
	fromBelow := 0.5
	switch s.task {
	case stablefp.TaskSolve:
		fromBelow = 0.12
	case stablefp.TaskReceivers:
		fromBelow = 0.88
	}
	k := newPlanter(s.rng, in)
	if k != nil && s.chance(fromBelow) {
		k.turnOver()
	}
	return k
}

// leaveFew is for the task that accepts any solution. A solver that strays from the one that the constraints aim at
// shows no fault unless there is no other to find.
func (s *swarm) leaveFew(k *planter) {
	if s.task == stablefp.TaskAny && s.chance(0.7) || !s.needsLattice() && s.chance(0.08) {
		k.squeeze()
	}
}

// squeeze brings the far end of the solutions towards the one at the planter's end, which stays as it is.
func (k *planter) squeeze() {
	const mostRounds = 12
	market, _ := naive.New(k.in) // it has been walked, so it is valid
	nearEnd, farEnd := market.ProposersBest, market.ReceiversBest
	if k.turnedOver {
		nearEnd, farEnd = farEnd, nearEnd
	}
	near, feasible, _ := nearEnd(k.Constraints)
	forcing := draw.OneOf(k.rng, 0, 0.3, 1)
	for round := 0; feasible && round < mostRounds; round++ {
		far, _, _ := farEnd(k.Constraints)
		moved := slices.DeleteFunc(k.rng.Perm(len(near)), func(p int) bool { return near[p] == far[p] })
		if len(moved) == 0 {
			return
		}
		for _, p := range moved[:1+len(moved)/8] {
			if draw.Chance(k.rng, forcing) || round >= mostRounds*2/3 {
				k.force(stablefp.Pair{Proposer: p, Receiver: near[p]})
			} else {
				k.forbid(stablefp.Pair{Proposer: p, Receiver: far[p]})
			}
		}
	}
}

// turnOver has the planter work from the receivers' best matching, undoing the rotations.
func (k *planter) turnOver() {
	k.aimAt(len(k.rotations))
	var undoing []stablefp.Rotation
	for _, rotation := range slices.Backward(k.rotations) {
		made := script.Made(rotation)
		slices.Reverse(made)
		undoing = append(undoing, made)
	}
	k.follow(k.target, undoing)
	k.turnedOver = true
}

// many draws constraints that the target meets, and may add one that it does not. With sparing set,
// it mostly leaves many solutions.
func (k *planter) many(sparing bool) {
	if count := len(k.rotations); count == 0 {
		draw.OneOf(k.rng, k.forceMatching, k.forceReceiver)()
	} else {
		k.aimAt(draw.OneOf(k.rng, 1+k.rng.IntN(count), count-k.rng.IntN(count/8+1)))
		tactics := []func(){k.forbidScattered, k.forbidScattered, k.forbidOneAgent, k.forceSurvivors, k.forceReceiver}
		if !sparing || draw.Chance(k.rng, 0.4) {
			tactics = append(tactics, k.forceSurvivors, k.forceMatching, k.forceLatest,
				k.forbidBroken, k.longCascade, k.longCascade)
		}
		for range draw.OneOf(k.rng, 1, 1, 2) {
			draw.OneOf(k.rng, tactics...)()
		}
	}
	if draw.Chance(k.rng, 0.25) {
		if len(k.rotations) > 0 && draw.Chance(k.rng, 0.7) {
			draw.OneOf(k.rng, k.forceEarly, k.forceEarly, k.forceFirst, k.forbidTarget, k.runOut)()
		} else {
			draw.OneOf(k.rng, k.forceAny, k.forceOneMore, k.contradict)()
		}
	}
}

// reorder puts the constraints in the order in which they were planted, in that of their ids or in none, and then
// either way round. Whichever way a solver goes through them, some order is its worst.
func (k *planter) reorder() {
	for _, pairs := range [][]stablefp.Pair{k.Forced, k.Forbidden} {
		switch k.rng.IntN(6) {
		case 0:
			slices.SortFunc(pairs, func(a, b stablefp.Pair) int {
				return cmp.Or(a.Proposer-b.Proposer, a.Receiver-b.Receiver)
			})
		case 1, 2:
			draw.Shuffle(k.rng, pairs)
		}
		if draw.Chance(k.rng, 0.5) {
			slices.Reverse(pairs)
		}
	}
}

// some returns a random number of the pairs, in their order.
func (k *planter) some(pairs []stablefp.Pair) []stablefp.Pair {
	most := min(len(pairs), mostConstraints)
	keep := draw.OneOf(k.rng, most, draw.Amount(k.rng, 1, most))
	var kept []stablefp.Pair
	for _, i := range slices.Sorted(slices.Values(k.rng.Perm(len(pairs))[:keep])) {
		kept = append(kept, pairs[i])
	}
	return kept
}

// targetPairs returns the pairs of the target, in the order in which they were made.
func (k *planter) targetPairs() []stablefp.Pair {
	var pairs []stablefp.Pair
	for p, r := range k.target {
		if r != stablefp.Unmatched {
			pairs = append(pairs, stablefp.Pair{Proposer: p, Receiver: r})
		}
	}
	madeAt := func(pair stablefp.Pair) int {
		if id, made := k.gamma(pair); made {
			return id
		}
		return -1
	}
	slices.SortStableFunc(pairs, func(a, b stablefp.Pair) int { return madeAt(a) - madeAt(b) })
	return pairs
}

func (k *planter) forceMatching() { k.Forced = append(k.Forced, k.some(k.targetPairs())...) }

// forceSurvivors forces one pair from each of many rotations. Where those are unordered, each matters.
func (k *planter) forceSurvivors() {
	var survivors []stablefp.Pair
	for id := range k.depth {
		if pair := k.madeBy(id); k.target[pair.Proposer] == pair.Receiver {
			survivors = append(survivors, pair)
		}
	}
	k.Forced = append(k.Forced, k.some(survivors)...)
}

// forceReceiver forces the partners of one receiver, and favours those that have many.
func (k *planter) forceReceiver() {
	k.Forced = append(k.Forced, k.some(k.partnersOf(k.pairIn(k.target).Receiver))...)
}

func (k *planter) partnersOf(r int) []stablefp.Pair {
	return slices.DeleteFunc(k.targetPairs(), func(pair stablefp.Pair) bool { return pair.Receiver != r })
}

// forceOneMore sends another proposer to a receiver that has forced pairs already.
func (k *planter) forceOneMore() {
	pair := k.anyPair()
	if len(k.Forced) > 0 {
		pair.Receiver = draw.OneOf(k.rng, k.Forced...).Receiver
	}
	k.force(pair)
}

// forceFirst bans the first rotation, which may be needed from a long way off.
func (k *planter) forceFirst() { k.force(k.brokenBy(0)) }

// forbidBroken forbids one pair from each of many rotations that lead to the target.
func (k *planter) forbidBroken() {
	var broken []stablefp.Pair
	for id := range k.depth {
		broken = append(broken, k.brokenBy(id))
	}
	k.Forbidden = append(k.Forbidden, k.some(broken)...)
}

// forbidScattered forbids stable pairs on both sides of the target. Each ties its γ to its θ.
func (k *planter) forbidScattered() {
	for range draw.Amount(k.rng, 1, min(len(k.rotations), mostConstraints)) {
		pair := k.madeBy(k.rng.IntN(len(k.rotations)))
		if k.target[pair.Proposer] != pair.Receiver {
			k.forbid(pair)
		}
	}
}

// tie forbids a few pairs that are made and later broken. That rules out solutions in the middle of the lattice,
// and leaves both of its ends.
func (k *planter) tie() {
	for range draw.Amount(k.rng, 1, 12) {
		pair := k.madeBy(k.rng.IntN(len(k.rotations)))
		if _, broken := k.theta(pair); broken {
			k.forbid(pair)
		}
	}
}

// forbidOneAgent forbids every partner that one agent loses on the way to the target.
func (k *planter) forbidOneAgent() {
	one := k.brokenBy(k.rng.IntN(k.depth))
	isProposer := draw.Chance(k.rng, 0.5)
	for _, rotation := range k.rotations[:k.depth] {
		for _, pair := range rotation {
			if isProposer && pair.Proposer == one.Proposer || !isProposer && pair.Receiver == one.Receiver {
				k.forbid(pair)
			}
		}
	}
}

func (k *planter) longCascade() { k.slowCascade(k.depth) }

// runOut carries a cascade to the bottom, where it forbids a pair that nothing breaks.
func (k *planter) runOut() {
	k.Constraints = stablefp.Constraints{}
	k.forbid(k.slowCascade(len(k.rotations)))
}

// slowCascade is a cascade with the shortest steps: it always forbids the new pair that breaks soonest.
func (k *planter) slowCascade(depth int) (last stablefp.Pair) {
	breaksAt := func(pair stablefp.Pair) int {
		if id, broken := k.theta(pair); broken {
			return id
		}
		return len(k.rotations)
	}
	pair := k.brokenBy(0)
	for breaksAt(pair) < depth {
		k.forbid(pair)
		made := script.Made(k.rotations[breaksAt(pair)])
		pair = slices.MinFunc(made, func(a, b stablefp.Pair) int { return breaksAt(a) - breaksAt(b) })
	}
	return pair
}

// clash draws constraints with no regard to one another, so that many must be given up.
func (k *planter) clash() {
	forcedShare := draw.OneOf(k.rng, 0, 0.5, 0.5, 1)
	for range draw.Amount(k.rng, 2, min(4*len(k.rotations), mostConstraints)) {
		pair := draw.OneOf(k.rng, k.madeBy, k.brokenBy)(k.rng.IntN(len(k.rotations)))
		if draw.Chance(k.rng, 0.05) {
			pair = k.anyPair()
		}
		if draw.Chance(k.rng, forcedShare) {
			k.force(pair)
		} else {
			k.forbid(pair)
		}
	}
}

// hide adds harmless constraints: before the others, after them, or among them. With sparing set they
// rule out no solution at all, and otherwise none between the start and the target.
func (k *planter) hide(sparing bool) {
	var forced []stablefp.Pair
	for _, pair := range k.targetPairs() {
		_, broken := k.theta(pair)
		if k.best[pair.Proposer] == pair.Receiver && (!sparing || !broken) {
			forced = append(forced, pair)
		}
	}
	suspects := draw.Lookalikes(k.in, k.targetPairs())
	for range draw.Amount(k.rng, 1, min(len(k.in.Proposers)*len(k.in.Receivers), mostConstraints)) {
		suspects = append(suspects, k.anyPair())
	}
	k.Forced = k.among(k.Forced, forced)
	k.Forbidden = k.among(k.Forbidden, k.unstable(suspects))
}

// among mixes pairs with some harmless ones, or with repeats of one of their own.
func (k *planter) among(pairs, harmless []stablefp.Pair) []stablefp.Pair {
	others := k.some(harmless)
	if len(pairs) > 0 && draw.Chance(k.rng, 0.25) {
		const mostRepeats = 300
		others = slices.Repeat([]stablefp.Pair{draw.OneOf(k.rng, pairs...)}, draw.Amount(k.rng, 1, mostRepeats))
	}
	all := slices.Concat(others, pairs)
	switch k.rng.IntN(4) {
	case 0:
		slices.Reverse(all)
	case 1:
		draw.Shuffle(k.rng, all)
	}
	return all
}
