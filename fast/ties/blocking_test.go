package ties_test

import (
	"errors"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// Receiver 1 holds proposers 1 and 2, and ties them with 3 and 4. Receiver 2 is full, and receiver 3 has no seats.
func oneBlockOfEachKind() stablefp.TiedCase {
	var c stablefp.TiedCase
	c.Proposers, c.ProposerRanks = [][]int{{0}, {1, 0}, {0, 1}, {0, 2}}, [][]int{nil, nil, {1, 1}, nil}
	c.Receivers, c.ReceiverRanks = [][]int{{0, 1, 2, 3}, {1, 2}, {3}}, [][]int{{1, 1, 1, 1}, nil, nil}
	c.Capacities = []int{2, 1, 0}
	return c
}

func TestEachKindOfStabilityAddsItsOwnBlockingPair(t *testing.T) {
	for kind, want := range map[stablefp.Stability][]stablefp.Pair{
		stablefp.Weak:   testkit.Pairs(2, 2),
		stablefp.Strong: testkit.Pairs(2, 2, 4, 1),
		stablefp.Super:  testkit.Pairs(2, 2, 3, 1, 4, 1),
	} {
		got := testkit.Must(ties.Blocking(oneBlockOfEachKind(), kind, testkit.Wives(1, 1, 2, 0)))
		testkit.Equal(t, string(kind), want, got)
	}
}

func TestBlockingRefusesWhatIsNoMatching(t *testing.T) {
	oneSided := indifferent(1, 1)
	oneSided.Receivers[0], oneSided.ReceiverRanks[0] = nil, nil
	_, err := ties.Blocking(oneSided, stablefp.Weak, stablefp.Matching{0})
	testkit.Equal(t, "a pair that only one side lists", error(&fast.MatchingError{}), err)

	for want, matching := range map[fast.MatchingError]stablefp.Matching{
		{Pair: testkit.Pairs(1, 2)[0]}:                     testkit.Wives(2, 0, 0, 0),
		{Pair: testkit.Pairs(3, 1)[0], OverCapacity: true}: testkit.Wives(1, 1, 1, 0),
		{Pair: testkit.Pairs(4, 3)[0], OverCapacity: true}: testkit.Wives(0, 0, 0, 3),
	} {
		_, err := ties.Blocking(oneBlockOfEachKind(), stablefp.Weak, matching)
		if got, ok := errors.AsType[*fast.MatchingError](err); !ok || *got != want {
			t.Errorf("%v: got %v, want %v", matching, err, &want)
		}
	}
}
