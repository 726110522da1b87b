package fast

import "github.com/stablefp/stablefp"

// ProposerOptimal returns the stable matching that is best for every proposer,
// by Gale and Shapley's algorithm, in O(L).
func ProposerOptimal(in stablefp.Instance) (stablefp.Matching, error) {
	ranks, err := newRankTable(in, in.Proposers, in.Receivers)
	if err != nil {
		return nil, err
	}
	return deferAcceptance(in, ranks).matching(), nil
}

// ReceiverOptimal returns the stable matching that is best for every receiver,
// by the same algorithm with the receivers making the offers, in O(L).
func ReceiverOptimal(in stablefp.Instance) (stablefp.Matching, error) {
	ranks, err := newRankTable(in, in.Receivers, in.Proposers)
	if err != nil {
		return nil, err
	}
	matching := make(stablefp.Matching, len(in.Proposers))
	toBeat := make([]uint32, len(in.Proposers)) // the place that an offer must improve on
	for p, list := range in.Proposers {
		matching[p], toBeat[p] = stablefp.Unmatched, uint32(len(list))
	}
	offered := make([]int32, len(in.Receivers))
	for first, list := range in.Receivers {
		// Each seat starts one chain of offers: whoever is left has a seat to refill.
		for range min(in.Capacity(first), len(list)) {
			for r := first; r != stablefp.Unmatched && int(offered[r]) < len(in.Receivers[r]); {
				i := int(offered[r])
				offered[r]++
				p := in.Receivers[r][i]
				if place := ranks.place(r, i, p); place < toBeat[p] {
					toBeat[p] = place
					matching[p], r = r, matching[p]
				}
			}
		}
	}
	return matching, nil
}

// A market is an instance with a tentative matching in which receivers only ever
// trade up. Gale-Shapley takes it to the proposers' best stable matching, and
// the search for rotations carries on from there.
type market struct {
	stablefp.Instance
	ranks rankTable

	// at[p] is the place of p's partner in his list, or its length if he has none.
	at []int32
	// standing[p] is his place in his partner's list.
	standing []uint32
	// Receiver r takes a proposer whose place is below cutoff[r]. That is the place
	// of its worst partner once it is full, and the length of its list until then.
	cutoff []uint32
	free   []int32
	// held has bit firstSeat[r]+k set if r holds entry k of its list. Cutoffs only
	// fall, so finding each next worst costs one pass over the bits in all.
	held      bitset
	firstSeat []int32
}

// deferAcceptance is safe on proposers' lists that have not been validated yet: it passes over an
// entry that names nobody, and a repeated one is refused again.
func deferAcceptance(in stablefp.Instance, ranks rankTable) *market {
	m := &market{
		Instance:  in,
		ranks:     ranks,
		at:        make([]int32, len(in.Proposers)),
		standing:  make([]uint32, len(in.Proposers)),
		cutoff:    make([]uint32, len(in.Receivers)),
		free:      make([]int32, len(in.Receivers)),
		firstSeat: offsets(in.Receivers),
	}
	m.held = newBitset(int(m.firstSeat[len(in.Receivers)]))
	for r, list := range in.Receivers {
		if seats := min(in.Capacity(r), len(list)); seats > 0 {
			m.free[r], m.cutoff[r] = int32(seats), uint32(len(list))
		}
	}
	// Any order gives the same matching. Where receivers agree, taking their favourites first turns
	// displacements, which jump about in memory, into plain refusals.
	favouritesFirst := len(in.Receivers) > 0 && len(in.Receivers[0]) == len(in.Proposers)
	single := make([]int32, len(in.Proposers))
	for p := range single {
		if single[p] = int32(p); favouritesFirst {
			single[p] = int32(in.Receivers[0][p])
		}
	}
	for len(single) > 0 {
		single = m.round(single)
	}
	return m
}

// round has each of the single proposers try his next choice, and returns those who are single
// after it, in the same array. No proposal waits on the one before, so their cache misses overlap.
func (m *market) round(single []int32) []int32 {
	still := single[:0]
	for _, p := range single {
		i, list := int(m.at[p]), m.Proposers[p]
		if i == len(list) {
			continue
		}
		if r := list[i]; uint(r) < uint(len(m.cutoff)) {
			if place := m.ranks.place(int(p), i, r); place < m.cutoff[r] {
				if m.standing[p] = place; m.free[r] > 0 {
					m.fillSeat(r, place)
					continue
				}
				p = int32(m.worst(r))
				m.replaceWorst(r, place)
			}
		}
		m.at[p]++
		still = append(still, p)
	}
	return still
}

// worst returns the worst partner of r, which must be full and have a seat.
func (m *market) worst(r int) int { return m.Receivers[r][m.cutoff[r]] }

func (m *market) fillSeat(r int, place uint32) {
	first := m.firstSeat[r]
	m.held.add(first + int32(place))
	if m.free[r]--; m.free[r] == 0 {
		m.cutoff[r] = uint32(m.held.lastUpTo(m.firstSeat[r+1]-1) - first)
	}
}

// replaceWorst leaves the old worst's bit set, since nothing looks past the cutoff.
func (m *market) replaceWorst(r int, place uint32) {
	first := m.firstSeat[r]
	m.held.add(first + int32(place))
	m.cutoff[r] = uint32(m.held.lastUpTo(first+int32(m.cutoff[r])-1) - first)
}

func (m *market) matching() stablefp.Matching {
	matching := make(stablefp.Matching, len(m.at))
	for p, i := range m.at {
		matching[p] = stablefp.Unmatched
		if list := m.Proposers[p]; int(i) < len(list) {
			matching[p] = list[i]
		}
	}
	return matching
}
