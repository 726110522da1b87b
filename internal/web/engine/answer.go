package engine

import (
	"context"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/market"
)

// The largest markets, by their larger side, whose lists are shown whole and that are drawn.
const (
	maxListed = 24
	maxDrawn  = 200
)

// An answer is what the page shows of an outcome, but for the tables that it pages through.
type answer struct {
	Feasible bool              `json:"feasible"`
	Open     bool              `json:"open"`     // a search ended with neither a solution nor a reason
	Partners stablefp.Matching `json:"partners"` // the solution by number, for another engine to verify
	Nouns    nouns             `json:"nouns"`
	Placing  *placing          `json:"placing"` // nil unless ties were kept
	Goals    []market.Goal     `json:"goals"`   // that can be chosen
	Rules    []markedRule      `json:"rules"`
	Reason   []string          `json:"reason"` // the steps that show that there is no solution
	Counts   counts            `json:"counts"`
	TieBreak string            `json:"tieBreak"`
	Command  string            `json:"command"`

	// Each of these is nil if there is nothing to show, or too much.
	Figures   *figures   `json:"figures"`
	Fallout   *fallout   `json:"fallout"`
	Lists     *lists     `json:"lists"`
	Structure *structure `json:"structure"`
}

// A placing is what is proved of a search among ties.
type placing struct {
	MostPossible int  `json:"mostPossible"`
	Settled      bool `json:"settled"`
}

func (e *Engine) answer(o *outcome) (a answer, err error) {
	a = answer{
		Feasible: o.solution != nil,
		Open:     o.solution == nil && o.why == nil,
		Nouns:    nounsOf(o.market.Nouns()),
		Goals:    o.goals(),
		Rules:    o.rules,
		TieBreak: o.market.TieBreak(),
		Command:  o.command(),
	}
	if o.solution != nil {
		a.Partners = o.solution.Numbers()
	}
	if o.why != nil {
		a.Reason = o.why.Steps
	}
	if o.shown != nil {
		a.Figures = figuresOf(o.shown.Summary())
	}
	given := o.market.Lists()
	size := max(len(given.Proposers), len(given.Receivers))
	if size <= maxListed {
		if a.Lists, err = o.lists(); err != nil {
			return a, err
		}
	}
	if o.market.HasTies() { // all that follows rests on the poset
		a.Placing = &placing{o.placing.MostPossible, o.placing.Settled}
		return a, nil
	}
	if a.Counts, err = o.countQuickly(); err != nil {
		return a, err
	}
	if o.solution != nil && len(o.market.Constraints().Assigned) > 0 {
		if a.Fallout, err = o.fallout(e.options(o.query.Goal, "Solving without the assignments")); err != nil {
			return a, err
		}
	}
	if size <= maxDrawn {
		a.Structure, err = o.structure()
	}
	return a, err
}

type figures struct {
	Proposers   int    `json:"proposers"`
	Matched     int    `json:"matched"`
	Chart       []bar  `json:"chart"`
	EmptySeats  string `json:"emptySeats"` // in decimal, like the weight: JavaScript's numbers are too short
	Egalitarian int    `json:"egalitarian"`
	Regret      int    `json:"regret"`
	Weight      string `json:"weight"`
}

// A bar counts the proposers whose receiver has a rank in a band.
type bar struct {
	band
	Count int `json:"count"`
}

// A band is the ranks from one to another. Two that no list has stand for the other cases.
type band struct {
	From int `json:"from"`
	To   int `json:"to"`
}

const (
	rankUnlisted  = 0 // assigned to a receiver outside the list
	rankUnmatched = -1
)

func figuresOf(s market.Summary) *figures {
	f := &figures{
		Proposers: s.Matched + len(s.Unmatched), Matched: s.Matched, Chart: chartOf(s),
		EmptySeats: s.EmptySeats().String(), Egalitarian: s.Egalitarian, Regret: s.Regret,
	}
	if s.Weight != nil {
		f.Weight = s.Weight.String()
	}
	return f
}

// chartOf gives the first choices a bar each, and all later ones the last.
func chartOf(s market.Summary) []bar {
	const maxBars = 8
	var chart []bar
	for place, count := range s.Choices {
		rank := place + 1
		if rank <= maxBars {
			chart = append(chart, bar{band: band{From: rank}})
		}
		last := &chart[len(chart)-1]
		last.To = rank
		last.Count += count
	}
	if s.Unlisted > 0 {
		chart = append(chart, bar{band{rankUnlisted, rankUnlisted}, s.Unlisted})
	}
	return append(chart, bar{band{rankUnmatched, rankUnmatched}, len(s.Unmatched)})
}

// A fallout is what the assigned pairs cost the others.
type fallout struct {
	Displaced excerpt[[3]string] `json:"displaced"` // a proposer, what he would have had, and what he has
	Blocking  excerpt[[2]string] `json:"blocking"`
}

func (o *outcome) fallout(opts market.Options) (*fallout, error) {
	found, err := o.solution.Fallout(context.Background(), opts)
	if err != nil {
		return nil, err
	}
	moveRow := func(m market.Move) [3]string { return [3]string{m.Proposer, m.From, m.To} }
	pairRow := func(b market.Blocking) [2]string { return [2]string{b.Proposer, b.Receiver} }
	return &fallout{pageOf(found.Displaced, 0, moveRow), pageOf(found.Blocking, 0, pairRow)}, nil
}
