package fuzz_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/engine"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/oracle"
)

// inListOrder breaks the ties in the order of the lists.
func inListOrder(c stablefp.TiedCase) (stablefp.Answer, error) { return fast.Solve(c.Case) }

func ExampleCheckTied() {
	err := fuzz.CheckTied(context.Background(), inListOrder, fuzz.Options{Task: stablefp.TaskSuper})
	if failure, failed := errors.AsType[*fuzz.FailureOf[stablefp.TiedCase]](err); failed {
		fmt.Println(failure.Kind, len(failure.Case.Proposers), failure.Case.HasTies(), failure.Want.Infeasible)
	}
	// Output: wrong 2 true true
}

func ours[C problem.Form](task stablefp.Task) func(C) (stablefp.Answer, error) {
	return func(c C) (stablefp.Answer, error) { return engine.Fast.Solve(task, problem.Of(c)) }
}

func TestOurSolversPassWithTiesAndRoommates(t *testing.T) {
	opts := fuzz.Options{Supports: gen.All, Cases: 100, MaxSize: 20}
	if err := fuzz.CheckRoommates(t.Context(), ours[stablefp.Roommates](stablefp.TaskRoommates), opts); err != nil {
		t.Error(err)
	}
	for _, opts.Task = range stablefp.TiedTasks() {
		if err := fuzz.CheckTied(t.Context(), ours[stablefp.TiedCase](opts.Task), opts); err != nil {
			t.Errorf("%s: %v", opts.Task, err)
		}
	}
}

func TestATieBreakIsRightOnlyWithoutConstraints(t *testing.T) {
	opts := fuzz.Options{Supports: gen.All &^ gen.Constraints, Cases: 100, MaxSize: 20}
	if err := fuzz.CheckTied(t.Context(), inListOrder, opts); err != nil {
		t.Fatal(err)
	}
	opts.Supports = gen.All
	err := fuzz.CheckTied(t.Context(), inListOrder, opts)
	_, isFailure := errors.AsType[*fuzz.Failure](err)
	r, rejected := errors.AsType[*oracle.Rejection](err)
	if !isFailure || !rejected || r.Fault != oracle.FalseInfeasible ||
		!strings.Contains(err.Error(), "receiver_ranks") {
		t.Errorf("want a false infeasible, with a request that has ranks; got %v", err)
	}
}

func TestAFailureOfRoommatesHoldsThePeople(t *testing.T) {
	never := func(stablefp.Roommates) (stablefp.Answer, error) { return stablefp.Answer{Infeasible: true}, nil }
	err := fuzz.CheckRoommates(t.Context(), never, fuzz.Options{MinSize: 2})
	if f, failed := errors.AsType[*fuzz.FailureOf[stablefp.Roommates]](err); !failed || len(f.Case.People) != 2 {
		t.Errorf("want a failure with two people, got %v", err)
	}
}

func TestATaskNeedsTheCheckOfItsModel(t *testing.T) {
	for _, err := range []error{
		fuzz.Check(fast.Solve, fuzz.Options{Task: stablefp.TaskStrong}),
		fuzz.CheckTied(t.Context(), inListOrder, fuzz.Options{Task: stablefp.TaskSolve}),
	} {
		if !errors.Is(err, stablefp.ErrUnknownTask) {
			t.Errorf("got %v, want an unknown task", err)
		}
	}
}
