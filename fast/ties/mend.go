package ties

// mend picks a broken limit at random, and moves a cutoff that shares the blame. The flow must be balanced.
func (w *walk) mend() {
	b := w.board
	var stranded, short []int32
	for _, p := range b.unplaced() {
		if b.need[p] != unranked {
			stranded = append(stranded, p)
		}
	}
	for r := range b.receivers() {
		if b.vacancies(r) > 0 {
			short = append(short, r)
		}
	}
	w.meter.spend(len(b.unplaced()) + len(b.seats))
	if pick := w.rng.IntN(len(stranded) + len(short)); pick < len(stranded) {
		w.makeRoomFor(stranded[pick])
	} else {
		w.findTakers(short[pick-len(stranded)])
	}
}

// makeRoomFor helps a proposer who must be placed and is not. It widens his choice, or that of someone in his way.
func (w *walk) makeRoomFor(p int32) {
	const tries = 16
	b := w.board
	for range tries {
		if b.proved.need[p] == unranked && w.rng.IntN(2) == 0 {
			w.release(p, unranked)
			return
		}
		e := b.first[p] + w.rng.Int32N(int32(len(b.choices(p))))
		switch edge := b.edges[e]; {
		case b.barred[e]:
		case edge.proposerRank > b.need[p]:
			w.release(p, edge.proposerRank)
			return
		case edge.receiverRank > b.cutoff[edge.receiver]:
			w.shift(edge.receiver, edge.receiverRank)
			return
		default:
			rivals := b.nodes[edge.receiver].members // some, or he would be there
			p = rivals[w.rng.IntN(len(rivals))]
		}
	}
}

// findTakers helps a receiver that must be full and is not. It lets more in, there or where its applicants have gone.
func (w *walk) findTakers(r int32) {
	b := w.board
	for w.rng.IntN(2) == 0 {
		admitted := b.ranked(r, 1, b.cutoff[r])
		e := admitted[w.rng.IntN(len(admitted))]
		edge := b.edges[e]
		switch held := b.seating[edge.proposer]; {
		case held == none || b.barred[e]:
		case edge.proposerRank <= b.need[edge.proposer]:
			r = b.edges[held].receiver
		case w.rng.IntN(2) == 0:
			w.release(edge.proposer, edge.proposerRank)
			return
		}
	}
	cutoff := b.rankOfEnvier(r, 1)
	if cutoff == b.cutoff[r] {
		cutoff = b.rankOfEnvier(r, 2)
	}
	w.shift(r, cutoff)
}

// release tightens the cutoffs that keep a proposer from being placed at the given rank.
func (w *walk) release(p, rank int32) {
	for _, e := range w.choices(p) {
		if e.proposerRank < rank && e.receiverRank < w.board.cutoff[e.receiver] {
			w.shift(e.receiver, e.receiverRank)
		}
	}
}
