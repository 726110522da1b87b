package guess

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// A naming is one answer to "what are the people of this table called?". The columns of the other
// table are judged by whether they hold those names.
type naming struct {
	*view
	verdict
	columns      []int
	numberedFrom int
	implied      bool // there is no table, and the names are those in the proposers' view

	names, mentions keySet // made when first asked for
}

func (n *naming) byPlace() bool { return n.numberedFrom != none || len(n.columns) == 0 }

// keys returns the names in the whole table.
func (n *naming) keys() keySet {
	if n.names != nil {
		return n.names
	}
	count := n.table.Len() - n.headedTo
	n.names = newKeySet(count)
	reader := parse.NewNameReader(n.table, n.columns)
	for i := range count {
		if n.byPlace() {
			n.names.add(keyOf(strconv.Itoa(i + terse.If(n.numberedFrom == none, 1, n.numberedFrom))))
		} else if name := reader.At(n.headedTo + i); name != "" {
			n.names.add(keyOf(name))
		}
	}
	return n.names
}

// mentioned returns all that the sample could be choosing.
func (n *naming) mentioned() keySet {
	if n.mentions != nil || n.implied {
		return n.mentions
	}
	var keys []key
	for _, row := range n.top[n.headedTo:] {
		if len(row) == n.first+1 && words.ReadsLikeNote(row[n.first].text) {
			continue // the other table may have the same title or note
		}
		for column := range row {
			if p := &row[column]; !p.missing && !slices.Contains(n.columns, column) {
				keys = append(append(keys, p.key), slices.Concat(p.lists...)...)
			}
		}
	}
	for column := range n.width {
		heading := n.headings.Of(column)
		if column > n.first && heading != "" && !isDigitsOrWords(heading) {
			keys = append(keys, keyOf(layout.PlainLabel(heading)))
		}
	}
	n.mentions = keySetOf(keys)
	return n.mentions
}

func isDigitsOrWords(heading string) bool {
	return cells.IsDigits(heading) || (words.Agent + words.Seats + words.Choice).Covers(heading)
}

// namings returns the ways to name the people of a view.
func (l *guesser) namings(v *view, r layout.Role) []*naming {
	from := l.Pins.Number(r, layout.FlagNumberedFrom, none)
	with := func(doubt int, columns ...int) *naming {
		return &naming{view: v, verdict: v.plus(verdict{doubt: doubt}), columns: columns, numberedFrom: from}
	}
	if v.layout.Shape.LacksIDs() && from == none && !l.Pins.Complete(r) {
		fromZero := with(0)
		fromZero.numberedFrom = 0
		return []*naming{with(0), fromZero}
	}
	if l.Pins.Complete(r) || v.layout.Shape.IsText() {
		return []*naming{with(0, v.layout.Name...)}
	}
	var top layout.Header
	for _, row := range v.top[:min(len(v.top), max(v.headedTo, 10))] {
		top = append(top, row.texts())
	}
	var found []*naming
	columns, given, missing := l.Pins.NameColumns(r, top)
	switch {
	case given:
		found = append(found, with(0, columns...))
	case missing != "":
		found = append(found, with(unlikely, v.first))
		found[0].refusal = layout.NoSuchColumn(v.table.Whole(), top[:1], missing)
	default:
		found = v.guessNamings(r, with)
	}
	return append(found, v.namingsByPlace(found, from)...)
}

// guessNamings returns the likeliest columns of names, alone or in twos, and then no column at all.
func (v *view) guessNamings(r layout.Role, with func(doubt int, columns ...int) *naming) []*naming {
	const mostColumns, mostNamings = 32, 10
	var found, withCommas []*naming
	for column := v.first; column < min(v.width, v.first+mostColumns); column++ {
		if doubt, possible := v.doubtAsName(column, r); possible {
			found = append(found, with(doubt, column))
		}
		for second := column + 1; second < min(v.width, column+4); second++ {
			doubt, possible := v.doubtAsSplitName(column, second)
			if !possible {
				continue
			}
			found = append(found, with(doubt, column, second), with(doubt+1, second, column))
			if doubt < unusual && withCommas == nil {
				withCommas = append(withCommas, with(doubt+2, second, layout.CommaPart, column))
				withCommas = append(withCommas, with(doubt+2, column, layout.CommaPart, second))
			}
		}
	}
	slices.SortStableFunc(found, func(a, b *naming) int { return a.doubt - b.doubt })
	isNumbered := v.headings != nil && len(v.data()) > 1 && v.countsRows(v.first) // so it has ids already
	unnamed := with(unusual + 2 + doubtIf(isNumbered, unusual))
	return slices.Concat(found[:min(len(found), mostNamings)], withCommas, []*naming{unnamed})
}

// namingsByPlace returns those in which the other side counts the rows, whatever names they have.
func (v *view) namingsByPlace(byName []*naming, pinned int) (found []*naming) {
	if pinned != none {
		return nil
	}
	for _, n := range byName {
		if len(n.columns) > 0 && (n != byName[0] || v.holdsNumbers(n.columns[0])) {
			continue
		}
		for _, first := range terse.If(len(n.columns) == 0, []int{0}, []int{1, 0}) {
			counted := &naming{view: v, verdict: n.verdict, columns: n.columns, numberedFrom: first}
			if len(n.columns) > 0 {
				counted.doubt += terse.If(v.isFromR(), 0, unusual+1)
				counted.caveat = "numbers in the lists are taken for places in the other table"
			}
			found = append(found, counted)
		}
	}
	return found
}

// isFromR reports whether the people are labelled V1, V2 and so on, as R labels bare columns.
func (v *view) isFromR() bool {
	return v.layout.Transposed && slices.ContainsFunc(v.top[:min(len(v.top), 2)], func(row probeRow) bool {
		return slices.Contains([]string{"V1", "X1", "[,1]"}, row.at(0).text)
	})
}

func (v *view) data() []probeRow { return v.top[v.headedTo:] }

func (v *view) holdsNumbers(column int) bool {
	return 2*terse.Count(v.data(), func(r probeRow) bool { return r.at(column).isNumber }) > len(v.data())
}

func (v *view) doubtAsName(column int, r layout.Role) (doubt int, possible bool) {
	data := v.data()
	filled := terse.Count(data, func(row probeRow) bool { return row.at(column).text != "" })
	if 3*filled < len(data) && column != v.first {
		return 0, false
	}
	heading := v.headings.Of(column)
	own, opposite := words.UsualProposers, words.UsualReceivers
	if r != proposers {
		own, opposite = opposite, own
	}
	isFirst := column == v.first
	switch {
	case words.Name.In(heading) && !words.Choice.In(heading):
		doubt = doubtIf(len(v.number(heading).Numbers) > 0 || words.NamePart.In(heading), 1)
	case (words.Choice + words.Seats).In(heading), len(v.number(heading).Numbers) > 0 && !isFirst:
		doubt = unlikely
	case words.Attribute.In(heading) && !words.Counter.In(heading):
		doubt = unlikely
	case own.In(heading):
	case opposite.In(heading):
		doubt = terse.If(isFirst, 1, unusual+1)
	case words.Counter.In(heading) || strings.Contains(strings.ToLower(heading), "mail"):
		doubt = terse.If(isFirst, 0, 1)
	case !isFirst && heading == "" && v.headings != nil:
		doubt = unlikely
	case !isFirst:
		doubt = unusual + doubtIf(v.headings == nil && v.holdsNumbers(column), unusual)
	case v.headings != nil:
		doubt = 1
	}
	if v.headings != nil && !own.In(heading) && !opposite.In(heading) && v.countsRows(column) {
		doubt += 2 // a form numbers its answers, and those numbers may happen to be ids too
	}
	isAwkward := func(row probeRow) bool { return isAwkwardName(row.at(column).text, v.layout.Separator) }
	if 2*terse.Count(data, isAwkward) > len(data) {
		doubt += unusual + 1
	}
	first, rest := cells.CutWord(v.top[len(v.top)-1].at(column).text)
	if v.width == 1 && rest != "" && words.IsNumber(first) {
		doubt += 2 * unlikely // numbers that were not parted
	}
	return doubt, true
}

// isAwkwardName reports whether a name looks like a time, or like cells that were not parted.
func isAwkwardName(name string, separator cells.Separator) bool {
	if separator == "" {
		return strings.Contains(name, ":")
	}
	return strings.ContainsAny(name, ":;|\t") || strings.HasPrefix(name, `"`) ||
		strings.Contains(strings.ReplaceAll(name, ", ", ""), ",")
}

func (v *view) countsRows(column int) bool {
	data := v.data()
	for i, row := range data {
		if cell := row.at(column); !cell.isNumber || cell.value != data[0].at(column).value+float64(i) {
			return false
		}
	}
	return true
}

// doubtAsSplitName judges two columns as the parts of a name.
func (v *view) doubtAsSplitName(first, second int) (doubt int, possible bool) {
	if v.headings == nil && first > v.first+1 || len(v.data()) == 0 {
		return 0, false
	}
	for _, column := range []int{first, second} {
		heading := v.headings.Of(column)
		lettered := terse.Count(v.data(), func(row probeRow) bool { return words.HasLetters(row.at(column).text) })
		switch {
		case 2*lettered <= len(v.data()) || words.Choice.In(heading):
			return 0, false
		case words.NamePart.In(heading) && words.Name.In(heading), words.NamePart.Covers(heading):
		case words.Name.In(heading):
			doubt++
		case second > first+1:
			return 0, false
		default:
			doubt = max(doubt, unusual+1)
		}
	}
	return doubt, true
}

// isAllNumbers reports whether the last row of the sample is numbers, but for its first cell.
func (v *view) isAllNumbers() bool {
	last := v.top[len(v.top)-1]
	return !slices.ContainsFunc(last[min(len(last), v.first+1):], func(p probe) bool {
		return !p.isNumber && !p.missing
	})
}
