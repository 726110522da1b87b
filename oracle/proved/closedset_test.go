package proved_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
	"github.com/stablefp/stablefp/oracle/proved"
)

// A claim is a list of rotations said to be the minimal closed set, and how it came from the right one.
type claim struct {
	kind      string
	rotations []stablefp.Rotation
}

// claimsNear returns the right closed set and its neighbours, given all the instance's rotations.
func claimsNear(rng *rand.Rand, right, all []stablefp.Rotation, receivers int) []claim {
	right = append([]stablefp.Rotation{}, right...) // nil would make no claim
	claims := []claim{{"right", right}}
	if len(all) > 0 {
		claims = append(claims, claim{"added", append(slices.Clone(right), all[rng.IntN(len(all))])})
	}
	if len(right) == 0 {
		return claims
	}
	i := rng.IntN(len(right))
	with := func(replacements ...stablefp.Rotation) []stablefp.Rotation {
		return slices.Replace(slices.Clone(right), i, i+1, replacements...)
	}
	shuffled := slices.Clone(right)
	rng.Shuffle(len(shuffled), func(a, b int) { shuffled[a], shuffled[b] = shuffled[b], shuffled[a] })
	return append(claims,
		claim{"dropped", with()},
		claim{"shuffled", shuffled},
		claim{"turned", with(turned(rng, right[i]))},
		claim{"reversed", with(reversed(right[i]))},
		claim{"exchanged", with(all[rng.IntN(len(all))])},
		claim{"damaged", with(damaged(rng, right[i], receivers))},
	)
}

// The oracle judges a set by the lattice or, with no budget, by replay. Both ways are tested.
func TestClosedSetsGetTheProvedVerdict(t *testing.T) {
	rng, seen := seeded(), tally{}
	for name, c := range cases(600, 80) {
		poset, ours := testkit.Must(fast.NewPoset(c.Instance)), testkit.Must(fast.Solve(c))
		program, verdicts := testkit.Must(proved.New(c)), testkit.Must(proved.NewJudge(c))
		listing := testkit.Must(oracle.New(c.Instance))
		replaying := testkit.Must(oracle.NewWithin(c.Instance, oracle.Budget{}))
		for _, claim := range claimsNear(rng, ours.Rotations, rotationsOf(poset), len(c.Receivers)) {
			answer := stablefp.Answer{Matching: ours.Matching, Rotations: claim.rotations}
			asSet := confirms(verdicts, proved.ClosedSet, answer)
			inOrder := program.IsSequence(claim.rotations)
			seen[claim.kind+" set "+outcome(asSet)]++
			seen[claim.kind+" sequence "+outcome(inOrder)]++
			if claim.kind == "right" && (asSet == ours.Infeasible || inOrder == ours.Infeasible) {
				t.Fatalf("%s: fast gives %+v, and the proved verdicts are %t and %t", name, ours, asSet, inOrder)
			}
			reached, err := listing.Replay(claim.rotations)
			if inOrder != (err == nil && !ours.Infeasible && slices.Equal(reached, ours.Matching)) {
				t.Fatalf("%s: %v replays to %v, %v, but the proved verdict is %t", name, claim, reached, err, inOrder)
			}
			if claim.kind == "reversed" {
				continue // the oracle takes the pairs of a rotation as a set, and the proved judge as a cycle
			}
			for _, judge := range []*oracle.Oracle{listing, replaying} {
				if err := judge.Judge(stablefp.TaskSolve, c.Constraints, answer); asSet != (err == nil) {
					t.Fatalf("%s: the oracle says %v of %v, but the proved verdict is %t", name, err, claim, asSet)
				}
			}
		}
	}
	seen.require(t, "right set accepted", "right set rejected", "turned set accepted", "shuffled set accepted",
		"shuffled sequence accepted", "shuffled sequence rejected", "reversed sequence rejected",
		"added set rejected", "dropped set rejected", "exchanged set rejected", "damaged set rejected")
}
