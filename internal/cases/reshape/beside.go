package reshape

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// Beside returns two cases as one, in which nobody lists an agent of the other. The agents of b come
// after those of a, whose lists it shares.
func Beside(a, b stablefp.Case) stablefp.Case {
	n, m := len(a.Proposers), len(a.Receivers)
	if len(a.Capacities)+len(b.Capacities) > 0 {
		a.Capacities = append(Seats(a.Instance), Seats(b.Instance)...)
	}
	a.Proposers = append(slices.Clip(a.Proposers), shifted(b.Proposers, m)...)
	a.Receivers = append(slices.Clip(a.Receivers), shifted(b.Receivers, n)...)
	moved := Pairs(b.Constraints, func(pair stablefp.Pair) stablefp.Pair {
		return stablefp.Pair{Proposer: n + pair.Proposer, Receiver: m + pair.Receiver}
	})
	a.Forced = slices.Concat(a.Forced, moved.Forced)
	a.Forbidden = slices.Concat(a.Forbidden, moved.Forbidden)
	return a
}

// Seats returns a new slice with every receiver's capacity, even if all are 1.
func Seats(in stablefp.Instance) []int {
	seats := make([]int, len(in.Receivers))
	for r := range seats {
		seats[r] = in.Capacity(r)
	}
	return seats
}

func shifted(side [][]int, by int) [][]int {
	out := make([][]int, len(side))
	for a, list := range side {
		for _, b := range list {
			out[a] = append(out[a], b+by)
		}
	}
	return out
}
