// Package draw makes the random choices that the generators share, and random changes to a case: padding, near
// copies and degenerate forms.
package draw

import (
	"math"
	"math/rand/v2"
)

// OneOf returns one of the choices. To make a choice likelier, give it twice.
func OneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// Chance reports true with the given probability.
func Chance(rng *rand.Rand, probability float64) bool { return rng.Float64() < probability }

// Shuffle puts a slice in random order.
func Shuffle[T any](rng *rand.Rand, items []T) {
	rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

// ShuffleTiers puts each tie of some lists in random order. Every entry has a rank.
func ShuffleTiers(rng *rand.Rand, lists, ranks [][]int) {
	for a, list := range lists {
		start := 0
		for end := 1; end <= len(list); end++ {
			if end == len(list) || ranks[a][end] != ranks[a][start] {
				Shuffle(rng, list[start:end])
				start = end
			}
		}
	}
}

// limits are sizes at which programs tend to go wrong: words, bytes, buffers and recursion.
var limits = []int{8, 16, 32, 64, 100, 128, 256, 1000, 1024, 4096, 32_768}

// Amount returns a number from least to most, or most if that is smaller. A fault may hide behind a
// threshold of any size, so each doubling is equally likely. Two draws in five go where more
// thresholds are passed: at or just above one of the last three usual limits in range, or to the top.
func Amount(rng *rand.Rand, least, most int) int {
	if most <= least {
		return most
	}
	var inRange []int
	for _, limit := range limits {
		if least <= limit && limit < most {
			inRange = append(inRange, limit)
		}
	}
	switch kind := rng.IntN(10); {
	case kind == 0:
		return most
	case kind <= 3 && len(inRange) > 0:
		limit := OneOf(rng, inRange[max(len(inRange)-3, 0):]...)
		return min(limit+OneOf(rng, 0, 1, rng.IntN(3+limit/8), rng.IntN(3+limit/8)), most)
	}
	spread := float64(most+1) / float64(max(least, 1))
	return min(int(float64(max(least, 1))*math.Pow(spread, rng.Float64())), most)
}

// Shares splits a total into parts that differ from an equal share by up to about half.
func Shares(rng *rand.Rand, total, parts int) []int {
	shares := make([]int, parts)
	for i := range shares {
		shares[i] = (total + i) / parts
	}
	order := rng.Perm(parts)
	for i := 1; i < parts; i += 2 {
		giver, taker := order[i-1], order[i]
		gift := rng.IntN(shares[giver]/2 + 1)
		shares[giver] -= gift
		shares[taker] += gift
	}
	return shares
}
