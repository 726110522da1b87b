package gen

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
)

// Shapes in which the ranks are chosen, so that an objective that is nearly right picks another matching.
//
// Each agent is in one rotation, so he has two stable partners, at the two ends of his list. Couples who rank each
// other first can stand anywhere in that list, and change nothing but the ranks.

// A span is the ranks of an agent's two stable partners, the better first.
type span [2]int

// nearTies has each receiver gain just what a proposer loses, so that all the matchings have one profile. A few nudges
// by one place then decide, at any rank.
func (s *swarm) nearTies(n int) (stablefp.Case, Family) {
	const mostCouples = 24
	couples := s.amount(1, min(max(n/2, n-smallestShape), mostCouples))
	length := min(draw.OneOf(s.rng, 2, 2, 3, 4), n-couples)
	elements := s.amount(min(2, (n-couples)/length), (n-couples)/length)
	in := s.tell(elements*length, length, s.order(elements)).Instance()
	var spans [2][]span
	for a := range in.Proposers {
		entries := max(len(in.Proposers[a]), len(in.Receivers[a]))
		above := s.rng.IntN(couples + 1)
		both := span{1 + above, entries + above + s.rng.IntN(couples-above+1)}
		spans[0], spans[1] = append(spans[0], both), append(spans[1], both)
	}
	for range s.amount(1, 3*elements) {
		side := spans[s.rng.IntN(2)]
		side[s.rng.IntN(len(side))][s.rng.IntN(2)] += draw.OneOf(s.rng, -1, 1)
	}
	return spaced(in, couples, spans), "near-ties"
}

// lateTie has one receiver repay all that the proposers lose, rank for rank. Only what another gains decides, at the
// far end of a list that may be longer than any proposer's.
func (s *swarm) lateTie(n int) (stablefp.Case, Family) {
	const length = 2
	couples, tenants := n-length, 0
	if s.allowed&Unequal != 0 && s.uses(Capacities, 0.6) {
		couples = s.amount(1, max(couples/3, 1))
		tenants = n - length - couples
	}
	first := 1 + s.rng.IntN(min(couples, 3))
	proposers := []span{{first, first + 1}, {first + 1, first + 2}}
	receivers := []span{{first, first + 2}, {couples + 1, couples + 2}}
	c := spaced(s.tell(length, length, s.unordered(1)).Instance(), couples, [2][]span{proposers, receivers})
	return draw.TenantsAt(c, tenants, 1), "late-tie"
}

// tradeOff has all the proposers lose a little, so that one receiver gains what the task puts first.
func (s *swarm) tradeOff(n int) (stablefp.Case, Family) {
	couples := min(3+s.rng.IntN(4), n/2)
	if s.task == stablefp.TaskEgalitarian {
		couples = n / 2
	}
	elements := min(draw.OneOf(s.rng, 1, 1, 2, 3, splittableKnot), (n-couples)/2)
	length := (n - couples) / elements
	in := s.tell(elements*length, length, gridOf(elements, 1)).Instance()

	size, worst := len(in.Proposers), couples+2
	pivot := 1 + s.rng.IntN(max(worst-4, 1)) // the rank that decides
	losers, bystanders, winner := span{pivot + 1, worst}, span{worst - 1, worst}, span{pivot, worst}
	switch s.task {
	case stablefp.TaskEgalitarian: // each other pair loses one place, and he repays that to within one
		losers, bystanders, winner = span{1, 3}, span{1, 2}, span{1, size + 2 + draw.OneOf(s.rng, -1, 1)}
	case stablefp.TaskGenerous, stablefp.TaskRegret:
		losers, bystanders, winner = span{1, worst - pivot}, span{1, 2}, span{1, worst - pivot + 1}
	}
	spans := [2][]span{slices.Repeat([]span{losers}, size), slices.Repeat([]span{bystanders}, size)}
	spans[1][size-1] = winner
	return spaced(in, couples, spans), "trade-off"
}

// spaced adds couples to a market of equal sides, and lists them so as to bring the ends of each list to their span,
// or as near as there are couples for.
func spaced(in stablefp.Instance, couples int, spans [2][]span) stablefp.Case {
	n := len(in.Proposers)
	padding := upTo(n + couples)[n:]
	for _, a := range padding {
		in.Proposers, in.Receivers = append(in.Proposers, []int{a}), append(in.Receivers, []int{a})
	}
	sides := [2][][]int{in.Proposers, in.Receivers}
	for side, lists := range sides {
		for a, want := range spans[side] {
			list := lists[a]
			above := min(max(want[0]-1, 0), couples)
			used := min(max(want[1]-len(list), above), couples)
			lists[a] = slices.Concat(padding[:above], list[:1], padding[above:used], list[1:])
			for _, b := range padding[:used] {
				sides[1-side][b] = append(sides[1-side][b], a)
			}
		}
	}
	return stablefp.Case{Instance: in}
}
