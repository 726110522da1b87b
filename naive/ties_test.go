package naive_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/naive"
)

func tiedMarket(t *testing.T, c stablefp.TiedCase) naive.TiedMarket {
	t.Helper()
	k, err := naive.NewTied(c)
	if err != nil {
		t.Fatal(err)
	}
	return k
}

// Proposer 0 is with receiver 1, and receiver 0 with proposers 1 and 2. Each row sets how (0, 0) compares.
func TestWhatBlocksWithTies(t *testing.T) {
	weak, strong, super := stablefp.Weak, stablefp.Strong, stablefp.Super
	for _, row := range []struct {
		name         string
		his, its     []int // ranks
		seats        int
		kindsBlocked []stablefp.Stability
	}{
		{"both gain", []int{1, 2}, []int{1, 2, 3}, 2, []stablefp.Stability{weak, strong, super}},
		{"he gains", []int{1, 2}, []int{1, 2, 2}, 2, []stablefp.Stability{strong, super}},
		{"it gains", []int{1, 1}, []int{1, 1, 2}, 2, []stablefp.Stability{strong, super}},
		{"a free seat", []int{1, 1}, []int{1, 1, 1}, 3, []stablefp.Stability{strong, super}},
		{"both level", []int{4, 4}, []int{1, 3, 3}, 2, []stablefp.Stability{super}},
	} {
		k := tiedMarket(t, stablefp.TiedCase{
			Case: stablefp.Case{Instance: stablefp.Instance{
				Proposers:  [][]int{{0, 1}, {0}, {0}},
				Receivers:  [][]int{{1, 0, 2}, {0}},
				Capacities: []int{row.seats, 1},
			}},
			Ties: stablefp.Ties{ProposerRanks: [][]int{row.his, nil, nil}, ReceiverRanks: [][]int{row.its, nil}},
		})
		for _, s := range []stablefp.Stability{weak, strong, super} {
			var want []stablefp.Pair
			if slices.Contains(row.kindsBlocked, s) {
				want = []stablefp.Pair{{}}
			}
			if got := slices.Collect(k.BlockingPairs(s, stablefp.Matching{1, 0, 0})); !slices.Equal(got, want) {
				t.Errorf("%s: %v block %s stability, want %v", row.name, got, s, want)
			}
		}
	}
}

func TestSearchWithTies(t *testing.T) {
	indifferent := stablefp.TiedCase{
		Case: stablefp.Case{Instance: stablefp.Instance{
			Proposers: [][]int{{0, 1}, {0, 1}}, Receivers: [][]int{{0, 1}, {0, 1}},
		}},
		Ties: stablefp.Ties{ProposerRanks: [][]int{{1, 1}, {1, 1}}, ReceiverRanks: [][]int{{1, 1}, {1, 1}}},
	}
	forbidding := indifferent.Clone()
	forbidding.Forbidden = []stablefp.Pair{{}}
	seatless := indifferent.Clone()
	seatless.Capacities = []int{0, 2}
	for i, row := range []struct {
		c    stablefp.TiedCase
		s    stablefp.Stability
		want []stablefp.Matching
	}{
		{indifferent, stablefp.Weak, []stablefp.Matching{{0, 1}, {1, 0}}},
		{indifferent, stablefp.Strong, []stablefp.Matching{{0, 1}, {1, 0}}},
		{indifferent, stablefp.Super, nil},
		{forbidding, stablefp.Strong, []stablefp.Matching{{1, 0}}},
		{seatless, stablefp.Super, []stablefp.Matching{{1, 1}}},
	} {
		all, err := tiedMarket(t, row.c).Search(row.s)
		if err != nil {
			t.Fatal(err)
		}
		if got := slices.Collect(all); !reflect.DeepEqual(got, row.want) {
			t.Errorf("row %d: the solutions are %v, want %v", i, got, row.want)
		}
	}
	if _, err := tiedMarket(t, indifferent).Search("firm"); !errors.Is(err, stablefp.ErrUnknownStability) {
		t.Errorf("an unknown kind of stability gives %v", err)
	}
}

// Only the first proposer cares whom he gets.
func TestScoreDominanceAndAnEarlyEndWithTies(t *testing.T) {
	both := [][]int{{0, 1}, {0, 1}}
	k := testkit.Must(naive.NewTied(stablefp.TiedCase{
		Case: stablefp.Case{Instance: stablefp.Instance{Proposers: both, Receivers: both}},
		Ties: stablefp.Ties{ProposerRanks: [][]int{{1, 2}, {1, 1}}, ReceiverRanks: [][]int{{1, 1}, {1, 1}}},
	}))
	better, worse := stablefp.Matching{0, 1}, stablefp.Matching{1, 0}
	placed, ranks := k.Score(worse)
	testkit.Equal(t, "the score", [2]int{2, 3}, [2]int{placed, ranks})
	testkit.Equal(t, "dominance", [2]bool{true, false}, [2]bool{k.Dominates(better, worse), k.Dominates(worse, better)})
	for first := range testkit.Must(k.Search(stablefp.Weak)) {
		testkit.Equal(t, "how many the first solution places", 2, len(first))
		break // the search must not go on to the second
	}
}
