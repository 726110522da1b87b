package campaign

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/oracle"
)

// A Kind is a way for a solver to fail.
type Kind string

// The kinds, spelled as in the report.
const (
	Wrong     Kind = "wrong"
	Crash     Kind = "crash"
	Timeout   Kind = "timeout"
	Malformed Kind = "malformed"
)

// A Misbehaviour is a solver's failure to give an answer at all.
type Misbehaviour struct {
	Kind   Kind
	Reason string
	Output string // what it sent instead
	Stderr string // the end of its standard error, or its stack
	// Final says that the solver cannot be asked again, so there is no shrinking.
	Final bool
}

func (m *Misbehaviour) Error() string { return m.Reason }

// A Failure is a case that a solver gets wrong.
type Failure struct {
	Misbehaviour
	problem.Problem
	Task      stablefp.Task
	Got       *stablefp.Answer // nil if there was none
	Want      stablefp.Answer
	Rejection *oracle.Rejection // nil if there was no answer
	Proof     string            // what the proved code confirms of the rejection, if it can judge that

	// Earlier is what the solver must be asked first, if the case alone does not make it fail.
	Earlier []problem.Problem
	// Erratic is nil unless the failure comes and goes.
	Erratic *Recurrence

	Origin     string // where the case came from, before shrinking
	OriginSize [2]int
	Hint       string // the usual mistake that it looks like, if any
	Needs      Needs
	Alike      int // later failures of the run that were put down to the same cause
	Limit      Limit

	took time.Duration
}

// A Limit says why a failure casts no doubt on the solver's answers to ordinary cases. For most, nothing does.
type Limit struct {
	Degenerate gen.Degeneracy // it takes such a case
	Stall      bool           // it is a timeout that comes and goes, as on a busy machine
	Size       bool           // it is a timeout that takes a large case
	Above      int            // with Size: the largest that was answered, below every timeout
}

// IsLimit reports whether the failure has a [Limit].
func (f *Failure) IsLimit() bool { return f.Limit != Limit{} }

// A Recurrence says how often a failure came back when its case was tried again.
type Recurrence struct {
	Failed int `json:"failed"`
	Tries  int `json:"tries"`
	// OneProcess says that the tries went to one process, and not each to a new one.
	OneProcess bool `json:"one_process,omitempty"`
}

// requests returns all that it takes to make the solver fail.
func (f *Failure) requests() []problem.Problem { return append(slices.Clone(f.Earlier), f.Problem) }

// attempt returns a nil failure if the solver's answer is right. If the solver declines the case, the error
// is a [*wire.Declined].
func (t *trial) attempt(ctx context.Context, c problem.Problem, o judge) (*Failure, error) {
	got, err := t.ask(ctx, c)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	f := &Failure{Task: t.Task, Problem: c, OriginSize: [2]int{len(c.Proposers), len(c.Receivers)}, took: t.latest.took}
	if err == nil {
		f.Got = &got
		err = o.Judge(t.Task, c.Constraints, got)
	}
	var misbehaviour *Misbehaviour
	switch {
	case errors.As(err, &misbehaviour):
		f.Misbehaviour = *misbehaviour
	case errors.As(err, &f.Rejection):
		f.Kind, f.Reason = Wrong, f.Rejection.Describe(t.FirstID)
		if f.Rejection.Fault == oracle.Malformed {
			f.Kind = Malformed
		}
		if t.Stderr != nil {
			f.Stderr = t.Stderr()
		}
	default:
		return nil, err
	}
	f.Want, err = o.Answer(t.Task, c.Constraints)
	return f, err
}

// These are compiled on first use, since every start of the command would pay for them.
var (
	// What runtimes say when a program dies.
	lastWords = lazyPattern(`(?im)^.*(error|exception|panic|assert|fatal|abort).*$`)
	// What differs from case to case in such a message.
	particulars = lazyPattern(`[^\pL]+`)
)

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// symptom is what shows of a failure, less all that is particular to its case.
func (f *Failure) symptom() string {
	switch {
	case f.Rejection != nil:
		return string(f.Rejection.Fault)
	case f.Kind == Timeout:
		return string(Timeout)
	}
	text := f.Reason
	if lines := lastWords().FindAllString(f.Stderr, -1); f.Kind == Crash && len(lines) > 0 {
		text += " " + lines[len(lines)-1]
	}
	return string(f.Kind) + " " + strings.TrimSpace(particulars().ReplaceAllString(text, " "))
}
