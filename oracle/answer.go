package oracle

import (
	"math/big"
	"slices"

	"github.com/stablefp/stablefp"
)

// Answer returns a right answer to a task. Of several right matchings it returns
// the proposers' best. Within the budget it includes the closed set, in an order
// of elimination.
func (o *Oracle) Answer(task stablefp.Task, c stablefp.Constraints) (stablefp.Answer, error) {
	if err := o.validate(task, c); err != nil {
		return stablefp.Answer{}, err
	}
	switch task {
	case stablefp.TaskPoset:
		return o.answerPoset()
	case stablefp.TaskCount:
		count, err := o.count(c)
		return stablefp.Answer{Count: count}, err
	case stablefp.TaskEnumerate:
		return o.answerEnumeration(c)
	}
	best, feasible, err := o.best(task, c)
	if err != nil {
		return stablefp.Answer{}, err
	}
	if !feasible {
		return stablefp.Answer{Infeasible: true}, nil
	}
	answer := stablefp.Answer{Matching: slices.Clone(best)}
	if o.listed() != nil {
		answer.Rotations = o.chainTo(best)
	}
	return answer, nil
}

func (o *Oracle) answerEnumeration(c stablefp.Constraints) (stablefp.Answer, error) {
	if err := o.canWriteDown(c); err != nil {
		return stablefp.Answer{}, err
	}
	solutions, err := o.each(c)
	if err != nil {
		return stablefp.Answer{}, err
	}
	matchings := []stablefp.Matching{}
	for m := range solutions {
		matchings = append(matchings, slices.Clone(m))
	}
	return stablefp.Answer{Matchings: matchings}, nil
}

// best solves a task that asks for one matching.
func (o *Oracle) best(task stablefp.Task, c stablefp.Constraints) (stablefp.Matching, bool, error) {
	switch task {
	case stablefp.TaskEgalitarian:
		return o.cheapest(c, func(pair stablefp.Pair) *big.Int {
			byProposer, byReceiver := o.market.Ranks(pair)
			return big.NewInt(int64(byProposer + byReceiver))
		})
	case stablefp.TaskRegret:
		return o.leastRegret(c)
	case stablefp.TaskRankMaximal, stablefp.TaskGenerous:
		return o.bestProfile(task, c)
	case stablefp.TaskMedian:
		return o.median(c)
	case stablefp.TaskNearest:
		return o.nearest(c)
	default:
		return o.extreme(task, c)
	}
}

// extreme returns the receivers' best solution if that is the task, and otherwise the proposers' best.
func (o *Oracle) extreme(task stablefp.Task, c stablefp.Constraints) (stablefp.Matching, bool, error) {
	if !o.listsForEnds() {
		if task == stablefp.TaskReceivers {
			return o.market.ReceiversBest(c)
		}
		return o.market.ProposersBest(c)
	}
	solutions, err := o.solutions(c)
	if len(solutions) == 0 {
		return nil, false, err
	}
	if task == stablefp.TaskReceivers {
		return solutions[len(solutions)-1], true, nil
	}
	return solutions[0], true, nil
}

// cost is the egalitarian cost or the regret of m, whichever the task asks for.
func (o *Oracle) cost(task stablefp.Task, m stablefp.Matching) int {
	sum, largest := 0, 0
	for p, r := range m {
		byProposer, byReceiver := o.market.Ranks(stablefp.Pair{Proposer: p, Receiver: r})
		sum += byProposer + byReceiver
		largest = max(largest, byProposer, byReceiver)
	}
	if task == stablefp.TaskRegret {
		return largest
	}
	return sum
}

func cloneAll(matchings []stablefp.Matching) []stablefp.Matching {
	clones := make([]stablefp.Matching, len(matchings))
	for i, m := range matchings {
		clones[i] = slices.Clone(m)
	}
	return clones
}
