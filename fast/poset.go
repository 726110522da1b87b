package fast

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
)

// A RotationID numbers a rotation of one [Poset], from 0. A rotation has a higher
// number than all that precede it, so a closed set can be eliminated in
// ascending order.
type RotationID int

// NoRotation stands for the γ or θ of a pair that has none.
const NoRotation RotationID = none

const none = -1

// Errors about the arguments of a [Poset]'s methods.
var (
	ErrUnknownRotation = errors.New("no such rotation")
	ErrNotClosed       = errors.New("the set of rotations is not closed")
	ErrNotStable       = errors.New("not a stable matching")
	ErrNotExposed      = errors.New("the rotation is not exposed in the matching")
)

// A Poset is a prepared instance: its rotations, their order and its stable
// pairs. It never changes, and any number of goroutines may query it at once.
type Poset struct {
	receivers int
	best      stablefp.Matching // for the proposers

	// Rotation i is moves[firstMove[i]:firstMove[i+1]], in cyclic order.
	moves     []move
	firstMove []int32
	// G, from each rotation to some that precede it, and the reverse.
	before, after graph

	// The stable pairs of p are pairs[firstPair[p]:firstPair[p+1]], by receiver.
	pairs     []stablePair
	firstPair []int32

	standing []rule // that every solution obeys, whatever the constraints: see [Poset.Restrict]
}

type move struct{ proposer, from, to int32 }

// NewPoset finds all rotations of an instance and their order, in O(L) time and
// memory.
func NewPoset(in stablefp.Instance) (*Poset, error) {
	ranks, err := newUncheckedTable(in, in.Proposers, in.Receivers)
	if err != nil {
		return nil, err
	}
	m := deferAcceptance(in, ranks)
	lists, valid := newShortlists(m)
	if !valid {
		return nil, in.Validate()
	}
	return findRotations(m, lists), nil
}

// Len returns the number of rotations.
func (p *Poset) Len() int { return p.before.size() }

// Rotation returns the pairs that a rotation breaks, starting from its lowest
// proposer, or nil if there is no such rotation.
func (p *Poset) Rotation(id RotationID) stablefp.Rotation {
	if !p.has(id) {
		return nil
	}
	moves := p.movesOf(int32(id))
	lowest := 0
	for i, mv := range moves {
		if mv.proposer < moves[lowest].proposer {
			lowest = i
		}
	}
	rotation := make(stablefp.Rotation, len(moves))
	for i := range rotation {
		mv := moves[(lowest+i)%len(moves)]
		rotation[i] = stablefp.Pair{Proposer: int(mv.proposer), Receiver: int(mv.from)}
	}
	return rotation
}

// Predecessors returns, in ascending order, the rotations with an edge to id in
// the sparse graph G, whose transitive closure is the order. They include all
// its direct predecessors, and may include earlier ones. An unknown id has none.
func (p *Poset) Predecessors(id RotationID) []RotationID {
	if !p.has(id) {
		return nil
	}
	var ids []RotationID
	for _, earlier := range p.before.from(int32(id)) {
		ids = append(ids, RotationID(earlier))
	}
	slices.Sort(ids)
	return ids
}

func (p *Poset) has(id RotationID) bool { return id >= 0 && int(id) < p.Len() }

func (p *Poset) checkID(id RotationID) error {
	if !p.has(id) {
		return fmt.Errorf("%w: %d of %d", ErrUnknownRotation, id, p.Len())
	}
	return nil
}

func (p *Poset) movesOf(id int32) []move { return p.moves[p.firstMove[id]:p.firstMove[id+1]] }

func (p *Poset) apply(m stablefp.Matching, id int32) {
	for _, mv := range p.movesOf(id) {
		m[mv.proposer] = int(mv.to)
	}
}

func (p *Poset) undo(m stablefp.Matching, id int32) {
	for _, mv := range p.movesOf(id) {
		m[mv.proposer] = int(mv.from)
	}
}
