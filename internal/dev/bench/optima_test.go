package bench

import (
	"iter"
	"math/rand/v2"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
)

var unconstrained stablefp.Constraints

func sumOfRanks(s fast.StablePair) int64 { return int64(s.ProposerRank + s.ReceiverRank) }

// scrambled loads the minimum cut on Irving-Leather, all of whose matchings have the same sum of ranks.
func scrambled(s fast.StablePair) int64 {
	return int64(uint32(s.Proposer<<16|s.Receiver) * 2654435761 >> 7 % 1000)
}

// clashing forces and forbids stable pairs at random, so that no matching comes near to meeting them all.
func clashing(poset *fast.Poset, count int) (c stablefp.Constraints) {
	rng, pairs := rand.New(rand.NewPCG(1, 1)), poset.StablePairs()
	for range count / 2 {
		c.Forced = append(c.Forced, pairs[rng.IntN(len(pairs))].Pair)
		c.Forbidden = append(c.Forbidden, pairs[rng.IntN(len(pairs))].Pair)
	}
	return c
}

// takeBest returns a job that lists the k best matchings.
func takeBest(b *testing.B, poset *fast.Poset, weight fast.Weight, k int) func() {
	return func() {
		listed := 0
		for m, err := range poset.BestFirst(b.Context(), unconstrained, weight, fast.Options{}) {
			must(m, err)
			listed++
			if listed == k {
				return
			}
		}
		b.Fatal("listed only ", listed)
	}
}

func take(samples iter.Seq[stablefp.Matching], count int) {
	for range samples {
		count--
		if count == 0 {
			return
		}
	}
}

func BenchmarkOptima(b *testing.B) {
	for _, size := range []struct {
		family gen.Family
		n      int
	}{{gen.Uniform, 1000}, {gen.IrvingLeather, 256}} {
		b.Run(string(size.family), func(b *testing.B) {
			in := instance(size.family, size.n)
			poset, ctx, opts := must(fast.NewPoset(in)), b.Context(), fast.Options{}
			c := clashing(poset, 1000)
			against(b, "build", build(in), map[string]func(){
				"egalitarian":  func() { must(poset.Egalitarian(unconstrained)) },
				"regret":       func() { must(poset.Regret(unconstrained)) },
				"scrambled":    func() { must(poset.MinSum(unconstrained, scrambled)) },
				"pairs":        func() { must(poset.Pairs(unconstrained)) },
				"rank-maximal": func() { must(poset.RankMaximal(ctx, unconstrained, nil, opts)) },
				"generous":     func() { must(poset.Generous(ctx, unconstrained, nil, opts)) },
				"100-best":     takeBest(b, poset, sumOfRanks, 100),
				"nearest": func() {
					if _, violated, err := poset.Nearest(ctx, c, opts); len(violated.Forced) == 0 {
						b.Fatal("nothing was violated: ", err)
					}
				},
			})
		})
	}
}

func counting(b *testing.B, poset *fast.Poset) func() {
	return func() { must(poset.Count(b.Context(), unconstrained, fast.Options{})) }
}

func BenchmarkCountIrvingLeather64(b *testing.B) {
	poset, ctx, opts := must(fast.NewPoset(instance(gen.IrvingLeather, 64))), b.Context(), fast.Options{}
	against(b, "count", counting(b, poset), map[string]func(){
		"100-best":      takeBest(b, poset, sumOfRanks, 100),
		"100-scrambled": takeBest(b, poset, scrambled, 100),
		"1000-samples":  func() { take(must(poset.Sample(ctx, unconstrained, 1, opts)), 1000) },
		"median":        func() { must(poset.Median(ctx, unconstrained, opts)) },
	})
}

func BenchmarkCountIrvingLeather256(b *testing.B) {
	t := race(b, counting(b, must(fast.NewPoset(instance(gen.IrvingLeather, 256)))))
	b.ReportMetric(t[0], "s")
}
