package proved_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/cases/every"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/validate/wire"
	"github.com/stablefp/stablefp/oracle"
	"github.com/stablefp/stablefp/oracle/proved"
)

func solve(c stablefp.Case) stablefp.Answer { return testkit.Must(proved.New(c)).Solve() }

// agree holds fast and the oracle against the proved answer to a case, and says what kind that was.
func agree(t *testing.T, name string, c stablefp.Case) string {
	t.Helper()
	want := solve(c)
	ours := testkit.Must(fast.Solve(c))
	judge := testkit.Must(oracle.New(c.Instance))
	oracles := testkit.Must(judge.Answer(stablefp.TaskSolve, c.Constraints))
	for solver, got := range map[string]stablefp.Answer{"fast": ours, "the oracle": oracles} {
		if got.Infeasible != want.Infeasible || !slices.Equal(got.Matching, want.Matching) {
			t.Fatalf("%s: %s gives %v, and the proved solver %v", name, solver, got.Matching, want.Matching)
		}
	}
	if err := judge.Judge(stablefp.TaskSolve, c.Constraints, want); err != nil {
		t.Fatalf("%s: the oracle rejects the proved answer: %v", name, err)
	}
	return kindOf(ours)
}

func kindOf(ours stablefp.Answer) string {
	switch {
	case ours.Infeasible:
		return "infeasible"
	case len(ours.Rotations) > 0:
		return "moved"
	default:
		return "unmoved"
	}
}

func TestSolversOnGeneratedCases(t *testing.T) {
	seen := tally{}
	for name, c := range cases(3000, 120) {
		seen[agree(t, name, c)]++
	}
	seen.require(t, "infeasible", "moved", "unmoved")
}

func TestSolversOnEveryTinyCase(t *testing.T) {
	seen := tally{}
	rng := seeded()
	for in := range every.Market(2, 2, 2) {
		if !every.IsCanonical(in) || !long.On() && rng.IntN(50) > 0 {
			continue
		}
		for constraints := range every.Marking(2, 2) {
			c := stablefp.Case{Instance: in, Constraints: constraints}
			seen[agree(t, wire.Ask(stablefp.TaskSolve, c).String(), c)]++
		}
	}
	seen.require(t, "infeasible", "unmoved")
}

func TestCorpusAnswers(t *testing.T) {
	seen := tally{}
	for _, vector := range corpus.Vectors() {
		if vector.Task == stablefp.TaskSolve {
			want := stablefp.Answer{Infeasible: vector.Answer.Infeasible, Matching: vector.Answer.Matching}
			testkit.Equal(t, vector.ID, want, solve(vector.Case))
			seen["solve"]++
		}
	}
	seen.require(t, "solve")
}

// One list holds everybody, so a program that recursed on lists, or scanned one for each proposer,
// would not get through.
func TestOneReceiverForEverybody(t *testing.T) {
	students := long.Pick(5000, 300_000)
	in := stablefp.Instance{Proposers: slices.Repeat([][]int{{0}}, students), Receivers: [][]int{make([]int, students)}}
	for p := range students {
		in.Receivers[0][p] = p
	}
	for _, seats := range []int{students / 2, math.MaxInt} {
		in.Capacities = []int{seats}
		want := make(stablefp.Matching, students)
		for p := min(seats, students); p < students; p++ {
			want[p] = stablefp.Unmatched
		}
		if !slices.Equal(want, solve(stablefp.Case{Instance: in}).Matching) {
			t.Errorf("with %d seats, the best students are not the ones seated", seats)
		}
	}
}
