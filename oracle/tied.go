package oracle

import (
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/naive"
)

// tiedWork bounds a search with ties, in pairs looked at. It takes about a twentieth of a second.
const tiedWork = 1 << 23

// A Tied oracle judges answers to [stablefp.TiedTasks] about one instance. It is safe for concurrent use.
//
// A matching is held to the definitions at any size. That there is no solution, or no larger one, takes a search,
// which may end in [ErrBudget]. If [Tied.Answer] succeeds, every answer to that question gets a verdict.
type Tied struct {
	c      stablefp.TiedCase // without constraints
	market naive.TiedMarket
	strict *Oracle // with ties broken in the order of the lists
}

// NewTied returns an oracle for an instance with ties. Neither may change while the oracle is in use.
func NewTied(in stablefp.Instance, ties stablefp.Ties) (*Tied, error) {
	c := stablefp.TiedCase{Case: stablefp.Case{Instance: in}, Ties: ties}
	market, err := naive.NewTied(c)
	if err != nil {
		return nil, err
	}
	strict, err := NewWithin(in, Budget{})
	return &Tied{c, market, strict}, err
}

// stabilityFor validates a question, and returns the kind of stability that it asks for.
func (o *Tied) stabilityFor(task stablefp.Task, c stablefp.Constraints) (stablefp.Stability, error) {
	if !slices.Contains(stablefp.TiedTasks(), task) {
		return "", fmt.Errorf("%w: %q; the tasks with ties are %v", stablefp.ErrUnknownTask, task, stablefp.TiedTasks())
	}
	kind := stablefp.Stability(task)
	if task == stablefp.TaskWeakLargest {
		kind = stablefp.Weak
	}
	return kind, c.Validate(len(o.c.Proposers), len(o.c.Receivers))
}

// Answer returns a right answer to a task, or [ErrBudget]. The same question always has the same outcome.
func (o *Tied) Answer(task stablefp.Task, c stablefp.Constraints) (stablefp.Answer, error) {
	kind, err := o.stabilityFor(task, c)
	if err != nil {
		return stablefp.Answer{}, err
	}
	m, feasible, err := o.solve(kind, c, task == stablefp.TaskWeakLargest)
	if err != nil {
		return stablefp.Answer{}, err
	}
	if feasible && o.judgeSolution(kind, c, m) != nil {
		return stablefp.Answer{}, fmt.Errorf("oracle: its own search found %v, which is no solution", m)
	}
	return stablefp.Answer{Infeasible: !feasible, Matching: m}, nil
}

func (o *Tied) solve(kind stablefp.Stability, c stablefp.Constraints, largest bool) (stablefp.Matching, bool, error) {
	if kind == stablefp.Weak && !largest {
		// Whatever is stable under one tie-break is weakly stable.
		if m, feasible, err := o.strict.market.ProposersBest(c); feasible || err != nil {
			return m, feasible, err
		}
	}
	return newTiedSearch(o.c, kind, largest).run(c)
}

// Judge returns nil if the answer is right, and a [*Rejection] if it is wrong. Any other error is no verdict.
func (o *Tied) Judge(task stablefp.Task, c stablefp.Constraints, a stablefp.Answer) error {
	kind, err := o.stabilityFor(task, c)
	if err != nil {
		return err
	}
	if a.Infeasible {
		return o.judgeInfeasible(kind, c, a)
	}
	if rejection := o.judgeSolution(kind, c, a.Matching); rejection != nil {
		return rejection
	}
	if task == stablefp.TaskWeakLargest {
		return o.judgeLargest(c, a.Matching)
	}
	return nil
}

// adjectives are what a matching of each kind is called.
var adjectives = map[stablefp.Stability]string{
	stablefp.Weak: "weakly stable", stablefp.Strong: "strongly stable", stablefp.Super: "super-stable",
}

func (o *Tied) judgeInfeasible(kind stablefp.Stability, c stablefp.Constraints, a stablefp.Answer) error {
	if len(a.Matching) > 0 {
		return Rejection{Fault: Malformed}.because("the answer says infeasible, yet gives a matching")
	}
	right, err := o.Answer(stablefp.Task(kind), c)
	if err != nil || right.Infeasible {
		return err
	}
	return Rejection{Fault: FalseInfeasible, Matching: right.Matching}.
		because("the answer says infeasible, but %v is %s and meets the constraints", right.Matching, adjectives[kind])
}

func (o *Tied) judgeSolution(kind stablefp.Stability, c stablefp.Constraints, m stablefp.Matching) *Rejection {
	if rejection := o.strict.judgeMatching(m); rejection != nil {
		return rejection
	}
	pair, blocked := o.market.BlockingPair(kind, m)
	if !blocked {
		return judgeConstraints(c, m)
	}
	his, its := "prefers", "has a free seat or prefers him to its worst partner"
	if o.market.ProposerOutlook(m, pair) == naive.Level {
		his = "is as happy with"
	}
	if o.market.ReceiverOutlook(m, pair) == naive.Level {
		its = "ties him with its worst partner"
	}
	return Rejection{Fault: Unstable, Pair: pair}.because(
		"the matching is not %[4]s, as %[1]v and %[2]v block: he is with %[3]v and %[5]s %[2]v, which %[6]s",
		proposer(pair.Proposer), receiver(pair.Receiver), receiver(m[pair.Proposer]), adjectives[kind], his, its)
}

// judgeLargest takes m to be a weakly stable solution.
func (o *Tied) judgeLargest(c stablefp.Constraints, m stablefp.Matching) error {
	placed, _ := o.market.Score(m)
	if placed == len(m) {
		return nil
	}
	largest, err := o.Answer(stablefp.TaskWeakLargest, c)
	if err != nil {
		return err
	}
	switch most, _ := o.market.Score(largest.Matching); {
	case largest.Infeasible || most < placed:
		return errInconsistent
	case most > placed:
		return Rejection{Fault: NotOptimal, Matching: largest.Matching}.
			because("the matching places %d, but the solution %v places %d", placed, largest.Matching, most)
	}
	return nil
}
