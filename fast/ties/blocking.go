package ties

import (
	"cmp"
	"iter"

	"github.com/stablefp/stablefp"
)

// Blocking returns the pairs that block a matching, by proposer and then in his order, in time linear in the lists.
// It ignores the constraints. If the matching holds a pair that is not acceptable, or overfills a receiver, the
// error is a [*fast.MatchingError].
func Blocking(c stablefp.TiedCase, kind stablefp.Stability, matching stablefp.Matching) ([]stablefp.Pair, error) {
	if err := kind.Validate(); err != nil {
		return nil, err
	}
	m, err := newMarket(c)
	if err != nil {
		return nil, err
	}
	s, err := m.seating(c.Instance, matching)
	if err != nil {
		return nil, err
	}
	var pairs []stablefp.Pair
	for e := range m.blocking(kind, s) {
		pairs = append(pairs, m.edges[e].pair())
	}
	return pairs, nil
}

// blocking yields the edges that block a seating.
func (m *market) blocking(kind stablefp.Stability, s seating) iter.Seq[int32] {
	// Each of the pair counts 1 if it gains, and 0 if it is level. Neither may lose.
	gainers := 0
	switch kind {
	case stablefp.Weak:
		gainers = 2
	case stablefp.Strong:
		gainers = 1
	}
	return func(yield func(int32) bool) {
		worst := m.worstRanks(s)
		for p, held := range s {
			for e := m.first[p]; e < m.first[p+1] && m.edges[e].proposerRank <= m.rankOf(held); e++ {
				his := cmp.Compare(m.rankOf(held), m.edges[e].proposerRank)
				its := cmp.Compare(worst[m.edges[e].receiver], m.edges[e].receiverRank)
				if e != held && its >= 0 && his+its >= gainers && !yield(e) {
					return
				}
			}
		}
	}
}

// isStable reports whether no edge blocks a seating.
func (m *market) isStable(kind stablefp.Stability, s seating) bool {
	for range m.blocking(kind, s) {
		return false
	}
	return true
}

// worstRanks returns the rank that each receiver has for its worst partner, or unranked if it has a free seat.
func (m *market) worstRanks(s seating) []int32 {
	worst := make([]int32, m.receivers())
	taken := make([]int32, m.receivers())
	for _, e := range s {
		if e != none {
			r := m.edges[e].receiver
			taken[r]++
			worst[r] = max(worst[r], m.edges[e].receiverRank)
		}
	}
	for r, seats := range m.seats {
		if taken[r] < seats {
			worst[r] = unranked
		}
	}
	return worst
}
