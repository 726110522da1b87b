package audit

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// Section 3.
func forcedClaims() []claim {
	theorem5 := func(id, relation string, hypothesis func([]stablefp.Pair) bool) equivalence {
		return equivalence{id, "Q is a stable set", "its pairs are stable and no θ " + relation + " γ among them", eachQuery,
			func(m *model, yield func(a, b bool, about any)) {
				if len(m.Forced) > 0 && len(m.Forbidden) == 0 && hypothesis(m.Forced) {
					fault, _ := m.poset.CheckQ(m.Forced, relation == "≺")
					yield(m.isForcedSet(), fault == nil, m.Forced)
				}
			}}
	}
	always := func([]stablefp.Pair) bool { return true }
	distinct := theorem5("theorem-5-distinct", "≺", shareNobody).whole()
	distinct.statement = "Theorem 5 as printed, for a Q in which nobody appears twice."
	return slices.Concat(theorem5("theorem-5", "≺", always).claims(), []claim{distinct}, theorem5("theorem-5-corrected", "⪯", always).claims(), []claim{
		{id: "theorem-6", statement: "Given the explicit order, k² comparisons decide whether k pairs are a stable set.", scope: eachQuery, check: theorem6},
	})
}

func shareNobody(pairs []stablefp.Pair) bool {
	for i, a := range pairs {
		if slices.ContainsFunc(pairs[:i], func(b stablefp.Pair) bool { return a.Proposer == b.Proposer || a.Receiver == b.Receiver }) {
			return false
		}
	}
	return true
}

// theorem6 claims that some such test exists, so the corrected one serves as its witness.
func theorem6(m *model) outcome {
	k := len(m.Forced)
	if k == 0 {
		return vacuous
	}
	fault, comparisons := m.poset.CheckQ(m.Forced, false)
	return expect(comparisons <= k*k && (fault == nil) == m.isForcedSet(), "%d comparisons do not decide %v", comparisons, m.Forced)
}
