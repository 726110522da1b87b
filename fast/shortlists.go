package fast

import "math/bits"

// A prospect is a receiver further down a proposer's list that would take him after Gale-Shapley.
// Cutoffs only fall, so no other can ever matter. In a random market that leaves one entry in ln n,
// and with these side by side the search for rotations never waits on the rank table.
type prospect struct {
	receiver int32
	entry    int32  // in his list
	place    uint32 // in its list
}

// shortlists returns each proposer's prospects, in his order, and uses up the rank table. It reports
// false if a proposer's list is invalid.
func (m *market) shortlists() (lists [][]prospect, valid bool) {
	ranks := m.ranks
	m.ranks = rankTable{}
	lists = make([][]prospect, len(m.Proposers))
	if ranks.dense == nil {
		return lists, allChunks(len(lists), ranks.entries, func(lo, hi int) bool {
			m.filterLists(&ranks, lists, lo, hi)
			return true
		})
	}
	// Reading the table by proposer would miss the cache on every entry. The receivers' lists hold
	// the same pairs at their heads, to be sorted by proposer and then into his order.
	bands := make([]band, (len(m.Receivers)+bandWidth-1)/bandWidth)
	allChunks(len(bands), ranks.entries, func(lo, hi int) bool {
		for i := lo; i < hi; i++ {
			bands[i] = m.newBand(i*bandWidth, min((i+1)*bandWidth, len(m.Receivers)))
		}
		return true
	})
	return lists, allChunks(len(lists), ranks.entries, func(lo, hi int) bool { return m.mergeBands(bands, lists, lo, hi) })
}

func (m *market) filterLists(ranks *rankTable, lists [][]prospect, lo, hi int) {
	each := func(visit func(p int, found prospect)) {
		for p := lo; p < hi; p++ {
			for i, list := int(m.at[p])+1, m.Proposers[p]; i < len(list); i++ {
				if place := ranks.place(p, i, list[i]); place < m.cutoff[list[i]] {
					visit(p, prospect{int32(list[i]), int32(i), place})
				}
			}
		}
	}
	total := 0
	each(func(int, prospect) { total++ })
	room := make([]prospect, total)
	each(func(p int, found prospect) {
		if lists[p] == nil {
			lists[p] = room[:0]
		}
		lists[p], room = append(lists[p], found), room[1:]
	})
}

// bandWidth is how many receivers' offers fit the cache while they are being sorted.
const bandWidth = 256

// A band holds the offers of some consecutive receivers: those to p are offers[start[p]:start[p+1]].
type band struct {
	start  []int32
	offers []offer
}

// An offer is an entry above a receiver's cutoff. A dense table implies that places fit.
type offer struct{ receiver, place uint16 }

func (m *market) newBand(lo, hi int) band {
	cursor := make([]int32, len(m.Proposers)+2)
	for r := lo; r < hi; r++ {
		for _, p := range m.Receivers[r][:m.cutoff[r]] {
			cursor[p+2]++
		}
	}
	accumulate(cursor)
	offers := make([]offer, cursor[len(cursor)-1])
	for r := lo; r < hi; r++ {
		for place, p := range m.Receivers[r][:m.cutoff[r]] {
			offers[cursor[p+1]] = offer{uint16(r - lo), uint16(place)}
			cursor[p+1]++
		}
	}
	return band{cursor, offers}
}

// mergeBands inverts, and so validates, each proposer's list to find where his offers stand in it.
func (m *market) mergeBands(bands []band, lists [][]prospect, lo, hi int) bool {
	total := 0
	for _, b := range bands {
		total += int(b.start[hi] - b.start[lo])
	}
	room := make([]prospect, 0, total)
	inverse, offered, placeAt := newInverse(len(m.Receivers)), newBitset(len(m.Receivers)), make([]uint16, len(m.Receivers))
	for p := lo; p < hi; p++ {
		list := m.Proposers[p]
		if !inverse.load(list) {
			return false
		}
		for i, b := range bands {
			for _, o := range b.offers[b.start[p]:b.start[p+1]] {
				if entry := inverse.rank(int32(i*bandWidth)+int32(o.receiver)) - 1; entry > m.at[p] {
					offered.add(entry)
					placeAt[entry] = o.place
				}
			}
		}
		for w, word := range offered {
			for offered[w] = 0; word != 0; word &= word - 1 {
				entry := w<<6 + bits.TrailingZeros64(word)
				room = append(room, prospect{int32(list[entry]), int32(entry), uint32(placeAt[entry])})
			}
		}
		lists[p], room = room, room[len(room):]
	}
	return true
}
