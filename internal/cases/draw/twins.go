package draw

import (
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/reshape"
)

// Twins renames the agents of a case so that matchings which differ by one short rotation look alike, to a program
// that remembers them by a careless key. The rotation's proposers become neighbours, at either end or anywhere. Its
// receivers get ids that one of the usual keys confuses, if there are enough receivers for that.
func Twins(rng *rand.Rand, c stablefp.Case, rotation stablefp.Rotation) stablefp.Case {
	n, m := len(c.Proposers), len(c.Receivers)
	proposers, receivers := rng.Perm(n), rng.Perm(m)
	first := OneOf(rng, 0, n-len(rotation), rng.IntN(n-len(rotation)+1))
	places := numbersFrom(first, len(rotation))
	if Chance(rng, 0.5) {
		slices.Reverse(places)
	}
	ids := confusedIDs(rng, len(rotation), m)
	for i, pair := range rotation {
		relabel(proposers, pair.Proposer, places[i])
		if ids != nil {
			relabel(receivers, pair.Receiver, ids[i])
		}
	}
	return reshape.Rename(c, proposers, receivers)
}

func relabel(labels []int, agent, label int) {
	other := slices.Index(labels, label)
	labels[agent], labels[other] = label, labels[agent]
}

// confusedIDs returns ids below m that have the same key when each takes the place of the one before, or else nil.
func confusedIDs(rng *rand.Rand, count, m int) []int {
	var choices [][]int
	switch count {
	case 2:
		// Digits with nothing between them, counted from 0 or from 1, in decimal or in hexadecimal.
		choices = [][]int{{1, 11}, {1, 11}, {2, 22}, {0, 10}, {0, 10}, {1, 21}, {1, 17}, {0, 16}}
		for _, modulus := range []int{8, 10, 16, 32, 64, 128, 256} { // only the low digits are kept
			low := rng.IntN(max(m-modulus, 1))
			choices = append(choices, []int{low, low + modulus})
		}
	case 3:
		// The ids are the coefficients of a polynomial.
		for _, base := range []int{2, 3, 5, 7, 8, 10, 10, 13, 16, 17, 31, 31, 31, 32, 33, 37, 101, 131} {
			low := rng.IntN(max(m-base-1, 1))
			choices = append(choices, []int{low + base, low + base + 1, low})
		}
	}
	choices = slices.DeleteFunc(choices, func(ids []int) bool { return slices.Max(ids) >= m })
	if len(choices) == 0 {
		return nil
	}
	return OneOf(rng, choices...)
}
