package guess

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
)

// What stands in a row of a text file besides its list: an id, seats, a length, brackets or padding.

// candidates returns the layouts that the rows of a parting could have.
func (t *textFile) candidates(p parting) []candidate {
	if t.Len() == 0 {
		return nil
	}
	if p.refusal != nil {
		return []candidate{{verdict: p.verdict}}
	}
	marked := t.markedShape(p)
	if t.Pins.Has(proposers, layout.FlagLayout) || t.Pins.Has(receivers, layout.FlagLayout) {
		return t.pinnedCandidates(p, marked)
	}
	found := []candidate{t.candidate(p, layout.Text, marked, verdict{})}
	offer := func(first, second layout.Shape, s *sign) {
		found = append(found, t.candidate(p, first, second, s.verdict()))
	}
	if marked == layout.Text {
		offer(layout.Text, layout.TextSeats, seatsAfterID)
	}
	if marked != layout.TextQuotas {
		offer(layout.Text, layout.TextQuotas, quotasAfterID)
	}
	if marked != layout.Text || p.from[proposers] == p.to[proposers] || !parse.IsNumberRow(t.line(p.from[proposers])) {
		return found
	}
	if t.startsWithLengths(p) {
		offer(layout.TextLengths, layout.TextLengths, lengthsFirst)
	}
	offer(layout.TextBare, layout.TextBare, noIDs)
	return found
}

// markedShape returns the shape that colons or --with-capacities give to the receivers' rows.
func (t *textFile) markedShape(p parting) layout.Shape {
	marked := layout.Text
	for i := p.from[receivers]; i < min(p.to[receivers], p.from[receivers]+layout.SampleRows); i++ {
		if s := shapeByColons(t.Text(i)); s == layout.TextQuotas || marked == layout.Text {
			marked = s
		}
	}
	if marked == layout.Text && t.Pins.WithCapacities(receivers) {
		return layout.TextSeats
	}
	return marked
}

func (t *textFile) pinnedCandidates(p parting, marked layout.Shape) []candidate {
	first := layout.Shape(cmp.Or(t.Pins.Value(proposers, layout.FlagLayout), string(layout.Text)))
	second := layout.Shape(t.Pins.Value(receivers, layout.FlagLayout))
	if _, own := t.Pins.All(proposers, layout.FlagLayout); !own && !first.LacksIDs() {
		first = layout.Text // only receivers have seats
	}
	if second == "" || second == layout.Text && t.Pins.WithCapacities(receivers) {
		second = marked
	}
	if !first.IsText() || !second.IsText() {
		return nil
	}
	return []candidate{t.candidate(p, first, second, verdict{})}
}

// candidate gives each side of a parting a shape.
func (t *textFile) candidate(p parting, first, second layout.Shape, v verdict) candidate {
	c := candidate{verdict: p.plus(v)}
	shapes := [2]layout.Shape{first, second}
	var paddings [2]string
	for _, side := range []layout.Role{proposers, receivers} {
		lay := layout.New(t.File, "").AsText(shapes[side])
		lay.Lines = layout.ClosedLinesOf(t.Table, p.from[side], p.to[side])
		lay.NumberedFrom = t.Pins.Number(side, layout.FlagNumberedFrom, none)
		lay.ListBrackets = t.Pins.Value(side, layout.FlagBrackets) == "list"
		if lay.Shape.LacksIDs() {
			lay.NumberedFrom, paddings[side.Other()] = t.numbering(p, side, shapes[side.Other()])
		} else {
			paddings[side.Other()] = t.padding(p, side.Other())
		}
		c.layouts[side] = lay
	}
	for side, guessed := range paddings {
		pinned, given := t.Pins.Get(layout.Role(side), layout.FlagPadding)
		c.layouts[side].Padding = terse.If(given, pinned, guessed)
	}
	c.layouts[receivers].CapacityLine = t.Pins.Number(receivers, layout.FlagCapacityLine, p.capacityLine)
	return c
}

// startsWithLengths reports whether the first number of each side's first rows counts the rest.
func (t *textFile) startsWithLengths(p parting) bool {
	for side, from := range p.from {
		for i := from; i < min(p.to[side], from+layout.LeastSampleRows); i++ {
			length, list := t.idAndList(i)
			if length != strconv.Itoa(len(parse.NumbersIn(list))) {
				return false
			}
		}
	}
	return true
}

// withBrackets settles what square brackets around every list mean: a tie, or a list as programs print one.
func (t *textFile) withBrackets(p parting, found []candidate) []candidate {
	if p.refusal != nil || t.Pins.Has(proposers, layout.FlagBrackets) || p.from[proposers] == p.to[proposers] {
		return found
	}
	for side := range p.from {
		for i := p.from[side]; i < min(p.to[side], p.from[side]+layout.LeastSampleRows); i++ {
			if line := t.line(i); !strings.HasSuffix(line, "]") || !strings.Contains(line, "[") ||
				!enclosesAll(line[strings.IndexByte(line, '['):]) {
				return found
			}
		}
	}
	var lists []candidate
	for i, c := range found {
		c.layouts[proposers].ListBrackets, c.layouts[receivers].ListBrackets = true, true
		found[i].layouts[proposers].TieBrackets, found[i].layouts[receivers].TieBrackets = true, true
		if t.Ties == "" {
			c.note(doubtBrackets(t.Whole(), "list", "tie"))
			found[i].add(bracketsAsTie)
		}
		lists = append(lists, c)
	}
	return append(found, lists...)
}

// padding finds the zeros that fill a side's lists, if nobody on the other side is called 0.
func (t *textFile) padding(p parting, side layout.Role) string {
	const examined = 100
	endsInZero := false
	for i := p.from[side]; i < min(p.to[side], p.from[side]+examined); i++ {
		endsInZero = endsInZero || strings.HasSuffix(t.line(i), " 0")
	}
	for i := p.from[side.Other()]; endsInZero && i < p.to[side.Other()]; i++ {
		if id, _ := cells.CutWord(t.line(i)); strings.Trim(id, `0"`) == "" {
			return ""
		}
	}
	return terse.If(endsInZero, "0", "")
}

// numbering goes by the other side's lists to find the number of the first person of a side without
// ids, and what pads those lists. A 0 is padding only where it cannot be somebody.
func (t *textFile) numbering(p parting, side layout.Role, listedIn layout.Shape) (first int, padding string) {
	least, most, repeatsZero := stablefp.MaxAgents, 0, false
	from, to := p.from[side.Other()], p.to[side.Other()]
	for i, bytes := from, 0; i < to && bytes < sampleBytes; i++ {
		list := t.line(i)
		if listedIn != layout.TextBare {
			_, list = t.idAndList(i)
		}
		if numbers := parse.NumbersIn(list); numbers != nil {
			least = min(least, slices.Min(numbers))
			most = max(most, slices.Max(numbers))
			repeatsZero = repeatsZero || strings.HasSuffix(" "+list, " 0 0")
		}
		bytes += len(list) + 1
	}
	// Some programs number the second side on from the first.
	continues := side == receivers && least >= p.to[proposers]-p.from[proposers] && most > p.to[side]-p.from[side]
	switch {
	case least == 0 && !repeatsZero && most < p.to[side]-p.from[side]:
		first = 0
	case continues:
		first = least
	default:
		first = 1
	}
	first = t.Pins.Number(side, layout.FlagNumberedFrom, first)
	return first, terse.If(least == 0 && first > 0, "0", "")
}
