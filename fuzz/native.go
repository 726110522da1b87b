package fuzz

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"testing"
	"time"

	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/oracle"
)

// Go kills a fuzzing worker that spends 10 s on one input, and all that it would have said is lost.
const (
	fuzzTimeout = 6 * time.Second         // for one call; a worker adds a third
	inputTime   = 8500 * time.Millisecond // for the call and all that follows a failure
	inquiryTime = 6 * time.Second
)

// Fuzz makes f a native fuzz target for a solver, seeded with the corpus and with generated cases.
// Inputs become cases by [Options.Decode], which fits them to MinSize and MaxSize.
// An input that the oracle cannot judge, or that the solver declines, is skipped. Of the options,
// Cases has no effect, and Timeout is at most 6 s, so that Go does not kill the process first.
//
// A failure is shrunk here as a case, so Go's own minimising of its bytes is cut short.
func Fuzz(f *testing.F, solve Solver, opts Options) {
	f.Helper()
	target, err := newTarget(solve, opts)
	if err != nil {
		f.Fatal(err)
	}
	if !target.worker { // a worker is sent its inputs
		for _, data := range opts.Seeds() {
			f.Add(data)
		}
	}
	f.Fuzz(target.test)
	target.checkDeclines(f)
}

// A target is the state of one fuzz target in one process, where Go runs the inputs in turn.
type target struct {
	opts   Options
	solver campaign.Solver
	plan   campaign.Options
	worker bool // this process is fuzzing, not running saved inputs

	judged, declined int
	failure          *Failure // the first
	failedOn         string
}

func newTarget(solve Solver, opts Options) (*target, error) {
	worker := flag.Lookup("test.fuzzworker")
	g := &target{opts: opts, worker: worker != nil && worker.Value.String() == "true"}
	opts.Timeout = min(cmp.Or(opts.Timeout, fuzzTimeout), fuzzTimeout)
	if g.worker {
		opts.Timeout += opts.Timeout / 3 // so that what timed out here does so again by a clear margin
	}
	var err error
	g.solver, g.plan, err = planFor(solve, opts)
	g.plan.InquiryTime = inquiryTime
	return g, err
}

func (g *target) test(t *testing.T, data []byte) {
	g.settleFromMemory(t, data)
	c := g.opts.Decode(data)
	if gen.DegeneracyOf(c)&g.opts.Skip != 0 {
		t.Skip("degenerate in a way that the options skip")
	}
	ctx, cancel := context.WithTimeout(t.Context(), inputTime)
	defer cancel()
	report, err := campaign.One(ctx, g.solver, g.plan, c)
	switch {
	case errors.Is(err, oracle.ErrBudget):
		t.Skip(err)
	case errors.Is(err, campaign.ErrDeclined):
		g.declined++
		t.Skip("declined")
	case report.Failure == nil && report.Interrupted:
		t.Fatalf("the solver and the oracle together took over %v on this input", inputTime)
	}
	g.judged++
	err = outcome(ctx, report, err, "go test -run "+t.Name())
	if failure, failed := errors.AsType[*Failure](err); failed && g.failure == nil {
		g.failure, g.failedOn = failure, string(data)
		g.plan.SkipShrinking = true // one full report is enough, and a hundred seeds may fail
	}
	if err != nil {
		t.Fatal(err)
	}
}

// settleFromMemory ends the test of any input that must not reach the solver after a failure.
//
// A worker is then asked for smaller inputs that fail too. By failing on no other, it makes Go save the
// very input that was reported. And a solver that has hung is still running, so what it did next would
// say nothing about the input.
func (g *target) settleFromMemory(t *testing.T, data []byte) {
	switch {
	case g.failure == nil:
	case g.worker && string(data) == g.failedOn:
		t.Fatal(g.failure)
	case g.worker || g.failure.Kind == Timeout:
		t.Skip("another input has failed")
	}
}

// checkDeclines fails a run of the seeds in which most were declined.
func (g *target) checkDeclines(f *testing.F) {
	const fewest = 10 // fewer are single inputs, chosen with -run
	if !g.worker && g.declined > g.judged && g.declined >= fewest {
		f.Error(campaign.ErrDeclined)
	}
}
