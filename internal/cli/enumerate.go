package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

func (a *app) enumerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "enumerate [FILE...]",
		Short: "List the stable matchings that meet the constraints, the proposers' best first",
		Example: `  stablefp enumerate corpus/i8.txt --forbid 1:1 --limit 5
  stablefp enumerate corpus/i8.txt --by egalitarian --limit 3`,
		Args: console.Arguments(0, mostFiles),
	}
	var by market.Goal
	limit := cmd.Flags().Int("limit", 0, "stop after `N` matchings; 0 lists all")
	cmd.Flags().Var(console.OneOf(&by, market.Egalitarian, market.LeastWeight), "by",
		"list the cheapest first, by egalitarian cost or by weight")
	limits := a.budgetFlags(cmd)
	in := a.inputFlags(cmd)
	in.addStability(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case *limit < 0:
			return errors.New("--limit cannot be negative")
		case by == "" && (cmd.Flags().Changed("memory") || cmd.Flags().Changed("timeout")):
			return errors.New("--memory and --timeout go with --by; --limit bounds a plain list")
		}
		if err := checkWeights(cmd, "--by", by); err != nil {
			return err
		}
		m, err := in.load(args)
		if r := roommatesIn(err); r != nil {
			return a.enumerateRoommates(r, by, *limit)
		}
		if err != nil {
			return err
		}
		list, err := a.newListing(m)
		if err != nil {
			return err
		}
		if by == "" {
			err = list.inAnyOrder(*limit)
		} else {
			err = list.cheapestFirst(by, *limit, limits)
		}
		switch {
		case errors.Is(err, errMore):
			return list.end("Stopped at the limit of %d; there are more.", list.count)
		case err != nil:
			return err
		}
		return list.end("%s.", phrase.Plural(list.count, stableWord(m)+" matching"))
	}
	return cmd
}

// errMore ends a list at its limit.
var errMore = errors.New("there are more")

func (l *listing) inAnyOrder(limit int) error {
	all, err := l.market.Enumerate()
	if err != nil {
		return err
	}
	for matching := range all {
		if l.count == limit && limit > 0 {
			return errMore
		}
		if err := l.add(matching); err != nil {
			return err
		}
	}
	return nil
}

func (l *listing) cheapestFirst(by market.Goal, limit int, b *budget) error {
	l.costName, l.cost = "egalitarian_cost", func(s market.Summary) any { return s.Egalitarian }
	if by == market.LeastWeight {
		l.costName, l.cost = "weight", func(s market.Summary) any { return s.Weight }
	}
	return b.await(ranking, func(ctx context.Context, opts market.Options) error {
		opts.Goal = by
		for matching, err := range l.market.BestFirst(ctx, opts) {
			if err != nil {
				return err
			}
			if l.count == limit && limit > 0 {
				return errMore
			}
			if err := l.addWithin(b, matching); err != nil {
				return err
			}
		}
		return nil
	})
}
