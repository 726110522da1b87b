package campaign

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// Defaults and limits of [Options].
const (
	DefaultCases   = 2000
	DefaultMaxSize = 300
	DefaultTimeout = 10 * time.Second
	LargestSize    = 2000
)

// Options describe a run. Zero values stand for the defaults.
type Options struct {
	Task     stablefp.Task
	Supports gen.Features
	Skip     gen.Degeneracy
	Seed     uint64

	Cases    int           // in the whole run, over all shards; with Duration alone, no bound
	Duration time.Duration // after which no further case is started
	MinSize  int           // agents on each side
	MaxSize  int
	Timeout  time.Duration // that the solver is held to, for one case

	Shard, Shards int // this run takes one of Shards equal parts of the cases: number Shard, modulo Shards

	KeepGoing     bool // after a failure, to look for other causes
	SkipCorpus    bool
	SkipShrinking bool
	SkipDiagnosis bool          // to stop once a failure is shrunk
	ShrinkCalls   int           // the most that shrinking may make of the solver
	InquiryTime   time.Duration // for all that follows a failure; 0 fits it to the solver's speed
	FirstID       int           // how the solver's author numbers agents, for the sentences

	Progress      func(Coverage)
	Investigating func(Kind)    // called when a failure is found that may take a while to shrink
	Stderr        func() string // what the solver has lately said on the side
	Restart       func()        // makes the next case go to a new process; nil if there is no such thing
	// Stateless says that every case goes to a new process, so no failure can need earlier cases.
	Stateless bool
}

// Resolved checks the options, and fills in the defaults.
func (o Options) Resolved() (Options, error) {
	o.Task = cmp.Or(o.Task, stablefp.TaskSolve)
	o.MaxSize = cmp.Or(o.MaxSize, DefaultMaxSize)
	o.Timeout = cmp.Or(o.Timeout, DefaultTimeout)
	o.Shards = max(o.Shards, 1)
	o.Supports &^= gen.All &^ problem.FeaturesFor(o.Task)
	if o.Cases == 0 && o.Duration == 0 {
		o.Cases = DefaultCases
	}
	switch {
	case o.Cases < 0 || o.Duration < 0:
		return o, errors.New("the number of cases and the duration cannot be negative")
	case o.MaxSize < 1 || o.MaxSize > LargestSize:
		return o, fmt.Errorf("the largest size must be from 1 to %d, not %d", LargestSize, o.MaxSize)
	case o.MinSize < 0 || o.MinSize > o.MaxSize:
		return o, fmt.Errorf("the smallest size must be from 0 to %d, not %d", o.MaxSize, o.MinSize)
	case o.Supports&^gen.All != 0:
		return o, fmt.Errorf("unknown features in %#b", o.Supports)
	case models[problem.ModelOf(o.Task)].draw == nil:
		return o, fmt.Errorf("%w: there are no cases for %s", stablefp.ErrUnknownTask, o.Task)
	}
	return o, problem.CheckTask(o.Task)
}

// resolvedFor is [Options.Resolved] for a solver that takes its cases in the form C.
func resolvedFor[C problem.Form](o Options) (Options, error) {
	o, err := o.Resolved()
	return o, cmp.Or(err, problem.Poses[C](o.Task))
}

// admits reports whether a case is inside what the solver claims.
func (o Options) admits(c problem.Problem) bool {
	return c.SmallerSide() >= o.MinSize && c.Size() <= o.MaxSize &&
		c.Degeneracy()&o.Skip == 0 && c.Features()&^o.Supports == 0
}
