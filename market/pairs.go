package market

import (
	"cmp"
	"context"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
)

// Prospects say what each person can still get. Both lists go by proposer, and then by his
// preference. Whoever is in no possible pair is unmatched in every solution.
type Prospects struct {
	Possible []Pair // in some solution
	Certain  []Pair // in every solution
}

// Pairs returns the possible and the certain pairs, without listing the solutions. If there is no
// solution, the error is an [*Infeasible].
func (m *Market) Pairs() (Prospects, error) {
	poset, err := m.Poset()
	if err != nil {
		return Prospects{}, err
	}
	sets, err := poset.Pairs(m.Case().Constraints)
	if err != nil {
		return Prospects{}, err
	}
	if !sets.Feasible {
		return Prospects{}, m.whyInfeasible(context.Background(), poset)
	}
	return Prospects{Possible: m.byPreference(poset, sets.Possible), Certain: m.byPreference(poset, sets.Certain)}, nil
}

// byPreference adds the assigned pairs to stable ones, and puts them all in order.
func (m *Market) byPreference(poset *fast.Poset, stable []stablefp.Pair) []Pair {
	pairs := slices.Concat(stable, m.lists.Assigned)
	rank := func(pair stablefp.Pair) int {
		found, _ := poset.StablePair(pair) // an assigned proposer has one pair, so its rank is not asked
		return found.ProposerRank
	}
	slices.SortFunc(pairs, func(a, b stablefp.Pair) int {
		if a.Proposer != b.Proposer {
			return cmp.Compare(a.Proposer, b.Proposer)
		}
		return cmp.Compare(rank(a), rank(b))
	})
	return m.Names(pairs...)
}
