package account

import (
	"slices"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// checkForms looks for a form that one person sent twice, with the name typed differently. Where the
// receivers rank nobody, no list would show it.
func (l auditor) checkForms() error {
	const mostForms = 1 << 17
	d := l.Drafts[proposers]
	t := d.Table
	if t == nil || t.Header == nil || t.Layout.Shape == layout.Long || d.Roster.Len() > mostForms ||
		len(t.Layout.Name) == 0 {
		return nil
	}
	if !words.Counter.In(t.Header.Of(t.Layout.Name[0])) {
		if first, again := firstRepeat(d.Roster.Len(), d.Roster.Name); again != none {
			twice := &parse.TwiceError{Side: named.Proposer, Name: d.Roster.Name(again), FirstLine: d.Place(first).Line}
			return notice.Fixable(d.Place(again).Errorf("%v", twice), parse.KeepLast)
		}
	}
	row := t.Row(t.FirstRow(0), nil)
	column := slices.IndexFunc(row, words.IsAddress)
	if column < 0 || slices.Contains(t.Layout.Name, column) {
		return nil
	}
	address := func(a int) string {
		row = t.Row(t.FirstRow(a), row)
		return terse.If(words.IsAddress(cells.At(row, column)), cells.At(row, column), "")
	}
	// One parent may write for two children, so this is only a warning.
	if first, again := firstRepeat(d.Roster.Len(), address); again != none {
		fix := proposers.Fix("if this is a form sent twice", layout.FlagName, t.Header.Reference(column))
		fix.Flags = append(fix.Flags, parse.KeepLast.Flags...)
		l.Note(notice.Warning.At(d.Place(again), "%s is also on line %d", phrase.Quote(address(again)),
			d.Place(first).Line).With(fix))
	}
	return nil
}

// firstRepeat returns the first text that comes again in any spelling, and where it does. Blanks do not count.
func firstRepeat(count int, text func(i int) string) (first, again int) {
	seen := make(map[string]int, count)
	for i := range count {
		k := named.LooseKey(text(i))
		if earlier, found := seen[k]; found && k != "" {
			return earlier, i
		}
		seen[k] = i
	}
	return none, none
}
