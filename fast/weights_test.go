package fast_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

// costing returns the weight under which each element of a poset, made by [gen.FromPoset], has the given cost.
func costing(costs ...int64) oracle.Weight {
	return func(pair stablefp.Pair) int64 {
		if pair.Proposer%2 == 0 && pair.Receiver != pair.Proposer {
			return costs[pair.Proposer/2]
		}
		return 0
	}
}

func forFast(weight oracle.Weight) fast.Weight {
	return func(pair fast.StablePair) int64 { return weight(pair.Pair) }
}

// brief stops a query at its second report of progress. A cut on a few nodes ends long before that, whatever its
// weights, unless it sends its flow in small amounts.
func brief(t *testing.T) (context.Context, fast.Options) {
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	reports := 0
	return ctx, fast.Options{Progress: func(fast.Progress) {
		reports++
		if reports == 2 {
			cancel()
		}
	}}
}

// Gains at the top of the poset compete for the losses at the bottom, so flow has to be taken back and sent anew.
// The weights are multiples of 2ᵏ - 1 and of 2ᵏ, give or take 1, so that the last bit decides.
func TestCutsAtEveryMagnitude(t *testing.T) {
	before := [][]int{{}, {}, {}, {0, 1}, {0}, {1, 2}, {1}}
	in := testkit.Must(gen.FromPoset(before))
	poset, judge := testkit.Must(fast.NewPoset(in)), testkit.Must(oracle.New(in))
	rng := rand.New(rand.NewPCG(1, 1))
	for bits := range 59 {
		for round := range int64(8) {
			costs := make([]int64, len(before))
			for v := range costs {
				costs[v] = (1<<bits-round%2)*(1+rng.Int64N(2)) + rng.Int64N(2)*(round/2%2)
				if len(before[v]) > 0 {
					costs[v] = -costs[v]
				}
			}
			if err := checkWeights(t, poset, judge, costing(costs...)); err != nil {
				t.Fatalf("with the costs %v: %v", costs, err)
			}
		}
	}
}

func checkWeights(t *testing.T, poset *fast.Poset, judge *oracle.Oracle, weight oracle.Weight) error {
	ctx, opts := brief(t)
	least, err := poset.LeastWeight(ctx, unconstrained, forFast(weight), opts)
	if err != nil {
		return err
	}
	var listed []stablefp.Matching
	for m, err := range poset.BestFirst(ctx, unconstrained, forFast(weight), fast.Options{}) {
		if err != nil {
			return err
		}
		listed = append(listed, m)
	}
	return errors.Join(
		judge.JudgeWeight(unconstrained, weight, stablefp.Answer{Matching: least.Matching}),
		judge.JudgeBestFirst(unconstrained, weight, 100, listed),
	)
}

func TestWeightsUpToTheirLimit(t *testing.T) {
	const half = 1 << 61
	in := testkit.Must(gen.FromPoset([][]int{{}, {0}}))
	poset, judge := testkit.Must(fast.NewPoset(in)), testkit.Must(oracle.New(in))
	for _, costs := range [][]int64{{half - 1, -half}, {half, 1 - half}, {2*half - 1, 0}, {0, 1 - 2*half}} {
		if err := checkWeights(t, poset, judge, costing(costs...)); err != nil {
			t.Errorf("with the costs %v: %v", costs, err)
		}
	}
	for _, costs := range [][]int64{{half, -half}, {-half, half}, {2 * half, 0}, {0, -2 * half}} {
		weight := forFast(costing(costs...))
		for _, err := range []error{
			errorOf(poset.MinSum(unconstrained, weight)),
			lastError(poset.BestFirst(t.Context(), unconstrained, weight, fast.Options{})),
		} {
			if !errors.Is(err, stablefp.ErrTooLarge) {
				t.Errorf("with the costs %v: got %v, want %v", costs, err, stablefp.ErrTooLarge)
			}
		}
	}
}

// A pair that every stable matching holds cannot change the choice, so it may weigh anything.
func TestFixedPairsDoNotCountTowardsTheLimit(t *testing.T) {
	poset := testkit.Must(fast.NewPoset(stablefp.Instance{Proposers: [][]int{{0}}, Receivers: [][]int{{0}}}))
	got := testkit.Must(poset.MinSum(unconstrained, func(fast.StablePair) int64 { return 1 << 62 }))
	testkit.Equal(t, "the matching", stablefp.Matching{0}, got.Matching)
}

// Only the order of the ranks or weights bears on these optima, so adding a constant to all of them changes nothing.
func TestShiftedRanksGiveTheSameOptima(t *testing.T) {
	ctx, opts := t.Context(), fast.Options{}
	for seed := range uint64(10) {
		poset := testkit.Must(fast.NewPoset(testkit.Must(gen.New(gen.Perturbed, 16, 0, seed)).Instance))
		optima := func(shift int64) []fast.Solution {
			ranks := func(s fast.StablePair) (int, int) {
				within := int(min(shift, 1<<30))
				return s.ProposerRank + within, s.ReceiverRank + within
			}
			worse := func(s fast.StablePair) int64 { return int64(max(s.ProposerRank, s.ReceiverRank)) + shift }
			return []fast.Solution{
				testkit.Must(poset.RankMaximal(ctx, unconstrained, ranks, opts)),
				testkit.Must(poset.Generous(ctx, unconstrained, ranks, opts)),
				testkit.Must(poset.MinMax(unconstrained, worse)),
			}
		}
		for _, shift := range []int64{1<<7 - 9, 1<<15 - 9, 1<<16 - 9, 1<<31 - 9, 1<<62 - 9, 1<<63 - 17} {
			testkit.Equal(t, fmt.Sprint("seed ", seed, ", shift ", shift), optima(0), optima(shift))
		}
	}
}
