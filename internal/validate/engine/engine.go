// Package engine has our own solvers answer any task of the protocol.
package engine

import (
	"context"
	"fmt"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/oracle"
)

// An Engine is one of our solvers.
type Engine string

// The engines.
const (
	Fast  Engine = "fast"
	Naive Engine = "naive" // the oracle's own answers
)

// Solve answers a task that the case poses.
func (e Engine) Solve(task stablefp.Task, c problem.Problem) (stablefp.Answer, error) {
	switch c.Model {
	case problem.Tied:
		return e.solveTied(task, problem.As[stablefp.TiedCase](c))
	case problem.Roommates:
		return e.solveRoommates(problem.As[stablefp.Roommates](c))
	}
	return e.solveStrict(task, c.Case)
}

func (e Engine) solveStrict(task stablefp.Task, c stablefp.Case) (stablefp.Answer, error) {
	if e == Naive {
		o, err := oracle.New(c.Instance)
		if err != nil {
			return stablefp.Answer{}, err
		}
		return o.Answer(task, c.Constraints)
	}
	poset, err := fast.NewPoset(c.Instance)
	if err == nil && task == stablefp.TaskEnumerate {
		err = checkListable(poset, c)
	}
	if err != nil {
		return stablefp.Answer{}, err
	}
	return poset.Answer(context.Background(), task, c.Constraints)
}

// checkListable refuses an enumeration that one line of JSON could not sensibly hold.
func checkListable(poset *fast.Poset, c stablefp.Case) error {
	const maxEntries = 1 << 24
	all, err := poset.Enumerate(c.Constraints)
	if err != nil {
		return err
	}
	entries := 0
	for m := range all {
		if entries += len(m); entries > maxEntries {
			return fmt.Errorf("the reply would hold over %d numbers; \"stablefp enumerate\" streams them", maxEntries)
		}
	}
	return nil
}
