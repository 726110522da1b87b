package campaign

import (
	"fmt"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/census"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/spread"
)

// A drawn case is of a family, or is a vector of the corpus, or else was given.
type drawn struct {
	problem.Problem
	family gen.Family
	vector string
}

// A prepared case has an oracle that can judge it, or else an error.
type prepared struct {
	drawn
	oracle   judge
	origin   string
	feasible bool
	sample   spread.Sample
	err      error
}

func prepare(task stablefp.Task, c problem.Problem, family gen.Family, origin string) prepared {
	next := prepared{drawn: drawn{Problem: c, family: family}, origin: origin}
	next.err = next.measure(task)
	return next
}

func (p *prepared) measure(task stablefp.Task) (err error) {
	if p.oracle, err = newJudge(task, p.Problem); err != nil {
		return err
	}
	if p.Model != problem.Strict {
		answer, err := p.oracle.Answer(task, p.Constraints)
		p.sample, p.feasible = measureSizes(p.Problem), !answer.Infeasible
		return err
	}
	if p.sample, p.feasible, err = spread.Measure(p.Case); err != nil {
		return err
	}
	switch task {
	case stablefp.TaskSolve, stablefp.TaskReceivers, stablefp.TaskAny, stablefp.TaskPoset:
		return nil
	}
	answer, err := p.oracle.Answer(stablefp.TaskCount, p.Constraints)
	p.sample[spread.Solutions] = answer.Count
	return err
}

// measureSizes returns the quantities that mean the same in every model.
func measureSizes(c problem.Problem) spread.Sample {
	s := spread.Sample{}
	if c.Model != problem.Roommates {
		s.Raise(spread.Proposers, len(c.Proposers))
		s.Raise(spread.Receivers, len(c.Receivers))
	}
	s.Raise(spread.ListLength, census.LongestList(c.Instance))
	s.Raise(spread.Forced, len(census.Set(c.Forced)))
	s.Raise(spread.Forbidden, len(census.Set(c.Forbidden)))
	return s
}

// prepare readies a case that has the given number of others before it in this turn.
func (s *scheduler) prepare(d drawn, earlier int) prepared {
	origin := fmt.Sprintf("case %d of seed %d (%s)", s.position+earlier, s.Seed, d.family)
	if d.vector != "" {
		origin = "corpus vector " + d.vector
	}
	next := prepare(s.Task, d.Problem, d.family, origin)
	next.vector = d.vector
	if next.err == nil {
		next.sample.Raise(spread.Run, earlier+1)
	}
	return next
}
