package gen

import (
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/oracle"
)

// Each kind of roommates starts as lists whose entries are all returned, and in which most pairs may be missing.
var roommateKinds = []struct {
	family Family
	build  func(rng *rand.Rand, n int) [][]int
}{
	{Uniform, uniformPeople},
	{"ring", ring},
	{"two-sided", twoSided},
	{"long-rotations", plot{longest: 1, mixing: 0.5, waits: 1}.people},
	{"interlocking", plot{longest: 0.1, mixing: 0.3, waits: 1}.people},
	{"many-solutions", plot{waits: 0.3}.people},
	{"exclusive", plot{mixing: 0.05, waits: 1}.people},
	{"late-odd-cycle", plot{longest: 0.3, mixing: 0.5, waits: 1, oddCycles: true}.people},
}

// Roommates returns a case of at most n people, with a random selection of the features allowed, and the name of its
// kind. [Unequal] allows an odd number of people. Without [Incomplete] and [OneSided], everyone lists everyone else.
//
// Uniform lists seldom reach the hard parts of a solver, so most kinds are built to have long or interlocking
// rotations, many solutions, or odd cycles that appear only after many rotations. The limits on n are those of [New].
func Roommates(n int, allowed Features, seed uint64) (stablefp.Roommates, Family, error) {
	if err := checkSize(Uniform, n, allowed); err != nil {
		return stablefp.Roommates{}, "", err
	}
	rng := newRand(seed)
	odd := allowed&Unequal != 0 && draw.Chance(rng, 0.3)
	if n > 0 && odd != (n%2 == 1) {
		n--
	}
	kind := draw.OneOf(rng, roommateKinds...)
	people := kind.build(rng, n)
	if draw.Chance(rng, 0.2) {
		jostle(rng, people, 1+rng.IntN(1+n/2))
	}
	var gaps gaps
	if allowed&Incomplete != 0 {
		gaps.missing = draw.OneOf(rng, 0, 0, 0.1, 0.5, 0.9, 1)
	}
	if allowed&OneSided != 0 {
		gaps.oneSided = draw.OneOf(rng, 0, 0, 0, 0.1, 0.5)
	}
	people = gaps.fillIn(rng, people, kind.family == Uniform || draw.Chance(rng, 0.1))

	labels := rng.Perm(n)
	both := stablefp.Case{Instance: stablefp.Instance{Proposers: people, Receivers: people}}
	r := stablefp.Roommates{People: reshape.Rename(both, labels, labels).Proposers}
	switch {
	case allowed&Constraints == 0 || n <= 1:
	case draw.Chance(rng, 0.1):
		r.Constraints = oddConstraint(rng, stablefp.Instance{Proposers: r.People, Receivers: r.People})
		if r.Validate() != nil { // it paired someone with himself
			r.Constraints = stablefp.Constraints{}
		}
	case draw.Chance(rng, 0.72):
		r.Constraints = constrainPeople(rng, r.People)
	}
	return r, kind.family, nil
}

func uniformPeople(rng *rand.Rand, n int) [][]int {
	return lists(n, func(a int) []int {
		return slices.DeleteFunc(rng.Perm(n), func(b int) bool { return b == a })
	})
}

// ring has everyone list those at the same distances round a circle, and then at the same distances the other way,
// in reverse. Each rotation takes in a whole cycle of people, and the cycles that are left at the end may be odd.
func ring(rng *rand.Rand, n int) [][]int {
	steps := rng.Perm(max(n-1, 0) / 2)
	if draw.Chance(rng, 0.3) {
		steps = steps[:rng.IntN(len(steps)+1)]
	}
	var back []int
	for i := range steps {
		steps[i]++
		back = append(back, n-steps[i])
	}
	slices.Reverse(back)
	if n%2 == 0 && draw.Chance(rng, 0.3) {
		steps = append(steps, n/2)
	}
	return shifts(n, append(steps, back...))
}

// twoSided takes a two-sided market with a rich lattice, and has a few people of one side list each other.
func twoSided(rng *rand.Rand, n int) [][]int {
	half := n / 2
	in := draw.OneOf(rng, opposed, latin, irvingLeather, perturbed, coupled)(rng, half)
	people := make([][]int, n)
	for a := range half {
		for _, r := range in.Proposers[a] {
			people[a] = append(people[a], half+r)
		}
		people[half+a] = in.Receivers[a]
	}
	for range rng.IntN(1 + half) {
		if a, b := rng.IntN(n), rng.IntN(n); a != b && !slices.Contains(people[a], b) {
			people[a] = slices.Insert(people[a], rng.IntN(len(people[a])+1), b)
			people[b] = slices.Insert(people[b], rng.IntN(len(people[b])+1), a)
		}
	}
	return people
}

// gaps are the chances that a pair is in neither list, and else that it is in only one.
type gaps struct{ missing, oneSided float64 }

// fillIn adds the pairs that the lists lack, but for the gaps. One of each pair puts the other last, so that the stable
// matchings mostly stay as they are, and the other puts him anywhere. If strike is set, the pairs that were there get
// gaps as well.
func (g gaps) fillIn(rng *rand.Rand, people [][]int, strike bool) [][]int {
	n := len(people)
	listed := make([]bool, n*n)
	for a, list := range people {
		for _, b := range list {
			listed[a*n+b] = true
		}
	}
	anywhere, last := make([][]int, n), make([][]int, n)
	for i := range n {
		for j := range i {
			a, b := i, j
			if rng.IntN(2) == 0 {
				a, b = j, i
			}
			missing := draw.Chance(rng, g.missing)
			unreturned := missing || draw.Chance(rng, g.oneSided)
			if listed[a*n+b] {
				listed[a*n+b], listed[b*n+a] = !strike || !missing, !strike || !unreturned
				continue
			}
			if !missing {
				anywhere[a] = append(anywhere[a], b)
			}
			if !unreturned {
				last[b] = append(last[b], a)
			}
		}
	}
	return lists(n, func(a int) []int {
		kept := slices.DeleteFunc(people[a], func(b int) bool { return !listed[a*n+b] })
		draw.Shuffle(rng, anywhere[a])
		draw.Shuffle(rng, last[a])
		return append(riffled(rng, kept, anywhere[a]), last[a]...)
	})
}

// riffled merges two lists at random, and keeps the order of each.
func riffled(rng *rand.Rand, x, y []int) []int {
	merged := make([]int, 0, len(x)+len(y))
	for len(x)+len(y) > 0 {
		if rng.IntN(len(x)+len(y)) >= len(x) {
			x, y = y, x
		}
		merged, x = append(merged, x[0]), x[1:]
	}
	return merged
}

// constrainPeople draws constraints from pairs that some stable matchings hold and others do not, in either order. They
// are all true of one stable matching, but for a few that may come from another, or from nowhere.
func constrainPeople(rng *rand.Rand, people [][]int) stablefp.Constraints {
	var c stablefp.Constraints
	add := func(pair stablefp.Pair, forced bool) {
		if rng.IntN(2) == 0 {
			pair = pair.Reversed()
		}
		if forced {
			c.Forced = append(c.Forced, pair)
		} else {
			c.Forbidden = append(c.Forbidden, pair)
		}
	}
	n := len(people)
	solutions := someSolutions(rng, people)
	var open []stablefp.Pair
	for _, m := range solutions {
		for a, b := range m {
			if a < b && (len(solutions) == 1 || b != draw.OneOf(rng, solutions...)[a]) {
				open = append(open, stablefp.Pair{Proposer: a, Receiver: b})
			}
		}
	}
	if len(open) > 0 {
		target, forcing := draw.OneOf(rng, solutions...), draw.OneOf(rng, 0, 0.3, 1)
		for range draw.Amount(rng, 1, n) {
			pair := draw.OneOf(rng, open...)
			if held := target[pair.Proposer] == pair.Receiver; !held || draw.Chance(rng, forcing) {
				add(pair, held)
			}
		}
		for range draw.OneOf(rng, 0, 0, 0, 1, 2) {
			add(draw.OneOf(rng, open...), draw.Chance(rng, 0.3))
		}
	}
	for range draw.OneOf(rng, 0, 0, 1, 3) {
		a := rng.IntN(n)
		add(stablefp.Pair{Proposer: a, Receiver: (a + 1 + rng.IntN(n-1)) % n}, draw.Chance(rng, 0.1))
	}
	draw.Shuffle(rng, c.Forced)
	draw.Shuffle(rng, c.Forbidden)
	return c
}

// someSolutions returns a few stable matchings, each found by forbidding some pairs of those before it.
func someSolutions(rng *rand.Rand, people [][]int) []stablefp.Matching {
	o, err := oracle.NewRoommates(people)
	if err != nil {
		return nil
	}
	var solutions []stablefp.Matching
	var c stablefp.Constraints
	for range 8 {
		answer, err := o.Answer(c)
		switch {
		case err == nil && !answer.Infeasible:
			solutions = append(solutions, answer.Matching)
		case solutions == nil:
			return nil
		default:
			c.Forbidden = nil
		}
		m := solutions[len(solutions)-1]
		for range draw.Amount(rng, 1, 1+len(m)/8) {
			if a := rng.IntN(len(m)); m[a] != stablefp.Unmatched {
				c.Forbidden = append(c.Forbidden, stablefp.Pair{Proposer: a, Receiver: m[a]})
			}
		}
	}
	return solutions
}
