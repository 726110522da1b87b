package naive_test

import (
	"errors"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/naive"
)

// triangle is an odd cycle, and a fourth person who lists one of them in vain.
var triangle = testkit.Must(naive.NewRoommates([][]int{{1, 2}, {2, 0}, {0, 1}, {0}}))

func TestWhatIsAMatchingOfRoommates(t *testing.T) {
	const none = stablefp.Unmatched
	testkit.Equal(t, "a pair", true, triangle.IsMatching(stablefp.Matching{1, 0, none, none}))
	for flaw, m := range map[string]stablefp.Matching{
		"too short": {1, 0, none}, "one way": {1, 2, 1, none}, "not acceptable": {3, none, none, 0},
	} {
		testkit.Equal(t, flaw, false, triangle.IsMatching(m))
	}
}

func TestWhatIsAStablePartition(t *testing.T) {
	testkit.Equal(t, "the cycle", true, triangle.IsStablePartition([]int{1, 2, 0, 3}))
	for flaw, after := range map[string][]int{
		"too short": {1, 2, 0}, "backwards": {2, 0, 1, 3}, "blocked": {1, 0, 2, 3},
	} {
		testkit.Equal(t, flaw, false, triangle.IsStablePartition(after))
	}
	strangers := testkit.Must(naive.NewRoommates([][]int{{}, {}}))
	testkit.Equal(t, "strangers together", false, strangers.IsStablePartition([]int{1, 0}))
	couple := testkit.Must(naive.NewRoommates([][]int{{1}, {0}, {}}))
	testkit.Equal(t, "no permutation", false, couple.IsStablePartition([]int{1, 0, 3}))
	oneWay := testkit.Must(naive.NewRoommates([][]int{{1}, {0, 2}, {1}}))
	testkit.Equal(t, "two before one", false, oneWay.IsStablePartition([]int{1, 0, 1}))
}

func TestTheSearchOfRoommatesHasALimit(t *testing.T) {
	for people, want := range map[int]error{12: nil, 13: stablefp.ErrTooLarge} {
		if _, err := testkit.Must(naive.NewRoommates(make([][]int, people))).Search(); !errors.Is(err, want) {
			t.Errorf("%d people: got %v, want %v", people, err, want)
		}
	}
}
