package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/words"
)

// Receivers who have no table, and are known only from being chosen.

// impliedNaming guesses the receivers from the proposers' table alone. It takes in too much, and
// leaves it to the weighing of columns to find those that hold choices.
func (l *guesser) impliedNaming(v *view) *naming {
	var keys []key
	pinned, _, _, _ := l.Pins.ChoiceColumns(proposers, v.headings)
	counted := v.rankColumns()
	if counted == nil {
		counted = v.wordColumns()
	}
	for column := v.first; column < v.width; column++ {
		heading := v.headings.Of(column)
		if slices.Contains(counted, column) && !words.PlainChoice.Covers(v.number(heading).Stem) {
			keys = append(keys, keyOf(heading))
			if v.headings.OwnLabel(column) != heading || !words.Choice.In(heading) {
				continue
			}
		}
		speaksOfChoices := (words.Choice + words.UsualReceivers + words.Rank).In(heading) ||
			len(v.number(heading).Numbers) > 0
		isFact := sharedKind(v.data(), column) > kindNumber
		if !slices.Contains(pinned, column) &&
			(isFact || words.Refuses(heading) || !speaksOfChoices && (v.headings != nil || column == v.first)) {
			continue
		}
		for _, row := range v.data() {
			if p := row.at(column); !p.missing && p.text != "0" {
				keys = append(keys, p.key)
			}
		}
	}
	return &naming{view: v, implied: true, numberedFrom: none, names: keySetOf(keys)}
}

// rankColumns returns the longest run of columns that hold small whole numbers, or ranks in words.
func (v *view) rankColumns() (longest []int) {
	var run []int
	for column := v.first + 1; column < v.width; column++ {
		heading := v.headings.Of(column)
		fits := heading != "" && !(words.Attribute + words.Counter + words.Seats).Covers(heading)
		for _, row := range v.data() {
			p := row.at(column)
			value, isValue := p.asValue()
			fits = fits && (p.missing || isValue && value <= float64(max(v.width, 10)) && value == float64(int(value)))
		}
		run = append(run, column)
		if !fits {
			run = nil
		}
		if len(run) > max(1, len(longest)) {
			longest = run
		}
	}
	return longest
}

// wordColumns returns the longest run of three or more columns that share a few words as their answers, under
// headings that do not speak of choices.
func (v *view) wordColumns() (longest []int) {
	var run []int
	var t tally
	for column := v.first + 1; column < v.width; column++ {
		heading := v.headings.Of(column)
		var own tally
		known := len(t.words)
		for _, row := range v.data() {
			own.read(row.at(column), nil)
			t.read(row.at(column), nil)
		}
		run = append(run, column)
		isQuestion := layout.PlainLabel(heading) != heading
		switch {
		case heading == "" || len(own.words) > mostWords || own.words == nil || words.Refuses(heading) && !isQuestion ||
			!isQuestion && ((words.Choice+words.Attribute+words.Agent).In(heading) ||
				len(v.number(heading).Numbers) == 1):
			run, t = nil, tally{}
		case len(t.words) > mostWords || len(run) > 1 && len(t.words) == known+len(own.words):
			run, t = []int{column}, own
		case len(run) > max(2, len(longest)):
			longest = run
		}
	}
	return longest
}
