package audit

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/script"
	"github.com/stablefp/stablefp/oracle"
)

// The end of section 2, and the definitions that open section 3.
func posetClaims() []claim {
	return []claim{{
		id: "maximal-chain", check: maximalChains,
		statement: "The matchings of a maximal chain hold every stable pair.",
	}, {
		id: "precedence", check: precedence,
		statement: "One rotation precedes another if and only if it comes first in every maximal chain.",
	}, {
		id: "theorem-4", check: theorem4,
		statement: "The closed subsets of the rotation poset match the stable matchings one to one.",
	}, {
		id: "graph-closure", check: graphClosure,
		statement: "The transitive closure of G, built by Gusfield and Irving's two rules, is the rotation poset.",
	}, {
		id: "gamma-theta", check: gammaAndTheta,
		statement: "Just one rotation makes a stable pair that is not in M0, " +
			"and just one breaks one that is not in Mz.",
	}}
}

func theorem4(m *model) outcome {
	return m.oneToOne(len(m.closed), func(i int) stablefp.Matching { return m.matchingOf(m.closed[i]) })
}

// avoiding marks the matchings that a chain from M0 can reach by allowed steps only.
func (m *model) avoiding(allowed func(oracle.Cover) bool) []bool {
	reached := make([]bool, len(m.Matchings))
	reached[0] = true
	for i, covers := range m.Covers {
		for _, cover := range covers {
			reached[cover.Below] = reached[cover.Below] || reached[i] && allowed(cover)
		}
	}
	return reached
}

// maximalChains covers all chains at once: none gets to Mz while avoiding a stable pair.
func maximalChains(m *model) (o outcome) {
	m.eachPair(func(pair stablefp.Pair) {
		if m.isStablePair(pair) && !married(m.m0, pair) {
			reached := m.avoiding(func(c oracle.Cover) bool { return !married(m.Matchings[c.Below], pair) })
			o = o.and(expect(!reached[len(reached)-1], "a maximal chain misses %v", pair))
		}
	})
	return o
}

func precedence(m *model) (o outcome) {
	for a := range m.Rotations {
		var canComeFirst set
		for i, reached := range m.avoiding(func(c oracle.Cover) bool { return c.Rotation != a }) {
			for _, cover := range m.Covers[i] {
				if reached {
					canComeFirst |= setOf(cover.Rotation)
				}
			}
		}
		for b := range m.Rotations {
			if a != b {
				o = o.and(expect(m.poset.Precedes(a, b) != canComeFirst.has(b),
					"the chains and the order differ on %v and %v", m.Rotations[a], m.Rotations[b]))
			}
		}
	}
	return o
}

// graphClosure uses the rules that the paper cites. π' precedes π if π' moves a man to a woman
// from whom π moves him; or if π moves him past a woman whom π' moves from a man she likes less
// than him to one she likes more.
func graphClosure(m *model) (o outcome) {
	lifts := func(rotation stablefp.Rotation, woman, man int) bool {
		list := m.Receivers[woman]
		i := slices.IndexFunc(rotation, func(pair stablefp.Pair) bool { return pair.Receiver == woman })
		return i >= 0 && slices.Index(list, rotation[i].Proposer) > slices.Index(list, man) &&
			slices.Index(list, man) > slices.Index(list, rotation[(i+len(rotation)-1)%len(rotation)].Proposer)
	}
	hasEdge := func(earlier, later stablefp.Rotation) bool {
		made := script.Made(earlier)
		for i, to := range script.Made(later) {
			list := m.Proposers[to.Proposer]
			skipped := list[slices.Index(list, later[i].Receiver)+1 : slices.Index(list, to.Receiver)]
			lifted := func(woman int) bool { return lifts(earlier, woman, to.Proposer) }
			if slices.Contains(made, later[i]) || slices.ContainsFunc(skipped, lifted) {
				return true
			}
		}
		return false
	}
	closure := make([]set, len(m.Rotations))
	for b, later := range m.Rotations {
		for a, earlier := range m.Rotations {
			if hasEdge(earlier, later) {
				closure[b] |= setOf(a) | closure[a]
			}
		}
		if len(m.Rotations) > 1 {
			o = o.and(expect(closure[b] == setOf(m.Before[b]...), "G and the order differ on what precedes %v", later))
		}
	}
	return o
}

func gammaAndTheta(m *model) (o outcome) {
	var broken, made []stablefp.Pair
	for _, rotation := range m.Rotations {
		broken, made = append(broken, rotation...), append(made, script.Made(rotation)...)
	}
	once := func(pairs []stablefp.Pair, pair stablefp.Pair) bool {
		i := slices.Index(pairs, pair)
		return i >= 0 && !slices.Contains(pairs[i+1:], pair)
	}
	m.eachPair(func(pair stablefp.Pair) {
		if m.isStablePair(pair) && !m.isFixed(pair) {
			o = o.and(expect((married(m.m0, pair) || once(made, pair)) && (married(m.mz, pair) || once(broken, pair)),
				"%v has no single γ or no single θ", pair))
		}
	})
	return o
}
