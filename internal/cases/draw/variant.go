package draw

import (
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/naive"
)

// tries is how many edits are drawn in search of one that changes the solutions.
const tries = 8

// Variant returns a copy of a valid case that differs in one field, or as little as one entry of it. If
// it can, it changes one of the two extreme solutions, so that an answer kept from before is wrong.
// Both sides must have an agent. The result may be the same case, if that leaves nothing to change.
func Variant(rng *rand.Rand, c stablefp.Case, field stablefp.Field) stablefp.Case {
	before := extremes(c)
	// Edits aim at the pairs of a solution, or of any stable matching if there is none.
	aims := before
	if before[0] == nil {
		aims = extremes(stablefp.Case{Instance: c.Instance})
	}
	var variant stablefp.Case
	for range tries {
		variant = c.Clone()
		edit(rng, &variant, field, aim(rng, c.Instance, aims))
		after := extremes(variant)
		if !slices.Equal(before[0], after[0]) && !slices.Equal(before[1], after[1]) {
			break
		}
	}
	return variant
}

// extremes returns the proposers' and the receivers' best solution, which are nil if there is none.
func extremes(c stablefp.Case) [2]stablefp.Matching {
	market, err := naive.New(c.Instance)
	if err != nil {
		return [2]stablefp.Matching{}
	}
	top, _, _ := market.ProposersBest(c.Constraints)
	bottom, _, _ := market.ReceiversBest(c.Constraints)
	return [2]stablefp.Matching{top, bottom}
}

// aim returns a pair of one of the matchings, or any pair if it draws an unmatched proposer.
func aim(rng *rand.Rand, in stablefp.Instance, matchings [2]stablefp.Matching) stablefp.Pair {
	p := rng.IntN(len(in.Proposers))
	r := matchings[rng.IntN(2)][p]
	if r == stablefp.Unmatched {
		r = rng.IntN(len(in.Receivers))
	}
	return stablefp.Pair{Proposer: p, Receiver: r}
}

func edit(rng *rand.Rand, c *stablefp.Case, field stablefp.Field, pair stablefp.Pair) {
	switch field {
	case stablefp.FieldProposers:
		swapWithAnother(rng, c.Proposers[pair.Proposer], pair.Receiver)
	case stablefp.FieldReceivers:
		swapWithAnother(rng, c.Receivers[pair.Receiver], pair.Proposer)
	case stablefp.FieldCapacities:
		c.Capacities = reshape.Seats(c.Instance)
		if c.Capacities[pair.Receiver] > 1 && Chance(rng, 0.7) {
			c.Capacities[pair.Receiver]--
		}
		if Chance(rng, 0.6) { // after a seat was taken away, this keeps the total
			c.Capacities[rng.IntN(len(c.Capacities))]++
		}
	case stablefp.FieldForced:
		if len(c.Forbidden) > 0 && Chance(rng, 0.15) { // the same pairs in the same order, parted elsewhere
			c.Forced = append(c.Forced, c.Forbidden[0])
			c.Forbidden = c.Forbidden[1:]
			return
		}
		c.Forced = editPairs(rng, c.Forced, pair)
	case stablefp.FieldForbidden:
		c.Forbidden = editPairs(rng, c.Forbidden, pair)
	}
}

func swapWithAnother(rng *rand.Rand, list []int, agent int) {
	if i := slices.Index(list, agent); i >= 0 {
		j := OneOf(rng, rng.IntN(len(list)), len(list)-1, min(i+1, len(list)-1))
		list[i], list[j] = list[j], list[i]
	}
}

// editPairs adds the pair, puts it in the place of another, drops one, or drops them all.
func editPairs(rng *rand.Rand, pairs []stablefp.Pair, pair stablefp.Pair) []stablefp.Pair {
	if len(pairs) == 0 {
		return append(pairs, pair)
	}
	i := OneOf(rng, len(pairs)-1, rng.IntN(len(pairs)))
	switch rng.IntN(6) {
	case 0:
		return nil
	case 1:
		return slices.Delete(pairs, i, i+1)
	case 2, 3:
		return append(pairs, pair)
	}
	pairs[i] = pair
	return pairs
}
