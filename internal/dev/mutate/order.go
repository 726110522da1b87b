//go:build linux

package main

import (
	"cmp"
	"math"
	"slices"
)

// scores say how each test has done against the mutants of one file.
type scores struct{ kills, misses map[string]int }

func (s scores) learn(f fate) {
	s.kills[f.Killer]++
	for name, reaches := range f.Survived {
		if reaches {
			s.misses[name]++
		}
	}
}

// likeliestFirst sorts tests by the time that each is expected to take for a kill. So the cheapest leads until it
// proves weak. A mutant's former killer comes before all, and long tests after.
func (s scores) likeliestFirst(tests []*test, formerKiller string) []*test {
	timePerKill := func(t *test) float64 {
		switch {
		case t.name == formerKiller:
			return 0
		case t.long:
			return math.Inf(1)
		}
		kills := float64(s.kills[t.name])
		return t.cost.Seconds() * (kills + float64(s.misses[t.name]) + 2) / (kills + 0.5)
	}
	slices.SortStableFunc(tests, func(a, b *test) int {
		return cmp.Or(cmp.Compare(timePerKill(a), timePerKill(b)), cmp.Compare(a.cost, b.cost))
	})
	return tests
}
