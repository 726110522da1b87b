package campaign

import (
	"context"
	"errors"
	"slices"
)

// A Report is the outcome of a run. It is a pass only if it has no failure, was not interrupted, and came
// with no error.
type Report struct {
	Coverage // of the cases that were judged
	Passed   int
	Ordinary int            // those of the passed cases that are not degenerate
	Ordered  int            // right posets that came with their order
	Declined map[string]int // cases, by the solver's reason

	// Failures has one for each cause, the gravest first. Without [Options.KeepGoing], all after that are limits.
	Failures []*Failure
	Failure  *Failure  // the first of them, or nil
	Slow     *Slowness // nil unless the run had to stay below some size

	// Within is what is left to test of a solver that has limits and no other failure, and is otherwise nil.
	Within *Scope
	swept  bool // the last sweep went to its end

	// Interrupted says that the context ended first.
	Interrupted bool
}

// Skipped returns the number of cases that the solver declined.
func (r Report) Skipped() (cases int) {
	for _, n := range r.Declined {
		cases += n
	}
	return cases
}

// PassesWithin reports whether the solver has passed every case of a run in the scope [Report.Within].
func (r Report) PassesWithin() bool {
	return r.Within != nil && r.swept && !r.Stalled() && r.Skipped() <= r.Passed
}

// Stalled reports whether there was a timeout that came and went, which no scope rules out.
func (r Report) Stalled() bool {
	return slices.ContainsFunc(r.Failures, func(f *Failure) bool { return f.Limit.Stall })
}

// Reasons why a run with no failure is still no pass.
var (
	ErrNoCases  = errors.New("no case was run, so nothing was checked")
	ErrDeclined = errors.New("most cases were declined, so this is not a pass")
)

// decline counts a declined case. A solver may put the particulars of each in its reason, so only the
// first few reasons are kept apart.
func (r *Report) decline(reason string) {
	const kept, longest = 5, 200
	if r.Declined == nil {
		r.Declined = map[string]int{}
	}
	reason = string([]rune(reason)[:min(longest, len([]rune(reason)))])
	if r.Declined[reason] == 0 && len(r.Declined) >= kept {
		reason = "other reasons"
	}
	r.Declined[reason]++
}

// conclude lets a failure stand whatever went wrong after it.
func (r *run) conclude(ctx context.Context, err error) (Report, error) {
	report := r.report
	report.Interrupted = ctx.Err() != nil
	report.Failures = slices.Clone(r.failures)
	if r.slow.failure != nil {
		report.Failures = append(report.Failures, r.slow.failure)
	}
	for _, f := range report.Failures {
		if disputed := f.prove(); disputed != nil {
			return Report{}, disputed
		}
	}
	slices.SortStableFunc(report.Failures, func(a, b *Failure) int { return a.mildness() - b.mildness() })
	switch {
	case len(report.Failures) > 0:
		report.Failure = report.Failures[0]
		if report.Failure.IsLimit() && r.scope.MaxSize >= max(r.MinSize, 1) {
			report.Within = r.scope
		}
		report.Slow = r.slowness(report.Failure)
		return report, nil
	case report.Interrupted:
		return report, nil
	case err != nil:
		return report, err
	case report.Skipped() > report.Cases:
		return report, ErrDeclined
	case report.Cases == 0:
		return report, ErrNoCases
	}
	return report, nil
}

// mildness puts limits after other failures, and timeouts last among each.
func (f *Failure) mildness() (rank int) {
	if f.IsLimit() {
		rank += 2
	}
	if f.Kind == Timeout {
		rank++
	}
	return rank
}
