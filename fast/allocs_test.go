//go:build !race

// The race detector makes sync.Pool drop its items, and so allocate.

package fast_test

import (
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func TestAQueryAllocatesOnlyItsResult(t *testing.T) {
	p, c := i8(), stablefp.Constraints{Forced: testkit.Pairs(2, 8), Forbidden: testkit.Pairs(1, 1, 1, 5, 2, 1, 3, 3)}
	testkit.Equal(t, "the matching and the set", 2, testing.AllocsPerRun(100, func() { testkit.Must(p.Minimal(c)) }))
}

func TestEnumerationAllocatesNothingPerMatching(t *testing.T) {
	allocations := func(n, want int) float64 {
		all := testkit.Must(irvingLeather(n).Enumerate(unconstrained))
		return testing.AllocsPerRun(3, func() {
			listed := 0
			for range all {
				listed++
			}
			if listed != want {
				t.Errorf("listed %d matchings, want %d", listed, want)
			}
		})
	}
	if few, many := allocations(8, 268), allocations(16, 195472); many > few {
		t.Errorf("%v allocations for 268 matchings, but %v for 195472", few, many)
	}
}
