package roommates_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/roommates"
	"github.com/stablefp/stablefp/internal/cases/every"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
)

// Each market is tried with no constraints. Up to 3 people, or with -long, it is also tried with every choice of them.
// Otherwise the markets that have several solutions take the choices in turn.
func TestEveryMarketOfUpToFourPeople(t *testing.T) {
	t.Parallel()
	for n := range 5 {
		markings, next := slices.Collect(every.MarkingAmong(n)), 0
		for people := range every.Roommates(n, false) {
			s := newSubject(people)
			stable := testkit.Must(s.naive.Search())
			var none stablefp.Constraints
			if err := errors.Join(s.byDefinition(none, stable), s.partition(none)); err != nil {
				t.Fatalf("%v: %v", people, err)
			}
			tries := len(markings)
			switch {
			case n < 4 || long.On():
			case len(stable) == 1:
				tries = 0
			default:
				tries = 1 + len(stable)
			}
			for range tries {
				c := markings[next%len(markings)]
				next++
				if err := errors.Join(s.byDefinition(c, stable), s.conflict(c), s.relax(c)); err != nil {
					t.Fatalf("%v with %+v: %v", people, c, err)
				}
			}
		}
	}
}

// solvable has the chance that complete uniform lists have a stable matching, by the number of people, from
// S. Mertens, "Small random instances of the stable roommates problem" (2015).
var solvable = map[int]struct{ of, in int }{
	4: {26, 27}, 5: {4075, 6912}, 6: {181431847, 194400000}, 7: {246462083, 518400000},
}

func isSolvable(people [][]int) bool {
	return len(testkit.Must(roommates.NewPoset(people)).OddCycles()) == 0
}

func TestPublishedChancesExactly(t *testing.T) {
	t.Parallel()
	var bySolutions [3]int
	for people := range every.Roommates(4, true) {
		all := testkit.Must(testkit.Must(roommates.NewPoset(people)).Enumerate(stablefp.Constraints{}))
		bySolutions[len(sorted(all))]++
	}
	testkit.Equal(t, "markets of 4 with 0, 1 and 2 solutions", [3]int{48, 1098, 150}, bySolutions)

	sizes := []int{4}
	if long.On() {
		sizes = append(sizes, 5)
	}
	for _, n := range sizes {
		solved, tried := 0, 0
		for people := range every.Roommates(n, true) {
			if slices.IsSorted(people[0]) { // any other market is one of these, renamed
				tried++
				if isSolvable(people) {
					solved++
				}
			}
		}
		if want := solvable[n]; solved*want.in != tried*want.of {
			t.Errorf("%d people: %d of %d are solvable, want %d in %d", n, solved, tried, want.of, want.in)
		}
	}
}

func TestPublishedChancesBySampling(t *testing.T) {
	t.Parallel()
	samples := long.Pick(4000, 1_000_000)
	rng := rand.New(rand.NewPCG(1, 1))
	for n := 5; n <= 7; n++ {
		solved := 0
		for range samples {
			people := make([][]int, n)
			for a := range people {
				people[a] = slices.DeleteFunc(rng.Perm(n), func(b int) bool { return b == a })
			}
			if isSolvable(people) {
				solved++
			}
		}
		want, got := float64(solvable[n].of)/float64(solvable[n].in), float64(solved)/float64(samples)
		if deviation := math.Sqrt(want * (1 - want) / float64(samples)); math.Abs(got-want) > 4*deviation {
			t.Errorf("%d people: %.4f are solvable, want %.4f", n, got, want)
		}
	}
}
