package account

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Every cell that is not blank is used or reported.

// An auditor checks readings against the input that they came from.
type auditor struct{ *parse.Parser }

// Check adds to a reading what it leaves out and what it supplies itself, or refuses it.
func Check(p *parse.Parser, r *parse.Reading) error {
	l := auditor{p}
	for side := range layout.Roles {
		b := r.Block(side)
		if b == nil {
			continue
		}
		if err := l.accountForRows(r, side); err != nil {
			return err
		}
		if err := l.accountForColumns(r, side, b); err != nil {
			return err
		}
	}
	l.accountForSheets(r)
	return l.checkSense(r)
}

// A Gap is rows of a file that no layout reads.
type Gap struct {
	From, To int
	What     string
}

// Gaps returns the rows around a layout that are left over. Where two sides share a table, the rows
// between them go to the later.
func Gaps(r *parse.Reading, side layout.Role, whole *cells.Table) (found []Gap) {
	lay := &r.Layouts[side]
	from, to := lay.Lines.Within(whole)
	before, after, isFirst := 0, whole.Len(), true
	for other := range layout.Roles {
		if other == side || r.Block(other) == nil || !layout.SameTable(r.Layouts[other], *lay) {
			continue
		}
		otherFrom, otherTo := r.Layouts[other].Lines.Within(whole)
		if otherFrom < from || otherFrom == from && (otherTo < to || otherTo == to && other < side) {
			before, isFirst = max(before, otherTo), false
		} else {
			after = to
		}
	}
	if before < from {
		found = append(found, Gap{before, from, terse.If(isFirst, "a title", "a heading")})
	}
	if to < after {
		found = append(found, Gap{max(to, before), after, "notes"})
	}
	return slices.DeleteFunc(found, func(g Gap) bool { return g.From >= g.To })
}

func (l auditor) accountForRows(r *parse.Reading, side layout.Role) error {
	lay := &r.Layouts[side]
	whole, err := l.TableOf(lay)
	if err != nil {
		return err
	}
	isCounted := false
	if lay.Shape.IsText() {
		isCounted = parse.SizesRow(whole) != none
	}
	for _, g := range Gaps(r, side, whole) {
		var left []int
		for i := g.From; i < g.To; i++ {
			givesSizes := g.What == "a title" &&
				(parse.SizesIn(RowText(whole, i)) != nil || isCounted && len(left) < i-g.From)
			if !IsCapacityLine(r, lay, whole.Line(i)) && !givesSizes {
				left = append(left, i)
			}
		}
		if len(left) == 0 {
			continue
		}
		at := whole.Place(left[0])
		count := phrase.Plural(len(left), terse.If(lay.Shape.IsText(), "line", "row"))
		what := fmt.Sprintf("%s as %s, starting with %s", count, g.What, phrase.Quote(RowText(whole, left[0])))
		if isCounted && g.What == "notes" {
			r.Ignored = append(r.Ignored, at.Sprintf("%s", what)) // the format has room for free text
			continue
		}
		if data := slices.IndexFunc(left, func(i int) bool { return looksLikeData(r, side, whole, i) }); data >= 0 &&
			!l.Pins.Has(side, layout.FlagLines) && r.Caveat == "" {
			return whole.Place(left[data]).Errorf("this row is outside the table, but looks like data; " +
				"move it, or say with --lines where the table is")
		}
		r.Ignore(at, "%s", what)
	}
	if b := r.Block(side); len(b.Header) > 0 && lay.Shape == layout.Lists && !isPlainHeader(b.Header) {
		r.Warn(b.HeaderAt, "%s is taken for a header; --header-rows 0 makes it data",
			phrase.Quote(strings.Join(b.Header[0], ",")))
	}
	return nil
}

// IsCapacityLine reports whether a line of a layout's table gives all the capacities.
func IsCapacityLine(r *parse.Reading, lay *layout.Layout, line int) bool {
	return layout.SameTable(*lay, r.Layouts[receivers]) && line == r.Layouts[receivers].CapacityLine
}

func isPlainHeader(h layout.Header) bool {
	return slices.ContainsFunc(slices.Concat(h...), func(cell string) bool {
		return cell == "" || (words.Agent + words.Choice + words.Seats).In(cell)
	})
}

func RowText(t *cells.Table, i int) string {
	if text := t.Text(i); text != "" {
		return strings.TrimRight(phrase.Trim(text), ",;|\t")
	}
	return strings.Join(t.Row(i, nil), ",")
}

// looksLikeData reports whether a row outside a table has several cells that name the other side.
func looksLikeData(r *parse.Reading, side layout.Role, whole *cells.Table, i int) bool {
	if side == capacities || r.Layouts[side].Shape != layout.Lists || r.Layouts[side].Transposed {
		return false
	}
	row := whole.Row(i, nil)
	others := r.Drafts[side.Other()].Called
	return !words.StartsLikeNote(cells.At(row, 0)) && terse.Count(row, func(cell string) bool {
		return !words.IsWholeNumber(cell) && others.Has(cell)
	}) > 1
}

// accountForColumns reports the columns that the layout leaves out. It reads no further than to the
// first cell of each.
func (l auditor) accountForColumns(r *parse.Reading, side layout.Role, b *layout.Block) error {
	lay := &r.Layouts[side]
	if lay.Shape == layout.TextLengths {
		return checkLengths(b)
	}
	if lay.Shape.IsText() {
		return nil
	}
	isLeft := func(column int) bool { return !lay.Uses(column) && !l.IsPriorityColumn(side, b.Header, column) }
	// Past this column, nothing is left out.
	limit := cells.MaxCells
	pending := none
	if lay.RunsOn {
		limit, pending = lay.Choices[len(lay.Choices)-1], 0
		for column := range limit {
			pending += terse.If(isLeft(column), 1, 0)
		}
	}
	firstRow := map[int]int{} // of each column that is left out
	verdicts := map[int]bool{}
	var row []string
	for i := 0; i < b.Len() && pending != 0; i++ {
		row = b.Head(i, limit, row)
		for column, cell := range row {
			if cell == "" || verdicts[column] {
				continue
			}
			verdicts[column] = true
			if isLeft(column) {
				firstRow[column] = i
				pending--
			}
		}
	}
	var headings []string
	for _, column := range slices.Sorted(maps.Keys(firstRow)) {
		heading := b.Header.Of(column)
		i := firstRow[column]
		cell := cells.At(b.Row(i, row), column)
		if side != capacities && !l.Pins.Has(side, layout.FlagChoices) &&
			isStrayData(r, side, column, cell, heading == "" || i >= layout.SampleRows) {
			return b.Place(i).Errorf("%s, in column %d, looks like data but is outside the columns of choices; "+
				"say which they are with --choice-columns", phrase.Quote(cell), column+1)
		}
		headings = append(headings, cmp.Or(heading, fmt.Sprint("@", column+1)))
	}
	if len(headings) == 0 {
		return nil
	}
	what := phrase.Plural(len(headings), terse.If(lay.Transposed, "row", "column")) + ": " + notice.QuoteAll(headings)
	r.Ignored = append(r.Ignored, b.HeaderAt.Sprintf("%s", what))
	r.Warn(b.HeaderAt, "ignored %s; --choice-columns and --capacity-column say what a column holds", what)
	return nil
}

// checkLengths holds each list to the length that its row starts with.
func checkLengths(b *layout.Block) error {
	var row []string
	for i := range b.Len() {
		row = b.Row(i, row)
		if length := len(parse.NumbersIn(cells.At(row, 1))); cells.At(row, 0) != strconv.Itoa(length) {
			return b.Place(i).Errorf("the row gives its length as %s, but lists %d",
				phrase.Quote(cells.At(row, 0)), length)
		}
	}
	return nil
}

// isStrayData judges the first cell of a column that was left out. Choosing has weighed it already,
// unless it is unseen: under no heading, or past the sample.
func isStrayData(r *parse.Reading, side layout.Role, column int, cell string, unseen bool) bool {
	lay := &r.Layouts[side]
	if !unseen || len(lay.Choices) == 0 || column < slices.Min(lay.Choices) {
		return false
	}
	if lay.Shape == layout.Grid {
		return words.IsWholeNumber(cell) && lay.HeaderRows > 0
	}
	return !words.IsWholeNumber(cell) && r.Drafts[side.Other()].Called.Has(cell)
}

func (l auditor) accountForSheets(r *parse.Reading) {
	for _, path := range slices.Sorted(maps.Keys(l.Opened)) {
		var left []string
		for _, sheet := range l.Opened[path].Sheets {
			isRead := func(lay layout.Layout) bool {
				return lay.File == path && (lay.Sheet == "" || strings.EqualFold(lay.Sheet, sheet.Sheet)) &&
					lay.Shape != layout.Implied
			}
			if !slices.ContainsFunc(r.Layouts[:], isRead) {
				left = append(left, sheet.Sheet)
			}
		}
		if left != nil {
			r.Ignore(cells.Place{File: path}, "%s: %s", phrase.Plural(len(left), "sheet"), notice.QuoteAll(left))
		}
	}
}

// Short names for what nearly every line refers to.
const (
	none                             = layout.None
	proposers, receivers, capacities = layout.Proposers, layout.Receivers, layout.Capacities
)
