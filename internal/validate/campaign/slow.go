package campaign

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/stablefp/stablefp/internal/validate/problem"
)

// Slow is not wrong. A timeout on a large case is put aside, and the run goes on below that size, where
// it may still find a wrong answer. The timeout is looked into only if it is to be reported.

// Slowness is the size at which a solver ran out of time, in agents on the larger side.
type Slowness struct {
	TimedOutAt int `json:"timed_out_at"`
	// RightUpTo is the largest size below that which was answered. It is 0 if any answer was wrong.
	RightUpTo int `json:"right_up_to,omitempty"`
	// LargestAnswered is past TimedOutAt if size alone is not the cause.
	LargestAnswered int `json:"largest_answered"`
}

// Up to tinySize even a search of all matchings is quick, so a timeout is a hang.
const tinySize = 5

// A pace is how long the solver has taken over right answers.
type pace struct {
	slowest map[int]time.Duration // by size
	startUp time.Duration         // the slowest first answer of a process

	timeouts []timeout // put aside, each smaller than the last
}

// A timeout is a failure that waits to be looked into, with what its process had been asked.
type timeout struct {
	*Failure
	earlier []problem.Problem
}

func (p *pace) smallestTimeout() timeout { return p.timeouts[len(p.timeouts)-1] }

func (p *pace) note(size int, took time.Duration, started bool) {
	if started && size <= smallSize {
		p.startUp = max(p.startUp, took)
		took = 0
	}
	p.slowest[size] = max(p.slowest[size], took)
}

// largest returns the largest size up to a limit whose answers all came within some time.
func (p *pace) largest(limit int, within time.Duration) (largest int) {
	for size, took := range p.slowest {
		if size <= limit && took <= within {
			largest = max(largest, size)
		}
	}
	return largest
}

const anySize, anyTime = 1 << 30, 1 << 62

// patience is how long to wait before taking a case no larger than one that timed out to hang as well. It is 0
// if nothing is known, or if right answers have come too near the limit to tell a hang from them.
func (p *pace) patience(f *Failure) (patience time.Duration) {
	const margin = 5
	shortest := min(250*time.Millisecond, f.took/2)
	for size, took := range p.slowest {
		if size <= f.Size() {
			patience = max(patience, 2*p.startUp+max(margin*took, shortest))
		}
	}
	if patience >= f.took {
		return 0
	}
	return patience
}

func (r *run) aboveCeiling(c problem.Problem) bool {
	return r.ceiling != nil && c.Size() > int(r.ceiling.Load())
}

// isSlowness reports whether a failure may be for want of speed alone.
func (r *run) isSlowness(f *Failure) bool {
	size := f.Size()
	if f.Kind != Timeout || r.ceiling == nil || size <= tinySize || r.report.Passed == 0 {
		return false
	}
	return size > smallSize || size >= r.pace.largest(anySize, anyTime)
}

// stayBelow lowers the ceiling, and reports whether the run can go on. Each timeout is a long wait, and so
// is each case that nearly times out. So it goes down to a size that was answered with time to spare, but by
// no more than half. If that was not enough before, it goes down by a quarter at least.
func (r *run) stayBelow(f *Failure, earlier []problem.Problem) bool {
	size := f.Size()
	limit := size - 1
	if len(r.pace.timeouts) > 0 {
		limit = size * 3 / 4
	}
	r.pace.timeouts = append(r.pace.timeouts, timeout{f, earlier})
	ceiling := max(size/2, r.pace.largest(limit, f.took/4))
	r.ceiling.Store(int64(ceiling))
	return !r.lost && ceiling >= r.MinSize
}

// climbBack follows a right answer at the ceiling. A solver that has been quick wherever it answered falls off a
// cliff somewhere above, and the sizes before that deserve testing. So the ceiling goes halfway to the timeout.
func (r *run) climbBack(size int) {
	const mostWaits, quick = 4, 8
	if len(r.pace.timeouts) == 0 || len(r.pace.timeouts) > mostWaits || size < r.largest() {
		return
	}
	cliff := r.pace.smallestTimeout()
	if slices.Max(slices.Collect(maps.Values(r.pace.slowest))) <= cliff.took/quick {
		r.ceiling.Store(int64(size+cliff.Size()) / 2)
	}
}

// settleSlowness turns the timeout that was put aside into a failure, unless another takes precedence.
func (r *run) settleSlowness(ctx context.Context) {
	if len(r.pace.timeouts) == 0 {
		return
	}
	chosen := r.pace.smallestTimeout()
	size := chosen.Size()
	// A solver that slows by degrees may only just miss the limit, and then meet it in a replay.
	byDegrees := r.pace.patience(chosen.Failure) == 0
	if byDegrees {
		chosen = r.pace.timeouts[0]
	}
	f := chosen.Failure
	otherwiseRight := len(r.failures) == 0
	if otherwiseRight || r.KeepGoing && !r.isKnown(f) {
		f = r.investigate(ctx, f, chosen.earlier)
		r.failures = append(r.failures, f)
	}
	size = min(size, f.Size())
	if size <= tinySize || !byDegrees && (f.Earlier != nil || f.Erratic != nil) {
		return // it was not the size after all
	}
	r.report.Slow = &Slowness{TimedOutAt: size, LargestAnswered: r.pace.largest(anySize, anyTime)}
	if otherwiseRight {
		r.report.Slow.RightUpTo = r.pace.largest(size-1, anyTime)
	}
}
