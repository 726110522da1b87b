package gen

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
)

// FromPoset returns an instance whose rotation poset is a given one. before[v] lists
// elements that precede v, all below v; the order is their transitive closure.
// Element v becomes the rotation (2v,2v) (2v+1,2v+1). Lists are incomplete.
func FromPoset(before [][]int) (stablefp.Instance, error) {
	for v, earlier := range before {
		for _, u := range earlier {
			if u < 0 || u >= v {
				return stablefp.Instance{}, fmt.Errorf("before[%d] holds %d, which is not an earlier element", v, u)
			}
		}
	}
	return fromPoset(before), nil
}

// fromPoset gives each element two couples who can swap. For u before v, a man of
// v and a woman of u put each other between their own two partners. They block
// exactly if he has moved down while she has not yet moved up.
func fromPoset(before [][]int) stablefp.Instance {
	own := func(a int) []int { return []int{a} }
	other := func(a int) []int { return []int{a ^ 1} }
	in := stablefp.Instance{Proposers: lists(2*len(before), own), Receivers: lists(2*len(before), other)}
	for v, earlier := range before {
		for _, u := range slices.Compact(slices.Sorted(slices.Values(earlier))) {
			man, woman := 2*v+u/2%2, 2*u+v%2
			in.Proposers[man] = append(in.Proposers[man], woman)
			in.Receivers[woman] = append(in.Receivers[woman], man)
		}
	}
	for a := range in.Proposers {
		in.Proposers[a] = append(in.Proposers[a], a^1)
		in.Receivers[a] = append(in.Receivers[a], a)
	}
	return in
}

func randomPoset(rng *rand.Rand, n int) stablefp.Instance {
	before := make([][]int, n/2)
	density := 0.2 + 0.6*rng.Float64()
	window := 2 + rng.IntN(1+len(before)) // narrow for tall posets, wide for dense ones
	for v := range before {
		for u := max(0, v-window); u < v; u++ {
			if rng.Float64() < density {
				before[v] = append(before[v], u)
			}
		}
	}
	in := fromPoset(before)
	if n%2 == 1 {
		in.Proposers, in.Receivers = append(in.Proposers, []int{n - 1}), append(in.Receivers, []int{n - 1})
	}
	return completed(rng, in)
}
