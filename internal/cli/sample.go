package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

func (a *app) sampleCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sample [FILE...]",
		Short: "Draw stable matchings that meet the constraints, exactly uniformly",
		Long: `Draw stable matchings that meet the constraints, independently and exactly uniformly.

It counts them first, which is #P-hard. If the memory or the time runs out, the exit status is 2.`,
		Example: "  stablefp sample corpus/i8.txt -n 5 --seed 7",
		Args:    console.Arguments(0, mostFiles),
	}
	draws := 1
	cmd.Flags().VarP(console.Positive(&draws), "draws", "n", "how many to draw")
	limits := a.budgetFlags(cmd)
	in := a.inputFlags(cmd)
	in.addStability(cmd)
	in.describeSeed("the seed `S` of the draws, and of the lottery")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		m, err := in.load(args)
		if err != nil {
			return err
		}
		list, err := a.newListing(m)
		if err != nil {
			return err
		}
		if err := list.atRandom(draws, in.Seed, limits); err != nil {
			return err
		}
		return list.end("%s, with --seed %d.", phrase.Plural(list.count, "draw"), in.Seed)
	}
	return cmd
}

func (l *listing) atRandom(draws int, seed uint64, b *budget) error {
	return b.await(counting, func(ctx context.Context, opts market.Options) error {
		endless, err := l.market.Sample(ctx, seed, opts)
		if err != nil {
			return err
		}
		for matching := range endless {
			if err := l.addWithin(b, matching); err != nil || l.count == draws {
				return err
			}
			if ctx.Err() != nil {
				return fmt.Errorf("stopped after %d of %d draws, by --timeout or an interruption", l.count, draws)
			}
		}
		return nil
	})
}
