package oracle

import (
	"math"
	"slices"

	"github.com/stablefp/stablefp"
)

// Deduction with ties treats both sides alike: a proposer is an agent with one seat. An agent's standing in a matching
// is the rank of its worst partner, or unfilled if it has a free seat. So it gains from a pair whose rank is below
// its standing, and is level if the two are equal.
//
// The facts are about the solutions in hand. Each step from facts to a further fact is true of every one of them.
type facts struct {
	kind      stablefp.Stability
	proposers int       // agents are numbered with the proposers first
	seats     []int     // by agent
	lists     [][]entry // by agent: its acceptable pairs, best first

	out    []int    // by pair: 1 if no solution holds it
	bound  []int    // by agent: its standing is at most this
	least  []int    // by agent: it has at least this many partners
	demand [2][]int // on each side, by pair: unless the pair is matched, the agent's standing is at most this
	trail  []change

	pending   []int  // agents about which something new is known
	isPending []bool // by agent
	work      int    // how much more may be done, counted in entries
}

// unfilled is the standing of an agent with a free seat, and so the bound of one about which nothing is known.
const unfilled = math.MaxInt32

// An entry is an acceptable pair, as one of its two agents sees it.
type entry struct {
	pair, other     int
	rank, otherRank int // the agent's rank for the other, and the other's for the agent
}

// A change is how to take back a fact.
type change struct {
	place *int
	was   int
}

func newFacts(c stablefp.TiedCase, kind stablefp.Stability) facts {
	n, agents := len(c.Proposers), len(c.Proposers)+len(c.Receivers)
	f := facts{
		kind: kind, proposers: n, work: tiedWork,
		seats: slices.Repeat([]int{1}, agents), lists: make([][]entry, agents),
		bound: slices.Repeat([]int{unfilled}, agents), least: make([]int, agents),
		isPending: make([]bool, agents),
	}
	offers := make([][]entry, len(c.Receivers))
	for p, list := range c.Proposers {
		for place, r := range list {
			offers[r] = append(offers[r], entry{other: p, otherRank: c.ProposerRank(p, place)})
		}
	}
	rankOf := make([]int, n) // in the list of the receiver in hand, or 0
	for r, list := range c.Receivers {
		f.seats[n+r] = c.Capacity(r)
		for place, p := range list {
			rankOf[p] = c.ReceiverRank(r, place)
		}
		for _, offer := range offers[r] {
			if p := offer.other; rankOf[p] > 0 && c.Capacity(r) > 0 {
				f.lists[n+r] = append(f.lists[n+r], entry{len(f.out), p, rankOf[p], offer.otherRank})
				f.lists[p] = append(f.lists[p], entry{len(f.out), n + r, offer.otherRank, rankOf[p]})
				f.out = append(f.out, 0)
			}
		}
		for _, p := range list {
			rankOf[p] = 0
		}
	}
	for side := range f.demand {
		f.demand[side] = slices.Repeat([]int{unfilled}, len(f.out))
	}
	for a, list := range f.lists {
		slices.SortStableFunc(list, func(x, y entry) int { return x.rank - y.rank })
		f.touch(a)
	}
	return f
}

func (f *facts) touch(a int) {
	if !f.isPending[a] {
		f.isPending[a] = true
		f.pending = append(f.pending, a)
	}
}

// note records a fact about an agent.
func (f *facts) note(a int, place *int, value int) {
	f.trail = append(f.trail, change{place, *place})
	*place = value
	f.touch(a)
}

// forget takes back all but the first few facts.
func (f *facts) forget(keep int) {
	for _, c := range slices.Backward(f.trail[keep:]) {
		*c.place = c.was
	}
	f.trail = f.trail[:keep]
}

func (f *facts) isOut(e entry) bool { return f.out[e.pair] != 0 }

func (f *facts) demandsOn(a int) []int {
	if a < f.proposers {
		return f.demand[0]
	}
	return f.demand[1]
}

// ruleOut notes that no solution holds an entry of a.
func (f *facts) ruleOut(a int, e entry) {
	if !f.isOut(e) {
		f.note(a, &f.out[e.pair], 1)
		f.touch(e.other)
	}
}

// limit notes that a's standing is at most bound. Unless that is unfilled, a is full, and has nobody of a worse rank.
func (f *facts) limit(a, bound int) {
	if bound < f.bound[a] {
		f.note(a, &f.bound[a], bound)
	}
}

// keepOnly notes that proposer p has a partner, and that it is one of the entries that pass a test.
func (f *facts) keepOnly(p int, passes func(entry) bool) {
	f.limit(p, unfilled-1)
	f.ruleOutAll(p, func(e entry) bool { return !passes(e) })
}

func (f *facts) ruleOutAll(a int, fails func(entry) bool) {
	for _, e := range f.lists[a] {
		if fails(e) {
			f.ruleOut(a, e)
		}
	}
}

// deduce takes steps until none applies. It reports false if the facts leave no solution, or the work runs out.
func (f *facts) deduce() bool {
	possible := true
	for ; len(f.pending) > 0; f.pending = f.pending[1:] {
		a := f.pending[0]
		f.isPending[a] = false
		if possible {
			f.work -= 1 + len(f.lists[a])
			f.meetDemands(a)
			possible = f.keepToBound(a) && f.work >= 0
			f.makeDemands(a)
		}
	}
	return possible
}

// meetDemands draws what follows from the demands on a. If its standing is past some demands, all of those are its
// partners, and they cannot outnumber its seats.
func (f *facts) meetDemands(a int) {
	demands, list := f.demandsOn(a), f.lists[a]
	var levels []int
	for _, e := range list {
		switch level := demands[e.pair]; {
		case f.isOut(e):
			f.limit(a, level)
		case level != unfilled:
			levels = append(levels, level)
		}
	}
	if len(levels) > f.least[a] && f.least[a] < f.seats[a] {
		f.note(a, &f.least[a], min(len(levels), f.seats[a]))
	}
	if len(levels) < f.seats[a] {
		return
	}
	f.limit(a, unfilled-1)
	slices.Sort(levels)
	for _, e := range list {
		// To hold e is to hold every demand that is below its rank, and e itself if it is not one of them.
		held, _ := slices.BinarySearch(levels, e.rank)
		if demands[e.pair] >= e.rank {
			held++
		}
		if held > f.seats[a] {
			f.ruleOut(a, e)
		}
	}
}

// keepToBound rules out what is past a's bound, and reports whether enough is left to fill its seats, if it must.
func (f *facts) keepToBound(a int) bool {
	if f.bound[a] == unfilled {
		return true
	}
	left := 0
	for _, e := range f.lists[a] {
		if e.rank > f.bound[a] {
			f.ruleOut(a, e)
		} else if !f.isOut(e) {
			left++
		}
	}
	if f.least[a] < f.seats[a] {
		f.note(a, &f.least[a], f.seats[a])
	}
	return left >= f.seats[a]
}

// makeDemands finds the entries from which a would gain or be level if they were not matched. The other agent of each
// must then stand well enough for the pair not to block.
func (f *facts) makeDemands(a int) {
	// The best standing that a can have, and the best without one of the entries that this takes.
	best, bestWithout, left := unfilled, unfilled, 0
	for _, e := range f.lists[a] {
		if !f.isOut(e) {
			left++
			if left == f.seats[a] {
				best = e.rank
			} else if left > f.seats[a] {
				bestWithout = e.rank
				break
			}
		}
	}
	for _, e := range f.lists[a] {
		standing := best
		if e.rank > best {
			break
		} else if !f.isOut(e) {
			standing = bestWithout
		}
		level := safeStanding(f.kind, e.rank < standing, e.otherRank)
		if place := &f.demandsOn(e.other)[e.pair]; level < *place {
			f.note(e.other, place, level)
		}
	}
}

// safeStanding is the definition of blocking. One agent of an unmatched pair gains, or else is level. The pair does not
// block if the other, who gives it the given rank, has at most the standing returned.
func safeStanding(kind stablefp.Stability, gains bool, rank int) int {
	switch {
	case kind == stablefp.Super || kind == stablefp.Strong && gains:
		return rank - 1 // it must lose
	case kind == stablefp.Strong || gains:
		return rank // it must not gain
	}
	return unfilled
}
