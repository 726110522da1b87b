package campaign

import (
	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/oracle"
)

var tiedModel = model{
	judge: func(task stablefp.Task, c problem.Problem) (judge, error) {
		o, err := oracle.NewTied(c.Instance, c.Ties)
		if err != nil {
			return nil, err
		}
		_, err = o.Answer(task, c.Constraints) // only a search can tell whether a search will end
		return o, err
	},
	draw: func(n int, allowed gen.Features, task stablefp.Task, seed uint64) (problem.Problem, gen.Family, error) {
		c, family, err := gen.Tied(n, allowed, task, seed)
		return problem.Of(c), family, err
	},
}
