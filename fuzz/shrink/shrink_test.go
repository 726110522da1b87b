package shrink_test

import (
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/shrink"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

func hasARotation(c stablefp.Case) bool {
	o := testkit.Must(oracle.New(c.Instance))
	return len(testkit.Must(o.Answer(stablefp.TaskReceivers, stablefp.Constraints{})).Rotations) > 0
}

func TestFindsTheTidySmallestCase(t *testing.T) {
	want := stablefp.Case{Instance: stablefp.Instance{
		Proposers: [][]int{{0, 1}, {1, 0}},
		Receivers: [][]int{{1, 0}, {0, 1}},
	}}
	for seed := range uint64(5) {
		c := testkit.Must(gen.New(gen.IrvingLeather, 8, gen.Constraints|gen.Capacities, seed))
		if hasARotation(c) {
			testkit.Equal(t, "the shrunk case", want, shrink.Case(c, gen.All, 5000, hasARotation))
		}
	}
}

// Here the rotation is lost with any one agent, couple or entry.
func TestShortensARotation(t *testing.T) {
	var ring stablefp.Case
	for a := range 6 {
		ring.Proposers = append(ring.Proposers, []int{a, (a + 1) % 6})
		ring.Receivers = append(ring.Receivers, []int{(a + 5) % 6, a})
	}
	testkit.Equal(t, "proposers", 2, len(shrink.Case(ring, gen.All, 5000, hasARotation).Proposers))
}

func TestStepsAreValidAndStayWithinTheClaims(t *testing.T) {
	for allowed := range gen.All + 1 {
		for seed := range uint64(6) {
			c, _, err := gen.Mix(5, allowed, seed)
			original := testkit.Must(c, err).Clone()
			for step := range shrink.Steps(c, allowed) {
				if err := step.Validate(); err != nil || gen.FeaturesOf(step)&^allowed != 0 {
					t.Fatalf("from Mix(5, %q, %d): %v: %v", allowed, seed, err, step)
				}
			}
			testkit.Equal(t, "the argument", original, c)
		}
	}
}

func TestKeepsToItsBudget(t *testing.T) {
	calls, c := 0, testkit.Must(gen.New(gen.Uniform, 30, 0, 1))
	got := shrink.Case(c, gen.All, 17, func(stablefp.Case) bool { calls++; return false })
	testkit.Equal(t, "calls", 17, calls)
	testkit.Equal(t, "a case that cannot be shrunk", c, got)
}
