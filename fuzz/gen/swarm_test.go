package gen_test

import (
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
)

func TestSwarmIsValidRepeatableAndWithinTheClaims(t *testing.T) {
	tasks := stablefp.Tasks()
	for allowed := range gen.All + 1 {
		var seen gen.Features
		for i := range long.Pick(40, 250) {
			n, task, seed := i%long.Pick(23, 41), tasks[i%len(tasks)], uint64(i)<<8|uint64(allowed)
			c, _, err := gen.Swarm(n, allowed, task, seed)
			features := gen.FeaturesOf(testkit.Must(c, err))
			if err := c.Validate(); err != nil || features&^allowed != 0 ||
				max(len(c.Proposers), len(c.Receivers)) > n {
				t.Fatalf("Swarm(%d, %q, %s, %d) has the features %q and the error %v: %v",
					n, allowed, task, seed, features, err, c)
			}
			seen |= features
			if i%10 == 0 {
				again, _, _ := gen.Swarm(n, allowed, task, seed)
				testkit.Equal(t, "the same seed", c, again)
			}
		}
		testkit.Equal(t, "the features that came up", allowed, seen)
	}
}

func FuzzSwarm(f *testing.F) {
	f.Add(uint8(200), uint8(gen.All), uint8(3), uint64(1))
	f.Fuzz(func(t *testing.T, n, features, task uint8, seed uint64) {
		allowed := gen.Features(features) & gen.All
		c, _, err := gen.Swarm(int(n), allowed, stablefp.Tasks()[int(task)%len(stablefp.Tasks())], seed)
		if err := testkit.Must(c, err).Validate(); err != nil || gen.FeaturesOf(c)&^allowed != 0 {
			t.Fatalf("the features are %q, and the error is %v", gen.FeaturesOf(c), err)
		}
		if size := max(len(c.Proposers), len(c.Receivers)); size > int(n) {
			t.Fatalf("a side has %d agents", size)
		}
	})
}
