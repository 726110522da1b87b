// Package shrink reduces a failing case to a small and tidy one that still fails.
package shrink

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// Case returns the simplest case that it can reach from c by steps that each still
// fail. It removes agents, constraints, seats and list entries, shortens rotations,
// and puts lists and labels in order. It calls fails at most budget times, and only on
// valid cases whose features are among those allowed.
//
// To keep one bug from turning into another, fails should accept only the same
// kind of failure. It must not change its argument. An invalid c is returned as is.
func Case(c stablefp.Case, allowed gen.Features, budget int, fails func(stablefp.Case) bool) stablefp.Case {
	return one(c, allowed, budget, fails)
}

// Tied is [Case] for a case with ties, which it also unties.
func Tied(c stablefp.TiedCase, allowed gen.Features, budget int, fails func(stablefp.TiedCase) bool) stablefp.TiedCase {
	return one(c, allowed, budget, fails)
}

// Roommates is [Case] for a one-sided market. Unless [gen.Unequal] is allowed, the number of people stays even.
func Roommates(
	r stablefp.Roommates, allowed gen.Features, budget int, fails func(stablefp.Roommates) bool,
) stablefp.Roommates {
	return one(r, allowed, budget, fails)
}

func one[C problem.Form](c C, allowed gen.Features, budget int, fails func(C) bool) C {
	if fails == nil || budget <= 0 {
		return c
	}
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	return SequenceOf(ctx, []C{c}, allowed, func(cases []C) bool {
		if budget--; budget == 0 {
			stop()
		}
		return fails(cases[0])
	})[0]
}

// Sequence is [Case] for a solver that keeps state, and fails on the last of several cases because of
// the earlier ones. It drops earlier cases, makes the same edit to all the rest, so that what they
// share stays shared, and edits each alone. It returns what it has when the context ends.
func Sequence(
	ctx context.Context, cases []stablefp.Case, allowed gen.Features, fails func([]stablefp.Case) bool,
) []stablefp.Case {
	return SequenceOf(ctx, cases, allowed, fails)
}

// SequenceOf is [Sequence] for a [stablefp.Case], a [stablefp.TiedCase] or [stablefp.Roommates].
func SequenceOf[C problem.Form](ctx context.Context, given []C, allowed gen.Features, fails func([]C) bool) []C {
	cases := problem.AllOf(given)
	invalid := func(c problem.Problem) bool { return c.Validate() != nil }
	if fails == nil || len(cases) == 0 || slices.ContainsFunc(cases, invalid) {
		return given
	}
	s := &search{ctx: ctx, best: cases, allowed: allowed, passed: map[uint64]bool{}}
	s.fails = func(candidate []problem.Problem) bool { return fails(problem.AllAs[C](candidate)) }
	for _, pieces := range grains(cases) {
		for s.round(pieces) {
			continue
		}
	}
	return problem.AllAs[C](s.best)
}

// grains says into how many pieces, at most, each stage may cut anything. A fault behind a threshold
// makes every fine cut of one kind fail, so all kinds get their bold cuts before any gets its fine ones.
func grains(cases []problem.Problem) []int {
	if len(cases) == 1 && cases[0].Size() <= fineGrained {
		return []int{everyPiece}
	}
	return []int{2, 8, 32, 256, everyPiece}
}

const everyPiece = math.MaxInt

// A search holds the simplest failing sequence so far.
type search struct {
	ctx     context.Context
	best    []problem.Problem
	allowed gen.Features
	fails   func([]problem.Problem) bool
	steps   int             // taken so far
	passed  map[uint64]bool // by fingerprint: what need not be tried again
}

// round tries every kind of step, and reports whether any helped.
func (s *search) round(pieces int) bool {
	before := s.steps
	passes, sharedPasses := passesFor(s.best[0].Model)
	s.dropEarlier(pieces)
	if len(s.best) > 1 {
		for _, pass := range sharedPasses {
			s.sweep(pass, pieces, 0, len(s.best))
		}
	}
	for i := len(s.best) - 1; i >= 0; i-- {
		for _, pass := range passes {
			s.sweep(pass, pieces, i, i+1)
		}
	}
	return s.steps > before
}

// dropEarlier removes runs of the cases before the last.
func (s *search) dropEarlier(pieces int) {
	spans := runs(len(s.best)-1, pieces)
	for i := 0; i < len(spans) && s.ctx.Err() == nil; {
		if s.accept(slices.Concat(s.best[:spans[i].lo], s.best[spans[i].hi:])) {
			spans = runs(len(s.best)-1, pieces)
		} else {
			i++
		}
	}
}

// sweep tries each edit of a pass on the cases from lo to hi. The last of those decides what the edits are.
func (s *search) sweep(pass pass, pieces, lo, hi int) {
	if s.ctx.Err() != nil {
		return
	}
	edits := pass(subject{s.best[hi-1], s.allowed, pieces})
	idle := 0 // edits in a row that gave nothing new to try
	for i := 0; i < len(edits) && s.ctx.Err() == nil; {
		tried := len(s.passed)
		if candidate := s.edited(edits[i], lo, hi); candidate != nil && s.accept(candidate) {
			// The same position now holds the next thing to try.
			edits = pass(subject{s.best[hi-1], s.allowed, pieces})
			idle = 0
			continue
		}
		idle++
		if len(s.passed) > tried || s.best[hi-1].Size() <= cheapToCopy {
			idle = 0
		}
		i += 1 + idle*idle/64
	}
}

// Up to cheapToCopy agents a side, every edit is looked at. Past it, a sweep takes ever longer strides over
// edits that give nothing new, as when each removes another of a thousand agents who are all alike.
const cheapToCopy = 100

// edited applies an edit to the cases from lo to hi, and returns nil if it simplifies none.
func (s *search) edited(e edit, lo, hi int) (candidate []problem.Problem) {
	for k := lo; k < hi; k++ {
		if c, simpler := try(s.best[k], e, s.allowed); simpler {
			if candidate == nil {
				candidate = slices.Clone(s.best)
			}
			candidate[k] = c
		}
	}
	return candidate
}

// accept makes a candidate the best, if it fails.
func (s *search) accept(candidate []problem.Problem) bool {
	key := problem.Fingerprint(candidate...)
	if s.passed[key] || !s.fails(candidate) {
		s.passed[key] = true
		return false
	}
	s.best = candidate
	s.steps++
	return true
}

// Steps returns the cases one step simpler than the given one, boldest first, for libraries
// such as gopter that drive the search themselves. An invalid case has none.
func Steps(given stablefp.Case, allowed gen.Features) iter.Seq[stablefp.Case] {
	return StepsOf(given, allowed)
}

// StepsOf is [Steps] for a [stablefp.Case], a [stablefp.TiedCase] or [stablefp.Roommates].
func StepsOf[C problem.Form](given C, allowed gen.Features) iter.Seq[C] {
	return func(yield func(C) bool) {
		c := problem.Of(given)
		if c.Validate() != nil {
			return
		}
		seen := map[uint64]bool{}
		passes, _ := passesFor(c.Model)
		for _, pieces := range grains([]problem.Problem{c}) {
			for _, pass := range passes {
				for _, e := range pass(subject{c, allowed, pieces}) {
					candidate, ok := try(c, e, allowed)
					if !ok {
						continue
					}
					key := problem.Fingerprint(candidate)
					if !seen[key] && !yield(problem.As[C](candidate)) {
						return
					}
					seen[key] = true
				}
			}
		}
	}
}

// try edits a copy of c, and reports whether the result is simpler and allowed.
func try(c problem.Problem, e edit, allowed gen.Features) (problem.Problem, bool) {
	candidate := c.Clone()
	e(&candidate)
	if c.Model == problem.Roommates {
		candidate.Receivers = candidate.Proposers // an edit need change only one of the two
	}
	if !slices.ContainsFunc(candidate.Capacities, func(seats int) bool { return seats != 1 }) {
		candidate.Capacities = nil
	}
	return candidate, compare(candidate, c) < 0 && (allowed == gen.All || candidate.Features()&^allowed == 0)
}
