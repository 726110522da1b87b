// Package campaign is the differential runner. It puts a stream of cases to a solver and has the
// oracle judge every answer. A failure is confirmed, shrunk and explained.
package campaign

import (
	"context"
	"errors"
	"iter"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

// A SolverOf is what is under test. A [*Misbehaviour] is a verdict on it, and a [*wire.Declined] passes
// over the case. Any other error stops the run.
type SolverOf[C problem.Form] func(ctx context.Context, task stablefp.Task, c C) (stablefp.Answer, error)

// A Solver is one of strict two-sided markets.
type Solver = SolverOf[stablefp.Case]

// anyModel lets the runner treat all solvers alike.
func (solve SolverOf[C]) anyModel(ctx context.Context, task stablefp.Task, c problem.Problem) (stablefp.Answer, error) {
	return solve(ctx, task, problem.As[C](c))
}

// A Report is the outcome of a run. It is a pass only if it has no failure, was not interrupted, and came
// with no error.
type Report struct {
	Coverage // of the cases that were judged
	Passed   int
	Ordered  int            // right posets that came with their order
	Declined map[string]int // cases, by the solver's reason

	Failure *Failure   // nil if none was found
	Others  []*Failure // with [Options.KeepGoing], one for each further cause
	Slow    *Slowness  // nil unless the run had to stay below some size

	// Interrupted says that the context ended first.
	Interrupted bool
}

// Failures returns one failure for each cause, with timeouts last.
func (r Report) Failures() []*Failure {
	if r.Failure == nil {
		return nil
	}
	return append([]*Failure{r.Failure}, r.Others...)
}

// Skipped returns the number of cases that the solver declined.
func (r Report) Skipped() (cases int) {
	for _, n := range r.Declined {
		cases += n
	}
	return cases
}

// Reasons why a run with no failure is still no pass.
var (
	ErrNoCases  = errors.New("no case was run, so nothing was checked")
	ErrDeclined = errors.New("most cases were declined, so this is not a pass")
)

// Run tests a solver until it fails or the cases run out.
func Run[C problem.Form](ctx context.Context, solve SolverOf[C], opts Options) (Report, error) {
	opts, err := resolvedFor[C](opts)
	if err != nil {
		return Report{}, err
	}
	opts.ceiling = new(atomic.Int64)
	opts.ceiling.Store(math.MaxInt32)
	return newRun(opts, solve).judge(ctx, prefetched(schedule(opts)))
}

// One is [Run] on a single case. If the oracle cannot judge it, the error is
// [oracle.ErrBudget].
func One[C problem.Form](ctx context.Context, solve SolverOf[C], opts Options, c C) (Report, error) {
	opts, err := resolvedFor[C](opts)
	if err != nil {
		return Report{}, err
	}
	given := prepare(opts.Task, problem.Of(c), "", "the given case")
	return newRun(opts, solve).judge(ctx, slices.Values([]prepared{given}))
}

// A run is a trial on a stream of cases.
type run struct {
	*trial
	report   Report
	failures []*Failure
	pace     pace
	timeouts int
}

func newRun[C problem.Form](opts Options, solve SolverOf[C]) *run {
	return &run{trial: &trial{Options: opts, solve: solve.anyModel}, pace: pace{slowest: map[int]time.Duration{}}}
}

func (r *run) judge(ctx context.Context, cases iter.Seq[prepared]) (Report, error) {
	var err error
	start := time.Now()
	for next := range cases {
		var more bool
		more, err = r.step(ctx, next)
		if !more || err != nil || r.Duration > 0 && time.Since(start) >= r.Duration {
			break
		}
	}
	r.settleSlowness(ctx)
	return r.conclude(ctx, err)
}

// step puts one case to the solver, and reports whether the run goes on.
func (r *run) step(ctx context.Context, next prepared) (more bool, err error) {
	if next.err != nil {
		return false, next.err
	}
	if r.aboveCeiling(next.Problem) || r.wouldHang(next.Problem) {
		return ctx.Err() == nil, nil
	}
	earlier := r.history.cases
	failure, err := r.attempt(ctx, next.Problem, next.oracle)
	if declined, ok := errors.AsType[*wire.Declined](err); ok {
		r.report.decline(declined.Reason)
		return true, nil
	}
	if err != nil {
		return false, err
	}
	r.report.add(next)
	if failure == nil {
		r.pass(next.Problem)
		return true, nil
	}
	failure.Origin = next.origin
	if r.isSlowness(failure) {
		return r.stayBelow(failure, earlier), nil
	}
	r.examine(ctx, failure, earlier)
	return r.KeepGoing && r.worthGoingOn() && ctx.Err() == nil, nil
}

func (r *run) pass(c problem.Problem) {
	r.report.Passed++
	if r.Task == stablefp.TaskPoset && r.latest.ordered {
		r.report.Ordered++
	}
	r.pace.note(c.Size(), r.latest.took, r.latest.started)
	r.climbBack(c.Size())
	if r.Progress != nil {
		r.Progress(r.report.Coverage)
	}
}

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
	var answered, timedOut []*Failure
	for _, f := range r.failures {
		if f.Kind == Timeout {
			timedOut = append(timedOut, f)
		} else {
			answered = append(answered, f)
		}
	}
	switch failures := slices.Concat(answered, timedOut); {
	case len(failures) > 0:
		report.Failure, report.Others = failures[0], failures[1:]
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
