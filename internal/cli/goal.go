package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/market"
)

// A goal is the flags that say which of the solutions is wanted.
type goal struct {
	market.Goal
	*budget
	cmd      *cobra.Command
	searches market.Options // what steers a search with ties
	hasTies  bool
}

func (a *app) goalFlags(cmd *cobra.Command) *goal {
	g := &goal{Goal: market.ProposersBest, cmd: cmd}
	cmd.Flags().Var(console.OneOf(&g.Goal, market.Goals()...), "optimal",
		"which solution: "+console.Joined(market.Goals(), ", "))
	g.budget = a.budgetFlags(cmd)
	return g
}

// proposersBest returns the default goal, with the same budget.
func (g *goal) proposersBest() *goal {
	best := *g
	best.Goal = market.ProposersBest
	return &best
}

func (g *goal) check() error { return checkWeights(g.cmd, "--optimal", g.Goal) }

// checkWeights refuses weights that would play no part, and a goal that lacks them.
func checkWeights(cmd *cobra.Command, flag string, goal market.Goal) error {
	switch given := cmd.Flags().Changed("weights"); {
	case given && goal != market.LeastWeight:
		return errors.New("--weights goes with " + flag + " weight")
	case !given && goal == market.LeastWeight:
		return errors.New(flag + " weight needs --weights FILE, with rows of a proposer, a receiver and a cost")
	}
	return nil
}

// pursue runs work with the options of the goal.
func (g *goal) pursue(work func(context.Context, market.Options) error) error {
	kind := searching
	switch {
	case g.Goal == market.Median:
		kind = counting
	case g.hasTies:
	case g.Goal == market.ProposersBest, g.Goal == market.ReceiversBest, g.Goal == market.LeastRegret:
		// These never look at a context, so Ctrl-C must keep its usual effect.
		defer g.app.startWaiting("working").stop()
		return work(context.Background(), market.Options{Goal: g.Goal})
	}
	return g.await(kind, func(ctx context.Context, opts market.Options) error {
		opts.Goal, opts.Effort, opts.Seed, opts.Engine = g.Goal, g.searches.Effort, g.searches.Seed, g.searches.Engine
		return work(ctx, opts)
	})
}

// place returns the solution, or else why there is none.
func (g *goal) place(m *market.Market) (placing market.Placing, why *market.Infeasible, err error) {
	g.hasTies = m.HasTies()
	err = g.pursue(func(ctx context.Context, opts market.Options) error {
		placing, err = m.Place(ctx, opts)
		return err
	})
	if errors.As(err, &why) {
		return placing, why, nil
	}
	return placing, nil, err
}
