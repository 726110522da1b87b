package campaign

import (
	"context"
	"slices"

	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/shrink"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// shrinkSoundly returns a shrunk failure only if a new process, given the full time, fails on it too. It also
// returns the manner that proved sound.
func (q *inquiry) shrinkSoundly(ctx context.Context, confirmed *Failure, how manner) (*Failure, manner) {
	neverAgain := confirmed.Erratic != nil && confirmed.Erratic.Failed == 0
	if neverAgain || confirmed.Kind == Timeout && q.patience == 0 {
		return confirmed, how
	}
	if checked := q.check(ctx, q.shrink(ctx, confirmed, how), how); checked != nil {
		return checked, how
	}
	if how.warm && how.retries == 0 && confirmed.Kind != Timeout {
		return q.shrinkSoundly(ctx, confirmed, manner{}) // the solver's state misled the search
	}
	q.patience = 0 // if there was any, it was too little
	if checked := q.check(ctx, confirmed, how); checked != nil {
		return checked, how
	}
	if confirmed.Erratic == nil && ctx.Err() == nil {
		confirmed.Erratic = &Recurrence{Tries: 1}
	}
	return confirmed, how
}

// check returns the failure as a replay would show it, or nil if it does not come back.
func (q *inquiry) check(ctx context.Context, f *Failure, how manner) *Failure {
	allowance, asReplayed := forChecking, manner{}
	switch {
	case how.retries > 0 && how.warm:
		allowance, asReplayed = forRepeating, manner{warm: true}
	case how.retries > 0:
		allowance = forCounting
	}
	count, again := q.recur(ctx, f.requests(), allowance, asReplayed)
	if count.Tries == 0 && f.Kind != Timeout {
		return f // there is no time to check, but it did fail
	}
	if again != nil && (count.Failed < count.Tries || how.retries > 0) {
		again.Erratic = &count
	}
	return again
}

func (q *inquiry) shrink(ctx context.Context, f *Failure, how manner) *Failure {
	allowance := forShrinking
	if f.Kind == Timeout {
		allowance.fewest = 0
	}
	budget := q.allow(allowance)
	searching, stop := context.WithCancel(ctx)
	defer stop()
	best, outside := f, q.outside(tolerated(f.requests()))
	shrink.SequenceOf(searching, f.requests(), q.Supports, func(requests []problem.Problem) bool {
		if !budget.left(ctx) || q.lost {
			stop()
			return false
		}
		if slices.ContainsFunc(requests, outside) {
			return false
		}
		budget.take(ctx)
		smaller, _ := q.try(ctx, requests, how)
		if smaller == nil || q.isKnown(smaller) || f.Kind == Crash && smaller.symptom() != f.symptom() {
			return false
		}
		best = smaller
		return true
	})
	return best
}

// tolerated returns the ways in which a stand-in for some failing requests may be degenerate. Many solvers
// refuse degenerate cases, and that must not mask the fault in hand. But lists become empty, and a capacity
// comes to exceed the proposers, by mere shrinking.
func tolerated(requests []problem.Problem) gen.Degeneracy {
	ways := gen.EmptyLists | gen.HugeCapacity
	for _, c := range requests {
		ways |= c.Degeneracy()
	}
	return ways
}

// outside returns a test for whether a case is past the claims, or degenerate in any other than the given ways.
func (q *inquiry) outside(ways gen.Degeneracy) func(problem.Problem) bool {
	return func(c problem.Problem) bool { return !q.admits(c) || c.Degeneracy()&^ways != 0 }
}
