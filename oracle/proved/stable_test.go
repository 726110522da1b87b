package proved_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
	"github.com/stablefp/stablefp/oracle/proved"
)

// classify says "stable", or which part of the definition m fails, according to naive.
func classify(in stablefp.Instance, m stablefp.Matching) string {
	market, load := testkit.Must(naive.New(in)), map[int]int{}
	for p, r := range m {
		if r == stablefp.Unmatched {
			continue
		}
		if !market.Acceptable(stablefp.Pair{Proposer: p, Receiver: r}) {
			return "unacceptable"
		}
		load[r]++
	}
	for r, held := range load {
		if held > in.Capacity(r) {
			return "over capacity"
		}
	}
	if _, blocked := market.BlockingPair(m); blocked {
		return "blocked"
	}
	return "stable"
}

// descend returns a stable matching some way down from the proposers' best.
func descend(rng *rand.Rand, poset *fast.Poset) stablefp.Matching {
	m := testkit.Must(poset.Matching(nil))
	for range rng.IntN(poset.Len() + 1) {
		exposed := testkit.Must(poset.Exposed(m))
		m = testkit.Must(poset.Eliminate(m, exposed[rng.IntN(len(exposed))]))
	}
	return m
}

// nearby returns m and three matchings close to it: with two partners exchanged, with a proposer
// unmatched, and with one moved.
func nearby(rng *rand.Rand, m stablefp.Matching, receivers int) []stablefp.Matching {
	if len(m) == 0 || receivers == 0 {
		return []stablefp.Matching{m}
	}
	exchanged, unmatched, moved := slices.Clone(m), slices.Clone(m), slices.Clone(m)
	p, q := rng.IntN(len(m)), rng.IntN(len(m))
	exchanged[p], exchanged[q] = m[q], m[p]
	unmatched[p] = stablefp.Unmatched
	moved[q] = rng.IntN(receivers)
	return []stablefp.Matching{m, exchanged, unmatched, moved}
}

func TestStableMeansWhatNaiveMeans(t *testing.T) {
	rng, seen := seeded(), tally{}
	for name, c := range cases(1500, 60) {
		judge := testkit.Must(oracle.NewWithin(c.Instance, oracle.Budget{}))
		verdicts := testkit.Must(proved.NewJudge(c))
		stable := descend(rng, testkit.Must(fast.NewPoset(c.Instance)))
		for _, m := range nearby(rng, stable, len(c.Receivers)) {
			claim, kind := stablefp.Answer{Matching: m}, classify(c.Instance, m)
			want := confirms(verdicts, proved.Stable, claim)
			if want != (kind == "stable") {
				t.Fatalf("%s: naive calls %v %s, but the proved verdict is %t", name, m, kind, want)
			}
			if err := judge.Judge(stablefp.TaskAny, stablefp.Constraints{}, claim); want != (err == nil) {
				t.Fatalf("%s: the oracle says %v of %v, but the proved verdict is %t", name, err, m, want)
			}
			seen[kind]++
		}
	}
	seen.require(t, "stable", "unacceptable", "over capacity", "blocked")
}
