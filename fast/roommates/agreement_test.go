package roommates_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fast/roommates"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

// A subject is one market in the hands of all three solvers. Each of its checks returns the first disagreement.
type subject struct {
	people [][]int
	poset  *roommates.Poset
	oracle *oracle.Roommates
	naive  naive.Roommates
}

func newSubject(people [][]int) subject {
	return subject{
		people, testkit.Must(roommates.NewPoset(people)),
		testkit.Must(oracle.NewRoommates(people)), testkit.Must(naive.NewRoommates(people)),
	}
}

// A check tests one question under some constraints.
type check func(subject, stablefp.Constraints) error

func (s subject) everything(c stablefp.Constraints) error {
	return errors.Join(s.solve(c), s.solutions(c), s.partition(c), s.conflict(c), s.relax(c))
}

func (s subject) feasible(c stablefp.Constraints) bool {
	return !testkit.Must(s.oracle.Answer(c)).Infeasible
}

func (s subject) count(c stablefp.Constraints) *big.Int {
	return testkit.Must(s.poset.Count(context.Background(), c, fast.Options{}))
}

func (s subject) pairs(c stablefp.Constraints) fast.PairSets {
	return testkit.Must(s.poset.Pairs(context.Background(), c))
}

func (s subject) solve(c stablefp.Constraints) error {
	m, found, err := s.poset.Solve(c)
	return cmp.Or(err, s.oracle.Judge(c, stablefp.Answer{Infeasible: !found, Matching: m}))
}

// mostListed bounds the solutions that a check lists. Past it, the lists only have to be as long.
const mostListed = 500

func sorted(all iter.Seq[stablefp.Matching]) (list []stablefp.Matching) {
	for m := range all {
		if list = append(list, slices.Clone(m)); len(list) == mostListed {
			break
		}
	}
	slices.SortFunc(list, slices.Compare)
	return list
}

// solutions holds the list, the count and the pairs against the oracle's list.
func (s subject) solutions(c stablefp.Constraints) error {
	return s.solutionsAre(c, sorted(testkit.Must(s.oracle.Solutions(c))))
}

func (s subject) solutionsAre(c stablefp.Constraints, want []stablefp.Matching) error {
	got := sorted(testkit.Must(s.poset.Enumerate(c)))
	if len(want) == mostListed && len(got) == mostListed {
		return nil
	}
	if !slices.EqualFunc(want, got, slices.Equal) {
		return fmt.Errorf("the solutions are %v, not %v", want, got)
	}
	if count := s.count(c); count.Int64() != int64(len(want)) {
		return fmt.Errorf("there are %d solutions, not %v", len(want), count)
	}
	wantSets, gotSets := s.pairsOf(want), s.pairs(c)
	if wantSets.Feasible != gotSets.Feasible ||
		!slices.Equal(wantSets.Possible, gotSets.Possible) || !slices.Equal(wantSets.Certain, gotSets.Certain) {
		return fmt.Errorf("the pairs are %v, not %v", wantSets, gotSets)
	}
	return nil
}

func (s subject) pairsOf(solutions []stablefp.Matching) fast.PairSets {
	sets := fast.PairSets{Feasible: len(solutions) > 0}
	for a, list := range s.people {
		for _, b := range list {
			pair := stablefp.Pair{Proposer: a, Receiver: b}
			if slices.ContainsFunc(solutions, func(m stablefp.Matching) bool { return m[a] == b }) {
				sets.Possible = append(sets.Possible, pair)
				if !slices.ContainsFunc(solutions, func(m stablefp.Matching) bool { return m[a] != b }) {
					sets.Certain = append(sets.Certain, pair)
				}
			}
		}
	}
	return sets
}

func (s subject) partition(stablefp.Constraints) error {
	after, cycles := s.poset.Partition(), s.poset.OddCycles()
	if !s.naive.IsStablePartition(after) {
		return fmt.Errorf("%v is no stable partition", after)
	}
	if solvable := s.feasible(stablefp.Constraints{}); solvable != (len(cycles) == 0) {
		return fmt.Errorf("solvable is %v, but the odd cycles are %v", solvable, cycles)
	}
	for _, cycle := range cycles {
		for i, a := range cycle {
			if len(cycle)%2 == 0 || after[a] != cycle[(i+1)%len(cycle)] {
				return fmt.Errorf("%v is no odd cycle of %v", cycle, after)
			}
		}
	}
	return nil
}

func (s subject) conflict(c stablefp.Constraints) error {
	conflict := testkit.Must(s.poset.Conflict(context.Background(), c))
	if s.feasible(c) || !s.feasible(stablefp.Constraints{}) {
		if len(conflict.Forced)+len(conflict.Forbidden) > 0 {
			return fmt.Errorf("the constraints are not at fault, yet the conflict is %v", conflict)
		}
		return nil
	}
	if s.feasible(conflict) {
		return fmt.Errorf("the conflict %v can be met", conflict)
	}
	for i, pair := range conflict.Forced {
		rest := stablefp.Constraints{Forced: without(conflict.Forced, i), Forbidden: conflict.Forbidden}
		if !slices.Contains(c.Forced, pair) || !s.feasible(rest) {
			return fmt.Errorf("the forced %v does not belong in the conflict %v", pair, conflict)
		}
	}
	for i, pair := range conflict.Forbidden {
		rest := stablefp.Constraints{Forced: conflict.Forced, Forbidden: without(conflict.Forbidden, i)}
		if !slices.Contains(c.Forbidden, pair) || !s.feasible(rest) {
			return fmt.Errorf("the forbidden %v does not belong in the conflict %v", pair, conflict)
		}
	}
	return nil
}

func without(pairs []stablefp.Pair, i int) []stablefp.Pair {
	return slices.Concat(pairs[:i], pairs[i+1:])
}

// relax checks that the matching is stable among those who stay, and that no broken constraint could be added.
func (s subject) relax(c stablefp.Constraints) error {
	relaxed, cycles := testkit.Must(s.poset.Relax(context.Background(), c)), s.poset.OddCycles()
	if !slices.EqualFunc(cycles, relaxed.LeftOut, slices.Contains) {
		return fmt.Errorf("%v is not one from each of %v", relaxed.LeftOut, cycles)
	}
	rest := s
	if len(cycles) > 0 {
		people := slices.Clone(s.people)
		for _, a := range relaxed.LeftOut {
			people[a] = nil
		}
		rest.oracle = testkit.Must(oracle.NewRoommates(people))
	}
	holds := func(pair stablefp.Pair) bool { return relaxed.Matching[pair.Proposer] == pair.Receiver }
	met := stablefp.Constraints{
		Forced:    slices.DeleteFunc(slices.Clone(c.Forced), func(pair stablefp.Pair) bool { return !holds(pair) }),
		Forbidden: slices.DeleteFunc(slices.Clone(c.Forbidden), holds),
	}
	for _, pair := range c.Forced {
		more := stablefp.Constraints{Forced: append(slices.Clip(met.Forced), pair), Forbidden: met.Forbidden}
		if !holds(pair) && rest.feasible(more) {
			return fmt.Errorf("%v could also hold the forced %v", relaxed.Matching, pair)
		}
	}
	for _, pair := range c.Forbidden {
		more := stablefp.Constraints{Forced: met.Forced, Forbidden: append(slices.Clip(met.Forbidden), pair)}
		if holds(pair) && rest.feasible(more) {
			return fmt.Errorf("%v could also avoid the forbidden %v", relaxed.Matching, pair)
		}
	}
	return rest.oracle.Judge(met, stablefp.Answer{Matching: relaxed.Matching})
}

// byDefinition holds both other solvers against the stable matchings that trying every matching found.
func (s subject) byDefinition(c stablefp.Constraints, stable []stablefp.Matching) error {
	breaks := func(m stablefp.Matching) bool { return !naive.Meets(m, c) }
	want := sorted(slices.Values(slices.DeleteFunc(slices.Clone(stable), breaks)))
	if got := sorted(testkit.Must(s.oracle.Solutions(c))); !slices.EqualFunc(want, got, slices.Equal) {
		return fmt.Errorf("the solutions are %v, and the oracle lists %v", want, got)
	}
	return s.solutionsAre(c, want)
}
