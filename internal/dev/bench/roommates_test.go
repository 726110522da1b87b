package bench

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/roommates"
	"github.com/stablefp/stablefp/fuzz/gen"
)

func uniformRoommates(n int) stablefp.Roommates {
	rng, people := rand.New(rand.NewPCG(1, 1)), make([][]int, n)
	for a := range people {
		people[a] = slices.DeleteFunc(rng.Perm(n), func(b int) bool { return b == a })
	}
	return stablefp.Roommates{People: people}
}

func BenchmarkRoommates4000(b *testing.B) {
	solve := func(r stablefp.Roommates) func() {
		return func() {
			m, _, err := roommates.Solve(r)
			must(m, err)
		}
	}
	large, small := solve(uniformRoommates(4000)), solve(uniformRoommates(1000))
	t := race(b, large, build(instance(gen.Uniform, 4000)))
	b.ReportMetric(t[0]*1e3, "ms")
	b.ReportMetric(t[0]/t[1], "×two-sided")
	b.ReportMetric(megabytes(large), "MB")
	b.ReportMetric(megabytes(large)/megabytes(small)/16, "×memory-per-entry")
}
