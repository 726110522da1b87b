package campaign

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

// InProcess makes a Go function a [Solver]. The function gets a copy of each case. An
// error or a panic is a crash. A call that outlasts the timeout or the context cannot be
// stopped, so it is left running, and the function is not called again until it returns.
func InProcess[C problem.Form](solve func(C) (stablefp.Answer, error), timeout time.Duration) SolverOf[C] {
	idle := make(chan struct{}, 1)
	idle <- struct{}{}
	return func(ctx context.Context, _ stablefp.Task, c C) (stablefp.Answer, error) {
		timer := time.NewTimer(timeout)
		defer timer.Stop()
		done := make(chan result, 1)
		for turn := idle; ; turn = nil {
			select {
			case <-turn:
				go call(solve, problem.As[C](problem.Of(c).Clone()), func(r result) {
					idle <- struct{}{}
					done <- r
				})
			case r := <-done:
				return r.answer, r.err
			case <-timer.C:
				reason := fmt.Sprintf("the solver did not return within %v", timeout)
				return stablefp.Answer{}, &Misbehaviour{Kind: Timeout, Reason: reason, Final: true}
			case <-ctx.Done():
				return stablefp.Answer{}, ctx.Err()
			}
		}
	}
}

type result struct {
	answer stablefp.Answer
	err    error
}

// call delivers a result however the function ends.
func call[C any](solve func(C) (stablefp.Answer, error), c C, deliver func(result)) {
	r := result{err: &Misbehaviour{Kind: Crash, Reason: "the solver ended its goroutine without returning"}}
	defer func() {
		if cause := recover(); cause != nil {
			reason := fmt.Sprint("the solver panicked: ", cause)
			r.err = &Misbehaviour{Kind: Crash, Reason: reason, Stderr: string(debug.Stack())}
		}
		deliver(r)
	}()
	answer, err := solve(c)
	r = result{answer, err}
	if _, declined := errors.AsType[*wire.Declined](err); err != nil && !declined {
		r.err = &Misbehaviour{Kind: Crash, Reason: "the solver returned an error: " + err.Error()}
	}
}
