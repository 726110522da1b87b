package gen

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
)

func lists(n int, list func(agent int) []int) [][]int {
	all := make([][]int, n)
	for a := range all {
		all[a] = list(a)
	}
	return all
}

// grid returns n lists of zeros, of one length, for the cost of two allocations.
func grid(n, length int) [][]int {
	room := make([]int, n*length)
	return lists(n, func(a int) []int { return slices.Clip(room[a*length : (a+1)*length]) })
}

// permute is [rand.Rand.Perm] in place.
func permute(rng *rand.Rand, order []int) []int {
	for i := range order {
		order[i] = i
	}
	draw.Shuffle(rng, order)
	return order
}

// shuffledLists returns n random orders of n agents.
func shuffledLists(rng *rand.Rand, n int) [][]int {
	side := grid(n, n)
	for _, list := range side {
		permute(rng, list)
	}
	return side
}

func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func uniform(rng *rand.Rand, n int) stablefp.Instance {
	return stablefp.Instance{Proposers: shuffledLists(rng, n), Receivers: shuffledLists(rng, n)}
}

func master(rng *rand.Rand, n int) stablefp.Instance {
	in := uniform(rng, n)
	sides := [][][]int{in.Proposers, in.Receivers}
	for _, side := range sides[rng.IntN(2):] {
		for _, list := range side {
			copy(list, side[0])
		}
	}
	if rng.IntN(2) == 0 {
		return swapSides(in)
	}
	return in
}

// opposed has each receiver favour those who rank it lowest, up to some noise.
func opposed(rng *rand.Rand, n int) stablefp.Instance {
	in := stablefp.Instance{Proposers: shuffledLists(rng, n)}
	if rng.IntN(3) > 0 {
		in.Proposers = latin(rng, n).Proposers // first choices differ, which makes the lattice tall
		jostle(rng, in.Proposers, rng.IntN(n+1))
	}
	in.Receivers = opposite(rng, in.Proposers, n, 1+rng.Float64())
	return in
}

// opposite returns lists that rank first whoever ranks their owner last, blurred
// by up to noise places.
func opposite(rng *rand.Rand, side [][]int, others int, noise float64) [][]int {
	type suitor struct {
		agent int
		key   float64
	}
	counts, total := make([]int, others), 0
	for _, list := range side {
		for _, b := range list {
			counts[b]++
		}
		total += len(list)
	}
	suitors, room, entries := make([][]suitor, others), make([]suitor, total), make([]int, total)
	for b, count := range counts {
		suitors[b], room = room[:0], room[count:]
	}
	for a, list := range side {
		for place, b := range list {
			suitors[b] = append(suitors[b], suitor{a, noise*rng.Float64() - float64(place)})
		}
	}
	return lists(others, func(b int) []int {
		slices.SortFunc(suitors[b], func(x, y suitor) int { return cmp.Or(cmp.Compare(x.key, y.key), x.agent-y.agent) })
		list := slices.Clip(entries[:counts[b]])
		entries = entries[counts[b]:]
		for i, s := range suitors[b] {
			list[i] = s.agent
		}
		return list
	})
}

// latinMarket takes a Latin square as the proposers' lists. A receiver that is
// someone's k-th choice ranks him k-th from last.
func latinMarket(square [][]int) stablefp.Instance {
	n := len(square)
	receivers := grid(n, n)
	for p, list := range square {
		for k, r := range list {
			receivers[r][n-1-k] = p
		}
	}
	return stablefp.Instance{Proposers: square, Receivers: receivers}
}

func shifts(n int, steps []int) [][]int {
	side := grid(n, len(steps))
	for p, list := range side {
		for k, step := range steps {
			list[k] = (p + step) % n
		}
	}
	return side
}

func cyclic(_ *rand.Rand, n int) stablefp.Instance { return latinMarket(shifts(n, upTo(n))) }

// latin shuffles the columns of the cyclic square, and then has pairs of rows
// trade the entries along one cycle, which keeps it Latin.
func latin(rng *rand.Rand, n int) stablefp.Instance {
	square := shifts(n, rng.Perm(n))
	column := make([]int, n)
	for range n {
		a, b := square[rng.IntN(n)], square[rng.IntN(n)]
		for k, r := range a {
			column[r] = k
		}
		for start, k := rng.IntN(n), -1; k != start; {
			if k < 0 {
				k = start
			}
			a[k], b[k] = b[k], a[k]
			k = column[a[k]]
		}
	}
	return latinMarket(square)
}

// irvingLeather gives man i the k-th choice i XOR k, and woman j the choice
// j XOR (n-1-k). For other n it is the next power of two with the rest left out.
func irvingLeather(_ *rand.Rand, n int) stablefp.Instance {
	full := 1 << bits.Len(uint(max(n-1, 0)))
	xorLists := func(flip int) [][]int {
		room := grid(n, n)
		return lists(n, func(a int) []int {
			list := room[a][:0]
			for k := range full {
				if b := a ^ k ^ flip; b < n {
					list = append(list, b)
				}
			}
			return list
		})
	}
	return stablefp.Instance{Proposers: xorLists(0), Receivers: xorLists(full - 1)}
}

func perturbed(rng *rand.Rand, n int) stablefp.Instance {
	in := irvingLeather(rng, n)
	swaps := 1 + rng.IntN(1+n*n/8)
	jostle(rng, in.Proposers, swaps)
	jostle(rng, in.Receivers, swaps)
	return in
}

// jostle swaps neighbours in random lists.
func jostle(rng *rand.Rand, side [][]int, swaps int) {
	for i := 0; i < swaps && len(side) > 0; i++ {
		if list := side[rng.IntN(len(side))]; len(list) > 1 {
			k := rng.IntN(len(list) - 1)
			list[k], list[k+1] = list[k+1], list[k]
		}
	}
}

// product sets blocks side by side. All prefer their own block, so the lattice is
// the product of the blocks' lattices.
func product(rng *rand.Rand, n int) stablefp.Instance {
	return completed(rng, blocks(rng, n, cyclic, irvingLeather, opposed, uniform))
}

// coupled has proposers list receivers of earlier blocks, and be listed by them, between
// stable partners. He can pass such a receiver only once it has moved up past him, which
// orders rotations that share nobody.
func coupled(rng *rand.Rand, n int) stablefp.Instance {
	in := blocks(rng, n, cyclic)
	// Low places make late rotations wait on early ones, which leaves most pairs of them unordered.
	between := func(list []int, agent int) []int {
		return slices.Insert(list, max(1, len(list)-1-rng.IntN(4)/3), agent)
	}
	for p, list := range in.Proposers {
		earlier := slices.Min(list)
		for _, r := range rng.Perm(earlier)[:min(earlier, 2*rng.IntN(2))] {
			if len(list) > 1 {
				in.Proposers[p], in.Receivers[r] = between(in.Proposers[p], r), between(in.Receivers[r], p)
			}
		}
	}
	return completed(rng, in)
}

// blocks returns markets of 2 to 4 a side, but for the last, in which nobody lists an outsider.
func blocks(rng *rand.Rand, n int, builders ...func(*rand.Rand, int) stablefp.Instance) stablefp.Instance {
	in := stablefp.Instance{Proposers: make([][]int, 0, n), Receivers: make([][]int, 0, n)}
	for len(in.Proposers) < n {
		first := len(in.Proposers)
		block := draw.OneOf(rng, builders...)(rng, min(2+rng.IntN(3), n-first))
		for _, list := range slices.Concat(block.Proposers, block.Receivers) {
			for k := range list {
				list[k] += first
			}
		}
		in.Proposers = append(in.Proposers, block.Proposers...)
		in.Receivers = append(in.Receivers, block.Receivers...)
	}
	return in
}

// shortLists draws a few choices each from a ring, on which neighbours compete.
func shortLists(rng *rand.Rand, n int) stablefp.Instance {
	choices := min(n, 2+rng.IntN(min(11, 1+n/3)))
	steps := rng.Perm(n)[:choices]
	in := stablefp.Instance{Proposers: shifts(n, steps)}
	jostle(rng, in.Proposers, n/4)
	in.Receivers = opposite(rng, in.Proposers, n, 1+rng.Float64())
	return in
}

func edges(rng *rand.Rand, n int) stablefp.Instance {
	in := uniform(rng, n)
	keep := rng.IntN(n + 1)
	if rng.IntN(2) == 0 {
		in = firstReceivers(in, keep)
	} else {
		in = swapSides(firstReceivers(in, keep))
	}
	for _, side := range [][][]int{in.Proposers, in.Receivers} {
		for a, list := range side {
			side[a] = list[:[]int{0, rng.IntN(len(list) + 1), len(list), len(list)}[rng.IntN(4)]]
		}
	}
	for range in.Receivers {
		in.Capacities = append(in.Capacities, []int{0, 1, 1, 2, n + 1}[rng.IntN(5)])
	}
	return in
}
