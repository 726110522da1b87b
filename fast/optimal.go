package fast

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/stablefp/stablefp"
)

// A Weight prices a pair. It is asked once about each stable pair.
type Weight func(StablePair) int64

var errNilWeight = errors.New("the weight function is nil")

// Egalitarian returns the solution with the least sum of both sides' ranks.
func (p *Poset) Egalitarian(c stablefp.Constraints) (Solution, error) {
	return p.MinSum(c, func(s StablePair) int64 { return int64(s.ProposerRank + s.ReceiverRank) })
}

// Regret returns the solution whose worst rank, on either side, is least.
func (p *Poset) Regret(c stablefp.Constraints) (Solution, error) {
	return p.MinMax(c, func(s StablePair) int64 { return int64(max(s.ProposerRank, s.ReceiverRank)) })
}

// MinSum returns the solution of least total weight, and among equals the
// proposers' best. It is one minimum cut on the poset (Irving, Leather and
// Gusfield, 1987).
//
// Weights may be negative. If the magnitudes of those that can change add up to
// 2⁶² or more, the error is [stablefp.ErrTooLarge].
func (p *Poset) MinSum(c stablefp.Constraints, weight Weight) (Solution, error) {
	if weight == nil {
		return Solution{}, errNilWeight
	}
	res, err := p.newResidual(c)
	if res == nil {
		return Solution{}, err
	}
	saving, err := p.savings(weight)
	if err != nil {
		return Solution{}, err
	}
	gain := make([]int64, res.members.size())
	for g := range gain {
		for _, id := range res.members.from(int32(g)) {
			gain[g] += saving[id]
		}
	}
	for _, g := range bestClosure(&res.before, gain) {
		for _, id := range res.members.from(g) {
			res.taken.add(id)
		}
	}
	return p.solution(res.taken), nil
}

// savings returns how much weight each rotation takes off a matching.
func (p *Poset) savings(weight Weight) ([]int64, error) {
	saving := make([]int64, p.Len())
	room := int64(math.MaxInt64 / 2) // a pair counts towards two rotations
	for i := range p.pairs {
		s := &p.pairs[i]
		w := weight(s.exported())
		if s.gamma == none && s.theta == none {
			continue
		}
		if w < -room || w > room {
			return nil, fmt.Errorf("%w: the weights add up to 2⁶² or more", stablefp.ErrTooLarge)
		}
		room -= max(w, -w)
		if s.gamma != none {
			saving[s.gamma] -= w
		}
		if s.theta != none {
			saving[s.theta] += w
		}
	}
	return saving, nil
}

// MinMax returns the solution whose heaviest pair is lightest, and among equals
// the proposers' best. It searches for the lowest threshold above which all pairs
// can be forbidden.
func (p *Poset) MinMax(c stablefp.Constraints, weight Weight) (Solution, error) {
	if weight == nil {
		return Solution{}, errNilWeight
	}
	if err := p.validate(c); err != nil {
		return Solution{}, err
	}
	work := p.borrowClosure()
	defer p.closures.Put(work)
	work.rules = p.appendRules(work.rules, c)
	given := len(work.rules)

	weights := make([]int64, len(p.pairs))
	for i := range p.pairs {
		weights[i] = weight(p.pairs[i].exported())
	}
	feasibleUpTo := func(threshold int64) bool {
		work.rules = work.rules[:given]
		for i, w := range weights {
			if w > threshold {
				work.rules = append(work.rules, rule{p.pairs[i].gamma, p.pairs[i].theta, none})
			}
		}
		return p.least(work)
	}
	thresholds := append(slices.Clone(weights), math.MaxInt64) // one even if there are no pairs
	slices.Sort(thresholds)
	thresholds = slices.Compact(thresholds)
	lowest := sort.Search(len(thresholds)-1, func(i int) bool { return feasibleUpTo(thresholds[i]) })
	if !feasibleUpTo(thresholds[lowest]) {
		return Solution{}, nil
	}
	return p.solution(work.set), nil
}
