package fuzz_test

import (
	"errors"
	"flag"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
)

func FuzzSolve(f *testing.F)       { target(f, subject.solve) }
func FuzzPoset(f *testing.F)       { target(f, subject.structure) }
func FuzzEnumerate(f *testing.F)   { target(f, subject.enumerate) }
func FuzzLaws(f *testing.F)        { target(f, subject.laws) }
func FuzzConflict(f *testing.F)    { target(f, subject.conflict) }
func FuzzCount(f *testing.F)       { target(f, subject.count) }
func FuzzEgalitarian(f *testing.F) { target(f, subject.egalitarian) }
func FuzzRegret(f *testing.F)      { target(f, subject.regret) }

var smallSeeds = sync.OnceValue(func() [][]byte { return fuzz.Seeds(gen.All, 0) })

// someOf returns every seed to a fuzzer, and under -long. A plain test gets one in eight.
func someOf(seeds [][]byte) (some [][]byte) {
	if long.On() || flag.Lookup("test.fuzz").Value.String() != "" {
		return seeds
	}
	for chunk := range slices.Chunk(seeds, 8) {
		some = append(some, chunk[0])
	}
	return some
}

func target(f *testing.F, k check) {
	for _, data := range someOf(smallSeeds()) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) { k.test(t, fuzz.Decode(data, gen.All)) })
}

func (k check) test(t *testing.T, c stablefp.Case) {
	err := k.run(c)
	if d, failed := errors.AsType[*disagreement](err); failed {
		t.Fatalf("%s\nreplay: go test ./fuzz -run '%s'", k.report(c, d), t.Name())
	}
	if err != nil {
		t.Skip(err)
	}
}

// The targets would be worthless if a disagreement did not come out as a failure.
func TestADisagreementIsShrunkAndShown(t *testing.T) {
	deaf := check(func(s subject) {
		best := must(s.poset.Minimal(stablefp.Constraints{}))
		if want := must(s.oracle.Answer(stablefp.TaskSolve, s.Constraints)); !want.Infeasible {
			equal("constraints are heeded", want.Matching, best.Matching)
		}
	})
	c := corpus.Vectors()[1].Case
	d, failed := errors.AsType[*disagreement](deaf.run(c))
	if !failed {
		t.Fatal("a solver that ignores constraints passed")
	}
	report := deaf.report(c, d)
	has := func(text string) bool { return strings.Contains(report, text) }
	if !has("(-want +got)") || !has("proposer 1:") || has("proposer 3:") {
		t.Errorf("want a diff and a case of 2 or 3 proposers, got:\n%s", report)
	}
}
