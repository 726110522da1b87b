package fuzz

import (
	"cmp"
	"context"
	"errors"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// A FailureOf is what [CheckTied] or [CheckRoommates] finds. It wraps a [Failure], whose own Case and Earlier
// have no room for ranks or for roommates.
type FailureOf[C stablefp.TiedCase | stablefp.Roommates] struct {
	*Failure
	Case    C
	Earlier []C
}

func (f *FailureOf[C]) Unwrap() error { return f.Failure }

// CheckTied is [CheckContext] for a solver of markets with ties. The task is one of [stablefp.TiedTasks], by default
// [stablefp.TaskWeak]. Each entry of each list comes with its rank. A failure is a *FailureOf[stablefp.TiedCase].
func CheckTied(ctx context.Context, solve func(stablefp.TiedCase) (stablefp.Answer, error), opts Options) error {
	opts.Task = cmp.Or(opts.Task, stablefp.TaskWeak)
	return checkModel(ctx, solve, opts)
}

// CheckRoommates is [CheckContext] for [stablefp.TaskRoommates], which is then the default. The sizes count people.
// A failure is a *FailureOf[stablefp.Roommates].
func CheckRoommates(ctx context.Context, solve func(stablefp.Roommates) (stablefp.Answer, error), opts Options) error {
	opts.Task = cmp.Or(opts.Task, stablefp.TaskRoommates)
	return checkModel(ctx, solve, opts)
}

func checkModel[C stablefp.TiedCase | stablefp.Roommates](
	ctx context.Context, solve func(C) (stablefp.Answer, error), opts Options,
) error {
	found, err := runCheck(ctx, solve, opts)
	failure, failed := errors.AsType[*Failure](err)
	if !failed {
		return err
	}
	return &FailureOf[C]{failure, problem.As[C](found.Problem), problem.AllAs[C](found.Earlier)}
}
