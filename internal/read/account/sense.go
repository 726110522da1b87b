package account

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/census"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Signs, in the market itself, that the files were meant otherwise than they read.

func (l auditor) checkSense() error {
	m := l.Market
	at := l.Layouts[proposers].Place()
	if !l.IsOneDocument() || len(l.Ignored) > 0 && l.Layouts[proposers].Shape != layout.JSON &&
		m.Proposers.Len()+m.Receivers.Len() == 0 {
		for side, d := range l.Drafts {
			if d.Roster.Len() == 0 {
				return l.Layouts[side].Place().Errorf("no %s were found, though the file is not empty",
					layout.Role(side))
			}
		}
	}
	if err := cmp.Or(l.checkLeadingNumbers(), l.checkIDs(), l.checkSeatRow()); err != nil {
		return err
	}
	l.noteLoners()
	l.noteRowOfLabels(proposers)
	l.noteRowOfLabels(receivers)
	if l.IsUnranked(l.Reading) {
		l.reportUnranked()
		return l.checkForms()
	}
	mutual, oneSided := countPairs(m.Given)
	if mutual == 0 && !l.Unlisted && !l.Pins.Complete(proposers) && !l.meansNoPairs() {
		return at.Errorf("no pair is acceptable, since nobody is listed by someone whom they list")
	}
	// One side may well list far more than the other returns, but hardly both.
	if fewer := min(entries(m.Given.Proposers), entries(m.Given.Receivers)); fewer > 0 && !l.Unlisted {
		l.Unused = max(l.Unused, 1-float64(mutual)/float64(fewer))
	}
	if m.OneSided { // each was counted from both sides
		mutual, oneSided = mutual/2, oneSided/2
	}
	if oneSided > 0 && !l.Unlisted {
		l.Warn(cells.Place{}, "dropped %d one-sided %s: a pair is acceptable only if each lists the other",
			oneSided, terse.If(oneSided == 1, "entry", "entries"))
	}
	if oneSided > mutual && l.Layouts[receivers].Shape == layout.Grid && !l.Unlisted {
		l.Note(notice.Warning.At(l.Layouts[receivers].Place(), "a blank is read as unacceptable").With(
			notice.Use("if it means indifferent", "--accept-unlisted")))
	}
	return nil
}

// checkSeatRow refuses a row of capacities at the top or the foot of the proposers' grid.
func (l auditor) checkSeatRow() error {
	d := l.Drafts[proposers]
	if l.Layouts[proposers].Shape != layout.Grid || d.Roster.Len() == 0 {
		return nil
	}
	for _, p := range []int{0, d.Roster.Len() - 1} {
		if name := d.Roster.Name(p); words.LabelsSeats(name) {
			return d.Place(p).Errorf("%s reads as a row of seats, and no proposer; give the seats in "+
				"a file of their own, and leave this row out", phrase.Quote(name))
		}
	}
	return nil
}

// meansNoPairs reports whether files in which no pair is acceptable are likely to be meant so: nothing
// was left out, and the receivers' lists or the headings show that the columns were read rightly.
func (l auditor) meansNoPairs() bool {
	isHeaded := l.Layouts[proposers].HeaderRows > 0 && l.Layouts[receivers].HeaderRows > 0 &&
		l.Layouts[receivers].Shape != layout.Seats
	return l.IsOneDocument() || len(l.Ignored) == 0 && (parse.HasEntries(l.Market.Given.Receivers) || isHeaded)
}

func (l auditor) reportUnranked() {
	lay, side := &l.Layouts[receivers], l.Market.Receivers
	if lay.Shape == layout.Implied && l.Layouts[proposers].Shape != layout.JSON {
		names := make([]string, min(side.Len(), layout.MaxTitleRows))
		for i := range names {
			names[i] = side.Name(i)
		}
		l.Warn(lay.Place(), "the receivers are taken to be the %d named here: %s", side.Len(), notice.QuoteAll(names))
	} else if l.Market.Given.Capacities == nil && !l.Pins.Has(receivers, layout.FlagSeats) {
		l.Note(doubtUnless(l.Pins.Has(receivers, layout.FlagCapacity, layout.FlagLayout)).At(lay.Place(),
			"no capacities are given, so each receiver has 1 seat").With(notice.Ask("to give each more", "--seats")))
	}
}

// countPairs is [census.Pairs], with a short cut for the usual case that every entry is returned.
// That is so if both sides have the same sum of hashes over their pairs, which needs no memory and no
// random access. A collision could only cost a warning.
func countPairs(in stablefp.Instance) (mutual, oneSided int64) {
	var sums [2]uint64
	var counts [2]int64
	var wg sync.WaitGroup
	for side, lists := range [][][]int{in.Proposers, in.Receivers} {
		wg.Go(func() { sums[side], counts[side] = sumPairs(lists, uint(32*side)) })
	}
	wg.Wait()
	if sums[0] == sums[1] && counts[0] == counts[1] {
		return counts[0], 0
	}
	return census.Pairs(in)
}

func sumPairs(lists [][]int, ownShift uint) (sum uint64, count int64) {
	for a, list := range lists {
		own := uint64(a) << (ownShift & 63)
		for _, choice := range list {
			x := (own | uint64(choice)<<((32-ownShift)&63) + 1) * 0x9e3779b97f4a7c15
			sum += (x ^ x>>32) * (x ^ x>>29)
		}
		count += int64(len(list))
	}
	return sum, count
}

func (l auditor) lists(side layout.Role) [][]int {
	return terse.If(side == proposers, l.Market.Given.Proposers, l.Market.Given.Receivers)
}

// noteLoners looks for a person whom nobody lists and who lists nobody, since that row may be a heading or
// a note. Programs mean it when they write one, and so does a table that has to list every receiver's seats.
func (l auditor) noteLoners() {
	for _, side := range []layout.Role{proposers, receivers} {
		d, lay, lists := l.Drafts[side], &l.Layouts[side], l.lists(side)
		isEmpty := func(list []int) bool { return len(list) == 0 }
		if l.Block(side) == nil || d.Table.MadeUp || l.Pins.Has(side, layout.FlagLines) || lay.Capacity != none ||
			!slices.ContainsFunc(lists, isEmpty) {
			continue
		}
		isListed := make([]bool, len(lists))
		for _, list := range l.lists(side.Other()) {
			for _, a := range list {
				isListed[a] = true
			}
		}
		for a, list := range lists {
			name := d.Roster.Name(a)
			if len(list) > 0 || isListed[a] || lay.Shape.IsText() && cells.IsDigits(name) {
				continue
			}
			fix := side.Fix("if that is right", layout.FlagLines, lay.Lines.String())
			if a == 0 && lay.HeaderRows == 0 && !lay.Shape.IsText() {
				fix = side.Fix("if it is a heading", layout.FlagHeaderRows, "1")
			}
			l.doubt(d.Place(a), fmt.Sprintf("%s is taken for a %s, but lists nobody and is listed by nobody",
				phrase.Quote(name), d.Roster.Side), fix)
			break
		}
	}
}

func entries(lists [][]int) (count int) {
	for _, list := range lists {
		count += len(list)
	}
	return count
}

// noteRowOfLabels looks for a header such as "Name,P1,P2,P3" that reads as somebody's row, because the other side has
// those names: it lists all of them in their own order, and none of them lists it.
func (l auditor) noteRowOfLabels(side layout.Role) {
	lay, lists, others := &l.Layouts[side], l.lists(side), l.lists(side.Other())
	if lay.Shape != layout.Lists || lay.HeaderRows > 0 || l.Pins.Has(side, layout.FlagHeaderRows) || len(lists) < 2 ||
		len(lists[0]) < max(len(others), 3) || !slices.IsSorted(lists[0]) {
		return
	}
	isListed := func(a int) bool {
		return slices.ContainsFunc(others, func(list []int) bool { return slices.Contains(list, a) })
	}
	firstChoice := words.Number(l.Drafts[side.Other()].Roster.Name(0))
	if !isListed(0) && isListed(1) && firstChoice.Stem != "" && slices.Equal(firstChoice.Numbers, []int{1}) {
		const text = "the first row is taken for somebody's list, though it could be a header"
		l.doubt(l.Drafts[side].Place(0), text, side.Fix("if that is right", layout.FlagHeaderRows, "0"),
			side.Fix("if it is a header", layout.FlagHeaderRows, "1"))
		l.stop(text)
	}
}
