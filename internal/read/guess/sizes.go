package guess

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Text that starts with its sizes, which count off the rows of each side.

func (t *textFile) sizesAt(i int) []string {
	if i >= t.Len() {
		return nil
	}
	return parse.SizesIn(t.line(i))
}

// headerForms returns the ways to read sizes from a row on: n m, or n and m on two lines, or n for both.
func (t *textFile) headerForms(i int) (found []parting) {
	sizes := t.sizesAt(i)
	switch next := t.sizesAt(i + 1); {
	case len(sizes) == 2:
		return []parting{t.sized(i, i+1, sizes[0], sizes[1])}
	case len(sizes) == 0:
		return nil
	case len(next) == 1:
		found = append(found, t.sized(i, i+2, sizes[0], next[0]))
	}
	return append(found, t.sized(i, i+1, sizes[0], sizes[0]))
}

// countedPartings reads a file that starts with its sizes, perhaps after one more number.
func (t *textFile) countedPartings(header int) (found []parting) {
	for _, p := range t.headerForms(header) {
		found = append(found, t.withEnding(p))
		found = append(found, t.withBareSeatLine(p)...)
	}
	first := t.sizesAt(header)
	if len(first) > 1 {
		return found
	}
	count, _ := strconv.Atoi(first[0])
	found = slices.Concat(found, t.withCouplesHeader(header), t.withCouplesBetween(header))
	for form, p := range t.headerForms(header + 1) {
		isExact := p.refusal == nil && p.to[receivers] == t.Len()
		takesTwoLines := len(t.sizesAt(header+1)) == 1 && len(t.sizesAt(header+2)) == 1 && form == 0
		switch {
		case count == 0 && p.to[receivers] != p.from[proposers] || count == 0 && p.refusal != nil:
			p = t.withEnding(p) // the Glasgow benchmarks start with their number of couples
			p.add(couplesCounted)
			found = append(found, p)
		case count > 0 && takesTwoLines && p.refusal == nil && t.Len()-p.to[receivers] <= 2*count &&
			(count > 1 || !isExact):
			refused := t.couples(header, count)
			refused.addIf(p.from[proposers] == p.to[proposers], longHeader) // the 0 may count the couples
			found = append(found, refused)
		}
		if count > 0 {
			found = append(found, t.tests(header, count, form)...)
		}
	}
	return found
}

// sized counts off the rows that a header promises.
func (t *textFile) sized(header, start int, first, second string) parting {
	refuse := func(row int, format string, args ...any) parting {
		return parting{verdict: brokenPromise.refuses(t.Place(row).Errorf(format, args...))}
	}
	var p parting
	var sizes [2]int
	for side, text := range []string{first, second} {
		var err error
		sizes[side], err = strconv.Atoi(text)
		if strings.HasPrefix(text, "-") {
			return refuse(header, "the header gives a negative size, %s", phrase.Quote(text))
		}
		if err != nil || sizes[side] > stablefp.MaxAgents {
			return refuse(header, "the header promises %s agents, past the limit of %d a side",
				phrase.Quote(text), stablefp.MaxAgents)
		}
	}
	end := start
	for side, size := range sizes {
		if size > 0 && end+1 < t.Len() && t.headsCountedRows(end) {
			end++
		}
		p.from[side], p.to[side] = end, end+size
		end += size
	}
	promise := phrase.Plural(sizes[proposers], "proposer") + " and " + phrase.Plural(sizes[receivers], "receiver")
	if end > t.Len() {
		return refuse(t.Len()-1, "the file is cut short: the header promises %s, but it ends after %s",
			promise, phrase.Plural(t.Len()-start, "row"))
	}
	if prose := t.proseAtEnd(p.from[receivers], end); prose != none {
		return refuse(prose, "the file is cut short: the header promises %s, but this text follows row %d",
			promise, prose-start)
	}
	p.addIf(t.startsWithSizes(p.from[proposers], p.to[proposers]), sizesAsRows)
	return p
}

// startsWithSizes reports whether some rows start with the rest of a longer header: a lone number
// that is also the id of a later row.
func (t *textFile) startsWithSizes(from, to int) bool {
	const longestRest = 2
	var sizes []string
	for i := from; i < to; i++ {
		if len(sizes) == i-from && len(sizes) < longestRest && len(t.sizesAt(i)) == 1 {
			sizes = append(sizes, t.line(i))
			continue
		}
		if sizes == nil {
			return false
		}
		if id, _ := t.idAndList(i); slices.Contains(sizes, id) {
			return true
		}
	}
	return false
}

func (t *textFile) isNumbered(i int) bool { return cells.IsDigits(t.line(i)[:1]) }

// headsCountedRows reports whether a row is a heading such as "Women:", and not one of those counted.
func (t *textFile) headsCountedRows(i int) bool {
	_, list := t.idAndList(i)
	if t.isNumbered(i) {
		return false
	}
	headsNumbers := t.isNumbered(i+1) && (list == "" || !strings.ContainsAny(t.line(i), ":0123456789"))
	return (headsNumbers || words.IsSectionHeading(t.line(i))) && !t.isListed(i)
}

// proseAtEnd returns the row from which numbered rows give way to free text, or none.
func (t *textFile) proseAtEnd(from, to int) int {
	if to-from < 2 || !t.isNumbered(from) || t.isNumbered(to-1) {
		return none
	}
	first := from
	for t.isNumbered(first) {
		first++
	}
	for i := first; i < to; i++ {
		if t.isNumbered(i) {
			return none
		}
	}
	return terse.If(strings.Contains(t.line(first), ":"), none, first)
}

// withEnding weighs what follows the rows. Free text may, but not more rows.
func (t *textFile) withEnding(p parting) parting {
	end := p.to[receivers]
	if p.refusal != nil || end == t.Len() {
		return p
	}
	count := end - p.from[proposers]
	switch {
	case count == 0 && t.isNumbered(end):
		p.add(rowsAfterNobody)
	case !t.looksLikeRow(end, p):
		p.addIf(parse.IsNumberRow(strings.TrimSuffix(t.line(end), ":")), rowsAfterEnd)
	case t.AfterBlank(end):
		p.add(rowsAfterEnd)
	default:
		p.add(rowTooMany)
		p.refusal = t.Place(end).Errorf("one row too many: the header promises %s and %s",
			phrase.Plural(p.to[proposers]-p.from[proposers], "proposer"),
			phrase.Plural(end-p.from[receivers], "receiver"))
	}
	return p
}

func (t *textFile) looksLikeRow(i int, p parting) bool {
	id, list := t.idAndList(i)
	if list != "" && parse.IsNumberRow(strings.ReplaceAll(t.line(i), ":", " ")) {
		return true
	}
	first, _ := cells.CutWord(list)
	if cells.IsDigits(first) || strings.Contains(id, " ") || !strings.Contains(t.line(i), ":") {
		return false
	}
	for row := p.from[proposers]; row < p.to[proposers]; row++ {
		if proposer, _ := t.idAndList(row); proposer == first {
			return true
		}
	}
	return false
}
