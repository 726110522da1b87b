// Package props gives gopter the generators and the shrinker of package fuzz, so that you can state
// properties of your own.
//
// Seed gopter with [gopter.DefaultTestParametersWithSeed], since its default is the clock. A property must
// not change its argument. Prefer [Options] to gopter's Map and SuchThat, which lose or stall the shrinking.
package props

import (
	"cmp"
	"fmt"
	"iter"
	"math/rand/v2"
	"runtime"

	"github.com/leanovate/gopter"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/shrink"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/oracle"
)

// Options bound the cases, both as drawn and as shrunk. The zero value gives the classic problem.
type Options struct {
	Supports gen.Features   // no case uses any other feature
	Skip     gen.Degeneracy // no case is degenerate in these ways
	MinSize  int            // agents a side
	MaxSize  int            // agents a side; default 40 or MinSize, at most 2000
	Task     stablefp.Task  // cases are hard for it, and the oracle can judge them; default [stablefp.TaskSolve]
}

// Cases generates and shrinks values of type [stablefp.Case], from [gen.Swarm]. It panics if the options allow
// no case.
func Cases(opts Options) gopter.Gen {
	opts = opts.withDefaults()
	return func(params *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(opts.draw(params), Shrinker(opts))
	}
}

// Instances is [Cases] for values of type [stablefp.Instance].
func Instances(opts Options) gopter.Gen {
	opts = opts.withDefaults()
	opts.Supports &^= gen.Constraints
	shrinker := func(value any) gopter.Shrink {
		return stream(func(yield func(any) bool) {
			for c := range opts.steps(stablefp.Case{Instance: value.(stablefp.Instance)}) {
				if !yield(c.(stablefp.Case).Instance) {
					return
				}
			}
		})
	}
	return func(params *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(opts.draw(params).Instance, shrinker)
	}
}

// Shrinker shrinks values of type [stablefp.Case], for a generator of your own.
func Shrinker(opts Options) gopter.Shrinker {
	opts = opts.withDefaults()
	return func(value any) gopter.Shrink { return stream(opts.steps(value.(stablefp.Case))) }
}

func (o Options) withDefaults() Options {
	const usualSize = 40
	o.MaxSize = cmp.Or(o.MaxSize, max(o.MinSize, usualSize))
	o.Task = cmp.Or(o.Task, stablefp.TaskSolve)
	return o
}

func (o Options) draw(params *gopter.GenParameters) stablefp.Case {
	return drawAdmitted(o, params, gen.Swarm, o.admits)
}

// A generator is [gen.Swarm] or [gen.Tied].
type generator[C any] func(n int, allowed gen.Features, task stablefp.Task, seed uint64) (C, gen.Family, error)

func drawAdmitted[C any](o Options, params *gopter.GenParameters, generate generator[C], admits func(C) bool) C {
	const tries = 1000
	rng := rand.New(rand.NewPCG(params.NextUint64(), 0))
	for range tries {
		n := draw.Amount(rng, max(o.MinSize, 4), o.MaxSize)
		if o.MinSize < 4 && draw.Chance(rng, 0.05) {
			n = min(rng.IntN(4), o.MaxSize)
		}
		c, _, err := generate(n, o.Supports, o.Task, rng.Uint64())
		if err != nil {
			panic(fmt.Errorf("props: %w", err))
		}
		if admits(c) {
			return c
		}
	}
	panic(fmt.Errorf("props: found no case within %+v", o))
}

// bounds reports whether a case is large enough, and is not degenerate in a way that is skipped.
func (o Options) bounds(c stablefp.Case) bool {
	return min(len(c.Proposers), len(c.Receivers)) >= o.MinSize && gen.DegeneracyOf(c)&o.Skip == 0
}

func (o Options) admits(c stablefp.Case) bool {
	if !o.bounds(c) {
		return false
	}
	judge, err := oracle.New(c.Instance)
	return err == nil && judge.CanJudge(o.Task)
}

func (o Options) steps(c stablefp.Case) iter.Seq[any] {
	return func(yield func(any) bool) {
		for step := range shrink.Steps(c, o.Supports) {
			if o.admits(step) && !yield(step) {
				return
			}
		}
	}
}

// stream hands out values as gopter asks for them, since a large case has too many steps to hold at once.
// Gopter never says when it is done with a stream, so the garbage collector ends the goroutine.
func stream(values iter.Seq[any]) gopter.Shrink {
	next, dropped := make(chan any), make(chan struct{})
	go func() {
		defer close(next)
		for value := range values {
			select {
			case next <- value:
			case <-dropped:
				return
			}
		}
	}()
	handle := &struct{ next chan any }{next}
	runtime.AddCleanup(handle, func(dropped chan struct{}) { close(dropped) }, dropped)
	return func() (any, bool) {
		value, ok := <-handle.next
		runtime.KeepAlive(handle)
		return value, ok
	}
}
