package ties_test

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/props"
	"github.com/stablefp/stablefp/fuzz/shrink"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

var (
	seed  = flag.Int64("seed", 1, "seed of the gopter properties")
	scale = flag.Int("scale", 1, "multiplies the number of cases of each gopter property")
)

func (k check) property(task stablefp.Task, minSize, maxSize int) gopter.Prop {
	return prop.ForAll(func(c stablefp.TiedCase) *gopter.PropResult {
		switch err := k.run(c); {
		case err == nil:
			return gopter.NewPropResult(true, "")
		case isNoVerdict(err):
			return &gopter.PropResult{Status: gopter.PropUndecided}
		default:
			return gopter.NewPropResult(false, fmt.Sprintf("%v\nin %+v", err, c))
		}
	}, props.TiedCases(props.Options{Supports: gen.All, Task: task, MinSize: minSize, MaxSize: maxSize}))
}

func TestProperties(t *testing.T) {
	for _, p := range []struct {
		name             string
		check            check
		task             stablefp.Task
		minSize, maxSize int
		runs             int
	}{
		{"strong", subject.strong, stablefp.TaskStrong, 0, searchable, 300},
		{"super", subject.super, stablefp.TaskSuper, 0, searchable, 200},
		{"poset", subject.superPoset, stablefp.TaskSuper, 0, searchable, 200},
		{"weak", subject.weak, stablefp.TaskWeakLargest, 0, searchable, 200},
		{"blocking", subject.blocking, stablefp.TaskWeak, 0, 10, 50},
		{"middle/strong", subject.strong, stablefp.TaskStrong, 7, 24, 150},
		{"middle/super", subject.super, stablefp.TaskSuper, 7, 24, 50},
		{"middle/poset", subject.superPoset, stablefp.TaskSuper, 7, 24, 80},
		{"middle/weak", subject.weak, stablefp.TaskWeakLargest, 7, 16, 80},
	} {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			params := gopter.DefaultTestParametersWithSeed(*seed)
			params.MinSuccessfulTests = p.runs * *scale
			if result := p.check.property(p.task, p.minSize, p.maxSize).Check(params); !result.Passed() {
				t.Errorf("%v after %d cases: %v %v\nreplay: go test ./fast/ties -run '%s' -seed %d -scale %d",
					result.Status, result.Succeeded, result.Labels, result.Error, t.Name(), *seed, *scale)
			}
		})
	}
}

// The properties and targets would be worthless if a disagreement did not come out as a failure.
func TestAFalsePropertyFailsAndIsShrunk(t *testing.T) {
	alwaysOne := check(func(s subject) { demand(s.canMeet(stablefp.Strong, stablefp.Constraints{}), "there is none") })
	result := alwaysOne.property(stablefp.TaskStrong, 0, 12).Check(gopter.DefaultTestParametersWithSeed(1))
	if result.Passed() || !strings.Contains(result.Labels[0], "there is none") {
		t.Fatalf("a false property gave %+v", result)
	}
	c := result.Args[0].Arg.(stablefp.TiedCase)
	testkit.Equal(t, "the agents of the shrunk case", 3, len(c.Proposers)+len(c.Receivers))
}

func FuzzStrong(f *testing.F)     { target(f, subject.strong, stablefp.TaskStrong) }
func FuzzSuper(f *testing.F)      { target(f, subject.super, stablefp.TaskSuper) }
func FuzzSuperPoset(f *testing.F) { target(f, subject.superPoset, stablefp.TaskSuper) }
func FuzzWeak(f *testing.F)       { target(f, subject.weak, stablefp.TaskWeakLargest) }

// target takes a strict case in either of the usual encodings, and a byte for each entry of each list in turn. If that
// is odd, the entry is level with the one before.
func target(f *testing.F, k check, task stablefp.Task) {
	const largest, seeds = 16, 30
	for i := range seeds {
		c, _, err := gen.Tied(3+i%(largest-2), gen.All, task, uint64(i))
		f.Add(testkit.Must(fuzz.EncodeLarge(testkit.Must(c, err).Case)), levelsOf(c.Ties))
	}
	f.Fuzz(func(t *testing.T, lists, levels []byte) {
		c := withLevels(fuzz.Options{Supports: gen.All, MaxSize: largest}.Decode(lists), levels)
		fails := func(c stablefp.TiedCase) bool {
			err := k.run(c)
			return err != nil && !isNoVerdict(err)
		}
		if fails(c) {
			c = shrink.Tied(c, gen.All, 3000, fails)
			t.Fatalf("%v\nin %+v\nreplay: go test ./fast/ties -run '%s'", k.run(c), c, t.Name())
		}
	})
}

func levelsOf(ties stablefp.Ties) (levels []byte) {
	for _, ranks := range slices.Concat(ties.ProposerRanks, ties.ReceiverRanks) {
		for place, rank := range ranks {
			levels = append(levels, 0)
			if place > 0 && rank == ranks[place-1] {
				levels[len(levels)-1] = 1
			}
		}
	}
	return levels
}

func withLevels(c stablefp.Case, levels []byte) stablefp.TiedCase {
	next := 0
	rank := func(lists [][]int) [][]int {
		ranks := make([][]int, len(lists))
		for a, list := range lists {
			tier := 0
			for range list {
				if tier == 0 || next >= len(levels) || levels[next]%2 == 0 {
					tier++
				}
				ranks[a] = append(ranks[a], tier)
				next++
			}
		}
		return ranks
	}
	tiers := stablefp.Ties{ProposerRanks: rank(c.Proposers), ReceiverRanks: rank(c.Receivers)}
	return stablefp.TiedCase{Case: c, Ties: tiers}
}

func TestTheTargetsStartFromTheCasesThatWereDrawn(t *testing.T) {
	for seed := range uint64(20) {
		c, _, err := gen.Tied(8, gen.All, stablefp.TaskStrong, seed)
		testkit.Equal(t, "the case", c, withLevels(testkit.Must(c, err).Case, levelsOf(c.Ties)))
	}
}
