package guess

import (
	"cmp"
	"slices"

	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/words"
)

// What only shows when the layouts of both sides are put together.

// jointVerdict weighs what only shows when two layouts are put together.
func (s *tableSearch) jointVerdict(a, b option, n [2]*naming, seats option) (v verdict, possible bool) {
	if s.Roommates {
		return numberedUnasked.when(s.lacksNames(proposers, a)), true
	}
	if s.Pins.Complete(proposers) && (s.Pins.Complete(receivers) || b.Shape == layout.Implied) {
		return v, true
	}
	if (a.Values == layout.RankPairs) != (b.Values == layout.RankPairs) {
		return v, false
	}
	if b.Shape != layout.Implied && s.RolesAreOpen() && layout.SameTable(a.Layout, b.Layout) {
		hasBothRanks := a.Shape == layout.Long && b.Shape == layout.Long &&
			a.Rank != b.Rank && a.Rank != none && b.Rank != none
		shareRows := hasBothRanks && slices.Equal(a.Choices, b.Name) && slices.Equal(b.Choices, a.Name)
		shareRows = shareRows || a.Values == layout.RankPairs && a.Transposed != b.Transposed
		if a.Separator != b.Separator || a.Lines.Overlaps(b.Lines) && !shareRows {
			return v, false
		}
	}
	if a.Shape == layout.Grid && b.Shape == layout.Grid {
		v = s.doubtOfGrids(a, b, seats)
	}
	isLeftOut := func(path string) bool { return path != a.File && path != b.File && path != seats.File }
	v.addIf(s.RolesAreOpen() && slices.ContainsFunc(s.Files, isLeftOut), fileLeftOut)
	v.addIf(s.numbersChoices && (a.Shape == layout.Grid || b.Shape == layout.Grid || a.Transposed || b.Transposed),
		numberedChoicesAsMatrix)
	// Numbers in order can stand for names unasked only if nobody refers to them.
	isReferredTo := b.Shape != layout.Seats && b.Shape != layout.Implied || a.HeaderRows == 0
	v.addIf(s.lacksNames(proposers, a) && isReferredTo || s.lacksNames(receivers, b) && b.Shape != layout.Implied,
		numberedUnasked)
	if n[0].isAllNumbers() && n[1].isAllNumbers() && b.Shape != layout.Seats && b.Shape != layout.Implied {
		// Numbers fit many layouts, but one program is likely to have written both tables.
		v.addIf(a.Shape != b.Shape || (a.Name == nil) != (b.Name == nil), unlikeShapes)
		v.addIf(a.Shape == layout.Lists && a.Transposed != b.Transposed, unlikeShapes)
	}
	if s.Pins.Has(proposers, layout.FlagMatrix) && s.Pins.Has(receivers, layout.FlagMatrix) && a.Values == "" &&
		b.Values == "" {
		err := a.Place().Errorf("a matrix was asked for, but no headings name the other side")
		v.join(numbersUnderMatrixFlag.refuses(err))
	}
	if s.RolesAreOpen() && b.Shape != layout.Implied {
		v = v.plus(s.doubtOfRoles(a, b, n))
	}
	return v.plus(s.doubtOfSpareSheets(n, seats.Layout)), true
}

// bothNumberChoices reports whether the two tables are headed in one way, such as "id,1,2,3" or
// "id,P1,P2,P3", that says nothing of either side. Without --matrix, those are tables of choices.
func (s *tableSearch) bothNumberChoices() bool {
	var stems [2]string
	for side := range stems {
		if s.RolesAreOpen() || len(s.namings[side]) == 0 || s.Pins.Has(layout.Role(side), layout.FlagMatrix) {
			return false
		}
		v := s.namings[side][0].view
		if !(words.Counter + words.Name).Covers(v.headings.Of(v.first)) {
			return false
		}
		last := v.number(v.headings.Of(v.width - 1))
		if len(last.Numbers) == 0 {
			return false
		}
		stems[side] = last.Stem
	}
	return stems[proposers] == stems[receivers]
}

func (s *tableSearch) lacksNames(r layout.Role, o option) bool {
	isMatrix := o.Shape == layout.Grid && o.HeaderRows == 0 && s.Pins.Has(r, layout.FlagMatrix)
	return len(o.Name) == 0 && !s.Pins.Has(r, layout.FlagName) && !isMatrix && !o.Shape.LacksIDs()
}

func (s *tableSearch) doubtOfGrids(a, b, seats option) (v verdict) {
	v.addIf(a.Values != b.Values && slices.Contains(a.plus(b.verdict).signs, lesserDirection), unlikeScales)
	lacksLabels := func(grid, other option) bool {
		return len(grid.Choices) != other.people && grid.people < sampleWidth
	}
	v.addIf(lacksLabels(a, b) || lacksLabels(b, a), unlikeMatrices)
	isOpen := !s.Pins.Has(proposers, layout.FlagRows) && !s.Pins.Has(receivers, layout.FlagPeopleIn)
	if isOpen && a.Values != layout.RankPairs && !a.Transposed && b.Transposed && seats.File == "" &&
		b.Capacity == none {
		v.note(notice.Doubt.At(a.Place(), "both matrices have the same rows, taken to be the proposers").With(
			notice.Use("if that is right", "--rows", "proposers"), notice.Use("if not", "--rows", "receivers")))
	}
	return v
}

// doubtOfRoles weighs which side is which, where no flag says so. Seats settle it, and failing that
// the names of the sheets and the headings, and then the order.
func (s *tableSearch) doubtOfRoles(a, b option, n [2]*naming) (v verdict) {
	if b.Capacity != none || b.Shape == layout.Seats || s.Pins.Has(proposers, layout.FlagSheet) ||
		s.Pins.Has(receivers, layout.FlagSheet) {
		return v
	}
	first, second := s.leadsAsProposers(n[0]), s.leadsAsProposers(n[1])
	if lead := slices.Compare(first, second); lead != 0 {
		return sidesReversed.when(lead < 0)
	}
	if a.File != b.File {
		return v
	}
	sheets := s.Opened[a.File].Sheets
	isReversed := slices.Index(sheets, n[0].whole) > slices.Index(sheets, n[1].whole) ||
		a.Sheet == b.Sheet && cmp.Or(a.Lines.First-b.Lines.First, slices.Compare(a.Name, b.Name)) > 0
	v.addIf(isReversed, secondProposes)
	if a.Sheet != b.Sheet {
		v.note(notice.Doubt.At(a.Place(), "this sheet is taken for the proposers").With(
			proposers.Fix("if that is right", layout.FlagSheet, a.Sheet),
			proposers.Fix("if not", layout.FlagSheet, b.Sheet)))
	}
	return v
}

// doubtOfSpareSheets weighs the sheets that are not read, though they name people.
func (s *tableSearch) doubtOfSpareSheets(n [2]*naming, seats layout.Layout) (v verdict) {
	counted := map[[2]string]bool{}
	for _, spare := range s.namings[receivers] {
		id := [2]string{spare.layout.File, spare.layout.Sheet}
		if counted[id] || layout.SameTable(spare.layout, n[0].layout) || layout.SameTable(spare.layout, n[1].layout) ||
			layout.SameTable(spare.layout, seats) {
			continue
		}
		counted[id] = true
		names := func(side *naming) bool {
			keys := side.ownKeys()
			return slices.ContainsFunc(spare.top, func(row probeRow) bool {
				return slices.ContainsFunc(row, func(p probe) bool { return !p.isNumber && keys.has(p.key) })
			})
		}
		switch first, second := names(n[0]), names(n[1]); {
		case spare.whole.Hidden:
		case first && second:
			v.add(sheetOfBothLeftOut)
		case first || second:
			v.add(sheetOfOneLeftOut)
		}
	}
	return v
}
