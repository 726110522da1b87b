package parse

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// draftCapacities reads the seats that the receivers' own table gives.
func (l *Parser) draftCapacities(d *draft) error {
	t := d.Table
	switch {
	case t == nil:
		return nil
	case t.Layout.CapacityLine != 0:
		return l.readCapacityLine(d)
	case t.Layout.Capacity == none:
		return nil
	}
	d.capacities = make([]int, d.Roster.Len())
	width := 1 + slices.Max(append([]int{t.Layout.Capacity, t.Layout.LowerQuota}, t.Layout.MoreSeats...))
	if t.Layout.Capacity == layout.LastCell {
		width = cells.MaxCells
	}
	var row []string
	for r := range d.capacities {
		var err error
		row = t.Stored().Head(t.FirstRow(r), width, row)
		if d.capacities[r], err = seatsIn(t.Layout, row, d.Place(r), d.Roster.Name(r)); err != nil {
			return err
		}
		if t.Layout.Shape == layout.Long {
			if err := t.checkSameCapacity(r, d); err != nil {
				return err
			}
		}
	}
	return nil
}

// seatsIn returns the capacity in a receiver's row.
func seatsIn(lay *layout.Layout, row []string, at cells.Place, receiver string) (int, error) {
	if lower := cells.At(row, lay.LowerQuota); !words.IsMissing(lower) && named.LooseKey(lower) != "0" {
		err := at.Errorf("%s has the lower quota %s, and lower quotas above 0 %v",
			phrase.Quote(receiver), phrase.Quote(lower), ErrUnsupported)
		if !lay.Shape.IsText() {
			column := layout.Header(nil).References(lay.Capacity)
			err = notice.Fixable(err, notice.Use("to solve without them", "--"+layout.FlagCapacity, column))
		}
		return 0, err
	}
	column := lay.Capacity
	if column == layout.LastCell {
		for column = len(row) - 1; column > 0 && row[column] == ""; {
			column--
		}
	}
	total, err := parseCapacity(at, receiver, cells.At(row, column))
	for i := 0; i < len(lay.MoreSeats) && err == nil; i++ {
		var more int
		more, err = parseCapacity(at, receiver, cells.At(row, lay.MoreSeats[i]))
		total += min(more, math.MaxInt-total)
	}
	return total, err
}

func (t *TableSide) checkSameCapacity(r int, d *draft) error {
	if t.Rows == nil || t.Layout.MoreSeats != nil || t.Layout.Capacity == layout.LastCell {
		return nil
	}
	var row []string
	for _, i := range t.Rows[r][1:] {
		row = t.Stored().Head(int(i), t.Layout.Capacity+1, row)
		cell := cells.At(row, t.Layout.Capacity)
		seats, err := parseCapacity(t.Place(int(i)), "", cell)
		if cell != "" && (err != nil || seats != d.capacities[r]) {
			return t.Place(int(i)).Errorf("the capacity of %s is %s here, but %d in its first row",
				phrase.Quote(d.Roster.Name(r)), phrase.Quote(cell), d.capacities[r])
		}
	}
	return nil
}

// NumbersOnLine returns the cells of a row, and their words, that follow its label.
func NumbersOnLine(row []string) []string {
	fields := strings.FieldsFunc(strings.Join(row, " "), func(c rune) bool {
		return strings.ContainsRune(" \t:=,;", c)
	})
	if first := slices.IndexFunc(fields, words.IsWholeNumber); first >= 0 {
		return fields[first:]
	}
	return nil
}

func (l *Parser) readCapacityLine(d *draft) error {
	lay := d.Table.Layout
	whole, err := l.TableOf(lay)
	if err != nil {
		return err
	}
	at := whole.Whole()
	at.Line = lay.CapacityLine
	var numbers []string
	if i := whole.Find(at.Line); i < whole.Len() && whole.Line(i) == at.Line {
		numbers = NumbersOnLine(whole.Row(i, nil))
	}
	if len(numbers) != d.Roster.Len() {
		return at.Errorf("expected a capacity for each of %s, found %d", phrase.Plural(d.Roster.Len(), "receiver"),
			len(numbers))
	}
	d.capacities = make([]int, len(numbers))
	for r, number := range numbers {
		if d.capacities[r], err = parseCapacity(at, d.Roster.Name(r), number); err != nil {
			return err
		}
	}
	return nil
}

// parseCapacities adds the seats from --seats, or from a table of their own.
func (l *Parser) parseCapacities(r *Reading) (err error) {
	m := r.Market
	own := m.Given.Capacities
	usual := l.Pins.Number(receivers, layout.FlagSeats, 1)
	if l.Pins.Has(receivers, layout.FlagSeats) && own != nil {
		return errors.New("one number of seats is given for all, but the receivers have capacities of their own")
	}
	lay := &r.Layouts[capacities]
	if own == nil && (usual != 1 || lay.File != "") {
		m.Given.Capacities = slices.Repeat([]int{usual}, m.Receivers.Len())
	}
	if lay.File == "" {
		return nil
	}
	if r.seats, err = l.Block(lay); err != nil {
		return err
	}
	if err := r.seats.Fault(lay.Uses); err != nil {
		return err
	}
	givenOn, err := r.readSeatRows(own != nil)
	if err != nil {
		return err
	}
	if missing := slices.Index(givenOn, 0); missing >= 0 && own == nil {
		r.Warn(r.seats.Whole(), "no capacity for %s, starting with %s; each gets %s",
			phrase.Plural(len(givenOn)-r.seats.Len(), "receiver"), phrase.Quote(m.Receivers.Name(missing)),
			phrase.Plural(usual, "seat"))
	}
	return nil
}

// readSeatRows returns the line that gives each receiver's capacity, or 0.
func (r *Reading) readSeatRows(mustAgree bool) ([]int, error) {
	m, t, lay := r.Market, r.seats, &r.Layouts[capacities]
	if len(lay.Name) == 0 && t.Len() != m.Receivers.Len() {
		return nil, t.Whole().Errorf("without names, there must be a capacity for each of %s, but there are %d",
			phrase.Plural(m.Receivers.Len(), "receiver"), t.Len())
	}
	givenOn := make([]int, m.Receivers.Len())
	var row []string
	for i := range t.Len() {
		row = t.Row(i, row)
		at, receiver := t.Place(i), i
		if len(lay.Name) > 0 {
			var err error
			if receiver, err = m.Receivers.Find(NameIn(row, lay.Name)); err != nil {
				return nil, at.Errorf("%v", err)
			}
		}
		name := m.Receivers.Name(receiver)
		row = t.Stored().Row(i, row)
		seats, err := seatsIn(lay, row, at, name)
		switch {
		case (t.Header != nil || lay.Shape == layout.TextSeats && lay.File == r.Layouts[receivers].File) &&
			len(row) > max(2, t.Header.Width(), lay.Capacity+1):
			return nil, at.Errorf("expected a receiver and a capacity, found %d cells", len(row))
		case err != nil:
			return nil, err
		case givenOn[receiver] != 0:
			return nil, at.Errorf("the capacity of %s is given twice; the first time is on line %d",
				phrase.Quote(name), givenOn[receiver])
		case mustAgree && m.Given.Capacities[receiver] != seats:
			return nil, at.Errorf("the capacity of %s is %d here, but %d with its list",
				phrase.Quote(name), seats, m.Given.Capacities[receiver])
		}
		m.Given.Capacities[receiver], givenOn[receiver] = seats, at.Line
	}
	return givenOn, nil
}

// parseGridSeats reads a row of seats under the labels of the proposers' grid. It has to agree with
// any other source.
func (l *Parser) parseGridSeats(r *Reading) error {
	m, t := r.Market, r.Drafts[proposers].Table
	if t == nil || t.Layout.Shape != layout.Grid || len(t.Header) < 2 || len(t.Layout.Name) == 0 {
		return nil
	}
	row := t.Header[len(t.Header)-1]
	if !words.LabelsSeats(NameIn(row, t.Layout.Name)) {
		return nil
	}
	columns := t.Layout.ChoicesUpTo(t.Header.Width(), nil)
	choices, err := t.gridChoices(columns, r.Drafts[receivers].Called)
	if err != nil {
		return err
	}
	mustAgree := m.Given.Capacities != nil || l.Pins.Has(receivers, layout.FlagSeats)
	if m.Given.Capacities == nil {
		m.Given.Capacities = slices.Repeat([]int{1}, m.Receivers.Len())
	}
	for i, receiver := range choices {
		name := m.Receivers.Name(receiver)
		seats, err := parseCapacity(t.HeaderAt, name, cells.At(row, columns[i]))
		if err != nil {
			return err
		}
		if known := m.Given.Capacities[receiver]; mustAgree && known != seats {
			return t.HeaderAt.Errorf("the capacity of %s is %d here, but %d elsewhere",
				phrase.Quote(name), seats, known)
		}
		m.Given.Capacities[receiver] = seats
	}
	return nil
}
