package guess

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// Layouts are weighed on the first rows of each table, against all the names of the other. Both
// are reduced to hashes once, so that weighing one more layout costs little. A collision can only
// mislead a weight: parsing compares the names themselves.

// A probe is a cell of the sample.
type probe struct {
	text     string
	key      key
	missing  bool
	isNumber bool
	isWhole  bool
	value    float64
	rank     int     // that it gives in words, or none; 0 until that is first asked
	lists    [][]key // the ways in which it comes apart as a list
}

var blankProbe = probe{missing: true}

func newProbe(text string) probe {
	if text == "" {
		return blankProbe
	}
	p := probe{text: text, key: keyOf(text), missing: words.IsMissing(text)}
	p.value, p.isNumber = words.PlainNumber(text)
	p.isWhole = p.isNumber && words.IsWholeNumber(text)
	if !p.missing && strings.ContainsAny(text, ",;|>/\n\t "+layout.TieOpeners) {
		p.lists = listsIn(text)
	}
	return p
}

// listsIn tries each separator, and then the words between all of them.
func listsIn(text string) (lists [][]key) {
	const longest = 1 << 14
	text = text[:min(len(text), longest)]
	add := func(names []string) {
		if len(names) > 0 {
			lists = append(lists, keysOf(names))
		}
	}
	for _, separator := range parse.OtherListSeparators {
		if strings.Contains(text, separator) {
			add(parse.Pieces(text, separator))
		}
	}
	if inside, ok := parse.Unbracketed(text); ok {
		text = "[" + parse.WithoutNumPy(inside) + "]"
	}
	if strings.ContainsAny(text, ",\t"+layout.TieOpeners) {
		add(parse.PlainEntries(strings.ReplaceAll(text, "\t", ",")))
	}
	add(strings.FieldsFunc(text, func(c rune) bool {
		return strings.ContainsRune(" \t,;'\""+layout.TieOpeners+layout.TieClosers, c)
	}))
	return lists
}

// share returns how much of a cell names people of the set: all or nothing, unless it is a list.
func (s keySet) share(p *probe) float64 {
	if s.has(p.key) {
		return 1
	}
	best := 0.0
	for i, list := range p.lists {
		known := 0
		for _, k := range list {
			if s.has(k) {
				known++
			}
		}
		// Half the words of a phrase are no sign: "Choice 1" does not name anybody.
		if byWords := i == len(p.lists)-1; !byWords || 2*known > len(list) {
			best = max(best, float64(known)/float64(len(list)))
		}
	}
	return best
}

// names reports whether a cell is, or mostly lists, people of the set.
func (s keySet) names(p *probe) bool { return s.share(p) >= 0.5 }

// A probeRow is a row of the sample.
type probeRow []probe

func (r probeRow) at(column int) *probe {
	if column >= 0 && column < len(r) {
		return &r[column]
	}
	return &blankProbe
}

func (r probeRow) texts() []string {
	texts := make([]string, len(r))
	for i := range r {
		texts[i] = r[i].text
	}
	return texts
}

// filled returns the cells that are not blank.
func (r probeRow) filled() probeRow {
	return slices.DeleteFunc(slices.Clone(r), func(p probe) bool { return p.text == "" })
}

func (r probeRow) countFilled() int {
	return terse.Count(r, func(p probe) bool { return p.text != "" })
}

// name returns the cell that some columns make together.
func (r probeRow) name(columns []int) *probe {
	switch len(columns) {
	case 0:
		return &blankProbe
	case 1:
		return r.at(columns[0])
	}
	name := parse.NameIn(r.texts(), columns)
	return &probe{text: name, key: keyOf(name), missing: name == ""}
}

// A view is one way to see a table's cells, before its rows and columns have any meaning.
type view struct {
	verdict
	layout layout.Layout // as far as it is known: all that is needed to get the cells
	whole  *cells.Table  // the file or the sheet
	table  *cells.Table  // the lines of the layout, the right way round
	offset int           // where those start in whole

	top   []probeRow
	later map[int]probeRow
	width int // of the sample
	first int // the first column that is not blank

	headings layout.Header // the rows at the top whose words are those of headings
	headedTo int           // the row after them

	// What has been found of the words in each row and heading, which many layouts ask.
	worded   map[int]bool
	numbered map[string]words.Numbered
}

// A viewKey is all that the cells of a view depend on.
type viewKey struct {
	file, sheet          string
	separator            cells.Separator
	lines                layout.LineRange
	noCorner, transposed bool
}

// sharedView is newView, but takes each sample only once, however many roles its table is tried in.
func (l *guesser) sharedView(lay layout.Layout, whole *cells.Table, v verdict) (*view, error) {
	key := viewKey{lay.File, lay.Sheet, lay.Separator, lay.Lines, lay.NoCorner, lay.Transposed}
	if l.sampled[key] == nil {
		seen, err := newView(lay, whole, v)
		if err != nil {
			return nil, err
		}
		l.sampled[key] = seen
	}
	shared := *l.sampled[key]
	shared.layout, shared.verdict = lay, v
	return &shared, nil
}

func newView(lay layout.Layout, whole *cells.Table, v verdict) (*view, error) {
	from, to := lay.Lines.Within(whole)
	t := whole.Slice(from, to)
	if lay.NoCorner {
		t = t.WithCorner()
	}
	if lay.Transposed {
		var err error
		if t, err = t.Transposed(); err != nil {
			return nil, err
		}
	}
	seen := &view{verdict: v, layout: lay, whole: whole, table: t, offset: from, later: map[int]probeRow{}}
	seen.worded, seen.numbered = map[int]bool{}, map[string]words.Numbered{}
	seen.first = sampleWidth
	for i, bytes := 0, 0; i < min(t.Len(), layout.SampleRows) && (bytes < sampleBytes ||
		i < layout.LeastSampleRows); i++ {
		row := seen.probe(i)
		seen.top = append(seen.top, row)
		seen.width = max(seen.width, len(row))
		if first := slices.IndexFunc(row, func(p probe) bool { return p.text != "" }); first >= 0 {
			seen.first = min(seen.first, first)
		}
		bytes += t.Size(i)
	}
	seen.first = min(seen.first, seen.width)
	seen.findHeadings()
	return seen, nil
}

func (v *view) probe(i int) probeRow {
	texts := v.table.Head(i, sampleWidth, nil)
	for len(texts) > 0 && texts[len(texts)-1] == "" {
		texts = texts[:len(texts)-1]
	}
	row := make(probeRow, len(texts))
	for column, text := range texts {
		row[column] = newProbe(text)
	}
	return row
}

func (v *view) row(i int) probeRow {
	if i < len(v.top) {
		return v.top[i]
	}
	if v.later[i] == nil {
		v.later[i] = v.probe(i)
	}
	return v.later[i]
}

func (v *view) number(heading string) words.Numbered {
	h, known := v.numbered[heading]
	if !known {
		h = words.Number(heading)
		v.numbered[heading] = h
	}
	return h
}

const sampleBytes, sampleWidth = 1 << 17, 1 << 14
