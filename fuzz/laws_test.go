package fuzz_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/naive"
)

// Laws need no oracle, so they hold package fast to account on markets of any size.

func (s subject) laws() {
	s.relabellingChangesNothing()
	s.swappingSidesMirrors()
	s.constraintsOnlyMoveDown()
	s.onePairSplitsTheSolutions()
	s.solutionsFormALattice()
}

// random makes a law's choices depend on the case alone, so that a failure replays.
func (s subject) random() *rand.Rand {
	return rand.New(rand.NewPCG(uint64(len(s.Proposers)), uint64(s.poset.Len()+len(s.Forbidden))))
}

func (s subject) extremes() [2]fast.Solution {
	return [2]fast.Solution{must(s.poset.Minimal(s.Constraints)), must(s.poset.Maximal(s.Constraints))}
}

func variant(c stablefp.Case) subject {
	return subject{Case: c, poset: must(fast.NewPoset(c.Instance))}
}

func (s subject) with(forced, forbidden []stablefp.Pair) subject {
	s.Forced, s.Forbidden = slices.Concat(s.Forced, forced), slices.Concat(s.Forbidden, forbidden)
	return s
}

// somePairs returns a few stable pairs, each in a slice of its own.
func (s subject) somePairs() (pairs [][]stablefp.Pair) {
	rng, stable := s.random(), s.poset.StablePairs()
	for range min(len(stable), 4) {
		pairs = append(pairs, []stablefp.Pair{stable[rng.IntN(len(stable))].Pair})
	}
	return pairs
}

func (s subject) relabellingChangesNothing() {
	rng := s.random()
	proposers, receivers := rng.Perm(len(s.Proposers)), rng.Perm(len(s.Receivers))
	other := variant(reshape.Rename(s.Case, proposers, receivers))
	equal("relabelling keeps the number of rotations", s.poset.Len(), other.poset.Len())
	theirs := other.extremes()
	for i, ours := range s.extremes() {
		want := slices.Clone(ours.Matching)
		for p, r := range ours.Matching {
			if want[proposers[p]] = r; r != stablefp.Unmatched {
				want[proposers[p]] = receivers[r]
			}
		}
		equal("relabelling keeps feasibility", ours.Feasible, theirs[i].Feasible)
		equal("relabelling keeps the matching", want, theirs[i].Matching)
		equal("relabelling keeps the size of the set", len(ours.Set), len(theirs[i].Set))
	}
}

// swappingSidesMirrors gives every receiver one seat, since proposers have no capacities.
func (s subject) swappingSidesMirrors() {
	s.Capacities = nil
	s, mirror := variant(s.Case), variant(reshape.SwapSides(s.Case))
	equal("the mirror has as many rotations", s.poset.Len(), mirror.poset.Len())
	theirs := mirror.extremes()
	for i, ours := range s.extremes() {
		equal("the mirror is as feasible", ours.Feasible, theirs[1-i].Feasible)
		if ours.Feasible {
			inverse, _ := reshape.Inverse(theirs[1-i].Matching, len(s.Proposers))
			equal("one side's best is the other's worst", ours.Matching, inverse)
			equal("the mirror's set is the complement", s.poset.Len()-len(ours.Set), len(theirs[1-i].Set))
		}
	}
}

func (s subject) constraintsOnlyMoveDown() {
	before := s.extremes()[0]
	for _, pair := range s.somePairs() {
		for _, further := range []subject{s.with(pair, nil), s.with(nil, pair)} {
			if after := further.extremes()[0]; after.Feasible {
				equal("a constraint cannot restore feasibility", true, before.Feasible)
				better := s.pick(before.Matching, after.Matching, true)
				equal("a constraint only moves proposers down", before.Matching, better)
				equal("dominance agrees", true, must(s.poset.Dominates(before.Matching, after.Matching)))
			}
		}
	}
}

// pick gives each proposer the better, or the worse, of two partners, going by his list.
func (s subject) pick(a, b stablefp.Matching, better bool) stablefp.Matching {
	m := slices.Clone(a)
	for p, list := range s.Proposers {
		if slices.Index(list, b[p]) < slices.Index(list, a[p]) == better {
			m[p] = b[p]
		}
	}
	return m
}

func (s subject) onePairSplitsTheSolutions() {
	count := func(s subject) *big.Int {
		n, err := s.poset.Count(context.Background(), s.Constraints, fast.CountOptions{MaxBytes: 1 << 18})
		if errors.Is(err, fast.ErrMemoryLimit) {
			return nil // the comparison of the best solutions still stands
		}
		return must(n, err)
	}
	whole, total := s.extremes()[0], count(s)
	for _, pair := range s.somePairs() {
		forced, forbidden := s.with(pair, nil), s.with(nil, pair)
		half := forbidden
		if whole.Feasible && whole.Matching[pair[0].Proposer] == pair[0].Receiver {
			half = forced
		}
		equal("the best solution is the best of its half", whole, half.extremes()[0])
		if total == nil {
			continue
		}
		if a, b := count(forced), count(forbidden); a != nil && b != nil {
			equal("the halves add up", total.String(), new(big.Int).Add(a, b).String())
		}
	}
}

func (s subject) solutionsFormALattice() {
	var solutions []stablefp.Matching
	for _, pair := range s.somePairs() {
		for _, found := range s.with(pair, nil).extremes() {
			if found.Feasible {
				solutions = append(solutions, found.Matching)
			}
		}
	}
	for i := 1; i < len(solutions); i++ {
		a, b := solutions[i/2], solutions[i]
		meet, join := s.pick(a, b, true), s.pick(a, b, false)
		equal("the meet", meet, must(s.poset.Meet(a, b)))
		equal("the join", join, must(s.poset.Join(a, b)))
		for _, m := range []stablefp.Matching{meet, join} {
			equal("meet and join are stable", 0, len(must(fast.BlockingPairs(s.Instance, m))))
			equal("meet and join meet the constraints", true, naive.Meets(m, s.Constraints))
		}
	}
}
