package shrink

import (
	"slices"

	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// The passes that remove roommates.

// dropPeople removes runs of people, taken by number and then with each beside his first choice, who is likely to
// belong to the same part of the market.
func dropPeople(s subject) (edits []edit) {
	for _, order := range [][]int{survivors(s.Size(), nobody), byFirstChoices(s.Proposers)} {
		for _, run := range runs(len(order), s.pieces) {
			edits = append(edits, s.removePeople(order[run.lo:run.hi]...))
		}
	}
	return edits
}

// byFirstChoices orders people by a depth-first search that follows their lists.
func byFirstChoices(people [][]int) (order []int) {
	seen := make([]bool, len(people))
	var visit func(a int)
	visit = func(a int) {
		if seen[a] {
			return
		}
		seen[a], order = true, append(order, a)
		for _, b := range people[a] {
			visit(b)
		}
	}
	for a := range people {
		visit(a)
	}
	return order
}

func dropTwoPeople(s subject) (edits []edit) {
	if s.Size() > 2*fineGrained {
		return nil
	}
	for a := range s.Size() {
		for b := range a {
			edits = append(edits, s.removePeople(b, a))
		}
	}
	return edits
}

// removePeople returns the edit that removes some roommates. If their number must stay even, it may spare one.
func (s subject) removePeople(gone ...int) edit {
	if s.allowed&gen.Unequal == 0 {
		gone = gone[:len(gone)-len(gone)%2]
	}
	return func(c *problem.Problem) {
		labels := survivors(c.Size(), among(slices.Sorted(slices.Values(gone))))
		*c = c.Renamed(labels, labels)
	}
}
