// Package shrink reduces a failing case to a small and tidy one that still fails.
package shrink

import (
	"cmp"
	"iter"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
)

// Case returns the simplest case that it can reach from c by steps that each still
// fail. It removes agents, constraints, seats and list entries, shortens rotations,
// and puts lists and labels in order. It calls fails at most budget times, and only on
// valid cases whose features are among those allowed.
//
// To keep one bug from turning into another, fails should accept only the same
// kind of failure. It must not change its argument. An invalid c is returned as is.
func Case(c stablefp.Case, allowed gen.Features, budget int, fails func(stablefp.Case) bool) stablefp.Case {
	if fails == nil || c.Validate() != nil {
		return c
	}
	for improved := true; improved; {
		improved = false
		for _, pass := range passes {
			// After a success the same position holds the next thing to try.
			for i, edits := 0, pass(c); i < len(edits); i++ {
				if budget <= 0 {
					return c
				}
				candidate, ok := try(c, edits[i], allowed)
				if !ok {
					continue
				}
				if budget--; fails(candidate) {
					c, improved = candidate, true
					edits = pass(c)
					i--
				}
			}
		}
	}
	return c
}

// Steps returns the cases one step simpler than c, boldest first, for libraries
// such as gopter that drive the search themselves. An invalid c has none.
func Steps(c stablefp.Case, allowed gen.Features) iter.Seq[stablefp.Case] {
	return func(yield func(stablefp.Case) bool) {
		if c.Validate() != nil {
			return
		}
		for _, pass := range passes {
			for _, e := range pass(c) {
				if candidate, ok := try(c, e, allowed); ok && !yield(candidate) {
					return
				}
			}
		}
	}
}

func try(c stablefp.Case, e edit, allowed gen.Features) (stablefp.Case, bool) {
	candidate := c.Clone()
	e(&candidate)
	if !slices.ContainsFunc(candidate.Capacities, func(seats int) bool { return seats != 1 }) {
		candidate.Capacities = nil
	}
	return candidate, compare(candidate, c) < 0 && (allowed == gen.All || gen.FeaturesOf(candidate)&^allowed == 0)
}

// compare orders cases from simple to complex. Every step goes down, so shrinking ends.
func compare(a, b stablefp.Case) int {
	sizeA, sizeB := size(a), size(b)
	if order := slices.Compare(sizeA[:], sizeB[:]); order != 0 {
		return order
	}
	return cmp.Or(
		slices.CompareFunc(a.Proposers, b.Proposers, slices.Compare),
		slices.CompareFunc(a.Receivers, b.Receivers, slices.Compare),
		slices.CompareFunc(a.Forced, b.Forced, comparePairs),
		slices.CompareFunc(a.Forbidden, b.Forbidden, comparePairs),
	)
}

func size(c stablefp.Case) [4]int {
	oddSeats, entries := 0, 0
	for _, seats := range c.Capacities {
		oddSeats += min(max(seats-1, 1-seats), stablefp.MaxAgents)
	}
	for _, list := range slices.Concat(c.Proposers, c.Receivers) {
		entries += len(list)
	}
	return [4]int{len(c.Proposers) + len(c.Receivers), len(c.Forced) + len(c.Forbidden), oddSeats, entries}
}
