package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/words"
)

// What speaks against the layout of one table, whatever its shape.

// weighUnexplained weighs the cells that a layout gives no meaning. Under a header that is plain on
// its face, such cells are usual. Elsewhere they are what sets a true layout apart from one that
// picks a few cells and happens to fit.
func (f *fitting) weighUnexplained(o option) (found verdict) {
	v := f.own.view
	if o.Shape.IsText() {
		return found
	}
	start := v.startOf(&o.Layout)
	data := start + o.HeaderRows
	if v.headings != nil && data == v.headedTo {
		return found
	}
	aside := f.SetAside(f.role, v.headerOf(&o.Layout))
	isUsed := make([]bool, v.width)
	for column := range isUsed {
		isUsed[column] = o.RunsOn && column >= o.Choices[0] || o.Uses(column) || aside[column] != ""
	}
	var unused, all int
	for _, row := range v.top[min(data, len(v.top)):min(data+layout.MaxTitleRows, len(v.top))] {
		for column := range row {
			if !row[column].missing {
				all++
				unused += oneIf(!isUsed[column])
			}
		}
	}
	found.addShare(unexplained, unused, all)
	return found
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

// weighLie weighs the way round that a table lies, and what --matrix says of its shape.
func (f *fitting) weighLie(o option) (v verdict) {
	isGrid := o.Shape == layout.Grid
	if f.Pins.Has(f.role, layout.FlagMatrix) && !isGrid && o.Shape != layout.Long && o.Shape != layout.Seats &&
		!f.own.headsChoices() {
		v.add(listsUnderMatrixFlag)
		v.addIf(f.own.holdsNumbers(f.own.width-1), numbersUnderMatrixFlag)
	}
	if o.NoCorner && !isGrid && !f.Pins.Has(f.role, layout.FlagCorner) {
		v.add(cornerless)
		v.addIf(f.own.headings == nil || !f.own.holdsNumbers(0), cornerlessWords)
	}
	switch {
	case !o.Transposed || f.Pins.Has(f.role, layout.FlagPeopleIn) || f.Pins.Has(f.role, layout.FlagRows) && isGrid:
	case isGrid:
		v.addIf(f.role == proposers, turnedProposers)
		v.addIf(!f.Pins.Has(f.role, layout.FlagMatrix) && f.own.row(0).at(1).isNumber, turnedNumbers)
	case f.own.isFromR(), o.Name == nil && o.HeaderRows == 0 && f.own.holdsPermutations(),
		f.own.hasBlankCorner(0) && countsUp(f.own.top[0][1:]) && f.own.isAllNumbers():
		v.add(turnedAsInR)
	default:
		v.add(turnedLists)
		v.addIf(f.other.byPlace() || f.other.implied || f.other.holdsNumbers(f.other.columns[0]), turnedAmongNumbers)
	}
	return v
}

// leavesOutChoices reports whether a column of words under a heading such as "Choice 1" has no part in a layout.
func (f *fitting) leavesOutChoices(o option) bool {
	v := f.own.view
	for column := range v.headings.Width() {
		if words.PlainChoice.Covers(v.number(v.headings.Of(column)).Stem) && !o.Uses(column) &&
			!v.holdsNumbers(column) {
			return true
		}
	}
	return false
}
