package proved_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
	"github.com/stablefp/stablefp/oracle/proved"
)

func rotationsOf(poset *fast.Poset) []stablefp.Rotation {
	all := make([]stablefp.Rotation, poset.Len())
	for id := range all {
		all[id] = poset.Rotation(fast.RotationID(id))
	}
	return all
}

// turned returns the same cycle, from any of its pairs.
func turned(rng *rand.Rand, rotation stablefp.Rotation) stablefp.Rotation {
	start := rng.IntN(len(rotation))
	return slices.Concat(rotation[start:], rotation[:start])
}

// damages change a rotation of a market with so many receivers. Most of the results are no rotation.
var damages = []func(rng *rand.Rand, rotation stablefp.Rotation, receivers int) stablefp.Rotation{
	func(_ *rand.Rand, rotation stablefp.Rotation, _ int) stablefp.Rotation { return rotation[1:] },
	func(_ *rand.Rand, rotation stablefp.Rotation, _ int) stablefp.Rotation { return rotation[:0] },
	func(_ *rand.Rand, rotation stablefp.Rotation, _ int) stablefp.Rotation {
		return slices.Concat(rotation, rotation)
	},
	func(rng *rand.Rand, rotation stablefp.Rotation, receivers int) stablefp.Rotation {
		changed := slices.Clone(rotation)
		changed[0].Receiver = rng.IntN(receivers)
		return changed
	},
}

func damaged(rng *rand.Rand, rotation stablefp.Rotation, receivers int) stablefp.Rotation {
	return damages[rng.IntN(len(damages))](rng, turned(rng, rotation), receivers)
}

func reversed(rotation stablefp.Rotation) stablefp.Rotation {
	backwards := slices.Clone(rotation)
	slices.Reverse(backwards)
	return backwards
}

// isCycleOfNext is the definition of a rotation exposed in m, in the terms of naive.
func isCycleOfNext(market naive.Market, m stablefp.Matching, cycle stablefp.Rotation) bool {
	for i, pair := range cycle {
		next, found := market.Next(m, pair.Proposer)
		if !found || next != cycle[(i+1)%len(cycle)] || slices.Contains(cycle[:i], pair) {
			return false
		}
	}
	return len(cycle) > 0
}

func TestExposedMeansWhatNaiveMeans(t *testing.T) {
	rng, seen := seeded(), tally{}
	for name, c := range cases(600, 30) {
		market, poset := testkit.Must(naive.New(c.Instance)), testkit.Must(fast.NewPoset(c.Instance))
		program, m := testkit.Must(proved.New(c)), descend(rng, poset)
		exposed := testkit.Must(poset.Exposed(m))
		judge := func(cycle stablefp.Rotation) bool {
			verdict := program.Exposes(m, cycle)
			if verdict != isCycleOfNext(market, m, cycle) {
				t.Fatalf("%s: naive disputes the proved verdict %t on %v in %v", name, verdict, cycle, m)
			}
			seen[outcome(verdict)]++
			return verdict
		}
		for id, rotation := range rotationsOf(poset) {
			fastSays := slices.Contains(exposed, fast.RotationID(id))
			if !fastSays && rng.IntN(poset.Len()) >= 5 {
				continue // about five of the others are enough
			}
			if judge(turned(rng, rotation)) != fastSays {
				t.Fatalf("%s: fast disputes the proved verdict on %v in %v", name, rotation, m)
			}
			if fastSays {
				judge(reversed(rotation))
				judge(damaged(rng, rotation, len(c.Receivers)))
			}
		}
	}
	seen.require(t, "accepted", "rejected")
}

func outcome(accepted bool) string {
	if accepted {
		return "accepted"
	}
	return "rejected"
}

// The order takes the whole lattice, so it is asked for only where that is small.
func TestRotationsAndTheirOrder(t *testing.T) {
	seen := tally{}
	for name, c := range cases(600, 30) {
		program, judge := testkit.Must(proved.New(c)), testkit.Must(oracle.New(c.Instance))
		want := stablefp.Answer{Rotations: program.Rotations()}
		if lattice, err := judge.Lattice(); err == nil && len(lattice.Matchings) <= long.Pick(30, 200) {
			want = program.Poset()
		}
		if err := judge.Judge(stablefp.TaskPoset, stablefp.Constraints{}, want); err != nil {
			t.Fatalf("%s: the oracle rejects the proved poset: %v", name, err)
		}
		ours := rotationsOf(testkit.Must(fast.NewPoset(c.Instance)))
		if !slices.Equal(spellings(want.Rotations), spellings(ours)) {
			t.Fatalf("%s: fast has the rotations %v, and the proved program %v", name, ours, want.Rotations)
		}
		if len(want.Precedes) > 0 {
			seen["ordered"]++
		}
		if len(ours) > 0 && slices.ContainsFunc(c.Capacities, func(seats int) bool { return seats > 1 }) {
			seen["with capacities"]++
		}
	}
	seen.require(t, "ordered", "with capacities")
}

// spellings writes each rotation from its lowest proposer, and sorts them.
func spellings(rotations []stablefp.Rotation) []string {
	var all []string
	for _, rotation := range rotations {
		lowest := slices.MinFunc(rotation, func(a, b stablefp.Pair) int { return a.Proposer - b.Proposer })
		start := slices.Index(rotation, lowest)
		all = append(all, fmt.Sprint(slices.Concat(rotation[start:], rotation[:start])))
	}
	slices.Sort(all)
	return all
}
