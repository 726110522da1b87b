package audit

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/oracle"
)

// The figures and the worked examples, all about I8.
func figureClaims() []claim {
	const missing = "our copy of the paper lacks this figure"
	return []claim{
		{id: "figure-2", statement: "Its matchings are stable, M0 and Mz are the extremes, M1 ∧ M2 = M0 and M1 ∨ M2 = M4.", scope: onI8, check: checkFigure2},
		{id: "figure-2-caption", statement: "Figure 2 shows four stable matchings.", scope: onI8, check: func(m *model) outcome {
			shown := len(slices.DeleteFunc(slices.Clone(figure2), func(matching stablefp.Matching) bool { return m.indexOf(matching) < 0 }))
			return expect(shown == figure2Caption, "it shows %d, as the running text says", shown)
		}},
		{id: "figure-3", statement: "I8 has exactly these ten rotations.", scope: onI8, check: func(m *model) outcome {
			return expect(len(m.Rotations) == len(figure3) && every(figure3, func(r stablefp.Rotation) bool { return m.idOf(r) >= 0 }), "I8 has other rotations")
		}},
		{id: "figure-4", statement: "The drawing of I8's lattice, and the names M13, M19 and M21 that come from it.", scope: onNothing, obstacle: missing},
		{id: "figure-5", statement: "The drawing of I8's rotation poset.", scope: onNothing, obstacle: missing},
		{id: "figure-6", statement: "These are I8's stable pairs, with their γ and θ.", scope: onI8, check: func(m *model) outcome {
			return m.rows(figure6...).and(expect(len(figure6) == len(m.Pairs), "I8 has %d stable pairs", len(m.Pairs)))
		}},
		{id: "figure-6-corrected", statement: "The same, with θ(8,7) = π4.", scope: onI8, check: func(m *model) outcome {
			rows := slices.Clone(figure6)
			rows[slices.Index(rows, row{8, 7, 2, 3})] = row{8, 7, 2, 4}
			return m.rows(rows...).and(expect(len(rows) == len(m.Pairs), "I8 has %d stable pairs", len(m.Pairs)))
		}},
		{id: "example-chain", statement: "π1 π2 π5 π3 π4 π7 π6 π8 π9 π10 is a maximal chain of I8, and π1 to π5 are a closed set.", scope: onI8, check: exampleChain},
		{id: "example-1", statement: "Q = (1,5) (2,8) (6,6) is not a stable set, since θ(6,6) = π3 ≺ π4 = γ(1,5).", scope: onI8, check: func(m *model) outcome {
			return m.rows(row{6, 6, 0, 3}, row{1, 5, 4, 9}).and(m.ordered(3, 4, true), m.solves(stablefp.Constraints{Forced: pairs(1, 5, 2, 8, 6, 6)}, nil))
		}},
		{id: "example-2", statement: "Q' = (1,5) (2,8) (6,4) gives 5 8 3 6 7 4 2 1, with π1 to π6 and π8.", scope: onI8, check: func(m *model) outcome {
			return m.rows(row{1, 5, 4, 9}, row{2, 8, 8, 0}, row{6, 4, 8, 0}).and(m.ordered(9, 8, false),
				m.solves(stablefp.Constraints{Forced: pairs(1, 5, 2, 8, 6, 4)}, wives(5, 8, 3, 6, 7, 4, 2, 1), 1, 2, 3, 4, 5, 6, 8))
		}},
		{id: "example-3", statement: "P = (1,1) (1,5) (2,1) (2,8) cannot be forbidden, since it needs π1, π4 and π9, and so π8 = γ(2,8).", scope: onI8, check: func(m *model) outcome {
			return m.rows(row{2, 1, 0, 1}, row{1, 1, 1, 4}, row{1, 5, 4, 9}, row{2, 8, 8, 0}).and(m.ordered(8, 9, true),
				m.solves(stablefp.Constraints{Forbidden: pairs(1, 1, 1, 5, 2, 1, 2, 8)}, nil))
		}},
		{id: "example-4", statement: "P' = (1,1) (1,5) (2,1) (3,3) gives 7 8 1 6 3 4 2 5, with π1 to π9.", scope: onI8, check: func(m *model) outcome {
			return m.rows(row{3, 3, 5, 7}).and(
				m.solves(stablefp.Constraints{Forbidden: pairs(1, 1, 1, 5, 2, 1, 3, 3)}, wives(7, 8, 1, 6, 3, 4, 2, 5), 1, 2, 3, 4, 5, 6, 7, 8, 9))
		}},
	}
}

// pi returns the lattice's index for the paper's π.
func (m *model) pi(number int) int { return m.idOf(figure3[number-1]) }

// number is the inverse of pi, with 0 for none.
func (m *model) number(id int) int {
	if id == oracle.None {
		return 0
	}
	return 1 + slices.IndexFunc(figure3, func(r stablefp.Rotation) bool { return slices.Equal(r, m.Rotations[id]) })
}

func (m *model) piSet(numbers ...int) (s set) {
	for id := range m.Rotations {
		if slices.Contains(numbers, m.number(id)) {
			s |= setOf(id)
		}
	}
	return s
}

func checkFigure2(m *model) outcome {
	meet, join := m.combine(printedM1, printedM2)
	return expect(every(figure2, func(matching stablefp.Matching) bool { return m.indexOf(matching) >= 0 }), "one of them is not stable").and(
		expect(slices.Equal(m.m0, printedM0) && slices.Equal(m.mz, printedMz), "the extremes are %v and %v", m.m0, m.mz),
		expect(slices.Equal(meet, printedM0) && slices.Equal(join, printedM4), "the meet is %v and the join %v", meet, join))
}

func (m *model) rows(rows ...row) (o outcome) {
	for _, r := range rows {
		pair := pairs(r[0], r[1])[0]
		gamma, theta := m.number(m.gamma(pair)), m.number(m.theta(pair))
		o = o.and(expect(gamma == r[2], "γ%v is π%d, not π%d", pair, gamma, r[2]), expect(theta == r[3], "θ%v is π%d, not π%d", pair, theta, r[3]))
	}
	return o
}

func (m *model) ordered(a, b int, precedes bool) outcome {
	return expect(m.poset.Precedes(m.pi(a), m.pi(b)) == precedes, "π%d and π%d are not ordered as stated", a, b)
}

// solves takes a nil matching for "no solution".
func (m *model) solves(c stablefp.Constraints, matching stablefp.Matching, rotations ...int) outcome {
	best := m.dominant(c)
	if best < 0 {
		return expect(matching == nil, "there is no solution")
	}
	return expect(slices.Equal(m.Matchings[best], matching) && setOf(m.Sets[best]...) == m.piSet(rotations...),
		"the dominant solution is %v, with %d rotations", m.Matchings[best], len(m.Sets[best]))
}

func exampleChain(m *model) outcome {
	at := 0
	for _, number := range []int{1, 2, 5, 3, 4, 7, 6, 8, 9, 10} {
		i := slices.IndexFunc(m.Covers[at], func(c oracle.Cover) bool { return c.Rotation == m.pi(number) })
		if i < 0 {
			return fails("π%d is not exposed in its turn", number)
		}
		at = m.Covers[at][i].Below
	}
	return expect(at == len(m.Matchings)-1 && slices.Contains(m.closed, m.piSet(1, 2, 3, 4, 5)), "the chain stops short of Mz, or the set is not closed")
}
