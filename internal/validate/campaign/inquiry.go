package campaign

import (
	"context"
	"errors"
	"time"

	"github.com/stablefp/stablefp/internal/validate/problem"
)

// An inquiry looks into one failure. What it reports must fail again when it is replayed, so it first
// finds what a new process needs in order to fail, and checks the shrunk result in new processes too.
type inquiry struct {
	*trial
	found    *Failure
	patience time.Duration // a shorter wait than the timeout, which will do until the last check; or 0
}

// A manner is a way to try a case. The zero value is the strictest, and is how a replay does it.
type manner struct {
	warm      bool // keep the process, which is far quicker
	impatient bool
	retries   int // for a failure that comes and goes
}

func (r *run) newInquiry(found *Failure) *inquiry {
	return &inquiry{trial: r.trial, found: found, patience: r.patience(found)}
}

// investigate confirms a failure, shrinks it and explains it. Earlier is what its process had been asked.
// Whatever goes wrong on the way, it returns the best that it has.
func (r *run) investigate(ctx context.Context, found *Failure, earlier []problem.Problem) *Failure {
	if r.lost || r.SkipShrinking {
		return found
	}
	if r.Investigating != nil {
		r.Investigating(found.Kind)
	}
	if r.InquiryTime > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.InquiryTime)
		defer cancel()
	}
	defer r.restart()
	q := r.newInquiry(found)
	confirmed, how := q.confirm(ctx, earlier)
	best, how := q.shrinkSoundly(ctx, confirmed, how)
	best.Origin, best.OriginSize = found.Origin, found.OriginSize
	if best.Earlier != nil || best.Erratic != nil {
		return best
	}
	stalled := best
	best = q.lookAmongSmall(ctx, stalled, how)
	if !r.SkipDiagnosis {
		best.Hint = r.findHint(ctx, found)
		best.Needs = q.findNeeds(ctx, best, stalled, how)
	}
	return best
}

// An outcome is what came of trying a case.
type outcome int

const (
	unclear outcome = iota // it was declined, or could not be tried
	late                   // it timed out, which says nothing about a failure of another kind
	passed
	failed      // as the found one did
	failedOther // in another way
)

// try puts some requests to the solver. It returns a failure of the last with the outcomes failed and failedOther.
// If a new process is late, it may only have been slow to start, so another gets the chance.
func (q *inquiry) try(ctx context.Context, requests []problem.Problem, how manner) (*Failure, outcome) {
	last := requests[len(requests)-1]
	o, err := newJudge(q.Task, last)
	if err != nil {
		return nil, unclear //nolint:nilerr // a Failure is the solver's, and this error is not
	}
	for spareStarts := 1; ; {
		f, result := q.tryOnce(ctx, requests, o, how)
		switch {
		case result == passed && how.retries > 0:
			how.retries--
		case result == late && spareStarts > 0 && q.latest.started:
			spareStarts--
		default:
			return f, result
		}
	}
}

func (q *inquiry) tryOnce(ctx context.Context, requests []problem.Problem, o judge, how manner) (*Failure, outcome) {
	earlier, last := requests[:len(requests)-1], requests[len(requests)-1]
	if !how.warm {
		q.restart()
	}
	for _, c := range earlier {
		if _, err := q.ask(ctx, c); err != nil && !isDeclined(err) {
			if m, ok := errors.AsType[*Misbehaviour](err); ok && m.Kind == Timeout && q.found.Kind != Timeout {
				return nil, late
			}
			return nil, unclear
		}
	}
	f, err := q.attemptWithin(ctx, last, o, how)
	switch {
	case err != nil:
		return nil, unclear //nolint:nilerr // a Failure is the solver's, and this error is not
	case f == nil:
		return nil, passed
	case f.Kind != q.found.Kind && f.Kind == Timeout:
		return nil, late
	case f.Kind != q.found.Kind:
		return f, failedOther
	}
	if len(earlier) > 0 {
		f.Earlier = earlier
	}
	return f, failed
}

// attemptWithin is attempt, except that in an impatient manner a late answer counts as a timeout.
func (q *inquiry) attemptWithin(ctx context.Context, c problem.Problem, o judge, how manner) (*Failure, error) {
	if !how.impatient || q.patience == 0 {
		return q.attempt(ctx, c, o)
	}
	short, cancel := context.WithTimeout(ctx, q.patience)
	defer cancel()
	f, err := q.attempt(short, c, o)
	if err != nil && ctx.Err() == nil && q.latest.took >= q.patience*9/10 {
		hung := Misbehaviour{Kind: Timeout, Reason: q.found.Reason}
		return &Failure{Misbehaviour: hung, Task: q.Task, Problem: c}, nil
	}
	return f, err
}

// recur tries the same requests for as long as the allowance lasts, starting with a new process.
func (q *inquiry) recur(
	ctx context.Context, requests []problem.Problem, a allowance, how manner,
) (Recurrence, *Failure) {
	const plenty = 10
	if q.found.Kind == Timeout && (!how.impatient || q.patience == 0) {
		a.fewest, a.usual = 1, min(a.usual, 2*time.Second) // each try that fails is a long wait
	}
	q.restart()
	count := Recurrence{OneProcess: how.warm}
	var latest *Failure
	for budget := q.allow(a); count.Failed < plenty && !q.lost && budget.take(ctx); {
		f, result := q.try(ctx, requests, how)
		if ctx.Err() != nil || result == late {
			continue
		}
		count.Tries++
		if result == failed {
			count.Failed++
			latest = f
		}
	}
	return count, latest
}

// steady reports whether the requests failed every time that a new process answered them, in a few tries.
func (q *inquiry) steady(ctx context.Context, requests []problem.Problem) bool {
	how := manner{impatient: q.found.Kind == Timeout}
	if _, result := q.try(ctx, requests, how); result != failed && result != late {
		return false
	}
	if q.found.Kind == Timeout {
		return true
	}
	twice := forChecking
	twice.most = 2
	count, _ := q.recur(ctx, requests, twice, how)
	return count.Failed == count.Tries
}

func (q *inquiry) failsAlone(ctx context.Context) bool { return q.steady(ctx, q.found.requests()) }

// confirm finds what it takes to make a new process fail, and the quickest manner in which to shrink that.
func (q *inquiry) confirm(ctx context.Context, earlier []problem.Problem) (*Failure, manner) {
	f := *q.found
	if q.failsAlone(ctx) {
		if f.Kind == Timeout {
			return &f, manner{warm: true, impatient: true}
		}
		_, again := q.try(ctx, f.requests(), manner{warm: true})
		return &f, manner{warm: again == failed || again == late, impatient: true}
	}
	// Most state is about the last few requests, and a long replay is slow to shrink.
	for length := 1; len(earlier) > 0 && ctx.Err() == nil; length *= 8 {
		f.Earlier = earlier[max(0, len(earlier)-length):]
		if q.steady(ctx, f.requests()) {
			return &f, manner{impatient: true}
		}
		if length >= len(earlier) {
			break
		}
	}
	f.Earlier = nil
	count := q.countRecurrence(ctx)
	if count.Failed < count.Tries {
		f.Erratic = &count
	}
	how := manner{warm: count.OneProcess, impatient: true, retries: 2 * count.Tries / max(count.Failed, 1)}
	if !how.warm {
		const mostRestarts = 15
		how.retries = min(how.retries, mostRestarts)
	}
	return &f, how
}

// countRecurrence finds how often a failure comes back. New processes come first, since chance may be settled at
// start-up, as by a hash seed. But one process gives many more tries in the same time, which a rare failure needs.
func (q *inquiry) countRecurrence(ctx context.Context) Recurrence {
	const telling = 3 // failures
	count, _ := q.recur(ctx, q.found.requests(), forCounting, manner{})
	if count.Failed >= telling || q.Stateless {
		return count
	}
	repeated, _ := q.recur(ctx, q.found.requests(), forRepeating, manner{warm: true})
	if repeated.Failed > count.Failed {
		return repeated
	}
	return count
}
