package oracle_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

// After 200 a side who list nobody: p is level between x and y, q wants only x, and x is level between the two.
func TestEachWrongAnswerWithTiesGetsItsSentence(t *testing.T) {
	const p, q, x, y = 200, 201, 200, 201
	after := func(lists ...[]int) [][]int { return append(make([][]int, 200), lists...) }
	in := stablefp.Instance{Proposers: after([]int{x, y}, []int{x}), Receivers: after([]int{p, q}, []int{p})}
	ranks := after([]int{1, 1}, []int{1})
	o := testkit.Must(oracle.NewTied(in, stablefp.Ties{ProposerRanks: ranks, ReceiverRanks: ranks}))
	answer := func(partners ...int) stablefp.Answer {
		return stablefp.Answer{Matching: append(slices.Repeat([]int{none}, 200), partners...)}
	}
	judge := func(task stablefp.Task, a stablefp.Answer) error { return o.Judge(task, stablefp.Constraints{}, a) }
	testkit.Equal(t, "the verdicts", []string{
		"right",
		"right",
		"over-capacity: receiver 200 has capacity 1, and proposer 201 is one too many",
		"unstable: the matching is not weakly stable, as proposer 201 and receiver 200 block: " +
			"he is with nobody and prefers receiver 200, which has a free seat or prefers him to its worst partner",
		"unstable: the matching is not strongly stable, as proposer 200 and receiver 201 block: " +
			"he is with receiver 200 and is as happy with receiver 201, " +
			"which has a free seat or prefers him to its worst partner",
		"unstable: the matching is not super-stable, as proposer 200 and receiver 200 block: " +
			"he is with receiver 201 and is as happy with receiver 200, which ties him with its worst partner",
		"malformed: the answer says infeasible, yet gives a matching",
	}, []string{
		verdict(judge(stablefp.TaskWeak, answer(x, none))),
		verdict(judge(stablefp.TaskWeakLargest, answer(y, x))),
		verdict(judge(stablefp.TaskWeak, answer(x, x))),
		verdict(judge(stablefp.TaskWeak, answer(y, none))),
		verdict(judge(stablefp.TaskStrong, answer(x, none))),
		verdict(judge(stablefp.TaskSuper, answer(y, x))),
		verdict(judge(stablefp.TaskSuper, stablefp.Answer{Infeasible: true, Matching: stablefp.Matching{0}})),
	})

	smaller, ok := errors.AsType[*oracle.Rejection](judge(stablefp.TaskWeakLargest, answer(x, none)))
	if !ok || smaller.Fault != oracle.NotOptimal || !slices.Equal(smaller.Matching, answer(y, x).Matching) {
		t.Errorf("a matching that places too few gets %v", smaller)
	}
	if err := judge(stablefp.TaskSolve, answer(y, x)); !errors.Is(err, stablefp.ErrUnknownTask) {
		t.Errorf("a task without ties gets %v", err)
	}
}

func TestTheSearchWithTiesAgreesWithTryingEveryMatching(t *testing.T) {
	for seed := range long.Pick[uint64](1500, 50_000) {
		task := stablefp.TiedTasks()[seed%4]
		c, _, err := gen.Tied(3+int(seed%3), gen.All, task, seed)
		kind := stablefp.Stability(strings.TrimSuffix(string(task), "-largest"))
		market, most := testkit.Must(naive.NewTied(testkit.Must(c, err))), -1
		for m := range testkit.Must(market.Search(kind)) {
			placed, _ := market.Score(m)
			most = max(most, placed)
		}
		got := testkit.Must(testkit.Must(oracle.NewTied(c.Instance, c.Ties)).Answer(task, c.Constraints))
		placed, _ := market.Score(got.Matching)
		if got.Infeasible != (most < 0) || task == stablefp.TaskWeakLargest && placed < most {
			t.Fatalf("seed %d, %s: got %+v, and the most placed is %d", seed, task, got, most)
		}
	}
}

// With lists that agree and seats for all, the bound is far from what can be placed, and the search cannot end.
func TestALongSearchWithTiesGivesNoVerdict(t *testing.T) {
	const n, schools = 300, 30
	rng := rand.New(rand.NewPCG(1, 1))
	in := stablefp.Instance{Receivers: make([][]int, schools), Capacities: slices.Repeat([]int{n / schools}, schools)}
	var ties stablefp.Ties
	for p := range n {
		list := rng.Perm(schools)[:6]
		slices.Sort(list)
		in.Proposers = append(in.Proposers, list)
		ties.ProposerRanks = append(ties.ProposerRanks, []int{1, 1, 2, 2, 3, 3})
		for _, r := range list {
			in.Receivers[r] = slices.Insert(in.Receivers[r], rng.IntN(len(in.Receivers[r])+1), p)
		}
	}
	o, free := testkit.Must(oracle.NewTied(in, ties)), stablefp.Constraints{}
	some := testkit.Must(o.Answer(stablefp.TaskWeak, free))
	if err := o.Judge(stablefp.TaskWeakLargest, free, some); !errors.Is(err, oracle.ErrBudget) {
		t.Errorf("got %v", err)
	}
}
