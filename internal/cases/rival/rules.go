package rival

import (
	"cmp"
	"slices"

	"github.com/stablefp/stablefp"
)

// Slips with the constraints, and with the order of the rotations.

// overlookRules finds each rule without which the answer could change, and says what sort of rule it is.
func (l *lattice) overlookRules() {
	if l.setting.fromBelow || l.task == stablefp.TaskNearest { // the ends make no difference
		return
	}
	var best []int
	if len(l.solutions) > 0 {
		best = slices.MinFunc(l.solutions, byMerit).merit
	}
	for _, p := range l.points {
		if p.broken != 1 || best != nil && slices.Compare(p.merit, best) >= 0 {
			continue
		}
		i := slices.IndexFunc(l.rules, func(r rule) bool { return r.isBrokenBy(p.set) })
		r := l.rules[i]
		shares := func(mine set, theirs func(rule) set) bool {
			return mine != 0 && slices.ContainsFunc(l.rules, func(other rule) bool {
				return other != r && theirs(other) == mine
			})
		}
		gamma, theta := func(r rule) set { return r.gamma }, func(r rule) set { return r.theta }
		l.defeat("overlooks a rule",
			flags(r.forced, r.gamma != 0, r.theta != 0, p.set&r.theta != 0, l.hasManySeats(r.Pair)),
			flags(shares(r.gamma, gamma), shares(r.theta, theta), shares(r.gamma, theta) || shares(r.theta, gamma)))
	}
}

// stopPropagating goes over the forbidden pairs again and again, in each of the usual orders, and counts the passes
// that move something.
func (l *lattice) stopPropagating() {
	const mostPasses = 8
	if l.task == stablefp.TaskNearest || len(l.rules) == 0 {
		return
	}
	var forced set
	var forbidden []rule
	for _, r := range l.rules {
		if r.forced {
			forced |= r.gamma
		} else {
			forbidden = append(forbidden, r)
		}
	}
	for order, compare := range []func(a, b rule) int{
		func(_, _ rule) int { return 0 },
		func(a, b rule) int { return cmp.Or(a.Proposer-b.Proposer, a.Receiver-b.Receiver) },
		func(a, b rule) int { return cmp.Compare(a.gamma, b.gamma) },
	} {
		slices.SortStableFunc(forbidden, compare)
		for backwards := range 2 {
			reached, named, passes := l.propagate(forced, forbidden)
			l.defeat("stops a pass early", order, backwards, min(passes, mostPasses), flags(forced != 0))
			if order+backwards == 0 {
				l.missEdges(reached, named)
			}
			slices.Reverse(forbidden)
		}
	}
}

// propagate returns the least closed set that holds the forced rotations and no forbidden pair, as far as there is
// one, and those of its rotations that some rule asked for.
func (l *lattice) propagate(forced set, forbidden []rule) (reached, named set, passes int) {
	for reached, named = l.closure(forced), forced; ; passes++ {
		was := reached
		for _, r := range forbidden {
			if !r.isBrokenBy(reached) {
				continue
			}
			if r.theta == 0 {
				return reached, named, passes + 1
			}
			reached, named = reached|l.closure(r.theta), named|r.theta
		}
		if reached == was {
			return reached, named, passes
		}
	}
}

// missEdges finds the edges on which a closed set rests, and says what sort of edge each is. For the task poset, it
// is every edge.
func (l *lattice) missEdges(reached, named set) {
	direct := make([]set, len(l.before))
	for id, before := range l.before {
		direct[id] = before
		for earlier := range before.members() {
			direct[id] &^= l.before[earlier]
		}
	}
	for later, before := range direct {
		for earlier := range (before &^ named).members() {
			var needers set
			for id := range direct {
				needers |= set(flags(direct[id].holds(1<<earlier))) << id
			}
			if needers&reached == 1<<later || l.task == stablefp.TaskPoset {
				shares, skip := l.edgeSort(min(earlier, later), max(earlier, later))
				surroundings := flags(before.size() > 1, needers.size() > 1, named.holds(1<<later))
				l.defeat("misses an edge", shares, skip, surroundings)
			}
		}
	}
}

// edgeSort says why one rotation precedes another: which agents they share, and if that is none, where the one pair
// that links them lies among the receivers that its proposer passes.
func (l *lattice) edgeSort(earlier, later int) (shares, skip int) {
	var proposer, receiver, manySeats bool
	links := 0
	for i, pair := range l.rotations[later] {
		list := l.Proposers[pair.Proposer]
		next := l.rotations[later][(i+1)%len(l.rotations[later])].Receiver
		passed := list[slices.Index(list, pair.Receiver)+1 : slices.Index(list, next)]
		for _, other := range l.rotations[earlier] {
			proposer = proposer || other.Proposer == pair.Proposer
			receiver = receiver || other.Receiver == pair.Receiver
			manySeats = manySeats || l.hasManySeats(other)
			if at := slices.Index(passed, other.Receiver); at >= 0 {
				links++
				skip = flags(true, at == 0, at == len(passed)-1)
			}
		}
	}
	if proposer || receiver || links > 1 {
		skip = 0
	}
	return flags(proposer, receiver, manySeats), skip
}
