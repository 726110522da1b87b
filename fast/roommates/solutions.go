package roommates

import (
	"context"
	"iter"
	"math/big"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
)

// Solve returns a stable matching that meets the constraints, and whether there is any.
func Solve(r stablefp.Roommates) (m stablefp.Matching, found bool, err error) {
	p, err := NewPoset(r.People)
	if err != nil {
		return nil, false, err
	}
	return p.Solve(r.Constraints)
}

// Solve returns a stable matching that meets the constraints, and whether there is any. It is the first of
// [Poset.Enumerate], and takes time about linear in the poset and the constraints.
func (p *Poset) Solve(c stablefp.Constraints) (m stablefp.Matching, found bool, err error) {
	all, err := p.Enumerate(c)
	if err != nil {
		return nil, false, err
	}
	for m := range all {
		return m, true, nil
	}
	return nil, false, nil
}

// Enumerate returns every stable matching that meets the constraints, once each. The iterator reuses the matching that
// it yields: clone it to keep it.
func (p *Poset) Enumerate(c stablefp.Constraints) (iter.Seq[stablefp.Matching], error) {
	empty, err := p.newSelection(c)
	if err != nil {
		return nil, err
	}
	return func(yield func(stablefp.Matching) bool) {
		if empty == nil {
			return
		}
		s := &selection{choices: empty.choices, dual: empty.dual, held: make([]bool, len(empty.held))}
		m := make(stablefp.Matching, len(p.people))
		for range s.completions {
			p.fill(m, s.holds)
			if !yield(m) {
				return
			}
		}
	}, nil
}

// completions makes an empty selection each solution in turn, by backtracking.
//
// Of a group and its dual it first takes the one with the lower number. That never fails, since those groups together
// are a solution. If taking the higher one fails, it is because that needs its own dual, so it is never tried again.
func (s *selection) completions(yield func() bool) {
	type choice struct {
		higher int32 // the group that has yet to be tried
		trail  int   // its length before the choice
	}
	var untried []choice
	hopeless := make([]bool, len(s.dual))
	for next := int32(0); ; {
		for group := next; int(group) < len(s.dual); group++ {
			if group > s.dual[group] && !s.decided(group) {
				untried = append(untried, choice{group, len(s.trail)})
				s.take(s.dual[group])
			}
		}
		if !yield() {
			return
		}
		for taken := false; !taken; {
			if len(untried) == 0 {
				return
			}
			last := untried[len(untried)-1]
			untried = untried[:len(untried)-1]
			s.undoTo(last.trail)
			taken = !hopeless[last.higher] && s.take(last.higher)
			hopeless[last.higher] = !taken
			next = last.higher + 1
		}
	}
}

// Count returns the exact number of stable matchings that meet the constraints, without listing them. The problem is
// #P-hard, so it may end in the context's error or [fast.ErrMemoryLimit], but never in an estimate.
func (p *Poset) Count(ctx context.Context, c stablefp.Constraints, opts fast.Options) (*big.Int, error) {
	s, err := p.newSelection(c)
	switch {
	case err != nil:
		return nil, err
	case s == nil:
		return new(big.Int), nil
	}
	return s.choices.CountOneOfEach(ctx, s.dual, opts)
}

// Pairs returns the pairs of some solution and those of all. Each comes in both orders: by its first person, and then
// in the order of his list. At worst it takes one pass over the poset for each person.
func (p *Poset) Pairs(ctx context.Context, c stablefp.Constraints) (fast.PairSets, error) {
	s, err := p.newSelection(c)
	if s == nil {
		return fast.PairSets{}, err
	}
	// A solution holds (a, b) if it holds γ(a, b) and γ(b, a). So one does, unless either of those is hopeless, or
	// needs the dual of the other, which is its own pair's θ. The γ of a's pairs form a chain, so one selection tests
	// them all.
	open := map[stablefp.Pair]bool{}
	for a := range p.people {
		if err := ctx.Err(); err != nil {
			return fast.PairSets{}, err
		}
		for _, pair := range p.pairsOf(a) {
			if pair.Gamma != fast.NoRotation && !s.takeRotation(pair.Gamma) {
				break
			}
			if pair.Theta == fast.NoRotation || !s.holds(pair.Theta) {
				open[pair.Pair] = true
			}
		}
		s.undoTo(0)
	}
	sets := fast.PairSets{Feasible: true}
	for a := range p.people {
		first := len(sets.Possible)
		for _, pair := range p.pairsOf(a) {
			if open[pair.Pair] && open[pair.Reversed()] {
				sets.Possible = append(sets.Possible, pair.Pair)
			}
		}
		if his := sets.Possible[first:]; len(his) == 1 { // every solution matches the same people
			sets.Certain = append(sets.Certain, his[0])
		}
	}
	return sets, nil
}
