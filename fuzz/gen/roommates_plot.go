package gen

// Roommates are written by telling their history backwards. It starts from a stable partition, where a solver is to
// end. Each rotation that is told gives some people a new last entry, who puts them first in return, so that a solver
// has to eliminate it on its way in. Every entry has a time, and lists run in order of time. Partners of the partition
// list each other at 0, and a pair that is made by rotation k has the times k and -k.
//
// Any other pair whose times add up to more than 0 blocks nothing on the way. It only makes one rotation wait for
// another, or rules out that both are left uneliminated.

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp/internal/cases/draw"
)

// A plot is a kind of history.
type plot struct {
	longest float64 // rotation, as a share of the people; one of 3 is always allowed
	// The people are of two sides at first. While only one side moves, each rotation doubles some solutions. Mixing is
	// the chance that the other may move too, which ties rotations to their own duals.
	mixing    float64
	waits     float64 // the most links between rotations, for each rotation
	oddCycles bool
}

type history struct {
	entries [][]timedEntry
	listed  map[[2]int]bool
	last    []int      // by person: his last entry so far, or himself
	moves   [][][2]int // by rotation: who moves, and to whom
}

type timedEntry struct {
	person int
	time   float64
}

func (p plot) people(rng *rand.Rand, n int) [][]int {
	h := &history{entries: make([][]timedEntry, n), listed: map[[2]int]bool{}, last: upTo(n)}
	h.partition(rng, p.oddCycles)
	for range draw.Amount(rng, 1+n/4, 1+2*n) {
		movers := rng.Perm(n)
		if !draw.Chance(rng, p.mixing) {
			movers = slices.DeleteFunc(movers, func(a int) bool { return a%2 == 1 })
		}
		h.rotate(movers, 2+rng.IntN(2+int(p.longest*float64(n))))
	}
	for range rng.IntN(1 + int(p.waits*float64(len(h.moves)))) {
		h.wait(rng)
	}
	return lists(n, func(a int) []int {
		slices.SortStableFunc(h.entries[a], func(x, y timedEntry) int { return cmp.Compare(x.time, y.time) })
		list := make([]int, len(h.entries[a]))
		for i, entry := range h.entries[a] {
			list[i] = entry.person
		}
		return list
	})
}

// partition puts the people in pairs, and the last of them in odd cycles if it is asked to. One may be left alone.
func (h *history) partition(rng *rand.Rand, oddCycles bool) {
	n := len(h.last)
	for ; oddCycles && n >= 3; oddCycles = draw.Chance(rng, 0.5) {
		length := draw.OneOf(rng, 3, 3+2*rng.IntN((n-1)/2))
		n -= length
		for i := range length {
			a, after := n+i, n+(i+1)%length
			h.link(a, -0.5, after, 0.5)
			h.last[after] = a
		}
	}
	for a := 0; a+1 < n; a += 2 {
		h.link(a, 0, a+1, 0)
		h.last[a], h.last[a+1] = a+1, a
	}
}

func (h *history) canLink(a, b int) bool { return a != b && !h.listed[[2]int{min(a, b), max(a, b)}] }

// link has a and b list each other at the given times, unless they do already.
func (h *history) link(a int, timeOfA float64, b int, timeOfB float64) {
	if h.canLink(a, b) {
		h.listed[[2]int{min(a, b), max(a, b)}] = true
		h.entries[a] = append(h.entries[a], timedEntry{b, timeOfA})
		h.entries[b] = append(h.entries[b], timedEntry{a, timeOfB})
	}
}

// rotate tells a rotation of up to so many of the candidates, if there are pairs to spare. Each moves to the last entry
// of the next.
func (h *history) rotate(candidates []int, length int) {
	var movers []int
	goesTo := map[int]int{}
	canMove := func(a, next int) bool {
		back, moving := goesTo[h.last[next]]
		return h.canLink(a, h.last[next]) && (!moving || back != a)
	}
	for _, a := range candidates {
		if len(movers) == length {
			break
		}
		switch previous := len(movers) - 1; {
		case h.last[a] == a:
		case previous < 0:
			movers = append(movers, a)
		case canMove(movers[previous], a):
			goesTo[movers[previous]] = h.last[a]
			movers = append(movers, a)
		}
	}
	for len(movers) > 0 && !canMove(movers[len(movers)-1], movers[0]) {
		movers = movers[:len(movers)-1]
	}
	if len(movers) == 0 {
		return
	}
	goesTo[movers[len(movers)-1]] = h.last[movers[0]]
	var moves [][2]int
	time := float64(len(h.moves) + 1)
	for _, a := range movers {
		h.link(a, time, goesTo[a], -time)
		h.last[a] = goesTo[a]
		moves = append(moves, [2]int{a, goesTo[a]})
	}
	h.moves = append(h.moves, moves)
}

// wait has someone, just before he moves, pass a person who is part of an earlier rotation.
func (h *history) wait(rng *rand.Rand) {
	const justBefore = 0.75 // rotation k, counted from 0, is at time k+1
	later := rng.IntN(len(h.moves))
	earlier := rng.IntN(later + 1)
	a, move := draw.OneOf(rng, h.moves[later]...)[0], draw.OneOf(rng, h.moves[earlier]...)
	if earlier < later && draw.Chance(rng, 0.5) {
		h.link(a, float64(later)+justBefore, move[1], -float64(earlier)-justBefore)
	} else if earlier < later {
		h.link(a, float64(later)+justBefore, move[0], float64(earlier)+justBefore)
	}
}
