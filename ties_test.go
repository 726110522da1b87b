package stablefp_test

import (
	"errors"
	"testing"

	"github.com/stablefp/stablefp"
)

func tiedCase(proposerRanks, receiverRanks [][]int) stablefp.TiedCase {
	var c stablefp.TiedCase
	c.Proposers = [][]int{{0, 1}, {1, 0}}
	c.Receivers = [][]int{{0, 1}, {1}}
	c.ProposerRanks, c.ReceiverRanks = proposerRanks, receiverRanks
	return c
}

func TestBadRanksNameTheirPlace(t *testing.T) {
	for want, c := range map[stablefp.InputError]stablefp.TiedCase{
		fault(stablefp.FieldProposerRanks, -1, -1, 1, stablefp.ErrWrongLength): tiedCase([][]int{{1, 1}}, nil),
		fault(stablefp.FieldReceiverRanks, 1, -1, 2, stablefp.ErrWrongLength):  tiedCase(nil, [][]int{nil, {1, 1}}),
		fault(stablefp.FieldProposerRanks, 0, 0, 0, stablefp.ErrBadRank):       tiedCase([][]int{{0, 1}, nil}, nil),
		fault(stablefp.FieldProposerRanks, 1, 1, 1, stablefp.ErrBadRank):       tiedCase([][]int{nil, {2, 1}}, nil),
		fault(stablefp.FieldReceiverRanks, 1, 0, 1<<25, stablefp.ErrBadRank):   tiedCase(nil, [][]int{nil, {1 << 25}}),
	} {
		if got, ok := errors.AsType[*stablefp.InputError](c.Validate()); !ok || *got != want {
			t.Errorf("got %v, want %v", got, &want)
		}
	}
}

func TestAnEmptyRowHasNoTies(t *testing.T) {
	c := tiedCase([][]int{nil, {1, 3}}, nil)
	if err := c.Validate(); err != nil || c.HasTies() {
		t.Fatalf("error %v, ties %v", err, c.HasTies())
	}
	if got := [3]int{c.ProposerRank(0, 1), c.ProposerRank(1, 1), c.ReceiverRank(0, 1)}; got != [3]int{2, 3, 2} {
		t.Errorf("got the ranks %v", got)
	}
	tied := c.Clone()
	tied.ProposerRanks[1][1] = 1
	if !tied.HasTies() || c.HasTies() {
		t.Error("a tie in the copy must show there, and only there")
	}
}

func TestUnknownStability(t *testing.T) {
	if err := stablefp.Stability("firm").Validate(); !errors.Is(err, stablefp.ErrUnknownStability) {
		t.Errorf("got %v", err)
	}
	if err := stablefp.Super.Validate(); err != nil {
		t.Error(err)
	}
}

func fault(field stablefp.Field, index, entry, value int, cause error) stablefp.InputError {
	return stablefp.InputError{Field: field, Index: index, Entry: entry, Value: value, Err: cause}
}
