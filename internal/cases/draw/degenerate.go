package draw

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/reshape"
)

// Each of these makes a case degenerate in one way, and may change its argument.

// EmptyLists has some agents of one side list nobody. They mostly leave the other side's lists too.
func EmptyLists(rng *rand.Rand, c stablefp.Case) stablefp.Case {
	side, others := c.Proposers, c.Receivers
	if Chance(rng, 0.5) {
		side, others = others, side
	}
	mutual := Chance(rng, 0.7)
	for _, a := range few(rng, len(side)) {
		side[a] = nil
		for b, list := range others {
			others[b] = slices.DeleteFunc(list, func(listed int) bool { return mutual && listed == a })
		}
	}
	return c
}

// ZeroCapacity takes all seats from some receivers, or adds a popular receiver that has none.
func ZeroCapacity(rng *rand.Rand, c stablefp.Case) stablefp.Case {
	c.Capacities = reshape.Seats(c.Instance)
	if Chance(rng, 0.6) {
		for _, r := range few(rng, len(c.Receivers)) {
			c.Capacities[r] = 0
		}
		return c
	}
	for p, list := range c.Proposers {
		c.Proposers[p] = slices.Insert(list, rng.IntN(len(list)+1), len(c.Receivers))
	}
	c.Receivers = append(c.Receivers, rng.Perm(len(c.Proposers)))
	c.Capacities = append(c.Capacities, 0)
	return c
}

// hugeSeats turn to 0, 1 or a negative number when they are cut to 8 or 16 bits, or summed in 32.
var hugeSeats = []int{128, 256, 257, 1001, 32_768, 65_536, 65_537, 1_000_000, 10_000_000, math.MaxInt32}

// HugeCapacity gives some receivers far more seats than there are proposers.
func HugeCapacity(rng *rand.Rand, c stablefp.Case) stablefp.Case {
	c.Capacities = reshape.Seats(c.Instance)
	seats := OneOf(rng, hugeSeats...)
	for _, r := range few(rng, len(c.Receivers)) {
		c.Capacities[r] = seats
	}
	return c
}

// EmptySides removes all proposers, or all receivers, or both.
func EmptySides(rng *rand.Rand, c stablefp.Case) stablefp.Case {
	proposers := slices.Repeat([]int{reshape.Gone}, len(c.Proposers))
	receivers := slices.Repeat([]int{reshape.Gone}, len(c.Receivers))
	switch rng.IntN(3) {
	case 0:
		proposers = rng.Perm(len(proposers))
	case 1:
		receivers = rng.Perm(len(receivers))
	}
	return reshape.Rename(c, proposers, receivers)
}

// few returns mostly one or two of n agents, and sometimes any number, or all.
func few(rng *rand.Rand, n int) []int {
	count := OneOf(rng, 1, 1, 1, 2, 2, Amount(rng, 1, n), n)
	return rng.Perm(n)[:min(count, n)]
}
