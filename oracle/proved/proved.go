// Package proved is the solver and the judges that are proved right in Coq, as Go. It needs no Coq to run.
//
// The file generated.go is translated from the proofs in oracle/proof. The other files only convert between
// its types and those of the root package, and each method names the theorem in oracle/proof/Theorems.v
// that says what it returns. docs/proofs.md says what that leaves to trust.
//
// To check an answer, use a [Judge]. To get the proved answer itself, use a [Case].
package proved

//go:generate ./generate

import (
	"errors"

	"github.com/stablefp/stablefp"
)

// A Case is a market with its constraints, in the terms of the proofs. Goroutines can share one.
type Case struct {
	numbering
	market            typeMarket
	forced, forbidden *pairs
}

// New converts a case. The error for one that is not valid is a [*stablefp.InputError].
//
// The theorems are about well-formed markets, so the proved test of that runs too (input_correct).
func New(c stablefp.Case) (*Case, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	n := newNumbering(len(c.Proposers), len(c.Receivers))
	wishes, rankings := listOf(c.Proposers, n.agents), listOf(c.Receivers, n.agents)
	if !isTrue(coqInputWellFormedb(wishes, rankings)) {
		return nil, errors.New("the proved code finds the market ill formed")
	}
	return &Case{
		numbering: n,
		market:    coqInputMarketOf(wishes, rankings, seatsOf(c.Instance)),
		forced:    n.pairs(c.Forced),
		forbidden: n.pairs(c.Forbidden),
	}, nil
}

// Solve returns the proposers' best solution, or says that there is none (solver_correct). It gives no rotations.
func (c *Case) Solve() stablefp.Answer {
	best := coqSolverSolve(c.market, c.forced, c.forbidden)
	if best.tag == tagNone {
		return stablefp.Answer{Infeasible: true}
	}
	return stablefp.Answer{Matching: c.fromMatching(best.f0)}
}
