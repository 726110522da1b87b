package mutant

import (
	"errors"
	"math/big"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/wire"
	"github.com/stablefp/stablefp/oracle"
)

// Solve answers the fault's task, whatever its model. It may change the case, and declines one that is too hard for it.
func (f *Fault) Solve(c problem.Problem) (answer stablefp.Answer, err error) {
	switch c.Model {
	case problem.Strict:
		if f.listsTooMany(c.Instance) {
			return answer, tooHard
		}
		return Solver(f.Task, f)(c.Case)
	case problem.Tied:
		answer, err = f.tied(f.Task, problem.As[stablefp.TiedCase](c))
	case problem.Roommates:
		answer, err = solveRoommates(c, f)
	}
	if errors.Is(err, oracle.ErrBudget) || errors.Is(err, stablefp.ErrTooLarge) {
		err = tooHard
	}
	return answer, err
}

var tooHard = &wire.Declined{Reason: "too hard"}

func (f *Fault) listsTooMany(in stablefp.Instance) bool {
	const fewAgents, mostListed = 12, 2000
	switch f.Task {
	case solve, stablefp.TaskReceivers, stablefp.TaskAny, poset:
		return false
	}
	o, err := oracle.New(in)
	if err != nil || len(in.Proposers) <= fewAgents {
		return false
	}
	all, err := o.Answer(stablefp.TaskCount, stablefp.Constraints{})
	return err != nil || all.Count.Cmp(big.NewInt(mostListed)) > 0
}

// Solver returns the solver for a task without ties, with one fault, or with none if f is nil. It lists
// the solutions for the tasks that are about all of them.
func Solver(task stablefp.Task, f *Fault) func(stablefp.Case) (stablefp.Answer, error) {
	if f != nil && f.sameAs != nil {
		f = f.sameAs
	}
	return func(c stablefp.Case) (stablefp.Answer, error) {
		s := newSolver(c, f)
		switch task {
		case poset:
			return s.poset(), nil
		case nearest:
			return stablefp.Answer{Matching: s.nearest()}, nil
		case rankMaximal, generous, median:
			return s.choose(task), nil
		}
		return s.perform(task), nil
	}
}

func newSolver(c stablefp.Case, f *Fault) *solver {
	s := &solver{Case: c, fault: f}
	s.buildRanks()
	s.galeShapley()
	s.findRotations()
	return s
}

func (s *solver) perform(task stablefp.Task) stablefp.Answer {
	forced, forbidden, possible := s.spans()
	var least set
	var named []int
	if possible {
		least, named = s.minimal(forced, forbidden)
	}
	switch {
	case least == nil:
		return stablefp.Answer{Infeasible: true, Count: new(big.Int)}
	case task == stablefp.TaskReceivers || s.fault == returnsMaximal || s.fault == anyThreePassesUp:
		return s.answer(s.maximal(forced, forbidden))
	case task == stablefp.TaskSolve || task == stablefp.TaskAny:
		a := s.answer(least)
		if s.fault == reportsOnlyTheTops {
			for id := range least {
				least[id] = slices.Contains(named, id)
			}
			a.Rotations = s.answer(least).Rotations
		}
		return a
	}
	if s.fault == ranksAfterDropping {
		s.Proposers, s.Receivers = returned(s.Proposers, s.Receivers), returned(s.Receivers, s.Proposers)
	}
	w := &walk{solver: s, task: task, forbidden: forbidden, most: s.maximal(forced, forbidden)}
	w.visit(least, 0)
	switch {
	case task == stablefp.TaskEnumerate:
		return stablefp.Answer{Matchings: s.distinct(w.found)}
	case task == stablefp.TaskCount && s.fault == countsChain:
		open := len(s.answer(w.most).Rotations) - len(s.answer(least).Rotations)
		return stablefp.Answer{Count: big.NewInt(int64(1 + open))}
	case task == stablefp.TaskCount:
		return stablefp.Answer{Count: big.NewInt(int64(len(w.found)))}
	}
	byCost := func(a, b stablefp.Matching) int { return w.cost(a) - w.cost(b) }
	return stablefp.Answer{Matching: slices.MinFunc(w.found, byCost)}
}

// returned returns a side's lists without their one-sided entries.
func returned(side, others [][]int) (lists [][]int) {
	for a, list := range side {
		isOneSided := func(b int) bool { return !slices.Contains(others[b], a) }
		lists = append(lists, slices.DeleteFunc(slices.Clone(list), isOneSided))
	}
	return lists
}

// A walk visits the closed sets between the minimal and the maximal solution.
type walk struct {
	*solver
	task      stablefp.Task
	forbidden []span
	most      set
	found     []stablefp.Matching
}

func (w *walk) visit(c set, first int) {
	m := w.answer(c).Matching
	if !slices.ContainsFunc(w.forbidden, c.holds) || w.fault == countsInterval {
		w.found = append(w.found, m)
	} else if w.fault == enumeratePrunes {
		return
	}
	const enough = 1 << 12 // repeats, which grow factorially
	if w.fault == enumerateTwice && len(w.found) < enough {
		first = 0
	}
	for id := first; id < len(c); id++ {
		if c[id] || !w.most[id] || slices.ContainsFunc(w.before[id], func(earlier int) bool { return !c[earlier] }) {
			continue
		}
		c[id] = true
		if w.fault != egalitarianGreedy || w.cost(w.answer(c).Matching) <= w.cost(m) {
			w.visit(c, id+1)
		}
		c[id] = false
	}
}

func (w *walk) cost(m stablefp.Matching) (cost int) {
	for p, r := range m {
		if r == stablefp.Unmatched {
			continue
		}
		his, hers := 1+slices.Index(w.Proposers[p], r), 1+slices.Index(w.Receivers[r], p)
		switch {
		case w.task == stablefp.TaskEgalitarian:
			cost += his + hers
		case w.fault == regretOneSide:
			cost = max(cost, hers)
		case w.fault == regretAsSum:
			cost = max(cost, his+hers)
		default:
			cost = max(cost, his, hers)
		}
	}
	return cost
}
