package bench

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/oracle"
)

func build(in stablefp.Instance) func() { return func() { must(fast.NewPoset(in)) } }

func BenchmarkPosetUniform4000(b *testing.B) {
	in := instance(gen.Uniform, 4000)
	t := race(b, build(in), func() { floor(in) })
	b.ReportMetric(t[0]*1e3, "ms")
	b.ReportMetric(t[1]*1e3, "floor-ms")
	b.ReportMetric(t[0]/t[1], "×floor")
}

func BenchmarkGaleShapley4000(b *testing.B) {
	uniform, master := instance(gen.Uniform, 4000), instance(gen.Master, 4000)
	// With every list the same, half of all proposals are made.
	for a := range master.Proposers {
		master.Proposers[a] = slices.Clone(master.Proposers[0])
		master.Receivers[a] = slices.Clone(master.Receivers[0])
	}
	t := race(b,
		func() { must(fast.ProposerOptimal(uniform)) },
		func() { must(fast.ProposerOptimal(master)) },
		func() { floor(uniform) },
	)
	b.ReportMetric(t[0]*1e3, "uniform-ms")
	b.ReportMetric(t[0]/t[2], "uniform×floor")
	b.ReportMetric(t[1]/t[2], "master×floor")
}

func BenchmarkPosetIrvingLeather(b *testing.B) {
	small, large := instance(gen.IrvingLeather, 256), instance(gen.IrvingLeather, 1024)
	t := race(b, build(small), build(large))
	b.ReportMetric(t[1]*1e3, "ms")
	b.ReportMetric(t[1]/t[0]/16, "×per-entry")
	b.ReportMetric(megabytes(build(large))+8*2*1024*1024/1e6, "MB-with-lists")
}

func BenchmarkNational(b *testing.B) {
	small, large := national(100_000), national(1_000_000)
	t := race(b, build(small), build(large))
	b.ReportMetric(t[0]*1e3, "ms")
	b.ReportMetric(megabytes(build(small)), "MB")
	b.ReportMetric(t[1]/t[0], "×time")
	b.ReportMetric(megabytes(build(large))/megabytes(build(small)), "×memory")
}

// feasibleQueries draws constraints that a stable matching at a random depth meets: half
// of them force its pairs, and the rest forbid other stable pairs.
func feasibleQueries(poset *fast.Poset, count, size int) (queries []stablefp.Constraints) {
	rng, pairs := rand.New(rand.NewPCG(1, 1)), poset.StablePairs()
	for range count {
		target := must(poset.Irreducible(fast.RotationID(rng.IntN(poset.Len()))))
		var c stablefp.Constraints
		for len(c.Forced) < size/2 {
			p := rng.IntN(len(target))
			c.Forced = append(c.Forced, stablefp.Pair{Proposer: p, Receiver: target[p]})
		}
		for len(c.Forbidden) < size/2 {
			if pair := pairs[rng.IntN(len(pairs))].Pair; target[pair.Proposer] != pair.Receiver {
				c.Forbidden = append(c.Forbidden, pair)
			}
		}
		queries = append(queries, c)
	}
	return queries
}

func BenchmarkQuery1000(b *testing.B) {
	in := instance(gen.Uniform, 1000)
	poset := must(fast.NewPoset(in))
	queries := feasibleQueries(poset, 2000, 10)
	ask := func() {
		for _, c := range queries {
			if !must(poset.Minimal(c)).Feasible {
				b.Fatal("a query is infeasible")
			}
		}
	}
	t := race(b, ask, build(in))
	b.ReportMetric(t[0]*1e6/float64(len(queries)), "µs")
	b.ReportMetric(t[1]*1e3, "build-ms")
	b.ReportMetric(t[1]/t[0]*float64(len(queries)), "queries/build")
}

func BenchmarkConflictAmong10000(b *testing.B) {
	in := instance(gen.IrvingLeather, 256)
	poset := must(fast.NewPoset(in))
	c := feasibleQueries(poset, 1, 10_000)[0]
	c.Forced = append(c.Forced, stablefp.Pair{Receiver: must(poset.Maximal(stablefp.Constraints{})).Matching[0]})
	t := race(b, func() {
		if conflict := must(poset.Conflict(c)); len(conflict.Forced) == 0 {
			b.Fatal("no conflict")
		}
	}, build(in))
	b.ReportMetric(t[0]*1e3, "ms")
	b.ReportMetric(t[0]/t[1], "×build")
}

// One case is generated, solved with its closed set, and judged.
func BenchmarkDifferential(b *testing.B) {
	seed := uint64(0)
	for b.Loop() {
		seed++
		c, _, err := gen.Mix(4+int(seed%5), gen.All, seed)
		judge := must(oracle.New(must(c, err).Instance))
		if err := judge.Judge(stablefp.TaskSolve, c.Constraints, must(fast.Solve(c))); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(seed)/b.Elapsed().Seconds(), "cases/s")
}
