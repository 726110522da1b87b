package fast_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/show/hasse"
)

var unconstrained stablefp.Constraints

func i8() *fast.Poset { return testkit.Must(fast.NewPoset(corpus.I8())) }

func count(p *fast.Poset, c stablefp.Constraints) string {
	return testkit.Must(p.Count(context.Background(), c, fast.CountOptions{})).String()
}

func sumOfRanks(s fast.StablePair) int64 { return int64(s.ProposerRank + s.ReceiverRank) }

// fromOne turns numbers from 0 into the paper's.
func fromOne(numbers []int) (shifted []int) {
	for _, n := range numbers {
		shifted = append(shifted, n+1)
	}
	return shifted
}

func TestI8Structure(t *testing.T) {
	p := i8()
	testkit.Equal(t, "stable matchings", "23", count(p, unconstrained))
	testkit.Equal(t, "stable pairs", 36, len(p.StablePairs()))
	testkit.Equal(t, "some pair is fixed", false, slices.ContainsFunc(p.StablePairs(), fast.StablePair.Fixed))

	var direct [][]int
	for _, before := range hasse.New(p.Len(), p.Rotation, p.Predecessors).Direct() {
		direct = append(direct, fromOne(before))
	}
	want := [][]int{{}, {}, {}, {1, 2, 3}, {1, 2}, {2, 3}, {4, 5}, {4, 5, 6}, {7, 8}, {9}}
	testkit.Equal(t, "direct predecessors", want, direct)

	i8 := named.Numbered(stablefp.Case{Instance: corpus.I8()}, 1)
	cost, _ := named.Costs(i8.MatchRanks(testkit.Must(p.Egalitarian(unconstrained)).Matching))
	_, regret := named.Costs(i8.MatchRanks(testkit.Must(p.Regret(unconstrained)).Matching))
	testkit.Equal(t, "least cost and regret", [2]int{54, 4}, [2]int{cost, regret})
}

func TestI8Queries(t *testing.T) {
	p := i8()
	order := hasse.New(p.Len(), p.Rotation, p.Predecessors)
	for _, q := range []struct {
		stablefp.Constraints
		solutions string
		wives     stablefp.Matching
		set       []int
	}{
		{stablefp.Constraints{Forced: testkit.Pairs(1, 5, 2, 8, 6, 6)}, "0", nil, nil},
		{
			stablefp.Constraints{Forced: testkit.Pairs(1, 5, 2, 8, 6, 4)},
			"2", testkit.Wives(5, 8, 3, 6, 7, 4, 2, 1), []int{1, 2, 3, 4, 5, 6, 8},
		},
		{stablefp.Constraints{Forbidden: testkit.Pairs(1, 1, 1, 5, 2, 1, 2, 8)}, "0", nil, nil},
		{
			stablefp.Constraints{Forbidden: testkit.Pairs(1, 1, 1, 5, 2, 1, 3, 3)},
			"2", testkit.Wives(7, 8, 1, 6, 3, 4, 2, 5), []int{1, 2, 3, 4, 5, 6, 7, 8, 9},
		},
		// θ(1,1) is γ(6,7), which Theorem 5 as printed lets through.
		{stablefp.Constraints{Forced: testkit.Pairs(1, 1, 6, 7)}, "0", nil, nil},
	} {
		s := testkit.Must(p.Minimal(q.Constraints))
		testkit.Equal(t, "feasible", q.wives != nil, s.Feasible)
		testkit.Equal(t, "wives", q.wives, s.Matching)
		testkit.Equal(t, "closed set", q.set, fromOne(hasse.Numbers(order, s.Set)))
		testkit.Equal(t, "solutions", q.solutions, count(p, q.Constraints))
	}
}
