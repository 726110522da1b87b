// Package census describes a case in numbers: how far the two sides' lists mirror each other, how its constraints
// fall, and its fingerprint.
package census

import "github.com/stablefp/stablefp"

// Pairs returns how many pairs are on both lists, and how many on just one, in
// O(L). Entries that name nobody count as one-sided.
func Pairs(in stablefp.Instance) (mutual, oneSided int64) {
	n, m := len(in.Proposers), len(in.Receivers)
	asked, ranked := entries(in.Proposers), entries(in.Receivers)
	if complete := int64(n) * int64(m); asked == complete && ranked == complete {
		return complete, 0
	}
	// Bucket r of askers holds the proposers who list r, and ends at end[r+1].
	end := make([]int, m+2)
	eachEntry(in, func(_, r int) { end[r+2]++ })
	for r := range m {
		end[r+2] += end[r+1]
	}
	askers := make([]int32, asked)
	eachEntry(in, func(p, r int) {
		askers[end[r+1]] = int32(p)
		end[r+1]++
	})
	asks := make([]int32, n) // 1 + the latest receiver that a proposer lists
	for r, list := range in.Receivers {
		for _, p := range askers[end[r]:end[r+1]] {
			asks[p] = int32(r + 1)
		}
		for _, p := range list {
			if p >= 0 && p < n && asks[p] == int32(r+1) {
				mutual++
			}
		}
	}
	return mutual, asked + ranked - 2*mutual
}

func entries(lists [][]int) (total int64) {
	for _, list := range lists {
		total += int64(len(list))
	}
	return total
}

func eachEntry(in stablefp.Instance, visit func(p, r int)) {
	for p, list := range in.Proposers {
		for _, r := range list {
			if r >= 0 && r < len(in.Receivers) {
				visit(p, r)
			}
		}
	}
}
