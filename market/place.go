package market

import (
	"context"
	"fmt"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/show/explain"
)

// A Placing is a solution, and what is proved of how many it places. Assigned proposers count as placed.
type Placing struct {
	Matching     *Matching
	Placed       int
	MostPossible int // no solution places more
	// Settled says that nothing is left to search for: no solution places more, and none that
	// places as many has a smaller sum of the proposers' ranks.
	Settled bool
	// OnEnginesWord says that MostPossible or Settled rests on [Options.Engine], which we cannot check.
	OnEnginesWord bool
	Search
}

// Search says how a search for a weakly stable matching ended.
type Search struct {
	Effort  int64 // the bound on its steps, which may be the default
	Stopped bool  // the context ended it before that
}

// Undecided is the error that says that a search ended with no solution, and no proof that there is none.
type Undecided struct {
	MostPossible int // no solution places more
	Search
}

func (*Undecided) Error() string {
	return "the search found no weakly stable matching that meets the constraints, and no proof that there is none"
}

// Place returns a solution that places as many proposers as it can, and then has the least sum of their ranks.
//
// With ties and weak stability that is a search, and [ties.Weak] says what it guarantees. If the context ends, the
// result is the best so far. The error may be an [*Infeasible] or an [*Undecided]. In every other case all
// solutions place the same proposers, so the result is settled, and is the one that the goal selects.
func (m *Market) Place(ctx context.Context, opts Options) (Placing, error) {
	solve := func(ctx context.Context) (*Matching, error) { return m.Solve(ctx, opts) }
	switch {
	case !m.lacksPoset():
	case opts.Goal != "" && opts.Goal != ProposersBest:
		return Placing{}, m.refusal()
	case m.stability == stablefp.Weak:
		return m.search(ctx, opts)
	default:
		solve = m.decide
	}
	solution, err := solve(ctx)
	if err != nil {
		return Placing{}, err
	}
	placed := 0
	for _, r := range solution.partners {
		if r != stablefp.Unmatched {
			placed++
		}
	}
	return Placing{Matching: solution, Placed: placed, MostPossible: placed, Settled: true}, nil
}

// search looks for a weakly stable solution.
func (m *Market) search(ctx context.Context, opts Options) (Placing, error) {
	assigned := len(m.lists.Assigned)
	options := ties.Options{Effort: opts.Effort, Seed: opts.Seed, Engine: opts.Engine}
	if opts.Progress != nil {
		options.Progress = func(p ties.Progress) { opts.Progress(describeProgress(p, assigned)) }
	}
	if opts.Progress != nil && opts.Engine != nil {
		options.Engine = func(ctx context.Context, problem []byte) ([]byte, error) {
			opts.Progress("waiting for the engine")
			return opts.Engine(ctx, problem)
		}
	}
	result, err := ties.Weak(ctx, m.TiedCase(), options)
	search, most := Search{result.Effort, result.Stopped}, result.MostPossible+assigned
	switch {
	case err != nil:
		return Placing{}, err
	case result.Outcome == ties.Open:
		return Placing{}, &Undecided{most, search}
	case result.Outcome == ties.Impossible:
		steps := explain.NoWeaklyStable(m.lists, result)
		return Placing{}, &Infeasible{m.nameConstraints(result.Conflict), steps, result.OnEnginesWord}
	}
	return Placing{
		Matching: m.seat(result.Matching), Placed: result.Placed + assigned, MostPossible: most,
		Settled: result.Settled, OnEnginesWord: result.OnEnginesWord, Search: search,
	}, nil
}

func describeProgress(p ties.Progress, assigned int) string {
	spent := fmt.Sprintf("%.0f%% of the effort is spent", 100*float64(p.Steps)/float64(p.Effort))
	if p.Placed < 0 {
		return "no solution yet; " + spent
	}
	return fmt.Sprintf("placed %d so far; %s", p.Placed+assigned, spent)
}

// decide finds the proposers' best strongly stable or super-stable solution.
func (m *Market) decide(ctx context.Context) (*Matching, error) {
	solve := ties.Strong
	if m.stability == stablefp.Super {
		solve = ties.Super
	}
	verdict, err := solve(ctx, m.TiedCase())
	switch {
	case err != nil:
		return nil, err
	case !verdict.Feasible:
		steps := explain.Obstacle(m.lists, m.stability, verdict.Obstacle)
		return nil, &Infeasible{Conflict: m.nameConstraints(verdict.Obstacle.Conflict), Steps: steps}
	}
	return m.seat(verdict.Matching), nil
}
