package fast

import (
	"context"

	"github.com/stablefp/stablefp"
)

// Nearest returns the stable matching that breaks the fewest distinct constraints, and among equals the proposers'
// best. It also returns those that it breaks, once each and in their own order. If the constraints can be met, there
// are none, and the matching is that of [Poset.Minimal].
//
// It is one minimum cut (Cseh and Manlove, 2016): a forbidden pair weighs 1, and a forced pair weighs -1.
func (p *Poset) Nearest(
	ctx context.Context, c stablefp.Constraints, opts Options,
) (nearest Solution, violated stablefp.Constraints, err error) {
	if err := p.validate(c); err != nil {
		return Solution{}, stablefp.Constraints{}, err
	}
	forced, forbidden := distinct(c.Forced), distinct(c.Forbidden)
	weights := make(map[stablefp.Pair]int64, len(forced)+len(forbidden))
	for _, pair := range forced {
		weights[pair]--
	}
	for _, pair := range forbidden {
		weights[pair]++
	}
	weight := func(s StablePair) int64 { return weights[s.Pair] }
	nearest, err = p.LeastWeight(ctx, stablefp.Constraints{}, weight, opts)
	if err != nil || !nearest.Feasible { // only a restricted poset can have no stable matching
		return Solution{}, stablefp.Constraints{}, err
	}
	for _, pair := range forced {
		if nearest.Matching[pair.Proposer] != pair.Receiver {
			violated.Forced = append(violated.Forced, pair)
		}
	}
	for _, pair := range forbidden {
		if nearest.Matching[pair.Proposer] == pair.Receiver {
			violated.Forbidden = append(violated.Forbidden, pair)
		}
	}
	return nearest, violated, nil
}

// distinct returns the first appearance of each pair.
func distinct(pairs []stablefp.Pair) []stablefp.Pair {
	var firsts []stablefp.Pair
	seen := make(map[stablefp.Pair]bool, len(pairs))
	for _, pair := range pairs {
		if !seen[pair] {
			seen[pair] = true
			firsts = append(firsts, pair)
		}
	}
	return firsts
}
