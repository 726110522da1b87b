package fuzz_test

import (
	"errors"
	"flag"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/cases/every"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/naive"
)

var longest = flag.Bool("longest", false, "run the exhaustive tests without symmetry, and the distribution for n = 4")

// inParallel hands each instance to one of the cores, until the test has failed.
func inParallel(t *testing.T, instances iter.Seq[stablefp.Instance], work func(stablefp.Instance)) {
	queue := make(chan stablefp.Instance, 256)
	var wg sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		wg.Go(func() {
			for in := range queue {
				work(in)
			}
		})
	}
	for in := range instances {
		if queue <- in; t.Failed() {
			break
		}
	}
	close(queue)
	wg.Wait()
}

// exhaust checks the structure of each instance, and both extreme solutions under every
// marking of its pairs. With -longest it takes every instance. With -long it takes one from each class that differs
// only in labels, since all markings of that one cover all markings of the class. Otherwise it takes a sample.
func exhaust(t *testing.T, instances iter.Seq[stablefp.Instance], want int64, stride int64) {
	var met int64
	sample := func(yield func(stablefp.Instance) bool) {
		for in := range instances {
			met++
			isTaken := *longest || long.On() && every.IsCanonical(in) || met%stride == 1
			if isTaken && !yield(in) {
				return
			}
		}
	}
	var checked, queries atomic.Int64
	inParallel(t, sample, func(in stablefp.Instance) {
		checked.Add(1)
		k := check(func(s subject) {
			s.structure()
			queries.Add(s.everyMarking())
		})
		if err := k.run(stablefp.Case{Instance: in}); err != nil {
			t.Errorf("%v\non %v", err, in)
		}
	})
	if met != want {
		t.Errorf("met %d instances, want %d", met, want)
	}
	t.Logf("%d instances, %d of them checked, under %d markings in all", met, checked.Load(), queries.Load())
}

// everyMarking takes the matchings from the search by definition, and their closed sets
// from the poset, whose structure the oracle has just confirmed.
func (s subject) everyMarking() (markings int64) {
	all := must(must(naive.New(s.Instance)).Search())
	solutions := make([]fast.Solution, len(all))
	for i, m := range all {
		solutions[i] = fast.Solution{Feasible: true, Matching: m, Set: must(s.poset.ClosedSet(m))}
	}
	slices.SortFunc(solutions, func(a, b fast.Solution) int { return len(a.Set) - len(b.Set) })
	solvers := [2]func(stablefp.Constraints) (fast.Solution, error){s.poset.Minimal, s.poset.Maximal}
	for c := range every.Marking(len(s.Proposers), len(s.Receivers)) {
		var want [2]fast.Solution
		for _, solution := range solutions {
			if naive.Meets(solution.Matching, c) {
				if want[1] = solution; !want[0].Feasible {
					want[0] = solution
				}
			}
		}
		for i, solve := range solvers {
			if i == 1 && !want[i].Feasible && !*longest {
				break // most markings are infeasible, and one "no" each keeps the short run short
			}
			got := must(solve(c))
			if got.Feasible != want[i].Feasible || !slices.Equal(got.Matching, want[i].Matching) ||
				!slices.Equal(got.Set, want[i].Set) {
				panic(&disagreement{"marking", fmt.Sprintf("under %v: got %v, want %v", c, got, want[i])})
			}
		}
		markings++
	}
	return markings
}

func TestExhaustiveComplete(t *testing.T) {
	exhaust(t, func(yield func(stablefp.Instance) bool) {
		for n := range 4 {
			for in := range every.Complete(n) {
				if !yield(in) {
					return
				}
			}
		}
	}, 1+1+16+46656, 1201)
}

func TestExhaustiveMarkets(t *testing.T) {
	// For n proposers and m receivers there are lists(m)ⁿ · (3 · lists(n))ᵐ markets, where
	// lists is 1, 2, 5, 16 for 0 to 3 agents to choose from.
	const markets = (1 + 3 + 9) + (1 + 12 + 180) + (1 + 60 + 5625) + (1 + 384 + 288000)
	exhaust(t, func(yield func(stablefp.Instance) bool) {
		for size := range 4 * 3 {
			for in := range every.Market(size/3, size%3, 2) {
				if !yield(in) {
					return
				}
			}
		}
	}, markets, 211)
}

func countMatchings(t *testing.T, in stablefp.Instance) (count int) {
	poset, err := fast.NewPoset(in)
	all, enumErr := poset.Enumerate(stablefp.Constraints{})
	if err := errors.Join(err, enumErr); err != nil {
		t.Error(err)
		return 0
	}
	for range all {
		count++
	}
	return count
}

// The distributions are from the OEIS: A344666 for n = 3, and A351430 for n = 4.
func TestDistribution(t *testing.T) {
	for n, want := range map[int][4]int{2: {0, 14, 2}, 3: {0, 34080, 11484, 1092}} {
		if n == 3 && !long.On() {
			continue
		}
		var byFast, byMcVitieWilson [4]int
		for in := range every.Complete(n) {
			byFast[countMatchings(t, in)]++
			byMcVitieWilson[len(slices.Collect(must(must(naive.New(in)).Enumerate())))]++
		}
		if byFast != want || byMcVitieWilson != want {
			t.Errorf("n = %d: fast gives %v and McVitie-Wilson %v, want %v", n, byFast, byMcVitieWilson, want)
		}
	}
}

// The men's side is taken once from each class that differs only in labels, weighted by
// the size of the class, against every possible women's side.
func TestDistributionOfFour(t *testing.T) {
	if !*longest {
		t.Skip("needs -longest")
	}
	const n, profilesPerReduced = 4, 144
	weight := map[string]int64{}
	var classes []stablefp.Instance
	for men := range every.Side(n, every.Permutations(n)) {
		canonical := every.Canonical(stablefp.Instance{Proposers: men, Receivers: make([][]int, n)})
		key := fmt.Sprint(canonical.Proposers)
		if weight[key]++; weight[key] == 1 {
			classes = append(classes, canonical)
		}
	}
	womensSides := slices.Collect(every.Side(n, every.Permutations(n)))
	var profiles [1 << 6]atomic.Int64
	inParallel(t, slices.Values(classes), func(in stablefp.Instance) {
		var tally [len(profiles)]int64
		for _, in.Receivers = range womensSides {
			tally[countMatchings(t, in)]++
		}
		for count, times := range tally {
			profiles[count].Add(times * weight[fmt.Sprint(in.Proposers)])
		}
	})
	want := [len(profiles)]int64{0, 457411536, 249495038, 50719534, 5983183, 774164, 24157, 4038, 253, 0, 1}
	for count := range profiles {
		if got := profiles[count].Load(); got != want[count]*profilesPerReduced {
			t.Errorf("%d profiles have %d stable matchings, want %d", got, count, want[count]*profilesPerReduced)
		}
	}
	t.Logf("%d classes of men's sides, %d instances solved", len(classes), len(classes)*len(womensSides))
}
