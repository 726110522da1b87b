package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/market"
)

// A budget is the flags that bound a question which may take long.
type budget struct {
	app      *app
	maxBytes int64
	timeout  time.Duration
	waiting  *waiting // of the work in hand
}

func (a *app) budgetFlags(cmd *cobra.Command) *budget {
	b := &budget{app: a, maxBytes: 1 << 30}
	cmd.Flags().Var(byteSize{&b.maxBytes}, "memory", "give up past this much memory for partial results")
	cmd.Flags().DurationVar(&b.timeout, "timeout", 0, "give up after this long; 0 waits for ever")
	return b
}

// A labour is the words for a kind of long work, and for its result.
type labour struct{ doing, result string }

var (
	counting  = labour{"counting", "count"}
	searching = labour{"searching", "answer"}
	ranking   = labour{"searching", "end of the list"}
)

// await runs work within the budget, shows its progress, and puts a refusal into words.
func (b *budget) await(kind labour, work func(context.Context, market.Options) error) error {
	if b.timeout < 0 {
		return errors.New("--timeout cannot be negative")
	}
	ctx, stop := console.Interruptible()
	defer stop()
	if b.timeout > 0 {
		ctx, stop = context.WithTimeout(ctx, b.timeout)
		defer stop()
	}
	b.waiting = b.app.startLongWaiting(kind.doing, firstLogLine)
	err := work(ctx, market.Options{MaxBytes: b.maxBytes, Progress: b.waiting.report})
	b.waiting.stop()
	switch {
	case errors.Is(err, fast.ErrMemoryLimit):
		return fmt.Errorf("gave up: %s needs more than %v of memory; raise --memory, or add constraints",
			kind.doing, byteSize{&b.maxBytes})
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("gave up: no %s after %v; raise --timeout, or add constraints", kind.result, b.timeout)
	case errors.Is(err, context.Canceled):
		return fmt.Errorf("interrupted before the %s was known", kind.result)
	}
	return err
}
