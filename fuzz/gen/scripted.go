package gen

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/cases/script"
)

// The shapes that are written from their rotations.

// ordered gives each element of an order a rotation with agents of its own.
func (s *swarm) ordered(n int) (stablefp.Case, Family) {
	length := 2
	if s.chance(0.25) {
		length = s.amount(2, n)
	}
	elements := n / length
	if s.needsRanks() && s.chance(0.4) { // the agents left over make room for heavy weights
		elements = s.amount(min(elements, 3), elements)
	}
	return s.realise(n, length, s.order(elements))
}

// tell gives each element of an order a rotation of some length, among n agents a side.
func (s *swarm) tell(n, length int, o order) *script.Script {
	story := script.New(slices.Repeat([]int{1}, n))
	everyone := upTo(n)
	for v := range o.before {
		story.Rotate(everyone[v*length:], length)
	}
	for v, earlier := range o.before {
		for _, u := range earlier {
			story.Wait(v, u)
		}
	}
	return story
}

// realise is tell with weights, and perhaps with further rotations.
func (s *swarm) realise(n, length int, o order) (stablefp.Case, Family) {
	story, everyone := s.tell(n, length, o), upTo(n)
	// Further rotations of the same agents give pairs that have both a γ and a θ.
	if length > 2 && s.chance(0.5) {
		for v := range o.before {
			for range min(s.amount(1, length-1)-1, mostMoves/n) {
				story.Rotate(everyone[v*length:(v+1)*length], length)
			}
		}
	}
	s.weigh(story, o.lower)
	return stablefp.Case{Instance: story.Instance()}, o.name
}

const (
	mostMoves      = 9000 // in all the rotations of a script
	splittableKnot = 28   // rotations in any order that can still be counted
)

// woven has the same agents rotate again and again, so that a few dozen make a poset a thousand deep.
// Receivers may have many seats.
func (s *swarm) woven(n int) (stablefp.Case, Family) {
	seats := slices.Repeat([]int{1}, n)
	if s.uses(Capacities, 0.4) {
		seats = draw.Shares(s.rng, n, s.amount(2, draw.OneOf(s.rng, min(n/2, 5), n/2)))
	}
	longest := 2
	if s.chance(0.4) {
		longest = s.amount(2, len(seats))
	}
	chained := s.chance(0.5)
	most := min(n*(len(seats)-1)*2/3, mostMoves) / longest
	if s.needsLattice() && !chained && len(seats) > 5 {
		most = min(most, max(splittableKnot, n/4/longest))
	} else if s.needsLattice() {
		most = min(most, mostMoves/8/longest+1)
	}
	story := s.weave(seats, s.amount(min(n/4, most), max(most, 1)), longest, chained)
	if story.Len() > 1 && s.chance(0.5) {
		for range s.amount(1, min(story.Len(), splittableKnot)) {
			later := 1 + s.rng.IntN(story.Len()-1)
			story.Wait(later, s.rng.IntN(later))
		}
	}
	s.weigh(story, story.Len()/2)
	name := Family("woven")
	if chained {
		name = "chain"
	}
	return stablefp.Case{Instance: story.Instance()}, name
}

// weigh gives the rotations weights: either noise, or a hill. On a hill the first rotations all cost,
// and the rest repay that to within one. No single step then pays, which defeats greedy and local search,
// and the least error in a sum or a cut changes the answer.
func (s *swarm) weigh(story *script.Script, lower int) {
	count := story.Len()
	if count == 0 || !s.needsRanks() && !s.chance(0.15) {
		return
	}
	// Each unit of weight uses up one pair of agents.
	n := story.Proposers()
	scale := s.amount(1, max(min(n*n/2/count, story.Longest()*n*3/4), 1))
	if !s.needsRanks() {
		scale = min(scale, 8)
	}
	upper := count - lower
	if lower == 0 || upper == 0 || s.chance(0.35) {
		for id := range count {
			story.Weigh(id, s.rng.IntN(2*scale+1)-scale)
		}
		return
	}
	climb := max(scale*min(lower, upper), lower, upper)
	for id, cost := range draw.Shares(s.rng, climb, lower) {
		story.Weigh(id, cost)
	}
	for i, gain := range draw.Shares(s.rng, climb+draw.OneOf(s.rng, -1, 1, 1), upper) {
		story.Weigh(lower+i, -gain)
	}
}
