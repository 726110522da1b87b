package fast_test

import (
	"sync"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

func irvingLeather(n int) *fast.Poset {
	return testkit.Must(fast.NewPoset(testkit.Must(gen.New(gen.IrvingLeather, n, 0, 1)).Instance))
}

func withPoset(before [][]int) *fast.Poset {
	return testkit.Must(fast.NewPoset(testkit.Must(gen.FromPoset(before))))
}

// The counts are A005154 in the OEIS.
func TestIrvingLeather(t *testing.T) {
	for i, want := range []string{"1", "2", "10", "268", "195472", "104310534400", "29722161121961969778688"} {
		n := 1 << i
		p := irvingLeather(n)
		testkit.Equal(t, "rotations", n*(n-1)/2, p.Len())
		testkit.Equal(t, "stable matchings", want, count(p, unconstrained))
	}
}

// These sizes reach the parallel passes and several bands with the thresholds as they are.
func TestLargeMarketsAgainstTheOracle(t *testing.T) {
	for family, n := range map[gen.Family]int{gen.Uniform: 400, gen.ShortLists: 2000} {
		for seed, with := range []gen.Features{gen.Constraints, gen.All} {
			c := testkit.Must(gen.New(family, n, with, uint64(seed)))
			p, o := testkit.Must(fast.NewPoset(c.Instance)), testkit.Must(oracle.New(c.Instance))
			for _, task := range []stablefp.Task{stablefp.TaskSolve, stablefp.TaskReceivers} {
				for _, query := range []stablefp.Constraints{unconstrained, c.Constraints} {
					if err := o.Judge(task, query, testkit.Must(p.Answer(t.Context(), task, query))); err != nil {
						t.Errorf("gen.New(%q, %d, %d, %d): %v", family, n, with, seed, err)
					}
				}
			}
		}
	}
}

func TestOnePosetServesManyGoroutines(t *testing.T) {
	p := irvingLeather(8)
	ask := func(pair stablefp.Pair) []any {
		c := stablefp.Constraints{Forbidden: []stablefp.Pair{pair}}
		return []any{testkit.Must(p.Minimal(c)), testkit.Must(p.Maximal(c)), testkit.Must(p.Regret(c)), count(p, c)}
	}
	var wg sync.WaitGroup
	for _, pair := range p.StablePairs() {
		want := ask(pair.Pair)
		wg.Go(func() {
			for range 10 {
				testkit.Equal(t, "a concurrent query", want, ask(pair.Pair))
			}
		})
	}
	wg.Wait()
}
