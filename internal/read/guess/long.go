package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/layout"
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
	pinned, _, _, _ := f.Pins.ChoiceColumns(f.role, fr.header)
	people := f.rowsByPerson(fr)
	for _, c := range all {
		if pinned != nil && !slices.Equal(pinned, []int{c.index}) ||
			pinned == nil && (!c.holdsChoices() || f.isSpokenFor(fr, c)) {
			continue
		}
		o := f.option(fr, layout.Long)
		o.Choices, o.people = []int{c.index}, len(people)
		o.addFaults(blankNames, float64(blank), len(fr.rows))
		o.addFaults(unknownChoices, float64(c.filled)-c.known, c.filled)
		if pinned == nil {
			o.join(f.doubtAsLongChoice(fr, c, all))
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

func (f *fitting) doubtAsLongChoice(fr frame, c *column, all []*column) verdict {
	for _, other := range all {
		inSeries := len(other.Numbers) > 0 && len(c.Numbers) > 0 && other.Stem == c.Stem
		if other != c && other.holdsChoices() && (inSeries || other.byName > 0 && fr.header == nil) {
			return listsAsLong.verdict()
		}
	}
	theirs := f.other.headings.Of(append(slices.Clone(f.other.columns), none)[0])
	switch {
	case c.byName > 0 || c.heading != "" && keyOf(theirs) == keyOf(c.heading):
		return verdict{}
	case words.Roles.In(c.heading):
		return vagueLongChoice.verdict()
	case (words.Rank + words.Attribute).In(c.heading) && !words.PlainChoice.Covers(c.heading):
		return factAsLongChoice.verdict()
	case fr.header == nil:
		return vagueLongChoice.when(c != all[0])
	}
	return unheadedLongChoice.verdict()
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
		t := f.newTally(f.role)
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
		ranked.join(t.doubtOfWords(t.inScale > 0 || words.Rank.Covers(c.heading)))
		wording := c.heading
		if !given {
			ranked.join(doubtAsRank(c, t, repeatsIn(people, c.index), len(fr.rows)-len(people)))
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
		o.addIf(f.role == receivers && options != nil, receiversScoreLeftOut)
		o.add(rowOrder)
	}
	if pinned == none {
		options = append(options, o)
	}
	return options
}

// doubtAsRank weighs a column of which some cells repeat within a person, of all that could.
func doubtAsRank(c *column, t tally, repeats, couldRepeat int) (v verdict) {
	v.addShare(repeatedRanks, repeats, couldRepeat)
	isCounting := t.counting == t.people || t.fromZero == t.people
	switch saysRank := words.Rank.In(c.heading); {
	case saysRank && isCounting:
	case saysRank || isCounting:
		v.add(vagueRanks)
	case words.Score.In(c.heading):
		v.add(scoresInLong)
	default:
		v.add(unheadedRanks)
	}
	return v
}
