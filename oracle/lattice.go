package oracle

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/stablefp/stablefp"
)

// None stands for the γ or θ of a pair that has none.
const None = -1

// A Lattice is every stable matching of an instance, and the structure that can be
// read off them. Nothing in it comes from looking for exposed rotations: a rotation
// is the difference between a matching and one directly below it.
//
// Matchings and rotations are referred to by their index.
type Lattice struct {
	// Matchings has each after all that dominate it, so the first is the proposers'
	// best and the last is the receivers' best.
	Matchings []stablefp.Matching
	Covers    [][]Cover // by matching: those directly below it
	Sets      [][]int   // by matching: its closed set, in ascending order

	// Rotations has each after all that precede it, starting from its lowest proposer.
	Rotations []stablefp.Rotation
	Before    [][]int // by rotation: every other one that is in all the sets that hold it

	Pairs []StablePair // by proposer, then by receiver
}

// A Cover leads from one matching to another with none in between.
type Cover struct {
	Below    int // the dominated matching
	Rotation int // the difference
}

// A StablePair is a pair of some stable matching, with the rotations that make it
// (γ) and break it (θ), or [None].
type StablePair struct {
	stablefp.Pair
	Gamma, Theta int
}

// Lattice returns the caller's own copy of the lattice, or [ErrBudget].
func (o *Oracle) Lattice() (*Lattice, error) {
	all, err := o.solutions(stablefp.Constraints{})
	if err != nil {
		return nil, err
	}
	l := o.derive(cloneAll(all))
	l.findPairs()
	return l, nil
}

// derive finds the covers, rotations, closed sets and order of all the stable matchings, given as
// [Lattice.Matchings] has them.
func (o *Oracle) derive(matchings []stablefp.Matching) *Lattice {
	l := &Lattice{Matchings: matchings, Covers: make([][]Cover, len(matchings)), Sets: make([][]int, len(matchings))}
	places := make([][]int, len(matchings))
	for i, m := range matchings {
		places[i] = o.places(m)
	}
	dominates := func(i, j int) bool {
		for p, place := range places[i] {
			if place > places[j][p] {
				return false
			}
		}
		return true
	}
	ids := map[string]int{}
	for i, upper := range matchings {
		for j := i + 1; j < len(matchings); j++ {
			// If some matching lies between i and j, then so does one directly below i. That comes
			// before j in the list, so it has been found.
			isBetween := func(c Cover) bool { return dominates(c.Below, j) }
			if !dominates(i, j) || slices.ContainsFunc(l.Covers[i], isBetween) {
				continue
			}
			rotation := difference(upper, matchings[j])
			key := setKey(rotation)
			id, known := ids[key]
			if !known {
				id = len(l.Rotations)
				ids[key] = id
				l.Rotations = append(l.Rotations, rotation)
			}
			l.Covers[i] = append(l.Covers[i], Cover{j, id})
			if l.Sets[j] == nil {
				l.Sets[j] = append(slices.Clone(l.Sets[i]), id)
				slices.Sort(l.Sets[j])
			}
		}
	}
	l.findOrder()
	return l
}

// difference returns the pairs of upper that lower lacks, each followed by the
// pair whose receiver its proposer moves to.
func difference(upper, lower stablefp.Matching) stablefp.Rotation {
	rotation := make(stablefp.Rotation, 0, 4)
	for p, r := range upper {
		if lower[p] != r {
			rotation = append(rotation, stablefp.Pair{Proposer: p, Receiver: r})
		}
	}
	for i := 1; i < len(rotation); i++ {
		for j := i; j < len(rotation); j++ {
			if rotation[j].Receiver == lower[rotation[i-1].Proposer] {
				rotation[i], rotation[j] = rotation[j], rotation[i]
				break
			}
		}
	}
	return rotation
}

// findOrder intersects, for each rotation, the sets that hold it.
func (l *Lattice) findOrder() {
	l.Before = make([][]int, len(l.Rotations))
	started := make([]bool, len(l.Rotations))
	member := make([]bool, len(l.Rotations))
	for _, set := range l.Sets {
		clear(member)
		for _, id := range set {
			member[id] = true
		}
		for _, id := range set {
			if !started[id] {
				started[id] = true
				l.Before[id] = slices.Clone(set)
			}
			unneeded := func(other int) bool { return other == id || !member[other] }
			l.Before[id] = slices.DeleteFunc(l.Before[id], unneeded)
		}
	}
}

func (l *Lattice) findPairs() {
	index := map[stablefp.Pair]int{}
	entry := func(p, r int) *StablePair {
		pair := stablefp.Pair{Proposer: p, Receiver: r}
		if _, known := index[pair]; !known {
			index[pair] = len(l.Pairs)
			l.Pairs = append(l.Pairs, StablePair{pair, None, None})
		}
		return &l.Pairs[index[pair]]
	}
	for p, r := range l.Matchings[0] {
		if r != stablefp.Unmatched {
			entry(p, r)
		}
	}
	for i, covers := range l.Covers {
		for _, cover := range covers {
			for p, r := range l.Matchings[cover.Below] {
				if was := l.Matchings[i][p]; was != r {
					entry(p, was).Theta = cover.Rotation
					entry(p, r).Gamma = cover.Rotation
				}
			}
		}
	}
	slices.SortFunc(l.Pairs, func(a, b StablePair) int { return comparePairs(a.Pair, b.Pair) })
}

// setOf returns the closed set of a stable matching, or nil for anything else.
func (l *Lattice) setOf(m stablefp.Matching) []int {
	for i, known := range l.Matchings {
		if slices.Equal(known, m) {
			return l.Sets[i]
		}
	}
	return nil
}

func comparePairs(a, b stablefp.Pair) int {
	return cmp.Or(cmp.Compare(a.Proposer, b.Proposer), cmp.Compare(a.Receiver, b.Receiver))
}

// setKey identifies a rotation whatever the order of its pairs.
func setKey(rotation stablefp.Rotation) string {
	const usual = 8 // pairs, for which there is room on the stack
	sorted := append(make(stablefp.Rotation, 0, usual), rotation...)
	slices.SortFunc(sorted, comparePairs)
	numbers := make([]int, 0, 2*usual)
	for _, pair := range sorted {
		numbers = append(numbers, pair.Proposer, pair.Receiver)
	}
	return keyOf(numbers)
}

func keyOf(numbers []int) string {
	key := make([]byte, 0, 64)
	for _, n := range numbers {
		key = binary.AppendVarint(key, int64(n))
	}
	return string(key)
}
