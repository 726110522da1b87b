package ties_test

import (
	"context"
	"errors"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// The properties hold these solvers to the definitions. The tests here are of what a definition does not say.

var exactSolvers = map[stablefp.Stability]func(context.Context, stablefp.TiedCase) (ties.Verdict, error){
	stablefp.Strong: ties.Strong, stablefp.Super: ties.Super,
}

// indifferent returns a market with complete lists, in which nobody ranks.
func indifferent(proposers, receivers int) stablefp.TiedCase {
	side := func(agents, others int) (lists, ranks [][]int) {
		lists, ranks = make([][]int, agents), make([][]int, agents)
		for a := range agents {
			for b := range others {
				lists[a], ranks[a] = append(lists[a], b), append(ranks[a], 1)
			}
		}
		return lists, ranks
	}
	var c stablefp.TiedCase
	c.Proposers, c.ProposerRanks = side(proposers, receivers)
	c.Receivers, c.ReceiverRanks = side(receivers, proposers)
	return c
}

func TestWhereNobodyRanksAPerfectMatchingIsStronglyStableButNotSuperStable(t *testing.T) {
	c := indifferent(2, 2)
	c.Forbidden = testkit.Pairs(1, 1)
	want := ties.Verdict{Feasible: true, Matching: testkit.Wives(2, 1)}
	testkit.Equal(t, "strong", want, testkit.Must(ties.Strong(t.Context(), c)))
	want = ties.Verdict{Obstacle: ties.Obstacle{Receivers: []int{0}, Seats: 1}}
	testkit.Equal(t, "super", want, testkit.Must(ties.Super(t.Context(), c)))
}

func TestExactSolversRefuseBadInputAndHeedTheContext(t *testing.T) {
	bad := indifferent(2, 2)
	bad.ProposerRanks[0] = []int{2, 1}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for kind, solve := range exactSolvers {
		if _, err := solve(t.Context(), bad); !errors.Is(err, stablefp.ErrBadRank) {
			t.Errorf("%s, with falling ranks: %v", kind, err)
		}
		for _, c := range []stablefp.TiedCase{indifferent(2, 2), indifferent(0, 0)} {
			if _, err := solve(ended, c); !errors.Is(err, context.Canceled) {
				t.Errorf("%s, once the context has ended: %v", kind, err)
			}
		}
	}
	if _, err := ties.SuperPoset(bad.Instance, bad.Ties); !errors.Is(err, stablefp.ErrBadRank) {
		t.Errorf("the poset, with falling ranks: %v", err)
	}
}
