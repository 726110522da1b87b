package proved

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// In a claim, a rotation is a cycle that may start from any of its pairs.

// IsClosedSet reports whether the rotations, in any order and none twice, are the least closed set whose
// matching meets the constraints (judge_closed_set_correct).
func (c *Case) IsClosedSet(rotations []stablefp.Rotation) bool {
	return c.knows(rotations) && isTrue(coqJudgeJudgeClosedSet(c.market, c.forced, c.forbidden, c.cycles(rotations)))
}

// IsSequence reports whether eliminating the rotations, in the order given, leads from the proposers' best
// stable matching to their best solution (judge_sequence_correct).
func (c *Case) IsSequence(rotations []stablefp.Rotation) bool {
	return c.knows(rotations) && isTrue(coqJudgeJudgeSequence(c.market, c.forced, c.forbidden, c.cycles(rotations)))
}

// Exposes reports whether m is stable, and the rotation is exposed in it (rotation_tests_correct).
func (c *Case) Exposes(m stablefp.Matching, rotation stablefp.Rotation) bool {
	return c.Stable(m) && c.knows([]stablefp.Rotation{rotation}) &&
		isTrue(coqFindRotationsIsExposed(c.market, c.matching(m), c.cycle(rotation)))
}

// Rotations returns every rotation, each from its lowest proposer (rotation_tests_correct).
func (c *Case) Rotations() []stablefp.Rotation {
	return sliceOf(coqChainsAllRotations(c.market), fromCycle)
}

// Poset returns every rotation and the whole of their order (rotation_tests_correct). It lists the stable
// matchings, so it is for small markets.
func (c *Case) Poset() stablefp.Answer {
	rotations, lattice := c.Rotations(), coqEnumerationAllStable(c.market)
	precedes := [][2]int{}
	for i, a := range rotations {
		for j, b := range rotations {
			if i != j && isTrue(coqPosetIsBefore(c.market, lattice, c.cycle(a), c.cycle(b))) {
				precedes = append(precedes, [2]int{i, j})
			}
		}
	}
	return stablefp.Answer{Rotations: rotations, Precedes: precedes}
}

// Figure7 runs the paper's algorithm FP, and returns the least closed set whose matching meets the constraints,
// or false if there is none (figure_7_corrected). It lists the stable matchings, so it is for small markets.
func (c *Case) Figure7() (closedSet []stablefp.Rotation, feasible bool) {
	outcome := coqFigure7AsCorrected(coqPreprocessingPreprocess(c.market), c.forced, c.forbidden)
	if outcome.tag != tagFound {
		return nil, false // the theorem rules out the third outcome, that it ran out of rounds
	}
	return sliceOf(outcome.f0, fromCycle), true
}

// knows reports whether everyone in the rotations exists.
func (n numbering) knows(rotations []stablefp.Rotation) bool {
	return !slices.ContainsFunc(rotations, func(rotation stablefp.Rotation) bool {
		return stablefp.Constraints{Forced: rotation}.Validate(n.proposers, n.receivers) != nil
	})
}

// cycle writes a rotation from its lowest proposer, as the proofs do (from_lowest_correct).
func (n numbering) cycle(rotation stablefp.Rotation) *pairs {
	return coqExposedFromLowest(n.pairs(rotation))
}

func (n numbering) cycles(rotations []stablefp.Rotation) *typeList[*pairs] {
	return listOf(rotations, n.cycle)
}

func fromCycle(cycle *pairs) stablefp.Rotation { return sliceOf(cycle, fromPair) }
