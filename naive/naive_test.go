package naive_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/naive"
)

func sorted(matchings []stablefp.Matching) []stablefp.Matching {
	slices.SortFunc(matchings, slices.Compare)
	return matchings
}

// The search by definition is the judge of McVitie-Wilson, both propagations and package fast.
func TestAllSolversAgree(t *testing.T) {
	for seed := range uint64(2500) {
		c, _, err := gen.Mix(int(seed%7), gen.All, seed)
		market := testkit.Must(naive.New(testkit.Must(c, err).Instance))
		stable := sorted(testkit.Must(market.Search()))
		testkit.Equal(t, "McVitie-Wilson", stable, sorted(slices.Collect(testkit.Must(market.Enumerate()))))

		solutions := slices.DeleteFunc(stable, func(m stablefp.Matching) bool { return !naive.Meets(m, c.Constraints) })
		byFast := testkit.Must(
			testkit.Must(fast.NewPoset(c.Instance)).Answer(t.Context(), stablefp.TaskEnumerate, c.Constraints),
		)
		testkit.Equal(t, "package fast", solutions, sorted(byFast.Matchings))

		var best, worst stablefp.Matching
		for _, m := range solutions {
			if best == nil || market.Dominates(m, best) {
				best = m
			}
			if worst == nil || market.Dominates(worst, m) {
				worst = m
			}
		}
		got, feasible, err := market.ProposersBest(c.Constraints)
		testkit.Equal(t, "propagation", []any{best, len(solutions) > 0}, []any{testkit.Must(got, err), feasible})
		got, feasible, err = market.ReceiversBest(c.Constraints)
		testkit.Equal(
			t,
			"propagation for the receivers",
			[]any{worst, len(solutions) > 0},
			[]any{testkit.Must(got, err), feasible},
		)
		if t.Failed() {
			t.Fatalf("replay with gen.Mix(%d, gen.All, %d): %v", seed%7, seed, c)
		}
	}
}

func TestAForbiddenPairStillBlocks(t *testing.T) {
	market := testkit.Must(naive.New(stablefp.Instance{Proposers: [][]int{{0, 1}}, Receivers: [][]int{{0}, {0}}}))
	if m, feasible, err := market.ProposersBest(
		stablefp.Constraints{Forbidden: testkit.Pairs(1, 1)},
	); feasible ||
		err != nil {
		t.Errorf("got %v, %v; the second choice is not stable", m, err)
	}
}

func TestLimitsAndBadInput(t *testing.T) {
	i8 := testkit.Must(naive.New(corpus.I8()))
	_, searchErr := i8.Search()
	_, enumerateErr := testkit.Must(naive.New(stablefp.Instance{Proposers: make([][]int, 2001)})).Enumerate()
	_, newErr := naive.New(stablefp.Instance{Proposers: [][]int{{0}}})
	_, _, queryErr := i8.ReceiversBest(stablefp.Constraints{Forced: testkit.Pairs(9, 1)})
	if !errors.Is(searchErr, stablefp.ErrTooLarge) || !errors.Is(enumerateErr, stablefp.ErrTooLarge) ||
		!errors.Is(newErr, stablefp.ErrUnknownAgent) || !errors.Is(queryErr, stablefp.ErrUnknownAgent) {
		t.Errorf("got %v; %v; %v; %v", searchErr, enumerateErr, newErr, queryErr)
	}
	_, hasNext := i8.Next(stablefp.Matching{99}, 0)
	_, blocked := i8.BlockingPair(nil)
	if hasNext || !blocked || i8.Acceptable(stablefp.Pair{Proposer: -1, Receiver: 50}) || i8.Prefers(8, 0, 1) {
		t.Error("an agent that does not exist should be one whom nobody lists")
	}
}
