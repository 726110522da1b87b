package fast_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func TestAFullReceiverTakesThoseAboveItsWorst(t *testing.T) {
	in := stablefp.Instance{
		Proposers:  slices.Repeat([][]int{{0}}, 5),
		Receivers:  [][]int{{4, 3, 2, 1, 0}},
		Capacities: []int{2},
	}
	testkit.Equal(t, "blocking pairs", testkit.Pairs(3, 1, 5, 1),
		testkit.Must(fast.BlockingPairs(in, testkit.Wives(0, 1, 0, 1, 0))))
}

// A query that finds no solution stops with work in hand, and the next one gets the same workspace.
func TestAFailedQueryLeavesNothingBehind(t *testing.T) {
	p := withPoset(make([][]int, 3))
	for _, infeasible := range []stablefp.Constraints{
		forcing(brokenBy(0), madeBy(0), madeBy(1)), forcing(brokenBy(0), madeBy(1), madeBy(0)),
	} {
		testkit.Equal(t, "it is feasible", false, testkit.Must(p.Minimal(infeasible)).Feasible)
		testkit.Equal(t, "the conflict", unconstrained, testkit.Must(p.Conflict(forcing(madeBy(2), brokenBy(1)))))
	}
}

func TestAnErrorIsNeverAYes(t *testing.T) {
	if can, err := testkit.Must(i8().Index(1 << 20)).CanForce(testkit.Pairs(9, 9)); can || err == nil {
		t.Errorf("CanForce: got %v, %v", can, err)
	}
	if dominates, err := i8().Dominates(nil, nil); dominates || !errors.Is(err, stablefp.ErrWrongLength) {
		t.Errorf("Dominates: got %v, %v", dominates, err)
	}
}

func TestTheHeaviestWeightCanBeTheLeastMaximum(t *testing.T) {
	p := i8()
	heaviest := func(fast.StablePair) int64 { return math.MaxInt64 }
	best := testkit.Must(p.Minimal(unconstrained))
	testkit.Equal(t, "the solution", best, testkit.Must(p.MinMax(unconstrained, heaviest)))
}

func TestRotationsAndPredecessorsComeInOrder(t *testing.T) {
	for seed := range uint64(5) {
		p := testkit.Must(fast.NewPoset(testkit.Must(gen.New(gen.Opposed, 12, 0, seed)).Instance))
		for id := range fast.RotationID(p.Len()) {
			earlier := p.Predecessors(id)
			testkit.Equal(t, "predecessors", slices.Compact(slices.Sorted(slices.Values(earlier))), earlier)
			lowest := slices.MinFunc(p.Rotation(id), func(a, b stablefp.Pair) int { return a.Proposer - b.Proposer })
			testkit.Equal(t, "the first pair", lowest, p.Rotation(id)[0])
		}
	}
}

// Its cutoff is 0, which is also the place of its favourite.
func TestPassingAReceiverWithNoSeats(t *testing.T) {
	in := stablefp.Instance{
		Proposers:  [][]int{{0, 2, 1}, {1, 0}},
		Receivers:  [][]int{{1, 0}, {0, 1}, {0}},
		Capacities: []int{1, 1, 0},
	}
	checkEveryMethod(t, in, 0)
}

// With few ranks, each cut leaves many sets tied and much flow taken back, which the next cut must respect.
func TestProfilesOnRandomPosets(t *testing.T) {
	const elements, worst = 9, 3
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 0))
		before := make([][]int, elements)
		for v := elements / 2; v < elements; v++ {
			before[v] = rng.Perm(elements / 2)[:2]
		}
		p, rank := withPoset(before), map[stablefp.Pair][2]int{}
		for _, s := range p.StablePairs() {
			rank[s.Pair] = [2]int{1 + rng.IntN(worst), 1 + rng.IntN(worst)}
		}
		profile := func(m stablefp.Matching) []int {
			counts := make([]int, 1+worst)
			for proposer, r := range m {
				for _, k := range rank[stablefp.Pair{Proposer: proposer, Receiver: r}] {
					counts[k]++
				}
			}
			return counts
		}
		var best []int
		for m := range testkit.Must(p.Enumerate(unconstrained)) {
			if slices.Compare(profile(m), best) > 0 {
				best = profile(m)
			}
		}
		ranks := func(s fast.StablePair) (int, int) { return rank[s.Pair][0], rank[s.Pair][1] }
		got := profile(testkit.Must(p.RankMaximal(t.Context(), unconstrained, ranks, fast.Options{})).Matching)
		if !slices.Equal(best, got) {
			t.Fatalf("seed %d: got the profile %v, want %v", seed, got, best)
		}
	}
}

// A forbidden pair ties its γ to its θ, and those must still be eliminated in that order.
func TestListingWithEachStablePairForbidden(t *testing.T) {
	p := i8()
	sorted := func(c stablefp.Constraints) []stablefp.Matching {
		all := testkit.Must(p.Answer(t.Context(), stablefp.TaskEnumerate, c)).Matchings
		slices.SortFunc(all, slices.Compare)
		return all
	}
	for _, s := range p.StablePairs() {
		want := slices.DeleteFunc(sorted(unconstrained), func(m stablefp.Matching) bool {
			return m[s.Proposer] == s.Receiver
		})
		got := sorted(stablefp.Constraints{Forbidden: []stablefp.Pair{s.Pair}})
		if !slices.EqualFunc(want, got, slices.Equal) {
			t.Errorf("without %v: got %v, want %v", s.Pair, got, want)
		}
	}
}

func TestASolutionLeavesNothingBehind(t *testing.T) {
	p, clash := withPoset(make([][]int, 1)), forcing(madeBy(0), brokenBy(0))
	for range 5 { // the pool may hand out a new workspace now and then
		testkit.Must(p.Maximal(unconstrained))
		testkit.Equal(t, "the conflict", clash, testkit.Must(p.Conflict(clash)))
	}
}
