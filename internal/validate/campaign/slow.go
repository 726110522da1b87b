package campaign

import (
	"cmp"
	"context"
	"time"

	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// Slow is not wrong. A timeout on a large case is put aside, and the run starts over below that size, where
// it may still find a wrong answer. Looking into a timeout takes long, so that waits until the end.

// Slowness is the size at which a solver ran out of time, in agents on the larger side.
type Slowness struct {
	TimedOutAt int `json:"timed_out_at"` // the size of the failure that is reported
	// RightUpTo is the largest size below every timeout that was answered. It is 0 if any answer was wrong.
	RightUpTo int `json:"right_up_to,omitempty"`
	// LargestAnswered is past TimedOutAt if size alone is not the cause.
	LargestAnswered int `json:"largest_answered"`
}

// A slowdown is the timeouts of a run that may be for want of speed alone.
type slowdown struct {
	waiting  []timeout // each smaller than the last
	failure  *Failure  // the one to report
	smallest int       // size that has timed out; 0 if none has
	widened  bool      // the scope has grown again, which it may do once
}

// A timeout is a failure that waits to be looked into, with what its process had been asked.
type timeout struct {
	*Failure
	earlier []problem.Problem
}

// isSlowness reports whether a failure may be for want of speed alone.
func (r *run) isSlowness(f *Failure) bool {
	size := f.Size()
	if f.Kind != Timeout || r.scope == nil || size <= tinySize || r.report.Passed == 0 {
		return false
	}
	if f.Degeneracy()&gen.HugeCapacity != 0 || f.Degeneracy() != 0 && r.patience(f) > 0 {
		return false // ordinary cases of this size have been answered
	}
	return size > smallSize || size >= r.pace.largest(anySize, anyTime)
}

// stayBelow narrows the sizes, and reports whether the run can go on. Each timeout is a long wait, and so
// is each case that nearly times out. So it goes down to a size that was answered with time to spare, but by
// no more than half. If that was not enough before, it goes down by a quarter at least.
func (r *run) stayBelow(f *Failure, earlier []problem.Problem) bool {
	size := f.Size()
	limit := size - 1
	if r.slow.smallest > 0 {
		limit = size * 3 / 4
	}
	r.slow.waiting, r.slow.smallest = append(r.slow.waiting, timeout{f, earlier}), size
	r.scope.MaxSize = max(size/2, r.pace.largest(limit, r.Timeout/4), min(r.MinSize, size-1))
	return !r.lost
}

// keepTimeToSpare follows a right answer. If a solver that has timed out comes near to doing so again, the next run
// in this scope might not pass.
func (r *run) keepTimeToSpare(size int, took time.Duration) {
	if r.slow.smallest > 0 && took > r.Timeout/2 && size > max(tinySize, r.MinSize) {
		r.scope.MaxSize = max(size-1-size/8, r.MinSize)
	}
}

// settleSlowness makes a failure of the timeouts that were put aside. What it learns may change the scope.
func (r *run) settleSlowness(ctx context.Context) {
	waiting := r.slow.waiting
	if r.slow.waiting = nil; len(waiting) == 0 {
		return
	}
	chosen := waiting[len(waiting)-1]
	// A solver that slows by degrees may only just miss the limit, and then meet it in a replay.
	byDegrees := r.patience(chosen.Failure) == 0
	if byDegrees {
		chosen = waiting[0]
	}
	f := chosen.Failure
	if r.KeepGoing || !r.hasFault() {
		f = r.investigate(ctx, f, chosen.earlier)
	}
	r.slow.smallest = min(r.slow.smallest, f.Size())
	switch {
	case !byDegrees && f.Erratic != nil:
		f.Limit.Stall = true
		r.failures, r.slow.smallest = append(r.failures, f), 0
		r.widenOnce(r.MaxSize)
	case !byDegrees && f.Earlier != nil || f.Size() <= tinySize:
		r.failures = append(r.failures, f) // it was not the size after all
	default:
		f.Limit.Size = true
		r.slow.failure = f
		r.scope.MaxSize = min(r.scope.MaxSize, f.Size()-1)
		// A solver that has been quick wherever it answered falls off a cliff, and the sizes before deserve testing.
		if r.pace.longest(anySize) <= r.Timeout/8 {
			r.widenOnce(r.slow.smallest - 1)
		}
	}
}

func (r *run) widenOnce(size int) {
	if !r.slow.widened {
		r.scope.MaxSize, r.slow.widened = size, true
	}
}

// slowness takes the gravest failure of the run.
func (r *run) slowness(gravest *Failure) *Slowness {
	f := r.slow.failure
	if f == nil {
		return nil
	}
	s := &Slowness{TimedOutAt: f.Size(), LargestAnswered: r.pace.largest(anySize, anyTime)}
	f.Limit.Above = r.pace.largest(cmp.Or(r.slow.smallest, f.Size())-1, anyTime)
	if gravest == f {
		s.RightUpTo = f.Limit.Above
	}
	return s
}
