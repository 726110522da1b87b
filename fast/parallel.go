package fast

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// allChunks splits [0, n), which stands for the given number of list entries, over the cores. It reports whether
// check succeeded on every chunk.
func allChunks(n int, entries int64, check func(lo, hi int) bool) bool {
	workers := int(min(entries/thresholds.EntriesPerWorker, int64(n)))
	if workers < 2 {
		return check(0, n)
	}
	return inParallel(n, min(workers, runtime.GOMAXPROCS(0)), check)
}

// inParallel stands apart, so that a small market does not pay for what the goroutines share.
func inParallel(n, workers int, check func(lo, hi int) bool) bool {
	var failed atomic.Bool
	var wg sync.WaitGroup
	for w := range workers {
		wg.Go(func() {
			if !check(share(n, w, workers), share(n, w+1, workers)) {
				failed.Store(true)
			}
		})
	}
	wg.Wait()
	return !failed.Load()
}

// forEach is [allChunks] for work that cannot fail, one index at a time.
func forEach(n int, entries int64, do func(i int)) {
	allChunks(n, entries, func(lo, hi int) bool {
		for i := lo; i < hi; i++ {
			do(i)
		}
		return true
	})
}

// share returns where the given one of some nearly equal parts of [0, n) starts.
func share(n, part, parts int) int { return int(int64(n) * int64(part) / int64(parts)) }
