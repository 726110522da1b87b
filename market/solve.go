package market

import (
	"context"
	"errors"
	"fmt"

	"github.com/stablefp/stablefp/fast"
)

// Solve returns the solution that the goal selects. If there is none, the error is an [*Infeasible].
// With ties, and weak or strong stability, it returns the matching of [Market.Place].
func (m *Market) Solve(ctx context.Context, opts Options) (*Matching, error) {
	if m.lacksPoset() {
		placing, err := m.Place(ctx, opts)
		return placing.Matching, err
	}
	poset, err := m.Poset()
	if err != nil {
		return nil, err
	}
	solution, err := m.optimum(ctx, poset, opts)
	if err != nil {
		return nil, err
	}
	if !solution.Feasible {
		return nil, m.whyInfeasible(ctx, poset)
	}
	return m.seat(solution.Matching), nil
}

func (m *Market) optimum(ctx context.Context, poset *fast.Poset, opts Options) (fast.Solution, error) {
	constraints := m.Case().Constraints
	switch opts.Goal {
	case "", ProposersBest:
		return poset.Minimal(constraints)
	case ReceiversBest:
		return poset.Maximal(constraints)
	case Egalitarian, LeastWeight:
		weight, err := m.summand(opts.Goal)
		if err != nil {
			return fast.Solution{}, err
		}
		return poset.LeastWeight(ctx, constraints, weight, opts.budget())
	case LeastRegret:
		return poset.MinMax(constraints, m.byRanks(func(a, b int) int { return max(a, b) }))
	case RankMaximal:
		return poset.RankMaximal(ctx, constraints, m.ranksAsGiven(), opts.budget())
	case Generous:
		return poset.Generous(ctx, constraints, m.ranksAsGiven(), opts.budget())
	case Median:
		return poset.Median(ctx, constraints, opts.budget())
	}
	return fast.Solution{}, fmt.Errorf("unknown goal %q", opts.Goal)
}

// summand returns what a goal adds up over the matched pairs.
func (m *Market) summand(goal Goal) (fast.Weight, error) {
	switch {
	case goal == Egalitarian:
		return m.byRanks(func(a, b int) int { return a + b }), nil
	case goal != LeastWeight:
		return nil, fmt.Errorf("the goal %q is no sum of costs, as %q and %q are", goal, Egalitarian, LeastWeight)
	case m.lists.Weights == nil:
		return nil, errors.New("the market has no weights")
	}
	return func(pair fast.StablePair) int64 { return m.lists.Weights[pair.Pair] }, nil
}

func (m *Market) byRanks(combine func(byProposer, byReceiver int) int) fast.Weight {
	ranks := m.ranksAsGiven()
	return func(pair fast.StablePair) int64 { return int64(combine(ranks(pair))) }
}

// Nearest returns the stable matching that breaks the fewest distinct forced and forbidden pairs,
// and among those the proposers' best, whatever the goal. [Matching.Violated] says which they are.
// There always is one, unless the market has ties: the error then wraps [ErrTiesKept].
func (m *Market) Nearest(ctx context.Context, opts Options) (*Matching, error) {
	if m.hasTies {
		return nil, fmt.Errorf("%w, and it is NP-hard to find what breaks the fewest constraints", ErrTiesKept)
	}
	poset, err := m.Poset()
	if err != nil {
		return nil, err
	}
	nearest, _, err := poset.Nearest(ctx, m.Case().Constraints, opts.budget())
	if err != nil {
		return nil, err
	}
	return m.seat(nearest.Matching), nil
}
