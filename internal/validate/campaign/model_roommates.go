package campaign

import (
	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/oracle"
)

var roommatesModel = model{
	judge: func(_ stablefp.Task, c problem.Problem) (judge, error) {
		o, err := oracle.NewRoommates(problem.As[stablefp.Roommates](c).People)
		return roommatesJudge{o}, err
	},
	draw: func(n int, allowed gen.Features, _ stablefp.Task, seed uint64) (problem.Problem, gen.Family, error) {
		c, family, err := gen.Roommates(n, allowed, seed)
		return problem.Of(c), family, err
	},
}

// A roommatesJudge has only one task to judge.
type roommatesJudge struct{ oracle *oracle.Roommates }

func (j roommatesJudge) Judge(_ stablefp.Task, c stablefp.Constraints, a stablefp.Answer) error {
	return j.oracle.Judge(c, a)
}

func (j roommatesJudge) Answer(_ stablefp.Task, c stablefp.Constraints) (stablefp.Answer, error) {
	return j.oracle.Answer(c)
}
