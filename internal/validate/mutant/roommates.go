package mutant

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

const roommates = stablefp.TaskRoommates

// In Irving's algorithm for roommates.
var (
	oddIsNone = fault("roommates-odd-is-none", roommates,
		"An odd number of people is taken to have no stable matching.")
	loneIsNone = fault("roommates-unmatched-is-none", roommates,
		"A list that the proposals empty is taken for a no, where its owner is only unmatched.")
	keepsOneSided = fault("roommates-one-sided", roommates,
		"An entry that is not returned is taken to be, in last place.")
	emptiedIsLone = fault("roommates-odd-cycle-unmatched", roommates,
		"Those whose lists a rotation empties are left unmatched.")
	keepsTail = fault("roommates-tail-in-rotation", roommates,
		"The path that leads into a rotation is eliminated with it.")
	movesOneByOne = fault("roommates-second-read-late", roommates,
		"Each second choice is read after the earlier pairs of the rotation have moved.")
	onePassOfPeople = fault("roommates-one-pass", roommates,
		"One rotation is sought from each person, and any list that is still long is taken for a no.")
	dropsOnlyLast = fault("roommates-drops-only-last", roommates,
		"A rotation's pairs are deleted, but not those that their receivers rank between the old and the new.")
	shortRotations = fault("roommates-short-rotations", roommates,
		"A rotation of more than three pairs is taken for an odd cycle.")
	oddRotations = fault("roommates-odd-rotation-is-none", roommates,
		"Any rotation of odd length is taken for an odd cycle.")
	deepRoommates = large(fault("roommates-rotations-in-int8", roommates,
		"It gives up after 127 rotations."))
)

// In the constraints of roommates.
var (
	strikesRoommates = fault("roommates-forbidden-struck", roommates,
		"Forbidden pairs are struck from the lists, so they cannot block.")
	oneOrderOnly = fault("roommates-forbidden-one-order", roommates,
		"A forbidden pair counts only if the lower id comes first.")
	checksOneMatching = fault("roommates-checks-one", roommates,
		"Constraints that one stable matching breaks are called infeasible.")
	dropsUnreturned = fault("roommates-forced-one-sided", roommates,
		"A forced pair that only one of the two lists is passed over.")
	forcedLeave = fault("roommates-forced-leave", roommates,
		"The people of a forced pair list only each other, so they cannot block.")
)

// solveRoommates leaves constraints to the oracle, once the fault has misread them.
func solveRoommates(c problem.Problem, f *Fault) (stablefp.Answer, error) {
	partners := func(pairs []stablefp.Pair, a, b int) bool {
		pair := stablefp.Pair{Proposer: a, Receiver: b}
		return slices.Contains(pairs, pair) || slices.Contains(pairs, pair.Reversed())
	}
	switch f {
	case strikesRoommates:
		c = c.Without(func(a, b int) bool { return partners(c.Forbidden, a, b) })
	case oneOrderOnly:
		descends := func(pair stablefp.Pair) bool { return pair.Proposer > pair.Receiver }
		c.Forbidden = slices.DeleteFunc(c.Forbidden, descends)
	case dropsUnreturned:
		c.Forced = slices.DeleteFunc(c.Forced, func(pair stablefp.Pair) bool {
			a, b := pair.Proposer, pair.Receiver
			return slices.Contains(c.Proposers[a], b) != slices.Contains(c.Proposers[b], a)
		})
	case forcedLeave:
		for _, pair := range c.Forced {
			for _, a := range []int{pair.Proposer, pair.Receiver} {
				isOther := func(b int) bool { return !partners(c.Forced, a, b) }
				c.Proposers[a] = slices.DeleteFunc(c.Proposers[a], isOther)
			}
		}
	}
	if len(c.Forced)+len(c.Forbidden) == 0 || f == checksOneMatching {
		m, found := irving(c.Proposers, f)
		if !found || !naive.Meets(m, c.Constraints) {
			return stablefp.Answer{Infeasible: true}, nil
		}
		return stablefp.Answer{Matching: m}, nil
	}
	o, err := oracle.NewRoommates(c.Proposers)
	if err != nil {
		return stablefp.Answer{}, err
	}
	return o.Answer(c.Constraints)
}

// A table is the lists of roommates, from which pairs are deleted. Every entry is returned.
type table [][]int

func (t table) remove(a, b int) {
	t[a] = slices.DeleteFunc(t[a], func(c int) bool { return c == b })
	t[b] = slices.DeleteFunc(t[b], func(c int) bool { return c == a })
}

func (t table) last(a int) int { return t[a][len(t[a])-1] }

// accept has b drop everyone after a, if he still lists him, and reports whether there was anyone.
func (t table) accept(b, a int) (dropped bool) {
	for slices.Contains(t[b], a) && t.last(b) != a {
		t.remove(b, t.last(b))
		dropped = true
	}
	return dropped
}

func (t table) empties() (count int) {
	for _, list := range t {
		if len(list) == 0 {
			count++
		}
	}
	return count
}

func irving(people [][]int, f *Fault) (m stablefp.Matching, found bool) {
	t := proposals(people, f)
	unmatched := t.empties()
	if f == oddIsNone && len(t)%2 == 1 || f == loneIsNone && unmatched > len(t)%2 {
		return nil, false
	}
	rotations := 0
	for start := range t {
		for len(t[start]) > 1 {
			rotations++
			if !t.eliminate(t.rotationFrom(start, f), f) || f == deepRoommates && rotations > 127 {
				return nil, false
			}
			if t.empties() > unmatched && f != emptiedIsLone {
				return nil, false
			}
			if f == onePassOfPeople {
				break
			}
		}
	}
	for _, list := range t {
		if len(list) > 1 {
			return nil, false
		}
		m = append(m, append(list, stablefp.Unmatched)[0])
	}
	return m, true
}

// proposals is the first phase.
func proposals(people [][]int, f *Fault) table {
	t := make(table, len(people))
	for a, list := range people {
		t[a] = slices.Clone(list)
	}
	for a, list := range people {
		for _, b := range list {
			switch {
			case slices.Contains(people[b], a):
			case f == keepsOneSided:
				t[b] = append(t[b], a)
			default:
				t.remove(a, b)
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for a := range t {
			changed = len(t[a]) > 0 && t.accept(t[a][0], a) || changed
		}
	}
	return t
}

// rotationFrom returns the people who move, or nil if a fault has spoiled the table.
func (t table) rotationFrom(a int, f *Fault) (path []int) {
	for ; !slices.Contains(path, a); a = t.last(t[a][1]) {
		if len(t[a]) < 2 {
			return nil
		}
		path = append(path, a)
	}
	if f == keepsTail {
		return path
	}
	return path[slices.Index(path, a):]
}

// eliminate reports false if it gives up.
func (t table) eliminate(movers []int, f *Fault) bool {
	if movers == nil || f == shortRotations && len(movers) > 3 || f == oddRotations && len(movers)%2 == 1 {
		return false
	}
	var choices [][2]int
	for _, a := range movers {
		choices = append(choices, [2]int(t[a]))
	}
	for i, a := range movers {
		first, second := choices[i][0], choices[i][1]
		if f == movesOneByOne && len(t[a]) > 1 {
			first, second = t[a][0], t[a][1]
		}
		t.remove(a, first)
		if f != dropsOnlyLast {
			t.accept(second, a)
		}
	}
	return true
}
