package trait

import (
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// Vary returns a case that is one or two ordinary changes away from c. It aims to keep to the allowed features,
// but the caller must check that, and that the result is valid.
func Vary(c problem.Problem, allowed gen.Features, rng *rand.Rand) problem.Problem {
	v := newVariation(c.Case, rng)
	for left := 1 + rng.IntN(2); left > 0; {
		change := changes[rng.IntN(len(changes))]
		if change.needs&^allowed != 0 {
			continue
		}
		left--
		if len(v.Proposers) == 0 || len(v.Receivers) == 0 {
			v.addCouple()
		} else {
			change.apply(v)
		}
	}
	if len(c.Proposers) == 0 || len(c.Receivers) == 0 {
		v.keepSideEmpty(c.Case)
	}
	return v.as(c)
}

// A variation has every capacity spelled out.
type variation struct {
	stablefp.Case
	rng *rand.Rand
}

func newVariation(c stablefp.Case, rng *rand.Rand) *variation {
	v := &variation{c.Clone(), rng}
	v.Capacities = reshape.Seats(v.Instance)
	return v
}

// as returns the variation in the model of the case that it was made from.
func (v *variation) as(original problem.Problem) problem.Problem {
	if !slices.ContainsFunc(v.Capacities, func(seats int) bool { return seats != 1 }) {
		v.Capacities = nil
	}
	if original.Model == problem.Roommates {
		for a, list := range v.Proposers {
			v.Proposers[a] = without(list, a)
		}
	}
	return original.With(v.Case)
}

// Each change is given a case with somebody on both sides.
var changes = []struct {
	needs gen.Features
	apply func(*variation)
}{
	{0, (*variation).shuffleOneList},
	{0, (*variation).shuffleAllLists},
	{0, (*variation).relabel},
	{0, (*variation).addCouple},
	{0, (*variation).addRotation},
	{0, func(v *variation) { v.remove(v.pair()) }},
	{gen.Unequal, func(v *variation) { v.addProposer() }},
	{gen.Unequal, func(v *variation) { v.addReceiver() }},
	{gen.Unequal, func(v *variation) { v.remove(stablefp.Pair{Proposer: v.pair().Proposer, Receiver: -1}) }},
	{gen.Unequal, func(v *variation) { v.remove(stablefp.Pair{Proposer: -1, Receiver: v.pair().Receiver}) }},
	{gen.Incomplete, (*variation).strikePair},
	{gen.Incomplete, (*variation).completeLists},
	{gen.OneSided, (*variation).strikeEntry},
	{gen.OneSided, (*variation).completeLists},
	{gen.Capacities, (*variation).changeCapacity},
	{gen.Capacities, (*variation).oneSeatEach},
	{gen.Constraints, func(v *variation) { v.Forced = append(v.Forced, v.pair()) }},
	{gen.Constraints, func(v *variation) { v.Forbidden = append(v.Forbidden, v.pair()) }},
	{gen.Constraints, func(v *variation) { v.Forced = v.withoutOne(v.Forced) }},
	{gen.Constraints, func(v *variation) { v.Forbidden = v.withoutOne(v.Forbidden) }},
	{gen.Constraints, func(v *variation) { v.Forced, v.Forbidden = v.Forbidden, v.Forced }},
}

func (v *variation) pair() stablefp.Pair {
	return stablefp.Pair{Proposer: v.rng.IntN(len(v.Proposers)), Receiver: v.rng.IntN(len(v.Receivers))}
}

func (v *variation) withoutOne(pairs []stablefp.Pair) []stablefp.Pair {
	if len(pairs) == 0 {
		return nil
	}
	i := v.rng.IntN(len(pairs))
	return slices.Delete(pairs, i, i+1)
}

func (v *variation) shuffle(list []int) {
	v.rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}

func (v *variation) shuffleOneList() {
	lists := slices.Concat(v.Proposers, v.Receivers)
	v.shuffle(lists[v.rng.IntN(len(lists))])
}

func (v *variation) shuffleAllLists() {
	for _, list := range slices.Concat(v.Proposers, v.Receivers) {
		v.shuffle(list)
	}
}

func (v *variation) relabel() {
	v.Case = reshape.Rename(v.Case, v.rng.Perm(len(v.Proposers)), v.rng.Perm(len(v.Receivers)))
}

// remove takes out the agents of a pair, in which -1 is nobody.
func (v *variation) remove(gone stablefp.Pair) {
	labels := func(n, gone int) []int {
		labels := make([]int, n)
		for a := range labels {
			labels[a] = a - oneIf(gone >= 0 && a > gone)
			if a == gone {
				labels[a] = reshape.Gone
			}
		}
		return labels
	}
	v.Case = reshape.Rename(v.Case, labels(len(v.Proposers), gone.Proposer), labels(len(v.Receivers), gone.Receiver))
}

// keepSideEmpty takes everyone out again, half of the time, from a side that c has empty.
func (v *variation) keepSideEmpty(c stablefp.Case) {
	if v.rng.IntN(2) == 0 {
		return
	}
	v.Constraints = stablefp.Constraints{}
	if len(c.Proposers) == 0 {
		v.Proposers, v.Receivers = nil, make([][]int, len(v.Receivers))
	} else {
		v.Proposers, v.Receivers, v.Capacities = make([][]int, len(v.Proposers)), nil, nil
	}
}

// join adds an agent to a side, who lists all the others and is listed by them: last, or anywhere.
func (v *variation) join(side *[][]int, others [][]int, last bool) {
	for b, list := range others {
		place := len(list)
		if !last {
			place = v.rng.IntN(len(list) + 1)
		}
		others[b] = slices.Insert(list, place, len(*side))
	}
	*side = append(*side, v.rng.Perm(len(others)))
}

func (v *variation) addProposer() { v.join(&v.Proposers, v.Receivers, v.rng.IntN(2) == 0) }

func (v *variation) addReceiver() {
	v.join(&v.Receivers, v.Proposers, v.rng.IntN(2) == 0)
	v.Capacities = append(v.Capacities, 1)
}

func (v *variation) addCouple() {
	v.addProposer()
	v.addReceiver()
}

// addRotation adds two couples who can swap partners, and leave everyone else as they were.
func (v *variation) addRotation() {
	p, r := len(v.Proposers), len(v.Receivers)
	for range 2 {
		v.join(&v.Proposers, v.Receivers, true)
		v.join(&v.Receivers, v.Proposers, true)
	}
	v.Capacities = append(v.Capacities, 1, 1)
	lead := func(list []int, first, second int) []int {
		rest := slices.DeleteFunc(list, func(a int) bool { return a == first || a == second })
		return append([]int{first, second}, rest...)
	}
	v.Proposers[p], v.Proposers[p+1] = lead(v.Proposers[p], r, r+1), lead(v.Proposers[p+1], r+1, r)
	v.Receivers[r], v.Receivers[r+1] = lead(v.Receivers[r], p+1, p), lead(v.Receivers[r+1], p, p+1)
}

func without(list []int, entry int) []int {
	return slices.DeleteFunc(list, func(a int) bool { return a == entry })
}

func (v *variation) strikePair() {
	pair := v.pair()
	v.Proposers[pair.Proposer] = without(v.Proposers[pair.Proposer], pair.Receiver)
	v.Receivers[pair.Receiver] = without(v.Receivers[pair.Receiver], pair.Proposer)
}

func (v *variation) strikeEntry() {
	if pair := v.pair(); v.rng.IntN(2) == 0 {
		v.Proposers[pair.Proposer] = without(v.Proposers[pair.Proposer], pair.Receiver)
	} else {
		v.Receivers[pair.Receiver] = without(v.Receivers[pair.Receiver], pair.Proposer)
	}
}

// completeLists puts whoever is missing from a list at its end, unless the market is too large for that.
func (v *variation) completeLists() {
	const mostPairs = 1 << 16
	if len(v.Proposers)*len(v.Receivers) > mostPairs {
		return
	}
	complete := func(side [][]int, others int) {
		for a, list := range side {
			listed := make([]bool, others)
			for _, b := range list {
				listed[b] = true
			}
			for b := range others {
				if !listed[b] {
					side[a] = append(side[a], b)
				}
			}
		}
	}
	complete(v.Proposers, len(v.Receivers))
	complete(v.Receivers, len(v.Proposers))
}

func (v *variation) changeCapacity() {
	r := v.pair().Receiver
	seats := v.Capacities[r]
	choices := []int{1, 2, 3, max(seats/2, 1), max(seats-1, 1), max(seats, seats+1)} // the last may not overflow
	v.Capacities[r] = choices[v.rng.IntN(len(choices))]
}
