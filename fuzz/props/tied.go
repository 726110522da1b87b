package props

import (
	"cmp"

	"github.com/leanovate/gopter"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/shrink"
	"github.com/stablefp/stablefp/oracle"
)

// TiedCases is [Cases] for values of type [stablefp.TiedCase], from [gen.Tied]. The task is one of
// [stablefp.TiedTasks], by default [stablefp.TaskWeak].
func TiedCases(opts Options) gopter.Gen {
	opts.Task = cmp.Or(opts.Task, stablefp.TaskWeak)
	opts = opts.withDefaults()
	shrinker := func(value any) gopter.Shrink {
		return stream(func(yield func(any) bool) {
			for step := range shrink.StepsOf(value.(stablefp.TiedCase), opts.Supports) {
				if opts.admitsTied(step) && !yield(step) {
					return
				}
			}
		})
	}
	return func(params *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(drawAdmitted(opts, params, gen.Tied, opts.admitsTied), shrinker)
	}
}

func (o Options) admitsTied(c stablefp.TiedCase) bool {
	if !o.bounds(c.Case) {
		return false
	}
	judge, err := oracle.NewTied(c.Instance, c.Ties)
	if err == nil {
		_, err = judge.Answer(o.Task, c.Constraints)
	}
	return err == nil
}
