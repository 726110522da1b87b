package naive

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// A marriage is the classic problem, n men and n women with complete lists, made
// from a market so that their stable matchings correspond one to one.
//
// Each seat becomes a woman with its receiver's list, and men rank the seats of
// one receiver in a fixed order. Dummies even out the sides, and everyone appends
// those missing from their list in order of number. The people left single are
// the same in every stable matching, and under that common order they have just
// one stable way to pair off, so the padding adds no matchings.
type marriage struct {
	men  [][]int // preference lists
	rank [][]int // rank[w][man] is his place in her list
	// For each man who is a proposer and no dummy: how many women at the head of his
	// list are seats of acceptable receivers. With any later woman he is unmatched.
	real  []int
	owner []int // the receiver of each seat
}

// Seats returns the size of the classic instance that [Market.Enumerate] works on:
// the number of proposers or of usable seats, whichever is greater.
func (k Market) Seats() int {
	seats := 0
	for r := range k.in.Receivers {
		seats += k.usableSeats(r)
	}
	return max(seats, len(k.in.Proposers))
}

func (k Market) usableSeats(r int) int { return min(k.in.Capacity(r), len(k.in.Receivers[r])) }

func (k Market) marriage() marriage {
	n := k.Seats()
	g := marriage{men: emptyLists(n), rank: emptyLists(n), real: make([]int, len(k.in.Proposers))}
	g.owner = make([]int, 0, n)
	for r := range k.in.Receivers {
		for range k.usableSeats(r) {
			g.owner = append(g.owner, r)
		}
	}
	for p, list := range k.in.Proposers {
		for _, r := range list {
			if !slices.Contains(k.in.Receivers[r], p) {
				continue
			}
			first := slices.Index(g.owner, r)
			for seat := range k.usableSeats(r) {
				g.men[p] = append(g.men[p], first+seat)
			}
		}
		g.real[p] = len(g.men[p])
	}
	hers := make([]int, 0, n)
	for i := range n {
		hers = hers[:0]
		if i < len(g.owner) {
			r := g.owner[i]
			ignoresIt := func(p int) bool { return !slices.Contains(k.in.Proposers[p], r) }
			hers = slices.DeleteFunc(append(hers, k.in.Receivers[r]...), ignoresIt)
		}
		g.men[i], g.rank[i] = padded(g.men[i], n), g.rank[i][:n]
		for place, man := range padded(hers, n) {
			g.rank[i][man] = place
		}
	}
	return g
}

// emptyLists returns n lists, each with room for n entries.
func emptyLists(n int) [][]int {
	lists, room := make([][]int, n), make([]int, n*n)
	for i := range lists {
		lists[i] = room[i*n : i*n : (i+1)*n]
	}
	return lists
}

// padded appends to a list the numbers below n that it lacks.
func padded(list []int, n int) []int {
	for i := 0; len(list) < n; i++ {
		if !slices.Contains(list, i) {
			list = append(list, i)
		}
	}
	return list
}

// matching translates back. at[man] is the place of his wife in his list.
func (g marriage) matching(at []int) stablefp.Matching {
	m := make(stablefp.Matching, len(g.real))
	for p := range m {
		m[p] = stablefp.Unmatched
		if at[p] < g.real[p] {
			m[p] = g.owner[g.men[p][at[p]]]
		}
	}
	return m
}
