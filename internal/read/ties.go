package read

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
)

// drawLottery returns each agent's ticket. Lower wins.
func (l *session) drawLottery(side *named.Roster) []int {
	stream := uint64(1)
	if side.Side == named.Receiver {
		stream = 2
	}
	return rand.New(rand.NewPCG(l.Seed, stream)).Perm(side.Len())
}

// makeStrict gives the receivers the lists that a rule implies, and breaks the ties.
func (l *session) makeStrict(r *parse.Reading) error {
	m := r.Market
	hadTies := false
	var err error
	switch {
	case l.lacksSeats(r):
		return l.unrankedError(r)
	case l.IsUnranked(r):
		if hadTies, err = l.rankApplicants(r); err != nil {
			return err
		}
	case len(l.Priority) > 0 && parse.HasEntries(m.Given.Receivers):
		return notice.Fixable(errors.New("a priority is for receivers who do not rank, and these have lists"),
			layout.Receivers.Fix("to disregard the lists", layout.FlagLayout, string(layout.Seats)))
	case l.Unlisted:
		acceptUnlisted(m)
	}
	if l.Ties == layout.TiesKeep {
		return nil
	}
	lists := [][][]int{m.Given.Proposers, m.Given.Receivers}
	for side, levels := range [][][]int32{m.Levels.Proposers, m.Levels.Receivers} {
		if levels == nil {
			continue
		}
		hadTies = true
		switch l.Ties {
		case layout.TiesLottery:
			sortTies(lists[side], levels, l.drawLottery(r.Drafts[1-side].Roster))
		case "":
			return firstTie(r, layout.Role(side), lists[side], levels)
		}
	}
	m.Levels = named.Levels{}
	if hadTies {
		m.TieBreak = terse.If(l.Ties == layout.TiesLottery, fmt.Sprintf("lottery with seed %d", l.Seed), "file order")
	}
	return nil
}

// lacksSeats reports whether the receivers are known only from being chosen, with nothing on their seats.
func (l *session) lacksSeats(r *parse.Reading) bool {
	return r.Layouts[layout.Receivers].Shape == layout.Implied && r.Market.Given.Capacities == nil &&
		!l.Pins.Has(layout.Receivers, layout.FlagSeats)
}

func sortTies(lists [][]int, levels [][]int32, tickets []int) {
	byTicket := func(x, y int) int { return cmp.Compare(tickets[x], tickets[y]) }
	for a, level := range levels {
		for from := 0; from < len(level); {
			to := from + 1
			for to < len(level) && level[to] == level[from] {
				to++
			}
			slices.SortFunc(lists[a][from:to], byTicket)
			from = to
		}
	}
}

func firstTie(r *parse.Reading, side layout.Role, lists [][]int, levels [][]int32) error {
	agent := slices.IndexFunc(levels, func(level []int32) bool { return level != nil })
	place := 1
	for levels[agent][place] != levels[agent][place-1] {
		place++
	}
	d, others := r.Drafts[side], r.Drafts[side.Other()].Roster
	return &TiesError{
		at:    d.Place(agent),
		Side:  side.String(),
		Owner: d.Roster.Name(agent),
		Tied:  [2]string{others.Name(lists[agent][place-1]), others.Name(lists[agent][place])},

		oneSided: r.Market.OneSided,
	}
}

// acceptUnlisted ends each receiver's list with a tie of the applicants who are not in it.
func acceptUnlisted(m *named.Market) {
	applicants := make([][]int, m.Receivers.Len())
	for p, list := range m.Given.Proposers {
		for _, r := range list {
			applicants[r] = append(applicants[r], p)
		}
	}
	listedBy := make([]int, m.Proposers.Len()) // 1 + the latest receiver to list each
	for r, list := range m.Given.Receivers {
		levels := make([]int32, len(list))
		for place, p := range list {
			listedBy[p] = r + 1
			levels[place] = int32(m.ReceiverLevel(r, place))
		}
		rest := slices.DeleteFunc(applicants[r], func(p int) bool { return listedBy[p] == r+1 })
		m.Given.Receivers[r] = append(list, rest...)
		if len(rest) < 2 && (m.Levels.Receivers == nil || m.Levels.Receivers[r] == nil) {
			continue
		}
		if m.Levels.Receivers == nil {
			m.Levels.Receivers = make([][]int32, m.Receivers.Len())
		}
		last := int32(0)
		if len(levels) > 0 {
			last = levels[len(levels)-1] + 1
		}
		m.Levels.Receivers[r] = append(levels, slices.Repeat([]int32{last}, len(rest))...)
	}
}
