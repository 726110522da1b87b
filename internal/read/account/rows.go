package account

import (
	"fmt"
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

// The rows that a layout leaves out.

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

// IsCapacityLine reports whether a line of a layout's table gives all the capacities.
func IsCapacityLine(r *parse.Reading, lay *layout.Layout, line int) bool {
	return layout.SameTable(*lay, r.Layouts[receivers]) && line == r.Layouts[receivers].CapacityLine
}

// RowText returns a row as it is written, for a message.
func RowText(t *cells.Table, i int) string {
	if text := t.Text(i); text != "" {
		return strings.TrimRight(phrase.Trim(text), ",;|\t")
	}
	return strings.Join(t.Row(i, nil), ",")
}

func (t table) checkRows() error {
	whole, err := t.TableOf(t.lay)
	if err != nil || whole.MadeUp {
		return err
	}
	if err := t.checkCount(whole); err != nil {
		return err
	}
	isCounted := (t.Market.OneSided && whole.Text(0) != "" || t.lay.Shape.IsText()) && parse.SizesRow(whole) != none
	for _, g := range Gaps(t.Reading, t.side, whole) {
		var left []int
		for i := g.From; i < g.To; i++ {
			givesSizes := g.What == "a title" &&
				(parse.SizesIn(RowText(whole, i)) != nil || isCounted && len(left) < i-g.From)
			headsSeats := i+1 < whole.Len() && IsCapacityLine(t.Reading, t.lay, whole.Line(i+1)) &&
				words.LabelsSeats(RowText(whole, i))
			if !IsCapacityLine(t.Reading, t.lay, whole.Line(i)) && !givesSizes && !headsSeats {
				left = append(left, i)
			}
		}
		if left == nil {
			continue
		}
		if err := t.checkLeftRows(whole, left); err != nil {
			return err
		}
		at := whole.Place(left[0])
		count := phrase.Plural(len(left), terse.If(t.lay.Shape.IsText(), "line", "row"))
		what := fmt.Sprintf("%s as %s, starting with %s", count, g.What, phrase.Quote(RowText(whole, left[0])))
		if isCounted && g.What == "notes" {
			t.Ignored = append(t.Ignored, at.Sprintf("%s", what)) // the format has room for free text
		} else {
			t.Ignore(notice.Remark, at, "%s", what)
		}
	}
	return nil
}

// checkLeftRows looks among the rows outside a table for some that read as its own do.
func (t table) checkLeftRows(whole *cells.Table, left []int) error {
	if t.side == capacities || t.lay.Transposed {
		return nil
	}
	isPinned := t.pinned(layout.FlagLines)
	for _, i := range left[:min(len(left), layout.SampleRows)] {
		row, at := whole.Row(i, nil), whole.Place(i)
		first, _ := cells.CutWord(cells.At(row, 0))
		switch {
		case !t.lay.Shape.IsText():
			if words.StartsLikeNote(cells.At(row, 0)) || t.countNames(t.side.Other(), row) < 2 {
				continue
			}
			const text = "this row is outside the table, but looks like data"
			if t.lay.Shape == layout.Lists && !isPinned && t.Caveat == "" {
				return notice.Fixable(at.Errorf(text), notice.Ask("to say where the table is", "--lines"))
			}
			t.Note(doubtUnless(isPinned).At(at, text))
		case words.LabelsSeats(first):
			t.Warn(at, "this is free text, and gives no seats; for that it needs one number for each receiver")
		case words.PairKind.Covers(first):
			t.Note(notice.Warning.At(at, "this is free text, and constrains nothing").With(
				notice.Ask("to force a pair", "--force"), notice.Ask("to forbid one", "--forbid")))
		case t.readsAsText(RowText(whole, i)):
			t.Note(doubtUnless(isPinned).At(at, "this line looks like a row, and is ignored; "+
				"if the file holds more than one market, only one is read"))
		default:
			continue
		}
		return nil
	}
	return nil
}

// readsAsText reports whether a line is an id and a list: all numbers, or mostly names of the market.
func (t table) readsAsText(line string) bool {
	if parse.IsNumberRow(strings.ReplaceAll(line, ":", " ")) {
		return len(parse.NumbersIn(line)) > 1
	}
	_, list, _ := strings.Cut(line, ":")
	entries := parse.PlainEntries(list)
	return 2*max(t.countNames(proposers, entries), t.countNames(receivers, entries)) > len(entries)
}

// noteHiddenRows doubts the rows that were read although their sheet hides them. A filter that was left on hides
// people who take part, and a hand hides those who withdrew.
func (t table) noteHiddenRows() {
	whole, _ := t.TableOf(t.lay) // parsing has read it
	if count, first := whole.Slice(t.lay.Lines.Within(whole)).HiddenRows(); count > 0 && t.Source.HiddenRows == "" {
		t.ReadsHidden = true
		rows := phrase.Plural(count, "hidden row")
		t.doubt(first, "the sheet has "+rows+", starting here; hidden rows are read like the others",
			notice.Use("if they count", "--hidden-rows", layout.KeepHidden),
			notice.Use("to leave them out", "--hidden-rows", layout.SkipHidden))
	}
}

// checkCount holds roommates to a number that stands alone on the first line.
func (t table) checkCount(whole *cells.Table) error {
	if !t.Market.OneSided || t.pinned(layout.FlagLines) || whole.Len() == 0 {
		return nil
	}
	sizes := parse.SizesIn(RowText(whole, 0))
	from, _ := t.lay.Lines.Within(whole)
	people := t.Market.Proposers.Len() - terse.If(from == 0, 1, 0)
	if len(sizes) == 1 && sizes[0] != strconv.Itoa(people) && (from > 0 || sizes[0] != "0" && sizes[0] != "1") {
		return whole.Place(0).Errorf("the first line promises %s people, but %d follow", sizes[0], people)
	}
	return nil
}
