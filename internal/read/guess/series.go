package guess

import (
	"cmp"
	"slices"

	"github.com/stablefp/stablefp/internal/read/words"
)

// Numbered headings, such as "2nd choice", and the order that they give.

// seriesSelections groups the numbered headings by their other words.
func (f *fitting) seriesSelections(free []*column) (found []selection) {
	var groups [][]*column
	byStem := map[string]int{}
	for _, c := range free {
		if len(c.Numbers) == 0 {
			continue
		}
		if _, seen := byStem[c.Stem]; !seen {
			byStem[c.Stem] = len(groups)
			groups = append(groups, nil)
		}
		groups[byStem[c.Stem]] = append(groups[byStem[c.Stem]], c)
	}
	isWorded := func(group []*column) bool { return words.Choice.In(group[0].Stem) }
	groups = slices.DeleteFunc(groups, func(group []*column) bool {
		isEmpty := !slices.ContainsFunc(group, func(c *column) bool { return c.filled > 0 })
		isPlain := len(group) == 1 && words.PlainChoice.Covers(group[0].Stem)
		return !slices.ContainsFunc(group, (*column).holdsChoices) && !isPlain && (!isEmpty || !isWorded(group))
	})
	worded := slices.DeleteFunc(slices.Clone(groups), func(group []*column) bool { return !isWorded(group) })
	if len(worded) > 0 {
		groups = worded
	} else if len(free) > 1 {
		groups = slices.DeleteFunc(groups, func(group []*column) bool {
			return len(group) == 1 && group[0].byName == 0
		})
	}
	// "First choice (required)" and "second choice" are one series, as no number clashes.
	if merged := slices.Concat(groups...); len(groups) > 1 && words.Order(numberings(merged)) != nil {
		groups = [][]*column{merged}
	}
	for _, group := range groups {
		if s, ok := inOrder(group, free); ok {
			found = append(found, s)
		}
	}
	return found
}

func numberings(columns []*column) []words.Numbered {
	all := make([]words.Numbered, len(columns))
	for i, c := range columns {
		all[i] = c.Numbered
	}
	return all
}

// inOrder sorts a series by its numbers. One that starts at 2 follows a neighbour with no number.
func inOrder(series, free []*column) (s selection, ok bool) {
	numbers := words.Order(numberings(series))
	if numbers == nil {
		slices.SortFunc(series, func(a, b *column) int { return a.index - b.index })
		return selection{columns: series}, true
	}
	if len(series) == 1 && series[0].Ordinal == 0 && numbers[0] > 2 && !words.Choice.In(series[0].Stem) {
		return s, false
	}
	numberOf := map[*column]int{}
	for i, c := range series {
		numberOf[c] = numbers[i]
	}
	slices.SortFunc(series, func(a, b *column) int { return cmp.Compare(numberOf[a], numberOf[b]) })
	series, s.verdict = withGapsFilled(series, free, numberOf)
	for _, c := range free {
		if len(c.Numbers) > 0 || !c.holdsChoices() || slices.Contains(series, c) {
			continue
		}
		isWorded := words.Choice.In(c.heading)
		if c.index == series[0].index-1 &&
			(numberOf[series[0]] == 2 || isWorded && c.byName > 0 && series[0].Ordinal == 0) {
			series = slices.Insert(series, 0, c)
		} else if c.index == series[len(series)-1].index+1 && goesOn(c.heading) {
			series = append(series, c)
		}
	}
	s.columns = series
	return s, true
}

// withGapsFilled takes in the columns that stand where a series skips numbers, as when a heading is
// misspelt. If others may belong there, it says so.
func withGapsFilled(series, free []*column, numberOf map[*column]int) (whole []*column, v verdict) {
	for i, c := range series {
		if i > 0 && numberOf[c] > numberOf[series[i-1]]+1 {
			between := slices.DeleteFunc(slices.Clone(free), func(other *column) bool {
				isBetween := other.index > series[i-1].index && other.index < c.index
				return !isBetween || !other.holdsChoices() || slices.Contains(series, other)
			})
			v.addIf(len(between) > 0 && len(between) != numberOf[c]-numberOf[series[i-1]]-1, gapInSeries)
			whole = append(whole, between...)
		}
		whole = append(whole, c)
	}
	return whole, v
}

// goesOn reports whether a heading with no number that is known could be the next of a series of choices.
func goesOn(heading string) bool {
	isLast := words.LastChoice.In(heading) && (words.LastChoice + words.Choice).Covers(heading)
	return isLast || words.Choice.In(heading) && !words.OtherChoice.In(heading)
}
