package engine

import (
	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/census"
	"github.com/stablefp/stablefp/market"
)

// lists are both sides' preferences, whole.
type lists struct {
	Proposers []list `json:"proposers"`
	Receivers []list `json:"receivers"`
}

type list struct {
	Name    string  `json:"name"`
	Seats   int     `json:"seats"`
	Entries []entry `json:"entries"`
}

// An entry is a pair as it stands in a list.
type entry struct {
	P        int         `json:"p"`
	R        int         `json:"r"`
	Proposer string      `json:"proposer"`
	Receiver string      `json:"receiver"`
	Rank     int         `json:"rank"` // in the list that it stands in; tied entries share one
	Matched  bool        `json:"matched"`
	Prospect prospect    `json:"prospect"`
	Rule     *markedRule `json:"rule"`
}

// A prospect says which matchings hold a pair.
type prospect string

const (
	certain  prospect = "certain"   // every solution
	possible prospect = "possible"  // some solution
	ruledOut prospect = "ruled-out" // some stable matching, but no solution
	never    prospect = "never"
	unknown  prospect = "unknown" // with ties, only a search could tell
)

func (o *outcome) lists() (*lists, error) {
	describe, err := o.entries()
	if err != nil {
		return nil, err
	}
	given, ranks := o.market.Lists(), o.market.ListRanks()
	all := &lists{Proposers: []list{}, Receivers: []list{}}
	for p, choices := range given.Proposers {
		l := list{Name: o.market.ProposerName(p), Seats: 1, Entries: []entry{}}
		for place, r := range choices {
			l.Entries = append(l.Entries, describe(p, r, ranks.ProposerRank(p, place)))
		}
		all.Proposers = append(all.Proposers, l)
	}
	for r, choices := range given.Receivers {
		l := list{Name: o.market.ReceiverName(r), Seats: given.Capacity(r), Entries: []entry{}}
		for place, p := range choices {
			l.Entries = append(l.Entries, describe(p, r, ranks.ReceiverRank(r, place)))
		}
		all.Receivers = append(all.Receivers, l)
	}
	return all, nil
}

// entries returns a function that describes a pair.
func (o *outcome) entries() (func(p, r, rank int) entry, error) {
	prospectOf, err := o.prospects()
	return func(p, r, rank int) entry {
		pair := stablefp.Pair{Proposer: p, Receiver: r}
		names := o.market.Names(pair)[0]
		e := entry{P: p, R: r, Proposer: names.Proposer, Receiver: names.Receiver, Rank: rank,
			Prospect: prospectOf(pair)}
		e.Matched = o.shown != nil && o.shown.Numbers()[p] == r
		if r, ruled := o.byPair[names]; ruled {
			e.Rule = &r
		}
		return e
	}, err
}

// findProspects returns a function that says which matchings hold a pair.
func (o *outcome) findProspects() (func(stablefp.Pair) prospect, error) {
	if o.market.HasTies() {
		return func(stablefp.Pair) prospect { return unknown }, nil
	}
	poset, err := o.market.Poset()
	var found market.Prospects
	if err == nil && o.solution != nil {
		found, err = o.market.Pairs()
	}
	inAll, inSome := census.Set(found.Certain), census.Set(found.Possible)
	return func(pair stablefp.Pair) prospect {
		names := o.market.Names(pair)[0]
		switch _, stable := poset.StablePair(pair); {
		case inAll[names]:
			return certain
		case inSome[names]:
			return possible
		case stable:
			return ruledOut
		}
		return never
	}, err
}
