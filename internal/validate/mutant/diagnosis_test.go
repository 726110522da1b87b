package mutant_test

import (
	"context"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/mutant"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/trait"
)

var longSeed = flag.Uint64("first-seed", 1, "the first of the seeds of the runs whose diagnoses are measured")

// failingInputs returns cases that show a fault, found with no help from a run: from both generators, at many sizes,
// under every choice of features, and some of them degenerate.
func failingInputs(f *mutant.Fault) (failing []problem.Problem) {
	const wanted, mostDraws = 200, 12_000
	rng := rand.New(rand.NewPCG(0xd1a9, 0))
	solve := solver(f)
	for draws := 0; len(failing) < wanted && draws < mostDraws; draws++ {
		n, allowed := 2+rng.IntN(draw.OneOf(rng, 9, 9, 9, 20)), gen.Features(rng.Uint32()|rng.Uint32())&gen.All
		if f.Large {
			n, draws = draw.Amount(rng, 10, campaign.DefaultMaxSize), draws+10
		}
		allowed &= problem.FeaturesFor(f.Task)
		c := drawFor(f.Task, rng, n, allowed)
		if draw.Chance(rng, 0.05) {
			c = c.With(draw.OneOf(rng, draw.EmptyLists, draw.ZeroCapacity)(rng, c.Case.Clone()))
		}
		report, err := campaign.One(context.Background(), solve, campaign.Options{Task: f.Task, SkipShrinking: true}, c)
		if err == nil && report.Failure != nil {
			failing = append(failing, c)
		}
	}
	return failing
}

func drawFor(task stablefp.Task, rng *rand.Rand, n int, allowed gen.Features) problem.Problem {
	switch model := problem.ModelOf(task); {
	case model == problem.Tied:
		c, _, _ := gen.Tied(n, allowed, task, rng.Uint64())
		return problem.Of(c)
	case model == problem.Roommates:
		c, _, _ := gen.Roommates(n, allowed, rng.Uint64())
		return problem.Of(c)
	case n <= 12 && draw.Chance(rng, 0.3):
		c, _, _ := gen.Mix(n, allowed, rng.Uint64())
		return problem.Of(c)
	}
	c, _, _ := gen.Swarm(n, allowed, task, rng.Uint64())
	return problem.Of(c)
}

// neededFeatures returns those that all of many failing inputs have.
func neededFeatures(failing []problem.Problem) []trait.Trait {
	const many = 50
	if len(failing) < many {
		return nil
	}
	needed := trait.Features()
	for _, c := range failing {
		profile := trait.Measure(c)
		needed = slices.DeleteFunc(needed, func(t trait.Trait) bool { return !t.Holds(profile) })
	}
	return trait.Plainly(needed)
}

// TestDiagnosesAreTrue counts a diagnosis as refuted if a single independent failing input lacks what it names.
func TestDiagnosesAreTrue(t *testing.T) {
	long.Only(t)
	const runs = 2
	var diagnoses, refuted, needs, named int
	for _, f := range mutant.Faults() {
		t.Run(f.Name, func(t *testing.T) {
			failing := failingInputs(f)
			needed := neededFeatures(failing)
			for seed := *longSeed; seed < *longSeed+runs; seed++ {
				failure := hunt(f, campaign.Options{Seed: seed}).Failure
				if failure == nil {
					continue
				}
				against := len(slices.DeleteFunc(slices.Clone(failing), failure.Needs.MetBy))
				missed := slices.DeleteFunc(slices.Clone(needed), failure.Needs.Name)
				t.Logf("seed %d: %q; refuted by %d of %d; not named: %q",
					seed, failure.Needs.Phrases(), against, len(failing), missed)
				diagnoses += min(len(failure.Needs.Phrases()), 1)
				refuted += min(against, 1)
				needs += len(needed)
				named += len(needed) - len(missed)
			}
		})
	}
	t.Logf("%d of %d diagnoses are refuted; %d of %d needed features are named", refuted, diagnoses, named, needs)
	if 100*refuted > 5*diagnoses || 100*named < 90*needs {
		t.Error("want at most 5% refuted, and at least 90% named")
	}
}
