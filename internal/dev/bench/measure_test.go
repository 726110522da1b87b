package bench

import (
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func must[T any](value T, err error) T { return testkit.Must(value, err) }

// race runs the jobs in turn on every iteration, and returns the median seconds of each.
func race(b *testing.B, jobs ...func()) []float64 {
	times := make([][]float64, len(jobs))
	for b.Loop() {
		for i, job := range jobs {
			runtime.GC() // or one job would pay for another's garbage
			start := time.Now()
			job()
			times[i] = append(times[i], time.Since(start).Seconds())
		}
	}
	medians := make([]float64, len(jobs))
	for i := range times {
		medians[i] = median(times[i])
	}
	b.ReportMetric(0, "ns/op")
	return medians
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// against races some jobs with a base, and reports the time of each as a multiple of the base's.
func against(b *testing.B, baseName string, base func(), named map[string]func()) {
	names, jobs := slices.Sorted(maps.Keys(named)), []func(){base}
	for _, name := range names {
		jobs = append(jobs, named[name])
	}
	t := race(b, jobs...)
	b.ReportMetric(t[0]*1e3, baseName+"-ms")
	for i, name := range names {
		b.ReportMetric(t[i+1]/t[0], name+"×"+baseName)
	}
}

// megabytes returns how much a job allocates in all, which bounds its peak.
func megabytes(job func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	job()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc-before.TotalAlloc) / 1e6
}

func instance(family gen.Family, n int) stablefp.Instance {
	return must(gen.New(family, n, 0, 1)).Instance
}

// floor is the least that any solver with rank tables must do: invert every list, here
// into one reused row.
func floor(in stablefp.Instance) {
	row := make([]int32, max(len(in.Proposers), len(in.Receivers)))
	for _, side := range [][][]int{in.Proposers, in.Receivers} {
		for _, list := range side {
			invert(row, list)
		}
	}
}

// Inlining would cost the loop its registers, and flatter every ratio to the floor.
//
//go:noinline
func invert(row []int32, list []int) {
	for place, choice := range list {
		row[choice] = int32(place)
	}
}

// national gives each student 12 random choices, and each school 100 seats and a random
// order of its applicants.
func national(students int) stablefp.Instance {
	rng := rand.New(rand.NewPCG(1, 1))
	schools := students / 100
	in := stablefp.Instance{
		Proposers:  make([][]int, students),
		Receivers:  make([][]int, schools),
		Capacities: slices.Repeat([]int{100}, schools),
	}
	for p := range in.Proposers {
		list := make([]int, 0, 12)
		for len(list) < cap(list) {
			if r := rng.IntN(schools); !slices.Contains(list, r) {
				list = append(list, r)
				in.Receivers[r] = append(in.Receivers[r], p)
			}
		}
		in.Proposers[p] = list
	}
	for _, list := range in.Receivers {
		rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	}
	return in
}
