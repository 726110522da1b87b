package fast

import (
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
)

// Matching returns the stable matching of a closed set, given in any order.
func (p *Poset) Matching(set []RotationID) (stablefp.Matching, error) {
	members := newBitset(p.Len())
	for _, id := range set {
		if err := p.checkID(id); err != nil {
			return nil, err
		}
		members.add(int32(id))
	}
	for _, id := range set {
		if missing := p.missingPredecessor(members, int32(id)); missing != none {
			return nil, fmt.Errorf("%w: it holds %d without %d", ErrNotClosed, id, missing)
		}
	}
	return p.solution(members).Matching, nil
}

func (p *Poset) missingPredecessor(set bitset, id int32) int32 {
	for _, earlier := range p.before.from(id) {
		if !set.has(earlier) {
			return earlier
		}
	}
	return none
}

// ClosedSet returns the rotations that lead from the proposers' best matching to
// m, in ascending order. Like every method that takes a matching, it returns
// [ErrNotStable] unless m is a stable matching of the instance.
func (p *Poset) ClosedSet(m stablefp.Matching) ([]RotationID, error) {
	set, err := p.setOf(m)
	if err != nil {
		return nil, err
	}
	return set.ids(), nil
}

// setOf forces all pairs of m. Every stable matching matches the same proposers,
// so the result is m itself exactly if m is stable.
func (p *Poset) setOf(m stablefp.Matching) (bitset, error) {
	if err := m.Validate(len(p.best), p.receivers); err != nil {
		return nil, err
	}
	var pairs []stablefp.Pair
	for proposer, r := range m {
		if (r == stablefp.Unmatched) != (p.best[proposer] == stablefp.Unmatched) {
			return nil, ErrNotStable
		}
		if r != stablefp.Unmatched {
			pairs = append(pairs, stablefp.Pair{Proposer: proposer, Receiver: r})
		}
	}
	work := p.borrowClosure(stablefp.Constraints{Forced: pairs})
	defer closures.Put(work)
	if !p.least(work) {
		return nil, ErrNotStable
	}
	return slices.Clone(work.set), nil
}

// Exposed returns the rotations that can be eliminated from m, in ascending order.
func (p *Poset) Exposed(m stablefp.Matching) ([]RotationID, error) {
	set, err := p.setOf(m)
	if err != nil {
		return nil, err
	}
	var exposed []RotationID
	for id := range int32(p.Len()) {
		if p.isExposed(set, id) {
			exposed = append(exposed, RotationID(id))
		}
	}
	return exposed, nil
}

func (p *Poset) isExposed(set bitset, id int32) bool {
	return !set.has(id) && p.missingPredecessor(set, id) == none
}

// Eliminate returns the matching that results from eliminating a rotation that
// is exposed in m.
func (p *Poset) Eliminate(m stablefp.Matching, id RotationID) (stablefp.Matching, error) {
	if err := p.checkID(id); err != nil {
		return nil, err
	}
	set, err := p.setOf(m)
	if err != nil {
		return nil, err
	}
	if !p.isExposed(set, int32(id)) {
		return nil, fmt.Errorf("%w: %d", ErrNotExposed, id)
	}
	next := slices.Clone(m)
	p.apply(next, int32(id))
	return next, nil
}

// Irreducible returns the proposers' best matching among those in which a rotation
// has been eliminated. Its closed set is the rotation with all that precede it.
func (p *Poset) Irreducible(id RotationID) (stablefp.Matching, error) {
	if err := p.checkID(id); err != nil {
		return nil, err
	}
	first := p.movesOf(int32(id))[0]
	made := stablefp.Pair{Proposer: int(first.proposer), Receiver: int(first.to)}
	s, err := p.Minimal(stablefp.Constraints{Forced: []stablefp.Pair{made}})
	return s.Matching, err
}

// Dominates reports whether every proposer likes a at least as well as b.
func (p *Poset) Dominates(a, b stablefp.Matching) (bool, error) {
	meet, err := p.Meet(a, b)
	return err == nil && slices.Equal(meet, a), err
}

// Meet returns the stable matching that gives each proposer the better of his
// partners in a and b.
func (p *Poset) Meet(a, b stablefp.Matching) (stablefp.Matching, error) {
	return p.combine(a, b, func(x, y uint64) uint64 { return x & y })
}

// Join returns the stable matching that gives each proposer the worse of his
// partners in a and b.
func (p *Poset) Join(a, b stablefp.Matching) (stablefp.Matching, error) {
	return p.combine(a, b, func(x, y uint64) uint64 { return x | y })
}

func (p *Poset) combine(a, b stablefp.Matching, op func(x, y uint64) uint64) (stablefp.Matching, error) {
	set, err := p.setOf(a)
	if err != nil {
		return nil, err
	}
	other, err := p.setOf(b)
	if err != nil {
		return nil, err
	}
	for w := range set {
		set[w] = op(set[w], other[w])
	}
	return p.solution(set).Matching, nil
}
