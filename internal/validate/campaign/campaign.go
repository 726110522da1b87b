// Package campaign is the differential runner. It puts a stream of cases to a solver and has the
// oracle judge every answer. A failure is confirmed, shrunk and explained.
package campaign

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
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

// Run tests a solver until it fails or the cases run out.
//
// A solver may be right, and yet too slow for large cases or not meant for degenerate ones. Such a limit narrows the
// scope, and the run starts over as if it had been given that scope, without asking anything twice. So the last sweep
// is the very run that the report recommends.
func Run[C problem.Form](ctx context.Context, solve SolverOf[C], opts Options) (Report, error) {
	opts, err := resolvedFor[C](opts)
	if err != nil {
		return Report{}, err
	}
	r := newRun(opts, solve)
	r.scope, r.start = &Scope{MaxSize: opts.MaxSize, Skip: opts.Skip}, time.Now()
	for {
		before := *r.scope
		more, err := r.sweep(ctx)
		if more && *r.scope != before {
			continue
		}
		r.settleSlowness(ctx)
		r.report.swept = more && *r.scope == before
		if !more || r.report.swept || r.lost || r.hasFault() && !r.KeepGoing {
			return r.conclude(ctx, err)
		}
	}
}

// One is [Run] on a single case. If the oracle cannot judge it, the error is
// [oracle.ErrBudget].
func One[C problem.Form](ctx context.Context, solve SolverOf[C], opts Options, c C) (Report, error) {
	opts, err := resolvedFor[C](opts)
	if err != nil {
		return Report{}, err
	}
	r := newRun(opts, solve)
	_, err = r.step(ctx, prepare(opts.Task, problem.Of(c), "", givenCase))
	return r.conclude(ctx, err)
}

const givenCase = "the given case"

// A run is a trial on a stream of cases.
type run struct {
	*trial
	report   Report
	failures []*Failure
	timeouts int

	scope *Scope // nil if the cases were given
	slow  slowdown
	start time.Time
	asked map[uint64]bool // by fingerprint
}

// A Scope is the part of the claims that a solver's limits can narrow.
type Scope struct {
	MaxSize int
	Skip    gen.Degeneracy
}

func newRun[C problem.Form](opts Options, solve SolverOf[C]) *run {
	t := &trial{Options: opts, solve: solve.anyModel, pace: pace{slowest: map[int]time.Duration{}}}
	return &run{trial: t, asked: map[uint64]bool{}}
}

// sweep goes through the cases of the present scope, until they run out or the sizes change. It reports whether
// the run may go on.
func (r *run) sweep(ctx context.Context) (more bool, err error) {
	opts := r.Options
	opts.MaxSize, opts.Skip = r.scope.MaxSize, r.scope.Skip
	if opts.MaxSize < opts.MinSize {
		return false, nil
	}
	for next := range prefetched(schedule(opts)) {
		if r.isWorthAsking(next.Problem) {
			if more, err := r.step(ctx, next); !more {
				return false, err
			}
		}
		if ctx.Err() != nil || r.Duration > 0 && time.Since(r.start) >= r.Duration {
			return false, nil
		}
		if r.scope.MaxSize != opts.MaxSize {
			break
		}
	}
	return true, nil
}

func (r *run) isWorthAsking(c problem.Problem) bool {
	key := problem.Fingerprint(c)
	if r.asked[key] || r.wouldHang(c) || c.Degeneracy()&r.scope.Skip != 0 {
		return false
	}
	if len(r.asked) < maxRemember {
		r.asked[key] = true
	}
	return true
}

// step puts one case to the solver, and reports whether the run goes on.
func (r *run) step(ctx context.Context, next prepared) (more bool, err error) {
	if next.err != nil {
		return false, next.err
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
	known := r.examine(ctx, failure, earlier)
	isLimit := r.scope != nil && r.leaveOut(failure, known)
	return (isLimit || r.KeepGoing) && r.worthGoingOn() && ctx.Err() == nil, nil
}

func (r *run) pass(c problem.Problem) {
	r.report.Passed++
	if c.Degeneracy() == 0 {
		r.report.Ordinary++
	}
	if r.Task == stablefp.TaskPoset && r.latest.ordered {
		r.report.Ordered++
	}
	r.keepTimeToSpare(c.Size(), r.pace.note(c.Size(), r.latest.took, r.latest.started))
	if r.Progress != nil {
		r.Progress(r.report.Coverage)
	}
}

// hasFault reports whether there has been a failure that is more than a limit.
func (r *run) hasFault() bool {
	return slices.ContainsFunc(r.failures, func(f *Failure) bool { return !f.IsLimit() })
}

// leaveOut reports whether a failure shows no more than a limit of the solver. If that is a kind of degenerate
// case, it leaves the kind out from now on.
func (r *run) leaveOut(found *Failure, k *cause) bool {
	if k.shrunk.Kind == Timeout && k.shrunk.Erratic != nil {
		k.reported.Limit.Stall = true
		return true
	}
	kinds := found.Degeneracy() & k.shrunk.Degeneracy()
	if kinds == 0 || k.shrunk.Needs.failsOnOrdinary || k.reported != k.shrunk && !k.reported.IsLimit() {
		return false
	}
	// The earlier kinds have been tried without this one.
	kind := spoilers[lateness(kinds)].kind
	k.reported.Limit.Degenerate |= kind
	r.scope.Skip |= kind
	return true
}
