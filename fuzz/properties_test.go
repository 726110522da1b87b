package fuzz_test

import (
	"errors"
	"flag"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/props"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/oracle"
)

var (
	seed  = flag.Int64("seed", 1, "seed of the gopter properties")
	scale = flag.Int("scale", 1, "multiplies the number of cases of each gopter property")
)

// cases draws within some sizes, and shrinks below them. For a task other than solve, it draws again until the
// oracle can list the lattice, because gopter would spend its time shrinking an undecided case.
func cases(minSize, maxSize int, task stablefp.Task) gopter.Gen {
	source := props.Cases(props.Options{Supports: gen.All, MinSize: minSize, MaxSize: maxSize, Task: task})
	return gopter.Gen(func(params *gopter.GenParameters) *gopter.GenResult {
		for {
			result := source(params)
			in := result.Result.(stablefp.Case).Instance
			if must(oracle.NewWithin(in, oracle.Budget{Seats: 100, Matchings: 2000})).CanJudge(task) {
				return result
			}
		}
	}).WithShrinker(props.Shrinker(props.Options{Supports: gen.All}))
}

// property fails, while shrinking, only for the kind of failure that it first met.
func property(k check, source gopter.Gen) gopter.Prop {
	topic := ""
	return prop.ForAll(func(c stablefp.Case) *gopter.PropResult {
		err := k.run(c)
		d, failed := errors.AsType[*disagreement](err)
		switch {
		case failed && (topic == "" || topic == d.topic):
			topic = d.topic
			return gopter.NewPropResult(false, d.Error()+"\n"+campaign.DescribeCase(c, 0))
		case err != nil && topic == "":
			topic = "no verdict"
			return gopter.NewPropResult(false, err.Error())
		}
		return gopter.NewPropResult(true, "")
	}, source)
}

func TestProperties(t *testing.T) {
	small := cases(0, 10, stablefp.TaskCount)
	middle := cases(20, 40, stablefp.TaskCount)
	large := cases(60, 150, stablefp.TaskSolve)
	for _, p := range []struct {
		name   string
		check  check
		source gopter.Gen
		runs   int
	}{
		{"solve", subject.solve, small, 1000},
		{"poset", subject.structure, small, 600},
		{"enumerate", subject.enumerate, small, 600},
		{"conflict", subject.conflict, small, 1000},
		{"count", subject.count, small, 600},
		{"egalitarian", subject.egalitarian, small, 600},
		{"regret", subject.regret, small, 600},
		{"nearest", subject.nearest, small, 600},
		{"pairs", subject.pairs, small, 600},
		{"weight", subject.leastWeight, small, 400},
		{"rank-maximal", subject.rankMaximal, small, 400},
		{"generous", subject.generous, small, 400},
		{"median", subject.median, small, 600},
		{"best-first", subject.bestFirst, small, 200},
		{"sample", subject.sample, small, 200},
		{"laws", subject.laws, small, 400},
		{"middle/poset", subject.structure, middle, 15},
		{"middle/count", subject.count, middle, 30},
		{"middle/egalitarian", subject.egalitarian, middle, 20},
		{"middle/regret", subject.regret, middle, 20},
		{"middle/nearest", subject.nearest, middle, 20},
		{"middle/pairs", subject.pairs, middle, 20},
		{"middle/weight", subject.leastWeight, middle, 20},
		{"middle/rank-maximal", subject.rankMaximal, middle, 20},
		{"middle/generous", subject.generous, middle, 20},
		{"middle/median", subject.median, middle, 20},
		{"middle/best-first", subject.bestFirst, middle, 10},
		{"middle/sample", subject.sample, middle, 10},
		{"large/solve", subject.solve, large, 15},
		{"large/conflict", subject.conflict, large, 15},
		{"large/relabelling", subject.relabellingChangesNothing, large, 15},
		{"large/mirror", subject.swappingSidesMirrors, large, 15},
		{"large/monotone", subject.constraintsOnlyMoveDown, large, 15},
		{"large/split", subject.onePairSplitsTheSolutions, large, 15},
		{"large/lattice", subject.solutionsFormALattice, large, 15},
	} {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			// One set for each property, so that adding one does not change the others' cases.
			params := gopter.DefaultTestParametersWithSeed(*seed)
			params.MinSuccessfulTests = long.Pick(1+p.runs/8, p.runs) * *scale
			if result := property(p.check, p.source).Check(params); !result.Passed() {
				t.Errorf("%v after %d cases: %v %v\nreplay: go test ./fuzz -run '%s' -seed %d -scale %d -long=%t",
					result.Status, result.Succeeded, result.Labels, result.Error, t.Name(), *seed, *scale, long.On())
			}
		})
	}
}

func TestGopterShrinksWithOurShrinker(t *testing.T) {
	noRotations := check(func(s subject) { equal("rotations", 0, s.poset.Len()) })
	result := property(noRotations, cases(8, 8, stablefp.TaskSolve)).Check(gopter.DefaultTestParametersWithSeed(1))
	if result.Passed() {
		t.Fatal("a false property passed")
	}
	if c := result.Args[0].Arg.(stablefp.Case); len(c.Proposers) > 3 || len(c.Forced)+len(c.Forbidden) > 0 {
		t.Errorf("not shrunk:\n%s", campaign.DescribeCase(c, 0))
	}
}
