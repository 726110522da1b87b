package account

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// What the reader supplies itself, since neither the files nor the flags say it.

// noteScale is for a side whose preferences are numbers, of which either end could be the good one.
func (l auditor) noteScale(side layout.Role) {
	lay := &l.Layouts[side]
	if lay.Values == "" || l.Pins.Has(side, layout.FlagMatrix, layout.FlagWords) || l.ranksInWords(side) {
		return
	}
	taken, other := "low", side.Fix("if high is good", layout.FlagMatrix, string(layout.Scores))
	if lay.Values == layout.Scores {
		taken, other = "high", side.Fix("if low is good", layout.FlagMatrix, string(layout.Ranks))
	}
	l.doubt(lay.Place(), fmt.Sprintf("in the numbers of the %s, %s is taken to be good", l.people(side), taken),
		side.Fix("if that is right", layout.FlagMatrix, string(lay.Values)), other)
}

// ranksInWords reports whether a table's first answer is such as "2nd choice", which has only one direction.
func (l auditor) ranksInWords(side layout.Role) bool {
	lay, b := &l.Layouts[side], l.Block(side)
	for i := 0; b != nil && i < b.Len(); i++ {
		row := b.Row(i, nil)
		for _, column := range terse.If(lay.Shape == layout.Long, []int{lay.Rank}, lay.Choices) {
			if cell := cells.At(row, column); !words.IsMissing(cell) {
				return words.HasLetters(cell) && !words.IsNumber(cell)
			}
		}
	}
	return false
}

func (t table) noteSupplied() {
	if t.lay.Shape.IsText() || t.MadeUp {
		return
	}
	t.noteHeader()
	t.noteHeadingAsName()
	t.noteJoinedName()
	t.noteNameColumn()
	t.noteCapacity()
	if t.lay.Shape == layout.Lists && t.Header != nil && !t.choicesArePinned() {
		t.noteChoices()
	}
}

func (t table) noteHeader() {
	isPlain := slices.ContainsFunc(slices.Concat(t.Header...), func(cell string) bool {
		return cell == "" || (words.Agent + words.Choice + words.Seats).In(cell)
	})
	if t.Header != nil && t.lay.Shape == layout.Lists && !isPlain && !t.pinned(layout.FlagHeaderRows) {
		t.doubt(t.HeaderAt, phrase.Quote(strings.Join(t.Header[0], ","))+" is taken for a header",
			t.side.Fix("if that is right", layout.FlagHeaderRows, strconv.Itoa(len(t.Header))),
			t.side.Fix("if it is data", layout.FlagHeaderRows, "0"))
	}
}

// noteHeadingAsName stops a table that was turned unasked, if that makes a person of a question.
func (t table) noteHeadingAsName() {
	if !t.lay.Transposed || t.side != proposers || t.pinned(layout.FlagPeopleIn) || t.Market.Proposers.Len() == 0 {
		return
	}
	if name := t.Market.Proposers.Name(0); strings.HasSuffix(name, "?") || words.PlainChoice.In(name) {
		t.Unused = 1
		t.stop(phrase.Quote(name) + " is taken for a name, though it reads as a heading")
	}
}

func (t table) noteJoinedName() {
	if len(t.lay.Name) < 2 || t.pinned(layout.FlagName) {
		return
	}
	first, second := t.lay.Name[0], t.lay.Name[len(t.lay.Name)-1]
	text := fmt.Sprintf("each name is joined from the columns %s and %s", phrase.Quote(t.label(first)),
		phrase.Quote(t.label(second)))
	if t.side == proposers && t.Header != nil && !(words.NamePart + words.Name).In(t.label(second)) {
		text += "; every row is a person of its own, since several places for one person are not modelled"
	}
	t.doubt(t.HeaderAt, text, t.side.Fix("if that is right", layout.FlagName, t.Header.References(t.lay.Name...)))
}

// noteNameColumn is for rows that are given numbers for names, and for names from a column that could be data: its
// heading says so, or it is not the first and its heading says nothing.
func (t table) noteNameColumn() {
	if t.lay.Name == nil && t.Header != nil && !t.pinned(layout.FlagName) {
		t.doubt(t.HeaderAt, "no column is taken for the names, so the rows are numbered",
			t.side.Fix("if that is right", layout.FlagName, layout.NoColumn),
			notice.Ask("if one has them", "--"+layout.FlagName))
	}
	if len(t.lay.Name) != 1 || t.pinned(layout.FlagName) || t.side == capacities ||
		t.lay.Shape == layout.Seats && t.Header == nil {
		return
	}
	column := t.lay.Name[0]
	heading := t.Header.Of(column)
	isNamed := (words.Agent + words.Counter + " mail email ").In(heading)
	if !isNamed && (words.Attribute.In(heading) || column > 0 && t.Len() > 0 && cells.At(t.Row(0, nil), 0) != "") {
		t.doubt(t.HeaderAt, "the column "+phrase.Quote(t.label(column))+" is taken for the names",
			t.side.Fix("if that is right", layout.FlagName, t.Header.Reference(column)))
	}
}

func (t table) noteCapacity() {
	column := t.lay.Capacity
	if column == none || t.pinned(layout.FlagCapacity) || t.Pins.WithCapacities(t.side) {
		return
	}
	heading := t.Header.Of(column)
	isOnlyChoice := t.lay.Shape == layout.Seats && t.Header.Width() <= 2 &&
		(heading == "" || t.lay.File == t.Capacities)
	what := "the column " + phrase.Quote(t.label(column))
	switch {
	case column == layout.LastCell:
		what = "the last cell of each row"
	case words.CapsSupervisor(heading) && !words.Supervisor.In(t.Header.Of(append(slices.Clip(t.lay.Name), none)[0])):
		what += ", though " + supervisorsAreLeft + ","
	case words.PlainlySeats(heading) || isOnlyChoice:
		return
	}
	t.doubt(t.HeaderAt, what+" is taken for the capacity",
		t.side.Fix("if that is right", layout.FlagCapacity, t.Header.Reference(column)),
		t.side.Fix("if not", layout.FlagCapacity, layout.NoColumn))
}

// noteChoices is for headed columns of choices that no flag has named.
func (t table) noteChoices() {
	pin := t.side.Fix("if that is right", layout.FlagChoices, layout.ColumnList(t.lay.Choices, t.lay.RunsOn))
	tiers := layout.ColumnList(t.lay.Choices, false)
	var series []words.Numbered
	for _, column := range t.lay.Choices {
		t.noteVeto(column, pin)
		if n := words.Number(t.Header.Of(column)); n.Numbers != nil {
			series = append(series, n)
		}
	}
	differs := func(n words.Numbered) bool { return !slices.Equal(n.Numbers, series[0].Numbers) }
	switch first := t.Header.Of(t.lay.Choices[0]); {
	case t.lay.Tiers != nil:
		t.doubt(t.HeaderAt, "several choices in one cell are taken to be equally good, and the columns to be in order",
			t.side.Fix("if that is right", layout.FlagTiers, tiers))
	case words.AsksForWorstFirst(first), len(t.lay.Choices) == 1 && words.SaysHighIsGood(first):
		t.doubt(t.HeaderAt, "each list is read with the best first, though "+phrase.Quote(first)+
			" suggests the reverse; if so, turn the lists round in the file", pin)
	case words.AsksForTicks(first) && len(t.lay.Choices) == 1:
		t.doubt(t.HeaderAt, "the order in each cell is taken for a ranking, though "+phrase.Quote(first)+
			" suggests check boxes", t.side.Fix("if the choices are equally good", layout.FlagTiers, tiers), pin)
	case words.Order(series) == nil && slices.ContainsFunc(series, differs):
		t.doubt(t.HeaderAt, "the numbering of the choices starts again, but they are read as one list: "+placesAreLeft,
			pin)
	}
}

// noteVeto is for a column of choices that may hold the opposite.
func (t table) noteVeto(column int, pin notice.Fix) {
	heading, first := t.Header.Of(column), t.lay.Choices[0]
	if !words.Refuses(heading) && !words.AddsRefusal(heading, t.Header.Of(first)) {
		return
	}
	text := "the column " + phrase.Quote(heading) + " is read as choices, though its heading suggests vetoes"
	isOnly := len(t.lay.Choices) == 1
	fixes := []notice.Fix{notice.Use("if they are vetoes", "--exclude-column", t.Header.Reference(column)), pin}
	t.doubt(t.HeaderAt, text, terse.If(t.side == proposers && !isOnly, fixes, fixes[1:])...)
	// "Least favourite" may end a list, and is a veto only if nothing comes before it.
	if words.Refuses(heading) && (words.Veto.In(heading) || column == first) {
		t.Unused = terse.If(isOnly, t.Unused, 1) // no other reading of the only list is less absurd
		t.stop(text)
	}
}
