// Package cores shares a long loop among the machine's cores.
package cores

import (
	"runtime"
	"sync"
)

// Share cuts [0, n) into consecutive parts, works on them at once, and returns the results in order. The cost is about
// the number of entries to be looked at. Small work is one part, on the caller's goroutine.
func Share[T any](n, cost int, work func(lo, hi int) T) []T {
	const costPerPart = 1 << 15 // the least that repays starting a goroutine
	parts := min(runtime.GOMAXPROCS(0), cost/costPerPart, n)
	if parts < 2 {
		return []T{work(0, n)}
	}
	results := make([]T, parts)
	start := func(part int) int { return int(int64(n) * int64(part) / int64(parts)) }
	var running sync.WaitGroup
	for part := range parts {
		running.Go(func() { results[part] = work(start(part), start(part+1)) })
	}
	running.Wait()
	return results
}

// Each is [Share] for work that has no result, one index at a time.
func Each(n, cost int, work func(i int)) {
	Share(n, cost, func(lo, hi int) struct{} {
		for i := lo; i < hi; i++ {
			work(i)
		}
		return struct{}{}
	})
}
