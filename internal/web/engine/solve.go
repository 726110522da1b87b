package engine

import (
	"context"
	"errors"
	"sync"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/market"
)

// A reshaped market has the user's assigned and excluded pairs. Building it means a new poset, so
// it is kept while forced and forbidden pairs come and go.
type reshaped struct {
	*loaded
	base  *market.Market
	total *tally // of base's solutions, once they have been tried
}

// An outcome is a solved query.
type outcome struct {
	*reshaped
	query   query
	market  *market.Market // with every constraint
	options market.Options

	// There is a solution, or a reason with the nearest matching. With ties there is no nearest, and may be neither.
	solution, nearest *market.Matching
	why               *market.Infeasible
	placing           market.Placing

	shown      *market.Matching // nil if there is no solution, and the nearest was not asked for
	placements []market.Placement
	rules      []markedRule
	byPair     map[market.Pair]markedRule
	prospects  func() (func(stablefp.Pair) prospect, error)
}

func (e *Engine) solve(q query) (*outcome, error) {
	return e.solved.get(q, func() (*outcome, error) {
		base, m, err := e.constrain(q)
		if err != nil {
			return nil, err
		}
		o := &outcome{reshaped: base, query: q, market: m, options: e.options(q.Goal, "Solving")}
		o.options.Seed = o.seed
		if err := o.solve(); err != nil {
			return nil, err
		}
		o.index()
		return o, nil
	})
}

// constrain returns the market of a query, with all its rules.
func (e *Engine) constrain(q query) (*reshaped, *market.Market, error) {
	reshaping, choosing, err := splitRules(q.Rules)
	if err != nil {
		return nil, nil, err
	}
	r, err := e.reshape(q.Input, reshaping)
	if err != nil {
		return nil, nil, err
	}
	m, err := r.base.With(choosing)
	return r, m, err
}

func (e *Engine) reshape(in input, c market.Constraints) (*reshaped, error) {
	return e.reshaped.get([]any{in, c}, func() (*reshaped, error) {
		l, err := e.load(in)
		if err != nil {
			return nil, err
		}
		base, err := l.asRead.With(c)
		return &reshaped{loaded: l, base: base}, err
	})
}

// solve needs no context that ends, since the page cancels by ending the worker.
func (o *outcome) solve() (err error) {
	o.placing, err = o.market.Place(context.Background(), o.options)
	o.solution, o.shown = o.placing.Matching, o.placing.Matching
	if _, isOpen := errors.AsType[*market.Undecided](err); isOpen {
		return nil
	}
	if !errors.As(err, &o.why) {
		return err
	}
	if o.market.HasTies() {
		return nil
	}
	o.nearest, err = o.market.Nearest(context.Background(), o.options)
	if o.query.Relax {
		o.shown = o.nearest
	}
	return err
}

// index prepares what later requests look up.
func (o *outcome) index() {
	if o.shown != nil {
		o.placements = o.shown.Placements()
	}
	o.rules = o.markRules()
	o.byPair = make(map[market.Pair]markedRule, len(o.rules))
	for _, r := range o.rules {
		o.byPair[r.pair()] = r
	}
	o.prospects = sync.OnceValues(o.findProspects)
}

func (o *outcome) whyNone() error {
	if o.why != nil {
		return o.why
	}
	return &market.Undecided{}
}
