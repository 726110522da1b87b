package ties

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
)

// SuperPoset returns a poset whose solutions, under any constraints, are the super-stable matchings that meet them.
// So it can list, count and sample them, and give their pairs. It takes time linear in the lists, but for a binary
// search for each entry.
//
// It is the poset of the instance with ties broken in the order of the lists, under [fast.Poset.Restrict]. Its
// rotations, its stable pairs and their ranks are those of that instance: ranks are places, and not tiers.
func SuperPoset(in stablefp.Instance, ties stablefp.Ties) (*fast.Poset, error) {
	m, err := newMarket(stablefp.TiedCase{Case: stablefp.Case{Instance: in}, Ties: ties})
	if err != nil {
		return nil, err
	}
	poset, err := fast.NewPoset(in)
	if err != nil {
		return nil, err
	}
	return poset.Restrict(m.superRules(poset))
}

// A moment is when something comes to hold, on the way down the lattice: once a rotation is eliminated, or one of two
// constants. Proposers only lose on that way, and receivers only gain.
type moment fast.RotationID

const (
	fromTheStart moment = -1
	neverComes   moment = -2
)

// A span is when an edge is matched. One that is no stable pair is neither made nor broken.
type span struct{ made, broken moment }

// superRules says of each edge that once its proposer is no better than level, it is matched or its receiver loses.
// Until a stable pair is made, its receiver does not lose. So for such a pair the rule comes apart into two.
func (m *market) superRules(poset *fast.Poset) []fast.Rule {
	spans := make([]span, len(m.edges))
	for e, edge := range m.edges {
		spans[e] = span{neverComes, neverComes}
		if s, stable := poset.StablePair(edge.pair()); stable {
			spans[e].made = moment(s.Gamma) // [fast.NoRotation] is fromTheStart
			if s.Theta != fast.NoRotation {
				spans[e].broken = moment(s.Theta)
			}
		}
	}
	var rules []fast.Rule
	needs := func(premise, conclusion moment) {
		if premise == neverComes || conclusion == fromTheStart || premise == conclusion {
			return
		}
		rules = append(rules, fast.Rule{
			If:   max(fast.RotationID(premise), fast.NoRotation),
			Then: max(fast.RotationID(conclusion), fast.NoRotation),
		})
	}
	tempted, outranked := m.whenTempted(spans), m.whenOutranked(spans)
	for e, s := range spans {
		if s.made == neverComes {
			needs(tempted[e], outranked[e])
		} else {
			needs(tempted[e], s.made)
			needs(s.broken, outranked[e])
		}
	}
	return slices.Compact(rules)
}

// whenTempted returns, by edge, when its proposer drops to its tier or below.
func (m *market) whenTempted(spans []span) []moment {
	when := make([]moment, len(m.edges))
	for p := range m.proposers() {
		from, to := m.first[p], m.first[p+1]
		drop := fromTheStart // if he is never placed
		if slices.ContainsFunc(spans[from:to], func(s span) bool { return s.made != neverComes }) {
			drop = neverComes
		}
		for e := to - 1; e >= from; e-- {
			if spans[e].made != neverComes {
				drop = spans[e].made
			}
			when[e] = drop
		}
		for e := from + 1; e < to; e++ {
			if m.edges[e].proposerRank == m.edges[e-1].proposerRank {
				when[e] = when[e-1]
			}
		}
	}
	return when
}

// whenOutranked returns, by edge, when its receiver is full of proposers from better tiers. A receiver always gives up
// its worst partner, so that is when it gives up the best of those who are from no better tier.
func (m *market) whenOutranked(spans []span) []moment {
	when := make([]moment, len(m.edges))
	for r, applicants := range m.applicants {
		free := m.seats[r]
		for _, e := range applicants {
			if spans[e].made == fromTheStart {
				free--
			}
		}
		rise := fromTheStart
		if free > 0 { // then it never moves, and is never full
			rise = neverComes
		}
		for _, e := range slices.Backward(applicants) {
			if spans[e].made != neverComes {
				rise = spans[e].broken
			}
			when[e] = rise
		}
		for i := 1; i < len(applicants); i++ {
			if e, before := applicants[i], applicants[i-1]; m.edges[e].receiverRank == m.edges[before].receiverRank {
				when[e] = when[before]
			}
		}
	}
	return when
}
