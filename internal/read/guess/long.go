package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// Long tables: one row for each person and choice.

func (f *fitting) longOptions(fr frame, all []*column) (options []option) {
	if f.own.layout.Shape.IsText() || len(f.own.columns) == 0 || len(fr.rows) == 0 {
		return nil
	}
	const widest = 40
	blank, repeated := f.countNames(fr)
	hasRanks := slices.ContainsFunc(all, func(c *column) bool { return c.whole > 0 && words.Rank.Covers(c.heading) })
	if len(all) > widest || repeated == 0 && !hasRanks && !f.Pins.Has(f.role, layout.FlagLayout) {
		return nil
	}
	pinned, _, _ := f.Pins.ChoiceColumns(f.role, fr.header)
	people := f.rowsByPerson(fr)
	for _, c := range all {
		if pinned != nil && !slices.Equal(pinned, []int{c.index}) ||
			pinned == nil && (!c.holdsChoices() || f.isSpokenFor(fr, c)) {
			continue
		}
		o := f.option(fr, layout.Long)
		o.Choices, o.people = []int{c.index}, len(people)
		o.doubt += doubtOfShare(blank, len(fr.rows)) + doubtOfShare(float64(c.filled)-c.known, float64(c.filled))
		o.doubt += doubtOfShare(repeatsIn(people, c.index), len(fr.rows)) / 2
		o.doubt += doubtIf(4*repeated < len(fr.rows) && !hasRanks, unlikely) // more like a form sent twice
		if pinned == nil {
			o.doubt += f.doubtAsLongChoice(fr, c, all)
		}
		options = append(options, f.rankOptions(fr, o, all, people)...)
	}
	return options
}

func (f *fitting) rowsByPerson(fr frame) (people [][]probeRow) {
	index := map[key]int{}
	for _, row := range fr.rows {
		k := row.name(f.own.columns).key
		if _, seen := index[k]; !seen {
			index[k] = len(people)
			people = append(people, nil)
		}
		people[index[k]] = append(people[index[k]], row)
	}
	return people
}

// repeatsIn counts the cells of a column that an earlier row of the same person has too.
func repeatsIn(people [][]probeRow, column int) (repeats int) {
	for _, rows := range people {
		seen := newKeySet(len(rows))
		for _, row := range rows {
			if p := row.at(column); !p.missing && !seen.add(p.key) {
				repeats++
			}
		}
	}
	return repeats
}

func (f *fitting) doubtAsLongChoice(fr frame, c *column, all []*column) (doubt int) {
	for _, other := range all {
		inSeries := len(other.Numbers) > 0 && len(c.Numbers) > 0 && other.Stem == c.Stem
		if other != c && other.holdsChoices() && (inSeries || other.byName > 0 && fr.header == nil) {
			return 2 * unlikely // these are lists, and somebody has two
		}
	}
	theirs := f.other.headings.Of(append(slices.Clone(f.other.columns), none)[0])
	switch {
	case c.byName > 0 || c.heading != "" && keyOf(theirs) == keyOf(c.heading):
		return 0
	case words.Roles.In(c.heading):
		return 1
	case (words.Rank + words.Attribute).In(c.heading):
		return unusual + 2
	}
	return terse.If(fr.header == nil, doubtIf(c != all[0], 1), unusual)
}

// rankOptions tries each column of numbers as the ranks, and then the order of the rows.
func (f *fitting) rankOptions(fr frame, o option, all []*column, people [][]probeRow) (options []option) {
	pinned, given, missing := f.Pins.Column(f.role, layout.FlagRank, fr.header)
	if missing != "" {
		o.refusal = layout.NoSuchColumn(f.own.table.Whole(), fr.header, missing)
	}
	for _, c := range all {
		if c.index == o.Choices[0] || given && c.index != pinned || !given && f.isSpokenFor(fr, c) {
			continue
		}
		var t tally
		var numbers []float64
		for _, rows := range people {
			numbers = numbers[:0]
			for _, row := range rows {
				numbers = t.read(row.at(c.index), numbers)
			}
			t.add(numbers)
		}
		if !given && (t.filled == 0 || 2*t.bad > t.filled) {
			continue
		}
		ranked := o
		ranked.Rank = c.index
		ranked.doubt += doubtOfShare(t.bad, t.filled)
		wording := c.heading
		if !given {
			ranked.verdict = ranked.plus(doubtAsRank(c, t, repeatsIn(people, c.index), len(fr.rows)-len(people)))
		}
		if wording == "" && t.strict == t.people {
			wording = "rank" // a count that starts again with each person
		}
		if (words.Rank + words.Choice).In(wording) && t.fractions == 0 {
			t.counting = t.people // the sample may hold only some of a person's rows
		}
		options = append(options, f.valueOptions(ranked, f.role, t, wording)...)
	}
	if !given {
		// A score beside a proposer's choice may be the receiver's score for him.
		o.doubt += doubtIf(f.role == receivers && options != nil, 2)
		o.verdict = o.plus(verdict{doubt: unusual + 2,
			caveat: "the order of each person's rows is taken for their preference"})
	}
	if pinned == none {
		options = append(options, o)
	}
	return options
}

// doubtAsRank weighs a column of which some cells repeat within a person, of all that could.
func doubtAsRank(c *column, t tally, repeats, couldRepeat int) verdict {
	v := verdict{doubt: unlikely * repeats / max(couldRepeat, 1)}
	isCounting := t.counting == t.people || t.fromZero == t.people
	switch saysRank := words.Rank.In(c.heading); {
	case saysRank && isCounting:
	case saysRank || isCounting:
		v.doubt += 2
	case words.Score.In(c.heading):
		v.doubt += unusual
	default:
		v = v.plus(verdict{doubt: unusual + 1, caveat: "a column of numbers is taken for the ranks or scores"})
	}
	return v
}
