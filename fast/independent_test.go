package fast_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// independent returns the poset of so many couples of couples, each with a rotation that waits on no other.
func independent(rotations int) *fast.Poset {
	var in stablefp.Instance
	for a := range 2 * rotations {
		in.Proposers, in.Receivers = append(in.Proposers, []int{a, a ^ 1}), append(in.Receivers, []int{a ^ 1, a})
	}
	return testkit.Must(fast.NewPoset(in))
}

func TestDualsMustPairOffTheGroups(t *testing.T) {
	const groups = 512
	choices := testkit.Must(independent(groups).Choices(stablefp.Constraints{}))
	dual := make([]int32, groups)
	for g := range dual {
		dual[g] = int32(g ^ 256)
	}
	count := testkit.Must(choices.CountOneOfEach(t.Context(), dual, fast.Options{}))
	testkit.Equal(t, "the count", new(big.Int).Lsh(big.NewInt(1), groups/2).String(), count.String())

	changed := func(first, second int32) []int32 {
		other := slices.Clone(dual)
		other[0], other[256] = first, second
		return other
	}
	for flaw, bad := range map[string][]int32{
		"too few": {1, 0}, "no such group": changed(groups, 0), "its own": changed(0, 256), "one way": changed(1, 0),
	} {
		if _, err := choices.CountOneOfEach(t.Context(), bad, fast.Options{}); err == nil {
			t.Errorf("%s: no error", flaw)
		}
	}
}

func TestARuleMustNameRotationsOfThePoset(t *testing.T) {
	if _, err := independent(2).Restrict([]fast.Rule{{If: 0, Then: 2}}); err == nil {
		t.Error("no error")
	}
}

func TestAConflictNamesAForcedPairFarDownTheList(t *testing.T) {
	const rotations = 200
	var c stablefp.Constraints
	for i := range rotations {
		c.Forced = append(c.Forced, stablefp.Pair{Proposer: 2 * i, Receiver: 2*i + 1})
	}
	c.Forbidden = []stablefp.Pair{{Proposer: 2*rotations - 1, Receiver: 2*rotations - 2}}
	want := stablefp.Constraints{Forced: c.Forced[rotations-1:], Forbidden: c.Forbidden}
	testkit.Equal(t, "the conflict", want, testkit.Must(independent(rotations).Conflict(c)))
}
