package mutant

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// A set tells, for each rotation, whether it is eliminated.
type set []bool

// A span is the life of a stable pair: from γ until θ.
type span struct{ gamma, theta int }

func (c set) has(id int) bool   { return id != none && c[id] }
func (c set) holds(p span) bool { return (p.gamma == none || c[p.gamma]) && !c.has(p.theta) }

// spans looks the constraints up, and reports false if that alone rules them out.
func (s *solver) spans() (forced, forbidden []span, possible bool) {
	lookUp := func(pair stablefp.Pair) (span, bool) {
		gamma, stable := s.gamma[pair]
		theta, broken := s.theta[pair]
		if !broken {
			theta = none
		}
		return span{gamma, theta}, stable
	}
	for i, pair := range s.Forced {
		p, stable := lookUp(pair)
		clash := slices.ContainsFunc(s.Forced[:i], func(other stablefp.Pair) bool {
			return s.fault == repeatIsClash && other.Proposer == pair.Proposer ||
				s.fault == oneForcedPerSeat && other.Receiver == pair.Receiver && other.Proposer != pair.Proposer
		})
		if clash || !stable && s.fault != unstableForced {
			return nil, nil, false
		}
		if stable {
			forced = append(forced, p)
		}
	}
	for _, pair := range s.Forbidden {
		p, stable := lookUp(pair)
		if !stable && s.fault == unstableForbidden {
			return nil, nil, false
		}
		if stable && s.fault == oneRulePerGamma && p.gamma != none {
			forbidden = slices.DeleteFunc(forbidden, func(other span) bool { return other.gamma == p.gamma })
		}
		if stable && (p.theta != none || s.fault != fixedIsHarmless) {
			forbidden = append(forbidden, p)
		}
	}
	return forced, forbidden, true
}

// include adds a rotation with all that precede it.
func (s *solver) include(c set, id int) {
	if id == none || c[id] || s.fault == wordOfRotations && id >= 64 {
		return
	}
	c[id] = true
	for _, earlier := range s.before[id] {
		if s.fault == directOnly {
			c[earlier] = true
		} else {
			s.include(c, earlier)
		}
	}
	if s.fault == takesPrefix || s.fault == anyByPrefix {
		s.include(c, id-1)
	}
}

// minimal is algorithm FP. It also returns the rotations that constraints named.
func (s *solver) minimal(forced, forbidden []span) (c set, named []int) {
	c = make(set, len(s.rotations))
	need := func(id int) {
		s.include(c, id)
		named = append(named, id)
	}
	for _, p := range forced {
		need(p.gamma)
	}
	early := slices.Clone(c)
	for round := 1; ; round++ {
		live := slices.DeleteFunc(slices.Clone(forbidden), func(p span) bool {
			return !c.holds(p) && (s.fault != alwaysBreaks || p.theta == none || c[p.theta])
		})
		before := slices.Clone(c)
		for _, p := range live {
			if p.theta == none || s.fault == alwaysAvoids && p.gamma != none {
				return nil, nil
			}
			need(p.theta)
		}
		if slices.Equal(before, c) || s.fault == oneRound || s.fault == twoRounds && round == 2 {
			break
		}
	}
	for _, p := range forced {
		switch {
		case s.fault == noBans:
		case s.fault == bansCheckedEarly && !early.has(p.theta):
		case s.fault == strictTheorem5 && slices.ContainsFunc(forced, func(q span) bool { return q.gamma == p.theta }):
		case c.has(p.theta):
			return nil, nil
		}
	}
	return c, named
}

// maximal works up from the receivers' best. The constraints must be feasible.
func (s *solver) maximal(forced, forbidden []span) set {
	c := slices.Repeat(set{true}, len(s.rotations))
	exclude := func(id int) {
		c[id] = false
		for later := id; later < len(c); later++ {
			c[later] = c[later] && !slices.ContainsFunc(s.before[later], func(earlier int) bool { return !c[earlier] })
		}
	}
	for _, p := range forced {
		if p.theta != none {
			exclude(p.theta)
		}
	}
	for pass := 1; ; pass++ {
		changed := false
		for _, p := range forbidden {
			if c.holds(p) {
				exclude(p.gamma)
				changed = true
			}
		}
		isLast := pass == 3 && (s.fault == threePassesUp || s.fault == anyThreePassesUp)
		if !changed || s.fault == receiversOneRound || isLast {
			return c
		}
	}
}

func (s *solver) answer(c set) stablefp.Answer {
	a := stablefp.Answer{Matching: slices.Clone(s.best), Rotations: []stablefp.Rotation{}}
	for id, rotation := range s.rotations {
		if c[id] {
			for i, pair := range rotation {
				a.Matching[pair.Proposer] = rotation[(i+1)%len(rotation)].Receiver
			}
			a.Rotations = append(a.Rotations, rotation)
		}
	}
	return a
}
