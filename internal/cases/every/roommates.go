package every

import (
	"iter"
	"slices"

	"github.com/stablefp/stablefp"
)

// Roommates yields the lists of every market of n people: only the complete ones, or all.
func Roommates(n int, complete bool) iter.Seq[[][]int] {
	choices := lists(max(n-1, 0))
	if complete {
		choices = Permutations(max(n-1, 0))
	}
	return func(yield func([][]int) bool) {
		for people := range Side(n, choices) {
			for a, list := range people {
				people[a] = slices.Clone(list)
				for i, b := range list {
					if b >= a { // his own number is skipped
						people[a][i]++
					}
				}
			}
			if !yield(people) {
				return
			}
		}
	}
}

// MarkingAmong yields every way to leave each pair of n people free, forced or forbidden.
func MarkingAmong(n int) iter.Seq[stablefp.Constraints] {
	var pairs []stablefp.Pair
	for a := range n {
		for b := range a {
			pairs = append(pairs, stablefp.Pair{Proposer: a, Receiver: b})
		}
	}
	return func(yield func(stablefp.Constraints) bool) {
		for marks := range Side(len(pairs), []stablefp.Field{"", stablefp.FieldForced, stablefp.FieldForbidden}) {
			var c stablefp.Constraints
			for i, mark := range marks {
				switch mark {
				case stablefp.FieldForced:
					c.Forced = append(c.Forced, pairs[i])
				case stablefp.FieldForbidden:
					c.Forbidden = append(c.Forbidden, pairs[i])
				}
			}
			if !yield(c) {
				return
			}
		}
	}
}
