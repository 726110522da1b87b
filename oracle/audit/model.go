package audit

import (
	"math/bits"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/figure7"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

// A set holds rotations by their index in the lattice. The search stays at n ≤ 10, and so
// below 64 of them.
type set uint64

func setOf(rotations ...int) (s set) {
	for _, rotation := range rotations {
		s |= 1 << rotation
	}
	return s
}

func (s set) has(rotation int) bool { return rotation != oracle.None && s&(1<<rotation) != 0 }
func (s set) size() int             { return bits.OnesCount64(uint64(s)) }

// A model is a case in the paper's terms. Men are the proposers, Q is Forced and P is Forbidden.
//
// What a claim says of stable matchings is looked up in Matchings, what it says of M0 and Mz
// comes from propagation, and what it says of rotations from the rest, so that its two sides
// are independent.
type model struct {
	stablefp.Case
	*oracle.Lattice
	market naive.Market
	m0, mz stablefp.Matching
	poset  figure7.Poset
	closed []set // the closed subsets of Π, from its order alone
	solver func(stablefp.Case) (stablefp.Answer, error)
}

func newModel(in stablefp.Instance) (*model, error) {
	l, err := latticeOf(in)
	if err != nil {
		return nil, err
	}
	m := &model{Case: stablefp.Case{Instance: in}, Lattice: l}
	if m.market, err = naive.New(in); err != nil {
		return nil, err
	}
	if m.m0, _, err = m.market.ProposersBest(stablefp.Constraints{}); err != nil {
		return nil, err
	}
	if m.mz, _, err = m.market.ReceiversBest(stablefp.Constraints{}); err != nil {
		return nil, err
	}
	m.deriveOrder()
	return m, nil
}

func latticeOf(in stablefp.Instance) (*oracle.Lattice, error) {
	o, err := oracle.New(in)
	if err != nil {
		return nil, err
	}
	return o.Lattice()
}

// deriveOrder fills in poset and closed from the lattice.
func (m *model) deriveOrder() {
	m.poset, m.closed = explicitPoset(m.Lattice), []set{0}
	for rotation, before := range m.Before {
		for _, s := range m.closed {
			if setOf(before...)&^s == 0 {
				m.closed = append(m.closed, s|setOf(rotation))
			}
		}
	}
}

func explicitPoset(l *oracle.Lattice) figure7.Poset {
	r := len(l.Rotations)
	closure := make([]bool, r*r)
	for b, before := range l.Before {
		closure[b*r+b] = true
		for _, a := range before {
			closure[b*r+a] = true
		}
	}
	p := figure7.Poset{M0: l.Matchings[0], Rotations: r, Stable: make(map[stablefp.Pair]figure7.Span, len(l.Pairs))}
	p.Precedes = func(a, b int) bool { return a != oracle.None && b != oracle.None && closure[b*r+a] }
	for _, pair := range l.Pairs {
		p.Stable[pair.Pair] = figure7.Span{Gamma: pair.Gamma, Theta: pair.Theta}
	}
	return p
}

func (m *model) n() int { return len(m.Proposers) }

func married(matching stablefp.Matching, pair stablefp.Pair) bool {
	return matching[pair.Proposer] == pair.Receiver
}

func (m *model) span(pair stablefp.Pair) figure7.Span {
	if span, stable := m.poset.Stable[pair]; stable {
		return span
	}
	return figure7.Span{Gamma: oracle.None, Theta: oracle.None}
}

func (m *model) gamma(pair stablefp.Pair) int { return m.span(pair).Gamma }
func (m *model) theta(pair stablefp.Pair) int { return m.span(pair).Theta }

// eachPair calls visit on all n² pairs.
func (m *model) eachPair(visit func(stablefp.Pair)) {
	for i := range m.n() * m.n() {
		visit(stablefp.Pair{Proposer: i / m.n(), Receiver: i % m.n()})
	}
}

func (m *model) isStablePair(pair stablefp.Pair) bool {
	return slices.ContainsFunc(m.Matchings, func(matching stablefp.Matching) bool { return married(matching, pair) })
}

func (m *model) isFixed(pair stablefp.Pair) bool {
	return every(m.Matchings, func(matching stablefp.Matching) bool { return married(matching, pair) })
}

// dominant returns the index of the men's best matching that meets c, or -1.
func (m *model) dominant(c stablefp.Constraints) int {
	return slices.IndexFunc(m.Matchings, func(matching stablefp.Matching) bool { return naive.Meets(matching, c) })
}

func (m *model) isForcedSet() bool { return m.dominant(stablefp.Constraints{Forced: m.Forced}) >= 0 }
func (m *model) isForbiddenSet() bool {
	return m.dominant(stablefp.Constraints{Forbidden: m.Forbidden}) >= 0
}

func (m *model) indexOf(matching stablefp.Matching) int {
	return slices.IndexFunc(m.Matchings, func(other stablefp.Matching) bool { return slices.Equal(other, matching) })
}

// eliminate is M/π.
func eliminate(matching stablefp.Matching, rotation stablefp.Rotation) stablefp.Matching {
	next := slices.Clone(matching)
	for i, pair := range rotation {
		next[pair.Proposer] = rotation[(i+1)%len(rotation)].Receiver
	}
	return next
}

// matchingOf eliminates a closed set from M0.
func (m *model) matchingOf(s set) stablefp.Matching {
	matching := m.m0
	for id, rotation := range m.Rotations {
		if s.has(id) {
			matching = eliminate(matching, rotation)
		}
	}
	return matching
}

// exposed returns the rotations exposed in a matching, as the cycles of prox, each from its
// lowest man.
func (m *model) exposed(matching stablefp.Matching) (rotations []stablefp.Rotation) {
	for man, wife := range matching {
		cycle := stablefp.Rotation{{Proposer: man, Receiver: wife}}
		for len(cycle) <= m.n() {
			next, exists := m.market.Next(matching, cycle[len(cycle)-1].Proposer)
			if exists && next == cycle[0] {
				rotations = append(rotations, cycle)
			}
			if !exists || next.Proposer <= man {
				break
			}
			cycle = append(cycle, next)
		}
	}
	return rotations
}

func (m *model) idOf(rotation stablefp.Rotation) int {
	return slices.IndexFunc(m.Rotations, func(other stablefp.Rotation) bool { return slices.Equal(other, rotation) })
}

func every[T any](items []T, condition func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !condition(item) })
}
