package fast_test

import (
	"context"
	"math/big"
	"runtime/debug"
	"slices"
	"sync"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/testkit"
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

// A tiny stack shows that nothing recurses as deep as the poset is tall or wide.
func TestHugePosets(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const size = 30_000
	chain, fence := make([][]int, size), make([][]int, size)
	for v := 1; v < size; v++ {
		chain[v] = []int{v - 1}
	}
	for v := size / 2; v < size; v++ {
		fence[v] = []int{v - size/2, min(v-size/2+1, size/2-1)}
	}
	fibonacci, next := big.NewInt(1), big.NewInt(2)
	for range size {
		fibonacci, next = next, fibonacci.Add(fibonacci, next)
	}
	testkit.Equal(t, "a fence", fibonacci.String(), count(withPoset(fence), unconstrained))
	testkit.Equal(t, "an antichain", new(big.Int).Lsh(big.NewInt(1), size).String(), count(withPoset(make([][]int, size)), unconstrained))

	tall := withPoset(chain)
	testkit.Equal(t, "a chain", "30001", count(tall, unconstrained))
	lastMove := stablefp.Pair{Proposer: 2*size - 2, Receiver: 2*size - 1}
	testkit.Equal(t, "the closure of its end", size, len(testkit.Must(tall.Minimal(stablefp.Constraints{Forced: []stablefp.Pair{lastMove}})).Set))
	reward := func(s fast.StablePair) int64 {
		if s.Pair == lastMove {
			return -1
		}
		return 0
	}
	testkit.Equal(t, "a cut at its end", size, len(testkit.Must(tall.MinSum(unconstrained, reward)).Set))
}

// Past 65,535 proposers a rank no longer fits the dense table's cells.
func TestRanksBeyondSixteenBits(t *testing.T) {
	const n = 70_000
	in := stablefp.Instance{Proposers: slices.Repeat([][]int{{0}}, n), Receivers: make([][]int, 1), Capacities: []int{n - 1}}
	for p := range n {
		in.Receivers[0] = append(in.Receivers[0], n-1-p)
	}
	want := append(stablefp.Matching{stablefp.Unmatched}, make([]int, n-1)...)
	if !slices.Equal(want, testkit.Must(fast.ProposerOptimal(in))) || !slices.Equal(want, testkit.Must(fast.ReceiverOptimal(in))) {
		t.Error("someone other than the last on the list was left out")
	}
}

// These sizes reach the parallel passes and the filter on the dense table.
func TestLargeMarketsAgainstTheOracle(t *testing.T) {
	for family, n := range map[gen.Family]int{gen.Uniform: 400, gen.ShortLists: 2000} {
		for seed, with := range []gen.Features{gen.Constraints, gen.All} {
			c := testkit.Must(gen.New(family, n, with, uint64(seed)))
			p, o := testkit.Must(fast.NewPoset(c.Instance)), testkit.Must(oracle.New(c.Instance))
			for _, task := range []stablefp.Task{stablefp.TaskSolve, stablefp.TaskReceivers} {
				for _, query := range []stablefp.Constraints{unconstrained, c.Constraints} {
					if err := o.Judge(task, query, testkit.Must(p.Answer(context.Background(), task, query))); err != nil {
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

func TestCountReportsProgress(t *testing.T) {
	var last fast.CountProgress
	opts := fast.CountOptions{Progress: func(p fast.CountProgress) { last = p }}
	testkit.Must(irvingLeather(64).Count(context.Background(), unconstrained, opts))
	if last.Subproblems == 0 || last.Bytes == 0 {
		t.Errorf("the last report was %+v", last)
	}
}
