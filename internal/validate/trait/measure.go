package trait

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fast/roommates"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/census"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// Measure takes a valid case. It may use package fast, since no verdict rests on it.
func Measure(c problem.Problem) Profile {
	var p Profile
	p.measureLists(c)
	p.measureConstraints(c.Constraints)
	if c.Model == problem.Roommates {
		p.measurePeople(c.Proposers)
		return p
	}
	p.measureSides(c)
	if c.Model != problem.Strict {
		return p
	}
	if poset, err := fast.NewPoset(c.Instance); err == nil {
		p.measureSolutions(c.Case, poset)
	}
	return p
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func (p *Profile) measureLists(c problem.Problem) {
	p[emptySides] = oneIf(c.SmallerSide() == 0)
	for _, list := range c.Lists() {
		p[emptyLists] += oneIf(len(list) == 0)
	}
	p[longestList] = census.LongestList(c.Instance)
	mutual, unreturned := census.Pairs(c.Instance)
	p[noPairs] = oneIf(mutual == 0)
	p[oneSided] = oneIf(unreturned > 0)
	p[unlisted] = oneIf(c.Features()&(gen.Incomplete|gen.OneSided) != 0)
}

func (p *Profile) measurePeople(lists [][]int) {
	p[people], p[oddNumber] = len(lists), len(lists)%2
	m, found, _ := roommates.Solve(stablefp.Roommates{People: lists}) // the case is valid
	p[noMatching], p[alone] = oneIf(!found), oneIf(found && slices.Contains(m, stablefp.Unmatched))
}

func (p *Profile) measureSides(c problem.Problem) {
	n, m := len(c.Proposers), len(c.Receivers)
	p[proposers], p[receivers] = n, m
	p[moreProposers], p[moreReceivers], p[unequal] = oneIf(n > m), oneIf(m > n), oneIf(n != m)
	for _, seats := range c.Capacities {
		p[zeroCapacities] += oneIf(seats == 0)
		p[otherCapacities] += oneIf(seats != 1)
		p[extraSeats] = max(p[extraSeats], seats-1)
	}
	p[hugeCapacity] = oneIf(c.Degeneracy()&gen.HugeCapacity != 0)
	p[proposersTies] = problem.TiedEntries(c.ProposerRanks...)
	p[receiversTies] = problem.TiedEntries(c.ReceiverRanks...)
	p[ties] = p[proposersTies] + p[receiversTies]
}

func (p *Profile) measureConstraints(c stablefp.Constraints) {
	forcedPairs, forbiddenPairs := census.Set(c.Forced), census.Set(c.Forbidden)
	p[forced], p[forbidden] = len(forcedPairs), len(forbiddenPairs)
	p[constraints] = p[forced] + p[forbidden]
	p[repeats] = len(c.Forced) + len(c.Forbidden) - p[constraints]
	p[forcedAtOne] = census.MostAtOneReceiver(forcedPairs)
}

func (p *Profile) measureSolutions(c stablefp.Case, poset *fast.Poset) {
	p[rotations] = poset.Len()
	for id := range poset.Len() {
		p[longestRotation] = max(p[longestRotation], len(poset.Rotation(fast.RotationID(id))))
	}
	best, _ := poset.Minimal(stablefp.Constraints{}) // only invalid constraints are an error
	seating := census.SeatingOf(c.Instance, best.Matching)
	p[unmatched], p[seatsFilled], p[freeSeats] = seating.Unmatched, seating.Fullest, seating.NotFull
	solution, _ := poset.Minimal(c.Constraints)
	p[infeasible] = oneIf(!solution.Feasible)
	p[binding] = oneIf(!solution.Feasible || len(solution.Set) > 0)
}
