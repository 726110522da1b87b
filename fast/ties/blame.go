package ties

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// blame returns constraints that no solution meets, once the search has proved that of them all, and the reason if
// deduction has one. It drops each constraint without which the same method still finds a proof, within the effort.
func (s *search) blame(effort int64) (stablefp.Constraints, []Step) {
	proof, conflict := s, s.constraints
	deduced := s.deduction.impasse != nil
	if deduced {
		conflict = premises(s.deduction.reason())
	}
	end := s.meter.steps + min(effort, s.defaultEffort())
	small := max(s.proposers(), s.receivers()) <= exactUpTo
	for i := len(conflict.Forced) + len(conflict.Forbidden) - 1; i >= 0 && (small || s.meter.before(end)); i-- {
		fewer := without(conflict, i)
		trial := newSearch(s.market, fewer, s.meter)
		trial.anyWillDo = true
		if !deduced {
			trial.exhaust(s.meter.steps + (end-s.meter.steps)/int64(i+1))
		}
		if trial.best == nil && trial.isOver() {
			proof, conflict = trial, fewer
		}
	}
	if proof.deduction.impasse == nil {
		return conflict, nil
	}
	reason := proof.deduction.reason()
	return premises(reason), reason
}

// premises returns the constraints that a reason uses.
func premises(reason []Step) (c stablefp.Constraints) {
	for _, step := range reason {
		switch step.Rule {
		case Forced:
			c.Forced = append(c.Forced, step.Pair)
		case Forbidden:
			c.Forbidden = append(c.Forbidden, step.Pair)
		}
	}
	return c
}

// without drops the i-th constraint, counting the forced pairs first.
func without(c stablefp.Constraints, i int) stablefp.Constraints {
	if i < len(c.Forced) {
		c.Forced = slices.Delete(slices.Clone(c.Forced), i, i+1)
		return c
	}
	i -= len(c.Forced)
	c.Forbidden = slices.Delete(slices.Clone(c.Forbidden), i, i+1)
	return c
}
