package account

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
)

// Signs that the first number of a bare row was taken for what it is not.

// checkLeadingNumbers looks for capacities that were read as first choices. Such a choice is then
// one too many: it comes again later in the list, or its proposer returns others and not it.
func (l auditor) checkLeadingNumbers() error {
	lay, m, d := &l.Layouts[receivers], l.Market, l.Drafts[receivers]
	isBare := lay.Shape == layout.Text || lay.Shape == layout.TextSeats ||
		lay.Shape == layout.Lists && lay.HeaderRows == 0 && lay.Capacity == none
	if !isBare || l.Pins.Has(receivers, layout.FlagLayout) || lay.CapacityLine != 0 || m.Receivers.Len() == 0 {
		return nil
	}
	repeated := map[int]bool{}
	for _, rep := range d.Repeats {
		repeated[rep.Agent] = m.Given.Receivers[rep.Agent][0] == rep.Choice
	}
	count := min(m.Receivers.Len(), layout.SampleRows)
	var repeats, unreturned, seats, later, laterUnreturned int
	for receiver, list := range m.Given.Receivers[:count] {
		if len(list) == 0 {
			return nil
		}
		number, err := strconv.Atoi(m.Proposers.Name(list[0]))
		if err != nil {
			return nil //nolint:nilerr // a name is no capacity
		}
		seats += number
		isUnreturned := func(p int) bool { return !slices.Contains(m.Given.Proposers[p], receiver) }
		if repeated[receiver] {
			repeats++
		} else if isUnreturned(list[0]) && len(m.Given.Proposers[list[0]]) > 0 {
			unreturned++
		}
		if repeats+unreturned <= receiver/2 && receiver > layout.LeastSampleRows {
			return nil
		}
		next := list[1:min(len(list), layout.LeastSampleRows)]
		later += len(next)
		laterUnreturned += terse.Count(next, isUnreturned)
	}
	fix := notice.Use("if a capacity follows each receiver's id", "--with-capacities")
	if lay.Shape == layout.TextSeats {
		if slices.Max(m.Given.Capacities) > 0 {
			return nil
		}
		fix = receivers.Fix("if a lower quota comes before each capacity", layout.FlagLayout, string(layout.TextQuotas))
	}
	// Seats for everybody, where there would otherwise be too few.
	applicants := m.Proposers.Len()
	areSeats := applicants > count && seats >= applicants && seats <= applicants*3/2 && l.Layouts[capacities].File == ""
	// Where lists are drawn up apart, any entry may go unreturned. It tells only if the rest are returned.
	const enough = 5
	standOut := repeats+unreturned == count && count > 1 && later >= enough && 10*laterUnreturned <= later
	switch {
	case repeats > 1 && 2*repeats > count:
		return notice.Fixable(d.Place(0).Errorf("most receivers' lists repeat their first number"), fix)
	case standOut, areSeats && repeats > 0 && repeats == len(d.Repeats) && count > 2:
		return notice.Fixable(d.Place(0).Errorf("the first number in each receiver's list does not fit as a choice"),
			fix)
	case count > 1 && (2*(repeats+unreturned) > count || repeats > 0 && areSeats):
		l.doubt(d.Place(0), "the first number in each receiver's list is read as a choice", fix)
	}
	return nil
}

// checkIDs looks for bare rows of numbers whose first, taken for an id, could as well be the first choice.
func (l auditor) checkIDs() error {
	const text = "each row could be a complete list with no id, but its first number is read as the id"
	first, second := l.bareIDs(proposers), l.bareIDs(receivers)
	at := l.Layouts[proposers].Place()
	if first.couldBeData {
		at = l.Drafts[proposers].Place(0)
	}
	switch areLists := first.completes && second.completes; {
	case areLists && (!first.inOrder || !second.inOrder || !l.promisesIDs()):
		return notice.Fixable(at.Errorf(text), notice.Ask("to say which it is", "--layout"))
	case areLists:
		l.doubt(at, text, l.withoutIDs(proposers))
		return nil
	}
	for side, ids := range []bareIDs{first, second} {
		if ids.couldBeData && !ids.inOrder {
			const text = "the first numbers are taken for ids, though they are out of order and could be choices"
			l.doubt(l.Drafts[side].Place(0), text, l.withoutIDs(layout.Role(side)))
			if ids.fillsRow {
				l.stop(text)
			}
		}
	}
	return nil
}

func (l auditor) withoutIDs(side layout.Role) notice.Fix {
	if l.Layouts[side].Shape.IsText() {
		return notice.Use("if the rows have no ids", "--layout", string(layout.TextBare))
	}
	return notice.Use("if the rows have no ids", "--name-column", layout.NoColumn)
}

// bareIDs is what the ids of one side look like, if they are numbers that nothing sets apart from the lists.
type bareIDs struct {
	couldBeData bool // each also names one of the other side
	inOrder     bool
	fillsRow    bool // with its id, the longest row has as many numbers as the other side has people
	completes   bool // with its id, every row names all of the other side once
}

func (l auditor) bareIDs(side layout.Role) bareIDs {
	lay, d, others := &l.Layouts[side], l.Drafts[side], l.Drafts[side.Other()].Roster
	isBare := lay.Shape == layout.Text || lay.Shape == layout.Lists && lay.HeaderRows == 0 && len(lay.Name) == 1
	if !isBare || d.Roster.Len() < 2 || l.Pins.Has(side, layout.FlagLayout, layout.FlagName) ||
		strings.Contains(d.Table.Text(0), ":") {
		return bareIDs{}
	}
	_, run := d.Roster.Run()
	ids := bareIDs{couldBeData: true, inOrder: run == d.Roster.Len(), completes: true}
	longest := 0
	for a, list := range l.lists(side) {
		namesake, found := others.Exact(d.Roster.Name(a))
		if !found || !cells.IsDigits(d.Roster.Name(a)) {
			return bareIDs{}
		}
		ids.completes = ids.completes && len(list) == others.Len()-1 && !slices.Contains(list, namesake)
		longest = max(longest, len(list))
	}
	ids.fillsRow = longest == others.Len()-1 && !slices.ContainsFunc(l.lists(side), func(list []int) bool {
		return len(list) < longest-1
	})
	return ids
}

// promisesIDs reports whether the files have a format whose rows start with ids: text with its sizes
// first, or tables whose cells are parted by a mark.
func (l auditor) promisesIDs() bool {
	lay := &l.Layouts[proposers]
	if !lay.Shape.IsText() {
		return lay.Separator != cells.Space
	}
	whole, _ := l.TableOf(lay) // parsing has read it
	return l.IsOneDocument() && parse.SizesRow(whole) != none
}
