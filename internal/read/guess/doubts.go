package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/terse"
)

// What speaks against the layout of one table, whatever its shape.

// doubtOfUnexplained weighs the cells that a layout gives no meaning. Under a header that is plain on
// its face, such cells are usual. Elsewhere they are what sets a true layout apart from one that
// picks a few cells and happens to fit.
func (f *fitting) doubtOfUnexplained(o option) int {
	const ifAll = 12
	v := f.own.view
	if o.Shape.IsText() {
		return 0
	}
	start := v.startOf(&o.Layout)
	data := start + o.HeaderRows
	if v.headings != nil && data == v.headedTo {
		return 0
	}
	h := v.headerOf(&o.Layout)
	isUsed := make([]bool, v.width)
	for column := range isUsed {
		isUsed[column] = o.RunsOn && column >= o.Choices[0] || o.Uses(column) || f.IsPriorityColumn(f.role, h, column)
	}
	var unexplained, all int
	for _, row := range v.top[min(data, len(v.top)):min(data+layout.MaxTitleRows, len(v.top))] {
		for column := range row {
			if !row[column].missing {
				all++
				unexplained += doubtIf(!isUsed[column], 1)
			}
		}
	}
	doubt := ifAll * unexplained / max(all, 1)
	if o.HeaderRows > 1 && !f.Pins.Has(f.role, layout.FlagHeaderRows) {
		doubt += 2
	}
	for _, row := range v.top[:min(data, len(v.top))] {
		if name := row.name(o.Name); !name.isNumber && f.isMentioned(row) && v.headings == nil {
			doubt += unusual // somebody's row is taken for a heading
		}
	}
	return doubt
}

// startOf returns the row of the view at which a layout starts.
func (v *view) startOf(lay *layout.Layout) int {
	if lay.Transposed {
		return 0
	}
	start, _ := lay.Lines.Within(v.table)
	return start
}

func (v *view) headerOf(lay *layout.Layout) (h layout.Header) {
	start := v.startOf(lay)
	for i := start; i < min(start+lay.HeaderRows, v.table.Len()); i++ {
		h = append(h, v.row(i).texts())
	}
	return h
}

func (f *fitting) isAllowed(o option) bool {
	if rows, given := f.Pins.Get(f.role, layout.FlagRows); given && o.Shape == layout.Grid {
		isTurned := rows == "chosen" || rows == f.role.Other().String()
		if o.Transposed != isTurned {
			return false
		}
	}
	isShared := slices.ContainsFunc(o.Name, func(column int) bool { return slices.Contains(o.Choices, column) })
	if f.role == receivers && o.File == f.Capacities && f.Receivers == "" && !slices.Contains(f.Paths(), o.File) {
		if givesOnlySeats := o.Shape == layout.Seats || o.Shape == layout.TextSeats; !givesOnlySeats {
			return false
		}
	}
	return f.Pins.Allows(f.role, layout.FlagLayout, string(o.Shape)) && (!isShared || o.Shape.IsText())
}

// doubtOfLie weighs the way round that a table lies, and what --matrix says of its shape.
func (f *fitting) doubtOfLie(o option) (v verdict) {
	isGrid := o.Shape == layout.Grid
	if f.Pins.Has(f.role, layout.FlagMatrix) && !isGrid && o.Shape != layout.Long && o.Shape != layout.Seats &&
		!f.own.headsChoices() {
		v.doubt += unusual + terse.If(f.own.holdsNumbers(f.own.width-1), unlikely, 0)
	}
	if o.NoCorner && !isGrid && !f.Pins.Has(f.role, layout.FlagCorner) {
		v.doubt += unusual
		if f.own.headings == nil || !f.own.holdsNumbers(0) {
			v.caveat = "the first row is taken for a header that lacks its first cell"
		}
	}
	switch {
	case !o.Transposed || f.Pins.Has(f.role, layout.FlagPeopleIn) || f.Pins.Has(f.role, layout.FlagRows) && isGrid:
	case isGrid:
		v.doubt += doubtIf(f.role == proposers, unusual) + doubtIf(o.NumberedFrom != none, 1)
		v.doubt += doubtIf(!f.Pins.Has(f.role, layout.FlagMatrix) && f.own.row(0).at(1).isNumber, 1)
	case f.own.isFromR(), f.own.hasBlankCorner(0) && countsUp(f.own.top[0][1:]) && f.own.isAllNumbers():
		v = v.plus(verdict{doubt: 1, caveat: "each column is taken for one person"})
	default:
		v.doubt += unusual + 1
		if f.other.byPlace() || f.other.implied || f.other.holdsNumbers(f.other.columns[0]) {
			v.caveat = "each column is taken for one person"
		}
	}
	return v
}
