package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Which column holds the capacities.

// seatOptions returns the layout of receivers who give no preferences, unless some column has them.
func (f *fitting) seatOptions(fr frame, all []*column) []option {
	if f.role == proposers {
		return nil
	}
	o := f.option(fr, layout.Seats)
	if f.own.layout.Shape.IsText() {
		// Rows such as "north: 2" have their number where the list would be.
		hasList := func(row probeRow) bool { return len(row) > o.Choices[0] }
		if o.Shape != layout.TextSeats || slices.ContainsFunc(fr.rows, hasList) {
			return nil
		}
		return []option{o}
	}
	if f.isForSeats() || f.Pins.Has(f.role, layout.FlagLayout) {
		return []option{o}
	}
	filled := slices.DeleteFunc(slices.Clone(all), func(c *column) bool {
		return c.filled == 0 || f.isSpokenFor(fr, c)
	})
	for _, c := range filled {
		isSeries := len(c.Numbers) > 0 && c.holdsChoices() && !words.Attribute.In(c.heading)
		isGrid := words.HasLetters(c.heading) && f.others.hasName(c.heading)
		if isGrid || c.holdsChoices() && c.byName > 0 || words.Choice.In(c.heading) || isSeries ||
			fr.header == nil && len(filled) > 2 {
			return nil
		}
	}
	// What is left over could be lists, under another naming of the proposers.
	hasText := slices.ContainsFunc(filled, func(c *column) bool { return c.whole < len(fr.rows) })
	o.addIf((hasText || len(filled) > 1) && len(f.Priority) == 0,
		spareColumns)
	isOneToOne := f.other.table.Len()-f.other.headedTo <= o.people
	o.addIf(len(filled) == 1 && fr.header == nil && filled[0].holdsChoices() && isOneToOne && len(f.Priority) == 0,
		seatsOrOneChoice)
	return []option{o}
}

// isForSeats reports whether the table is there only to give the capacities.
func (f *fitting) isForSeats() bool {
	file := f.own.layout.File
	return f.role == capacities || f.Receivers == "" && file == f.Capacities && !slices.Contains(f.Paths(), file)
}

// withCapacity completes a layout with each column that could hold the seats.
func (f *fitting) withCapacity(fr frame, o option, all []*column) []option {
	if o.Shape.IsText() || o.Capacity == layout.LastCell {
		return []option{o}
	}
	var free []*column
	for _, c := range all {
		if !slices.Contains(o.Choices, c.index) && c.index != o.Rank && !f.isSetAside(fr, c.index) {
			free = append(free, c)
		}
	}
	at := f.own.table.Place(min(fr.start, f.own.table.Len()-1))
	if f.role == proposers {
		for _, c := range free {
			if words.Seats.Covers(c.heading) {
				err := at.Errorf("the column %s gives capacities, and several places for one proposer are not "+
					"modelled, or else the two sides are the wrong way round", phrase.Quote(c.heading))
				fix := proposers.Fix("to leave it out", layout.FlagIgnore, fr.header.Reference(c.index))
				o.join(seatsOfProposers.refuses(notice.Fixable(err, fix)))
			}
		}
		return []option{o}
	}
	pinned, more, given, missing := f.Pins.CapacityColumns(f.role, fr.header)
	o.MoreSeats = more
	if missing != "" && (f.role == capacities || f.Capacities == "" || f.Receivers == "") {
		o.refusal = layout.NoSuchColumn(at, fr.header, missing)
	}
	o.Capacity = pinned
	if given || o.CapacityLine != 0 {
		return []option{o}
	}
	var headed []*column
	for _, c := range free {
		switch {
		case words.IsLowerQuota(c.heading):
			o.LowerQuota = c.index
		case !words.SpeaksOfSeats(c.heading) || words.SeatsTaken.In(c.heading) || words.LowerQuota.In(c.heading):
		case c.whole > 0 || (words.Seats + words.SeatQualifiers + words.Agent).Covers(c.heading):
			headed = append(headed, c)
		}
	}
	switch {
	case headed != nil:
		return headedCapacities(o, headed)
	case f.Pins.WithCapacities(f.role):
		o.Capacity = f.own.first + 1
		return []option{o}
	}
	return f.unheadedCapacities(fr, o, free)
}

func headedCapacities(o option, headed []*column) (options []option) {
	if isSeries := len(headed) > 1 && len(headed[0].Numbers) > 0 && headed[0].Stem == headed[1].Stem; isSeries {
		sum := o.with(seatsAddedUp, true)
		sum.Capacity = headed[0].index
		for _, c := range headed[1:] {
			sum.MoreSeats = append(sum.MoreSeats, c.index)
		}
		options = append(options, sum)
	}
	for _, c := range headed {
		o.Capacity, o.guessesSeats = c.index, !words.PlainlySeats(c.heading)
		options = append(options, o.with(vagueSeats, o.guessesSeats))
	}
	return options
}

func (f *fitting) applicants() int { return f.other.table.Len() - f.other.headedTo }

func (fr frame) total(c *column) (total float64) {
	for _, row := range fr.rows {
		total += row.at(c.index).value
	}
	return total
}

// seatsEverybody reports whether a column adds up to the proposers, who outnumber the receivers.
func (f *fitting) seatsEverybody(fr frame, c *column) bool {
	return f.role != proposers && f.applicants() > fr.end-fr.data && fr.total(c) == float64(f.applicants())
}

func (f *fitting) needsSeats(o option) bool { return f.role == capacities || o.Shape == layout.Seats }

// countsPeople reports whether a heading is such as "No. of trainees".
func (f *fitting) countsPeople(o option, heading string) bool {
	return words.Roles.In(heading) || words.Set(" of ").In(heading) ||
		words.WeakSeats.In(heading) && !words.Score.In(heading) && f.applicants() > o.people
}

// couldBeSeats reports whether a column holds whole numbers, and nothing shows it to be something else.
func (f *fitting) couldBeSeats(fr frame, o option, c *column) bool {
	// With more applicants than receivers, seats are to be expected, and may be far more than enough.
	const roomy = 500
	most := float64(terse.If(f.applicants() > o.people, max(f.applicants(), roomy), f.applicants()))
	isTooLarge := slices.ContainsFunc(fr.rows, func(row probeRow) bool { return row.at(c.index).value > most })
	isFact := (words.Attribute + words.Counter + words.SeatsTaken).In(c.heading) && !f.countsPeople(o, c.heading)
	isOnBothSides := c.heading != "" && f.other.headings.Find(c.heading) != none
	isBeforeName := len(o.Name) == 0 || c.index < min(o.Name[0], o.Name[len(o.Name)-1])
	numbersRows := isBeforeName && len(fr.rows) > 2 && f.own.countsRows(c.index)
	if c.whole < len(fr.rows) || c.index == o.LowerQuota || isFact || numbersRows {
		return false
	}
	return f.needsSeats(o) || !isOnBothSides && (!isTooLarge || fr.header == nil)
}

// isAside reports whether a column that could be seats is left out unasked, as one beside lists of
// choices is. Its numbers must give no sign of seats: either one each is enough, or most of them are
// more than all the applicants.
func (f *fitting) isAside(fr frame, o option, c *column) bool {
	applicants := float64(f.applicants())
	if f.needsSeats(o) || fr.header == nil || f.countsPeople(o, c.heading) || fr.total(c) == applicants {
		return false
	}
	if o.Shape != layout.Lists || o.Sheet != "" {
		return false
	}
	tooLarge := terse.Count(fr.rows, func(row probeRow) bool { return row.at(c.index).value > applicants })
	return f.applicants() <= o.people || 2*tooLarge > len(fr.rows)
}

// unheadedCapacities weighs the columns of whole numbers whose headings say nothing that is known.
func (f *fitting) unheadedCapacities(fr frame, o option, free []*column) []option {
	at := f.own.table.Place(min(fr.start, f.own.table.Len()-1))
	var options []option
	isClear := false
	for _, c := range free {
		isOnly := len(free) == 1 && f.isForSeats() && c.index != o.LowerQuota
		if !isOnly && !f.couldBeSeats(fr, o, c) {
			continue
		}
		with := o
		with.Capacity, with.guessesSeats = c.index, c.heading != "" && !isOnly
		if f.isAside(fr, o, c) {
			with.add(unlikelySeats)
			o.note(notice.Doubt.At(at, "each receiver has 1 seat").With(f.role.Fix(
				"if the column "+phrase.Quote(c.heading)+" gives the seats", layout.FlagCapacity,
				fr.header.Reference(c.index))))
		}
		options = append(options, with)
		isClear = isClear || f.needsSeats(o) || fr.header == nil || f.seatsEverybody(fr, c)
	}
	hasOtherSource := f.role == receivers &&
		(f.Pins.Has(f.role, layout.FlagSeats) || f.Capacities != "" && f.Capacities != o.File)
	switch {
	case hasOtherSource && (fr.header != nil || options == nil):
		return []option{o}
	case isClear:
		return options
	case f.isForSeats() && !hasOtherSource:
		o.join(seatsNotFound.refuses(notice.Fixable(o.Place().Errorf("cannot tell which column is the capacity"),
			notice.Ask("to say which", "--"+layout.FlagCapacity))))
	}
	return append(options, o)
}
