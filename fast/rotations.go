package fast

// Finding the rotations and the graph G, in O(L).
//
// This is Gusfield's walk (Gusfield and Irving, The Stable Marriage Problem,
// 1989), stated over receivers so that capacities need no cloning. A full
// receiver points to the next receiver that would take its worst partner. A
// cycle of such pointers is an exposed rotation, and eliminating it leaves the
// rest of the path valid, so each list entry is passed once.
//
// A receiver is settled if it can never change again: it has a free seat or
// none, or its worst partner has nowhere to go but a settled receiver, which he
// could not pass without blocking. So a path that ends in one is settled whole,
// and the walk needs no second run of Gale-Shapley to tell it where to stop.
//
// G has two kinds of edge. The rotations at one receiver form a chain. And a
// rotation that carries p past r follows the one that lifted r's cutoff past p.

// Marks in rotationFinder.depth, which otherwise holds a position on the path.
const (
	offPath = -1
	settled = -2
)

// A step on the path is a receiver and its worst partner.
type step struct {
	receiver, proposer int32
	shortlist          []prospect // his, from below this receiver
	next               int        // the first of those that has not refused him
}

type rotationFinder struct {
	*market
	shortlists *shortlists
	poset      *Poset

	path  []step
	depth []int32 // by receiver

	latest []int32 // by receiver: the last rotation there
	// liftedBy[firstLift[r]+k] is the rotation that took r's cutoff past place k. Only places below r's first cutoff
	// have a cell: the rest were never in reach.
	liftedBy  []int32
	firstLift []int32
	linkedTo  []int32 // by rotation: its latest successor, to drop repeated edges
	causes    []int32 // of the rotation in hand

	broken []stablePair // the pairs that rotations have broken, in that order
	madeBy []int32      // by proposer: the rotation that made his present pair, or none
}

func findRotations(m *market, lists *shortlists) *Poset {
	f := newRotationFinder(m, lists)
	for r := range f.depth {
		for f.depth[r] != settled {
			f.walkFrom(int32(r))
		}
	}
	p := f.poset
	p.after = p.before.reversed()
	p.pairs, p.firstPair = f.allPairs()
	return p
}

func newRotationFinder(m *market, lists *shortlists) *rotationFinder {
	receivers := len(m.Receivers)
	f := &rotationFinder{
		market:     m,
		shortlists: lists,
		poset:      &Poset{receivers: receivers, best: m.matching(), firstMove: []int32{0}},
		path:       make([]step, 0, min(receivers, 16)),
		depth:      filled(receivers, settled),
		latest:     filled(receivers, none),
		firstLift:  make([]int32, receivers+1),
		madeBy:     filled(len(m.Proposers), none),
	}
	for r := range receivers {
		if m.worst(r) != none {
			f.depth[r] = offPath
			f.firstLift[r+1] = int32(m.cutoff[r])
		}
	}
	accumulate(f.firstLift)
	f.liftedBy = make([]int32, f.firstLift[receivers])
	return f
}

// firstCutoff returns where the cutoff of r was after Gale-Shapley. If r has a free seat, it is still there.
func (f *rotationFinder) firstCutoff(r int) uint32 {
	if f.seats[r].free > 0 {
		return f.cutoff[r]
	}
	return uint32(f.firstLift[r+1] - f.firstLift[r])
}

// walkFrom follows pointers from start until the path is empty again.
func (f *rotationFinder) walkFrom(start int32) {
	f.push(start)
	for len(f.path) > 0 {
		next := f.pointer(&f.path[len(f.path)-1])
		switch {
		case next == none || f.depth[next] == settled:
			for _, s := range f.path {
				f.depth[s.receiver] = settled
			}
			f.path = f.path[:0]
		case f.depth[next] == offPath:
			f.push(next)
		default:
			depth := f.depth[next]
			f.eliminate(f.path[depth:])
			f.path = f.path[:depth]
		}
	}
}

func (f *rotationFinder) push(r int32) {
	p := f.worst(int(r))
	f.depth[r] = int32(len(f.path))
	f.path = append(f.path, step{receiver: r, proposer: p, shortlist: f.shortlists.of(p, f.market, f.firstCutoff)})
}

// pointer moves a step on to the next receiver that would take its proposer, and returns that receiver, or none.
func (f *rotationFinder) pointer(s *step) int32 {
	for i, next := range s.shortlist[s.next:] {
		if next.place < f.cutoff[next.receiver] {
			s.next += i
			return next.receiver
		}
	}
	return none
}

// eliminate records the rotation that cycle spells, and applies it.
func (f *rotationFinder) eliminate(cycle []step) {
	p := f.poset
	id := int32(p.Len())
	f.makeRoom(len(cycle))
	f.link(cycle, id)
	for _, s := range cycle {
		// He is the receiver's worst partner, so his place is its cutoff.
		f.broken = append(f.broken, f.presentPair(s.proposer, s.receiver, f.cutoff[s.receiver], id))
	}
	for _, s := range cycle {
		next := s.shortlist[s.next]
		p.moves = append(p.moves, move{s.proposer, s.receiver, next.receiver})
		f.at[s.proposer] = next.entry
		f.shortlists.leave(s.proposer, s.shortlist[s.next+1:])
		f.madeBy[s.proposer] = id
		f.lift(s.proposer, next, id)
	}
	p.firstMove = append(p.firstMove, int32(len(p.moves)))
}

// lift seats a proposer with his next prospect, and notes that rotation id has raised that receiver's cutoff.
func (f *rotationFinder) lift(proposer int32, next prospect, id int32) {
	r := next.receiver
	from := f.cutoff[r]
	f.seat(int(r), proposer, next.place)
	passed := f.liftedBy[f.firstLift[r]:][f.cutoff[r]:from]
	for k := range passed {
		passed[k] = id
	}
	f.latest[r] = id
	f.depth[r] = offPath
}

// makeRoom prepares for one more rotation. Every move lifts a cutoff, so there are no more moves than cells of
// liftedBy. The same goes for edges, and a rotation has at least two moves.
func (f *rotationFinder) makeRoom(moves int) {
	p, mostMoves := f.poset, len(f.liftedBy)
	mostRotations := mostMoves/2 + 1
	p.moves = roomy(p.moves, moves, mostMoves)
	p.before.to = roomy(p.before.to, moves, mostMoves)
	f.broken = roomy(f.broken, moves, mostMoves+len(p.best)) // each proposer's last pair will join them
	p.firstMove = roomy(p.firstMove, 1, mostRotations)
	p.before.start = roomy(p.before.start, 1, mostRotations)
	f.linkedTo = roomy(f.linkedTo, 1, mostRotations)
}

// link adds a rotation to G. Its causes are fetched before any is looked at, so that the cache misses overlap.
func (f *rotationFinder) link(cycle []step, id int32) {
	causes := f.causes[:0]
	for _, s := range cycle {
		causes = append(causes, f.latest[s.receiver])
		for _, skipped := range s.shortlist[:s.next] {
			causes = append(causes, f.liftedBy[f.firstLift[skipped.receiver]+int32(skipped.place)])
		}
	}
	g := &f.poset.before
	for _, earlier := range causes {
		if earlier != none && f.linkedTo[earlier] != id {
			f.linkedTo[earlier] = id
			g.to = append(g.to, earlier)
		}
	}
	g.endNode()
	f.causes = causes
	f.linkedTo = append(f.linkedTo, none)
}
