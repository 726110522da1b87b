package guess

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Grids: the headings name the other side, and the cells are ranks or scores.

// A question is the columns whose headings name the other side in the same words.
type question struct {
	columns  []int
	wording  string // the heading without the name
	byNumber bool   // the names are numbers
	verdict
}

func (f *fitting) gridOptions() (options []option) {
	v := f.own.view
	if v.layout.Shape.IsText() {
		return nil
	}
	const searched = 12
	best, most := none, 0
	for i := range min(len(v.top)-1, max(searched, v.headedTo)) {
		if v.headings != nil && (i > v.headedTo || i == v.headedTo && v.top[i].sharesKind(v.top[i+1])) {
			break
		}
		// A row of data names the other side too, where they are numbered. The header comes first.
		corner := v.top[i].name(f.own.columns)
		mayHead := !corner.isNumber || best == none && f.Pins.Has(f.role, layout.FlagMatrix) &&
			len(v.top[i]) >= v.width-1
		if !mayHead {
			continue
		}
		labels := 0
		for _, q := range f.questions(layout.Header{v.top[i].texts()}) {
			labels = max(labels, 2*len(q.columns)-oneIf(q.doubt > 0)*len(q.columns))
		}
		if labels > most && (best == none || !v.holdsNumbers(v.top[i].firstNumber())) {
			best, most = i, labels
		}
	}
	if best != none {
		fr := f.gridFrame(best)
		for _, q := range f.questions(fr.header) {
			options = append(options, f.weighGrid(fr, q)...)
		}
	}
	return append(options, f.unlabelledOptions()...)
}

// sharesKind reports whether two rows have a time or an address in the same column, or the same number beside
// their names, as rows of data do.
func (r probeRow) sharesKind(next probeRow) bool {
	for column := range r {
		k, below := r[column].kind(), next.at(column)
		isSameNumber := k == kindNumber && r[0].text != "" && r[column].text == below.text
		if isSameNumber || k > kindNumber && k == below.kind() {
			return true
		}
	}
	return false
}

func (r probeRow) firstNumber() int {
	return slices.IndexFunc(r, func(p probe) bool { return p.isNumber })
}

// gridFrame finds the rest of the header around the row that has the names.
func (f *fitting) gridFrame(labels int) frame {
	v := f.own.view
	start, data := labels, max(labels+1, v.headedTo)
	for start > 0 && labels-start < 2 && v.top[start-1].countFilled() > 1 && !v.table.AfterBlank(start) {
		start--
	}
	if data < len(v.top) && layout.IsImportID(v.top[data].at(v.first).text) {
		data++
	}
	if data < len(v.top) && f.isSeatRow(v.top[data]) {
		data++
	}
	if f.Pins.Has(f.role, layout.FlagHeaderRows) {
		start = terse.If(f.Pins.Has(f.role, layout.FlagLines), 0, start)
		data = start + f.Pins.Number(f.role, layout.FlagHeaderRows, 0)
	}
	return f.frameAt(start, data)
}

// isSeatRow reports whether a row of the proposers' grid gives the receivers' seats. Its numbers
// must name nobody, or they would pass for the labels.
func (f *fitting) isSeatRow(row probeRow) bool {
	return f.role == proposers && !f.other.implied && words.LabelsSeats(row.name(f.own.columns).text) &&
		!slices.ContainsFunc(row, func(p probe) bool { return f.others.has(p.key) })
}

func (f *fitting) questions(h layout.Header) []question {
	pinned, _, runsOn, _ := f.Pins.ChoiceColumns(f.role, h)
	byWording := map[string]*question{}
	for column := range h.Width() {
		isLeftOut := pinned != nil && !slices.Contains(pinned, column) && (!runsOn || column < slices.Max(pinned))
		if isLeftOut || slices.Contains(f.own.columns, column) {
			continue
		}
		label, heading, found := f.labelOf(h, column)
		if !found {
			continue
		}
		at := strings.LastIndex(heading, label)
		wording := strings.TrimSpace(heading[:max(at, 0)] + heading[max(at, 0)+len(label):])
		if f.other.implied {
			wording = strings.Replace(heading, h.OwnLabel(column), "", 1)
		}
		if byWording[wording] == nil {
			byWording[wording] = &question{wording: wording, byNumber: cells.IsDigits(label),
				verdict: f.doubtOfWording(wording, label)}
		}
		byWording[wording].columns = append(byWording[wording].columns, column)
	}
	var found []question
	for _, wording := range slices.Sorted(maps.Keys(byWording)) {
		if q := byWording[wording]; q.refusal == nil {
			found = append(found, *q)
		}
	}
	slices.SortStableFunc(found, func(a, b question) int { return cmp.Compare(len(b.columns), len(a.columns)) })
	// One stray heading beside a real question is no second question.
	for len(found) > 1 && 2*len(found[len(found)-1].columns) <= len(found[0].columns) {
		found = found[:len(found)-1]
	}
	return found
}

// labelOf is [layout.LabelOf], but quick to say no: most rows that are tried as headings are data.
func (f *fitting) labelOf(h layout.Header, column int) (label, heading string, found bool) {
	for _, row := range h {
		heading := cells.At(row, column)
		if _, known := f.labels[heading]; !known {
			f.labels[heading] = keysOf(layout.LabelForms(heading))
		}
		if slices.ContainsFunc(f.labels[heading], f.others.has) {
			return layout.LabelOf(h, column, f.others.hasName)
		}
	}
	return "", "", false
}

var errNotAGrid = errors.New("the headings number the choices")

// doubtOfWording judges headings that end in a number. "School 1" names somebody, "Choice 1" does
// not, and a word that is neither leaves it open.
func (f *fitting) doubtOfWording(wording, label string) verdict {
	found := words.Split(wording)
	if !cells.IsDigits(label) || len(found) == 0 {
		return verdict{}
	}
	last := found[len(found)-1]
	theirs := f.other.headings.Of(append(slices.Clone(f.other.columns), none)[0])
	switch {
	case words.Roles.In(last), slices.Contains(words.Split(theirs), last), strings.HasSuffix(wording, "[]"):
		return verdict{}
	case strings.HasSuffix(wording, " -") && len(found) > 1:
		return verdict{} // a question, and then the name
	case (words.Choice + words.Rank + words.Attribute + words.Seats).In(last):
		return verdict{refusal: errNotAGrid}
	case strings.Contains(wording, "[") || strings.Contains(wording, " -") || f.Pins.Has(f.role, layout.FlagMatrix):
		return numberedQuestion.verdict()
	}
	return numberedHeadings.verdict()
}

// unlabelledOptions is for a bare block of numbers, whose columns are the other side in order.
func (f *fitting) unlabelledOptions() []option {
	v := f.own.view
	others := f.other.table.Len() - f.other.headedTo
	first := v.first + len(f.own.columns)
	if v.headings != nil || f.other.implied || v.width-first != others ||
		len(f.own.columns) > 0 && f.own.columns[0] != v.first {
		return nil
	}
	if !f.Pins.Allows(f.role, layout.FlagHeaderRows, "0") || f.own.numberedFrom == 0 {
		return nil
	}
	q := question{verdict: unlabelledMatrix.verdict()}
	q.addIf(!f.Pins.Has(f.role, layout.FlagMatrix) || len(f.own.columns) > 0, unlabelledUnasked)
	for column := first; column < v.width; column++ {
		q.columns = append(q.columns, column)
	}
	return f.weighGrid(f.frameAt(0, 0), q)
}

func (f *fitting) weighGrid(fr frame, q question) []option {
	if len(q.columns) == 0 {
		return nil
	}
	t := f.newTally(f.role)
	var numbers []float64
	padding := f.Pins.Value(f.role, layout.FlagPadding)
	diagonal := map[key]int{} // each roommate's own column, in which any mark may stand
	for _, column := range terse.If(f.Roommates, q.columns, nil) {
		label, _, _ := f.labelOf(fr.header, column)
		diagonal[keyOf(label)] = column
	}
	for _, row := range fr.rows {
		numbers = numbers[:0]
		own, hasOwn := diagonal[row.name(f.own.columns).key]
		for _, column := range q.columns {
			if p := row.at(column); p.text != padding && (!hasOwn || column != own) {
				numbers = t.read(p, numbers)
			}
		}
		t.add(numbers)
	}
	holdsWords := 2*t.bad > t.filled
	if holdsWords && (q.byNumber || !t.fewWords() || len(q.columns) < 2) ||
		t.filled == 0 && !f.Pins.Has(f.role, layout.FlagMatrix) {
		return nil
	}
	o := f.option(fr, layout.Grid)
	o.join(q.plus(f.doubtOfLeftovers(fr, q, t)))
	o.Choices, o.Padding = q.columns, padding
	o.RunsOn = slices.Max(q.columns)+1 >= terse.If(fr.header == nil, f.own.width, fr.header.Width())
	if o.Transposed && fr.header != nil { // its labels are a column, which may be one of facts
		labels := newKeySet(len(q.columns))
		isRepeat := func(column int) bool { return !labels.add(keyOf(fr.header.Of(column))) }
		o.addFaults(repeatedNames, float64(terse.Count(q.columns, isRepeat)), len(q.columns))
	}
	if holdsWords {
		o.Values = layout.Ranks
		o.join(wordsAsRanks.refuses(f.unorderedWords(fr, q, t.words)))
		return []option{o}
	}
	o.join(t.doubtOfWords(t.inScale > 0))
	o.addIf(q.byNumber && q.wording == "" && fr.header != nil && f.own.row(fr.data-1).name(f.own.columns).isNumber,
		numberInCorner)
	o.addIf(!f.Pins.Has(f.role, layout.FlagMatrix) && t.counting < t.people && q.byNumber, idsAsScores)
	return f.valueOptions(o, f.role, t, q.wording+" "+f.questionAbove(fr, q))
}

func (f *fitting) unorderedWords(fr frame, q question, found []string) error {
	return notice.Fixable(f.own.table.Place(fr.start).Errorf(
		"the columns from %s on hold words such as %s, and their order is not known",
		phrase.Quote(fr.header.Of(q.columns[0])), notice.QuoteAll(found)),
		notice.Ask("to list them, the best first and with commas between", "--"+layout.FlagWords),
		notice.Ask("for any that refuse a choice", "--"+layout.FlagUnacceptable))
}

// questionAbove returns the wording in a row above the names, where SurveyMonkey puts it.
func (f *fitting) questionAbove(fr frame, q question) string {
	if len(fr.header) < 2 || q.wording != "" {
		return ""
	}
	return cells.At(fr.header[0], q.columns[0])
}

// doubtOfLeftovers looks for columns of numbers that could be part of the grid, whose heading is
// misspelt or whose row the other table lacks.
func (f *fitting) doubtOfLeftovers(fr frame, q question, t tally) (v verdict) {
	if pinned, _, _, _ := f.Pins.ChoiceColumns(f.role, fr.header); pinned != nil || fr.header == nil {
		return v
	}
	inGrid := map[int]bool{}
	for _, column := range q.columns {
		inGrid[column] = true
	}
	isWhole := len(q.columns) >= f.other.table.Len()-max(f.other.headedTo, 1)
	leftovers := 0
	for column := f.own.first; column < f.own.width; column++ {
		heading := fr.header.Of(column)
		if inGrid[column] || slices.Contains(f.own.columns, column) || heading == "" || f.isSetAside(fr, column) {
			continue
		}
		values := terse.Count(fr.rows, func(row probeRow) bool { _, ok := row.at(column).asValue(); return ok })
		blanks := terse.Count(fr.rows, func(row probeRow) bool { return row.at(column).missing })
		prefix := strings.TrimRight(q.wording, "[]() ")
		isOtherQuestion := !strings.HasPrefix(heading, prefix) || prefix == "" && layout.PlainLabel(heading) != heading
		isAttribute := prefix == "" && (words.Attribute + words.Counter + words.Seats + words.WeakSeats).In(heading)
		_, _, isLabelled := f.labelOf(fr.header, column)
		if values == 0 || values+blanks < len(fr.rows) || isOtherQuestion || isAttribute || isLabelled {
			continue
		}
		if isWhole && t.strict == t.people && !f.couldBeRanks(fr, column, len(q.columns)) {
			continue
		}
		leftovers++
		v.caveat = cmp.Or(v.caveat,
			fmt.Sprintf("the column %s holds numbers, but names no %s of %v, which may be cut short",
				phrase.Quote(heading), f.role.Other().Side(), f.other.table.Whole()))
	}
	v.addFaults(columnsBesideMatrix, float64(leftovers), leftovers+len(q.columns))
	return v
}

// couldBeRanks reports whether a column could go on from where the ranks of a grid leave off.
func (f *fitting) couldBeRanks(fr frame, column, ranked int) bool {
	return !slices.ContainsFunc(fr.rows, func(row probeRow) bool {
		value, _ := row.at(column).asValue()
		return value != 0 && value != float64(ranked+1)
	})
}
