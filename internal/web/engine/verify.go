package engine

import (
	"errors"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/market"
)

// A mark says what the proved code made of an answer.
type mark struct {
	Verified bool   `json:"verified"`
	Refuted  bool   `json:"refuted"`
	Text     string `json:"text"`
}

// maxVerified bounds the entries of a market that is verified. The proved code takes many times the solver's memory.
const maxVerified = 500_000

// verify judges a solution that another engine found, or with nil its "no". It solves nothing itself.
func (e *Engine) verify(q query, partners stablefp.Matching) (mark, error) {
	_, m, err := e.constrain(q)
	if err != nil {
		return mark{}, err
	}
	given, entries := m.Lists(), 0
	for _, list := range given.Proposers {
		entries += 1 + len(list)
	}
	if entries > maxVerified {
		return mark{Text: "This market is too large to verify in a page. The stablefp command can."}, nil
	}
	var solution *market.Matching
	if partners != nil {
		if solution, err = matchingOf(m, partners); err != nil {
			return mark{}, err
		}
	}
	v, err := m.Verify(q.Goal, solution)
	if _, refuted := errors.AsType[*market.Disagreement](err); refuted {
		return mark{Refuted: true, Text: "Do not use this answer: " + err.Error() + ". That is a bug in stablefp."}, nil
	}
	return mark{Verified: len(v.Confirmed) > 0, Text: v.Covers + " " + v.Omits}, err
}

func matchingOf(m *market.Market, partners stablefp.Matching) (*market.Matching, error) {
	var pairs []stablefp.Pair
	proposers, receivers, _ := m.Size()
	for p, r := range partners {
		if p >= proposers || r >= receivers || r < stablefp.Unmatched {
			return nil, errNoSuchAgent
		}
		if r != stablefp.Unmatched {
			pairs = append(pairs, stablefp.Pair{Proposer: p, Receiver: r})
		}
	}
	return m.Match(m.Names(pairs...))
}
