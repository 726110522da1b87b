package campaign

import (
	"context"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/oracle"
)

// twoWays has the stable matchings [0 1] and [1 0], and a third couple who list only each other.
var twoWays = stablefp.Instance{Proposers: [][]int{{0, 1}, {1, 0}, {2}}, Receivers: [][]int{{1, 0}, {0, 1}, {2}}}

func TestTheProvedCodeConfirmsAWrongAnswerWhereItCan(t *testing.T) {
	top, bottom, unstable := stablefp.Matching{0, 1, 2}, stablefp.Matching{1, 0, 2}, stablefp.Matching{0, 1, -1}
	for _, test := range []struct {
		task      stablefp.Task
		forbidden []stablefp.Pair
		answer    stablefp.Answer
		proof     string
	}{
		{stablefp.TaskAny, nil, stablefp.Answer{Matching: unstable}, "the matching is not a stable one"},
		{stablefp.TaskSuper, nil, stablefp.Answer{Matching: unstable}, "the matching is not a stable one"},
		{stablefp.TaskAny, []stablefp.Pair{{}}, stablefp.Answer{Matching: top}, "the matching breaks a constraint"},
		{stablefp.TaskWeakLargest, nil, stablefp.Answer{Infeasible: true}, "there is a solution"},
		{stablefp.TaskNearest, testkit.Pairs(3, 3), stablefp.Answer{Infeasible: true}, "there is a solution"},
		{
			stablefp.TaskSolve, nil, stablefp.Answer{Matching: bottom},
			"the matching is not the proposers' best solution",
		},
		{
			stablefp.TaskSolve, []stablefp.Pair{{}},
			stablefp.Answer{Matching: bottom, Rotations: []stablefp.Rotation{}},
			"the rotations are not the closed set",
		},
		{
			stablefp.TaskEnumerate, nil, stablefp.Answer{Matchings: []stablefp.Matching{top, unstable}},
			"a listed matching is not a stable one",
		},
		{
			stablefp.TaskEnumerate, nil, stablefp.Answer{Matchings: []stablefp.Matching{top}},
			"the matching that is left out is a solution",
		},
		{stablefp.TaskReceivers, nil, stablefp.Answer{Matching: top}, ""},
	} {
		strict := stablefp.Case{Instance: twoWays, Constraints: stablefp.Constraints{Forbidden: test.forbidden}}
		c := problem.Of(strict)
		if problem.ModelOf(test.task) == problem.Tied {
			c = problem.Of(stablefp.TiedCase{Case: strict})
		}
		solve := func(context.Context, stablefp.Task, problem.Problem) (stablefp.Answer, error) {
			return test.answer, nil
		}
		f := testkit.Must(One(t.Context(), solve, Options{Task: test.task, SkipShrinking: true}, c)).Failure
		testkit.Equal(t, string(test.task), test.proof, f.Proof)
		testkit.Equal(t, "the report says so", test.proof != "", strings.Contains(f.Describe(0), "proved in Coq"))
	}
}

// A harshJudge is an oracle with a fault.
type harshJudge struct{ judge }

func (harshJudge) Judge(stablefp.Task, stablefp.Constraints, stablefp.Answer) error {
	return &oracle.Rejection{Fault: oracle.Unstable}
}

func TestNobodyIsAccusedAgainstTheProvedCode(t *testing.T) {
	next := prepare(stablefp.TaskSolve, problem.Of(stablefp.Case{Instance: twoWays}), "", givenCase)
	next.oracle = harshJudge{next.oracle}
	solve := func(context.Context, stablefp.Task, stablefp.Case) (stablefp.Answer, error) {
		return stablefp.Answer{Matching: stablefp.Matching{0, 1, 2}}, nil
	}
	r := newRun(testkit.Must(Options{SkipShrinking: true}.Resolved()), solve)
	report, err := r.replay(t.Context(), []prepared{next})
	if report.Failure != nil || err == nil || !strings.Contains(err.Error(), "a fault in stablefp") {
		t.Errorf("want no verdict, got %v and %v", report.Failure, err)
	}
}
