package validatecmd

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/validate/engine"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

func adapterCommand(out *console.Console) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "adapter",
		Short: "Run our own solver as a program that speaks the protocol of validate",
		Long: `Answer one request a line from standard input, for any task.

A bad request gets an error as its reply, and makes the exit status 2 at the end.`,
		Example: "  stablefp validate --supports all -- stablefp adapter --engine naive",
		Args:    console.Arguments(0, 0),
	}
	name, mode := engine.Fast, ioJSON
	cmd.Flags().Var(console.OneOf(&name, engine.Fast, engine.Naive), "engine", "fast or naive")
	cmd.Flags().Var(console.OneOf(&mode, ioJSON, ioPlain), "io", "the form of the protocol: json or plain")
	cmd.RunE = func(*cobra.Command, []string) error {
		err := wire.Serve(mode.form(), out.Stdin, unbuffered{out.Out}, name.Solve)
		if bad, ok := errors.AsType[*wire.LineError](err); ok {
			return fmt.Errorf("standard input:%d: %w", bad.Line, bad.Err)
		}
		return err
	}
	return cmd
}

// An unbuffered writer flushes after every write.
type unbuffered struct{ out *bufio.Writer }

func (u unbuffered) Write(p []byte) (int, error) {
	n, err := u.out.Write(p)
	return n, cmp.Or(err, u.out.Flush())
}
