package account

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/census"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Signs, in the market itself, that the files were meant otherwise than they read.

func (l auditor) checkSense(r *parse.Reading) error {
	m := r.Market
	at := r.Layouts[proposers].Place()
	if !r.IsOneDocument() || len(r.Ignored) > 0 && r.Layouts[proposers].Shape != layout.JSON &&
		m.Proposers.Len()+m.Receivers.Len() == 0 {
		for side, d := range r.Drafts {
			if d.Roster.Len() == 0 {
				return r.Layouts[side].Place().Errorf("no %s were found, though the file is not empty",
					layout.Role(side))
			}
		}
	}
	if err := cmp.Or(l.checkLeadingNumbers(r), l.checkIDs(r), checkSeatRow(r)); err != nil {
		return err
	}
	if l.IsUnranked(r) {
		l.reportUnranked(r)
		return l.checkForms(r)
	}
	mutual, oneSided := countPairs(m.Given)
	if mutual == 0 && !l.Unlisted && !l.Pins.Complete(proposers) && !meansNoPairs(r) {
		return at.Errorf("no pair is acceptable, since nobody is listed by someone whom they list; " +
			"inspect shows what was read")
	}
	if oneSided > 0 && !l.Unlisted {
		r.Warnings = append(r.Warnings,
			fmt.Sprintf("dropped %d one-sided %s: a pair is acceptable only if each lists the other",
				oneSided, terse.If(oneSided == 1, "entry", "entries")))
	}
	if oneSided > mutual && r.Layouts[receivers].Shape == layout.Grid && !l.Unlisted {
		r.Warn(r.Layouts[receivers].Place(),
			"a blank is read as unacceptable; if it means indifferent, use --accept-unlisted")
	}
	reportLoneFirstRows(r)
	return nil
}

// checkSeatRow refuses a row of capacities at the top or the foot of the proposers' grid.
func checkSeatRow(r *parse.Reading) error {
	d := r.Drafts[proposers]
	if r.Layouts[proposers].Shape != layout.Grid || d.Roster.Len() == 0 {
		return nil
	}
	for _, p := range []int{0, d.Roster.Len() - 1} {
		if name := d.Roster.Name(p); words.LabelsSeats(name) {
			return d.Place(p).Errorf("%s reads as a row of seats, and no proposer; give the seats with "+
				"--capacities FILE, and leave this row out", phrase.Quote(name))
		}
	}
	return nil
}

// meansNoPairs reports whether files in which no pair is acceptable are likely to be meant so: nothing
// was left out, and the receivers' lists or the headings show that the columns were read rightly.
func meansNoPairs(r *parse.Reading) bool {
	isHeaded := r.Layouts[proposers].HeaderRows > 0 && r.Layouts[receivers].HeaderRows > 0 &&
		r.Layouts[receivers].Shape != layout.Seats
	return r.IsOneDocument() || len(r.Ignored) == 0 && (parse.HasEntries(r.Market.Given.Receivers) || isHeaded)
}

func (l auditor) reportUnranked(r *parse.Reading) {
	lay, side := &r.Layouts[receivers], r.Market.Receivers
	if lay.Shape == layout.Implied && r.Layouts[proposers].Shape != layout.JSON {
		names := make([]string, min(side.Len(), layout.MaxTitleRows))
		for i := range names {
			names[i] = side.Name(i)
		}
		r.Warn(lay.Place(), "the receivers are taken to be the %d named here: %s", side.Len(), notice.QuoteAll(names))
	} else if r.Market.Given.Capacities == nil && !l.Pins.Has(receivers, layout.FlagSeats) {
		r.Warn(lay.Place(), "no capacities are given, so each receiver has 1 seat; --seats N gives each N")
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

// reportLoneFirstRows warns of a first row that has nothing to do with the market, since it may be a
// heading in words that are not known.
func reportLoneFirstRows(r *parse.Reading) {
	lists := [][][]int{r.Market.Given.Proposers, r.Market.Given.Receivers}
	for side, d := range r.Drafts {
		lay := &r.Layouts[side]
		if r.IsOneDocument() || d.Table == nil || lay.HeaderRows > 0 || len(lists[side][0]) > 0 ||
			!words.HasLetters(d.Roster.Name(0)) {
			continue
		}
		if !slices.ContainsFunc(lists[1-side], func(list []int) bool { return slices.Contains(list, 0) }) {
			r.Warn(d.Place(0), "%s lists nobody and is listed by nobody; if it is a heading, use --header-rows %s=1",
				phrase.Quote(d.Roster.Name(0)), layout.Role(side))
		}
	}
}
