package account

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// The columns that a layout leaves out.

// A spare is a column that is not read, and that is not blank.
type spare struct {
	index    int
	heading  string
	firstRow int // with a cell in it

	// Of the cells that were looked at:
	filled  int
	naming  int  // those that name the other side, or list some of it
	listed  int  // the entries of those lists, past the first of each
	numbers int  // whole ones
	several bool // one is a number above 1
}

const (
	supervisorsAreLeft = "the cap that a supervisor has over several receivers is not modelled, and may be broken"
	placesAreLeft      = "several places for one person are not modelled, so each gets at most one"
)

func (t table) checkColumns() error {
	switch {
	case t.lay.Shape == layout.TextLengths:
		return t.checkLengths()
	case t.lay.Shape.IsText():
		return nil
	}
	t.aliases = sync.OnceValue(t.findAliases)
	var all, harmless []string
	var dropped []*spare
	for _, c := range t.spareColumns() {
		all = append(all, t.label(c.index))
		switch {
		case t.isStray(c):
			return notice.Fixable(t.Place(c.firstRow).Errorf(
				"%s, in column %d, looks like data but is outside the columns of choices",
				phrase.Quote(cells.At(t.Row(c.firstRow, nil), c.index)), c.index+1),
				notice.Ask("to say which they are", "--"+layout.FlagChoices))
		case t.noteUnmodelled(c):
		case t.preferences(c) > 0:
			dropped = append(dropped, c)
		case t.noteMarks(c):
		default:
			harmless = append(harmless, t.label(c.index))
		}
	}
	count := func(headings []string) string {
		return phrase.Plural(len(headings), terse.If(t.lay.Transposed, "row", "column")) + ": " +
			notice.QuoteAll(headings)
	}
	if all != nil {
		t.Ignored = append(t.Ignored, t.HeaderAt.Sprintf("%s", count(all)))
	}
	if harmless != nil {
		t.Note(notice.Remark.At(t.HeaderAt, "ignored %s", count(harmless)))
	}
	if dropped != nil {
		t.noteDropped(dropped)
	}
	return nil
}

// label is how a message refers to a column.
func (t table) label(column int) string {
	return cmp.Or(t.Header.Of(column), fmt.Sprint("@", column+1))
}

// spareColumns looks at the first thousand cells of each, however far down the table they are.
func (t table) spareColumns() []*spare {
	aside := t.SetAside(t.side, t.Header)
	isLeft := func(column int) bool { return !t.lay.Uses(column) && aside[column] == "" }
	width, pending := cells.MaxCells, math.MaxInt
	if t.lay.RunsOn {
		width, pending = t.lay.Choices[len(t.lay.Choices)-1], 0
		for column := range width {
			pending += terse.If(isLeft(column), 1, 0)
		}
	}
	var columns []*spare // nil for one that is read
	var row []string
	for i := 0; i < t.Len() && pending > 0; i++ {
		row = t.Head(i, width, row)
		for column, cell := range row {
			if column == len(columns) {
				columns = append(columns, terse.If(isLeft(column), &spare{index: column}, nil))
			}
			if c := columns[column]; c != nil && cell != "" && c.filled < layout.SampleRows {
				t.look(c, i, cell)
				pending -= c.filled / layout.SampleRows
			}
		}
	}
	return slices.DeleteFunc(columns, func(c *spare) bool { return c == nil || c.filled == 0 })
}

func (t table) look(c *spare, row int, cell string) {
	if c.filled == 0 {
		c.heading, c.firstRow = t.Header.Of(c.index), row
	}
	c.filled++
	if digits, isWhole := named.WholeNumber(cell); isWhole {
		c.numbers++
		c.several = c.several || digits != "0" && digits != "1"
	}
	if t.side == capacities {
		return
	}
	if t.names(cell) {
		c.naming++
	} else if strings.ContainsAny(cell, ",;|\n") && !words.IsNumber(cell) {
		items := parse.PlainEntries(cell)
		if names := terse.Count(items, t.names); 2*names >= max(len(items), 1) {
			c.naming++
			c.listed += names - 1
		}
	}
}

// names reports whether a cell names one of the other side, as the lists do or in another way.
func (t table) names(cell string) bool {
	return t.Drafts[t.side.Other()].Called.Has(cell) || len(t.aliases()) > 0 && t.aliases()[named.LooseKey(cell)]
}

// findAliases is for another side that goes by numbers. It returns the names that its table has besides: the
// cells of each column that the lists do not go by, and whose words are all different.
func (t table) findAliases() map[string]bool {
	other, aliases := t.Reading.Block(t.side.Other()), map[string]bool{}
	if other == nil || t.Market.OneSided || other.Len() < 2 ||
		!cells.IsDigits(t.Drafts[t.side.Other()].Called.Name(0)) {
		return nil
	}
	rows := min(other.Len(), layout.SampleRows)
	for column := range min(other.Header.Width(), layout.MaxTitleRows) {
		found, lay := map[string]bool{}, &t.Layouts[t.side.Other()]
		isFree := !lay.Uses(column) || lay.NumberedFrom != none && slices.Contains(lay.Name, column)
		for i := 0; i < rows && len(found) == i && isFree; i++ {
			if cell := cells.At(other.Head(i, column+1, nil), column); words.HasLetters(cell) {
				found[named.LooseKey(cell)] = true
			}
		}
		if len(found) == rows {
			maps.Copy(aliases, found)
		}
	}
	return aliases
}

// isStray reports whether a column goes on from the choices, and could not be weighed when the layout was
// chosen: it has no heading, or it starts past the sample.
func (t table) isStray(c *spare) bool {
	isUnseen := c.heading == "" || c.firstRow >= layout.SampleRows
	if !isUnseen || len(t.lay.Choices) == 0 || c.index < slices.Min(t.lay.Choices) || t.choicesArePinned() {
		return false
	}
	first := cells.At(t.Row(c.firstRow, nil), c.index)
	if t.lay.Shape == layout.Grid {
		return words.IsWholeNumber(first) && t.lay.HeaderRows > 0
	}
	return t.countNames(t.side.Other(), []string{first}) > 0
}

func (t table) choicesArePinned() bool {
	return t.pinned(layout.FlagChoices, layout.FlagTiers) || t.lay.Shape == layout.Seats && t.pinned(layout.FlagLayout)
}

// noteUnmodelled reports whether a column gives what the solver has no place for, and if so names that.
func (t table) noteUnmodelled(c *spare) bool {
	var what string
	switch {
	case c.numbers == 0:
		return false
	case t.side == proposers && c.several && words.CountsPlaces(c.heading):
		what = placesAreLeft
	case t.side != proposers && words.CapsSupervisor(c.heading):
		what = supervisorsAreLeft
	case t.side != proposers && words.IsLowerQuota(c.heading):
		what = "lower quotas are not modelled, so the answer may break them"
	default:
		return false
	}
	t.doubt(t.HeaderAt, "ignored the column "+phrase.Quote(c.heading)+": "+what,
		t.side.Fix("to do without it", layout.FlagIgnore, t.Header.Reference(c.index)))
	return true
}

// noteMarks reports whether a column is headed as vetoes or fixed places, though it names nobody, and if so doubts it.
func (t table) noteMarks(c *spare) bool {
	isFixed := words.Fixed.In(c.heading) && !(words.Name + words.Attribute + words.Counter).In(c.heading)
	isVeto := words.Refuses(c.heading) && (words.Choice + words.UsualReceivers).In(c.heading)
	if t.side != proposers || !isFixed && !isVeto {
		return false
	}
	t.Note(doubtUnless(t.choicesArePinned()).At(t.HeaderAt, "ignored the column %s, whose heading suggests %s, "+
		"but which names no receiver", phrase.Quote(c.heading), terse.If(isFixed, "fixed places", "vetoes")).With(
		t.side.Fix("if that is right", layout.FlagIgnore, t.Header.Reference(c.index)),
		notice.Ask("to give the pairs", terse.If(isFixed, "--assign-file", "--exclude-file"))))
	return true
}

// preferences counts the cells of a column that may be preferences: it is headed by one of the other side, or
// they name that side. Numbers do so by chance, so every one must, under a heading that is no known fact.
func (t table) preferences(c *spare) int {
	if t.side == capacities {
		return 0
	}
	isName := func(label string) bool { return words.HasLetters(label) && t.names(label) }
	stem := words.Number(c.heading).Stem
	isChoice := words.PlainChoice.In(stem) && (words.Choice + words.Rank + " of my your the ").Covers(stem)
	switch {
	case isName(c.heading) || isName(layout.PlainLabel(c.heading)):
		return c.filled
	case c.numbers == 0:
		return terse.If(isChoice, c.filled, c.naming)
	case c.naming == c.filled && t.lay.Shape == layout.Lists && c.heading != "" && !words.IsFact(c.heading):
		return c.filled
	}
	return max(c.naming-c.numbers, 0)
}

// noteDropped reports the columns that may be preferences. If they have more cells than the columns that
// are read, and neither flags nor plain headings marked those as the choices, the reading stops.
func (t table) noteDropped(dropped []*spare) {
	var headings []string
	cellCount := 0
	for _, c := range dropped {
		headings = append(headings, t.label(c.index))
		if c.numbers < c.naming || c.naming == 0 {
			cellCount += t.preferences(c) + c.listed
		}
	}
	text := fmt.Sprintf("ignored %s, though the cells or headings there name %s", notice.QuoteAll(headings),
		t.people(t.side.Other()))
	if t.choicesArePinned() {
		t.Warn(t.HeaderAt, "%s", text)
		return
	}
	t.doubt(t.HeaderAt, text, t.fixesFor(dropped)...)
	lists := t.lists(t.side)
	used := entries(lists[:min(len(lists), layout.SampleRows)])
	if cellCount <= used || t.lay.Shape != layout.Grid && t.choicesAreHeaded() {
		return
	}
	t.Unused = max(t.Unused, float64(cellCount)/float64(cellCount+used))
	if t.lay.Shape != layout.Grid { // whose headings are plain, being the names
		t.stop(text + ", and outnumber those that are read")
	}
}

// fixesFor returns the ways to give all the dropped columns a role.
func (t table) fixesFor(dropped []*spare) []notice.Fix {
	vetoes, fixed := notice.Use("if they are vetoes"), notice.Use("if they are fixed places")
	ignored := notice.Use("if that is right")
	var more []int
	for _, c := range dropped {
		reference := t.Header.Reference(c.index)
		ignored.Flags = append(ignored.Flags, t.side.Fix("", layout.FlagIgnore, reference).Flags...)
		switch {
		case t.side == proposers && words.Refuses(c.heading):
			vetoes.Flags = append(vetoes.Flags, "--exclude-column", reference)
		case t.side == proposers && words.Fixed.In(c.heading):
			fixed.Flags = append(fixed.Flags, "--assign-column", reference)
		default:
			more = append(more, c.index)
		}
	}
	var choices notice.Fix
	if more != nil && t.lay.Shape == layout.Lists && !t.names(t.Header.Of(more[0])) {
		all := layout.ColumnList(slices.Concat(t.lay.Choices, more), false)
		choices = t.side.Fix("if they are further choices", layout.FlagChoices, all)
	} else if more != nil {
		choices = notice.Ask("to list the columns that hold the choices", "--"+layout.FlagChoices)
	}
	const mostListed = 4 // more would bury the doubt in flags
	fixes := []notice.Fix{vetoes, fixed, choices, terse.If(len(dropped) <= mostListed, ignored, notice.Fix{})}
	return slices.DeleteFunc(fixes, func(f notice.Fix) bool { return f.Flags == nil })
}

// choicesAreHeaded reports whether the headings leave no question that the choices are where they were read.
func (t table) choicesAreHeaded() bool {
	if len(t.lay.Choices) == 0 {
		return t.lay.File == t.Capacities // it was given for its seats
	}
	heading := t.Header.Of(t.lay.Choices[0])
	isNumbered := len(words.Number(heading).Numbers) > 0 && len(t.lay.Choices) > 1
	if words.Counter.In(heading) { // "Choice number" may count the choices
		return false
	}
	isWorded := (words.PlainChoice + words.Rank).In(heading) || words.Choice.In(heading) && t.lay.Shape == layout.Long
	return !words.Refuses(heading) && (isNumbered || isWorded)
}

// checkLengths holds each list to the length that its row starts with.
func (t table) checkLengths() error {
	var row []string
	for i := range t.Len() {
		row = t.Row(i, row)
		if length := len(parse.NumbersIn(cells.At(row, 1))); cells.At(row, 0) != strconv.Itoa(length) {
			return t.Place(i).Errorf("the row gives its length as %s, but lists %d",
				phrase.Quote(cells.At(row, 0)), length)
		}
	}
	return nil
}
