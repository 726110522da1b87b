package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// Capacities that stand apart in a text file with both sides: on one line, or in a section of their own.

// withSeatRows puts the candidates that read such rows as seats before those that do not.
func (t *textFile) withSeatRows(plain []candidate) []candidate {
	if t.Capacities != "" {
		return plain
	}
	if t.Pins.Complete(capacities) {
		for i := range plain {
			plain[i].layouts[capacities], _ = t.Pinned(capacities, t.File) // only headings can fail
		}
		return plain
	}
	from, to := t.findSeatRows()
	if from == none || t.Pins.Has(proposers, layout.FlagLines) || t.Pins.Has(receivers, layout.FlagSeats) {
		return plain
	}
	found := t.candidatesAround(from, to)
	for i := range plain {
		plain[i].addIf(found != nil, seatRowsLeftOut)
	}
	return append(found, plain...)
}

// findSeatRows returns a labelled line of capacities, or a section of them with its heading, or none.
// It looks among the first rows, and at the end.
func (t *textFile) findSeatRows() (from, to int) {
	last := t.Len() - 1
	for last >= layout.SampleRows && t.isSeatRow(last) && !t.isLabelledSeats(last) {
		last--
	}
	pinned := t.Pins.Number(receivers, layout.FlagCapacityLine, 0)
	for i := range min(t.Len(), layout.SampleRows+1) {
		if row := terse.If(i == layout.SampleRows, last, i); t.Line(row) == pinned || t.isLabelledSeats(row) {
			return row, t.seatRowsEnd(row)
		}
	}
	return none, none
}

func (t *textFile) seatRowsEnd(label int) int {
	end := label + 1
	if parse.NumbersOnLine([]string{t.line(label)}) != nil {
		return end
	}
	for end < t.Len() && t.isSeatRow(end) && (end == label+1 || !t.AfterBlank(end)) {
		end++
	}
	if end == label+1 && end < t.Len() && parse.IsNumberRow(t.line(end)) {
		end++ // a line under its heading
	}
	return end
}

// isLabelledSeats reports whether a row starts with a word for seats, and is nobody's.
func (t *textFile) isLabelledSeats(i int) bool {
	if t.isNumbered(i) {
		return false
	}
	label, _ := t.idAndList(i)
	return words.Seats.In(label) && (words.Seats + words.SeatQualifiers + words.Roles).Covers(label) && !t.isListed(i)
}

// isSeatRow reports whether a row is a name and one number.
func (t *textFile) isSeatRow(i int) bool {
	_, rest := t.idAndList(i)
	return cells.IsDigits(rest)
}

// candidatesAround reads the sides from the other rows, and gives them the seats in these.
func (t *textFile) candidatesAround(from, to int) (found []candidate) {
	rest := &textFile{guesser: t.guesser, Table: t.Without(from, to)}
	couldBeLine := to == from+1 || to == from+2 && parse.IsNumberRow(t.line(to-1))
	numbers := len(parse.NumbersOnLine([]string{t.line(to - 1)}))
	seats := layout.ClosedLinesOf(t.Table, from, to)
	all, _ := rest.allCandidates() // only a file of capacities can fail
	for _, c := range all {
		own := &c.layouts[receivers]
		if own.Shape == "" || c.layouts[proposers].Lines.Overlaps(seats) || own.Lines.Overlaps(seats) {
			continue
		}
		first, end := own.Lines.Within(t.Table)
		isLine := couldBeLine && numbers == end-first
		switch {
		case own.Capacity != none && (isLine || c.caveat != ""):
			continue
		case isLine:
			own.CapacityLine = t.Line(to - 1)
		case to > from+1:
			c.layouts[capacities] = layout.New(t.File, "").AsText(layout.TextSeats)
			c.layouts[capacities].Lines = layout.ClosedLinesOf(t.Table, from+1, to)
		default:
			continue
		}
		found = append(found, c)
	}
	if !slices.ContainsFunc(found, func(c candidate) bool { return c.caveat == "" }) {
		return nil
	}
	return found
}

// withBareSeatLine explains one row more than the header promises as the capacities, if it has a
// number for each receiver and stands before, between or after the sides.
func (t *textFile) withBareSeatLine(p parting) (found []parting) {
	if p.refusal != nil || p.to[receivers]+1 != t.Len() || t.Pins.WithCapacities(receivers) {
		return nil
	}
	for before, i := range []int{p.from[proposers], p.to[proposers], p.to[receivers]} {
		if !parse.IsNumberRow(t.line(i)) || len(parse.NumbersIn(t.line(i))) != p.to[receivers]-p.from[receivers] {
			continue
		}
		shifted := p
		for side := before; side < len(p.from); side++ {
			shifted.from[side]++
			shifted.to[side]++
		}
		shifted.capacityLine = t.Line(i)
		shifted.add(seatLine)
		found = append(found, shifted)
	}
	return found
}
