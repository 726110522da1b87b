package guess

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// Text with no sizes, where a blank line, a heading or the names themselves part the sides.

// maxBreaks bounds the blank lines that are tried as the break between the sides.
const maxBreaks = 24

func (t *textFile) blockPartings() (found []parting) {
	from, to := 0, t.Len()
	for from < min(to, layout.MaxTitleRows) && t.isProse(from) {
		from++
	}
	for to > max(from, t.Len()-layout.MaxTitleRows) && t.isProse(to-1) {
		to--
	}
	for _, at := range t.breaks(from, to) {
		p := parting{from: [2]int{from, at}, to: [2]int{at, to}}
		p.skipHeadings(t)
		found = append(found, t.inBothOrders(p)...)
	}
	return found
}

// breaks returns the rows at which the second side could start. The likeliest comes first, so that
// its error is the one reported.
func (t *textFile) breaks(from, to int) (found []int) {
	for i := from + 1; i < to; i++ {
		if t.AfterBlank(i) {
			found = append(found, i)
		}
	}
	if len(found) == 1 && to-from > layout.SampleRows {
		return found
	}
	likeliest := t.breakByNames(from, to)
	if likeliest != none && !slices.ContainsFunc(found, func(i int) bool { return t.onlyLoners(i, likeliest) }) {
		found = append(found, likeliest)
		if len(found) == 2 {
			return found // the only blank line is still likelier
		}
	}
	middle := terse.If(likeliest == none, (from+to)/2, likeliest)
	slices.SortStableFunc(found, func(a, b int) int { return max(a-middle, middle-a) - max(b-middle, middle-b) })
	return found[:min(len(found), maxBreaks)]
}

// onlyLoners reports whether the rows between two have no lists, so that names cannot place them.
func (t *textFile) onlyLoners(a, b int) bool {
	for i := min(a, b); i < max(a, b); i++ {
		if _, list := t.idAndList(i); list != "" {
			return false
		}
	}
	return true
}

// breakByNames returns the first row whose id comes a second time or, if none does, the first that
// lists an earlier row or is listed by one. A heading before that row goes with it.
func (t *textFile) breakByNames(from, to int) int {
	seen := newKeySet(to - from)
	listed := map[key]bool{}
	found := none
	for i := from; i < to; i++ {
		id, list := t.idAndList(i)
		if i == from && t.headsSection(i) {
			continue
		}
		if i > from+1 && t.headsSection(i) {
			return i
		}
		if found == none {
			entries := keysIn(list)
			if i > from && (listed[keyOf(id)] || slices.ContainsFunc(entries, seen.has)) {
				found = i
			}
			for _, k := range entries {
				listed[k] = true
			}
		}
		if !seen.add(keyOf(id)) {
			if first, _ := t.idAndList(from); found == none || cells.IsDigits(id) || keyOf(first) == keyOf(id) {
				found = i
			}
			break
		}
	}
	if found > from+1 && t.couldHead(found-1) && (t.couldHead(from) || t.lacksUsualColon(found-1)) {
		return found - 1
	}
	return found
}

func keysIn(list string) []key {
	if list == "" {
		return nil
	}
	p := newProbe(list)
	return append(slices.Concat(p.lists...), p.key)
}

// index notes the ids, and the names in the lists at both ends of the file.
func (t *textFile) index() {
	if t.ids != nil {
		return
	}
	t.ids = newKeySet(t.Len())
	var listed []key
	for i := range t.Len() {
		id, list := t.idAndList(i)
		t.ids.add(keyOf(id))
		if i < layout.SampleRows || i >= t.Len()-layout.SampleRows {
			listed = append(listed, keysIn(list)...)
		}
	}
	t.listed = keySetOf(listed)
}

func (t *textFile) isListed(i int) bool {
	t.index()
	id, _ := t.idAndList(i)
	return t.listed.hasName(id)
}

func (t *textFile) hasColon(i int) bool { return cells.IndexUnquoted(t.Text(i), ":") >= 0 }

// lacksUsualColon reports whether a row has no colon, though most have.
func (t *textFile) lacksUsualColon(i int) bool {
	rows, colons := min(t.Len(), layout.SampleRows), 0
	for row := 0; row < rows && !t.hasColon(i); row++ {
		colons += oneIf(t.hasColon(row))
	}
	return 2*colons >= rows
}

// isProse reports whether a row reads like a sentence, lists nobody, and is listed by nobody.
func (t *textFile) isProse(i int) bool {
	id, list := t.idAndList(i)
	standsApart := i == 0 && t.Len() > 2 && t.AfterBlank(1) && strings.Contains(list, " ") &&
		!strings.Contains(list, ",")
	if t.hasColon(i) && !words.StartsLikeNote(id) && !standsApart {
		return false
	}
	if !t.hasColon(i) && !t.lacksUsualColon(i) && !words.ReadsLikeNote(t.line(i)) {
		return false
	}
	return !t.isListed(i) && !slices.ContainsFunc(keysIn(list), t.ids.has) && !words.IsSectionHeading(t.line(i))
}

// headsSection reports whether a row is a section's heading, perhaps with its count, and nobody's row.
func (t *textFile) headsSection(i int) bool {
	id, list := t.idAndList(i)
	hasCount := cells.IsDigits(list) && words.IsSectionHeading(id)
	if hasCount {
		return !t.isListed(i) && !t.ids.hasName(list)
	}
	return words.IsSectionHeading(t.line(i)) && (!words.HasLetters(id) || !t.isListed(i))
}

// couldHead reports whether a row has words but no number, lists nobody, and is listed by nobody.
func (t *textFile) couldHead(i int) bool {
	_, list := t.idAndList(i)
	isLabel := list == "" || t.lacksUsualColon(i)
	return t.headsSection(i) || isLabel && !strings.ContainsAny(t.line(i), "0123456789") &&
		!t.isListed(i) && !slices.ContainsFunc(keysIn(list), t.ids.has)
}

// skipHeadings leaves out a heading at the top of each side. One such row could be somebody who
// lists nobody, unless its words or its form say otherwise, but hardly one on each side.
func (p *parting) skipHeadings(t *textFile) {
	var could [2]bool
	for side, from := range p.from {
		could[side] = p.to[side]-from > 1 && t.couldHead(from)
	}
	for side, from := range p.from {
		if could[side] && (could[1-side] || t.headsSection(from) || t.lacksUsualColon(from)) {
			p.from[side]++
		}
	}
}

// inBothOrders adds the parting in which the second block proposes, if the headings suggest it.
func (t *textFile) inBothOrders(p parting) []parting {
	if p.from[proposers] == 0 || p.from[receivers] == p.to[proposers] {
		return []parting{p}
	}
	first, second := t.line(p.from[proposers]-1), t.line(p.from[receivers]-1)
	if words.RoleLead(first) >= 0 || words.RoleLead(second) <= 0 {
		return []parting{p}
	}
	if words.Receivers.In(first) {
		return []parting{p.swapped()}
	}
	return []parting{p, p.swapped()}
}
