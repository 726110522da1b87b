package fuzz_test

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

// noise depends on nothing that a later Go could change.
func noise(seed, length int) (data []byte) {
	for block := 0; len(data) < length; block++ {
		sum := sha256.Sum256(fmt.Append(nil, seed, block))
		data = append(data, sum[:]...)
	}
	return data[:length]
}

// People keep fuzz corpora. If this test fails, theirs would change meaning: fix the code.
func TestEncodingIsPinned(t *testing.T) {
	data := slices.Concat([]byte{62, 42, 1, 5, 0, 6, 1, 1, 3, 9, 9}, make([]byte, 63),
		[]byte{216, 10, 20}, []byte{208, 30, 90, 40, 250, 50, 7}, []byte{0, 255, 255, 1, 8})
	testkit.Equal(t, "a case worked out by hand", stablefp.Case{
		Instance: stablefp.Instance{
			Proposers:  [][]int{{1, 0}, {1, 0}, {1}},
			Receivers:  [][]int{{1, 0}, {2, 0}},
			Capacities: []int{2, 0},
		},
		Constraints: stablefp.Constraints{Forced: testkit.Pairs(3, 1), Forbidden: testkit.Pairs(2, 2)},
	}, fuzz.Decode(data, gen.All))

	digest := sha256.New()
	for seed := range 640 {
		fmt.Fprintln(digest, wire.Ask(stablefp.TaskSolve, fuzz.Decode(noise(seed, seed*6), gen.Features(seed)&gen.All)))
	}
	testkit.Equal(
		t,
		"the digest of 640 decoded inputs",
		"ca9733f45c42937a3f55ec9e54d6f5a13228cb814b1f2830859856de65b06029",
		fmt.Sprintf("%x", digest.Sum(nil)),
	)
}

func TestCorpusCasesAreSeedsAndDecodeBack(t *testing.T) {
	seeds, fitting := fuzz.Seeds(gen.All, 0), 0
	for i, v := range corpus.Vectors() {
		data, err := fuzz.Encode(v.Case)
		if errors.Is(err, stablefp.ErrTooLarge) && i >= 4 { // the first four are I8's
			continue
		}
		fitting++
		testkit.Equal(t, v.ID, v.Case, fuzz.Decode(must(data, err), gen.All))
		if !slices.ContainsFunc(seeds, func(seed []byte) bool { return slices.Equal(seed, data) }) {
			t.Errorf("%s is not a seed", v.ID)
		}
	}
	if fitting < 300 {
		t.Errorf("only %d vectors fit", fitting)
	}
}

func TestOneByteChangesOneThing(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	original := corpus.Vectors()[3].Case
	for range 2000 {
		data := must(fuzz.Encode(original))
		at := 2 + rng.IntN(len(data)-2)
		data[at] = byte(rng.IntN(256))
		changed := fuzz.Decode(data, gen.All)
		differences := max(len(changed.Capacities)/8, 0)
		for a, list := range slices.Concat(changed.Proposers, changed.Receivers) {
			if !slices.Equal(list, slices.Concat(original.Proposers, original.Receivers)[a]) {
				differences++
			}
		}
		if len(changed.Forced) > 0 || !slices.Equal(changed.Forbidden, original.Forbidden) {
			differences++
		}
		if differences > 1 {
			t.Fatalf("setting byte %d to %d changed %d things", at, data[at], differences)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for seed := range 64 {
		f.Add(noise(seed, seed*8), uint8(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte, bits uint8) {
		allowed := gen.Features(bits) & gen.All
		c := fuzz.Decode(data, allowed)
		if err := c.Validate(); err != nil || gen.FeaturesOf(c)&^allowed != 0 {
			t.Fatalf("error %v, features %q, allowed %q", err, gen.FeaturesOf(c), allowed)
		}
		testkit.Equal(t, "a round trip", c, fuzz.Decode(must(fuzz.Encode(c)), allowed))
	})
}
