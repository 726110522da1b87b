package guess

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Which columns of a table hold choices, and in what order.

// A column is what the sample says of one column.
type column struct {
	index   int
	heading string
	words.Numbered
	filled, whole int     // cells that are not blank, and those that are whole numbers
	known         float64 // how many of them name the other side
	lists         int     // how many name several
	byName        int     // how many do so in words, which a year or a grade cannot do by chance
	isVeto        bool    // it is headed so, and the choices can be elsewhere
}

func (c *column) holdsChoices() bool { return c.known > 0 && 3*c.known >= float64(c.filled) }

// isPadding reports whether a cell is a 0 or a -1 that names nobody. Programs fill short lists with those.
func (f *fitting) isPadding(p *probe) bool {
	if len(f.Pins) > 0 { // this is asked of every cell, and the look-up is slow
		if pinned, given := f.Pins.Get(f.role, layout.FlagPadding); given {
			return p.text == pinned
		}
	}
	return p.isNumber && (p.value == 0 || p.value == -1) && !f.others.has(p.key)
}

// columns describes the columns that do not hold the names.
func (f *fitting) columns(fr frame) []*column {
	all := f.columnsBesides(fr, nil)
	couldChoose := func(c *column) bool {
		_, _, isLabelled := f.labelOf(fr.header, c.index)
		return !c.isVeto && (isLabelled || c.holdsChoices() && (c.byName > 0 || !words.IsFact(c.heading)))
	}
	// Proposers choose somewhere. If a heading ruled out the only place, some absurd layout would win.
	if f.role == proposers && slices.ContainsFunc(all, func(c *column) bool { return c.isVeto }) &&
		!slices.ContainsFunc(all, couldChoose) {
		for _, c := range all {
			c.isVeto = false
		}
	}
	return all
}

// columnsBesides leaves out some more columns, which are in ascending order.
func (f *fitting) columnsBesides(fr frame, taken []int) []*column {
	var found []*column
	for index := f.own.first; index < f.own.width; index++ {
		if _, isTaken := slices.BinarySearch(taken, index); isTaken || slices.Contains(f.own.columns, index) {
			continue
		}
		c := &column{index: index, heading: fr.header.Of(index)}
		c.Numbered = f.own.number(c.heading)
		c.isVeto = words.Veto.In(c.heading) && words.Refuses(c.heading) && layout.PlainLabel(c.heading) == c.heading
		for _, row := range fr.rows {
			p := row.at(index)
			if p.isWhole {
				c.whole++
			}
			share := f.others.share(p)
			if p.missing && share == 0 || f.isPadding(p) {
				continue
			}
			c.filled++
			c.known += share
			if share >= 0.5 && !p.isNumber {
				c.byName++
				isTie := strings.ContainsAny(p.text[:1], layout.TieOpeners)
				c.lists += oneIf(share == 1 && !f.others.has(p.key) && !isTie)
			}
		}
		found = append(found, c)
	}
	return found
}

// A selection is some columns as the choices, best first.
type selection struct {
	columns []*column
	verdict
}

// listOptions returns the layouts in which the cells name the other side.
func (f *fitting) listOptions(fr frame, all []*column) (options []option) {
	if f.own.layout.Shape.IsText() {
		return f.textOptions(fr)
	}
	if pinned, tiers, runsOn, missing := f.Pins.ChoiceColumns(f.role, fr.header); pinned != nil || missing != "" {
		o := f.option(fr, layout.Lists)
		o.Choices, o.Tiers, o.RunsOn = pinned, tiers, runsOn
		if missing != "" {
			o.refusal = layout.NoSuchColumn(f.own.table.Whole(), fr.header, missing)
			return []option{o}
		}
		return f.weighLists(fr, o)
	}
	if len(all) == 0 && fr.header == nil && f.role == proposers && len(f.own.columns) == 1 {
		o := f.option(fr, layout.Lists) // names alone: nobody lists anyone
		o.Choices, o.RunsOn = []int{f.own.width}, true
		o.addIf(!slices.ContainsFunc(fr.rows, f.isMentioned), namesAlone)
		return []option{o}
	}
	free := slices.DeleteFunc(slices.Clone(all), func(c *column) bool { return f.isSpokenFor(fr, c) })
	selections := f.headedSelections(fr, free)
	if fr.header == nil {
		selections = f.bareSelections(fr, free)
	}
	for _, s := range selections {
		o := f.option(fr, layout.Lists)
		o.join(s.plus(doubtOfHeadings(fr, s.columns, free)))
		for _, c := range s.columns {
			o.Choices = append(o.Choices, c.index)
		}
		// A row may run on past the last heading.
		last := slices.Max(o.Choices)
		for _, c := range free {
			if c.index == last+1 && c.heading == "" && fr.header != nil {
				o.Choices = append(o.Choices, c.index)
				last = c.index
			}
		}
		if len(o.Choices) > 1 && slices.ContainsFunc(s.columns, func(c *column) bool { return c.lists > 0 }) {
			o.Tiers = o.Choices
		}
		if c := s.columns[0]; c.byName == 0 && len(c.Numbers) > 0 && !(words.Choice + words.Rank).In(c.heading) &&
			c.Ordinal == 0 {
			o.note(notice.Doubt.At(f.own.table.Place(fr.start), "the numbers under %s are read as choices",
				phrase.Quote(c.heading)).With(
				f.role.Fix("if that is right", layout.FlagChoices, layout.ColumnList(o.Choices, false)),
				notice.Ask("for a matrix", "--"+layout.FlagMatrix)))
			o.addIf(f.holdsRanks(fr, s.columns), likeRanks)
		}
		o.RunsOn = last == o.Choices[len(o.Choices)-1] && last+1 >= f.own.width
		options = append(options, f.weighLists(fr, o)...)
		if o.RunsOn && f.endsInSeats(fr) {
			o.Capacity, o.Tiers = layout.LastCell, nil
			options = append(options, f.weighLists(fr, o.with(seatsAtEnd, true))...)
		}
	}
	return options
}

// endsInSeats reports whether rows of different lengths each end in a whole number that names nobody.
func (f *fitting) endsInSeats(fr frame) bool {
	return f.role == receivers && !slices.ContainsFunc(fr.rows, func(row probeRow) bool {
		last := row.at(len(row) - 1)
		return !last.isWhole || f.others.has(last.key)
	}) && slices.ContainsFunc(fr.rows, func(row probeRow) bool { return len(row) < f.own.width })
}

// holdsRanks reports whether some columns read better as a grid than as lists: there is one for each
// of the other side, every row counts up from 1, and one has a gap or a tie, as a list would not.
func (f *fitting) holdsRanks(fr frame, columns []*column) bool {
	var t tally
	hasGap := false
	for _, row := range fr.rows {
		var numbers []float64
		for i, c := range columns {
			if p := row.at(c.index); p.isNumber && !f.isPadding(p) {
				hasGap = hasGap || len(numbers) < i
				numbers = append(numbers, p.value)
			}
		}
		t.add(numbers)
	}
	return len(columns) == f.other.table.Len()-f.other.headedTo && !f.others.hasName("0") && t.counting == t.people &&
		(hasGap || t.strict < t.people)
}

// doubtOfHeadings weighs what the headings say against some columns as the choices.
func doubtOfHeadings(fr frame, chosen, free []*column) (v verdict) {
	isWorded := func(c *column) bool { return c.filled > 0 && words.Choice.In(c.heading) }
	first := chosen[0]
	v.addIf(len(chosen) == 1 && first.heading != "" && !isWorded(first) && slices.ContainsFunc(free, isWorded),
		choicesHeadedElsewhere)
	// Qualtrics heads the rank given to each item with the question, a dash and the item.
	v.addIf(len(fr.header) == 3 && strings.Contains(first.heading, " - ") && first.whole > 0 && first.byName == 0,
		ranksAsChoices)
	return v
}

// isSpokenFor reports whether a column is plainly something else than choices.
func (f *fitting) isSpokenFor(fr frame, c *column) bool {
	first, more, _, _ := f.Pins.CapacityColumns(f.role, fr.header)
	if first == c.index || slices.Contains(more, c.index) {
		return true
	}
	if f.Pins.WithCapacities(f.role) && !f.Pins.Has(f.role, layout.FlagCapacity) && c.index == f.own.first+1 {
		return true
	}
	return c.isVeto || f.isSetAside(fr, c.index) || c.byName == 0 && words.SpeaksOfSeats(c.heading)
}

// isSetAside reports whether a flag keeps a column out of the layout.
func (f *fitting) isSetAside(fr frame, column int) bool { return fr.aside[column] != "" }

// bareSelections is for a table with no header, where all that follows the name is a choice,
// except for a column that is full and never names anybody.
func (f *fitting) bareSelections(fr frame, free []*column) []selection {
	if len(f.own.columns) > 0 {
		free = slices.DeleteFunc(slices.Clone(free), func(c *column) bool {
			return c.index < slices.Max(f.own.columns)
		})
	}
	if len(free) == 0 {
		return nil
	}
	found := []selection{{columns: free}}
	isForeign := func(c *column) bool {
		return c.known == 0 && len(fr.rows) > 1 && max(c.filled, c.whole) == len(fr.rows)
	}
	if rest := slices.DeleteFunc(slices.Clone(free), isForeign); len(rest) < len(free) && len(rest) > 0 {
		s := selection{columns: rest}
		for _, c := range free {
			s.addIf(isForeign(c) && (c.whole < len(fr.rows) || f.role == proposers) && !f.isDistinctText(fr, c),
				bareColumnLeftOut)
		}
		found = append(found, s)
	}
	if f.role == receivers && len(free) > 1 && free[0].whole == len(fr.rows) && !isForeign(free[0]) {
		found = append(found, selection{free[1:], seatsAfterID.verdict()})
	}
	return found
}

func (f *fitting) isDistinctText(fr frame, c *column) bool {
	seen := newKeySet(len(fr.rows))
	return !slices.ContainsFunc(fr.rows, func(row probeRow) bool {
		return row.at(c.index).isNumber || !seen.add(row.at(c.index).key)
	})
}

// headedSelections prefers a numbered series of headings, then headings that speak of choices, and
// then columns that hold the other side's names.
func (f *fitting) headedSelections(fr frame, free []*column) []selection {
	keep := func(wanted func(*column) bool) []*column {
		return slices.DeleteFunc(slices.Clone(free), func(c *column) bool { return !wanted(c) })
	}
	found := f.seriesSelections(free)
	worded := keep(func(c *column) bool { return words.Choice.In(c.heading) && (c.holdsChoices() || c.filled == 0) })
	if found == nil && slices.ContainsFunc(worded, (*column).holdsChoices) {
		found = []selection{{columns: worded}}
	}
	naming := keep(func(c *column) bool { return c.holdsChoices() && c.byName > 0 })
	isLeftOut := func(c *column) bool { return !slices.Contains(found[0].columns, c) }
	switch {
	case found == nil && len(naming) > 0:
		return withEndsDropped(naming, verdict{})
	case found != nil && slices.ContainsFunc(naming, isLeftOut):
		return append(found, selection{naming, unwordedChoices.verdict()})
	case found != nil:
		return found
	}
	numeric := keep(func(c *column) bool { return c.holdsChoices() && !words.Attribute.In(c.heading) })
	if len(numeric) > 0 {
		v := unheadedChoices.verdict()
		v.addIf(len(numeric) == 1 && f.seatsEverybody(fr, numeric[0]), seatsAsChoices)
		return withEndsDropped(numeric, v)
	}
	// Nothing names the other side. What is headed as choices then gives the best error.
	worded = keep(func(c *column) bool { return words.Choice.In(c.heading) })
	if len(worded) > 0 {
		return []selection{{columns: worded}}
	}
	if unheaded := keep(func(c *column) bool { return c.index >= fr.header.Width() }); len(unheaded) > 0 {
		return []selection{{columns: unheaded}}
	}
	return nil
}

// withEndsDropped allows for a neighbour that is no choice, such as someone's present school.
func withEndsDropped(columns []*column, v verdict) []selection {
	found := []selection{{columns, v}}
	if len(columns) > 1 {
		v.add(namingColumnLeftOut)
		found = append(found, selection{columns[1:], v}, selection{columns[:len(columns)-1], v})
	}
	return found
}
