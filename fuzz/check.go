// Package fuzz tests a stable matching solver against the oracle.
//
// [Check] runs known and generated cases and returns the first failure, shrunk. [Fuzz]
// does the same under "go test -fuzz". Programs in other languages get the same
// treatment from the command "stablefp validate". [CheckTied] and [CheckRoommates] are
// for solvers of markets with ties, and of one-sided markets.
//
// The package's own fuzz targets, FuzzSolve among them, test package fast.
package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/wire"
	"github.com/stablefp/stablefp/oracle"
)

// A Solver answers the task in [Options]. It owns its argument, in which Capacities may
// be empty: use [stablefp.Instance.Capacity]. An error or a panic counts as a crash,
// except that a [*protocol.Unsupported] declines the case.
type Solver func(stablefp.Case) (stablefp.Answer, error)

// Options say what a solver claims, and how hard to try. The zero value tests for the
// proposers' best matching in the classic problem.
type Options struct {
	Task     stablefp.Task // default [stablefp.TaskSolve]
	Supports gen.Features  // no case uses any other feature
	Seed     uint64
	Cases    int            // default 2000
	MinSize  int            // agents a side; 1 leaves out empty sides
	MaxSize  int            // agents a side; default 300, at most 2000
	Timeout  time.Duration  // for one case; default 10 s
	Skip     gen.Degeneracy // no case is degenerate in these ways
}

// A Kind is a way for a solver to fail.
type Kind string

// The kinds, spelled as in the report of the validate command.
const (
	Wrong     Kind = "wrong"
	Crash     Kind = "crash" // an error or a panic
	Timeout   Kind = "timeout"
	Malformed Kind = "malformed" // not the shape of answer that the task asks for
)

// A Failure is a case that a solver gets wrong, shrunk. Its message is a full report.
type Failure struct {
	Kind   Kind
	Reason string
	Case   stablefp.Case
	Got    stablefp.Answer // the zero value if the solver gave none
	Want   stablefp.Answer
	Proved bool // package oracle/proved could judge the fault, and confirms it

	// Earlier is what the solver must be given first, if it keeps state and the case alone passes.
	Earlier []stablefp.Case
	Flaky   bool     // it does not fail every time
	Needs   []string // what the failing variations of the case share, such as "an unmatched proposer"

	report string
	cause  *oracle.Rejection
}

func (f *Failure) Error() string { return cmp.Or(f.report, f.Reason) }

// Unwrap returns the oracle's [*oracle.Rejection], if there was an answer to reject.
func (f *Failure) Unwrap() error {
	if f.cause == nil {
		return nil
	}
	return f.cause
}

// Check runs a solver on the corpus and then on generated cases, small before large. It
// returns nil if every answer was right, a [*Failure] if not, and any other error if it
// has no verdict. In one release, the same options always give the same cases.
func Check(solve Solver, opts Options) error { return CheckContext(context.Background(), solve, opts) }

// CheckContext is [Check] until the context ends. It then returns the failure that it has found, as far as
// that is shrunk, or else the context's error. A call of the solver that is under way is left running.
func CheckContext(ctx context.Context, solve Solver, opts Options) error {
	_, err := runCheck(ctx, solve, opts)
	return err
}

// runCheck is [CheckContext] for cases of any form. It also returns the failure as the runner found it, or nil.
func runCheck[C problem.Form](
	ctx context.Context, solve func(C) (stablefp.Answer, error), opts Options,
) (*campaign.Failure, error) {
	solver, plan, err := planFor(solve, opts)
	if err != nil {
		return nil, err
	}
	report, err := campaign.Run(ctx, solver, plan)
	replay := fmt.Sprintf("fuzz.Check with the same options (Seed: %d)", opts.Seed)
	return report.Failure, outcome(ctx, report, err, replay)
}

// ErrDeclined is what [Check] returns if the solver declined most cases, which is no pass.
var ErrDeclined = campaign.ErrDeclined

func planFor[C problem.Form](
	solve func(C) (stablefp.Answer, error), o Options,
) (campaign.SolverOf[C], campaign.Options, error) {
	if solve == nil || o.Timeout < 0 {
		return nil, campaign.Options{}, errors.New("fuzz: the solver is nil, or the timeout is negative")
	}
	plan, err := campaign.Options{
		Task: o.Task, Supports: o.Supports, Skip: o.Skip, Seed: o.Seed,
		Cases: o.Cases, MinSize: o.MinSize, MaxSize: o.MaxSize, Timeout: o.Timeout,
	}.Resolved()
	return campaign.InProcess(solve, plan.Timeout), plan, err
}

func outcome(ctx context.Context, report campaign.Report, err error, replay string) error {
	found := report.Failure
	if found == nil && report.Interrupted {
		return ctx.Err()
	}
	if found == nil {
		return err
	}
	f := &Failure{
		Kind: Kind(found.Kind), Reason: found.Reason, Case: found.Case, Want: found.Want, Proved: found.Proof != "",
		Earlier: problem.AllAs[stablefp.Case](found.Earlier), Flaky: found.Erratic != nil, Needs: found.Needs.Phrases(),
		report: found.Describe(0), cause: found.Rejection,
	}
	if words := campaign.Glossary(f.report); words != "" {
		f.report += "\n" + words
	}
	if report.Cases > 1 {
		f.report = report.Summary().String() + "\n" + f.report
	}
	if found.Got != nil {
		f.Got = *found.Got
		f.report += "\nDifference (-want +got):\n" + difference(found.Want, f.Got)
	}
	const mostShown = 3
	for _, c := range found.Earlier[max(0, len(found.Earlier)-mostShown):] {
		f.report += fmt.Sprint("\nAn earlier request: ", wire.Ask(found.Task, c))
	}
	f.report += fmt.Sprintf("\nAs a request: %s\nTo replay: %s", wire.Ask(found.Task, found.Problem), replay)
	if within := report.Within; within != nil {
		f.report += fmt.Sprintf("\nTo test the rest, set MaxSize to %d and Skip to %v.", within.MaxSize, within.Skip)
	}
	return f
}

func difference(want, got stablefp.Answer) string {
	if got.Rotations == nil {
		want.Rotations = nil
	}
	if got.Precedes == nil {
		want.Precedes = nil
	}
	return gocmp.Diff(want, got, cmpopts.EquateEmpty(), gocmp.Transformer("String", (*big.Int).String))
}
