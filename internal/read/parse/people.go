package parse

import (
	"cmp"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A TableSide is the table of one side, and whose each row is.
type TableSide struct {
	*layout.Block
	Layout *layout.Layout
	// Rows has the rows of each person, unless row a is simply person a's.
	Rows [][]int32

	ranks map[string]string // the rank that each word of the layout stands for, or "" if it refuses
}

func (t *TableSide) people() int {
	if t.Rows == nil {
		return t.Len()
	}
	return len(t.Rows)
}

// FirstRow returns the row in which a person first appears.
func (t *TableSide) FirstRow(agent int) int {
	if t.Rows == nil {
		return agent
	}
	return int(t.Rows[agent][0])
}

// rowsOf returns the rows of a person. It reuses buffer.
func (t *TableSide) rowsOf(agent int, buffer []int32) []int32 {
	if t.Rows == nil {
		return append(buffer[:0], int32(agent))
	}
	return t.Rows[agent]
}

func (t *TableSide) size(agent int) int {
	if t.Rows == nil {
		return t.Size(agent)
	}
	size := 0
	for _, row := range t.Rows[agent] {
		size += t.Size(int(row))
	}
	return size
}

// A NameReader reads the names in a table.
type NameReader struct {
	table   *cells.Table
	columns []int
	width   int
	row     []string
}

// NewNameReader returns a reader of the names that some columns make together.
func NewNameReader(t *cells.Table, columns []int) *NameReader {
	n := &NameReader{table: t, columns: columns}
	for _, column := range columns {
		n.width = max(n.width, column+1)
	}
	return n
}

// At returns the name in a row.
// At returns the name in a row.
func (n *NameReader) At(row int) string {
	n.row = n.table.Head(row, n.width, n.row)
	return NameIn(n.row, n.columns)
}

// NameIn joins the parts of a name. People paste no-break spaces in, and do not mean them.
func NameIn(row []string, columns []int) string {
	name := cells.At(row, columns[0])
	for _, column := range columns[1:] {
		if column == layout.CommaPart && name != "" {
			name += ","
		}
		name = phrase.Trim(name + " " + cells.At(row, column))
	}
	if strings.IndexByte(name, "\u00a0"[0]) >= 0 {
		return strings.ReplaceAll(name, "\u00a0", " ")
	}
	return name
}

// tidied returns a function that gives each row's name, without the decimals that a spreadsheet
// gives to a column of ids.
func (n *NameReader) tidied() func(row int) string {
	allWhole, checked := true, false
	return func(row int) string {
		name := n.At(row)
		digits, whole := named.WholeNumber(name)
		if !whole || len(digits) == len(name) {
			return name
		}
		for i := 0; !checked && allWhole && i < n.table.Len(); i++ {
			allWhole = words.IsWholeNumber(n.At(i))
		}
		if checked = true; allWhole {
			return digits
		}
		return name
	}
}

// draftTable finds the people of a table.
func (l *Parser) draftTable(r *Reading, side layout.Role) (*draft, error) {
	lay := &r.Layouts[side]
	b, err := l.Block(lay)
	if err != nil {
		return nil, err
	}
	if err := b.Fault(lay.Uses); err != nil {
		return nil, err
	}
	if b.Len() > stablefp.MaxAgents && lay.Shape != layout.Long {
		return nil, tooManyAgents(b.Place(stablefp.MaxAgents), l.sideOf(side))
	}
	t := &TableSide{Block: b, Layout: lay, ranks: ranksOfWords(lay)}
	d := &draft{Table: t, size: t.size}
	d.Place = func(agent int) cells.Place { return b.Place(t.FirstRow(agent)) }
	switch {
	case len(lay.Name) == 0:
		first := lay.NumberedFrom
		if first == none {
			first = 1
		}
		d.Roster = named.NumberedRoster(l.sideOf(side), b.Len(), first)
	case lay.Shape == layout.Long:
		d.Roster, err = t.groupRows(l.sideOf(side))
	case l.KeepLast && !lay.Shape.IsText():
		t.skipBlankForms(r)
		t.keepLastRows(r)
		d.Roster, err = t.enrol(l.sideOf(side))
	default:
		d.Roster, err = t.enrol(l.sideOf(side))
		if err != nil && t.skipBlankForms(r) {
			d.Roster, err = t.enrol(l.sideOf(side))
		}
	}
	if err != nil {
		return nil, err
	}
	d.Called = d.Roster
	d.Roster.Noun = lay.Sheet
	if len(lay.Name) > 0 && b.Header != nil {
		d.Roster.Noun = strings.Clone(cmp.Or(b.Header.Of(lay.Name[0]), lay.Sheet))
	}
	if len(lay.Name) > 0 && lay.NumberedFrom != none {
		d.Called = named.NumberedRoster(l.sideOf(side), d.Roster.Len(), lay.NumberedFrom)
	}
	return d, nil
}

// enrol takes one person from each row.
func (t *TableSide) enrol(side named.Side) (*named.Roster, error) {
	count := t.people()
	roster := named.NewRoster(side, count)
	nameAt := NewNameReader(t.Table, t.Layout.Name).tidied()
	for agent := range count {
		row := t.FirstRow(agent)
		name := nameAt(row)
		if phrase.Trim(name) == "" {
			return nil, t.Place(row).Errorf("a %s has no name", side)
		}
		if earlier, added := roster.Add(name); !added {
			err := t.Place(row).Errorf("%v", &TwiceError{side, name, t.Line(t.FirstRow(earlier))})
			return nil, terse.If(t.Header == nil, err, notice.Fixable(err, KeepLast))
		}
	}
	return roster, nil
}

// groupRows takes the people of a long table in the order in which they first appear.
func (t *TableSide) groupRows(side named.Side) (*named.Roster, error) {
	roster := named.NewRoster(side, t.Len()/8)
	nameAt := NewNameReader(t.Table, t.Layout.Name).tidied()
	owners := make([]int32, t.Len())
	var counts []int
	for row := range owners {
		name := nameAt(row)
		if phrase.Trim(name) == "" {
			return nil, t.Place(row).Errorf("a %s has no name", side)
		}
		agent, added := roster.Add(name)
		if added {
			counts = append(counts, 0)
		}
		if agent == stablefp.MaxAgents {
			return nil, tooManyAgents(t.Place(row), side)
		}
		owners[row] = int32(agent)
		counts[agent]++
	}
	room := make([]int32, t.Len())
	t.Rows = make([][]int32, len(counts))
	for agent, count := range counts {
		t.Rows[agent], room = room[:0:count], room[count:]
	}
	for row, agent := range owners {
		t.Rows[agent] = append(t.Rows[agent], int32(row))
	}
	return roster, nil
}
