package mutant

import (
	"slices"

	"github.com/stablefp/stablefp"
)

const (
	nearest     = stablefp.TaskNearest
	rankMaximal = stablefp.TaskRankMaximal
	generous    = stablefp.TaskGenerous
	median      = stablefp.TaskMedian
)

// In choosing the nearest matching, the best profile or the median.
var (
	countsRepeats = fault("nearest-counts-repeats", nearest,
		"A pair given twice counts twice.")
	keepsEarlier = fault("nearest-greedy", nearest,
		"Each constraint is kept if it can be met with those kept so far.")
	proposersOnly = fault("profile-one-side", rankMaximal,
		"Only the proposers' ranks count towards the profile.")
	shortProfile = fault("profile-cut-short", rankMaximal,
		"Only the first two ranks of the profile are compared.")
	worstRankOnly = fault("generous-as-regret", generous,
		"Only the worst rank and its number are compared.")
	withoutRepeats = fault("median-of-distinct", median,
		"Each partner counts once, however many solutions give it.")
	upperMedian = fault("median-upper", median,
		"Of two middle partners, the worse is taken.")
	middleOfListing = fault("median-of-listing", median,
		"The matching in the middle of the listing is taken.")
)

// solutions lists the matchings that meet the constraints, the proposers' best first.
func (s *solver) solutions() []stablefp.Matching {
	return s.perform(stablefp.TaskEnumerate).Matchings
}

func (s *solver) nearest() stablefp.Matching {
	given := s.Constraints
	s.Constraints = stablefp.Constraints{}
	// breaches has a 1 for each constraint that m breaks, and a 0 for each other.
	breaches := func(m stablefp.Matching) (flags []int) {
		for kind, pairs := range [][]stablefp.Pair{given.Forced, given.Forbidden} {
			for i, pair := range pairs {
				counts := s.fault == countsRepeats || !slices.Contains(pairs[:i], pair)
				held, wanted := m[pair.Proposer] == pair.Receiver, kind == 0
				flags = append(flags, 0)
				if counts && held != wanted {
					flags[len(flags)-1] = 1
				}
			}
		}
		if s.fault != keepsEarlier {
			slices.Sort(flags) // so that only their number matters
		}
		return flags
	}
	return first(s.solutions(), breaches)
}

// first returns the earliest of the matchings whose key comes first in dictionary order.
func first(matchings []stablefp.Matching, key func(stablefp.Matching) []int) stablefp.Matching {
	best, bestKey := matchings[0], key(matchings[0])
	for _, m := range matchings[1:] {
		if k := key(m); slices.Compare(k, bestKey) < 0 {
			best, bestKey = m, k
		}
	}
	return best
}

// choose picks one of the solutions, for the task rank-maximal, generous or median.
func (s *solver) choose(task stablefp.Task) stablefp.Answer {
	solutions := s.solutions()
	switch {
	case len(solutions) == 0:
		return stablefp.Answer{Infeasible: true}
	case task == median:
		return stablefp.Answer{Matching: s.median(solutions)}
	case s.fault == decimalProfile || s.fault == decimalGenerous:
		return stablefp.Answer{Matching: s.bestInDecimal(task, solutions)}
	}
	ranks := func(m stablefp.Matching) []int { return s.sortedRanks(task, m) }
	return stablefp.Answer{Matching: first(solutions, ranks)}
}

// sortedRanks lists the ranks of m, those that matter most to the task first.
func (s *solver) sortedRanks(task stablefp.Task, m stablefp.Matching) []int {
	var ranks []int
	for p, r := range m {
		if r == stablefp.Unmatched {
			continue
		}
		ranks = append(ranks, 1+slices.Index(s.Proposers[p], r))
		if s.fault != proposersOnly {
			ranks = append(ranks, 1+s.rank[r][p])
		}
	}
	slices.Sort(ranks)
	if task == generous {
		slices.Reverse(ranks)
	}
	for i, rank := range ranks {
		switch {
		case s.fault == shortProfile:
			ranks[i] = min(rank, 3)
		case s.fault == profileBySide:
			ranks[i] = min(rank, len(s.Receivers)+1)
		case s.fault == sixRanks:
			ranks[i] = min(rank, 7)
		case s.fault == worstRankOnly && rank < ranks[0]:
			ranks[i] = 0
		}
	}
	return ranks
}

func (s *solver) median(solutions []stablefp.Matching) stablefp.Matching {
	if s.fault == middleOfListing {
		return solutions[(len(solutions)-1)/2]
	}
	m := make(stablefp.Matching, len(s.Proposers))
	for p, list := range s.Proposers {
		var partners []int
		for _, solution := range solutions {
			partners = append(partners, solution[p])
		}
		slices.SortFunc(partners, func(a, b int) int { return slices.Index(list, a) - slices.Index(list, b) })
		if s.fault == withoutRepeats {
			partners = slices.Compact(partners)
		}
		m[p] = partners[(len(partners)-1)/2]
		if s.fault == upperMedian {
			m[p] = partners[len(partners)/2]
		}
	}
	return m
}
