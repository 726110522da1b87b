// Package layout holds the plain values that say what every row and column of a file is, and the flags that set them.
package layout

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
)

// A Role is what a table holds.
type Role int

// The roles.
const (
	Proposers Role = iota
	Receivers
	Capacities
	Roles // how many there are
)

func (r Role) String() string { return [...]string{"proposers", "receivers", "capacities"}[r] }

// Side returns whose names the table has.
func (r Role) Side() named.Side {
	if r == Proposers {
		return named.Proposer
	}
	return named.Receiver
}

// Other returns the side that a side chooses from.
func (r Role) Other() Role { return 1 - r }

// A Shape says how a table holds preferences.
type Shape string

// The shapes.
const (
	Lists   Shape = "lists"   // a row for each person, whose cells name the other side
	Grid    Shape = "grid"    // a row for each person, and a column of numbers for each of the other side
	Long    Shape = "long"    // a row for each person and choice
	Seats   Shape = "seats"   // a row for each receiver, and no preferences
	Implied Shape = "implied" // no table: the receivers are whoever is chosen
	JSON    Shape = "json"

	// Text and the like are lists whose columns are fixed.
	Text       = Shape(cells.Text)
	TextSeats  = Shape(cells.TextSeats)
	TextQuotas = Shape(cells.TextQuotas)
	TextBare   = Shape(cells.TextBare)
	// TextLengths has the length of each list where an id would be.
	TextLengths Shape = "text-lengths"
)

// IsText reports whether the columns are fixed, as in a text file.
func (s Shape) IsText() bool { return strings.HasPrefix(string(s), string(Text)) }

// LacksIDs reports whether the rows of text are known only by their places.
func (s Shape) LacksIDs() bool { return s == TextBare || s == TextLengths }

// Values says what the numbers of a grid or a long table mean.
type Values string

// The meanings.
const (
	Ranks      Values = "ranks"        // lower is better, and 0 is unacceptable
	RanksFrom0 Values = "ranks-from-0" // lower is better, and 0 is the best
	RankPairs  Values = "rank-pairs"   // each cell has the proposer's rank, and then the receiver's
	Scores     Values = "scores"       // higher is better, and 0 is unacceptable
)

// None stands for a column, or a number, that a layout does not have.
const None = -1

// CommaPart stands among the columns of a name where a comma goes, as in "Lee, Ann".
const CommaPart = -2

// LastCell stands for the column of the capacities if they end rows of different lengths.
const LastCell = -3

// A LineRange is lines of a file, from 1. A last of 0 is the end of the file.
type LineRange struct{ First, Last int }

// A Layout says what every row and column of one table is. Columns count from 0.
type Layout struct {
	File, Sheet string // in JSON, the sheet is the key of the side
	Shape       Shape
	Separator   cells.Separator
	Lines       LineRange // with the header, but without titles and notes
	NoCorner    bool      // the first row lacks its first cell
	Transposed  bool      // rows and columns change places, here and in the fields below
	HeaderRows  int

	Name []int // joined by spaces; without any, people are known by their numbers
	// NumberedFrom is the number of the first person, if the other side refers to them by place.
	NumberedFrom int

	Choices []int // of lists, the best first
	RunsOn  bool  // every column after the last of choices is one too
	Tiers   []int // those of the choices whose cells each hold equally good ones
	Rank    int   // of a long table
	Values  Values
	// Words are the answers that stand for ranks, the best first. Unacceptable are those that refuse.
	Words, Unacceptable []string
	Padding             string // fills the end of a short list
	ListBrackets        bool   // brackets around a whole cell enclose a list, and no tie
	TieBrackets         bool   // they enclose a tie, though every list has them

	Capacity, LowerQuota int
	MoreSeats            []int // columns that are added to the capacity
	CapacityLine         int   // a line that gives all the capacities in order, or 0
}

// New returns a layout in which no column has a meaning yet.
func New(file, sheet string) Layout {
	return Layout{
		File: file, Sheet: sheet, Lines: LineRange{First: 1},
		NumberedFrom: None, Rank: None, Capacity: None, LowerQuota: None,
	}
}

// AsText gives a layout one of the shapes of a text file, with the columns that follow from it.
func (lay Layout) AsText(s Shape) Layout {
	lay.Shape, lay.Separator = s, cells.Separator(s)
	lay.Name, lay.Choices = []int{0}, []int{1}
	switch s {
	case TextSeats:
		lay.Capacity, lay.Choices = 1, []int{2}
	case TextQuotas:
		lay.LowerQuota, lay.Capacity, lay.Choices = 1, 2, []int{3}
	case TextBare:
		lay.Name, lay.Choices = nil, []int{0}
	case TextLengths:
		lay.Name, lay.Separator = nil, cells.Text
	}
	return lay
}

// Place returns the file or the sheet.
func (lay *Layout) Place() cells.Place { return cells.Place{File: lay.File, Sheet: lay.Sheet} }

// Uses reports whether the layout gives a column a meaning.
func (lay *Layout) Uses(column int) bool {
	return slices.Contains(lay.Name, column) || slices.Contains(lay.Choices, column) ||
		column == lay.Rank || column == lay.Capacity || column == lay.LowerQuota ||
		slices.Contains(lay.MoreSeats, column) ||
		lay.RunsOn && column > lay.Choices[len(lay.Choices)-1]
}

// ChoicesUpTo returns the columns of choices in a row of some width. It reuses buffer.
func (lay *Layout) ChoicesUpTo(width int, buffer []int) []int {
	if !lay.RunsOn {
		return lay.Choices
	}
	buffer = append(buffer[:0], lay.Choices...)
	for column := buffer[len(buffer)-1] + 1; column < width; column++ {
		buffer = append(buffer, column)
	}
	return buffer
}

// Within returns the indexes of the rows that a range of lines holds.
func (r LineRange) Within(t *cells.Table) (from, to int) {
	if r.Last == 0 {
		return t.Find(r.First), t.Len()
	}
	return t.Find(r.First), t.Find(r.Last + 1)
}

// LinesOf is the reverse of [LineRange.Within].
func LinesOf(t *cells.Table, from, to int) LineRange {
	switch {
	case from == to && from == t.Len():
		return LineRange{First: t.Line(from-1) + 1}
	case from == to:
		return LineRange{t.Line(from) + 1, t.Line(from)}
	case to == t.Len():
		return LineRange{First: t.Line(from)}
	}
	return LineRange{t.Line(from), t.Line(to - 1)}
}

// Block cuts out the rows that a layout reads.
func (in *Input) Block(lay *Layout) (*Block, error) {
	t, err := in.TableOf(lay)
	if err != nil {
		return nil, err
	}
	t = t.Slice(lay.Lines.Within(t))
	if lay.NoCorner {
		t = t.WithCorner()
	}
	if lay.Transposed {
		if t, err = t.Transposed(); err != nil {
			return nil, err
		}
	}
	if lay.HeaderRows > t.Len() {
		return nil, t.Whole().Errorf("there are fewer rows than the %d of the header", lay.HeaderRows)
	}
	b := &Block{Table: t.Slice(lay.HeaderRows, t.Len()), HeaderAt: t.Whole()}
	for i := range lay.HeaderRows {
		b.Header = append(b.Header, t.Row(i, nil))
		b.HeaderAt = t.Place(0)
	}
	return b, nil
}

// A Header is the rows that head the columns.
type Header [][]string

// Width returns the number of columns.
func (h Header) Width() int {
	width := 0
	for _, row := range h {
		width = max(width, len(row))
	}
	return width
}

// Of returns what heads a column for people: of several rows the longest cell. Qualtrics writes a code, the
// question and some JSON, of which it is the question.
func (h Header) Of(column int) string {
	if len(h) == 3 && IsImportID(cells.At(h[2], column)) && cells.At(h[1], column) != "" {
		return h[1][column]
	}
	heading := ""
	for _, row := range h {
		if cell := cells.At(row, column); len(cell) > len(heading) && !IsImportID(cell) {
			heading = cell
		}
	}
	return heading
}

// IsImportID reports whether a cell is of the last row of Qualtrics' header.
func IsImportID(cell string) bool { return strings.HasPrefix(cell, `{"`) }

// SameTable reports whether two layouts are of one file and sheet.
func SameTable(a, b Layout) bool { return a.File == b.File && a.Sheet == b.Sheet }

// Overlaps reports whether two ranges share a line.
func (r LineRange) Overlaps(other LineRange) bool {
	return (r.Last == 0 || other.First <= r.Last) && (other.Last == 0 || r.First <= other.Last)
}

// How much of a table is looked at, where its top has to speak for all of it.
const (
	SampleRows      = 1000
	LeastSampleRows = 8
	// MaxTitleRows bounds the search for the start of the data, and for the start of the notes.
	MaxTitleRows = 100
)

// ClosedLinesOf is [LinesOf], but names the last line even if the file ends there.
func ClosedLinesOf(t *cells.Table, from, to int) LineRange {
	lines := LinesOf(t, from, to)
	if from < to {
		lines.Last = t.Line(to - 1)
	}
	return lines
}
