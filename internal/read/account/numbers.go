package account

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
)

// Signs that the first number of a bare row was taken for what it is not.

// checkLeadingNumbers looks for capacities that were read as first choices. Such a choice is then
// one too many: it comes again later in the list, or its proposer returns others and not it.
func (l auditor) checkLeadingNumbers(r *parse.Reading) error {
	lay, m, d := &r.Layouts[receivers], r.Market, r.Drafts[receivers]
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
	hint := "if a capacity follows each receiver's id, use --with-capacities"
	if lay.Shape == layout.TextSeats {
		if slices.Max(m.Given.Capacities) > 0 {
			return nil
		}
		hint = "if a lower quota comes before each capacity, use --layout receivers=text-quotas"
	}
	// Seats for everybody, where there would otherwise be too few.
	applicants := m.Proposers.Len()
	areSeats := applicants > count && seats >= applicants && seats <= applicants*3/2 && r.Layouts[capacities].File == ""
	// Where lists are drawn up apart, any entry may go unreturned. It tells only if the rest are returned.
	const enough = 5
	standOut := repeats+unreturned == count && count > 1 && later >= enough && 10*laterUnreturned <= later
	switch {
	case repeats > 1 && 2*repeats > count:
		return d.Place(0).Errorf("most receivers' lists repeat their first number; %s", hint)
	case standOut, areSeats && repeats > 0 && repeats == len(d.Repeats) && count > 2:
		return d.Place(0).Errorf("the first number in each receiver's list does not fit as a choice; %s", hint)
	case count > 1 && (2*(repeats+unreturned) > count || repeats > 0 && areSeats):
		r.Warn(d.Place(0), "the first number in each receiver's list is read as a choice; %s", hint)
	}
	return nil
}

// checkIDs looks for rows that have no ids. Each then names every one of the other side once, if
// what passed for its id is counted in.
func (l auditor) checkIDs(r *parse.Reading) error {
	m := r.Market
	inOrder := true
	for side, lists := range [][][]int{m.Given.Proposers, m.Given.Receivers} {
		lay, d := &r.Layouts[side], r.Drafts[side]
		isBare := lay.Shape == layout.Text || lay.Shape == layout.Lists && lay.HeaderRows == 0 && len(lay.Name) == 1
		if !isBare || l.Pins.Has(layout.Role(side), layout.FlagLayout) ||
			!lacksOnlyNamesakes(lists, d.Roster, r.Drafts[1-side].Roster) ||
			strings.Contains(d.Table.Text(0), ":") {
			return nil
		}
		_, run := d.Roster.Run()
		inOrder = inOrder && run == d.Roster.Len()
	}
	const doubt = "each row could be a complete list with no id, but its first number is read as the id"
	at := r.Drafts[proposers].Place(0)
	if !inOrder || !l.promisesIDs(r) {
		return at.Errorf("%s; --layout says which it is", doubt)
	}
	r.Warn(at, "%s; %s", doubt,
		terse.If(r.IsOneDocument(), "a colon after it says so", "if the rows have no ids, use --name-column none"))
	return nil
}

// promisesIDs reports whether the files have a format whose rows start with ids: text with its sizes
// first, or tables whose cells are parted by a mark.
func (l auditor) promisesIDs(r *parse.Reading) bool {
	lay := &r.Layouts[proposers]
	if !lay.Shape.IsText() {
		return lay.Separator != cells.Space
	}
	whole, _ := l.TableOf(lay) // parsing has read it
	return r.IsOneDocument() && parse.SizesRow(whole) != none
}

func lacksOnlyNamesakes(lists [][]int, own, others *named.Roster) bool {
	for a, list := range lists {
		namesake, found := others.Exact(own.Name(a))
		if !found || !cells.IsDigits(own.Name(a)) || len(list) != others.Len()-1 || slices.Contains(list, namesake) {
			return false
		}
	}
	return len(lists) > 1
}
