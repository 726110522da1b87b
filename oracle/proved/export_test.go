package proved

import "github.com/stablefp/stablefp"

// These proved tests follow the definitions step by step, and are slow. Only tests use them.

// IsSequence reports whether eliminating the rotations, in the order given, leads from the proposers' best
// stable matching to their best solution (judge_sequence_correct).
func (c *Case) IsSequence(rotations []stablefp.Rotation) bool {
	return isTrue(coqJudgeJudgeSequence(c.market, c.forced, c.forbidden, listOf(rotations, c.fromLowest)))
}

// Exposes reports whether the rotation is exposed in the stable matching m (rotation_tests_correct).
func (c *Case) Exposes(m stablefp.Matching, rotation stablefp.Rotation) bool {
	return isTrue(coqFindRotationsIsExposed(c.market, c.matching(m), c.fromLowest(rotation)))
}

// fromLowest writes a rotation from its lowest proposer, as the proofs do (from_lowest_correct).
func (n numbering) fromLowest(rotation stablefp.Rotation) *pairs {
	return coqExposedFromLowest(n.pairs(rotation))
}
