package parse

import (
	"slices"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// The rows of a form's export that are nobody's answer.

// dropRows leaves out some people's rows, and returns those.
func (t *TableSide) dropRows(unwanted func(row int) bool) (dropped []int) {
	kept := make([][]int32, 0, t.people())
	for agent := range t.people() {
		if row := t.FirstRow(agent); unwanted(row) {
			dropped = append(dropped, row)
		} else {
			kept = append(kept, []int32{int32(row)})
		}
	}
	if dropped != nil {
		t.Rows = kept
	}
	return dropped
}

// skipBlankForms drops the rows with no name and no choice, such as a preview. It reports whether there were any.
func (t *TableSide) skipBlankForms(r *Reading) bool {
	if t.Header == nil || len(t.Layout.Choices) == 0 {
		return false
	}
	var row []string
	dropped := t.dropRows(func(i int) bool {
		row = t.Row(i, row)
		isFilled := func(column int) bool { return cells.At(row, column) != "" }
		return NameIn(row, t.Layout.Name) == "" && !slices.ContainsFunc(t.Layout.ChoicesUpTo(len(row), nil), isFilled)
	})
	if dropped != nil {
		r.Ignore(notice.Remark, t.Place(dropped[0]), "%s with no name and no choice, starting here",
			phrase.Plural(len(dropped), "row"))
	}
	return dropped != nil
}

// keepLastRows drops each row whose name comes again, in any spelling.
func (t *TableSide) keepLastRows(r *Reading) {
	names := NewNameReader(t.Table, t.Layout.Name)
	last := make(map[string]int, t.Len())
	for row := range t.Len() {
		last[named.LooseKey(names.At(row))] = row
	}
	if dropped := t.dropRows(func(row int) bool { return last[named.LooseKey(names.At(row))] != row }); dropped != nil {
		r.Ignore(notice.Warning, t.Place(dropped[0]), "%s sent again later, starting with that of %s",
			phrase.Plural(len(dropped), "row"), phrase.Quote(names.At(dropped[0])))
	}
}
