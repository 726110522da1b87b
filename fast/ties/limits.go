package ties

import "slices"

// Weak stability says of each edge that its proposer gets something at least as good, or else that its receiver is
// full of proposers who are at least as good. Limits hold such statements. They are what deduction derives, what
// the searches choose, and what a flow tries to meet.
type limits struct {
	// cutoff says that a receiver is full, with nobody of a worse rank. If it is unranked, the receiver is open.
	cutoff []int32
	// need says that a proposer is placed, at no worse a rank. If it is unranked, he may go without.
	need []int32
	// barred says that an edge is not in the matching.
	barred []bool
}

func (m *market) noLimits() limits {
	return limits{
		cutoff: slices.Repeat([]int32{unranked}, int(m.receivers())),
		need:   slices.Repeat([]int32{unranked}, int(m.proposers())),
		barred: make([]bool, len(m.edges)),
	}
}

func (l limits) copyTo(other limits) {
	copy(other.cutoff, l.cutoff)
	copy(other.need, l.need)
	copy(other.barred, l.barred)
}

// permits reports whether the edge e, which has the given index, may be in the matching.
func (l *limits) permits(index int32, e *edge) bool {
	return e.receiverRank <= l.cutoff[e.receiver] && e.proposerRank <= l.need[e.proposer] && !l.barred[index]
}

// A score is what [Weak] minimises, the first field before the second, and so on.
type score struct {
	broken   int // limits not met: needs, and the empty seats of receivers with a cutoff
	unplaced int
	ranks    int64 // the sum of the proposers' ranks
}

func (s score) betterThan(other score) bool {
	switch {
	case s.broken != other.broken:
		return s.broken < other.broken
	case s.unplaced != other.unplaced:
		return s.unplaced < other.unplaced
	}
	return s.ranks < other.ranks
}

func (m *market) scoreOf(s seating) (total score) {
	for _, e := range s {
		if e == none {
			total.unplaced++
		} else {
			total.ranks += int64(m.edges[e].proposerRank)
		}
	}
	return total
}
