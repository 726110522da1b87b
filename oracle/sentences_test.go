package oracle_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

// sentence returns the words of a rejection, with agents numbered from 1.
func sentence(t *testing.T, err error) string {
	t.Helper()
	r, rejected := errors.AsType[*oracle.Rejection](err)
	if !rejected {
		t.Fatalf("got %v, want a rejection", err)
	}
	return r.Describe(1)
}

func TestSentencesNameTheRightAgents(t *testing.T) {
	const idle = 200 // agents who list nobody, and come first on each side
	o := testkit.Must(oracle.New(stablefp.Instance{
		Proposers: append(make([][]int, idle), []int{200, 201, 202}, []int{201, 200}),
		Receivers: append(make([][]int, idle), []int{201, 200}, []int{200, 201}, []int{200}),
	}))
	says := func(task stablefp.Task, forced []stablefp.Pair, first, second int, want string) {
		t.Helper()
		a := stablefp.Answer{Matching: wives(append(make([]int, idle), first, second)...)}
		testkit.Equal(t, "the sentence", want, sentence(t, o.Judge(task, stablefp.Constraints{Forced: forced}, a)))
	}
	const solve = stablefp.TaskSolve
	says(solve, nil, 201, 500, "proposer 202 is given receiver 500, which does not exist")
	says(solve, nil, 201, 203, "proposer 202 is given receiver 203, but they do not both list each other")
	says(solve, nil, 201, 201, "receiver 201 has capacity 1, and proposer 202 is one too many")
	says(solve, nil, 203, 202, "proposer 201 and receiver 201 block: he is with receiver 203 and prefers "+
		"receiver 201, which has a seat that nobody better fills")
	says(solve, nil, 201, 0, "proposer 202 and receiver 202 block: he is with nobody and prefers receiver 202, "+
		"which has a seat that nobody better fills")
	says(solve, pairs(201, 202), 201, 202, "the pair (201,202) is forced, but proposer 201 is with receiver 201")
	says(solve, nil, 202, 201, "the solution ["+strings.Repeat("- ", 24)+"and 178 more] is better for the proposers: "+
		"it gives proposer 201 receiver 201 instead of receiver 202")
	says(stablefp.TaskMedian, nil, 202, 201, "proposer 201 is given receiver 202, but of his partners in the 2 "+
		"solutions, best first and with repeats, number 1 is receiver 201")
}

func TestSentencesGiveTheRightFigures(t *testing.T) {
	none := stablefp.Constraints{}
	// The proposers' best has the ranks 1, 2, 1 and 3, and the other 2, 1, 2 and 1.
	o := testkit.Must(oracle.New(stablefp.Instance{
		Proposers: [][]int{{0, 1}, {1, 0}, {}},
		Receivers: [][]int{{1, 0}, {0, 2, 1}},
	}))
	top, bottom := stablefp.Answer{Matching: wives(1, 2, 0)}, stablefp.Answer{Matching: wives(2, 1, 0)}
	crossing := func(pair stablefp.Pair) int64 { return int64(7 * (pair.Proposer ^ pair.Receiver)) }
	for want, err := range map[string]error{
		"the matching's egalitarian cost is 7, but the solution [2 1 -] costs 6": o.Judge(
			stablefp.TaskEgalitarian, none, top),
		"the matching's regret cost is 3, but the solution [2 1 -] costs 2": o.Judge(
			stablefp.TaskRegret, none, top),
		"the matching breaks 2 of the distinct constraints, but [2 1 -] is stable and breaks 1": o.Judge(
			stablefp.TaskNearest, stablefp.Constraints{Forced: pairs(1, 2, 1, 2, 3, 1)}, top),
		"the matching weighs 14, but the solution [1 2 -] weighs 0": o.JudgeWeight(
			none, crossing, bottom),
		"the solution [1 2 -] weighs the same, and is better for the proposers": o.JudgeWeight(
			none, func(stablefp.Pair) int64 { return 1 }, bottom),
		"number 1 in the list, [2 1 -], weighs 14, but a solution that weighs 0 has not been " +
			"listed yet": o.JudgeBestFirst(none, crossing, 1, []stablefp.Matching{bottom.Matching}),
		"unstable": &oracle.Rejection{Fault: oracle.Unstable},
	} {
		testkit.Equal(t, "the sentence", want, sentence(t, err))
	}
}

func TestAWitnessOf24IsShownWhole(t *testing.T) {
	o := testkit.Must(oracle.New(stablefp.Instance{Proposers: make([][]int, 24)}))
	testkit.Equal(t, "the sentence",
		"the answer says infeasible, but [-"+strings.Repeat(" -", 23)+"] is stable and meets the constraints",
		sentence(t, o.Judge(stablefp.TaskSolve, stablefp.Constraints{}, stablefp.Answer{Infeasible: true})))
}

func TestSentencesAboutTheOrderNameBothRotations(t *testing.T) {
	o, none := testkit.Must(oracle.New(corpus.I8())), stablefp.Constraints{}
	right := testkit.Must(o.Answer(stablefp.TaskPoset, none))
	id := func(rotation stablefp.Rotation) int {
		return slices.IndexFunc(right.Rotations, func(r stablefp.Rotation) bool { return slices.Equal(r, rotation) })
	}
	with := func(order [][2]int) error {
		return o.Judge(stablefp.TaskPoset, none, stablefp.Answer{Rotations: right.Rotations, Precedes: order})
	}
	// It may spell a rotation from any of its pairs.
	isDropped := func(edge [2]int) bool { return edge == [2]int{id(pi2), id(pi5)} }
	lacking := slices.DeleteFunc(slices.Clone(right.Precedes), isDropped)
	missing := sentence(t, with(lacking))
	first, second, _ := strings.Cut(missing, " must be eliminated before ")
	if !strings.Contains(first, "(3,7)") || !strings.Contains(second, "(2,3)") {
		t.Errorf("without π2 before π5: %s", missing)
	}
	extra := sentence(t, with(append(right.Precedes, [2]int{id(pi1), id(pi2)})))
	first, second, _ = strings.Cut(extra, " before ")
	if !strings.Contains(first, "(1,3)") || !strings.Contains(second, "(3,7)") {
		t.Errorf("with π1 before π2: %s", extra)
	}
	for _, outside := range [][2]int{{0, -1}, {len(right.Rotations), 0}} {
		testkit.Equal(t, "the fault", oracle.Malformed, faultOf(t, with([][2]int{outside})))
	}
}
