package naive

import (
	"fmt"
	"iter"
	"slices"

	"github.com/stablefp/stablefp"
)

// maxAssignments admits seven agents a side with complete lists.
const maxAssignments = 1 << 22

// Search returns every stable matching, by trying every matching. It returns
// [stablefp.ErrTooLarge] if there are over 2²² ways to give each proposer one
// entry of his list or none.
func (k Market) Search() ([]stablefp.Matching, error) {
	all, err := k.matchings(maxAssignments)
	if err != nil {
		return nil, err
	}
	var stable []stablefp.Matching
	for m := range all {
		if _, blocked := k.BlockingPair(m); !blocked {
			stable = append(stable, slices.Clone(m))
		}
	}
	return stable, nil
}

// matchings yields every matching, stable or not, in one slice that it reuses.
func (k Market) matchings(mostAssignments int64) (iter.Seq[stablefp.Matching], error) {
	assignments := int64(1)
	for _, list := range k.in.Proposers {
		assignments *= int64(len(list) + 1)
		if assignments > mostAssignments {
			return nil, fmt.Errorf("%w: over %d assignments to try", stablefp.ErrTooLarge, mostAssignments)
		}
	}
	return func(yield func(stablefp.Matching) bool) {
		m := slices.Repeat(stablefp.Matching{stablefp.Unmatched}, len(k.in.Proposers))
		k.extend(m, make([]int, len(k.in.Receivers)), 0, yield)
	}, nil
}

// extend takes the proposers from first on to be unmatched. That is one matching, and in each of the
// others some p is the first of them to have a partner. It reports whether yield wants more.
func (k Market) extend(m stablefp.Matching, seated []int, first int, yield func(stablefp.Matching) bool) bool {
	if !yield(m) {
		return false
	}
	for p := first; p < len(m); p++ {
		for _, r := range k.in.Proposers[p] {
			if seated[r] < k.in.Capacity(r) && slices.Contains(k.in.Receivers[r], p) {
				m[p] = r
				seated[r]++
				if !k.extend(m, seated, p+1, yield) {
					return false
				}
				m[p] = stablefp.Unmatched
				seated[r]--
			}
		}
	}
	return true
}
