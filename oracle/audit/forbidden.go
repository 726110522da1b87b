package audit

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/naive"
)

// Section 4.
func forbiddenClaims() []claim {
	return slices.Concat(lemma7Claims(), theorem8Claims(), theorem9Claims(), proofOfTheorem9())
}

// The proof takes "fixed" from Theorem 3, and by the definition there would be nothing to check.
func lemma7Claims() []claim {
	sides := func(m *model, yield func(a, b bool, about any)) {
		m.eachPair(func(pair stablefp.Pair) {
			avoidable := m.dominant(stablefp.Constraints{Forbidden: []stablefp.Pair{pair}}) >= 0
			yield(avoidable, !married(m.m0, pair) || !married(m.mz, pair), pair)
		})
	}
	return equivalence{"lemma-7", "a pair can be forbidden", "it is not fixed", eachInstance, sides}.claims()
}

func theorem8Claims() []claim {
	theorem8 := func(id, condition string, withPartOne bool) equivalence {
		sides := func(m *model, yield func(a, b bool, about any)) {
			if len(m.Forbidden) > 0 && len(m.Forced) == 0 {
				partOne := !withPartOne || !slices.ContainsFunc(m.Forbidden, m.isFixed)
				yield(m.isForbiddenSet(), partOne && slices.ContainsFunc(m.closed, m.breaksWhatItMakes), m.Forbidden)
			}
		}
		return equivalence{id, "P can be forbidden", condition, eachQuery, sides}
	}
	const inFull = "(i) none of it is fixed and (ii) some closed set breaks each pair of P that it would leave married"
	return append(theorem8("theorem-8", inFull, true).claims(),
		theorem8("theorem-8-without-i", "Theorem 8 (ii) holds", false).whole())
}

func theorem9Claims() []claim {
	theorem9 := func(id, condition string, meets func(*model, set) bool) equivalence {
		sides := func(m *model, yield func(a, b bool, about any)) {
			if m.meetsTheorem9() {
				someSetMeets := slices.ContainsFunc(m.closed, func(s set) bool { return meets(m, s) })
				yield(m.dominant(m.Constraints) >= 0, someSetMeets, "the query")
			}
		}
		return equivalence{id, "a forced set Q and a forbidden set P can be met together", condition, eachQuery, sides}
	}
	const spelledOut = "some closed set holds each γ of Q (which is how the proof reads (i)) and meets (ii)"
	return append(theorem9("theorem-9", "some closed set meets (i) and (ii)", (*model).asPrinted).claims(),
		theorem9("theorem-9-gamma", spelledOut, (*model).asPrinted).whole(),
		theorem9("theorem-9-strong", "some closed set holds each γ and no θ of Q (a stronger (i)) and meets (ii)",
			func(m *model, s set) bool { return m.keepsQ(s) && m.partTwo(s) }).whole())
}

func proofOfTheorem9() []claim {
	return []claim{{
		id: "theorem-9-witness", scope: eachQuery,
		statement: "From the proof: the matching of the least S that meets (i) and (ii) meets Q and P.",
		check:     func(m *model) outcome { return witness(m, m.asPrinted) },
	}, {
		id: "theorem-9-witness-corrected", scope: eachQuery,
		statement: "The same, if (i) also keeps each θ of Q out of S, and (ii) is Theorem 8 (ii), which needs no Q.",
		check: func(m *model) outcome {
			return witness(m, func(s set) bool { return m.keepsQ(s) && m.breaksWhatItMakes(s) })
		},
	}, {
		id: "theorem-9-maximal", scope: eachQuery, check: maximalRotations,
		statement: "From the proof: each maximal rotation of that least S is a γ of Q or a θ of P.",
	}}
}

// breaksWhatItMakes is Theorem 8 (ii).
func (m *model) breaksWhatItMakes(s set) bool {
	return every(m.Forbidden, func(pair stablefp.Pair) bool {
		return !married(m.m0, pair) && !s.has(m.gamma(pair)) || s.has(m.theta(pair))
	})
}

func (m *model) meetsTheorem9() bool {
	return len(m.Forced)+len(m.Forbidden) > 0 && m.isForcedSet() && m.isForbiddenSet()
}

func (m *model) holdsGammas(s set) bool {
	return every(m.Forced, func(pair stablefp.Pair) bool { return married(m.m0, pair) || s.has(m.gamma(pair)) })
}

func (m *model) keepsQ(s set) bool {
	return m.holdsGammas(s) && every(m.Forced, func(pair stablefp.Pair) bool { return !s.has(m.theta(pair)) })
}

// partTwo is Theorem 9 (ii), which ranges over a pair from P together with a pair from Q.
func (m *model) partTwo(s set) bool {
	return every(m.Forbidden, func(p stablefp.Pair) bool {
		return every(m.Forced, func(q stablefp.Pair) bool {
			premise := !s.has(m.theta(p)) || m.poset.Precedes(m.theta(q), m.theta(p))
			return !premise || !s.has(m.gamma(p)) && !married(m.m0, p)
		})
	})
}

// asPrinted is theorem_9_conditions in Conditions.v. The paper does not define its (i), so this follows its proof.
func (m *model) asPrinted(s set) bool { return m.holdsGammas(s) && m.partTwo(s) }

// least returns the smallest closed set that meets a condition, under Theorem 9's hypothesis.
func (m *model) least(meets func(set) bool) (least set, found bool) {
	if !m.meetsTheorem9() {
		return 0, false
	}
	for _, s := range m.closed {
		if (!found || s.size() < least.size()) && meets(s) {
			least, found = s, true
		}
	}
	return least, found
}

func witness(m *model, meets func(set) bool) outcome {
	s, found := m.least(meets)
	if !found {
		return vacuous
	}
	matching := m.matchingOf(s)
	return expect(naive.Meets(matching, m.Constraints),
		"with Q = %v and P = %v, the least S has %d rotations and gives %v, which breaks the constraints",
		m.Forced, m.Forbidden, s.size(), matching)
}

func maximalRotations(m *model) (o outcome) {
	s, _ := m.least(m.asPrinted)
	maximal := s
	for id, before := range m.Before {
		if s.has(id) {
			maximal &^= setOf(before...)
		}
	}
	for id, rotation := range m.Rotations {
		if maximal.has(id) {
			named := slices.ContainsFunc(m.Forced, func(q stablefp.Pair) bool { return m.gamma(q) == id }) ||
				slices.ContainsFunc(m.Forbidden, func(p stablefp.Pair) bool { return m.theta(p) == id })
			o = o.and(expect(named, "%v is maximal, but is neither", rotation))
		}
	}
	return o
}
