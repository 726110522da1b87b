package proved_test

import (
	"flag"
	"fmt"
	"iter"
	"math/rand/v2"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
)

var seed = flag.Uint64("seed", 1, "the seed of the generated cases, and of the claims made about them")

func seeded() *rand.Rand { return rand.New(rand.NewPCG(*seed, 0)) }

// A source yields cases, each with a name that says how to make it again.
type source = iter.Seq2[string, stablefp.Case]

const quickSize = 12

// cases yields every kind of case: the corpus, the families, and about so many drawn at random, with up
// to maxSize agents a side. Without -long it draws fewer, and keeps to small ones.
func cases(drawn, maxSize int) source {
	if !long.On() {
		drawn, maxSize = drawn/6, quickSize
	}
	return func(yield func(string, stablefp.Case) bool) {
		for _, kind := range []source{vectors, families, mixed(drawn/4, maxSize), swarmed(drawn*3/4, maxSize)} {
			for name, c := range kind {
				if !long.On() && max(len(c.Proposers), len(c.Receivers)) > quickSize {
					continue
				}
				if !yield(fmt.Sprintf("-seed %d: %s", *seed, name), c) {
					return
				}
			}
		}
	}
}

func vectors(yield func(string, stablefp.Case) bool) {
	for _, vector := range corpus.Vectors() {
		if !yield("corpus vector "+vector.ID, vector.Case) {
			return
		}
	}
}

// families yields each family with each set of features.
func families(yield func(string, stablefp.Case) bool) {
	rng := seeded()
	for _, family := range gen.Families() {
		for features := range gen.All + 1 {
			n, caseSeed := 1+rng.IntN(16), rng.Uint64()
			name := fmt.Sprintf("gen.New(%q, %d, %d, %d)", family, n, features, caseSeed)
			if !yield(name, testkit.Must(gen.New(family, n, features, caseSeed))) {
				return
			}
		}
	}
}

func mixed(count, maxSize int) source {
	return func(yield func(string, stablefp.Case) bool) {
		rng := seeded()
		for range count {
			n, caseSeed := draw.Amount(rng, 2, maxSize), rng.Uint64()
			c, _, err := gen.Mix(n, gen.All, caseSeed)
			if !yield(fmt.Sprintf("gen.Mix(%d, gen.All, %d)", n, caseSeed), testkit.Must(c, err)) {
				return
			}
		}
	}
}

var spoilers = []func(*rand.Rand, stablefp.Case) stablefp.Case{
	draw.EmptySides, draw.EmptyLists, draw.ZeroCapacity, draw.HugeCapacity,
}

// swarmed yields the cases that validate draws: for every task, since each has shapes of its own, and
// now and then made degenerate.
func swarmed(count, maxSize int) source {
	return func(yield func(string, stablefp.Case) bool) {
		rng := seeded()
		for range count {
			n, caseSeed, task := draw.Amount(rng, 4, maxSize), rng.Uint64(), stablefp.TaskSolve
			if draw.Chance(rng, 0.5) {
				task = draw.OneOf(rng, stablefp.Tasks()...)
			}
			c, _, err := gen.Swarm(n, gen.All, task, caseSeed)
			c = testkit.Must(c, err)
			name := fmt.Sprintf("gen.Swarm(%d, gen.All, %q, %d)", n, task, caseSeed)
			if draw.Chance(rng, 0.1) {
				c = draw.OneOf(rng, spoilers...)(rng, c)
				name += ", made degenerate"
			}
			if !yield(name, c) {
				return
			}
		}
	}
}

// A tally counts the kinds of outcome that a test has seen.
type tally map[string]int

// require fails the test unless it saw enough of each kind for agreement on them to mean something.
func (seen tally) require(t *testing.T, kinds ...string) {
	t.Helper()
	enough := long.Pick(10, 50)
	t.Log(map[string]int(seen))
	for _, kind := range kinds {
		if seen[kind] < enough {
			t.Errorf("only %d outcomes of the kind %q; want %d", seen[kind], kind, enough)
		}
	}
}
