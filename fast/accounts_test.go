package fast

import (
	"errors"
	"math/big"
	"slices"
	"testing"
	"unsafe"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// A query's account of its memory is a running sum. These tests audit it against the structures that it leaves.

func sizeOfArray[T any](s []T) int64 {
	var element T
	return int64(cap(s)) * int64(unsafe.Sizeof(element))
}

// broom is a chain of 150 rotations, of which the last precedes 150 more.
func broom() *Poset {
	before := make([][]int, 300)
	for v := 1; v < len(before); v++ {
		before[v] = []int{min(v-1, 149)}
	}
	return testkit.Must(NewPoset(testkit.Must(gen.FromPoset(before))))
}

func TestACensusAccountsForWhatItKeeps(t *testing.T) {
	tangled := testkit.Must(gen.New(gen.IrvingLeather, 8, 0, 1)).Instance
	for _, p := range []*Poset{broom(), testkit.Must(NewPoset(tangled))} {
		counted := testkit.Must(p.newCensus(newMeter(t.Context(), Options{}), stablefp.Constraints{}))
		var kept int64
		for key, k := range counted.known {
			kept += bytesPerTally + bytesPerSplit + int64(len(key))
			kept += sizeOfArray(k.with.factors) + sizeOfArray(k.lacking.factors)
			for _, n := range []*big.Int{k.count, k.with.count, k.lacking.count} {
				kept += sizeOfArray(n.Bits())
			}
		}
		want := Progress{Subproblems: len(counted.known), Bytes: kept}
		testkit.Equal(t, "after counting", want, counted.progress)

		for _, n := range testkit.Must(counted.holders()) {
			kept += sizeOfArray(n.Bits())
		}
		// The 1 that each component starts from is released without having been charged.
		if short := kept - counted.progress.Bytes; short < 0 || short > bytesPerWord*int64(len(counted.all.factors)) {
			t.Errorf("after finding the median it keeps %d bytes, and reports %d", kept, counted.progress.Bytes)
		}
	}
}

func TestLargeThingsAreChargedInFull(t *testing.T) {
	n := new(big.Int).Lsh(big.NewInt(1), 20_000)
	testkit.Equal(t, "a number", sizeOfArray(n.Bits()), bytesOf(n))

	set, border := newBitset(20_000), make([]flip, 1, 300)
	large := region{in: set, out: set, best: set, border: border}
	if grown := large.bytes() - new(region).bytes(); grown < 3*sizeOfArray(set)+sizeOfArray(border) {
		t.Errorf("a region's arrays are charged as %d bytes", grown)
	}

	unordered := testkit.Must(NewPoset(testkit.Must(gen.FromPoset(make([][]int, 256)))))
	_, err := unordered.Count(t.Context(), stablefp.Constraints{}, Options{MaxBytes: 256*bytesPerNode - 1})
	if !errors.Is(err, ErrMemoryLimit) {
		t.Errorf("with no room for the part in hand: got %v", err)
	}
}

func TestEachCutIsCounted(t *testing.T) {
	m := newMeter(t.Context(), Options{})
	testkit.Must(broom().cheapest(m, stablefp.Constraints{}, func(_ StablePair, charge func(int, int64)) {
		charge(1, 1)
		charge(2, 1)
	}))
	testkit.Equal(t, "cuts for two tiers", 2, m.progress.Subproblems)
}

func TestABitsetOfSeveralWords(t *testing.T) {
	s, members := newBitset(300), []int32{1, 64, 130, 299}
	for _, i := range members {
		s.add(i)
	}
	for i := range int32(300) {
		testkit.Equal(t, "membership", slices.Contains(members, i), s.has(i))
	}
	testkit.Equal(t, "all", members, slices.Collect(s.all()))
	for first := range s.all() {
		testkit.Equal(t, "the first, and no more", members[0], first)
		break
	}
}

func TestAKeyMayEndInOneByte(t *testing.T) {
	testkit.Equal(t, "the part", []int32{3, 4}, partOf(appendKey(nil, []int32{3, 4})))
}
