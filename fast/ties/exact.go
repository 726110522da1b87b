package ties

import (
	"math"

	"github.com/stablefp/stablefp"
)

// exhaust tries to settle the search by the given step. On a small market it goes on until it has.
func (s *search) exhaust(end int64) {
	if max(s.proposers(), s.receivers()) <= exactUpTo {
		end = math.MaxInt64
	}
	if !s.isOver() && s.meter.before(end) && s.branch(end) {
		s.bound = s.bestScore
	}
}

// branch searches every solution within the limits deduced so far, and reports whether it finished by the given step.
//
// The best flow within those limits is at least as good as any of them. If it is stable, nothing better remains.
// Otherwise an edge blocks it, and each solution either gives that edge's proposer something as good, or does not.
// Both cases exclude this flow, and both give deduction more to work from.
func (s *search) branch(end int64) bool {
	d, f := s.deduction, s.board.flow
	d.run()
	if d.impasse != nil {
		return true
	}
	if !s.meter.before(end) {
		return false
	}
	f.impose(d.limits)
	if !f.balance() {
		return false
	}
	if bound := f.score(); bound.broken > 0 || !s.wants(bound) {
		return true
	}
	e := s.boldestBlocker()
	if e == none {
		s.offer(f.seating)
		return true
	}
	known := len(d.record)
	for _, supposed := range []Rule{supposedAsGood, supposedWorse} {
		d.infer(inference{rule: supposed, edge: e})
		finished := s.branch(end)
		d.retract(known)
		if !finished {
			return false
		}
	}
	return true
}

// boldestBlocker returns, of the edges that block the flow, the one that its receiver ranks best, or none.
func (s *search) boldestBlocker() int32 {
	s.meter.spend(len(s.edges))
	boldest := int32(none)
	for e := range s.blocking(stablefp.Weak, s.board.seating) {
		if boldest == none || s.edges[e].receiverRank < s.edges[boldest].receiverRank {
			boldest = e
		}
	}
	return boldest
}
