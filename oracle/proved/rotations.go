package proved

import (
	"slices"

	"github.com/stablefp/stablefp"
)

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
			if i != j && isTrue(coqPosetIsBefore(c.market, lattice, c.pairs(a), c.pairs(b))) {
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

func (n numbering) rotation(rotation stablefp.Rotation) *pairs { return n.pairs(rotation) }

func fromCycle(cycle *pairs) stablefp.Rotation { return sliceOf(cycle, fromPair) }
