package naive_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/naive"
)

func TestWhoHasNoNextPair(t *testing.T) {
	market := testkit.Must(naive.New(stablefp.Instance{
		Proposers: [][]int{{0, 1, 2}, {2}, {1}},
		Receivers: [][]int{{0}, {0, 2}, {0, 1}},
	}))
	for name, tt := range map[string]struct {
		m    stablefp.Matching
		want []stablefp.Pair
	}{
		"the first that would take him is full":         {testkit.Wives(1, 3, 2), testkit.Pairs(3, 2)},
		"the first that would take him has a free seat": {testkit.Wives(1, 3, 0), nil},
	} {
		var got []stablefp.Pair
		if next, ok := market.Next(tt.m, 0); ok {
			got = append(got, next)
		}
		testkit.Equal(t, name, tt.want, got)
	}
	wanted := testkit.Must(naive.New(stablefp.Instance{Proposers: [][]int{{0}, {0}}, Receivers: [][]int{{0, 1}}}))
	if next, ok := wanted.Next(testkit.Wives(0, 1), 0); ok {
		t.Errorf("an unmatched proposer has the next pair %v", next)
	}
}

func TestAnInvalidQuestionIsNotFeasible(t *testing.T) {
	market := testkit.Must(naive.New(stablefp.Instance{}))
	for _, solve := range []func(stablefp.Constraints) (stablefp.Matching, bool, error){
		market.ProposersBest, market.ReceiversBest,
	} {
		_, feasible, err := solve(stablefp.Constraints{Forbidden: testkit.Pairs(1, 1)})
		if feasible || !errors.Is(err, stablefp.ErrUnknownAgent) {
			t.Errorf("got %v, %v", feasible, err)
		}
	}
}

func TestTheLimitOfSearchIsExact(t *testing.T) {
	for _, tt := range []struct {
		proposers, choices int
		want               error
	}{{22, 1, nil}, {23, 1, stablefp.ErrTooLarge}, {2, 2047, nil}, {2, 2048, stablefp.ErrTooLarge}} {
		list := make([]int, tt.choices)
		for r := range list {
			list[r] = r
		}
		unwanted := stablefp.Instance{
			Proposers: slices.Repeat([][]int{list}, tt.proposers),
			Receivers: make([][]int, tt.choices),
		}
		if _, err := testkit.Must(naive.New(unwanted)).Search(); !errors.Is(err, tt.want) {
			t.Errorf("%d proposers with %d choices: got %v, want %v", tt.proposers, tt.choices, err, tt.want)
		}
	}
}

func TestEnumerationTakes2000Proposers(t *testing.T) {
	if _, err := testkit.Must(naive.New(stablefp.Instance{Proposers: make([][]int, 2000)})).Enumerate(); err != nil {
		t.Error(err)
	}
}

// In each of these a receiver asks a proposer who may not have it, and he must then do better.
func TestWhatFollowsFromAForbiddenOffer(t *testing.T) {
	for name, tt := range map[string]struct {
		proposers, receivers [][]int
		forbidden            []stablefp.Pair
		want                 stablefp.Matching
	}{
		"his refusal of a worse offer brings the better one": {
			[][]int{{2, 0, 1}, {1, 2}, {0}}, [][]int{{0, 2}, {0, 1}, {1, 0}},
			testkit.Pairs(1, 1), testkit.Wives(3, 2, 1),
		},
		"he frees the seat that he held only once": {
			[][]int{{2, 1, 0}, {0}, {0}}, [][]int{{0, 1, 2}, {0}, {0}}, testkit.Pairs(1, 2), testkit.Wives(3, 1, 0),
		},
		"the better receiver is full": {
			[][]int{{0, 1}, {0}}, [][]int{{1, 0}, {0}}, testkit.Pairs(1, 2), nil,
		},
		"the better receiver does not list him": {
			[][]int{{0, 1}}, [][]int{{}, {0}}, testkit.Pairs(1, 2), nil,
		},
	} {
		market := testkit.Must(naive.New(stablefp.Instance{Proposers: tt.proposers, Receivers: tt.receivers}))
		got, feasible, err := market.ReceiversBest(stablefp.Constraints{Forbidden: tt.forbidden})
		testkit.Equal(t, name, []any{tt.want, tt.want != nil}, []any{testkit.Must(got, err), feasible})
	}
}

func TestEnumerationTakesExactlyItsLimit(t *testing.T) {
	long.Only(t)
	market, err := naive.New(stablefp.Instance{Proposers: make([][]int, 2000)})
	if err == nil {
		_, err = market.Enumerate()
	}
	if err != nil {
		t.Error(err)
	}
}
