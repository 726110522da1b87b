package proved

import "github.com/stablefp/stablefp"

// Stable reports whether m is a stable matching, whatever the constraints (stable_test_correct).
func (c *Case) Stable(m stablefp.Matching) bool {
	return isTrue(coqDecideStableb(c.market, c.matching(m)))
}

// IsRight judges a whole answer, as the OCaml program's task judge-answer does (judge_answer_correct).
func (c *Case) IsRight(a stablefp.Answer) bool {
	claimed, rotations := newNone[matching](), newNone[*typeList[*pairs]]()
	if !a.Infeasible {
		claimed = newSome(c.matching(a.Matching))
	}
	if a.Rotations != nil {
		rotations = newSome(listOf(a.Rotations, c.rotation))
	}
	return isTrue(coqVerdictIsRight(c.market, coqSolverWorkOut(c.market, c.forced, c.forbidden), claimed, rotations))
}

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
