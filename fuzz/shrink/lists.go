package shrink

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// The passes that shorten and tidy the lists.

// strike returns the edit that takes some pairs out of the lists of both sides.
func strike(gone func(p, r int) bool) edit {
	return func(c *problem.Problem) { *c = c.Without(gone) }
}

// dropLists works on many lists at once. It empties them, which keeps the ids of the rest, or cuts them
// down to the stretch that holds their stable partners.
func dropLists(s subject) (edits []edit) {
	if s.allowed&gen.Incomplete == 0 || s.Size() <= fineGrained {
		return nil
	}
	best, worst := s.proposersBest(), s.receiversBest()
	inStretch := map[stablefp.Pair]bool{}
	for p, list := range s.Proposers {
		if best[p] == stablefp.Unmatched {
			continue
		}
		for _, r := range list[slices.Index(list, best[p]) : slices.Index(list, worst[p])+1] {
			inStretch[stablefp.Pair{Proposer: p, Receiver: r}] = true
		}
	}
	for _, run := range runs(len(s.Proposers), s.pieces) {
		edits = append(edits,
			strike(func(p, _ int) bool { return run.holds(p) }),
			strike(func(p, r int) bool { return run.holds(p) && !inStretch[stablefp.Pair{Proposer: p, Receiver: r}] }))
	}
	for _, run := range runs(len(s.Receivers), s.pieces) {
		edits = append(edits, strike(func(_, r int) bool { return run.holds(r) }))
	}
	return edits
}

// dropEntries strikes runs of one proposer's list from both sides.
func dropEntries(s subject) (edits []edit) {
	if s.allowed&gen.Incomplete == 0 || s.pieces < len(s.Proposers) {
		return nil
	}
	for p, list := range s.Proposers {
		for _, run := range runs(len(list), s.pieces) {
			edits = append(edits, func(c *problem.Problem) {
				struck := among(slices.Sorted(slices.Values(list[run.lo:run.hi])))
				strike(func(q, r int) bool { return q == p && struck(r) })(c)
			})
		}
	}
	return edits
}

// dropOneSided strikes the entries of receivers that the proposer does not return.
func dropOneSided(s subject) (edits []edit) {
	if s.allowed&gen.Incomplete == 0 {
		return nil
	}
	var unreturned []stablefp.Pair
	for r, list := range s.Receivers {
		for _, p := range list {
			if !slices.Contains(s.Proposers[p], r) {
				unreturned = append(unreturned, stablefp.Pair{Proposer: p, Receiver: r})
			}
		}
	}
	slices.SortFunc(unreturned, comparePairs)
	for _, run := range runs(len(unreturned), s.pieces) {
		edits = append(edits, strike(func(p, r int) bool {
			pair := stablefp.Pair{Proposer: p, Receiver: r}
			_, found := slices.BinarySearchFunc(unreturned[run.lo:run.hi], pair, comparePairs)
			return found
		}))
	}
	return edits
}

func sortLists(s subject) (edits []edit) {
	lists := s.Lists()
	unsorted := chosen(len(lists), func(a int) bool { return !slices.IsSorted(lists[a]) })
	for _, run := range runs(len(unsorted), s.pieces) {
		edits = append(edits, func(c *problem.Problem) {
			lists := c.Lists()
			for _, a := range unsorted[run.lo:run.hi] {
				slices.Sort(lists[a])
			}
		})
	}
	for _, a := range unsorted {
		list := lists[a]
		for i := 1; i < len(list) && len(list) <= fineGrained && s.pieces == everyPiece; i++ {
			if list[i-1] > list[i] {
				edits = append(edits, func(c *problem.Problem) { slices.Reverse(c.Lists()[a][i-1 : i+1]) })
			}
		}
	}
	return append(edits, func(c *problem.Problem) {
		slices.SortFunc(c.Forced, comparePairs)
		slices.SortFunc(c.Forbidden, comparePairs)
	})
}

func swapLabels(s subject) (edits []edit) {
	if s.pieces < everyPiece {
		return nil
	}
	n, m := len(s.Proposers), len(s.Receivers)
	for j := range min(max(n, m), fineGrained) {
		for i := range j {
			if j < n {
				edits = append(edits, func(c *problem.Problem) {
					*c = c.Renamed(swapped(n, i, j), swapped(m, 0, 0))
				})
			}
			if j < m && s.Model != problem.Roommates {
				edits = append(edits, func(c *problem.Problem) {
					*c = c.Renamed(swapped(n, 0, 0), swapped(m, i, j))
				})
			}
		}
	}
	return edits
}

// swapped returns the labels of n agents after i and j have traded theirs.
func swapped(n, i, j int) []int {
	labels := survivors(n, nobody)
	if i != j {
		labels[i], labels[j] = j, i
	}
	return labels
}
