package shrink

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// compare orders cases from simple to complex. Every step goes down, so shrinking ends.
func compare(a, b problem.Problem) int {
	return cmp.Or(
		cmp.Compare(len(a.Proposers)+len(a.Receivers), len(b.Proposers)+len(b.Receivers)),
		cmp.Compare(len(a.Forced)+len(a.Forbidden), len(b.Forced)+len(b.Forbidden)),
		oddSeats(a).Cmp(oddSeats(b)),
		cmp.Compare(entries(a), entries(b)),
		cmp.Compare(problem.TiedEntries(a.Ranks()...), problem.TiedEntries(b.Ranks()...)),
		slices.CompareFunc(a.Proposers, b.Proposers, slices.Compare),
		slices.CompareFunc(a.Receivers, b.Receivers, slices.Compare),
		slices.CompareFunc(a.Ranks(), b.Ranks(), slices.Compare),
		slices.CompareFunc(a.Forced, b.Forced, comparePairs),
		slices.CompareFunc(a.Forbidden, b.Forbidden, comparePairs),
	)
}

func comparePairs(a, b stablefp.Pair) int {
	return cmp.Or(a.Proposer-b.Proposer, a.Receiver-b.Receiver)
}

// oddSeats is how far the capacities are from 1, in all. Any one of them may fill an int.
func oddSeats(c problem.Problem) *big.Int {
	var total, distance big.Int
	for _, seats := range c.Capacities {
		total.Add(&total, distance.SetInt64(int64(max(seats-1, 1-seats))))
	}
	return &total
}

func entries(c problem.Problem) (total int) {
	for _, side := range [][][]int{c.Proposers, c.Receivers} {
		for _, list := range side {
			total += len(list)
		}
	}
	return total
}
