package parse

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

func (l *Parser) parseTables(r *Reading) (err error) {
	if r.Drafts[proposers], err = l.draftTable(r, proposers); err != nil {
		return err
	}
	if l.Roommates {
		r.Drafts[receivers] = r.Drafts[proposers]
	} else if r.Layouts[receivers].Shape == layout.Implied {
		r.Drafts[receivers] = l.draftImplied(r)
	} else if r.Drafts[receivers], err = l.draftTable(r, receivers); err != nil {
		return err
	}
	if err := l.draftCapacities(r.Drafts[receivers]); err != nil {
		return err
	}
	for side, d := range r.Drafts {
		if d.Table == nil {
			continue
		}
		switch d.Table.Layout.Shape {
		case layout.Seats:
		case layout.Grid:
			d.inOrder = true
			d.parse, err = d.Table.gridParser(r.Drafts[layout.Role(side).Other()].Called)
		case layout.Long:
			d.inOrder = true
			d.parse = d.Table.parseLong
		default:
			d.parse = d.Table.parseList
		}
		if err != nil {
			return err
		}
	}
	return l.join(r)
}

func (t *TableSide) parseList(b *listBuilder, agent int) error {
	lay := t.Layout
	b.row = t.Row(t.FirstRow(agent), b.row)
	if lay.Capacity == layout.LastCell {
		b.row = b.row[:max(len(b.row)-1, 0)]
	}
	columns := lay.ChoicesUpTo(len(b.row), b.columns)
	if lay.RunsOn {
		b.columns = columns
	}
	isBlank := func(cell string) bool { return cell == lay.Padding || words.IsMissing(cell) }
	for lay.Padding != "" && len(columns) > 0 && isBlank(cells.At(b.row, columns[len(columns)-1])) {
		columns = columns[:len(columns)-1]
	}
	if !lay.Shape.IsText() {
		columns = b.addExact(columns)
	}
	for _, column := range columns {
		first, isTier := len(b.list), slices.Contains(lay.Tiers, column)
		if err := t.addCell(b, cells.At(b.row, column), isTier || len(lay.Choices) == 1); err != nil {
			return err
		}
		if isTier {
			b.tieSince(first)
		}
	}
	return nil
}

// addExact is the fast path, for cells that are exact names. It returns the columns that are left.
func (b *listBuilder) addExact(columns []int) []int {
	b.names = b.names[:0]
	for _, column := range columns {
		b.names = append(b.names, cells.At(b.row, column))
	}
	b.found = b.choices.ExactAll(b.names, b.found[:0])
	for _, choice := range b.found {
		b.add(choice)
	}
	return columns[len(b.found):]
}

func (t *TableSide) addCell(b *listBuilder, cell string, mayList bool) error {
	lay := t.Layout
	if lay.Shape.IsText() && !lay.ListBrackets {
		return b.addText(withoutPadding(cell, lay.Padding))
	}
	if choice, found := b.choices.Exact(cell); found {
		b.add(choice)
		return nil
	}
	switch {
	case words.IsMissing(cell):
		return nil
	case b.choices.Has(cell):
		return b.addName(cell)
	case lay.ListBrackets:
		return b.addBracketed(cell)
	case mayList, strings.IndexByte(layout.TieOpeners, cell[0]) >= 0:
		return b.addText(withoutPadding(cell, lay.Padding)) // a whole list in one cell, or a tie
	}
	return b.addName(cell)
}

func withoutPadding(list, padding string) string {
	for padding != "" {
		rest, padded := strings.CutSuffix(list, padding)
		shorter := strings.TrimRight(rest, " \t"+cells.ListSeparators)
		if !padded || rest != "" && shorter == rest {
			break
		}
		list = shorter
	}
	return list
}

// gridParser matches the columns of a grid to the other side: by their headings, or by their
// places if they have none.
func (t *TableSide) gridParser(others *named.Roster) (func(*listBuilder, int) error, error) {
	lay := t.Layout
	width := t.Header.Width()
	if t.Header == nil {
		width = lay.Choices[0] + others.Len()
	}
	columns := lay.ChoicesUpTo(width, nil)
	if int64(t.Len())*int64(len(columns)) > cells.MaxCells {
		return nil, t.HeaderAt.Errorf("the matrix is past the limit of %d cells; give lists of choices instead",
			cells.MaxCells)
	}
	choices, err := t.gridChoices(columns, others)
	if err != nil {
		return nil, err
	}
	if err := t.checkLastRow(slices.Max(columns) + 1); err != nil {
		return nil, err
	}
	numbers := t.Stored()
	return func(b *listBuilder, agent int) error {
		b.row = numbers.Row(t.FirstRow(agent), b.row)
		if lay.RunsOn && len(b.row) > width {
			return b.errorf("the row has %d cells, but the matrix has %d columns", len(b.row), width)
		}
		for i, column := range columns {
			cell := cells.At(b.row, column)
			isDiagonal := others.Side == named.Person && choices[i] == agent
			if cell == lay.Padding || isDiagonal {
				continue
			}
			if problem := t.note(b, choices[i], cell); problem != "" {
				return t.refusing(cell, b.place().Errorf("%s, in the column %s, %s",
					phrase.Quote(cell), phrase.Quote(others.Name(choices[i])), problem))
			}
		}
		b.addValued(lay.Values)
		return nil
	}, nil
}

func (t *TableSide) gridChoices(columns []int, others *named.Roster) ([]int, error) {
	if t.Header == nil && len(columns) != others.Len() {
		return nil, t.HeaderAt.Errorf("a matrix without labels needs a column for each of %s, but has %d",
			phrase.Plural(others.Len(), string(others.Side)), len(columns))
	}
	choices := make([]int, len(columns))
	labelled := make([]bool, others.Len())
	for i, column := range columns {
		if t.Header == nil {
			choices[i] = i
			continue
		}
		label, _, found := layout.LabelOf(t.Header, column, others.Has)
		if !found {
			label = layout.PlainLabel(t.Header.Of(column))
		}
		choice, err := others.Find(label)
		if err != nil {
			return nil, t.HeaderAt.Errorf("in the heading of column %d: %v", column+1, err)
		}
		if labelled[choice] {
			return nil, t.HeaderAt.Errorf("the %s %s is defined twice", others.Side, phrase.Quote(label))
		}
		choices[i], labelled[choice] = choice, true
	}
	return choices, nil
}

// checkLastRow refuses a grid that breaks off in its last row, if every other row is whole.
func (t *TableSide) checkLastRow(width int) error {
	last := t.Len() - 1
	if !t.Unfinished || last < 1 {
		return nil
	}
	var row []string
	for i := last; i >= 0; i-- {
		row = t.Head(i, width, row)
		if short := len(row) < width; short != (i == last) {
			return nil
		}
	}
	return t.Place(last).Errorf("the file is cut short: this last row has %d cells, and every other has %d",
		len(t.Head(last, width, row)), width)
}

func (t *TableSide) parseLong(b *listBuilder, agent int) error {
	lay := t.Layout
	for _, row := range t.rowsOf(agent, nil) {
		b.row = t.Row(int(row), b.row)
		b.line = t.Line(int(row))
		name := cells.At(b.row, lay.Choices[0])
		if _, exists := b.choices.Exact(name); !exists && words.IsMissing(name) {
			continue
		}
		choice, err := b.find(name)
		if err != nil {
			return err
		}
		if lay.Rank == none {
			if choice != none {
				b.add(choice)
			}
			continue
		}
		if t.Sheet != "" {
			b.row = t.Stored().Row(int(row), b.row)
		}
		cell := cells.At(b.row, lay.Rank)
		if problem := t.note(b, choice, cell); problem != "" {
			return t.refusing(cell, b.errorf("%s %s", phrase.Quote(cell), problem))
		}
	}
	b.addValued(lay.Values)
	return nil
}
