package oracle_test

import (
	"errors"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

// everyJudge puts a question about I8 to each method that judges, with m0 as the answer where one is needed.
func everyJudge(o *oracle.Oracle, c stablefp.Constraints) map[string]error {
	only := []stablefp.Matching{m0}
	verdicts := map[string]error{
		"pairs":      o.JudgePairs(c, nil, nil),
		"samples":    o.JudgeSamples(c, only),
		"weight":     o.JudgeWeight(c, patchy, stablefp.Answer{Matching: m0}),
		"best first": o.JudgeBestFirst(c, patchy, 1, only),
	}
	for _, task := range []stablefp.Task{
		stablefp.TaskEgalitarian, stablefp.TaskRegret, stablefp.TaskRankMaximal, stablefp.TaskGenerous,
		stablefp.TaskMedian, stablefp.TaskNearest, stablefp.TaskEnumerate,
	} {
		verdicts[string(task)] = o.Judge(task, c, stablefp.Answer{Matching: m0, Matchings: only})
		_, verdicts["answer to "+string(task)] = o.Answer(task, c)
	}
	return verdicts
}

func TestNothingPassesPastTheBudget(t *testing.T) {
	o := testkit.Must(oracle.NewWithin(corpus.I8(), oracle.Budget{}))
	verdicts := everyJudge(o, stablefp.Constraints{})
	_, verdicts["lattice"] = o.Lattice()
	for name, err := range verdicts {
		if !errors.Is(err, oracle.ErrBudget) {
			t.Errorf("%s: got %v, want ErrBudget", name, err)
		}
	}
}

func TestAnInvalidQuestionGetsNoVerdict(t *testing.T) {
	o, c := testkit.Must(oracle.New(corpus.I8())), stablefp.Constraints{Forbidden: pairs(9, 1)}
	verdicts := everyJudge(o, c)
	verdicts["conflict"] = o.JudgeConflict(c, stablefp.Constraints{})
	_, verdicts["instance"] = oracle.New(stablefp.Instance{Proposers: [][]int{{0}}})
	for name, err := range verdicts {
		if !errors.Is(err, stablefp.ErrUnknownAgent) {
			t.Errorf("%s: got %v, want ErrUnknownAgent", name, err)
		}
	}
	if o.CanJudge("no such task") {
		t.Error("it offers to judge a task that does not exist")
	}
}

// If the reference solver ever lost a matching, a right answer must not be blamed, nor a wrong one passed.
func TestAFaultyReferenceGivesNoVerdict(t *testing.T) {
	none := stablefp.Constraints{}
	sound := testkit.Must(oracle.New(corpus.I8()))
	// m0 is the best for no task but solve, and the heaviest of all under this weight.
	faulty := oracle.Listing(corpus.I8(), m0)
	inM0 := func(pair stablefp.Pair) int64 {
		if m0[pair.Proposer] == pair.Receiver {
			return 1
		}
		return 0
	}
	right := stablefp.Answer{Matching: m1}
	verdicts := map[string]error{
		"solve":      oracle.Listing(corpus.I8(), m1).Judge(stablefp.TaskSolve, none, stablefp.Answer{Matching: m0}),
		"feasible":   faulty.Judge(stablefp.TaskReceivers, wantM1, right),
		"nearest":    faulty.Judge(stablefp.TaskNearest, wantM1, right),
		"samples":    faulty.JudgeSamples(wantM1, []stablefp.Matching{m1}),
		"weight":     faulty.JudgeWeight(none, inM0, right),
		"best first": faulty.JudgeBestFirst(none, inM0, 1, []stablefp.Matching{m1}),
	}
	for _, task := range []stablefp.Task{
		stablefp.TaskEgalitarian, stablefp.TaskRegret, stablefp.TaskGenerous, stablefp.TaskEnumerate,
		stablefp.TaskReceivers,
	} {
		a := testkit.Must(sound.Answer(task, none))
		a.Rotations = nil
		verdicts[string(task)] = faulty.Judge(task, none, a)
	}
	for name, err := range verdicts {
		if !errors.Is(err, oracle.ErrInconsistent) {
			t.Errorf("%s: got %v, want no verdict", name, err)
		}
	}
}
