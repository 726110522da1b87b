package guess

import (
	"cmp"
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

	names, ownNames, mentions keySet // made when first asked for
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
	with := func(against verdict, columns ...int) *naming {
		return &naming{view: v, verdict: v.plus(against), columns: columns, numberedFrom: from}
	}
	if v.layout.Shape.LacksIDs() && from == none && !l.Pins.Complete(r) {
		fromZero := with(verdict{})
		fromZero.numberedFrom = 0
		return []*naming{with(verdict{}), fromZero}
	}
	if l.Pins.Complete(r) || v.layout.Shape.IsText() {
		return []*naming{with(verdict{}, v.layout.Name...)}
	}
	var top layout.Header
	for _, row := range v.top[:min(len(v.top), max(v.headedTo, 10))] {
		top = append(top, row.texts())
	}
	var found []*naming
	columns, given, missing := l.Pins.NameColumns(r, top)
	switch {
	case given:
		found = append(found, with(verdict{}, columns...))
	case missing != "":
		found = append(found, with(verdict{refusal: layout.NoSuchColumn(v.table.Whole(), top[:1], missing)}, v.first))
	default:
		found = v.guessNamings(r, with)
	}
	return append(found, v.namingsByPlace(found, from)...)
}

// guessNamings returns the likeliest columns of names, alone or in twos, and then no column at all.
func (v *view) guessNamings(r layout.Role, with func(verdict, ...int) *naming) []*naming {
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
			found = append(found, with(doubt, column, second), with(doubt, second, column))
			if doubt.doubt < unusual && withCommas == nil {
				withCommas = []*naming{with(doubt, second, layout.CommaPart, column),
					with(doubt, column, layout.CommaPart, second)}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b *naming) int { return a.doubt - b.doubt })
	return slices.Concat(found[:min(len(found), mostNamings)], withCommas, []*naming{with(noNames.verdict())})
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
			counted.addIf(len(n.columns) > 0 && !v.isFromR(), chosenByPlace)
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

func (v *view) doubtAsName(column int, r layout.Role) (doubt verdict, possible bool) {
	data := v.data()
	filled := terse.Count(data, func(row probeRow) bool { return row.at(column).text != "" })
	if 3*filled < len(data) && column != v.first {
		return doubt, false
	}
	heading := v.headings.Of(column)
	own, opposite := words.UsualProposers, words.UsualReceivers
	if r != proposers {
		own, opposite = opposite, own
	}
	isFirst := column == v.first
	switch {
	case words.Name.In(heading) && !words.Choice.In(heading):
		doubt.addIf(len(v.number(heading).Numbers) > 0 || words.NamePart.In(heading), partOfName)
	case (words.Choice + words.Seats).In(heading), len(v.number(heading).Numbers) > 0 && !isFirst,
		words.Attribute.In(heading) && !words.Counter.In(heading), !isFirst && heading == "" && v.headings != nil:
		doubt.add(namesHeadedOtherwise)
	case own.In(heading):
	case opposite.In(heading):
		doubt.add(vagueNameHeading)
	case words.Counter.In(heading) || strings.Contains(strings.ToLower(heading), "mail"):
		doubt.addIf(!isFirst, vagueNameHeading)
	case !isFirst:
		doubt.add(namesNotFirst)
	case v.headings != nil:
		doubt.add(vagueNameHeading)
	}
	// A form numbers its answers, and those numbers may happen to be ids too.
	isOfSide := own.In(heading) || opposite.In(heading)
	doubt.addIf(v.headings != nil && !isOfSide && v.countsRows(column), rowNumbersAsNames)
	isAwkward := func(row probeRow) bool { return isAwkwardName(row.at(column).text, v.layout.Separator) }
	doubt.addIf(2*terse.Count(data, isAwkward) > len(data), awkwardNames)
	first, rest := cells.CutWord(v.top[len(v.top)-1].at(column).text)
	doubt.addIf(v.width == 1 && rest != "" && words.IsNumber(first), unpartedNumbers)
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
func (v *view) doubtAsSplitName(first, second int) (doubt verdict, possible bool) {
	if v.headings == nil && first > v.first+1 || len(v.data()) == 0 || v.layout.Transposed {
		return doubt, false
	}
	for _, column := range []int{first, second} {
		heading := v.headings.Of(column)
		lettered := terse.Count(v.data(), func(row probeRow) bool { return words.HasLetters(row.at(column).text) })
		switch {
		case 2*lettered <= len(v.data()) || words.Choice.In(heading):
			return doubt, false
		case words.NamePart.In(heading) && words.Name.In(heading), words.NamePart.Covers(heading):
		case words.Name.In(heading):
			doubt.add(joinedFullName)
		case second > first+1:
			return doubt, false
		default:
			doubt = joinedNames.verdict()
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

// beside returns the naming as it weighs beside one of the other table. That both lack names is one oddity.
func (n *naming) beside(other *naming) *naming {
	if n.headings != nil || !slices.Contains(n.signs, noNames) || !slices.Contains(other.signs, noNames) {
		return n
	}
	alike := *n
	alike.doubt -= noNames.weight
	return &alike
}

// holdsPermutations reports whether every row has each number from 1 to the width of the table.
func (v *view) holdsPermutations() bool {
	return !slices.ContainsFunc(v.top, func(row probeRow) bool {
		return len(row) < v.width || !countsUp(slices.SortedFunc(slices.Values(row), func(a, b probe) int {
			return cmp.Compare(a.value, b.value)
		}))
	})
}
