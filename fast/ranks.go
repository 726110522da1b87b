package fast

import (
	"math"

	"github.com/stablefp/stablefp"
)

// A rankTable answers, for an entry b in the list of an asker a, what place the ranker b gives a in return. Either
// side can be the askers.
//
// Where lists are at least half full and a place fits 16 bits, it is a matrix. Otherwise it is one cell for each entry
// of the askers' lists. Both are O(L). A cell holds 1 + the place, so that fresh memory means "unlisted", which
// unsigned subtraction turns into the worst place.
//
// Building the table has to read the lists, so it validates them too. It only notices that there is a fault, and
// leaves the place and the cause to [stablefp.Instance.Validate], which is slower.
type rankTable struct {
	entries int64      // on both sides
	dense   [][]uint16 // dense[b][a]

	sparse []int32 // sparse[start[a]+i], for entry i of a's list
	start  []int32
}

// place returns the 0-based place of a in the list of b, which is entry i of a's list. If b does not list a, the
// result is beyond every real place.
func (t *rankTable) place(a, i, b int) uint32 {
	if t.dense != nil {
		return uint32(t.dense[b][a]) - 1
	}
	return uint32(t.sparse[int(t.start[a])+i]) - 1
}

// newRankTable validates in, whose two sides are askers and rankers.
func newRankTable(in stablefp.Instance, askers, rankers [][]int) (rankTable, error) {
	t, err := newUncheckedTable(in, askers, rankers)
	valid := func(lo, hi int) bool { return validLists(askers[lo:hi], len(rankers)) }
	if t.dense != nil && !allChunks(len(askers), t.entries, valid) {
		return rankTable{}, in.Validate()
	}
	return t, err
}

// newUncheckedTable is for a caller that will read all the askers' lists anyway. A dense table has no need of them,
// and then it is left to that caller to validate them.
func newUncheckedTable(in stablefp.Instance, askers, rankers [][]int) (rankTable, error) {
	asked, ranked := countEntries(askers), countEntries(rankers)
	if !withinLimits(len(askers), asked) || !withinLimits(len(rankers), ranked) || !validCapacities(in) {
		return rankTable{}, in.Validate()
	}
	t := rankTable{entries: asked + ranked}
	fill := t.fillSparse
	if suitsDense(len(askers), len(rankers), t.entries) {
		fill = t.fillDense
	}
	if !fill(askers, rankers) {
		return rankTable{}, in.Validate()
	}
	return t, nil
}

// suitsDense reports whether 1 + any place fits a cell of a matrix, and the lists fill enough of it.
func suitsDense(askers, rankers int, entries int64) bool {
	return askers <= math.MaxUint16 && int64(askers)*int64(rankers) <= thresholds.CellsPerEntry*entries
}

func countEntries(lists [][]int) (entries int64) {
	for _, list := range lists {
		entries += int64(len(list))
	}
	return entries
}

// withinLimits reports whether one side is small enough. Every id and position then fits an int32.
func withinLimits(agents int, entries int64) bool {
	return agents <= stablefp.MaxAgents && entries <= stablefp.MaxEntries
}

func validCapacities(in stablefp.Instance) bool {
	for _, seats := range in.Capacities {
		if seats < 0 {
			return false
		}
	}
	return len(in.Capacities) == 0 || len(in.Capacities) == len(in.Receivers)
}

// fillDense reports whether the rankers' lists are valid.
func (t *rankTable) fillDense(askers, rankers [][]int) bool {
	t.dense = make([][]uint16, len(rankers))
	return allChunks(len(rankers), t.entries, func(lo, hi int) bool {
		// To fill a reused row and clone it is quicker than to fill cold memory, and a clone is not zeroed first.
		row := make([]uint16, len(askers))
		var rows slab[uint16]
		for b := lo; b < hi; b++ {
			if !invert(row, rankers[b]) {
				return false
			}
			t.dense[b] = rows.clone(row)
			clear(row)
		}
		return true
	})
}

// invert writes 1 + each entry's place into a zeroed row, and reports whether the entries are distinct and in range.
// Like [inverse.load], it is slower inlined.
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
