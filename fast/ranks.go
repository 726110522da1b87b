package fast

import (
	"math"
	"slices"

	"github.com/stablefp/stablefp"
)

// A rankTable answers, for an entry b in the list of an asker a, what place b
// gives a in return. Either side can be the askers.
//
// Where lists are at least half full, it is a matrix of 16-bit cells, written
// one cache-resident row at a time. Otherwise it is one cell for each entry of
// the askers' lists. Both are O(L). A cell holds 1 + the place, so that fresh
// memory means "unlisted", which unsigned subtraction turns into the worst place.
//
// Building the table has to read every entry, so it validates them too.
type rankTable struct {
	entries int        // on both sides
	dense   [][]uint16 // dense[b][a]

	sparse []int32 // sparse[start[a]+i], for entry i of a's list
	start  []int32
}

// place returns the 0-based place of a in the list of b, which is entry i of
// a's list. If b does not list a, the result is beyond every real place.
func (t *rankTable) place(a, i, b int) uint32 {
	if t.dense != nil {
		return uint32(t.dense[b][a]) - 1
	}
	return uint32(t.sparse[int(t.start[a])+i]) - 1
}

// newRankTable validates in, whose two sides are askers and rankers.
func newRankTable(in stablefp.Instance, askers, rankers [][]int) (rankTable, error) {
	t, err := newUncheckedTable(in, askers, rankers)
	if t.dense != nil && !allChunks(len(askers), t.entries, func(lo, hi int) bool { return validLists(askers[lo:hi], len(rankers)) }) {
		return rankTable{}, in.Validate()
	}
	return t, err
}

// newUncheckedTable is for a caller that will read all the askers' lists anyway. If the table
// is dense it has had no need of them, and validating them is left to that caller.
func newUncheckedTable(in stablefp.Instance, askers, rankers [][]int) (rankTable, error) {
	var t rankTable
	asked, askersFit := countEntries(askers)
	ranked, rankersFit := countEntries(rankers)
	valid := askersFit && rankersFit && validCapacities(in)
	if t.entries = asked + ranked; valid {
		if len(askers) <= math.MaxUint16 && int64(len(askers))*int64(len(rankers)) <= int64(t.entries) {
			valid = t.fillDense(len(askers), rankers)
		} else {
			valid = t.fillSparse(askers, rankers)
		}
	}
	if !valid {
		return rankTable{}, in.Validate() // the slow pass finds the place and the cause
	}
	return t, nil
}

func countEntries(lists [][]int) (entries int, withinLimits bool) {
	if len(lists) > stablefp.MaxAgents {
		return 0, false
	}
	for _, list := range lists {
		if entries += len(list); entries > stablefp.MaxEntries {
			return 0, false
		}
	}
	return entries, true
}

func validCapacities(in stablefp.Instance) bool {
	for _, seats := range in.Capacities {
		if seats < 0 {
			return false
		}
	}
	return len(in.Capacities) == 0 || len(in.Capacities) == len(in.Receivers)
}

func (t *rankTable) fillDense(askers int, rankers [][]int) bool {
	t.dense = make([][]uint16, len(rankers))
	return allChunks(len(rankers), t.entries, func(lo, hi int) bool {
		// Scattering into a reused row and cloning it beats scattering into cold memory, and a
		// clone is not zeroed first.
		row := make([]uint16, askers)
		for b := lo; b < hi; b++ {
			if !invert(row, rankers[b]) {
				return false
			}
			t.dense[b] = slices.Clone(row)
			clear(row)
		}
		return true
	})
}

// invert writes 1 + each entry's place into a zeroed row, and reports whether
// the entries are distinct and in range. Like [inverse.load], it is slower inlined.
//
//go:noinline
func invert(row []uint16, list []int) bool {
	for i, a := range list {
		if uint(a) >= uint(len(row)) || row[a] != 0 {
			return false
		}
		row[a] = uint16(i + 1)
	}
	return true
}

// fillSparse sorts the askers' entries into one bucket for each ranker, has each
// ranker replace the askers in its bucket by their places, and deals the places
// back in the same order. Every pass streams through its large arrays.
func (t *rankTable) fillSparse(askers, rankers [][]int) bool {
	if !validLists(askers, len(rankers)) {
		return false
	}
	t.start = offsets(askers)
	asked := graph{start: t.start, to: make([]int32, 0, t.start[len(askers)])}
	bucket := make([]int32, len(rankers)+1)
	for _, list := range askers {
		for _, b := range list {
			asked.to = append(asked.to, int32(b))
			bucket[b+1]++
		}
	}
	accumulate(bucket)
	cursor := make([]int32, len(rankers))
	copy(cursor, bucket)
	cells := make([]int32, len(asked.to))
	for a := range int32(len(askers)) {
		for _, b := range asked.from(a) {
			cells[cursor[b]] = a
			cursor[b]++
		}
	}

	valid := allChunks(len(rankers), t.entries, func(lo, hi int) bool {
		inverse := newInverse(len(askers))
		for b := lo; b < hi; b++ {
			if !inverse.load(rankers[b]) {
				return false
			}
			mine := cells[bucket[b]:bucket[b+1]]
			for k, a := range mine {
				mine[k] = inverse.rank(a)
			}
		}
		return true
	})

	t.sparse = asked.to
	for e, b := range t.sparse {
		t.sparse[e] = cells[bucket[b]]
		bucket[b]++
	}
	return valid
}
