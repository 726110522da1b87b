package oracle

import (
	"errors"
	"slices"

	"github.com/stablefp/stablefp"
)

// errInconsistent can only come from a fault in package naive.
var errInconsistent = errors.New("oracle: the answer is a solution that the reference solver missed")

// Judge returns nil if the answer is right, and a [*Rejection] if it is wrong. Any
// other error is no verdict: the question was invalid, or is past the budget.
//
// Claimed rotations are judged as a set of sets of pairs. To judge their order
// too, use [Oracle.Replay].
func (o *Oracle) Judge(task stablefp.Task, c stablefp.Constraints, a stablefp.Answer) error {
	if err := o.validate(task, c); err != nil {
		return err
	}
	switch {
	case task == stablefp.TaskEnumerate:
		return o.judgeEnumeration(c, a.Matchings)
	case task == stablefp.TaskCount:
		return o.judgeCount(c, a.Count)
	case task == stablefp.TaskPoset:
		return o.judgePoset(a)
	case task == stablefp.TaskNearest:
		return o.judgeNearest(c, a)
	case a.Infeasible:
		return o.judgeInfeasible(c, a)
	}
	if rejection := o.judgeSolution(c, a.Matching); rejection != nil {
		return rejection
	}
	if err := o.judgeOptimum(task, c, a.Matching); err != nil {
		return err
	}
	if a.Rotations == nil {
		return nil
	}
	return o.judgeClosedSet(a.Matching, a.Rotations)
}

func (o *Oracle) judgeInfeasible(c stablefp.Constraints, a stablefp.Answer) error {
	if len(a.Matching) > 0 || len(a.Rotations) > 0 {
		return Rejection{Fault: Malformed}.because("the answer says infeasible, yet gives a matching or rotations")
	}
	m, feasible, err := o.best(stablefp.TaskSolve, c)
	if feasible {
		return Rejection{Fault: FalseInfeasible, Matching: slices.Clone(m)}.
			because("the answer says infeasible, but %v is stable and meets the constraints", m)
	}
	return err
}

// judgeSolution checks that m is a matching, is stable and meets the constraints.
func (o *Oracle) judgeSolution(c stablefp.Constraints, m stablefp.Matching) *Rejection {
	if rejection := o.judgeMatching(m); rejection != nil {
		return rejection
	}
	if pair, blocked := o.market.BlockingPair(m); blocked {
		return Rejection{Fault: Unstable, Pair: pair}.because(
			"%[1]v and %[2]v block: he is with %[3]v and prefers %[2]v, which has a seat that nobody better fills",
			proposer(pair.Proposer), receiver(pair.Receiver), receiver(m[pair.Proposer]))
	}
	return judgeConstraints(c, m)
}

func judgeConstraints(c stablefp.Constraints, m stablefp.Matching) *Rejection {
	for _, pair := range c.Forced {
		if m[pair.Proposer] != pair.Receiver {
			return Rejection{Fault: MissesForced, Pair: pair}.
				because(
					"the pair %v is forced, but %v is with %v",
					pair,
					proposer(pair.Proposer),
					receiver(m[pair.Proposer]),
				)
		}
	}
	for _, pair := range c.Forbidden {
		if m[pair.Proposer] == pair.Receiver {
			return Rejection{Fault: HoldsForbidden, Pair: pair}.
				because("the pair %v is forbidden, but the matching holds it", pair)
		}
	}
	return nil
}

func (o *Oracle) judgeMatching(m stablefp.Matching) *Rejection {
	if len(m) != len(o.in.Proposers) {
		return Rejection{Fault: Malformed}.
			because("the matching has length %d, but the proposers number %d", len(m), len(o.in.Proposers))
	}
	seated := make([]int, len(o.in.Receivers))
	for p, r := range m {
		pair := stablefp.Pair{Proposer: p, Receiver: r}
		switch {
		case r == stablefp.Unmatched:
		case r < 0 || r >= len(seated):
			return Rejection{Fault: Malformed}.because("%v is given %v, which does not exist", proposer(p), receiver(r))
		case !o.market.Acceptable(pair):
			return Rejection{Fault: Unacceptable, Pair: pair}.
				because("%v is given %v, but they do not both list each other", proposer(p), receiver(r))
		case seated[r] == o.in.Capacity(r):
			return Rejection{Fault: OverCapacity, Pair: pair}.
				because("%v has capacity %d, and %v is one too many", receiver(r), seated[r], proposer(p))
		default:
			seated[r]++
		}
	}
	return nil
}

// judgeOptimum takes m to be a solution.
func (o *Oracle) judgeOptimum(task stablefp.Task, c stablefp.Constraints, m stablefp.Matching) error {
	if task == stablefp.TaskAny {
		return nil
	}
	best, feasible, err := o.best(task, c)
	if err != nil {
		return err
	}
	if !feasible {
		return errInconsistent
	}
	switch task {
	case stablefp.TaskRankMaximal, stablefp.TaskGenerous:
		return o.judgeProfile(task, m, best)
	case stablefp.TaskMedian:
		return o.judgeMedian(c, m, best)
	}
	rejection := Rejection{Fault: NotOptimal, Matching: slices.Clone(best)}
	if task == stablefp.TaskEgalitarian || task == stablefp.TaskRegret {
		switch got, least := o.cost(task, m), o.cost(task, best); {
		case got > least:
			return rejection.because(
				"the matching's %s cost is %d, but the solution %v costs %d",
				task,
				got,
				best,
				least,
			)
		case got < least:
			return errInconsistent
		}
		return nil
	}
	upper, lower, side := best, m, "proposers"
	if task == stablefp.TaskReceivers {
		upper, lower, side = m, best, "receivers"
	}
	if !o.market.Dominates(upper, lower) {
		return errInconsistent
	}
	for p := range m {
		if m[p] != best[p] {
			return rejection.because("the solution %v is better for the %s: it gives %v %v instead of %v",
				best, side, proposer(p), receiver(best[p]), receiver(m[p]))
		}
	}
	return nil
}
