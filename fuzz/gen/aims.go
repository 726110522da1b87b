package gen

import (
	"math/bits"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/cases/script"
)

// A long cascade needs a deep poset, a far target and the right constraints, all at once. Independent draws would
// seldom bring those together. So many cases have an aim: one quantity to push as far as n allows, with the
// constraints that make it decide the answer.
type aim struct {
	build shape
	plant func(*planter) // nil for the usual constraints
}

// smallestAimed is the fewest agents a side at which an aim gets further than chance does.
const smallestAimed = 16

func (s *swarm) pickAim() aim {
	aims := []aim{
		{s.deepChain, (*planter).cascadeFar},
		{s.deepChain, (*planter).cascadeFar},
		{s.deepChain, (*planter).needLast},
		{s.ladder, (*planter).needLast},
		{s.broad, (*planter).needEach},
		{s.broad, (*planter).needEach},
		{s.funnel, (*planter).needLast},
		{s.longRotations, nil},
		{s.domino, nil},
		{s.domino, nil},
		{s.distant, nil},
	}
	if s.allowed&Capacities != 0 {
		aims = append(aims, aim{s.halls, (*planter).fillReceiver}, aim{s.halls, (*planter).fillReceiver},
			aim{s.stampede, nil})
	}
	if s.allowed&Unequal != 0 {
		aims = append(aims, aim{s.stampede, nil}, aim{s.stampede, nil})
	}
	if s.needsLattice() {
		aims = append(aims, aim{s.deepChain, (*planter).tie})
	}
	switch {
	case s.task == stablefp.TaskEnumerate:
		aims = append(aims, slices.Repeat([]aim{{s.listable, nil}}, 3)...)
		aims = append(aims, aim{s.longRotations, nil})
	case s.needsLattice():
		aims = append(aims, aim{s.deepChain, nil}, aim{s.broad, nil}, aim{s.funnel, nil}, aim{s.longRotations, nil})
	}
	return draw.OneOf(s.rng, aims...)
}

// nearly returns a number from seven eighths of most to most.
func (s *swarm) nearly(most int) int { return most - s.rng.IntN(most/8+1) }

// deepChain has each rotation break a pair that the last one made.
func (s *swarm) deepChain(n int) (stablefp.Case, Family) {
	const pastRecursion, splittable = 1250, 400
	depth := draw.OneOf(s.rng, splittable, 2*splittable, pastRecursion)
	if s.needsLattice() {
		depth = splittable
	}
	story := s.weave(slices.Repeat([]int{1}, n), s.nearly(min(depth, n*n/3)), 2, true)
	s.weigh(story, story.Len()/2)
	return stablefp.Case{Instance: story.Instance()}, "chain"
}

// ladder is a chain whose rotations share no agent, so that no edge is a short cut.
func (s *swarm) ladder(n int) (stablefp.Case, Family) { return s.realise(n, 2, gridOf(n/2, 1)) }

func (s *swarm) broad(n int) (stablefp.Case, Family) {
	return s.realise(n, 2, draw.OneOf(s.rng, s.unordered, s.unordered, s.twoRows, s.forest)(n/2))
}

func (s *swarm) funnel(n int) (stablefp.Case, Family) {
	return s.realise(n, 2, draw.OneOf(s.rng, s.fan, s.fan, s.fan, s.hourglass)(n/2))
}

func (s *swarm) longRotations(n int) (stablefp.Case, Family) {
	elements := draw.OneOf(s.rng, 1, 1, 2, 3, 4)
	return s.realise(n, n/elements, s.order(elements))
}

// distant has a few agents whose real choices come after nearly all the rest, so that their ranks are high.
func (s *swarm) distant(n int) (stablefp.Case, Family) {
	power := 1 << (bits.Len(uint(n-smallestShape)) - 1)
	size := s.amount(smallestShape, min(n-power, smallestAimed))
	c, _ := s.realise(size, 2, s.order(size/2))
	return draw.Couples(s.rng, c, n-size, true), "distant"
}

// listable has up to 2¹⁴ stable matchings, and no agent to spare.
func (s *swarm) listable(n int) (stablefp.Case, Family) {
	elements := min(10+s.rng.IntN(5), n/2)
	return s.realise(2*elements, 2, draw.OneOf(s.rng, s.unordered, s.unordered, s.fan, s.twoRows)(elements))
}

// halls has a few receivers with many seats, which trade proposers.
func (s *swarm) halls(n int) (stablefp.Case, Family) {
	seats := draw.Shares(s.rng, n, 2+s.rng.IntN(3))
	if s.chance(0.5) {
		seats = draw.Shares(s.rng, n/8, min(1+s.rng.IntN(3), n/8))
		seats = append(seats, n-n/8)
	}
	story := s.weave(seats, s.amount(2, n/2), 2, s.needsLattice() || s.chance(0.5))
	s.weigh(story, story.Len()/2)
	return stablefp.Case{Instance: story.Instance()}, "halls"
}

// stampede has everyone after a few receivers, which have seats for nearly all or for hardly any.
func (s *swarm) stampede(n int) (stablefp.Case, Family) {
	m := 1 + s.rng.IntN(4)
	in := s.applicants(n, m, m)
	if s.uses(Capacities, 0.75) {
		in.Capacities = slices.Repeat([]int{1 + s.rng.IntN(3)}, m)
		in.Capacities[0] = draw.OneOf(s.rng, n*15/16, n*7/8, n/16)
	}
	return stablefp.Case{Instance: in}, "crowded"
}

// weave tells a history of up to count rotations, each of up to longest proposers. If chained is set, each
// breaks a pair that the last one made.
func (s *swarm) weave(seats []int, count, longest int, chained bool) *script.Script {
	story := script.New(seats)
	candidates := upTo(story.Proposers())
	var last stablefp.Rotation
	for range count {
		draw.Shuffle(s.rng, candidates)
		if chained && last != nil {
			again := slices.Index(candidates, draw.OneOf(s.rng, last...).Proposer)
			candidates[0], candidates[again] = candidates[again], candidates[0]
		}
		last = story.Rotate(candidates, 2+s.rng.IntN(longest-1))
	}
	return story
}

// The constraints of the aims. Each takes at least one rotation.

// farDepth is nearly all of the rotations, or as many as lead past the usual limits.
func (k *planter) farDepth() int {
	count := min(len(k.rotations), mostConstraints)
	return count - k.rng.IntN(count/8+1)
}

func (k *planter) cascadeFar() {
	if draw.Chance(k.rng, 0.15) && len(k.rotations) <= mostConstraints {
		k.runOut()
		return
	}
	depth := k.farDepth()
	if draw.Chance(k.rng, 0.25) { // or no cascade would be of middling length
		depth = draw.Amount(k.rng, 16, min(depth, 128))
	}
	k.aimAt(depth)
	k.longCascade()
}

// needLast needs a rotation that has very many before it, and may ban one of the first.
func (k *planter) needLast() {
	k.aimAt(draw.OneOf(k.rng, len(k.rotations), k.farDepth()))
	k.forceLatest()
	if draw.Chance(k.rng, 0.25) {
		k.force(k.brokenBy(k.rng.IntN(1 + k.depth/8)))
	}
}

// needEach has a constraint for each of many rotations, and perhaps bans for all the rest.
func (k *planter) needEach() {
	k.aimAt(k.farDepth())
	draw.OneOf(k.rng, k.forceSurvivors, k.forceSurvivors, k.forbidBroken, k.forbidBroken, k.forceMatching)()
}

// fillReceiver forces every seat of the fullest receiver, and perhaps one more.
func (k *planter) fillReceiver() {
	k.aimAt(1 + k.rng.IntN(len(k.rotations)))
	fullest := 0
	for r := range k.in.Receivers {
		if k.in.Capacity(r) > k.in.Capacity(fullest) {
			fullest = r
		}
	}
	k.Forced = k.partnersOf(fullest)
	if draw.Chance(k.rng, 0.2) {
		k.forceOneMore()
	}
}
