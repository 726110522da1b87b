package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// Which rows are a title, a header, data or notes. The other table settles it wherever it can: real
// rows name people who are in it, and are named by it.

// A fitting is one table under one naming, seen against the names of another.
type fitting struct {
	*guesser
	role      layout.Role
	own       *naming
	other     *naming
	others    keySet // whom the table can choose
	mentioned keySet // who the other table could be choosing
}

// A frame parts the rows of a view: a title up to start, a header up to data, and notes from end.
type frame struct {
	start, data, end int
	header           layout.Header
	rows             []probeRow // the data in the sample
	capacityLine     int
	aside            map[int]string // the columns that flags keep out of the layout
}

// An option is a layout for one table, with what speaks against it.
type option struct {
	layout.Layout
	verdict
	people       int
	guessesSeats bool // no heading says plainly that its column of seats is that
}

// chooses counts the cells of a row that name the other side, and those that hold anything else.
func (f *fitting) chooses(row probeRow) (known, unknown int) {
	for column := range row {
		switch p := &row[column]; {
		case slices.Contains(f.own.columns, column):
		case f.others.names(p):
			known++
		case !p.missing:
			unknown++
		}
	}
	return known, unknown
}

func (f *fitting) isMentioned(row probeRow) bool {
	name := row.name(f.own.columns)
	return !name.missing && f.mentioned.has(name.key)
}

func (f *fitting) isKnown(row probeRow) bool {
	known, _ := f.chooses(row)
	return known > 0 || f.isMentioned(row)
}

func (f *fitting) isHeader(i int) bool {
	v, row := f.own.view, f.own.row(i)
	known, unknown := f.chooses(row)
	byName := slices.ContainsFunc(row, func(p probe) bool { return !p.isNumber && f.others.has(p.key) })
	name := row.name(f.own.columns)
	switch {
	case f.holdsPinnedHeading(row), (words.Agent + words.NamePart).Covers(name.text) && i < v.headedTo &&
		!f.isMentioned(row):
		return true
	case byName && unknown == 0 && !f.other.implied:
		return false
	case v.headings != nil && i >= v.headedTo-min(len(v.headings)+1, 3) && i < v.headedTo:
		return v.isHeaded(i) || i > 0 && f.isHeader(i-1)
	case v.hasHeadingWords(i):
		return known == 0 || !f.isMentioned(row)
	case row.countFilled() < 2 && name.text != "":
		return false
	case len(f.own.columns) > 0 && name.text == "":
		isBlankForm := v.headings != nil && i >= v.headedTo &&
			(len(row.filled()) < 2 || slices.ContainsFunc(row, func(p probe) bool { return p.kind() == kindTime }))
		return !byName && !isBlankForm
	case f.isMentioned(row) || len(f.own.columns) == 0:
		return known == 0 && v.isSeries(row)
	}
	nextIsMentioned := i+1 < len(v.top) && f.isMentioned(v.row(i+1))
	isOddName := !name.isNumber && v.holdsNumbers(f.own.columns[0])
	return known == 0 && v.isSeries(row) || isOddName ||
		nextIsMentioned && !name.isNumber && countsUp(row[min(len(row), v.first+1):])
}

func (f *fitting) holdsPinnedHeading(row probeRow) bool {
	return slices.ContainsFunc(f.Headings(f.role), func(heading string) bool {
		k := keyOf(heading)
		return slices.ContainsFunc(row, func(p probe) bool { return p.key == k })
	})
}

// isSeries reports whether two neighbours are such as "Wahl 1" and "Wahl 2".
func (v *view) isSeries(row probeRow) bool {
	const examined = 32
	var previous words.Numbered
	for _, p := range row[:min(len(row), examined)] {
		h := v.number(p.text)
		if h.Stem != "" && h.Stem == previous.Stem && slices.Contains(previous.Numbers, 1) &&
			slices.Contains(h.Numbers, 2) {
			return true
		}
		previous = h
	}
	return false
}

func countsUp(row probeRow) bool {
	for i, p := range row {
		if !p.isNumber || p.value != float64(i+1) {
			return false
		}
	}
	return len(row) > 1
}

// resemblesData keeps a first row whose choices are all misspelt, or all padding, from passing for
// a header in another language.
func (f *fitting) resemblesData(row probeRow) bool {
	var names []string
	for _, r := range f.other.data() {
		names = append(names, r.name(f.other.columns).text)
	}
	for column, p := range row {
		if !slices.Contains(f.own.columns, column) && !p.missing && !p.isNumber && named.Suggest(p.text, names) == "" {
			return false
		}
	}
	return true
}

// findFrame finds the rows of a table whose header, if it has one, does not name the other side.
func (f *fitting) findFrame() frame {
	v := f.own.view
	if f.Pins.Has(f.role, layout.FlagHeaderRows) && f.Pins.Has(f.role, layout.FlagLines) {
		return f.frameAt(0, f.Pins.Number(f.role, layout.FlagHeaderRows, 0))
	}
	searched := min(len(v.top), layout.MaxTitleRows)
	known, start := 0, none
	for ; known < searched; known++ {
		if f.isHeader(known) {
			start = terse.If(start == none, known, start)
		} else if f.isKnown(v.row(known)) && !f.isPreamble(known) {
			break
		}
	}
	above := known - 1
	switch {
	case start != none:
	case known == searched:
		known = 0
	case above >= 0 && v.row(above).countFilled() > 1 && !f.isPreamble(above) && !f.resemblesData(v.row(above)):
		start = above
	}
	if start == none {
		start = f.titleEnd(known)
		return f.frameAt(start, start+f.Pins.Number(f.role, layout.FlagHeaderRows, 0))
	}
	data := start + 1
	for i := data; i < min(known, start+4); i++ {
		if f.isHeader(i) {
			data = i + 1
		}
	}
	if data >= 3 && layout.IsImportID(v.row(data-1).at(v.first).text) {
		start = data - 3 // as Qualtrics writes
	}
	return f.frameAt(start, start+f.Pins.Number(f.role, layout.FlagHeaderRows, data-start))
}

// frameAt completes a frame whose header is known.
func (f *fitting) frameAt(start, data int) frame {
	v := f.own.view
	fr := frame{start: start, data: min(data, v.table.Len()), end: v.table.Len()}
	if v.layout.Transposed || v.layout.NoCorner || f.Pins.Has(f.role, layout.FlagLines) {
		fr.start = 0 // the lines are settled, so all that comes before the data is its header
	} else {
		fr.end = f.notesStart(fr.data)
	}
	for i := range fr.data {
		if i >= fr.start {
			fr.header = append(fr.header, v.row(i).texts())
		} else if f.givesCapacities(i) {
			fr.capacityLine = v.table.Line(i)
		}
	}
	fr.capacityLine = f.Pins.Number(f.role, layout.FlagCapacityLine, fr.capacityLine)
	fr.aside = f.SetAside(f.role, fr.header)
	fr.rows = v.top[min(fr.data, len(v.top)):min(fr.end, len(v.top))]
	return fr
}

// option starts a layout for a frame.
func (f *fitting) option(fr frame, s layout.Shape) option {
	v := f.own.view
	o := option{Layout: v.layout, people: fr.end - fr.data}
	if !v.layout.Shape.IsText() {
		o.Shape, o.Name = s, f.own.columns
	}
	if f.own.byPlace() && v.isFromR() {
		o.Name = nil // V1 and V2 are no names
	}
	o.NumberedFrom, o.HeaderRows, o.CapacityLine = f.own.numberedFrom, fr.data-fr.start, fr.capacityLine
	switch {
	case v.layout.Shape.IsText():
		o.Lines, o.HeaderRows = layout.LinesOf(v.whole, v.offset+fr.data, v.offset+fr.end), 0
	case !v.layout.Transposed:
		o.Lines = layout.LinesOf(v.whole, v.offset+fr.start, v.offset+fr.end)
	}
	if s != layout.Long {
		o.join(f.doubtOfNames(fr))
	}
	return o
}

// doubtOfNames weighs blank and repeated names. A few repeats under a heading such as "name" are
// more likely a form sent twice than the wrong column.
func (f *fitting) doubtOfNames(fr frame) (v verdict) {
	if len(f.own.columns) == 0 || len(fr.rows) == 0 {
		return v
	}
	first := f.own.columns[0]
	isSquare := fr.header == nil && f.own.width == f.other.table.Len() && f.own.isAllNumbers()
	couldBeChoices := f.own.holdsNumbers(first) && f.others.has(fr.rows[0].at(first).key)
	v.addIf(isSquare && couldBeChoices && !f.own.countsRows(first), idsFillRow)
	blank, repeated := f.countNames(fr)
	v.addFaults(blankNames, float64(blank), len(fr.rows))
	isHeaded := words.Agent.In(fr.header.Of(f.own.columns[0]))
	if f.KeepLast || isHeaded && 3*repeated <= len(fr.rows) {
		v.addIf(repeated > 0, sentTwice)
	} else {
		v.addFaults(repeatedNames, float64(repeated), len(fr.rows))
	}
	return v
}

func (f *fitting) countNames(fr frame) (blank, repeated int) {
	seen := newKeySet(len(fr.rows))
	for _, row := range fr.rows {
		if name := row.name(f.own.columns); name.text == "" {
			blank++
		} else if !seen.add(name.key) {
			repeated++
		}
	}
	return blank, repeated
}
