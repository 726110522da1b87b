package oracle

// The oracle's method for roommates of any number. It knows nothing of rotations.
//
// Each person has a bound: in no solution does he do worse. A pair is alive if each is within the other's bound. One
// rule tightens the bounds. If b is the first on a's list with whom he is still alive, then a has b or would rather, so
// b has a or better; and better than a, if the two may not be partners. This is the first phase of Irving's algorithm.
// When the rule has no more to say, either everyone is left with at most one partner, which is a solution, or the
// search guesses: someone does better than his bound, or else he is with the one at his bound.
//
// A guess that the rule does not refute never needs taking back. For take a solution from before the guess, and give
// each person the middle one of his partner in it, his first entry that is now alive, and his last. That is a solution
// within the new bounds. So if both guesses are refuted, there is no solution.

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// A table is the state of that search.
type table struct {
	*Roommates
	forced    [][]int // by person: those whom he is forced with
	forbidden map[stablefp.Pair]bool

	// Places in each person's list. Nobody before first[a] is alive. A bound at the end of the list, past every entry,
	// allows him to be alone.
	first, bound []int
	waiting      []int // people whose first entry may have changed
	history      []former
}

// A former is what a person's places were before a change.
type former struct{ person, first, bound int }

// newTable returns the table after the rule has done what it can, and whether there may still be a solution.
func (o *Roommates) newTable(c stablefp.Constraints) (*table, bool) {
	n := len(o.people)
	t := &table{
		Roommates: o, forced: make([][]int, n), forbidden: map[stablefp.Pair]bool{},
		first: make([]int, n), bound: make([]int, n),
	}
	for a, list := range o.people {
		t.bound[a] = len(list)
		t.waiting = append(t.waiting, a)
	}
	for _, pair := range c.Forbidden {
		t.forbidden[pair], t.forbidden[pair.Reversed()] = true, true
	}
	for _, pair := range c.Forced {
		a, b := pair.Proposer, pair.Receiver
		t.forced[a], t.forced[b] = append(t.forced[a], b), append(t.forced[b], a)
		t.tighten(a, slices.Index(o.people[a], b))
	}
	return t, t.settle()
}

func (t *table) allowed(a, b int) bool {
	return !t.forbidden[stablefp.Pair{Proposer: a, Receiver: b}] &&
		!slices.ContainsFunc(t.forced[a], func(other int) bool { return other != b }) &&
		!slices.ContainsFunc(t.forced[b], func(other int) bool { return other != a })
}

// alive reports whether a, and the person at a place within his bound, can still be partners.
func (t *table) alive(a, place int) bool {
	back := t.placeBack[a][place]
	return back >= 0 && back <= t.bound[t.people[a][place]]
}

func (t *table) remember(a int) { t.history = append(t.history, former{a, t.first[a], t.bound[a]}) }

// tighten says that a has the person at a place in his list, or better.
func (t *table) tighten(a, place int) {
	if place >= t.bound[a] {
		return
	}
	t.remember(a)
	t.waiting = append(t.waiting, a)
	// Only he, and the one at his old bound, can lose a first entry: whoever has a first entry is at that one's bound.
	if t.bound[a] >= 0 && t.bound[a] < len(t.people[a]) {
		t.waiting = append(t.waiting, t.people[a][t.bound[a]])
	}
	t.bound[a] = place
}

// settle applies the rule until it changes nothing. It reports false if someone who cannot be alone has nobody left.
func (t *table) settle() bool {
	for len(t.waiting) > 0 {
		a := t.waiting[len(t.waiting)-1]
		t.waiting = t.waiting[:len(t.waiting)-1]
		list := t.people[a]
		t.remember(a)
		for t.first[a] < len(list) && t.first[a] <= t.bound[a] && !t.alive(a, t.first[a]) {
			t.first[a]++
		}
		switch place := t.first[a]; {
		case place > t.bound[a]:
			t.waiting = t.waiting[:0]
			return false
		case place == len(list): // he is alone
		case t.allowed(a, list[place]):
			t.tighten(list[place], t.placeBack[a][place])
		default:
			t.tighten(list[place], t.placeBack[a][place]-1)
			t.waiting = append(t.waiting, a)
		}
	}
	return true
}

func (t *table) undoTo(length int) {
	for _, was := range slices.Backward(t.history[length:]) {
		t.first[was.person], t.bound[was.person] = was.first, was.bound
	}
	t.history = t.history[:length]
}

// search yields the solutions within the bounds of a settled table, in which the people before from have no choice
// left. It reports whether to go on: not if yield has had enough, nor once it is plain that there is no solution.
func (t *table) search(from int, yield func(stablefp.Matching) bool) bool {
	a := from
	for a < len(t.people) && t.first[a] == t.bound[a] {
		a++
	}
	if a == len(t.people) {
		return yield(t.matching())
	}
	last, start := t.bound[a], len(t.history)
	b, back := t.people[a][last], t.placeBack[a][last]
	refuted := 0
	// He does better than b, or else he is with b. Since he is b's first entry, that is what a bound at him says.
	for _, guess := range []struct{ person, place int }{{a, last - 1}, {b, back}} {
		t.tighten(guess.person, guess.place)
		if !t.settle() {
			refuted++
		} else if !t.search(a, yield) {
			return false
		}
		t.undoTo(start)
	}
	return refuted < 2
}

func (t *table) matching() stablefp.Matching {
	m := slices.Repeat(stablefp.Matching{stablefp.Unmatched}, len(t.people))
	for a, list := range t.people {
		if t.first[a] < len(list) {
			m[a] = list[t.first[a]]
		}
	}
	return m
}
