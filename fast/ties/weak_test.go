package ties_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/naive"
)

// seeds runs a test for so many seeds, and names the one that fails.
func seeds(t *testing.T, n uint64, test func(rng *rand.Rand) error) {
	t.Helper()
	if long.On() {
		n *= 100
	}
	for seed := range n {
		if err := test(rand.New(rand.NewPCG(seed, 0))); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

// A shape is the size of a random market. An entry is level with the one before it with the given percentage.
type shape struct{ proposers, receivers, choices, seats, proposersTie, receiversTie int }

func (s shape) draw(rng *rand.Rand) (c stablefp.TiedCase) {
	ranks := func(n, tie int) (row []int) {
		for rank := 1; len(row) < n; {
			row = append(row, rank)
			if rng.IntN(100) >= tie {
				rank++
			}
		}
		return row
	}
	c.Receivers = make([][]int, s.receivers)
	for p := range s.proposers {
		list := rng.Perm(s.receivers)[:1+rng.IntN(min(s.choices, s.receivers))]
		c.Proposers = append(c.Proposers, list)
		c.ProposerRanks = append(c.ProposerRanks, ranks(len(list), s.proposersTie))
		for _, r := range list {
			c.Receivers[r] = append(c.Receivers[r], p)
		}
	}
	for _, list := range c.Receivers {
		rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
		c.ReceiverRanks = append(c.ReceiverRanks, ranks(len(list), s.receiversTie))
		c.Capacities = append(c.Capacities, 1+rng.IntN(s.seats))
	}
	return c
}

func smallMarket(rng *rand.Rand) stablefp.TiedCase {
	return shape{2 + rng.IntN(6), 2 + rng.IntN(4), 4, 1 + rng.IntN(2), 25 * rng.IntN(4), 25 * rng.IntN(4)}.draw(rng)
}

func constrain(rng *rand.Rand, c *stablefp.TiedCase, n int) {
	for range n {
		p := rng.IntN(len(c.Proposers))
		if len(c.Proposers[p]) == 0 {
			continue
		}
		pair := stablefp.Pair{Proposer: p, Receiver: c.Proposers[p][rng.IntN(len(c.Proposers[p]))]}
		if rng.IntN(3) == 0 {
			c.Forced = append(c.Forced, pair)
		} else {
			c.Forbidden = append(c.Forbidden, pair)
		}
	}
}

func weak(c stablefp.TiedCase, options ties.Options) ties.Result {
	return testkit.Must(ties.Weak(context.Background(), c, options))
}

// A worth is how many a matching places and the sum of their ranks, or -1 placed where there is no matching.
type worth struct{ placed, ranks int }

func worthOf(c stablefp.TiedCase, m stablefp.Matching) worth {
	if m == nil {
		return worth{placed: -1}
	}
	placed, ranks := testkit.Must(naive.NewTied(c)).Score(m)
	return worth{placed, ranks}
}

func bestByDefinition(c stablefp.TiedCase) worth {
	return bestOf(c, slices.Collect(testkit.Must(testkit.Must(naive.NewTied(c)).Search(stablefp.Weak))))
}

func bestOf(c stablefp.TiedCase, solutions []stablefp.Matching) worth {
	best, market := worth{placed: -1}, testkit.Must(naive.NewTied(c))
	for _, m := range solutions {
		if placed, ranks := market.Score(m); placed > best.placed || placed == best.placed && ranks < best.ranks {
			best = worth{placed, ranks}
		}
	}
	return best
}

func TestSmallMarketsAreSettledWithNoEffort(t *testing.T) {
	seeds(t, 1500, func(rng *rand.Rand) error {
		c := smallMarket(rng)
		constrain(rng, &c, rng.IntN(4))
		got, want := weak(c, ties.Options{Effort: 1}), bestByDefinition(c)
		if !got.Settled || worthOf(c, got.Matching) != want || got.MostPossible != max(want.placed, 0) {
			return fmt.Errorf("got %+v, want %+v, for %+v", got, want, c)
		}
		if got.Outcome != ties.Impossible {
			return nil
		}
		c.Constraints = got.Conflict
		if bestByDefinition(c).placed >= 0 {
			return fmt.Errorf("the conflict of %+v can be met", c)
		}
		return nil
	})
}

// Nobody has one favourite, and every receiver is in demand. So deduction finds nothing, and all is left to the search.
func TestMarketsWithNothingToDeduceAreSettled(t *testing.T) {
	settles := func(rng *rand.Rand) error {
		c := indifferent(5, 4)
		for p := range c.Proposers {
			c.Proposers[p], c.ProposerRanks[p] = rng.Perm(4), []int{1, 1, 2, 2 + rng.IntN(2)}
		}
		for r := range c.Receivers {
			c.Receivers[r], c.ReceiverRanks[r] = rng.Perm(5), []int{1, 2, 3, 4, 5}
		}
		if got, want := worthOf(c, weak(c, ties.Options{Effort: 1}).Matching), bestByDefinition(c); got != want {
			return fmt.Errorf("got %+v, want %+v, for %+v", got, want, c)
		}
		return nil
	}
	seeds(t, 100, settles)
	// Here the best solution holds the very first edge that the search strikes.
	if err := settles(rand.New(rand.NewPCG(10872, 0))); err != nil {
		t.Error(err)
	}
}

// padded adds proposers who list nobody, so that the market is not searched to the end for being small.
func padded(c stablefp.TiedCase) stablefp.TiedCase {
	c.Proposers = append(slices.Clone(c.Proposers), make([][]int, 9)...)
	c.ProposerRanks = append(slices.Clone(c.ProposerRanks), make([][]int, 9)...)
	return c
}

func TestLittleEffortClaimsNoMoreThanIsTrue(t *testing.T) {
	open := 0
	seeds(t, 1500, func(rng *rand.Rand) error {
		c := smallMarket(rng)
		constrain(rng, &c, rng.IntN(4))
		c = padded(c)
		got, want := weak(c, ties.Options{Effort: 1 + rng.Int64N(300)}), bestByDefinition(c)
		if !got.Settled {
			open++
		}
		if got.MostPossible < want.placed || got.Settled && worthOf(c, got.Matching) != want {
			return fmt.Errorf("got %+v, want %+v, for %+v", got, want, c)
		}
		return nil
	})
	if open == 0 {
		t.Error("every market was settled, so no bound was tried")
	}
}

func TestNoWeaklyStableMatchingDominatesTheResult(t *testing.T) {
	seeds(t, 1000, func(rng *rand.Rand) error {
		c := padded(smallMarket(rng))
		got, k := weak(c, ties.Options{Effort: 1}).Matching, testkit.Must(naive.NewTied(c))
		for m := range testkit.Must(k.Search(stablefp.Weak)) {
			if k.Dominates(m, got) && !k.Dominates(got, m) {
				return fmt.Errorf("%v dominates %v in %+v", m, got, c)
			}
		}
		return nil
	})
}

func TestMarketsThatNeedNoSearchAreSettledAtAnySize(t *testing.T) {
	seeds(t, 20, func(rng *rand.Rand) error {
		unranked, strict := shape{300, 30, 4, 18, 30, 100}.draw(rng), shape{60, 40, 20, 2, 0, 0}.draw(rng)
		constrain(rng, &strict, rng.IntN(3))
		for _, c := range []stablefp.TiedCase{unranked, strict} {
			if !weak(c, ties.Options{Effort: 1}).Settled {
				return fmt.Errorf("not settled: %+v", c)
			}
		}
		return nil
	})
}

// middlingMarket has just enough seats and popular receivers, which makes it too hard for exact search.
func middlingMarket(seed uint64) stablefp.TiedCase {
	c := shape{200, 25, 12, 1, 60, 10}.draw(rand.New(rand.NewPCG(seed, 0)))
	c.Capacities = slices.Repeat([]int{8}, 25)
	for _, list := range c.Proposers {
		slices.Sort(list) // all agree on what is best
	}
	return c
}

func TestEffortPlacesMoreAndASeedRepeats(t *testing.T) {
	var lazy, keen int
	for seed := range uint64(4) {
		c, options := middlingMarket(seed), ties.Options{Effort: 500_000, Seed: seed}
		got := weak(c, options)
		testkit.Equal(t, "a second run", got, weak(c, options))
		lazy, keen = lazy+weak(c, ties.Options{Effort: 1}).Placed, keen+got.Placed
	}
	if keen <= lazy {
		t.Errorf("the search placed %d in all, and no search %d", keen, lazy)
	}
}

// hardToMeet has many constraints that one solution meets and another breaks.
func hardToMeet(rng *rand.Rand) stablefp.TiedCase {
	c := middlingMarket(rng.Uint64())
	one, other := weak(c, ties.Options{Effort: 1, Seed: 1}).Matching, weak(c, ties.Options{Effort: 1}).Matching
	for p := range one {
		if one[p] != other[p] && other[p] != stablefp.Unmatched {
			c.Forbidden = append(c.Forbidden, stablefp.Pair{Proposer: p, Receiver: other[p]})
		}
		if one[p] != other[p] && one[p] != stablefp.Unmatched && p%2 == 0 {
			c.Forced = append(c.Forced, stablefp.Pair{Proposer: p, Receiver: one[p]})
		}
	}
	return c
}

func TestTheDefaultEffortGrowsWithTheMarket(t *testing.T) {
	for n, want := range map[int]int64{2: 10_000_000, 100: 200_000_000, 130: 400_000_000} {
		testkit.Equal(t, "the effort", want, weak(indifferent(n, n), ties.Options{}).Effort)
	}
}

func TestEightASideAreSettledWithNoEffortAndAnyWithAll(t *testing.T) {
	seeds(t, 200, func(rng *rand.Rand) error {
		c := shape{8, 8, 4, 1, 50, 50}.draw(rng)
		if !weak(c, ties.Options{Effort: 1}).Settled || !weak(padded(c), ties.Options{Effort: math.MaxInt64}).Settled {
			return fmt.Errorf("not settled: %+v", c)
		}
		return nil
	})
}

func TestTheWalkMeetsWhatAnotherSolutionMeets(t *testing.T) {
	seeds(t, 10, func(rng *rand.Rand) error {
		c := hardToMeet(rng)
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		stopAtTheFirst := func(progress ties.Progress) {
			if progress.Placed >= 0 {
				cancel()
			}
		}
		if got := testkit.Must(ties.Weak(ctx, c, ties.Options{Progress: stopAtTheFirst})); got.Outcome != ties.Found {
			return fmt.Errorf("got %+v for %+v", got, c)
		}
		return nil
	})
}

func TestAnInterruptionAtAnyMomentClaimsNoMoreThanIsTrue(t *testing.T) {
	seeds(t, 350, func(rng *rand.Rand) error {
		c := shape{7, 5, 4, 2, 50, 50}.draw(rng)
		constrain(rng, &c, rng.IntN(3))
		c = padded(c)
		want := bestByDefinition(c)
		for moment, stopped := 0, true; stopped; moment++ {
			ctx, interrupt := context.WithCancel(t.Context())
			looks := 0
			options := ties.Options{Effort: 1 << (10 + 20*rng.IntN(2)), Progress: func(ties.Progress) {
				if looks++; looks > moment {
					interrupt()
				}
			}}
			got := testkit.Must(ties.Weak(ctx, c, options.LookingAtEveryStep()))
			interrupt()
			if got.MostPossible < want.placed || got.Settled && worthOf(c, got.Matching) != want {
				return fmt.Errorf("at look %d: got %+v, want %+v, for %+v", moment, got, want, c)
			}
			stopped = got.Stopped
		}
		return nil
	})
}

// Even a search that is stopped before it starts improves on its lottery.
func TestAnInterruptedResultIsStillPolished(t *testing.T) {
	ended, interrupt := context.WithCancel(t.Context())
	interrupt()
	c := middlingMarket(0)
	want := worthOf(c, weak(c, ties.Options{Effort: 1}).Matching).placed
	if got := testkit.Must(ties.Weak(ended, c, ties.Options{})); got.Placed < want-1 {
		t.Errorf("it places %d, and with no effort %d", got.Placed, want)
	}
}

func TestAnEndedContextLeavesTheBestSoFar(t *testing.T) {
	c := middlingMarket(0)
	for _, reports := range []int{0, 2} {
		ctx, cancel := context.WithCancel(context.Background())
		count := func(ties.Progress) {
			if reports--; reports <= 0 {
				cancel()
			}
		}
		if reports == 0 {
			cancel()
		}
		got := testkit.Must(ties.Weak(ctx, c, ties.Options{Effort: 1 << 62, Progress: count}))
		if got.Outcome != ties.Found || !got.Stopped || got.Settled || got.MostPossible < got.Placed {
			t.Errorf("got %+v", got)
		}
		cancel()
	}
}
