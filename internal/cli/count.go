package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/fast"
)

func (a *app) countCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "count [FILE]",
		Short: "Count the stable matchings that meet the constraints, exactly",
		Long: `Count the stable matchings that meet the constraints, exactly and without listing them.

The problem is #P-hard. If the memory or the time runs out, there is no number and the exit status is 2.`,
		Example: "  stablefp gen irving-leather -n 64 | stablefp count -",
		Args:    arguments(0, 1),
	}
	opts := fast.CountOptions{MaxBytes: 1 << 30}
	cmd.Flags().Var(byteSize{&opts.MaxBytes}, "memory", "give up past this much memory for partial counts")
	timeout := cmd.Flags().Duration("timeout", 0, "give up after this long; 0 waits for ever")
	in := a.inputFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if *timeout < 0 {
			return errors.New("--timeout cannot be negative")
		}
		m, poset, err := in.prepare(args)
		if err != nil {
			return err
		}
		ctx, stop := interruptible()
		defer stop()
		if *timeout > 0 {
			ctx, stop = context.WithTimeout(ctx, *timeout)
			defer stop()
		}
		status := a.statusLine()
		opts.Progress = func(p fast.CountProgress) {
			status.show("counted %d parts of the poset, using %d of %d MiB", p.Subproblems, p.Bytes>>20, opts.MaxBytes>>20)
		}
		count, err := poset.Count(ctx, m.Constraints, opts)
		status.clear()
		switch {
		case errors.Is(err, fast.ErrMemoryLimit):
			return fmt.Errorf("gave up: counting needs more than %v of memory; raise --memory, or add constraints", byteSize{&opts.MaxBytes})
		case errors.Is(err, context.DeadlineExceeded):
			return fmt.Errorf("gave up: no count after %v; raise --timeout, or add constraints", *timeout)
		case errors.Is(err, context.Canceled):
			return errors.New("interrupted before the count was known")
		case err != nil:
			return err
		case a.json:
			return a.printJSON(struct {
				Count    string `json:"count"`
				TieBreak string `json:"tie_break,omitempty"`
			}{count.String(), m.TieBreak})
		}
		a.printf("%v\n", count)
		a.noteTiesAside(m)
		return nil
	}
	return cmd
}
