// Package reshape makes one case from others, with nothing left to chance: with new numbers or new sides, with pairs
// struck out, or side by side.
package reshape

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// Gone is the new number of an agent who is removed.
const Gone = -1

// Rename returns a copy of a valid case in which proposer p is proposers[p] and
// receiver r is receivers[r]. Apart from [Gone], each must be a permutation.
// Constraints on an agent who is gone go too.
func Rename(c stablefp.Case, proposers, receivers []int) stablefp.Case {
	var out stablefp.Case
	out.Proposers = side(c.Proposers, proposers, receivers)
	out.Receivers = side(c.Receivers, receivers, proposers)
	if len(c.Capacities) > 0 {
		out.Capacities = make([]int, len(out.Receivers))
		for r, seats := range c.Capacities {
			if receivers[r] != Gone {
				out.Capacities[receivers[r]] = seats
			}
		}
	}
	out.Constraints = Pairs(c.Constraints, func(pair stablefp.Pair) stablefp.Pair {
		return stablefp.Pair{Proposer: proposers[pair.Proposer], Receiver: receivers[pair.Receiver]}
	})
	return out
}

// SwapSides returns c with the receivers proposing, each with one seat. It shares
// the lists of c.
func SwapSides(c stablefp.Case) stablefp.Case {
	return stablefp.Case{
		Instance: stablefp.Instance{Proposers: c.Receivers, Receivers: c.Proposers},
		Constraints: Pairs(c.Constraints, func(pair stablefp.Pair) stablefp.Pair {
			return stablefp.Pair{Proposer: pair.Receiver, Receiver: pair.Proposer}
		}),
	}
}

// Inverse returns a one-to-one matching as seen from the other side, which has the
// given number of agents. It reports false if m is not one.
func Inverse(m stablefp.Matching, others int) (stablefp.Matching, bool) {
	inverse := slices.Repeat(stablefp.Matching{stablefp.Unmatched}, others)
	for a, b := range m {
		if b == stablefp.Unmatched {
			continue
		}
		if b < 0 || b >= others || inverse[b] != stablefp.Unmatched {
			return nil, false
		}
		inverse[b] = a
	}
	return inverse, true
}

func side(lists [][]int, own, other []int) [][]int {
	entries := 0
	for _, list := range lists {
		entries += len(list)
	}
	out, room := make([][]int, len(lists)), make([]int, 0, entries)
	kept := 0
	for a, list := range lists {
		if own[a] == Gone {
			continue
		}
		for _, b := range list {
			if other[b] != Gone {
				room = append(room, other[b])
			}
		}
		out[own[a]], room = slices.Clip(room), room[len(room):]
		kept++
	}
	return out[:kept]
}

// Pairs returns the constraints with f applied to each pair, less those that then name one who is [Gone].
func Pairs(c stablefp.Constraints, f func(stablefp.Pair) stablefp.Pair) stablefp.Constraints {
	each := func(pairs []stablefp.Pair) (out []stablefp.Pair) {
		for _, pair := range pairs {
			pair = f(pair)
			if pair.Proposer != Gone && pair.Receiver != Gone {
				out = append(out, pair)
			}
		}
		return out
	}
	return stablefp.Constraints{Forced: each(c.Forced), Forbidden: each(c.Forbidden)}
}
