package naive

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// Both solvers here keep a bound for each proposer and tighten it by steps that
// are true of every solution. When no step applies, the bounds are a solution if
// any exists, and so the best one for that side. They need no enumeration, which
// lets the oracle judge markets of any size.

// ProposersBest returns the proposers' best stable matching that meets the
// constraints, and whether there is any.
//
// In no solution does p do better than entry at[p] of his list. He has reached
// every receiver down to that entry: he is either with it or would rather be. So
// a receiver that as many better proposers have reached as it has seats cannot
// have p, for one of them would be left out and block.
func (k Market) ProposersBest(c stablefp.Constraints) (stablefp.Matching, bool, error) {
	allowed, err := k.allowedBy(c)
	if err != nil {
		return nil, false, err
	}
	at := slices.Repeat([]int{-1}, len(k.in.Proposers))
	place := make([]int, len(k.in.Proposers))     // his, in the list of the receiver at[p]; or -1
	reached := make([][]int, len(k.in.Receivers)) // the best places that have reached r, one a seat
	canStay := func(p, r int) bool {
		_, amongTheBest := slices.BinarySearch(reached[r], place[p])
		return amongTheBest && allowed(p, r)
	}
	for moved := true; moved; {
		moved = false
		for p, list := range k.in.Proposers {
			for at[p] < 0 || at[p] < len(list) && !canStay(p, list[at[p]]) {
				if at[p], moved = at[p]+1, true; at[p] == len(list) {
					break
				}
				r := list[at[p]]
				if place[p] = slices.Index(k.in.Receivers[r], p); place[p] >= 0 {
					better, _ := slices.BinarySearch(reached[r], place[p])
					reached[r] = slices.Insert(reached[r], better, place[p])
					reached[r] = reached[r][:min(len(reached[r]), k.in.Capacity(r))]
				}
			}
		}
	}
	return k.solutionAt(at, c)
}

// ReceiversBest returns the receivers' best stable matching that meets the
// constraints, and whether there is any.
//
// In no solution does p do worse than entry at[p] of his list, where the entry
// past the end is to be unmatched. A receiver can only have proposers whose bound
// is at or below it. The best of those, one a seat, do no worse than that receiver,
// or they would block with it; and strictly better, if the pair is not allowed.
func (k Market) ReceiversBest(c stablefp.Constraints) (stablefp.Matching, bool, error) {
	allowed, err := k.allowedBy(c)
	if err != nil {
		return nil, false, err
	}
	at := make([]int, len(k.in.Proposers))
	for p, list := range k.in.Proposers {
		at[p] = len(list)
	}
	// candidates[r] loses, for good, the proposers at its head who are sure of better.
	candidates := stablefp.Case{Instance: k.in}.Clone().Receivers
	for moved := true; moved; {
		moved = false
		for r := range candidates {
			for seat := 0; seat < min(k.in.Capacity(r), len(candidates[r])); {
				p := candidates[r][seat]
				list := k.in.Proposers[p]
				if at[p] >= 0 && at[p] < len(list) && list[at[p]] == r && allowed(p, r) {
					seat++
					continue
				}
				if entry := slices.Index(list, r); entry >= 0 && entry <= at[p] {
					if at[p], moved = entry, true; allowed(p, r) {
						continue
					}
					at[p]--
				}
				candidates[r] = slices.Delete(candidates[r], seat, seat+1)
			}
		}
	}
	return k.solutionAt(at, c)
}

// allowedBy returns a test for whether a pair is neither forbidden nor at odds
// with a forced pair of its proposer.
func (k Market) allowedBy(c stablefp.Constraints) (func(p, r int) bool, error) {
	if err := c.Validate(len(k.in.Proposers), len(k.in.Receivers)); err != nil {
		return nil, err
	}
	forced, forbidden := make([][]int, len(k.in.Proposers)), make([][]int, len(k.in.Proposers))
	for _, pair := range c.Forced {
		forced[pair.Proposer] = append(forced[pair.Proposer], pair.Receiver)
	}
	for _, pair := range c.Forbidden {
		forbidden[pair.Proposer] = append(forbidden[pair.Proposer], pair.Receiver)
	}
	return func(p, r int) bool {
		return !slices.Contains(forbidden[p], r) && !slices.ContainsFunc(forced[p], func(other int) bool { return other != r })
	}, nil
}

// solutionAt gives each proposer the entry at his bound, and checks the result
// against the definitions.
func (k Market) solutionAt(at []int, c stablefp.Constraints) (stablefp.Matching, bool, error) {
	m := slices.Repeat(stablefp.Matching{stablefp.Unmatched}, len(at))
	seated := make([]int, len(k.in.Receivers))
	for p, list := range k.in.Proposers {
		if at[p] < 0 {
			return nil, false, nil
		}
		if at[p] < len(list) {
			r := list[at[p]]
			m[p], seated[r] = r, seated[r]+1
			if seated[r] > k.in.Capacity(r) || !slices.Contains(k.in.Receivers[r], p) {
				return nil, false, nil
			}
		}
	}
	if _, blocked := k.BlockingPair(m); blocked || !Meets(m, c) {
		return nil, false, nil
	}
	return m, true, nil
}
