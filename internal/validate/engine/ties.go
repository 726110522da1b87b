package engine

import (
	"context"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/validate/wire"
	"github.com/stablefp/stablefp/oracle"
)

func (e Engine) solveTied(task stablefp.Task, c stablefp.TiedCase) (stablefp.Answer, error) {
	if e == Naive {
		o, err := oracle.NewTied(c.Instance, c.Ties)
		if err != nil {
			return stablefp.Answer{}, err
		}
		return o.Answer(task, c.Constraints)
	}
	decide := ties.Strong
	switch task {
	case stablefp.TaskWeak, stablefp.TaskWeakLargest:
		return searchWeak(task, c)
	case stablefp.TaskSuper:
		decide = ties.Super
	}
	verdict, err := decide(context.Background(), c)
	return stablefp.Answer{Infeasible: !verdict.Feasible, Matching: verdict.Matching}, err
}

// searchWeak answers only with what is proved, and otherwise declines. The efforts climb, since a search
// would spend all of its own on the sum of ranks, which neither task asks about. The last takes a tenth of a second.
func searchWeak(task stablefp.Task, c stablefp.TiedCase) (stablefp.Answer, error) {
	for _, effort := range []int64{1, 1e5, 1e6, 1e7} {
		result, err := ties.Weak(context.Background(), c, ties.Options{Effort: effort})
		switch {
		case err != nil:
			return stablefp.Answer{}, err
		case result.Outcome == ties.Impossible:
			return stablefp.Answer{Infeasible: true}, nil
		case result.Outcome == ties.Found && (task == stablefp.TaskWeak || result.Placed == result.MostPossible):
			return stablefp.Answer{Matching: result.Matching}, nil
		}
	}
	return stablefp.Answer{}, &wire.Declined{Reason: "the search left the question open"}
}
