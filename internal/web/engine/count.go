package engine

import (
	"context"
	"errors"
	"time"

	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/market"
)

// A tally is a number of matchings in decimal, or "" if counting them takes too long.
type tally string

type counts struct {
	Solutions tally `json:"solutions"`
	Total     tally `json:"total"` // without the user's forced and forbidden pairs
}

// patience is how long a count may hold up an answer. Past it, the user is offered the wait.
const patience = 150 * time.Millisecond

func (o *outcome) countQuickly() (counts, error) {
	if o.total == nil {
		total, err := countWithin(patience, o.base)
		if err != nil {
			return counts{}, err
		}
		o.total = &total
	}
	if !o.hasChoosingRules() {
		return counts{*o.total, *o.total}, nil
	}
	solutions, err := countWithin(patience, o.market)
	return counts{solutions, *o.total}, err
}

func (e *Engine) countPatiently(o *outcome) (counts, error) {
	count, err := o.market.Count(context.Background(), e.options("", "Counting"))
	if errors.Is(err, fast.ErrMemoryLimit) {
		return counts{}, errors.New("counting needs more memory than a page has; the stablefp command can use more")
	}
	if err != nil {
		return counts{}, err
	}
	result := counts{Solutions: tally(count.String())}
	if !o.hasChoosingRules() {
		o.total = &result.Solutions
	}
	if o.total != nil {
		result.Total = *o.total
	}
	return result, nil
}

func (o *outcome) hasChoosingRules() bool {
	return o.market.Constraints().Len() > o.base.Constraints().Len()
}

// countWithin watches the clock itself: in WebAssembly no timer fires while Go is busy.
func countWithin(limit time.Duration, m *market.Market) (tally, error) {
	ctx, giveUp := context.WithCancel(context.Background())
	defer giveUp()
	start := time.Now()
	watch := func(string) {
		if time.Since(start) > limit {
			giveUp()
		}
	}
	count, err := m.Count(ctx, market.Options{MaxBytes: maxBytes, Progress: watch})
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, fast.ErrMemoryLimit):
		return "", nil
	case err != nil:
		return "", err
	}
	return tally(count.String()), nil
}
