package cells

import (
	"slices"
	"sort"
)

// MaxCells is the most cells that a table may have if it has to be turned, or is a matrix.
const MaxCells = 1 << 28

// A Table is the rows of a file or a sheet that are not blank. A row of text is split only when it
// is asked for, so a table costs 16 bytes a row. It never changes, and is safe for concurrent use.
type Table struct {
	File, Sheet string
	Hidden      bool // a sheet that the workbook does not show
	Unfinished  bool // the last line has no line end
	MadeUp      bool // the header and the column of ids are not the file's own
	// Alternatives is all that can be chosen, if the file says.
	Alternatives []string

	separator Separator
	text      string
	rows      []row
	grid      [][]string // the cells, if they do not come from text
	stored    [][]string // those of a sheet again, with numbers as they are stored
	noCorner  bool       // the first row lacks its first cell
	hasFaults bool       // some cell may be one for [Table.Fault]
}

// A row is text[start:end], or else grid[start].
type row struct {
	start, end, line   uint32
	afterBlank, hidden bool
}

// add appends a row of cells, unless it is blank.
func (t *Table) add(line int, cells []string) (added bool) {
	cells = withoutBlankEnd(cells)
	if len(cells) == 0 {
		return false
	}
	afterBlank := len(t.rows) > 0 && line > t.Line(len(t.rows)-1)+1
	t.rows = append(t.rows, row{start: uint32(len(t.grid)), line: uint32(line), afterBlank: afterBlank})
	t.grid = append(t.grid, cells)
	return true
}

func withoutBlankEnd(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// At returns a cell of a row, which is blank past the row's end or at a negative column.
func At(cells []string, column int) string {
	if column >= 0 && column < len(cells) {
		return cells[column]
	}
	return ""
}

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.rows) }

// Line returns the line on which a row starts.
func (t *Table) Line(i int) int { return int(t.rows[i].line) }

// Whole returns the table as a place.
func (t *Table) Whole() Place { return Place{File: t.File, Sheet: t.Sheet} }

// Place returns the place of a row.
func (t *Table) Place(i int) Place { return Place{t.File, t.Sheet, t.Line(i)} }

// AfterBlank reports whether a blank row comes just before a row.
func (t *Table) AfterBlank(i int) bool { return t.rows[i].afterBlank }

// Text returns a row as it is written, or "" if the table is not text.
func (t *Table) Text(i int) string {
	if t.grid != nil {
		return ""
	}
	return t.text[t.rows[i].start:t.rows[i].end]
}

// Size returns about how many bytes a row takes to write, and at least two for each entry in it.
func (t *Table) Size(i int) int {
	if t.grid == nil {
		return len(t.Text(i)) + 1
	}
	size := 0
	for _, cell := range t.grid[t.rows[i].start] {
		size += len(cell) + 1
	}
	return size
}

// Row returns the trimmed cells of a row, without the blank ones at its end. It reuses buffer.
func (t *Table) Row(i int, buffer []string) []string {
	return withoutBlankEnd(t.Head(i, MaxCells, buffer))
}

// Head returns the first count cells of a row, or all if there are fewer. It reuses buffer.
func (t *Table) Head(i, count int, buffer []string) []string {
	buffer = buffer[:0]
	if t.noCorner && i == 0 {
		buffer = append(buffer, "")
	}
	if t.grid != nil {
		cells := t.grid[t.rows[i].start]
		buffer = append(buffer, cells[:min(len(cells), count)]...)
	} else {
		buffer = t.separator.split(t.Text(i), count, buffer)
	}
	return buffer[:min(len(buffer), count)]
}

// Stored returns the table to take numbers from. A sheet's own cells are as it shows them, which is right
// for names. Here 007 is 7, and a date is its count of days.
func (t *Table) Stored() *Table {
	if t.stored == nil {
		return t
	}
	numbers := *t
	numbers.grid = t.stored
	return &numbers
}

// HiddenRows counts the rows that a sheet does not show, and returns the place of the first.
func (t *Table) HiddenRows() (count int, first Place) {
	if t.Sheet == "" {
		return 0, first
	}
	for i, r := range slices.Backward(t.rows) {
		if r.hidden {
			count, first = count+1, t.Place(i)
		}
	}
	return count, first
}

// Slice returns the rows from one index up to another.
func (t *Table) Slice(from, to int) *Table {
	part := *t
	part.rows = t.rows[from:to]
	part.noCorner = t.noCorner && from == 0
	part.Unfinished = t.Unfinished && to == t.Len()
	return &part
}

// Without returns all the rows but those from one index up to another.
func (t *Table) Without(from, to int) *Table {
	rest := *t
	rest.rows = slices.Concat(t.rows[:from], t.rows[to:])
	rest.Unfinished = t.Unfinished && to < t.Len()
	return &rest
}

// Find returns the index of the first row that starts on or after a line.
func (t *Table) Find(line int) int {
	return sort.Search(t.Len(), func(i int) bool { return t.Line(i) >= line })
}

// WithCorner returns the table with a blank cell put before its first row, which R leaves out.
func (t *Table) WithCorner() *Table {
	shifted := *t
	shifted.noCorner = true
	return &shifted
}

// Transposed returns the columns as rows. Each has the place of the first line.
func (t *Table) Transposed() (*Table, error) {
	turned, err := t.turned()
	if err != nil || t.stored == nil {
		return turned, err
	}
	numbers, err := t.Stored().turned()
	if err != nil {
		return nil, err
	}
	turned.stored = numbers.grid
	return turned, nil
}

func (t *Table) turned() (*Table, error) {
	turned := &Table{File: t.File, Sheet: t.Sheet, hasFaults: t.hasFaults}
	var columns [][]string
	var cells []string
	for i := range t.Len() {
		cells = t.Row(i, cells)
		if int64(len(cells))*int64(t.Len()) > MaxCells {
			return nil, t.Place(i).Errorf("the table is past the limit of %d cells; give lists of choices instead",
				MaxCells)
		}
		for len(columns) < len(cells) {
			columns = append(columns, make([]string, t.Len()))
		}
		for c, cell := range cells {
			columns[c][i] = cell
		}
	}
	for _, column := range columns {
		turned.add(t.Line(0), slices.Clip(column))
	}
	return turned, nil
}
