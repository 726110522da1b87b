package proved

import (
	"fmt"
	"slices"
	"sync"

	"github.com/stablefp/stablefp"
)

// A Claim is one thing that an answer asserts.
type Claim string

// The claims, spelled as the command prints them.
const (
	Stable      Claim = "stable"      // the matching is stable
	Constraints Claim = "constraints" // it holds every forced pair and no forbidden one
	Best        Claim = "best"        // it is the proposers' best solution
	ClosedSet   Claim = "closed-set"  // the rotations, in any order, are the closed set of that best solution
	Infeasible  Claim = "infeasible"  // there is no solution; this does not look at the answer
)

// ClaimsOf returns all that an answer to [stablefp.TaskSolve] asserts.
func ClaimsOf(answer stablefp.Answer) []Claim {
	if answer.Infeasible {
		return []Claim{Infeasible}
	}
	return []Claim{Stable, Constraints, Best, ClosedSet}
}

// A Verdict is what the proved code makes of a claim.
type Verdict int

// The verdicts. Confirmed and Refuted are both proved.
const (
	Undecided Verdict = iota // there is no proved test of the claim, or the answer does not make it
	Confirmed
	Refuted
)

func (v Verdict) String() string { return [...]string{"undecided", "confirmed", "refuted"}[v] }

// A RefutedError says that a claim is proved false.
type RefutedError struct{ Claim Claim }

func (e *RefutedError) Error() string {
	return fmt.Sprintf("the proved code refutes the claim %q", string(e.Claim))
}

// A Judge tests claims about one market with its constraints. Goroutines can share one.
//
// It refutes a matching of the wrong length, and a matching or a rotation that names someone who does not exist.
type Judge struct {
	tests map[Claim]test
}

type test = func(stablefp.Answer) bool

// NewJudge returns a judge of every kind of claim (judges_correct, judge_closed_set_correct). The error for a case
// that is not valid is a [*stablefp.InputError].
//
// Its time is about linear in the length of the lists. So is that for a closed set whose rotations come in an order
// of elimination; in another order, the time can grow with the square of their number.
func NewJudge(c stablefp.Case) (*Judge, error) {
	converted, err := New(c)
	if err != nil {
		return nil, err
	}
	market, answers := converted.market, &converter{numbering: converted.numbering}
	work := sync.OnceValue(func() typeSolved { return coqSolverWorkOut(market, converted.forced, converted.forbidden) })
	return &Judge{map[Claim]test{
		Stable:      answers.test(func(m matching) typeBool { return coqVerdictIsStable(market, work(), m) }),
		Constraints: answers.test(converted.meets),
		Best:        answers.test(func(m matching) typeBool { return coqVerdictIsBest(market, work(), m) }),
		ClosedSet: func(a stablefp.Answer) bool {
			return converted.knows(a.Rotations) &&
				isTrue(coqVerdictIsClosedSet(market, work(), listOf(a.Rotations, converted.rotation)))
		},
		Infeasible: func(stablefp.Answer) bool { return isTrue(coqVerdictIsInfeasible(work())) },
	}}, nil
}

// NewTiedJudge returns a judge of [Stable], in the sense given, and of [Constraints] (tied_test_correct).
func NewTiedJudge(c stablefp.TiedCase, stability stablefp.Stability) (*Judge, error) {
	if err := stability.Validate(); err != nil {
		return nil, err
	}
	if err := c.Validate(); err != nil {
		return nil, err
	}
	converted, err := New(c.Case)
	if err != nil {
		return nil, err
	}
	ties := coqInputTiesOf(converted.market, converted.rows(c.ProposerRanks), converted.rows(c.ReceiverRanks))
	answers := &converter{numbering: converted.numbering}
	isStable := func(m matching) typeBool {
		return coqDecideTiedStableb(converted.market, ties, stabilities[stability], m)
	}
	return &Judge{map[Claim]test{
		Stable:      answers.test(isStable),
		Constraints: answers.test(converted.meets),
	}}, nil
}

// A converter keeps the last matching that it converted, since one answer is put to several tests.
type converter struct {
	numbering
	sync.Mutex
	given     stablefp.Matching
	converted matching
}

// test applies a proved test to an answer's matching.
func (c *converter) test(passes func(matching) typeBool) test {
	return func(a stablefp.Answer) bool { return c.fits(a.Matching) && isTrue(passes(c.convert(a.Matching))) }
}

func (c *converter) convert(m stablefp.Matching) matching {
	c.Lock()
	defer c.Unlock()
	if c.converted == nil || !slices.Equal(m, c.given) {
		c.given, c.converted = slices.Clone(m), c.matching(m)
	}
	return c.converted
}

// meets tests the constraints (meets_test_correct).
func (c *Case) meets(m matching) typeBool { return coqDecideMeetsb(c.forced, c.forbidden, m) }

// Verdict judges one claim about an answer. An answer whose Rotations are nil leaves [ClosedSet] undecided.
func (j *Judge) Verdict(claim Claim, answer stablefp.Answer) Verdict {
	passes := j.tests[claim]
	switch {
	case passes == nil, claim == ClosedSet && answer.Rotations == nil:
		return Undecided
	case passes(answer):
		return Confirmed
	}
	return Refuted
}

// Confirm judges the claims in turn, and returns those that it confirms, which leaves out the undecided.
// It stops at the first that it refutes, with a [*RefutedError].
func (j *Judge) Confirm(answer stablefp.Answer, claims ...Claim) ([]Claim, error) {
	confirmed := []Claim{}
	for _, claim := range claims {
		switch j.Verdict(claim, answer) {
		case Confirmed:
			confirmed = append(confirmed, claim)
		case Refuted:
			return nil, &RefutedError{claim}
		case Undecided:
		}
	}
	return confirmed, nil
}
