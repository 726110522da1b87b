package fast

// A proposer's shortlist is the receivers that he likes less than his partner after Gale-Shapley, and that would take
// him at that point. Cutoffs only fall, so no other receiver ever will. In a random market that leaves one entry in
// ln n, and the search for rotations reads nothing else.
//
// With a sparse rank table, a shortlist is looked up when it is first needed, which for most proposers is never. A
// dense table is stored by receiver, so reading it along a proposer's list would miss the cache at every entry.
// There all shortlists are made at once, in two steps:
//
//  1. Each receiver makes an offer to every proposer whom it would take. The offers are sorted by proposer, in bands
//     of receivers that are narrow enough for the sort to stay in the cache.
//  2. Each proposer collects his offers from the bands, and puts them in the order of his list.

// A prospect is an entry of a shortlist.
type prospect struct {
	receiver int32
	entry    int32  // the receiver's position in the proposer's list
	place    uint32 // the proposer's position in the receiver's list
}

// shortlists holds those that have been made so far.
type shortlists struct {
	made   [][]prospect
	number []int32 // by proposer: 1 + the position of his shortlist in made, or 0 if it is not there
}

// newShortlists reports false if a proposer's list is invalid.
func newShortlists(m *market) (s *shortlists, valid bool) {
	s = &shortlists{number: make([]int32, len(m.Proposers))}
	if m.ranks.dense == nil {
		return s, true
	}
	width := thresholds.BandWidth
	bands := make([]band, (len(m.Receivers)+width-1)/width)
	forEach(len(bands), m.ranks.entries, func(i int) {
		bands[i] = newBand(m, i*width, min((i+1)*width, len(m.Receivers)))
	})
	s.made = make([][]prospect, len(m.Proposers))
	collect := func(lo, hi int) bool { return s.collect(m, bands, lo, hi) }
	return s, allChunks(len(m.Proposers), m.ranks.entries, collect)
}

// of returns what is left of the shortlist of p. If it has to be looked up, he has not moved since Gale-Shapley, and
// firstCutoff says where each receiver's cutoff was then.
func (s *shortlists) of(p int32, m *market, firstCutoff func(r int) uint32) []prospect {
	if s.number[p] == 0 {
		list := m.Proposers[p]
		var shortlist []prospect
		for i := int(m.at[p]) + 1; i < len(list); i++ {
			if place := m.ranks.place(int(p), i, list[i]); place < firstCutoff(list[i]) {
				shortlist = append(shortlist, prospect{int32(list[i]), int32(i), place})
			}
		}
		s.made = append(s.made, shortlist)
		s.number[p] = int32(len(s.made))
	}
	return s.made[s.number[p]-1]
}

// leave replaces the shortlist of p by the part that he has not reached.
func (s *shortlists) leave(p int32, rest []prospect) { s.made[s.number[p]-1] = rest }

// An offer is an entry of a receiver's list that comes before its cutoff. The receiver is counted from the first of
// its band. The place fits 16 bits, or the table would not be dense.
type offer struct{ receiver, place uint16 }

// A band holds the offers of some consecutive receivers. Those to p are offers[start[p]:start[p+1]].
type band struct {
	first  int32 // receiver
	start  []int32
	offers []offer
}

// newBand sorts the offers of the receivers from lo to hi by proposer.
func newBand(m *market, lo, hi int) band {
	cursor := make([]int32, len(m.Proposers)+2) // shifted as in [graph.reversed]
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
	return band{int32(lo), cursor, offers}
}

// collect makes the shortlists of the proposers from lo to hi. That takes the inverse of each one's list, so it
// also reports whether those lists are valid.
func (s *shortlists) collect(m *market, bands []band, lo, hi int) bool {
	proposer := newInverse(len(m.Receivers))
	offered := newBitset(len(m.Receivers))      // entries of his list
	placeAt := make([]uint16, len(m.Receivers)) // by entry
	shortlist := make([]prospect, 0, 16)        // reused, since a clone is quicker than filling cold memory
	var kept slab[prospect]
	for p := lo; p < hi; p++ {
		list, partner := m.Proposers[p], m.at[p]
		if !proposer.load(list) {
			return false
		}
		for _, b := range bands {
			for _, o := range b.offers[b.start[p]:b.start[p+1]] {
				if entry := proposer.rank(b.first+int32(o.receiver)) - 1; entry > partner {
					offered.add(entry)
					placeAt[entry] = o.place
				}
			}
		}
		shortlist = shortlist[:0]
		for entry := range offered.all() {
			shortlist = append(shortlist, prospect{int32(list[entry]), entry, uint32(placeAt[entry])})
		}
		s.made[p] = kept.clone(shortlist)
		s.number[p] = int32(p + 1)
		clear(offered)
	}
	return true
}
