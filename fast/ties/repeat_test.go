package ties_test

import (
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// The same case, effort and seed must give the same result on any machine, which only recorded results can test. The
// other tests say whether they are right. After a change to a search or a reason, record them again.
func TestResultsAreThoseOnRecord(t *testing.T) {
	constrained := func(s shape, most int) func(*rand.Rand) stablefp.TiedCase {
		return func(rng *rand.Rand) stablefp.TiedCase {
			c := s.draw(rng)
			constrain(rng, &c, rng.IntN(most))
			return c
		}
	}
	small := func(rng *rand.Rand) stablefp.TiedCase { return padded(constrainedSmallMarket(rng)) }
	wide := func(rng *rand.Rand) stablefp.TiedCase { return widened(constrained(shape{6, 4, 4, 2, 30, 30}, 5)(rng)) }
	tight := shape{30, 10, 5, 5, 40, 30}
	wideAndTight := func(rng *rand.Rand) stablefp.TiedCase { return widened(tight.draw(rng)) }
	middling := func(rng *rand.Rand) stablefp.TiedCase {
		c := middlingMarket(rng.Uint64())
		c.Receivers, c.ReceiverRanks = append(c.Receivers, nil), append(c.ReceiverRanks, nil) // one that nobody lists
		c.Capacities = append(c.Capacities, 1)
		return c
	}
	for _, kind := range []struct {
		name       string
		draw       func(*rand.Rand) stablefp.TiedCase
		cases      int
		mostEffort int64
		checksum   uint32
	}{
		{"small", small, 1000, 600, 0x3df107a5},
		{"eight", constrained(shape{8, 8, 8, 1, 50, 50}, 12), 300, 1, 0x9a53e7b8},
		{"tight", constrained(tight, 12), 300, 30_000, 0x343885a5},
		{"level", constrained(shape{8, 5, 5, 2, 75, 40}, 3), 1000, 1, 0x31d6df4c},
		{"crowded", constrained(shape{14, 3, 3, 4, 30, 60}, 10), 1000, 3000, 0x66b74b4d},
		{"both", wideAndTight, 6, 900_000, 0xd867ff48},
		{"wide", wide, 20, 300_000, 0xcb428ba6},
		{"middling", middling, 8, 1_500_000, 0x8157b33c},
		{"hard", hardToMeet, 12, 1_500_000, 0x5eb644a9},
	} {
		t.Run(kind.name, func(t *testing.T) {
			t.Parallel()
			rng, record := rand.New(rand.NewPCG(1, 0)), crc32.NewIEEE()
			for range kind.cases {
				note(record, kind.draw(rng), ties.Options{Effort: 1 + rng.Int64N(kind.mostEffort), Seed: rng.Uint64()})
			}
			if got := record.Sum32(); got != kind.checksum {
				t.Errorf("%s markets: the results have the checksum %#x, not %#x", kind.name, got, kind.checksum)
			}
		})
	}
}

// note writes down all that the solvers say of a case. It interrupts a search that goes on for long.
func note(record io.Writer, c stablefp.TiedCase, options ties.Options) {
	ctx, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	fmt.Fprintln(record, testkit.Must(ties.Strong(ctx, c)), testkit.Must(ties.Super(ctx, c)))
	options.Engine = func(_ context.Context, problem []byte) ([]byte, error) {
		_, err := record.Write(problem)
		return []byte("s UNKNOWN\n"), err
	}
	options.Progress = func(progress ties.Progress) {
		fmt.Fprintln(record, progress)
		if progress.Steps > 1_000_000 {
			interrupt()
		}
	}
	fmt.Fprintln(record, testkit.Must(ties.Weak(ctx, c, options)))
}
