package roommates

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
)

// A selection is a closed set of the groups of [fast.Choices] that never holds both a group and its dual. Once it
// holds one of each, it is a solution.
//
// This is 2-SAT, with a group as a literal and its dual as the negation. So a selection can always be completed: what
// it has not decided is a part of the first problem, which any solution of that problem solves.
type selection struct {
	choices *fast.Choices
	dual    []int32 // by group
	held    []bool  // by group
	trail   []int32 // the groups held, in the order that they were taken
}

// noGroup is what [fast.Choices.Group] gives a rotation about which there is no choice.
const noGroup = -1

// newSelection returns an empty selection, or nil if there is no solution.
func (p *Poset) newSelection(c stablefp.Constraints) (*selection, error) {
	if err := c.ValidateAmong(len(p.people)); err != nil {
		return nil, err
	}
	mirrored := stablefp.Constraints{Forced: bothWays(c.Forced), Forbidden: bothWays(c.Forbidden)}
	choices, err := p.doubled.Choices(mirrored)
	if choices == nil {
		return nil, err
	}
	s := &selection{choices: choices, dual: make([]int32, choices.Len()), held: make([]bool, choices.Len())}
	for id, dualID := range p.dual {
		group, _ := choices.Group(fast.RotationID(id))
		if group == noGroup {
			continue
		}
		s.dual[group], _ = choices.Group(dualID)
		if s.dual[group] == group {
			return nil, nil
		}
	}
	return s, nil
}

func bothWays(pairs []stablefp.Pair) []stablefp.Pair {
	both := slices.Grow(slices.Clone(pairs), len(pairs))
	for _, pair := range pairs {
		both = append(both, pair.Reversed())
	}
	return both
}

func (s *selection) holds(id fast.RotationID) bool {
	group, always := s.choices.Group(id)
	return always || group != noGroup && s.held[group]
}

func (s *selection) decided(group int32) bool { return s.held[group] || s.held[s.dual[group]] }

// take adds a group with all that it needs. If that would hold both some group and its dual, it changes nothing, and
// reports false.
func (s *selection) take(group int32) bool {
	start := len(s.trail)
	possible := s.add(group)
	for i := start; possible && i < len(s.trail); i++ {
		for _, needed := range s.choices.Needs(s.trail[i]) {
			possible = possible && s.add(needed)
		}
	}
	if !possible {
		s.undoTo(start)
	}
	return possible
}

// takeRotation is [selection.take] for a rotation, which may be in every solution or in none.
func (s *selection) takeRotation(id fast.RotationID) bool {
	group, always := s.choices.Group(id)
	return always || group != noGroup && s.take(group)
}

func (s *selection) add(group int32) bool {
	if !s.decided(group) {
		s.held[group] = true
		s.trail = append(s.trail, group)
	}
	return s.held[group]
}

// undoTo keeps only so many groups of the trail.
func (s *selection) undoTo(length int) {
	for _, group := range s.trail[length:] {
		s.held[group] = false
	}
	s.trail = s.trail[:length]
}
