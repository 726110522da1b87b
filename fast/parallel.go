package fast

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// entriesPerWorker is the least work that repays starting a goroutine.
const entriesPerWorker = 1 << 16

// allChunks splits [0, n), which holds the given number of list entries, over
// the cores, and reports whether check succeeded on every chunk.
func allChunks(n, entries int, check func(lo, hi int) bool) bool {
	if entries < 2*entriesPerWorker {
		return check(0, n)
	}
	workers := min(runtime.GOMAXPROCS(0), entries/entriesPerWorker)
	var failed atomic.Bool
	var wg sync.WaitGroup
	for w := range workers {
		wg.Go(func() {
			if !check(n*w/workers, n*(w+1)/workers) {
				failed.Store(true)
			}
		})
	}
	wg.Wait()
	return !failed.Load()
}
