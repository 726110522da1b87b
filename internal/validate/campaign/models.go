package campaign

import (
	"math/rand/v2"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/oracle"
)

// A model is all that differs between the kinds of case: who judges them, and who draws them.
type model struct {
	// judge returns the oracle for a valid case, or [oracle.ErrBudget] unless every answer to the task, under the
	// case's constraints, will get a verdict. Up to smallSize agents a side it must succeed.
	judge func(stablefp.Task, problem.Problem) (judge, error)
	// draw returns a case of at most n agents a side, with no feature but those allowed, and the name of its shape.
	draw func(n int, allowed gen.Features, task stablefp.Task, seed uint64) (problem.Problem, gen.Family, error)
}

// A judge is the oracle for one case, whatever its constraints.
type judge interface {
	Judge(stablefp.Task, stablefp.Constraints, stablefp.Answer) error
	Answer(stablefp.Task, stablefp.Constraints) (stablefp.Answer, error)
}

var models = [...]model{problem.Strict: strictModel, problem.Tied: tiedModel, problem.Roommates: roommatesModel}

var strictModel = model{
	judge: func(task stablefp.Task, c problem.Problem) (judge, error) {
		o, err := oracle.New(c.Instance)
		if err == nil && !o.CanJudge(task) {
			err = oracle.ErrBudget
		}
		return o, err
	},
	draw: func(n int, allowed gen.Features, task stablefp.Task, seed uint64) (problem.Problem, gen.Family, error) {
		c, family, err := gen.Swarm(n, allowed, task, seed)
		return problem.Of(c), family, err
	},
}

func newJudge(task stablefp.Task, c problem.Problem) (judge, error) {
	return models[c.Model].judge(task, c)
}

// fresh draws a case of at most n agents a side. No generator can fail, since the options were checked.
func (o Options) fresh(rng *rand.Rand, n int, allowed gen.Features) drawn {
	c, family, _ := models[problem.ModelOf(o.Task)].draw(n, allowed, o.Task, rng.Uint64())
	return drawn{Problem: c, family: family}
}
