package cli

import (
	"context"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/market"
)

func (a *app) countCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "count [FILE...]",
		Short: "Count the stable matchings that meet the constraints, exactly",
		Long: `Count the stable matchings that meet the constraints, exactly and without listing them.

The problem is #P-hard. If the memory or the time runs out, there is no number and the exit status is 2.`,
		Example: "  stablefp gen irving-leather -n 64 | stablefp count -",
		Args:    console.Arguments(0, mostFiles),
	}
	limits := a.budgetFlags(cmd)
	in := a.inputFlags(cmd)
	in.addStability(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		m, err := in.load(args)
		if r := roommatesIn(err); r != nil {
			return a.count(r, limits)
		}
		if err != nil {
			return err
		}
		return a.count(m, limits)
	}
	return cmd
}

// A countable is a market of either kind.
type countable interface {
	Count(context.Context, market.Options) (*big.Int, error)
	tieBroken
}

func (a *app) count(m countable, limits *budget) error {
	var count *big.Int
	err := limits.await(counting, func(ctx context.Context, opts market.Options) (err error) {
		count, err = m.Count(ctx, opts)
		return err
	})
	switch {
	case err != nil:
		return err
	case a.JSON:
		return a.PrintJSON(struct {
			Count    string `json:"count"`
			TieBreak string `json:"tie_break,omitempty"`
		}{count.String(), m.TieBreak()})
	}
	a.Printf("%v\n", count)
	a.noteTiesAside(m, noCost)
	return nil
}
