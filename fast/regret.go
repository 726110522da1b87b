package fast

import (
	"math"
	"slices"
	"sort"

	"github.com/stablefp/stablefp"
)

// Regret returns the solution whose worst rank, on either side, is least.
func (p *Poset) Regret(c stablefp.Constraints) (Solution, error) {
	return p.MinMax(c, func(s StablePair) int64 { return int64(max(s.ProposerRank, s.ReceiverRank)) })
}

// MinMax returns the solution whose heaviest pair is lightest, and among equals
// the proposers' best. It searches for the lowest bound above which all pairs
// can be forbidden.
func (p *Poset) MinMax(c stablefp.Constraints, weight Weight) (Solution, error) {
	if weight == nil {
		return Solution{}, errNilWeight
	}
	if err := p.validate(c); err != nil {
		return Solution{}, err
	}
	work := p.borrowClosure(c)
	defer closures.Put(work)
	given := len(work.rules)

	weights := make([]int64, len(p.pairs))
	for i := range p.pairs {
		weights[i] = weight(p.pairs[i].exported())
	}
	feasibleUpTo := func(bound int64) bool {
		work.rules = work.rules[:given]
		for i, w := range weights {
			if w > bound {
				work.rules = append(work.rules, rule{p.pairs[i].gamma, p.pairs[i].theta, none})
			}
		}
		return p.least(work)
	}
	bounds := append(slices.Clone(weights), math.MaxInt64) // so that there is one even with no pairs
	slices.Sort(bounds)
	bounds = slices.Compact(bounds)
	lowest := sort.Search(len(bounds)-1, func(i int) bool { return feasibleUpTo(bounds[i]) })
	if !feasibleUpTo(bounds[lowest]) {
		return Solution{}, nil
	}
	return p.solution(work.set), nil
}
