// Package every lists all small instances, for exhaustive checks. The instances share
// their lists, which must not be changed.
package every

import (
	"cmp"
	"iter"
	"slices"
	"sync"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/reshape"
)

// lists returns every list of distinct numbers below n, shortest first.
func lists(n int) [][]int {
	all := [][]int{{}}
	for i := 0; i < len(all); i++ {
		for next := range n {
			if !slices.Contains(all[i], next) {
				all = append(all, append(slices.Clone(all[i]), next))
			}
		}
	}
	return all
}

// Permutations returns every complete list of n agents, the ascending one first.
func Permutations(n int) [][]int {
	return slices.DeleteFunc(lists(n), func(list []int) bool { return len(list) < n })
}

// Side yields every way to give each of n agents one of the choices.
func Side[T any](n int, choices []T) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for digits := make([]int, n); ; {
			side := make([]T, n)
			for a, digit := range digits {
				side[a] = choices[digit]
			}
			if !yield(side) || !increment(digits, len(choices)) {
				return
			}
		}
	}
}

// increment counts up in a base, and reports false on overflow.
func increment(digits []int, base int) bool {
	for i := range digits {
		digits[i] = (digits[i] + 1) % base
		if digits[i] != 0 {
			return true
		}
	}
	return false
}

// Complete yields every classic instance of size n.
func Complete(n int) iter.Seq[stablefp.Instance] {
	return func(yield func(stablefp.Instance) bool) {
		for agents := range Side(2*n, Permutations(n)) {
			if !yield(stablefp.Instance{Proposers: agents[:n:n], Receivers: agents[n:]}) {
				return
			}
		}
	}
}

// Market yields every instance with n proposers, m receivers, any lists at all, and
// capacities from 0 to maxSeats.
func Market(n, m, maxSeats int) iter.Seq[stablefp.Instance] {
	seats := Permutations(maxSeats + 1)[0]
	return func(yield func(stablefp.Instance) bool) {
		for proposers := range Side(n, lists(m)) {
			for receivers := range Side(m, lists(n)) {
				for capacities := range Side(m, seats) {
					if !yield(stablefp.Instance{Proposers: proposers, Receivers: receivers, Capacities: capacities}) {
						return
					}
				}
			}
		}
	}
}

// Marking yields every way to make each pair forced, forbidden or free. It reuses the slices.
func Marking(n, m int) iter.Seq[stablefp.Constraints] {
	return func(yield func(stablefp.Constraints) bool) {
		var c stablefp.Constraints
		for digits := make([]int, n*m); ; {
			c.Forced, c.Forbidden = c.Forced[:0], c.Forbidden[:0]
			for i, digit := range digits {
				switch pair := (stablefp.Pair{Proposer: i / m, Receiver: i % m}); digit {
				case 1:
					c.Forced = append(c.Forced, pair)
				case 2:
					c.Forbidden = append(c.Forbidden, pair)
				}
			}
			if !yield(c) || !increment(digits, 3) {
				return
			}
		}
	}
}

// labellings[n] holds the permutations of n, for the sizes that can be exhausted.
var labellings = sync.OnceValue(func() (all [5][][]int) {
	for n := range all {
		all[n] = Permutations(n)
	}
	return all
})

func relabellings(in stablefp.Instance) iter.Seq[stablefp.Instance] {
	return func(yield func(stablefp.Instance) bool) {
		for _, proposers := range labellings()[len(in.Proposers)] {
			for _, receivers := range labellings()[len(in.Receivers)] {
				if !yield(reshape.Rename(stablefp.Case{Instance: in}, proposers, receivers).Instance) {
					return
				}
			}
		}
	}
}

func compare(a, b stablefp.Instance) int {
	return cmp.Or(
		slices.CompareFunc(a.Proposers, b.Proposers, slices.Compare),
		slices.CompareFunc(a.Receivers, b.Receivers, slices.Compare),
		slices.Compare(a.Capacities, b.Capacities))
}

// Canonical returns the least relabelling of an instance of up to 4 agents a side.
func Canonical(in stablefp.Instance) stablefp.Instance {
	return slices.MinFunc(slices.Collect(relabellings(in)), compare)
}

// IsCanonical reports whether in is its own [Canonical] form, as exactly one instance is
// among those that differ only in labels.
func IsCanonical(in stablefp.Instance) bool {
	for other := range relabellings(in) {
		if compare(other, in) < 0 {
			return false
		}
	}
	return true
}
