package guess

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// How well the cells that are taken for choices read as lists.

// textOptions weighs the rows of a text file that holds one side.
func (f *fitting) textOptions(fr frame) []option {
	o := f.option(fr, "")
	if f.role != proposers && f.Pins.WithCapacities(f.role) && o.Shape == layout.Text {
		return nil
	}
	if o.Capacity != none {
		bad := terse.Count(fr.rows, func(row probeRow) bool {
			return !words.IsWholeNumber(row.at(o.Capacity).text) ||
				o.LowerQuota != none && !words.IsWholeNumber(row.at(o.LowerQuota).text)
		})
		o.addFaults(notNumbers, float64(bad), len(fr.rows))
		marked := fr.data < fr.end && shapeByColons(f.own.table.Text(fr.data)) == o.Shape
		isAsked := f.Pins.WithCapacities(f.role) && o.Shape == layout.TextSeats || f.Pins.Has(f.role, layout.FlagLayout)
		o.addIf(!marked && !isAsked && f.other.holdsNumbers(f.other.first), seatsAfterID)
	}
	return f.weighLists(fr, o)
}

// weighLists judges the cells that a layout takes for choices.
func (f *fitting) weighLists(fr frame, o option) []option {
	var filled, repeating, gapped, bracketed int
	var unknown float64
	var columns []int
	seen := map[key]int{}
	for i, row := range fr.rows {
		var repeats, gap, blank, padded bool
		if o.Capacity == layout.LastCell {
			row = row[:max(len(row)-1, 0)]
		}
		columns = o.ChoicesUpTo(len(row), columns)
		for _, column := range columns {
			p := row.at(column)
			share := f.others.share(p)
			if f.isPadding(p) {
				o.Padding, padded = p.text, true
				continue
			}
			if p.missing && share == 0 {
				blank = true
				continue
			}
			if share < 1 && strings.HasSuffix(p.text, " 0") && parse.IsNumberRow(p.text) && !f.others.hasName("0") {
				o.Padding, share = "0", 1
			}
			filled++
			unknown += terse.If(padded, 1, 1-share)
			repeats = repeats || seen[p.key] == i+1
			seen[p.key] = i + 1
			gap = gap || blank && p.isNumber
			if _, ok := parse.Unbracketed(p.text); ok && !f.others.has(p.key) && enclosesAll(p.text) {
				bracketed++
			}
		}
		repeating += oneIf(repeats)
		gapped += oneIf(gap)
	}
	if f.DropUnknown && 2*unknown < float64(filled) { // some were announced
		unknown /= unusual
	}
	o.addFaults(unknownChoices, unknown, filled)
	o.addShare(gapsInLists, gapped, len(fr.rows))
	o.addShare(repeatsInLists, repeating, len(fr.rows))
	if len(o.Choices) != 1 {
		bracketed = 0
	}
	return f.bracketOptions(fr, o, filled > 0 && bracketed == filled)
}

// enclosesAll tells "[a, [b, c]]" from "[a, b] [c, d]".
func enclosesAll(text string) bool {
	depth := 0
	for i := strings.IndexAny(text, layout.TieOpeners); i < len(text)-1; i++ {
		if text[i] == text[len(text)-1] {
			depth--
		} else if strings.IndexByte(layout.TieOpeners, text[i]) == strings.IndexByte(layout.TieClosers,
			text[len(text)-1]) {
			depth++
		}
		if depth == 0 {
			return false
		}
	}
	return true
}

// doubtBrackets says what the brackets around every list were taken for.
func doubtBrackets(at cells.Place, taken, other string) notice.Notice {
	return notice.Doubt.At(at, "every list is in brackets, and is read as one %s", taken).With(
		notice.Use("if that is right", "--brackets", taken), notice.Use("if each is a "+other, "--brackets", other))
}

// bracketOptions settles what brackets around every whole list mean. They are how a tie is written,
// and also how programs print a list.
func (f *fitting) bracketOptions(fr frame, tie option, allBracketed bool) []option {
	list := tie
	list.ListBrackets, tie.TieBrackets = true, allBracketed
	if pinned, given := f.Pins.Get(f.role, layout.FlagBrackets); given {
		return []option{terse.If(pinned == "list", list, tie)}
	}
	some := func(marks ...string) bool {
		return slices.ContainsFunc(fr.rows, func(row probeRow) bool {
			text := row.at(tie.Choices[0]).text
			return slices.ContainsFunc(marks, func(mark string) bool { return strings.HasPrefix(text, mark) })
		})
	}
	switch {
	case !allBracketed:
		return []option{tie}
	case some("['", "('", "c(", "[np.", "[["):
		return []option{list}
	case f.Ties != "" && (f.role == receivers || !some("[")):
		// Receivers who are indifferent are common, and the user has said that there are ties.
		list.add(bracketsAsList)
		tie.note(doubtBrackets(tie.Place(), "tie", "list"))
	case f.Ties == layout.TiesOrder:
		list.add(lesserBrackets)
	case f.Ties == "" && some("["):
		tie.add(bracketsAsTie)
		list.note(doubtBrackets(tie.Place(), "list", "tie"))
	default:
		tie.add(lesserBrackets)
	}
	return []option{list, tie}
}

// shapeByColons tells the rows "id: seats: list" and "id: lower: upper: list" from "id: list".
func shapeByColons(row string) layout.Shape {
	numbers := 0
	_, rest, _ := strings.Cut(row, ":")
	for ; numbers < 2; numbers++ {
		field, after, found := strings.Cut(rest, ":")
		if !found || !cells.IsDigits(strings.TrimSpace(field)) {
			break
		}
		rest = after
	}
	return []layout.Shape{layout.Text, layout.TextSeats, layout.TextQuotas}[numbers]
}
