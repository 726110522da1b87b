package ties

import (
	"math"
	"slices"

	"github.com/stablefp/stablefp"
)

// A search is what the methods of [Weak] share: what is proved of every solution, and the best one so far.
type search struct {
	*market
	constraints stablefp.Constraints
	meter       *meter
	deduction   *deduction
	board       *board

	bound     score   // no solution is better
	best      seating // or nil
	bestScore score
	anyWillDo bool // the question is only whether there is a solution

	trustsEngine bool // for its bound
}

// newSearch deduces what it can, and finds the bound. The forced pairs must be acceptable.
func newSearch(m *market, c stablefp.Constraints, meter *meter) *search {
	d := newDeduction(m, c, meter)
	s := &search{market: m, constraints: c, meter: meter, deduction: d, board: &board{newFlow(m, meter), d.limits}}
	s.bestScore.broken = math.MaxInt
	d.run()
	if d.impasse != nil {
		return s
	}
	s.board.impose(d.limits)
	if !s.board.balance() {
		return s
	}
	s.bound, d.impasse = s.board.score(), s.board.findImpasse()
	if d.impasse == nil && m.isStable(stablefp.Weak, s.board.seating) {
		s.offer(s.board.seating)
	}
	return s
}

// wants reports whether a solution with the given score would be news.
func (s *search) wants(candidate score) bool {
	return candidate.betterThan(s.bestScore) && (s.best == nil || !s.anyWillDo)
}

// offer keeps a solution if it is the best so far.
func (s *search) offer(solution seating) {
	s.meter.spend(len(solution))
	if candidate := s.scoreOf(solution); s.wants(candidate) {
		s.best, s.bestScore = append(seating{}, solution...), candidate
	}
}

// isOver reports whether deduction and the bound leave nothing to search for.
func (s *search) isOver() bool { return s.deduction.impasse != nil || !s.wants(s.bound) }

// placed returns how many the best solution places, or -1.
func (s *search) placed() int {
	if s.best == nil {
		return -1
	}
	return len(s.best) - s.bestScore.unplaced
}

// isSolution checks a seating against the definitions, and trusts nothing about how it was found.
func (s *search) isSolution(candidate seating) bool {
	taken := make([]int32, s.receivers())
	for p, e := range candidate {
		if e == none {
			continue
		}
		r := s.edges[e].receiver
		taken[r]++
		if int(s.edges[e].proposer) != p || taken[r] > s.seats[r] {
			return false
		}
	}
	return s.isStable(stablefp.Weak, candidate) && s.meets(candidate, s.constraints)
}

// meets reports whether a seating holds every forced pair and no forbidden one.
func (m *market) meets(s seating, c stablefp.Constraints) bool {
	holds := func(pair stablefp.Pair) bool {
		e := s[pair.Proposer]
		return e != none && m.edges[e].pair() == pair
	}
	lacks := func(pair stablefp.Pair) bool { return !holds(pair) }
	return !slices.ContainsFunc(c.Forced, lacks) && !slices.ContainsFunc(c.Forbidden, holds)
}
