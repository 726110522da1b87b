package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read"
)

func (a *app) genCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "gen FAMILY",
		Short: "Generate an instance file",
		Long: "Generate an instance file, with ids from 1. The same flags give the same file.\n\n" +
			"Families: " + console.Joined(gen.Families(), ", ") + ".",
		Example: `  stablefp gen irving-leather -n 8 --seed 1
  stablefp gen opposed -n 20 --seed 5 --with constraints,capacities`,
		Args: console.Arguments(1, 1),
	}
	var with gen.Features
	language := "json"
	n := cmd.Flags().IntP("size", "n", 8, "`N` agents a side; with features, at most N")
	seed := cmd.Flags().Uint64("seed", 1, "the seed `S`")
	cmd.Flags().Var(console.FeatureList(&with), "with", "features to work in: "+gen.All.String()+", or all")
	cmd.Flags().Var(console.OneOf(&language, "json", "text"), "format", "json or text")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if language == "text" && (with&gen.Constraints != 0 || a.JSON) {
			return errors.New("--format text goes with neither constraints nor --json")
		}
		c, err := gen.New(gen.Family(args[0]), *n, with, *seed)
		if err != nil {
			return err
		}
		if language == "json" {
			return read.WriteJSON(a.Out, named.Numbered(c, 1))
		}
		if len(c.Capacities) > 0 {
			a.Say("this file has capacities, so read it with --with-capacities")
		}
		return read.WriteText(a.Out, c.Instance, read.TextStyle{WithCapacities: len(c.Capacities) > 0})
	}
	return cmd
}
