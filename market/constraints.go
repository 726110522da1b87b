package market

import (
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A Pair is a proposer and a receiver, by name.
type Pair struct {
	Proposer, Receiver string
}

// String returns the pair as people read it, safe for a terminal.
func (p Pair) String() string {
	return "(" + phrase.Printable(p.Proposer) + ", " + phrase.Printable(p.Receiver) + ")"
}

// Constraints say what must and must not be matched. Forced and forbidden pairs choose among the
// stable matchings, so there may be no solution. Assigned and excluded pairs change the market,
// so the result may not be stable in the market as given. Repeats are harmless.
type Constraints struct {
	Forced    []Pair // must be matched
	Forbidden []Pair // must not be matched, but can still block
	Assigned  []Pair // seated before the match, whatever the lists say
	Excluded  []Pair // struck from both lists
}

// Len returns the number of pairs of all four kinds.
func (c Constraints) Len() int {
	return len(c.Forced) + len(c.Forbidden) + len(c.Assigned) + len(c.Excluded)
}

// Constraints returns the market's constraints, with each name as the market spells it.
func (m *Market) Constraints() Constraints {
	c := m.nameConstraints(m.lists.Constraints)
	c.Assigned = m.Names(m.lists.Assigned...)
	c.Excluded = m.Names(m.lists.Excluded...)
	return c
}

func (m *Market) nameConstraints(c stablefp.Constraints) Constraints {
	return Constraints{Forced: m.Names(c.Forced...), Forbidden: m.Names(c.Forbidden...)}
}

// With returns the market with further constraints. It is an error to name someone who does not
// exist, or to assign a proposer twice, past a capacity, or to a pair that is ruled out.
// Forced and forbidden pairs that cannot be met are no error here: [Market.Solve] explains them.
//
// Adding only forced and forbidden pairs is cheap, since the poset is shared.
func (m *Market) With(c Constraints) (*Market, error) {
	lists, err := m.listsWith(c)
	if err != nil {
		return nil, err
	}
	if len(c.Assigned)+len(c.Excluded) > 0 {
		return m.withLists(lists)
	}
	if err := settleAssignments(lists); err != nil {
		return nil, err
	}
	derived := *m
	derived.lists = lists
	return &derived, nil
}

// listsWith returns a copy of the lists, with further constraints.
func (m *Market) listsWith(c Constraints) (*named.Market, error) {
	lists := *m.lists
	for _, kind := range []struct {
		adjective string
		added     []Pair
		pairs     *[]stablefp.Pair
	}{
		{"forced", c.Forced, &lists.Forced},
		{"forbidden", c.Forbidden, &lists.Forbidden},
		{"assigned", c.Assigned, &lists.Assigned},
		{"excluded", c.Excluded, &lists.Excluded},
	} {
		*kind.pairs = slices.Clone(*kind.pairs)
		for _, names := range kind.added {
			pair, err := m.number(names)
			if err != nil {
				return nil, fmt.Errorf("the %s pair %v: %w", kind.adjective, names, err)
			}
			*kind.pairs = append(*kind.pairs, pair)
		}
	}
	return &lists, nil
}

// WithWeights returns the market with costs for [LeastWeight], in place of any that it had.
// A pair that is not listed costs 0.
func (m *Market) WithWeights(costs map[Pair]int64) (*Market, error) {
	lists := *m.lists
	lists.Weights = make(map[stablefp.Pair]int64, len(costs))
	for names, cost := range costs {
		pair, err := m.number(names)
		if err != nil {
			return nil, fmt.Errorf("the weight of %v: %w", names, err)
		}
		if _, repeated := lists.Weights[pair]; repeated {
			return nil, fmt.Errorf("the pair %v has two weights, under two spellings", m.name(pair))
		}
		lists.Weights[pair] = cost
	}
	derived := *m
	derived.lists = &lists
	return &derived, nil
}
