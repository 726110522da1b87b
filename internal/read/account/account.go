// Package account holds the rules that a reading has to pass, whatever its layout and however that was chosen.
//
//   - Whatever is not blank is used or reported. What names the other side is never left out quietly.
//   - Whatever the reader supplies itself is a doubt, until a flag says it.
//   - What the files show, and the solver does not model, is named.
package account

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// An auditor checks one reading against the input that it came from.
type auditor struct {
	*parse.Parser
	*parse.Reading
}

// A table is one of those that a reading was made from.
type table struct {
	auditor
	*layout.Block
	side layout.Role
	lay  *layout.Layout

	aliases func() map[string]bool
}

// Check adds to a reading what it leaves out and what it supplies itself, or refuses it.
func Check(p *parse.Parser, r *parse.Reading) error {
	l := auditor{p, r}
	for side := range layout.Roles {
		l.noteScale(side)
		if r.Block(side) == nil {
			continue
		}
		t := table{auditor: l, Block: r.Block(side), side: side, lay: &r.Layouts[side]}
		if err := cmp.Or(t.checkRows(), t.checkColumns()); err != nil {
			return err
		}
		t.noteSupplied()
		t.noteHiddenRows()
	}
	l.noteSheets()
	for _, path := range l.Paths() {
		if !slices.ContainsFunc(r.Layouts[:], func(lay layout.Layout) bool { return lay.File == path }) {
			l.doubt(cells.Place{File: path}, "nothing in this file is read")
		}
	}
	err := l.checkSense()
	if r.Market.OneSided {
		l.dropRoles()
	}
	return err
}

// people is what a message calls a side.
func (l auditor) people(side layout.Role) string {
	return terse.If(l.Market.OneSided, "people", side.String())
}

// dropRoles takes "proposers=" out of the fixes, since roommates have one table.
func (l auditor) dropRoles() {
	for _, n := range l.Notices {
		for _, fix := range n.Fixes {
			for i, word := range fix.Flags {
				fix.Flags[i] = strings.TrimPrefix(word, proposers.String()+"=")
			}
		}
	}
}

// doubt notes a guess that could change the answer.
func (l auditor) doubt(at cells.Place, text string, fixes ...notice.Fix) {
	l.Note(notice.Doubt.At(at, "%s", text).With(fixes...))
}

// stop keeps a reading from being used until flags confirm it.
func (l auditor) stop(why string) { l.Caveat = cmp.Or(l.Caveat, why) }

// pinned reports whether any of some flags is given for the table.
func (t table) pinned(flags ...string) bool { return t.Pins.Has(t.side, flags...) }

// doubtUnless is the level of something that was left out: a doubt, or only a warning if flags say to leave it.
func doubtUnless(pinned bool) notice.Level { return terse.If(pinned, notice.Warning, notice.Doubt) }

func (l auditor) noteSheets() {
	for _, path := range slices.Sorted(maps.Keys(l.Opened)) {
		var left []string
		for _, sheet := range l.Opened[path].Sheets {
			isRead := func(lay layout.Layout) bool {
				return lay.File == path && (lay.Sheet == "" || strings.EqualFold(lay.Sheet, sheet.Sheet)) &&
					lay.Shape != layout.Implied
			}
			if !slices.ContainsFunc(l.Layouts[:], isRead) {
				left = append(left, sheet.Sheet)
				l.noteSheet(sheet)
			}
		}
		if left != nil {
			l.Ignore(notice.Remark, cells.Place{File: path}, "%s: %s", phrase.Plural(len(left), "sheet"),
				notice.QuoteAll(left))
		}
	}
}

// noteSheet looks at the top of a sheet that is not read.
func (l auditor) noteSheet(sheet *cells.Table) {
	if sheet.Len() < 2 {
		return
	}
	header := sheet.Row(0, nil)
	if words.Supervisor.In(sheet.Sheet+" "+header[0]) && slices.ContainsFunc(header, words.SpeaksOfSeats) {
		l.Warn(sheet.Whole(), "this sheet is not read: %s", supervisorsAreLeft)
	}
	for i := range min(sheet.Len(), layout.LeastSampleRows) {
		row := sheet.Row(i, nil)
		if l.countNames(proposers, row) > 0 && l.countNames(receivers, row) > 0 {
			level := doubtUnless(l.Pins.Has(proposers, layout.FlagSheet))
			l.Note(level.At(sheet.Place(i), "this sheet is not read, though it names both sides"))
			return
		}
	}
}

// countNames counts the cells that name one of a side. A number does so by chance too often to count.
func (l auditor) countNames(side layout.Role, row []string) int {
	return terse.Count(row, func(cell string) bool {
		return cell != "" && !words.IsWholeNumber(cell) && l.Drafts[side].Called.Has(cell)
	})
}

// Short names for what nearly every line refers to.
const (
	none                             = layout.None
	proposers, receivers, capacities = layout.Proposers, layout.Receivers, layout.Capacities
)
