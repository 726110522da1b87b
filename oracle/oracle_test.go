package oracle_test

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

var (
	pairs, wives = testkit.Pairs, testkit.Wives

	m0, m1, m4 = wives(3, 1, 7, 5, 4, 6, 8, 2), wives(1, 3, 7, 5, 4, 6, 8, 2), wives(1, 3, 4, 5, 2, 6, 8, 7)
	m5         = wives(1, 4, 3, 5, 2, 6, 8, 7) // after π1, π2 and π5
	pi1        = stablefp.Rotation(pairs(1, 3, 2, 1))
	pi2        = stablefp.Rotation(pairs(3, 7, 5, 4, 8, 2))
	pi5        = stablefp.Rotation(pairs(2, 3, 3, 4))

	wantM1 = stablefp.Constraints{Forced: pairs(1, 1)}
	wantM5 = stablefp.Constraints{Forced: pairs(2, 4)}
)

func set(rotations ...stablefp.Rotation) []stablefp.Rotation {
	return append([]stablefp.Rotation{}, rotations...)
}

// everyWay returns an oracle that lists the lattice, one that has to propagate and replay, and the usual one, which
// lists only for a better witness.
func everyWay(in stablefp.Instance) [3]*oracle.Oracle {
	return [3]*oracle.Oracle{
		testkit.Must(oracle.NewWithin(in, oracle.Budget{Seats: 100, Matchings: 2000})),
		testkit.Must(oracle.NewWithin(in, oracle.Budget{})),
		testkit.Must(oracle.New(in)),
	}
}

func witness(t *testing.T, err error) []any {
	t.Helper()
	r, rejected := errors.AsType[*oracle.Rejection](err)
	if !rejected {
		t.Fatalf("got %v, want a rejection", err)
	}
	return []any{r.Fault, r.Pair, r.Matching, r.Rotation}
}

func TestEachWrongAnswerIsRejectedWithItsWitness(t *testing.T) {
	type answer = stablefp.Answer
	for _, tt := range []struct {
		task     stablefp.Task
		c        stablefp.Constraints
		answer   answer
		want     oracle.Rejection
		replayed *oracle.Rejection // if the verdict past the budget has another witness
	}{
		{answer: answer{Matching: m0[1:]}, want: oracle.Rejection{Fault: oracle.Malformed}},
		{answer: answer{Matching: wives(3, 1, 7, 5, 4, 6, 8, 9)}, want: oracle.Rejection{Fault: oracle.Malformed}},
		{answer: answer{Infeasible: true, Matching: m0}, want: oracle.Rejection{Fault: oracle.Malformed}},
		{answer: answer{Matching: wives(3, 3, 7, 5, 4, 6, 8, 2)},
			want: oracle.Rejection{Fault: oracle.OverCapacity, Pair: pairs(2, 3)[0]}},
		{answer: answer{Matching: wives(3, 1, 7, 5, 4, 6, 8, 0)},
			want: oracle.Rejection{Fault: oracle.Unstable, Pair: pairs(8, 2)[0]}},
		{c: wantM1, answer: answer{Matching: m0},
			want: oracle.Rejection{Fault: oracle.MissesForced, Pair: pairs(1, 1)[0]}},
		{c: stablefp.Constraints{Forbidden: pairs(2, 1)}, answer: answer{Matching: m0},
			want: oracle.Rejection{Fault: oracle.HoldsForbidden, Pair: pairs(2, 1)[0]}},
		{c: wantM1, answer: answer{Infeasible: true},
			want: oracle.Rejection{Fault: oracle.FalseInfeasible, Matching: m1}},
		{c: wantM1, answer: answer{Matching: m4}, want: oracle.Rejection{Fault: oracle.NotOptimal, Matching: m1}},
		{task: stablefp.TaskReceivers, answer: answer{Matching: m0},
			want: oracle.Rejection{Fault: oracle.NotOptimal, Matching: wives(7, 8, 2, 1, 6, 4, 3, 5)}},
		{c: wantM1, answer: answer{Matching: m1, Rotations: set(pi1, pi2)},
			want: oracle.Rejection{Fault: oracle.ExtraRotation, Rotation: pi2}},
		{c: wantM1, answer: answer{Matching: m1, Rotations: set(pi1, pi1)},
			want: oracle.Rejection{Fault: oracle.ExtraRotation, Rotation: pi1}},
		{c: wantM1, answer: answer{Matching: m1, Rotations: set()},
			want: oracle.Rejection{Fault: oracle.MissingRotation, Matching: m0}},
		{c: wantM1, answer: answer{Matching: m1, Rotations: set(pi1[:1])},
			want: oracle.Rejection{Fault: oracle.NotARotation, Rotation: pi1[:1]}},
		{c: wantM1, answer: answer{Matching: m1, Rotations: set(pi1, nil)},
			want: oracle.Rejection{Fault: oracle.NotARotation}},
		{c: wantM1, answer: answer{Matching: m1, Rotations: set(pairs(99, 0))},
			want: oracle.Rejection{Fault: oracle.NotARotation, Rotation: pairs(99, 0)}},
		{task: stablefp.TaskAny, answer: answer{Matching: m4, Rotations: set(slices.Concat(pi1, pi2))},
			want: oracle.Rejection{Fault: oracle.NotARotation, Rotation: slices.Concat(pi1, pi2)}},
		{c: wantM5, answer: answer{Matching: m5, Rotations: set(pi1, pi5)},
			want:     oracle.Rejection{Fault: oracle.NotClosed, Rotation: pi2},
			replayed: &oracle.Rejection{Fault: oracle.NotARotation, Rotation: pi5}},
	} {
		t.Run(string(tt.want.Fault), func(t *testing.T) {
			for i, o := range everyWay(corpus.I8()) {
				want := &tt.want
				if i == 1 && tt.replayed != nil {
					want = tt.replayed
				}
				testkit.Equal(
					t,
					"the witness",
					witness(t, want),
					witness(t, o.Judge(cmp.Or(tt.task, stablefp.TaskSolve), tt.c, tt.answer)),
				)
			}
		})
	}
}

func TestOneSidedPairIsUnacceptable(t *testing.T) {
	o := testkit.Must(oracle.New(stablefp.Instance{Proposers: [][]int{{0}}, Receivers: [][]int{{}}}))
	testkit.Equal[any](
		t,
		"the fault",
		oracle.Unacceptable,
		witness(t, o.Judge(stablefp.TaskAny, stablefp.Constraints{}, stablefp.Answer{Matching: wives(1)}))[0],
	)
}

func TestOrderMattersOnlyToReplay(t *testing.T) {
	backwards := stablefp.Rotation(pairs(3, 7, 8, 2, 5, 4))
	for _, o := range everyWay(corpus.I8()) {
		if err := o.Judge(
			stablefp.TaskSolve,
			wantM5,
			stablefp.Answer{Matching: m5, Rotations: set(pi5, backwards, pi1)},
		); err != nil {
			t.Error(err)
		}
		testkit.Equal(t, "where they lead", m5, testkit.Must(o.Replay(set(pi2, pi1, pi5))))
		for _, disordered := range [][]stablefp.Rotation{{pi1, pi5, pi2}, {backwards}} {
			_, err := o.Replay(disordered)
			testkit.Equal[any](t, "the fault", oracle.NotARotation, witness(t, err)[0])
		}
	}
}

func TestTasksOnTheWholeLattice(t *testing.T) {
	oracles, none := everyWay(corpus.I8()), stablefp.Constraints{}
	all := testkit.Must(oracles[0].Answer(stablefp.TaskEnumerate, none)).Matchings
	for _, tt := range []struct {
		task  stablefp.Task
		wrong stablefp.Answer
		fault oracle.Fault
	}{
		{stablefp.TaskCount, stablefp.Answer{Count: big.NewInt(22)}, oracle.WrongCount},
		{stablefp.TaskCount, stablefp.Answer{}, oracle.Malformed},
		{stablefp.TaskEnumerate, stablefp.Answer{Matchings: all[1:]}, oracle.MissingMatching},
		{stablefp.TaskEnumerate, stablefp.Answer{Matchings: append(slices.Clone(all[1:]), m1)},
			oracle.RepeatedMatching},
		{stablefp.TaskEnumerate, stablefp.Answer{Matchings: append(slices.Clone(all), wives(1, 2, 3, 4, 5, 6, 7, 8))},
			oracle.Unstable},
		{stablefp.TaskEgalitarian, stablefp.Answer{Matching: m0}, oracle.NotOptimal},
		{stablefp.TaskRegret, stablefp.Answer{Matching: m0}, oracle.NotOptimal},
	} {
		testkit.Equal[any](t, "the fault", tt.fault, witness(t, oracles[0].Judge(tt.task, none, tt.wrong))[0])
		right := testkit.Must(oracles[0].Answer(tt.task, none))
		if err := oracles[1].Judge(
			tt.task,
			none,
			right,
		); !errors.Is(err, oracle.ErrBudget) ||
			oracles[1].CanJudge(tt.task) {
			t.Errorf("%s past the budget: got %v, want no verdict", tt.task, err)
		}
	}
	for limit, fits := range map[int]bool{22: false, 23: true} {
		o := testkit.Must(oracle.NewWithin(corpus.I8(), oracle.Budget{Seats: 8, Matchings: limit}))
		testkit.Equal(t, "23 matchings fit", fits, o.CanJudge(stablefp.TaskCount))
	}
}

func TestJudgeConflict(t *testing.T) {
	c := stablefp.Constraints{Forced: pairs(1, 5, 2, 8, 6, 6)}
	for _, o := range everyWay(corpus.I8()) {
		if err := o.JudgeConflict(c, stablefp.Constraints{Forced: pairs(1, 5, 6, 6)}); err != nil {
			t.Error(err)
		}
		for _, tt := range []struct {
			conflict stablefp.Constraints
			fault    oracle.Fault
		}{
			{c, oracle.ConflictNotMinimal},
			{stablefp.Constraints{Forced: pairs(1, 5, 2, 8)}, oracle.NotAConflict},
			{stablefp.Constraints{Forced: pairs(2, 6)}, oracle.NotAConflict},
		} {
			testkit.Equal[any](t, "the fault", tt.fault, witness(t, o.JudgeConflict(c, tt.conflict))[0])
		}
	}
}

func ExampleOracle_Judge() {
	o, err := oracle.New(stablefp.Instance{Proposers: [][]int{{0, 1}, {0, 1}}, Receivers: [][]int{{1, 0}, {0, 1}}})
	if err != nil {
		panic(err)
	}
	err = o.Judge(stablefp.TaskSolve, stablefp.Constraints{}, stablefp.Answer{Matching: stablefp.Matching{0, 1}})
	if rejection, wrong := errors.AsType[*oracle.Rejection](err); wrong {
		fmt.Println(rejection.Fault, rejection.Pair)
		fmt.Println(strings.Replace(rejection.Error(), ": ", ":\n", 1))
	}
	// Output:
	// unstable {1 0}
	// proposer 1 and receiver 0 block:
	// he is with receiver 1 and prefers receiver 0, which has a seat that nobody better fills
}
