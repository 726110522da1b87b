package market

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/show/explain"
	"github.com/stablefp/stablefp/oracle/proved"
)

// A Verification is what the code that is proved right in Coq confirmed. That code is given [Market.TiedCase].
// So it does not cover reading the files, breaking ties, or taking out the assigned and the excluded pairs.
type Verification struct {
	Confirmed []proved.Claim // never nil
	// Covers and Omits say the same for people, each in a sentence.
	Covers, Omits string
}

// A Disagreement is the error that says that the proved code contradicts an answer. If the answer is one that this
// package gave, that is a bug in stablefp.
type Disagreement struct {
	Claim proved.Claim
	lists *named.Market // the case, with numbers for names
}

func (d *Disagreement) Error() string {
	return fmt.Sprintf("the proved code disagrees with the solver about the claim %q", string(d.Claim))
}

// WriteCase writes the case as an instance file, with numbers in place of the names.
func (d *Disagreement) WriteCase(w io.Writer) error { return read.WriteJSON(w, d.lists) }

// Verify has the proved code judge what [Market.Solve] or [Market.Place] returned for a goal. A nil solution stands
// for an [*Infeasible]. If the proved code refutes the answer, the error is a [*Disagreement].
//
// Any solution is confirmed to be stable and to meet the constraints. Without ties, so is that there is none, and
// that the solution for [ProposersBest] is the best and has the right closed set.
func (m *Market) Verify(goal Goal, solution *Matching) (Verification, error) {
	if solution == nil {
		return m.verify(stablefp.Answer{Infeasible: true}, "", assertion{proved.Infeasible, true})
	}
	answer := stablefp.Answer{Matching: solution.unassigned()}
	asserted := []assertion{{proved.Stable, true}, {proved.Constraints, true}}
	switch {
	case m.hasTies:
		return m.verify(answer, "that no solution is better", asserted...)
	case goal != "" && goal != ProposersBest:
		return m.verify(answer, "that it is "+goal.Description(), asserted...)
	}
	answer.Rotations = solution.rotations()
	return m.verify(answer, "", append(asserted, assertion{proved.Best, true}, assertion{proved.ClosedSet, true})...)
}

// rotations returns the closed set, or nil if the solver finds none. It is then the proved code's to say what is wrong.
func (x *Matching) rotations() []stablefp.Rotation {
	ids, err := x.ClosedSet()
	if err != nil {
		return nil
	}
	poset, _ := x.market.Poset() // ClosedSet has built it
	rotations := make([]stablefp.Rotation, len(ids))
	for i, id := range ids {
		rotations[i] = poset.Rotation(id)
	}
	return rotations
}

// VerifyCheck has the proved code judge the findings of [Matching.Check], and whether the matching is the proposers'
// best solution. It must agree with each "no" as with each "yes", or the error is a [*Disagreement].
func (x *Matching) VerifyCheck(findings Findings, isBest bool) (Verification, error) {
	m := x.market
	if len(findings.Violated.Assigned) > 0 {
		return m.verify(stablefp.Answer{}, "") // the proved code knows of no assigned pairs
	}
	return m.verify(stablefp.Answer{Matching: x.unassigned()}, "",
		assertion{proved.Stable, findings.Stable()},
		assertion{proved.Constraints, findings.Violated.Len() == 0},
		assertion{proved.Best, isBest})
}

// An assertion is a claim, and whether our answer says that it holds.
type assertion struct {
	claim proved.Claim
	holds bool
}

// verify is told what the answer says besides its assertions, if anything.
func (m *Market) verify(answer stablefp.Answer, besides string, assertions ...assertion) (Verification, error) {
	judge, err := m.judge()
	if err != nil {
		return Verification{}, err
	}
	numbered := func() *named.Market { return named.NumberedTied(m.TiedCase(), 1) }
	return m.confirm(judge, numbered, answer, besides, assertions)
}

// confirm puts each assertion to a judge. The case that the judge was given is needed only if it disagrees.
func (m *Market) confirm(
	judge *proved.Judge, numbered func() *named.Market, answer stablefp.Answer, besides string, assertions []assertion,
) (Verification, error) {
	v := Verification{Confirmed: []proved.Claim{}}
	var agreed []string
	for _, a := range assertions {
		verdict := judge.Verdict(a.claim, answer)
		if verdict == proved.Undecided {
			continue
		}
		if a.holds != (verdict == proved.Confirmed) {
			return Verification{}, &Disagreement{a.claim, numbered()}
		}
		if a.holds {
			v.Confirmed = append(v.Confirmed, a.claim)
		}
		agreed = append(agreed, m.describe(a))
	}
	v.Covers, v.Omits = covers(agreed), m.omits(besides)
	return v, nil
}

func (m *Market) judge() (*proved.Judge, error) {
	if m.hasTies {
		return proved.NewTiedJudge(m.TiedCase(), m.stability)
	}
	return proved.NewJudge(m.Case())
}

// describe returns "" for what goes without saying.
func (m *Market) describe(a assertion) string {
	stable, not := "stable", ""
	if m.hasTies {
		stable = explain.Stable(m.stability)
	}
	if !a.holds {
		not = "not "
	}
	switch c := m.Case().Constraints; {
	case a.claim == proved.Stable:
		return "it is " + not + stable
	case a.claim == proved.Best:
		return "it is " + not + "the proposers' best"
	case a.claim == proved.Infeasible && m.lists.OneSided:
		return "no matching is stable"
	case a.claim == proved.Infeasible:
		return "no stable matching meets the constraints"
	case len(c.Forced)+len(c.Forbidden) == 0:
		return ""
	case a.claim == proved.ClosedSet:
		return "its closed set is the least"
	case a.holds:
		return "it meets the constraints"
	}
	return "it breaks a constraint"
}

func covers(agreed []string) string {
	agreed = slices.DeleteFunc(agreed, func(clause string) bool { return clause == "" })
	if len(agreed) == 0 {
		return "Not verified: the proved code has no test for this kind of answer."
	}
	return "Verified by the proved code: " + strings.Join(agreed, "; ") + "."
}

func (m *Market) omits(besides string) string {
	omitted := []string{"how the files were read"}
	if m.TieBreak() != "" {
		omitted = append(omitted, "how ties were broken")
	}
	if len(m.lists.Assigned)+len(m.lists.Excluded) > 0 {
		omitted = append(omitted, "how assigned and excluded pairs were taken out")
	}
	if besides != "" {
		omitted = append(omitted, besides)
	}
	return "That is all. It does not cover " + strings.Join(omitted, ", or ") + "."
}
