package fast

import (
	"slices"

	"github.com/stablefp/stablefp"
)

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

// A step on the path: proposer, the worst at receiver, looks to entry of his
// list, where he has place.
type step struct {
	receiver, proposer, entry int32
	place                     uint32
}

type rotationFinder struct {
	*market
	poset *Poset

	path  []step
	depth []int32 // by receiver
	next  []int32 // by proposer: no entry before this one will take him again

	latest []int32 // by receiver: the last rotation there
	// liftedBy[firstLift[r]+k] is the rotation that took r's cutoff past place k.
	// Only places below r's first cutoff have a cell: the rest were never in reach.
	liftedBy  []int32
	firstLift []int32
	linkedTo  []int32 // by rotation: its latest successor, to drop repeated edges

	pairs   []stablePair // in order of appearance
	current []int32      // by proposer: his present pair, as an index into pairs
}

func findRotations(m *market) *Poset {
	m.ranks.narrow(m.Receivers, m.cutoff)
	f := newRotationFinder(m)
	for r := range f.depth {
		for f.depth[r] != settled {
			f.walkFrom(int32(r))
		}
	}
	p := f.poset
	p.worst = m.matching()
	p.after = p.before.reversed()
	p.indexPairs(f.pairs)
	return p
}

func newRotationFinder(m *market) *rotationFinder {
	f := &rotationFinder{
		market:    m,
		poset:     &Poset{receivers: len(m.Receivers), best: m.matching(), firstMove: []int32{0}},
		depth:     make([]int32, len(m.Receivers)),
		next:      make([]int32, len(m.Proposers)),
		latest:    make([]int32, len(m.Receivers)),
		firstLift: make([]int32, len(m.Receivers)+1),
		pairs:     make([]stablePair, 0, len(m.Proposers)),
		current:   make([]int32, len(m.Proposers)),
	}
	for r, list := range m.Receivers {
		f.depth[r], f.latest[r] = settled, none
		if m.free[r] == 0 && m.Capacity(r) > 0 && len(list) > 0 {
			f.depth[r], f.firstLift[r+1] = offPath, int32(m.cutoff[r])
		}
	}
	accumulate(f.firstLift)
	f.liftedBy = make([]int32, f.firstLift[len(m.Receivers)])
	for p, r := range f.poset.best {
		if r != stablefp.Unmatched {
			f.pairUp(int32(p), int32(r), m.at[p], m.ranks.place(p, int(m.at[p]), r), none)
		}
	}
	return f
}

// walkFrom follows pointers from start until the path is empty again.
func (f *rotationFinder) walkFrom(start int32) {
	f.push(start)
	for len(f.path) > 0 {
		top := &f.path[len(f.path)-1]
		list := f.Proposers[top.proposer]
		entry, place := f.nextTaker(int(top.proposer), int(f.next[top.proposer]))
		f.next[top.proposer], top.entry, top.place = int32(entry), int32(entry), place
		switch {
		case entry == len(list) || f.depth[list[entry]] == settled:
			for _, s := range f.path {
				f.depth[s.receiver] = settled
			}
			f.path = f.path[:0]
		case f.depth[list[entry]] == offPath:
			f.push(int32(list[entry]))
		default:
			depth := f.depth[list[entry]]
			f.eliminate(f.path[depth:])
			f.path = f.path[:depth]
		}
	}
}

func (f *rotationFinder) push(r int32) {
	f.depth[r] = int32(len(f.path))
	f.path = append(f.path, step{receiver: r, proposer: int32(f.worst(int(r)))})
}

// eliminate records the rotation that cycle spells, and applies it.
func (f *rotationFinder) eliminate(cycle []step) {
	p := f.poset
	id := int32(p.before.size())
	p.moves, f.pairs, p.before.to = roomy(p.moves, len(cycle)), roomy(f.pairs, len(cycle)), roomy(p.before.to, len(cycle))
	f.linkedTo = append(f.linkedTo, none)
	for _, s := range cycle {
		f.link(f.latest[s.receiver], id)
		f.linkSkipped(s, id)
	}
	p.before.endNode()

	for i, s := range cycle {
		to := cycle[0].receiver
		if i+1 < len(cycle) {
			to = cycle[i+1].receiver
		}
		p.moves = append(p.moves, move{s.proposer, s.receiver, to})
		f.pairs[f.current[s.proposer]].theta = id
		f.pairUp(s.proposer, to, s.entry, s.place, id)

		lifted := f.liftedBy[f.firstLift[to]:][:f.cutoff[to]]
		f.replaceWorst(int(to), s.place)
		for k := int(f.cutoff[to]); k < len(lifted); k++ {
			lifted[k] = id
		}
		f.latest[to], f.depth[to] = id, offPath
	}
	p.firstMove = append(p.firstMove, int32(len(p.moves)))
}

// roomy doubles a slice that lacks room for more. At these sizes append grows by a quarter,
// and so would copy everything five times.
func roomy[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return slices.Grow(s, max(len(s), more, 16))
}

// linkSkipped adds the edges owed to the receivers that s carries its proposer past.
func (f *rotationFinder) linkSkipped(s step, id int32) {
	p := int(s.proposer)
	list := f.Proposers[p][:s.entry]
	for i := int(f.at[p]) + 1; i < len(list); i++ {
		r := list[i]
		if place := f.ranks.place(p, i, r); place < uint32(f.firstLift[r+1]-f.firstLift[r]) {
			f.link(f.liftedBy[f.firstLift[r]+int32(place)], id)
		}
	}
}

func (f *rotationFinder) link(earlier, id int32) {
	if earlier != none && f.linkedTo[earlier] != id {
		f.linkedTo[earlier] = id
		f.poset.before.to = append(f.poset.before.to, earlier)
	}
}

// pairUp records the stable pair that rotation gamma makes.
func (f *rotationFinder) pairUp(p, r, entry int32, place uint32, gamma int32) {
	f.at[p], f.next[p], f.current[p] = entry, entry+1, int32(len(f.pairs))
	f.pairs = append(f.pairs, stablePair{
		proposer: p, receiver: r,
		gamma: gamma, theta: none,
		proposerRank: entry + 1, receiverRank: int32(place) + 1,
	})
}
