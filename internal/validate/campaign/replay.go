package campaign

import (
	"context"
	"errors"

	"github.com/stablefp/stablefp/internal/validate/problem"
)

// ReplayTries is how often to replay a failure before calling it gone. One that came and went gets enough
// that it would all but surely show again.
func (r *Recurrence) ReplayTries() int {
	const margin, least, rarest = 12, 30, 5000
	switch {
	case r == nil:
		return 1
	case r.Failed <= 0:
		return least
	}
	return max(least, margin*min(r.Tries/r.Failed, rarest))
}

// Replay puts saved requests to a new process in order, and judges every answer. If the failure was erratic, it
// does so again until one fails. The last request is the one that matters: if the solver declines that, the
// error is [ErrDeclined].
func Replay[C problem.Form](
	ctx context.Context, solve SolverOf[C], opts Options, requests []problem.Problem, erratic *Recurrence,
) (Report, error) {
	opts, err := resolvedFor[C](opts)
	if err != nil {
		return Report{}, err
	}
	opts.SkipShrinking, opts.KeepGoing = true, false
	var cases []prepared
	for i, c := range requests {
		next := prepare(opts.Task, c, "", givenCase)
		if next.err != nil && i == len(requests)-1 {
			return Report{}, next.err
		}
		cases = append(cases, next)
	}
	var report Report
	for try := range erratic.ReplayTries() {
		r := newRun(opts, solve)
		if try == 0 || !erratic.OneProcess {
			r.restart()
		}
		report, err = r.replay(ctx, cases)
		if report.Failure != nil || report.Interrupted || err != nil {
			break
		}
	}
	if report.Failure != nil {
		report.Failure.Erratic = erratic
	}
	return report, err
}

func (r *run) replay(ctx context.Context, cases []prepared) (Report, error) {
	var asked []problem.Problem
	for i, next := range cases {
		skipped := r.report.Skipped()
		more, err := r.step(ctx, next)
		switch {
		case next.err != nil:
			_, _ = r.ask(ctx, next.Problem) // shrinking took it past the oracle's budget, and it only sets the state
		case !more || err != nil:
			report, err := r.conclude(ctx, err)
			if report.Failure != nil {
				report.Failure.Earlier = asked
			}
			return report, err
		case i == len(cases)-1 && r.report.Skipped() > skipped:
			return r.report, ErrDeclined
		}
		asked = append(asked, next.Problem)
	}
	report, err := r.conclude(ctx, nil)
	if errors.Is(err, ErrDeclined) {
		err = nil // only earlier ones were
	}
	return report, err
}
