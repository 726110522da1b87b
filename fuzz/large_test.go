package fuzz_test

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/validate/spread"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

const largeMark = "stablefp/2\n"

// FuzzLarge judges package fast on every task, in the regions that only the second encoding reaches.
func FuzzLarge(f *testing.F) {
	for i, data := range someOf(fuzz.LargeSeeds(fuzz.Options{Supports: gen.All, Task: stablefp.TaskEgalitarian})) {
		f.Add(data, uint8(i))
	}
	f.Fuzz(func(t *testing.T, data []byte, pick uint8) {
		task := stablefp.Tasks()[int(pick)%len(stablefp.Tasks())]
		check(func(s subject) { s.judged(task) }).test(t, fuzz.Options{Supports: gen.All}.Decode(data))
	})
}

// People keep fuzz corpora. If this test fails, theirs would change meaning: fix the code.
func TestLargeEncodingIsPinned(t *testing.T) {
	data := append([]byte(largeMark),
		250, 3, 2, 251, 0, 1, 0, 1, 251, 5, 1, 252, 1, 2, 0, 253, 0, 201, 205, 7, 255, 4, 3)
	testkit.Equal(t, "a case worked out by hand", stablefp.Case{
		Instance: stablefp.Instance{
			Proposers: [][]int{{1, 0}, nil, {1}}, Receivers: [][]int{nil, {2, 0}}, Capacities: []int{11007, 1},
		},
		Constraints: stablefp.Constraints{Forbidden: []stablefp.Pair{{Proposer: 1, Receiver: 1}}},
	}, fuzz.Options{Supports: gen.All}.Decode(data))

	digest := sha256.New()
	for seed := range 320 {
		opts := fuzz.Options{Supports: gen.Features(seed) & gen.All}
		sizes := []byte{250, byte(seed % 23), byte(seed % 19)}
		c := opts.Decode(slices.Concat([]byte(largeMark), sizes, noise(seed, seed*6)))
		fmt.Fprintln(digest, wire.Ask(stablefp.TaskSolve, c))
	}
	testkit.Equal(t, "the digest of 320 decoded inputs",
		"142b61300d29ed9321f4b5736153670ad29c8208b010b21f88b89bc50b68cc58", fmt.Sprintf("%x", digest.Sum(nil)))
}

func FuzzDecodeLarge(f *testing.F) {
	for seed := range long.Pick(20, 64) {
		f.Add(noise(seed, seed*16), uint8(seed), uint8(seed%5), uint8(seed*seed%50))
	}
	f.Fuzz(func(t *testing.T, data []byte, bits, least, more uint8) {
		opts := fuzz.Options{
			Supports: gen.Features(bits) & gen.All,
			MinSize:  int(least),
			MaxSize:  int(least) + int(more) + 1,
		}
		for _, input := range [][]byte{data, append([]byte(largeMark), data...)} {
			c := opts.Decode(input)
			n, m := len(c.Proposers), len(c.Receivers)
			if err := c.Validate(); err != nil || gen.FeaturesOf(c)&^opts.Supports != 0 {
				t.Fatalf("error %v, features %q, allowed %q", err, gen.FeaturesOf(c), opts.Supports)
			}
			if min(n, m) < opts.MinSize || max(n, m) > opts.MaxSize {
				t.Fatalf("%d × %d does not fit %+v", n, m, opts)
			}
			testkit.Equal(t, "a round trip", c, opts.Decode(must(fuzz.EncodeLarge(c))))
		}
	})
}

func TestFittingLeavesAloneWhatFits(t *testing.T) {
	opts := fuzz.Options{Supports: gen.All, MinSize: 2, MaxSize: 8}
	fitted := 0
	for seed := range 300 {
		data := noise(seed, 400)
		c := fuzz.Decode(data, gen.All)
		if n, m := len(c.Proposers), len(c.Receivers); min(n, m) >= 2 && max(n, m) <= 8 {
			testkit.Equal(t, "the case", c, opts.Decode(data))
			fitted++
		}
	}
	if fitted == 0 {
		t.Error("no input fitted")
	}
}

func TestSeedsReachTheLargeRegions(t *testing.T) {
	long.Only(t)
	opts := fuzz.Options{Supports: gen.All}
	var ranges spread.Ranges
	for _, data := range opts.Seeds() {
		sample, _, err := spread.Measure(opts.Decode(data))
		ranges.Add(must(sample, err))
	}
	for quantity, power := range map[spread.Quantity]int{
		spread.Proposers: 8, spread.SeatsFilled: 5, spread.Forced: 6, spread.ForcedAtOne: 4, spread.Forbidden: 8,
		spread.Cascade: 7, spread.Depth: 8, spread.Width: 6, spread.RotationLength: 6, spread.Rank: 8,
	} {
		if ranges.Of(quantity).AtLeast(power) == 0 {
			t.Errorf("no seed has %s of %d or more", quantity, 1<<power)
		}
	}
}
