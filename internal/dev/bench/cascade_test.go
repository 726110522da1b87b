package bench

import (
	"fmt"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/figure7"
)

// Neither side's preprocessing is timed.
func BenchmarkCascade(b *testing.B) {
	for _, n := range []int{32, 64, 128, 256} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			c := figure7.Cascade(n)
			poset := must(fast.NewPoset(c.Instance))
			// The rotations form a chain, so Figure 7 gets its order at the cost of one comparison.
			explicit := figure7.Poset{
				M0: must(poset.Matching(nil)), Rotations: poset.Len(),
				Precedes: func(a, b int) bool { return a <= b }, Stable: map[stablefp.Pair]figure7.Span{},
			}
			for _, pair := range poset.StablePairs() {
				explicit.Stable[pair.Pair] = figure7.Span{Gamma: int(pair.Gamma), Theta: int(pair.Theta)}
			}
			const repeats = 20
			var ours, theirs int
			t := race(b, func() {
				for range repeats {
					ours = len(must(poset.Minimal(c.Constraints)).Set)
				}
			}, func() { theirs = len(explicit.Run(c.Constraints, nil).S) })
			if ours != len(c.Forbidden) || theirs != ours {
				b.Fatalf("the sets have %d and %d rotations", ours, theirs)
			}
			b.ReportMetric(t[0]/repeats*1e9/float64(ours), "ns/pair")
			b.ReportMetric(t[1]*1e9/float64(ours), "figure7-ns/pair")
		})
	}
}
