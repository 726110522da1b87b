package ties_test

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/ties"
)

// Weak promises the same result for one case, effort and seed on any machine. Only recorded results can test
// that. The other tests say whether they are right; after a change to the search, record them again.
func TestResultsAreThoseOnRecord(t *testing.T) {
	for _, kind := range []struct {
		name               string
		draw               func(*rand.Rand) stablefp.TiedCase
		cases, constraints int
		mostEffort         int64
		checksum           uint32
	}{
		{"small", func(rng *rand.Rand) stablefp.TiedCase { return padded(smallMarket(rng)) }, 1000, 5, 600, 0x29c46f0b},
		{"tight", shape{30, 10, 5, 5, 40, 30}.draw, 200, 6, 30_000, 0x8f3a52b7},
		{"middling", func(rng *rand.Rand) stablefp.TiedCase { return middlingMarket(rng.Uint64()) }, 12, 3, 900_000, 0x2c88ac9f},
	} {
		rng, record := rand.New(rand.NewPCG(1, 0)), crc32.NewIEEE()
		note := func(progress ties.Progress) { fmt.Fprintln(record, progress) }
		for range kind.cases {
			c := kind.draw(rng)
			constrain(rng, &c, rng.IntN(kind.constraints))
			options := ties.Options{Effort: 1 + rng.Int64N(kind.mostEffort), Seed: rng.Uint64(), Progress: note}
			fmt.Fprintln(record, weak(c, options))
		}
		if got := record.Sum32(); got != kind.checksum {
			t.Errorf("%s markets: the results have the checksum %#x, and those on record %#x", kind.name, got, kind.checksum)
		}
	}
}
