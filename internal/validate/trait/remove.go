package trait

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// Remove takes the trait from a valid case in one of the ways that it knows, and changes as little else as it can. If
// it knows none, the case comes back as it is. The caller must check that the result is valid, and claimed.
func (t Trait) Remove(c problem.Problem, rng *rand.Rand) problem.Problem {
	switch t.quantity {
	case ties, proposersTies, receiversTies:
		return t.untied(c)
	}
	ways := removals[t.quantity]
	if len(ways) == 0 || t.least != 1 || c.SmallerSide() == 0 {
		return c
	}
	v := newVariation(c.Case, rng)
	ways[rng.IntN(len(ways))](v)
	return v.as(c)
}

func (t Trait) untied(c problem.Problem) problem.Problem {
	c = c.Clone()
	rows := map[quantity][][]int{ties: c.Ranks(), proposersTies: c.ProposerRanks, receiversTies: c.ReceiverRanks}
	for _, ranks := range rows[t.quantity] {
		problem.Untie(ranks)
	}
	return c
}

var (
	toEqual    = []func(*variation){(*variation).padSides, (*variation).padSides, (*variation).trimSides}
	toComplete = []func(*variation){(*variation).completeLists, (*variation).parkAndComplete}
)

var removals = [quantityCount][]func(*variation){
	otherCapacities: {(*variation).oneSeatEach, (*variation).cloneSeats},
	zeroCapacities:  {func(v *variation) { v.boundSeats(1, math.MaxInt) }},
	hugeCapacity:    {func(v *variation) { v.boundSeats(0, len(v.Proposers)) }},
	unequal:         toEqual, moreProposers: toEqual, moreReceivers: toEqual,
	oddNumber: {(*variation).addCouple, func(v *variation) { v.remove(stablefp.Pair{}) }},
	unlisted:  toComplete, emptyLists: toComplete,
	oneSided:    {(*variation).completeLists, (*variation).dropUnreturned},
	forced:      {func(v *variation) { v.Forced = nil }, (*variation).forbidInstead},
	forbidden:   {func(v *variation) { v.Forbidden = nil }, (*variation).forceInstead},
	constraints: {func(v *variation) { v.Constraints = stablefp.Constraints{} }},
	repeats:     {func(v *variation) { v.Forced, v.Forbidden = distinct(v.Forced), distinct(v.Forbidden) }},
}

func (v *variation) boundSeats(least, most int) {
	for r, seats := range v.Capacities {
		v.Capacities[r] = min(max(seats, least), most)
	}
}

func (v *variation) oneSeatEach() { v.boundSeats(1, 1) }

// cloneSeats makes a receiver of each further seat that could be filled, which leaves the same stable matchings.
func (v *variation) cloneSeats() {
	for r := range len(v.Receivers) {
		for range min(v.Capacities[r], len(v.Receivers[r])) - 1 {
			for p, list := range v.Proposers {
				if place := slices.Index(list, r); place >= 0 {
					v.Proposers[p] = slices.Insert(list, place+1, len(v.Receivers))
				}
			}
			v.Receivers = append(v.Receivers, slices.Clone(v.Receivers[r]))
		}
	}
	v.Capacities = slices.Repeat([]int{1}, len(v.Receivers))
}

// padSides fills up the smaller side, with agents who are everyone's last choice or with agents whom nobody lists.
func (v *variation) padSides() {
	listed := v.rng.IntN(2) == 0
	pad := func(side *[][]int, others [][]int) {
		for len(*side) < len(others) {
			if listed {
				v.join(side, others, true)
			} else {
				*side = append(*side, nil)
			}
		}
	}
	pad(&v.Proposers, v.Receivers)
	pad(&v.Receivers, v.Proposers)
	v.Capacities = reshape.Seats(v.Instance)
}

func (v *variation) trimSides() {
	for len(v.Proposers) > len(v.Receivers) {
		v.remove(stablefp.Pair{Proposer: v.pair().Proposer, Receiver: -1})
	}
	for len(v.Receivers) > len(v.Proposers) {
		v.remove(stablefp.Pair{Proposer: -1, Receiver: v.pair().Receiver})
	}
}

// parkAndComplete first gives everyone a last resort, so that the new entries match nobody who was unmatched before.
func (v *variation) parkAndComplete() {
	v.dropUnreturned()
	n, m := len(v.Proposers), len(v.Receivers)
	for p := range n {
		v.Proposers[p] = append(v.Proposers[p], len(v.Receivers))
		v.Receivers = append(v.Receivers, []int{p})
	}
	for r := range m {
		v.Receivers[r] = append(v.Receivers[r], len(v.Proposers))
		v.Proposers = append(v.Proposers, []int{r})
	}
	v.Capacities = reshape.Seats(v.Instance)
	v.completeLists()
}

func (v *variation) dropUnreturned() {
	drop := func(side, others [][]int) {
		for a, list := range side {
			side[a] = slices.DeleteFunc(list, func(b int) bool { return !slices.Contains(others[b], a) })
		}
	}
	drop(v.Proposers, v.Receivers)
	drop(v.Receivers, v.Proposers)
}

// forbidInstead forbids a forced proposer all his other choices.
func (v *variation) forbidInstead() {
	for _, pair := range v.Forced {
		for _, r := range v.Proposers[pair.Proposer] {
			if r != pair.Receiver {
				v.Forbidden = append(v.Forbidden, stablefp.Pair{Proposer: pair.Proposer, Receiver: r})
			}
		}
	}
	v.Forced, v.Forbidden = nil, distinct(v.Forbidden)
}

// forceInstead forces one of the proposers who had a forbidden pair to one of his choices.
func (v *variation) forceInstead() {
	if len(v.Forbidden) == 0 {
		return
	}
	p := v.Forbidden[v.rng.IntN(len(v.Forbidden))].Proposer
	if list := v.Proposers[p]; len(list) > 0 {
		v.Forced = append(v.Forced, stablefp.Pair{Proposer: p, Receiver: list[v.rng.IntN(len(list))]})
	}
	v.Forbidden = nil
}

func distinct(pairs []stablefp.Pair) []stablefp.Pair {
	seen := map[stablefp.Pair]bool{}
	return slices.DeleteFunc(pairs, func(pair stablefp.Pair) bool {
		again := seen[pair]
		seen[pair] = true
		return again
	})
}
