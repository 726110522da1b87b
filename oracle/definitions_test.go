package oracle_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

// The other tests mostly show the oracle right answers. These show it every stable matching as the answer to every
// question, and work out from the definition which ones it must reject.

// A question is a case with all its stable matchings written out.
type question struct {
	stablefp.Case
	oracle            *oracle.Oracle
	stable, solutions []stablefp.Matching
}

// withSeats has a receiver of two seats, an unmatched proposer, and two rotations that do not wait for each other.
var withSeats = stablefp.Instance{
	Proposers:  [][]int{{0, 1}, {1, 0}, {0}, {0}, {2, 3}, {0, 3, 2}},
	Receivers:  [][]int{{2, 1, 0, 3}, {0, 1}, {5, 4}, {4, 5}},
	Capacities: []int{2, 1, 1, 1},
}

func eachQuestion(t *testing.T, check func(*testing.T, question)) {
	for i, c := range []stablefp.Case{
		{Instance: corpus.I8()},
		{Instance: corpus.I8(), Constraints: stablefp.Constraints{Forced: pairs(2, 8), Forbidden: pairs(1, 5)}},
		{Instance: corpus.I8(), Constraints: stablefp.Constraints{Forbidden: pairs(1, 1, 3, 3, 3, 3)}},
		{Instance: corpus.I8(), Constraints: stablefp.Constraints{Forced: pairs(1, 5, 6, 6), Forbidden: pairs(2, 8)}},
		{Instance: withSeats},
		{Instance: withSeats, Constraints: stablefp.Constraints{Forced: pairs(1, 2)}},
	} {
		q := question{Case: c, oracle: testkit.Must(oracle.New(c.Instance))}
		q.stable = slices.Collect(testkit.Must(testkit.Must(naive.New(c.Instance)).Enumerate()))
		for _, m := range q.stable {
			if naive.Meets(m, c.Constraints) {
				q.solutions = append(q.solutions, m)
			}
		}
		t.Run(fmt.Sprint(i), func(t *testing.T) { check(t, q) })
	}
}

// faultOf returns no fault for an accepted answer, and stops the test if there is no verdict.
func faultOf(t *testing.T, err error) oracle.Fault {
	t.Helper()
	if rejection, rejected := errors.AsType[*oracle.Rejection](err); rejected {
		return rejection.Fault
	}
	if err != nil {
		t.Fatal(err)
	}
	return ""
}

// ranks returns the ranks that the partners in m give each other, in ascending order.
func (q question) ranks(m stablefp.Matching) []int {
	var ranks []int
	for p, r := range m {
		if r != stablefp.Unmatched {
			ranks = append(ranks, 1+slices.Index(q.Proposers[p], r), 1+slices.Index(q.Receivers[r], p))
		}
	}
	slices.Sort(ranks)
	return ranks
}

// accepts checks that of some candidates the judge takes those of least score, and shows one of those to the rest.
func accepts(
	t *testing.T, candidates []stablefp.Matching,
	score func(stablefp.Matching) []int, judge func(stablefp.Answer) error,
) {
	t.Helper()
	for _, m := range candidates {
		isBest := func(m stablefp.Matching) bool {
			beats := func(other stablefp.Matching) bool { return slices.Compare(score(other), score(m)) < 0 }
			return !slices.ContainsFunc(candidates, beats)
		}
		err := judge(stablefp.Answer{Matching: m})
		if isBest(m) {
			testkit.Equal(t, fmt.Sprint("the fault of ", m), "", faultOf(t, err))
			continue
		}
		r, rejected := errors.AsType[*oracle.Rejection](err)
		if !rejected || r.Fault != oracle.NotOptimal || !isBest(r.Matching) {
			t.Fatalf("%v: got %v, want a better matching", m, err)
		}
	}
}

func (q question) judge(task stablefp.Task) func(stablefp.Answer) error {
	return func(a stablefp.Answer) error { return q.oracle.Judge(task, q.Constraints, a) }
}

func TestOnlyAnOptimumIsAccepted(t *testing.T) {
	eachQuestion(t, func(t *testing.T, q question) {
		worstFirst := func(m stablefp.Matching) []int {
			ranks := q.ranks(m)
			slices.Reverse(ranks)
			return ranks
		}
		sum := func(m stablefp.Matching) []int {
			total := 0
			for _, rank := range q.ranks(m) {
				total += rank
			}
			return []int{total}
		}
		for task, score := range map[stablefp.Task]func(stablefp.Matching) []int{
			stablefp.TaskRankMaximal: q.ranks,
			stablefp.TaskGenerous:    worstFirst,
			stablefp.TaskRegret:      func(m stablefp.Matching) []int { return worstFirst(m)[:1] },
			stablefp.TaskEgalitarian: sum,
		} {
			accepts(t, q.solutions, score, q.judge(task))
			right := testkit.Must(q.oracle.Answer(task, q.Constraints))
			testkit.Equal(t, string(task)+" is infeasible", len(q.solutions) == 0, right.Infeasible)
			testkit.Equal(t, "the fault of its own "+string(task), "", faultOf(t, q.judge(task)(right)))
		}
	})
}

func TestOnlyTheMedianIsAccepted(t *testing.T) {
	eachQuestion(t, func(t *testing.T, q question) {
		right := testkit.Must(q.oracle.Answer(stablefp.TaskMedian, q.Constraints))
		if len(q.solutions) == 0 {
			testkit.Equal(t, "the answer", stablefp.Answer{Infeasible: true}, right)
			return
		}
		var median stablefp.Matching
		for p, list := range q.Proposers {
			byTaste := func(a, b stablefp.Matching) int { return slices.Index(list, a[p]) - slices.Index(list, b[p]) }
			slices.SortFunc(q.solutions, byTaste)
			median = append(median, q.solutions[(len(q.solutions)-1)/2][p])
		}
		testkit.Equal(t, "the median", median, right.Matching)
		differs := func(m stablefp.Matching) []int { return []int{slices.Compare(m, median) & 1} }
		accepts(t, q.solutions, differs, q.judge(stablefp.TaskMedian))
	})
}

func TestOnlyANearestMatchingIsAccepted(t *testing.T) {
	eachQuestion(t, func(t *testing.T, q question) {
		broken := func(m stablefp.Matching) []int {
			distinct := map[stablefp.Pair]bool{}
			for _, pair := range slices.Concat(q.Forced, q.Forbidden) {
				if held := m[pair.Proposer] == pair.Receiver; held != slices.Contains(q.Forced, pair) {
					distinct[pair] = true
				}
			}
			return []int{len(distinct)}
		}
		judge := q.judge(stablefp.TaskNearest)
		accepts(t, q.stable, broken, judge)
		own := testkit.Must(q.oracle.Answer(stablefp.TaskNearest, q.Constraints))
		testkit.Equal(t, "the fault", "", faultOf(t, judge(own)))
		testkit.Equal(t, "the fault", oracle.FalseInfeasible, faultOf(t, judge(stablefp.Answer{Infeasible: true})))
		testkit.Equal(t, "the fault", oracle.Malformed, faultOf(t, judge(stablefp.Answer{})))
	})
}

// patchy gives weights of both signs, under which many matchings tie.
func patchy(pair stablefp.Pair) int64 { return 1000 * int64((pair.Proposer+2*pair.Receiver)%3-1) }

func weightOf(m stablefp.Matching) (total int) {
	for p, r := range m {
		if r != stablefp.Unmatched {
			total += int(patchy(stablefp.Pair{Proposer: p, Receiver: r}))
		}
	}
	return total
}

func TestOnlyTheLightestIsAccepted(t *testing.T) {
	eachQuestion(t, func(t *testing.T, q question) {
		weightThenPlaces := func(m stablefp.Matching) []int {
			score := []int{weightOf(m)}
			for p, r := range m {
				score = append(score, slices.Index(q.Proposers[p], r))
			}
			return score
		}
		judge := func(a stablefp.Answer) error { return q.oracle.JudgeWeight(q.Constraints, patchy, a) }
		accepts(t, q.solutions, weightThenPlaces, judge)
		testkit.Equal(t, "infeasible is right", len(q.solutions) == 0, judge(stablefp.Answer{Infeasible: true}) == nil)
	})
}

func TestOnlyTheLightestInOrderAreAccepted(t *testing.T) {
	eachQuestion(t, func(t *testing.T, q question) {
		fault := func(k int, listed []stablefp.Matching) oracle.Fault {
			return faultOf(t, q.oracle.JudgeBestFirst(q.Constraints, patchy, k, listed))
		}
		all := q.solutions
		slices.SortFunc(all, func(a, b stablefp.Matching) int { return weightOf(a) - weightOf(b) })
		testkit.Equal(t, "more than there are", "", fault(len(all)+1, all))
		testkit.Equal(t, "fewer than none", "", fault(-1, nil))
		for k, next := range all {
			testkit.Equal(t, "the first k", "", fault(k, all[:k]))
			testkit.Equal(t, "one too many", oracle.WrongCount, fault(k, all[:k+1]))
			testkit.Equal(t, "one too few", oracle.WrongCount, fault(k+1, all[:k]))
			if last := all[len(all)-1]; weightOf(last) > weightOf(next) {
				testkit.Equal(t, "the heaviest too soon", oracle.OutOfOrder, fault(k+1, append(all[:k:k], last)))
			}
			testkit.Equal(t, "a repeat", oracle.RepeatedMatching, fault(k+2, append(all[:k+1:k+1], next)))
		}
	})
}

func TestOnlyTheTruePairsAreAccepted(t *testing.T) {
	eachQuestion(t, func(t *testing.T, q question) {
		var truth [2][]stablefp.Pair // possible, certain
		var every []stablefp.Pair
		for p, list := range q.Proposers {
			for _, r := range list {
				pair := stablefp.Pair{Proposer: p, Receiver: r}
				every = append(every, pair)
				if slices.ContainsFunc(q.solutions, func(m stablefp.Matching) bool { return m[p] == r }) {
					truth[0] = append(truth[0], pair)
					if !slices.ContainsFunc(q.solutions, func(m stablefp.Matching) bool { return m[p] != r }) {
						truth[1] = append(truth[1], pair)
					}
				}
			}
		}
		testkit.Equal(t, "the fault", "", faultOf(t, q.oracle.JudgePairs(q.Constraints, truth[0], truth[1])))
		for kind, list := range truth {
			rejects := func(wrong []stablefp.Pair, want oracle.Rejection) {
				claim := truth
				claim[kind] = wrong
				got := q.oracle.JudgePairs(q.Constraints, claim[0], claim[1])
				testkit.Equal(t, "the witness", witness(t, &want), witness(t, got))
			}
			for _, pair := range every[:12] {
				rejects(append(slices.Clone(list), pair), oracle.Rejection{Fault: oracle.ExtraPair, Pair: pair})
			}
			if len(list) > 0 {
				rejects(list[1:], oracle.Rejection{Fault: oracle.MissingPair, Pair: list[0]})
			}
		}
	})
}
