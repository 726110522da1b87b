package draw

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stablefp/stablefp"
)

// bases are the numbers by which programs multiply one id before they add the other, or at which they cut an id.
var bases = []int{1, 10, 16, 31, 32, 64, 100, 128, 256, 1000, 1024}

// Lookalikes returns pairs that a program might take for the given ones, if it packs a pair into one
// number, cuts ids short or mixes up the sides. Forbidding them should make no difference.
func Lookalikes(in stablefp.Instance, pairs []stablefp.Pair) []stablefp.Pair {
	n, m := len(in.Proposers), len(in.Receivers)
	var alike []stablefp.Pair
	add := func(p, r int) {
		if 0 <= p && p < n && 0 <= r && r < m {
			alike = append(alike, stablefp.Pair{Proposer: p, Receiver: r})
		}
	}
	// The smaller side's size is the base of a program that multiplies by the wrong one.
	allBases := append(slices.Clip(bases), min(n, m))
	for _, pair := range pairs {
		p, r := pair.Proposer, pair.Receiver
		add(r, p)
		digits := fmt.Sprintf("%d%d", p, r) // joined with nothing between
		for cut := 1; cut < len(digits); cut++ {
			left, _ := strconv.Atoi(digits[:cut])
			right, _ := strconv.Atoi(digits[cut:])
			add(left, right)
		}
		for _, base := range allBases {
			add(p+1, r-base)
			add(p-1, r+base)
			add(p-base, r+1)
			add(p+base, r-1)
			add(p%base, r)
			add(p, r%base)
		}
	}
	return alike
}
