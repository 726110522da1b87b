package trait_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/trait"
)

// A diagnosis needs cases that lack each feature, in every model, and from variations of any depth.
func TestEveryFeatureCanBeTakenFromVariedCases(t *testing.T) {
	had, lost := map[trait.Trait]int{}, map[trait.Trait]int{}
	for seed := range long.Pick[uint64](60, 2000) {
		n, rng := int(seed%7), rand.New(rand.NewPCG(seed, 0))
		strict, _, _ := gen.Swarm(n, gen.All, stablefp.TaskSolve, seed)
		tied, _, _ := gen.Tied(n, gen.All, stablefp.TaskWeak, seed)
		people, _, _ := gen.Roommates(n, gen.All, seed)
		for _, c := range []problem.Problem{problem.Of(strict), problem.Of(tied), problem.Of(people)} {
			for range 4 {
				if next := trait.Vary(c, gen.All, rng); next.Validate() == nil {
					c = next
				}
				profile := trait.Measure(c)
				for _, feature := range trait.Features() {
					if !feature.Holds(profile) || c.SmallerSide() == 0 {
						continue
					}
					had[feature]++
					if next := feature.Remove(c, rng); next.Validate() == nil && !feature.Holds(trait.Measure(next)) {
						lost[feature]++
					}
				}
			}
		}
	}
	for feature, times := range had {
		if 3*lost[feature] < times {
			t.Errorf("%v was taken from only %d of %d cases", feature, lost[feature], times)
		}
	}
}
