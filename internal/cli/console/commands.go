package console

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Group returns a command that only holds others. Left to itself, cobra would exit 0 when
// none is named.
func Group(name, short string) *cobra.Command {
	return &cobra.Command{
		Use: name, Short: short, Args: cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			var names []string
			for _, sub := range cmd.Commands() {
				if sub.IsAvailableCommand() {
					names = append(names, sub.Name())
				}
			}
			if len(args) == 0 {
				return UsageError(cmd, fmt.Errorf("name a command: %s", strings.Join(names, ", ")))
			}
			suggestion := named.Suggest(args[0], names)
			return UsageError(cmd, fmt.Errorf("unknown command %s%s", phrase.Quote(args[0]), suggestion))
		},
	}
}

// UsageError adds where to find the help.
func UsageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nRun \"%s --help\" for usage", err, cmd.CommandPath())
}

// Arguments accepts from least to most arguments.
func Arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return UsageError(cmd, fmt.Errorf("expected %q, but got %s", cmd.Use, phrase.Plural(len(args), "argument")))
		}
		return nil
	}
}
