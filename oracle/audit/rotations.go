package audit

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/script"
)

// The rest of section 2: the rotations, and then their order.
func rotationClaims() []claim {
	return slices.Concat([]claim{{
		id:        "rotation-index",
		statement: "In a rotation numbered from 0 to r-1, prox(h_i) is the man with index (i mod r) + 1.",
		check:     func(m *model) outcome { return successors(m, func(i, r int) int { return i%r + 1 }) },
	}, {
		id:        "rotation-index-corrected",
		statement: "In a rotation numbered from 0 to r-1, prox(h_i) is the man with index (i+1) mod r.",
		check:     func(m *model) outcome { return successors(m, func(i, r int) int { return (i + 1) % r }) },
	}, {
		id: "rotation-bound", check: rotationBound,
		statement: "There are at most n(n-1)/2 rotations.",
	}, {
		id: "theorem-1", check: theorem1,
		statement: "Every stable matching other than Mz has an exposed rotation.",
	}, {
		id: "theorem-2", check: func(m *model) outcome { return reachable(m).and(sameRotations(m)) },
		statement: "Eliminations from M0 reach every stable matching, and all ways to one use the same rotations.",
	}, {
		id: "theorem-2-reach", check: reachable,
		statement: "Eliminations from M0 reach every stable matching.",
	}, {
		id: "theorem-2-same", check: sameRotations,
		statement: "All sequences of eliminations from M0 to one matching use the same rotations.",
	}}, theorem3(), posetClaims())
}

func rotationBound(m *model) outcome {
	return expect(len(m.Rotations) <= m.n()*(m.n()-1)/2, "there are %d rotations", len(m.Rotations))
}

func successors(m *model, next func(i, r int) int) (o outcome) {
	for at, covers := range m.Covers {
		for _, cover := range covers {
			rotation := m.Rotations[cover.Rotation]
			for i, pair := range rotation {
				prox, _ := m.market.Next(m.Matchings[at], pair.Proposer)
				if j := next(i, len(rotation)); j >= len(rotation) || rotation[j] != prox {
					return fails("in %v, the man after index %d does not have index %d", rotation, i, j)
				}
			}
			o = holds
		}
	}
	return o
}

func theorem1(m *model) (o outcome) {
	for _, matching := range m.Matchings[:len(m.Matchings)-1] {
		o = o.and(expect(len(m.exposed(matching)) > 0, "no rotation is exposed in %v", matching))
	}
	return o
}

// eliminations follows exposed rotations from M0. For each matching it returns the sets of
// rotations used on the ways there, which come before it in the list.
func (m *model) eliminations() [][]set {
	ways := make([][]set, len(m.Matchings))
	ways[0] = []set{0}
	var known []stablefp.Rotation
	for i, matching := range m.Matchings {
		for _, rotation := range m.exposed(matching) {
			id := slices.IndexFunc(known, func(other stablefp.Rotation) bool { return slices.Equal(other, rotation) })
			if id < 0 {
				id, known = len(known), append(known, rotation)
			}
			for _, used := range ways[i] {
				if j := m.indexOf(eliminate(matching, rotation)); j > i && !slices.Contains(ways[j], used|setOf(id)) {
					ways[j] = append(ways[j], used|setOf(id))
				}
			}
		}
	}
	return ways
}

func reachable(m *model) (o outcome) {
	for i, ways := range m.eliminations()[1:] {
		o = o.and(expect(len(ways) > 0, "no eliminations lead to %v", m.Matchings[i+1]))
	}
	return o
}

// sameRotations also asks that they be those of the lattice's own chains.
func sameRotations(m *model) (o outcome) {
	for i, ways := range m.eliminations()[1:] {
		if len(ways) > 0 {
			same := len(ways) == 1 && ways[0].size() == len(m.Sets[i+1])
			o = o.and(expect(same, "the ways to %v use different rotations", m.Matchings[i+1]))
		}
	}
	return o
}

func theorem3() []claim {
	broken := func(m *model, pair stablefp.Pair) bool {
		return slices.ContainsFunc(m.Rotations, func(r stablefp.Rotation) bool { return slices.Contains(r, pair) })
	}
	made := func(m *model, pair stablefp.Pair) bool {
		return slices.ContainsFunc(m.Rotations, func(r stablefp.Rotation) bool {
			return slices.Contains(script.Made(r), pair)
		})
	}
	part := func(id, a, b string, truth, condition func(*model, stablefp.Pair) bool) equivalence {
		return equivalence{id, a, b, eachInstance, func(m *model, yield func(a, b bool, about any)) {
			m.eachPair(func(pair stablefp.Pair) { yield(truth(m, pair), condition(m, pair), pair) })
		}}
	}
	parts := []equivalence{
		part("theorem-3-i", "a pair is stable", "it is in Mz or in a rotation", (*model).isStablePair,
			func(m *model, pair stablefp.Pair) bool { return married(m.mz, pair) || broken(m, pair) }),
		part("theorem-3-i-second", "a pair is stable", "it is in M0 or a rotation makes it", (*model).isStablePair,
			func(m *model, pair stablefp.Pair) bool { return married(m.m0, pair) || made(m, pair) }),
		part("theorem-3-ii", "a pair is fixed", "it is in M0 and in Mz", (*model).isFixed,
			func(m *model, pair stablefp.Pair) bool { return married(m.m0, pair) && married(m.mz, pair) }),
		part("theorem-3-ii-second", "a pair is fixed", "it is in M0 and in no rotation", (*model).isFixed,
			func(m *model, pair stablefp.Pair) bool { return married(m.m0, pair) && !broken(m, pair) }),
	}
	var directions, wholes []claim
	for _, e := range parts {
		wholes, directions = append(wholes, e.whole()), append(directions, e.claims()[1:]...)
	}
	return append([]claim{{
		id:        "theorem-3",
		statement: "Both descriptions of the stable pairs, and both of the fixed pairs, are exact.",
		check: func(m *model) (o outcome) {
			for _, whole := range wholes {
				o = o.and(whole.check(m))
			}
			return o
		},
	}}, directions...)
}
