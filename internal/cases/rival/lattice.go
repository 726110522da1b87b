package rival

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/script"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

// A set has a bit for each of some rotations.
type set uint64

const mostRotations, mostMatchings = 64, 300

func (s set) size() int            { return bits.OnesCount64(uint64(s)) }
func (s set) holds(other set) bool { return s&other == other }
func (s set) lowest() int          { return bits.TrailingZeros64(uint64(s)) }

func (s set) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for s != 0 && yield(s.lowest()) {
			s &= s - 1
		}
	}
}

// A rule is a constraint on a stable pair, with the rotations that make and break the pair. Each may be none.
type rule struct {
	stablefp.Pair
	gamma, theta set
	forced       bool
}

func (r rule) isBrokenBy(s set) bool { return r.forced != (s.holds(r.gamma) && s&r.theta == 0) }

// A point is a stable matching.
type point struct {
	set
	matching stablefp.Matching
	broken   int   // rules
	merit    []int // lower is better, in dictionary order; nil if the task has no optimum
}

// A lattice is all the stable matchings of a case, seen from one end.
type lattice struct {
	stablefp.Case
	task      stablefp.Task
	market    naive.Market
	rotations []stablefp.Rotation
	before    []set // by rotation: all that precede it
	rules     []rule
	points    []point // each after those whose set is part of its own
	solutions []point // for the task nearest, all the points

	setting  setting
	defeated []Rival
}

// newLattice returns nil if the lattice is too large, or if a forced pair is not stable, which leaves nothing to get
// wrong.
func newLattice(task stablefp.Task, c stablefp.Case) *lattice {
	o, err := oracle.New(c.Instance)
	if err != nil {
		return nil
	}
	poset, err := o.Answer(stablefp.TaskPoset, stablefp.Constraints{})
	if err != nil || len(poset.Rotations) > mostRotations {
		return nil
	}
	l := &lattice{Case: c, task: task, rotations: poset.Rotations, before: make([]set, len(poset.Rotations))}
	l.market, _ = naive.New(c.Instance) // the oracle has validated it
	for _, edge := range poset.Precedes {
		l.before[edge[1]] |= 1 << edge[0]
	}
	for id, rotation := range l.rotations { // they come in an order of elimination
		for earlier := range l.before[id].members() {
			l.before[id] |= l.before[earlier]
		}
		l.setting.manySeats = l.setting.manySeats || slices.ContainsFunc(rotation, l.hasManySeats)
	}
	if !l.listPoints() || !l.addRules(c.Forced, true) {
		return nil
	}
	l.addRules(c.Forbidden, false)
	l.weighPoints()
	return l
}

func (l *lattice) hasManySeats(pair stablefp.Pair) bool { return l.Capacity(pair.Receiver) > 1 }

func (l *lattice) listPoints() bool {
	best, _, _ := l.market.ProposersBest(stablefp.Constraints{})
	l.points = []point{{matching: best}}
	for id, rotation := range l.rotations {
		for _, p := range l.points {
			if !p.holds(l.before[id]) {
				continue
			}
			next := point{set: p.set | 1<<id, matching: slices.Clone(p.matching)}
			script.Eliminate(next.matching, rotation)
			l.points = append(l.points, next)
		}
		if len(l.points) > mostMatchings {
			return false
		}
	}
	return true
}

// addRules reports whether some matching could meet each of the constraints, or the task can do without.
func (l *lattice) addRules(pairs []stablefp.Pair, forced bool) bool {
	for _, pair := range pairs {
		r := rule{Pair: pair, forced: forced}
		isStable := l.points[0].matching[pair.Proposer] == pair.Receiver
		for id, rotation := range l.rotations {
			for i, old := range rotation {
				if old == pair {
					r.theta = 1 << id
				} else if old.Proposer == pair.Proposer && rotation[(i+1)%len(rotation)].Receiver == pair.Receiver {
					r.gamma, isStable = 1<<id, true
				}
			}
		}
		if !isStable && forced && l.task != stablefp.TaskNearest {
			return false
		}
		if isStable && !slices.Contains(l.rules, r) {
			l.rules = append(l.rules, r)
		}
	}
	return true
}

func (l *lattice) weighPoints() {
	for i := range l.points {
		p := &l.points[i]
		for _, r := range l.rules {
			p.broken += flags(r.isBrokenBy(p.set))
		}
		isSolution := p.broken == 0 || l.task == stablefp.TaskNearest
		if isSolution || p.broken == 1 {
			p.merit = l.merit(*p)
		}
		if isSolution {
			l.solutions = append(l.solutions, *p)
		}
	}
	l.setting.solutions = min(len(l.solutions), 2)
}

// turnOver looks from the other end. A set then holds the rotations that are undone.
func (l *lattice) turnOver() {
	all := l.points[len(l.points)-1].set
	for _, points := range [][]point{l.points, l.solutions} {
		slices.Reverse(points)
		for i := range points {
			points[i].set ^= all
		}
	}
	after := make([]set, len(l.before))
	for id, before := range l.before {
		for earlier := range before.members() {
			after[earlier] |= 1 << id
		}
	}
	l.before = after
	for i, r := range l.rules {
		l.rules[i].gamma, l.rules[i].theta = r.theta, r.gamma
	}
	l.setting.fromBelow = !l.setting.fromBelow
}

// closure returns some rotations with all that precede them.
func (l *lattice) closure(s set) set {
	for id := range s.members() {
		s |= l.before[id]
	}
	return s
}

func (l *lattice) defeat(slip string, details ...int) {
	r := Rival{slip: slip, setting: l.setting}
	copy(r.details[:], details)
	if !slices.Contains(l.defeated, r) {
		l.defeated = append(l.defeated, r)
	}
}
