package oracle

import (
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
)

// A tiedSearch looks for a solution with ties. It takes a largest matching that agrees with the facts, stable or not.
// If a pair blocks that, it tries in turn each way in which the pair's proposer might stand towards it. In each,
// deduction keeps the pair from blocking again.
type tiedSearch struct {
	facts
	largest bool // go on until no solution can place more

	found  stablefp.Matching // the best so far, or nil
	placed int               // by found, or -1

	// The matching on trial.
	held     []bool // by pair
	partners []int  // by agent: how many
	seen     []bool // by agent: an alternating path has been there
}

func newTiedSearch(c stablefp.TiedCase, kind stablefp.Stability, largest bool) *tiedSearch {
	f := newFacts(c, kind)
	return &tiedSearch{
		facts: f, largest: largest, placed: -1,
		held: make([]bool, len(f.out)), partners: make([]int, len(f.lists)), seen: make([]bool, len(f.lists)),
	}
}

func (s *tiedSearch) run(c stablefp.Constraints) (m stablefp.Matching, feasible bool, err error) {
	for _, pair := range c.Forced {
		s.keepOnly(pair.Proposer, func(e entry) bool { return e.other == s.proposers+pair.Receiver })
	}
	for _, pair := range c.Forbidden {
		s.ruleOutAll(pair.Proposer, func(e entry) bool { return e.other == s.proposers+pair.Receiver })
	}
	s.explore()
	if s.work < 0 && (s.largest || s.found == nil) {
		return nil, false, fmt.Errorf("%w (its search with ties did not end)", ErrBudget)
	}
	return s.found, s.found != nil, nil
}

func (s *tiedSearch) explore() {
	if !s.deduce() {
		return
	}
	most, possible := s.matchMost()
	if !possible {
		return
	}
	p, blocking, blocked := s.blockingEntry()
	if !blocked && most > s.placed {
		s.found, s.placed = s.matching(), most
	}
	for _, assume := range s.branches(p, blocking) {
		if most <= s.placed || s.found != nil && !s.largest || s.work < 0 {
			return
		}
		known := len(s.trail)
		assume()
		s.explore()
		s.forget(known)
	}
}

// branches divides the solutions by how proposer p stands towards an entry of his.
func (s *tiedSearch) branches(p int, e entry) []func() {
	gains := func() { s.ruleOutAll(p, func(x entry) bool { return x.rank <= e.rank }) }
	if s.kind == stablefp.Weak {
		return []func(){func() { s.limit(p, e.rank) }, gains}
	}
	return []func(){
		func() { s.limit(p, e.rank-1) },
		func() { s.keepOnly(p, func(x entry) bool { return x == e }) },
		func() { s.keepOnly(p, func(x entry) bool { return x != e && x.rank == e.rank }) },
		gains,
	}
}

// matchMost puts on trial a matching that gives each agent its least number of partners, and that places as many as
// any such matching does. An alternating path takes no partner from an agent who needs it, so the needs can be met one
// after another.
func (s *tiedSearch) matchMost() (placed int, possible bool) {
	clear(s.held)
	clear(s.partners)
	s.work -= len(s.held)
	satisfy := func(from, to int) bool {
		for a := from; a < to; a++ {
			for s.partners[a] < s.least[a] {
				if !s.addPartner(a, true) {
					return false
				}
			}
		}
		return true
	}
	if !satisfy(0, s.proposers) {
		return 0, false
	}
	for p := range s.proposers {
		if s.partners[p] > 0 || s.addPartner(p, false) {
			placed++
		}
	}
	return placed, satisfy(s.proposers, len(s.lists))
}

// addPartner gives an agent one more, if need be at the cost of another agent of its side who has one to spare.
func (s *tiedSearch) addPartner(a int, mayTake bool) bool {
	clear(s.seen)
	s.work -= len(s.seen) / 64
	return s.extend(a, mayTake)
}

func (s *tiedSearch) extend(a int, mayTake bool) bool {
	s.seen[a] = true
	open := func(e entry) bool {
		s.work--
		return !s.isOut(e) && !s.held[e.pair] && !s.seen[e.other]
	}
	for _, e := range s.lists[a] {
		if open(e) && s.partners[e.other] < s.seats[e.other] {
			s.hold(a, e, 1)
			return true
		}
	}
	for _, e := range s.lists[a] {
		if !open(e) || s.work < 0 {
			continue
		}
		s.seen[e.other] = true
		s.work -= len(s.lists[e.other])
		for _, given := range s.lists[e.other] {
			rival := given.other
			if !s.held[given.pair] || s.seen[rival] {
				continue
			}
			if mayTake && s.partners[rival] > s.least[rival] || s.extend(rival, mayTake) {
				s.hold(e.other, given, -1)
				s.hold(a, e, 1)
				return true
			}
		}
	}
	return false
}

// hold adds an entry of a to the matching on trial if step is 1, and takes it out if step is -1.
func (s *tiedSearch) hold(a int, e entry, step int) {
	s.held[e.pair] = step > 0
	s.partners[a] += step
	s.partners[e.other] += step
}

// blockingEntry returns a proposer and an entry of his that blocks the matching on trial, if there is one.
func (s *tiedSearch) blockingEntry() (p int, e entry, blocked bool) {
	s.work -= len(s.held)
	standing := slices.Repeat([]int{unfilled}, len(s.lists))
	for a, list := range s.lists {
		for _, e := range list {
			if s.held[e.pair] && s.partners[a] == s.seats[a] {
				standing[a] = e.rank
			}
		}
	}
	for p, list := range s.lists[:s.proposers] {
		for _, e := range list {
			if !s.held[e.pair] && e.rank <= standing[p] &&
				standing[e.other] > safeStanding(s.kind, e.rank < standing[p], e.otherRank) {
				return p, e, true
			}
		}
	}
	return 0, entry{}, false
}

func (s *tiedSearch) matching() stablefp.Matching {
	m := make(stablefp.Matching, s.proposers)
	for p := range m {
		m[p] = stablefp.Unmatched
		for _, e := range s.lists[p] {
			if s.held[e.pair] {
				m[p] = e.other - s.proposers
			}
		}
	}
	return m
}
