// Package named is an instance as its users know it: with names, and with the
// lists as they gave them.
package named

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cores"
)

// A Market is a valid instance with names and constraints.
type Market struct {
	// Given has the lists as they were read, with ties broken unless Levels has them.
	Given stablefp.Instance
	stablefp.Constraints
	Excluded []stablefp.Pair
	Assigned []stablefp.Pair

	// Weights has the cost of each pair that was given one. It is nil if none were asked for.
	Weights map[stablefp.Pair]int64

	Proposers, Receivers *Roster
	// OneSided marks a market of roommates. Both sides are then the same people, with the same lists.
	OneSided bool

	// TieBreak says how ties were broken, or is empty if there were none.
	TieBreak string
	// Levels has the ties as they were given, if the reader was asked to keep them.
	Levels Levels
}

// Numbered names the agents of a case by number, counting from firstID.
func Numbered(c stablefp.Case, firstID int) *Market {
	return &Market{
		Given:       c.Instance,
		Constraints: c.Constraints,
		Proposers:   NumberedRoster(Proposer, len(c.Proposers), firstID),
		Receivers:   NumberedRoster(Receiver, len(c.Receivers), firstID),
	}
}

// NumberedRoommates is [Numbered] for one side.
func NumberedRoommates(r stablefp.Roommates, firstID int) *Market {
	people := NumberedRoster(Person, len(r.People), firstID)
	both := stablefp.Instance{Proposers: r.People, Receivers: r.People}
	return &Market{Given: both, Constraints: r.Constraints, Proposers: people, Receivers: people, OneSided: true}
}

// Ranks returns the rank that each of a pair gives the other, or 0: a place from 1, or a tier if ties were kept.
func (m *Market) Ranks(pair stablefp.Pair) (byProposer, byReceiver int) {
	p, r := pair.Proposer, pair.Receiver
	return 1 + m.ProposerLevel(p, slices.Index(m.Given.Proposers[p], r)),
		1 + m.ReceiverLevel(r, slices.Index(m.Given.Receivers[r], p))
}

// MatchRanks returns [Market.Ranks] for every proposer and his partner, in O(L).
func (m *Market) MatchRanks(matching stablefp.Matching) (byProposer, byReceiver []int) {
	byProposer, byReceiver = make([]int, len(matching)), make([]int, len(matching))
	unranked := make([]int, len(m.Given.Receivers)) // partners whom each receiver's list has yet to name
	for _, r := range matching {
		if r != stablefp.Unmatched {
			unranked[r]++
		}
	}
	cores.Each(len(matching), len(matching), func(p int) {
		if r := matching[p]; r != stablefp.Unmatched {
			byProposer[p] = 1 + m.ProposerLevel(p, slices.Index(m.Given.Proposers[p], r))
		}
	})
	cores.Each(len(unranked), len(matching), func(r int) {
		list, left := m.Given.Receivers[r], unranked[r]
		for place := 0; place < len(list) && left > 0; place++ {
			if p := list[place]; matching[p] == r {
				byReceiver[p] = 1 + m.ReceiverLevel(r, place)
				left--
			}
		}
	})
	return byProposer, byReceiver
}

// Costs returns the egalitarian cost and the regret of a matching with the given ranks.
func Costs(byProposer, byReceiver []int) (egalitarian, regret int) {
	for p := range byProposer {
		egalitarian += byProposer[p] + byReceiver[p]
		regret = max(regret, byProposer[p], byReceiver[p])
	}
	return egalitarian, regret
}

// Label returns a pair as people read it, safe for a terminal.
func (m *Market) Label(pair stablefp.Pair) string {
	return "(" + m.Proposers.Label(pair.Proposer) + ", " + m.Receivers.Label(pair.Receiver) + ")"
}
