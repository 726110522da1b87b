package stablefp_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/stablefp/stablefp"
)

func TestRoommatesValidate(t *testing.T) {
	pair := func(a, b int) []stablefp.Pair { return []stablefp.Pair{{Proposer: a, Receiver: b}} }
	two := [][]int{{1}, {0}}
	for _, tc := range []struct {
		people            [][]int
		forced, forbidden []stablefp.Pair
		cause             error
		message           string
	}{
		{people: nil},
		{people: [][]int{{1, 2}, {}, {0}}, forced: pair(1, 0), forbidden: pair(0, 1)},
		{[][]int{{1}, {0, 1}}, nil, nil, stablefp.ErrSelf, "people[1][1]: nobody is his own roommate: 1"},
		{[][]int{{2}, {0}}, nil, nil, stablefp.ErrUnknownAgent, "people[0][0]: no such agent: 2"},
		{[][]int{{1, 1}, {0}}, nil, nil, stablefp.ErrRepeatedEntry, "people[0][1]: listed twice: 1"},
		{two, pair(0, 2), nil, stablefp.ErrUnknownAgent, "forced[0][1]: no such agent: 2"},
		{two, pair(0, 0), nil, stablefp.ErrSelf, "forced[0][1]: nobody is his own roommate: 0"},
		{two, nil, pair(1, 1), stablefp.ErrSelf, "forbidden[0][1]: nobody is his own roommate: 1"},
	} {
		r := stablefp.Roommates{People: tc.people}
		r.Forced, r.Forbidden = tc.forced, tc.forbidden
		if err := r.Validate(); !errors.Is(err, tc.cause) || err != nil && err.Error() != tc.message {
			t.Errorf("%v: got %v, want %q", r, err, tc.message)
		}
	}
}

func TestRoommatesCloneSharesNothing(t *testing.T) {
	build := func() stablefp.Roommates {
		r := stablefp.Roommates{People: [][]int{{1}, {0}}}
		r.Forced, r.Forbidden = []stablefp.Pair{{Receiver: 1}}, []stablefp.Pair{{Proposer: 1}}
		return r
	}
	original := build()
	clone := original.Clone()
	if !reflect.DeepEqual(clone, original) {
		t.Fatalf("the clone is %v", clone)
	}
	clone.People[0][0], clone.Forced[0].Proposer, clone.Forbidden[0].Proposer = 9, 9, 9
	if !reflect.DeepEqual(original, build()) {
		t.Errorf("changing the clone made the original %v", original)
	}
}
