package fast

import (
	"math"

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
	dense  []uint16 // dense[b*stride+a]
	stride int
	// After narrow, bit a*rankers+b tells whether the cell is worth a cache miss.
	inReach bitset
	rankers int

	sparse []int32 // sparse[start[a]+i], for entry i of a's list
	start  []int32
}

// place returns the 0-based place of a in the list of b, which is entry i of
// a's list. If b does not list a, the result is beyond every real place.
func (t *rankTable) place(a, i, b int) uint32 {
	switch bit := uint(a*t.rankers + b); {
	case t.dense == nil:
		return uint32(t.sparse[int(t.start[a])+i]) - 1
	case t.inReach != nil && t.inReach[bit/64]&(1<<(bit%64)) == 0:
		return math.MaxUint32
	}
	return uint32(t.dense[b*t.stride+a]) - 1
}

// narrow lets the table treat every place past a ranker's cutoff as unlisted. An asker's
// cells in the matrix lie a page apart, whereas his bits fill a few cache lines. In a random
// market they spare it seven looks in eight; where they would not, they are not built.
func (t *rankTable) narrow(rankers [][]int, cutoff []uint32) {
	kept := 0
	for _, places := range cutoff {
		kept += int(places)
	}
	if t.dense == nil || kept > len(t.dense)/3 {
		return
	}
	t.inReach, t.rankers = newBitset(len(t.dense)), len(rankers)
	for b, list := range rankers {
		for _, a := range list[:min(int(cutoff[b])+1, len(list))] {
			bit := uint(a*t.rankers + b)
			t.inReach[bit/64] |= 1 << (bit % 64)
		}
	}
}

// newRankTable validates in, whose two sides are askers and rankers.
func newRankTable(in stablefp.Instance, askers, rankers [][]int) (rankTable, error) {
	var t rankTable
	asked, askersFit := countEntries(askers)
	ranked, rankersFit := countEntries(rankers)
	valid := askersFit && rankersFit && validCapacities(in)
	if valid {
		if len(askers) <= math.MaxUint16 && int64(len(askers))*int64(len(rankers)) <= int64(asked)+int64(ranked) {
			valid = t.fillDense(askers, rankers, asked+ranked)
		} else {
			valid = t.fillSparse(askers, rankers, ranked)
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

// validLists reports whether each list holds distinct ids below others.
func validLists(lists [][]int, others int) bool {
	listedBy := make([]int32, others)
	for a, list := range lists {
		if !stampDistinct(listedBy, list, int32(a+1)) {
			return false
		}
	}
	return true
}

func stampDistinct(stamps []int32, list []int, stamp int32) bool {
	for _, b := range list {
		if uint(b) >= uint(len(stamps)) || stamps[b] == stamp {
			return false
		}
		stamps[b] = stamp
	}
	return true
}

func (t *rankTable) fillDense(askers, rankers [][]int, entries int) bool {
	n, m := len(askers), len(rankers)
	t.stride = n
	if n > 0 && n%64 == 0 {
		t.stride += 32 // or a column would fall into a handful of cache sets
	}
	t.dense = make([]uint16, t.stride*m)
	return allChunks(m, entries, func(lo, hi int) bool {
		// Scattering into a reused row and copying it beats scattering into cold memory.
		row := make([]uint16, n)
		for b := lo; b < hi; b++ {
			if !invert(row, rankers[b]) {
				return false
			}
			copy(t.dense[b*t.stride:], row)
			clear(row)
		}
		return true
	}) && allChunks(n, entries, func(lo, hi int) bool { return validLists(askers[lo:hi], m) })
}

// invert writes 1 + each entry's place into a zeroed row, and reports whether
// the entries are distinct and in range.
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
func (t *rankTable) fillSparse(askers, rankers [][]int, ranked int) bool {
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

	valid := allChunks(len(rankers), ranked, func(lo, hi int) bool {
		// Entries are numbered on through the chunk, so the row needs no clearing:
		// a number at or below base belongs to an earlier list.
		row := make([]int32, len(askers))
		base := int32(0)
		for b := lo; b < hi; b++ {
			for i, a := range rankers[b] {
				if uint(a) >= uint(len(row)) || row[a] > base {
					return false
				}
				row[a] = base + int32(i) + 1
			}
			mine := cells[bucket[b]:bucket[b+1]]
			for k, a := range mine {
				mine[k] = max(row[a]-base, 0)
			}
			base += int32(len(rankers[b]))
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
