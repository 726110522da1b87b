package naive

import (
	"fmt"
	"iter"
	"slices"

	"github.com/stablefp/stablefp"
)

// maxSeats bounds the n × n tables of a marriage.
const maxSeats = 2000

const single = -1

// Enumerate returns every stable matching exactly once, the proposers' best first,
// by McVitie and Wilson's procedure (Communications of the ACM 14, 1971). It
// returns [stablefp.ErrTooLarge] if [Market.Seats] is above 2000.
func (k Market) Enumerate() (iter.Seq[stablefp.Matching], error) {
	if k.Seats() > maxSeats {
		return nil, fmt.Errorf("%w: %d proposers or seats, and enumeration takes %d",
			stablefp.ErrTooLarge, k.Seats(), maxSeats)
	}
	g := k.marriage()
	return func(yield func(stablefp.Matching) bool) { g.descend(g.menPropose(), 0, yield) }, nil
}

// couples is a matching of a marriage.
type couples struct {
	at      []int // the place of each man's wife in his list
	husband []int
}

// marry gives a woman a new husband, and returns the one that she had.
func (c couples) marry(w, man int) (former int) {
	former = c.husband[w]
	c.husband[w] = man
	return former
}

// menPropose is Gale and Shapley's algorithm.
func (g marriage) menPropose() couples {
	n := len(g.men)
	c := couples{make([]int, n), slices.Repeat([]int{single}, n)}
	for suitor := range n {
		for suitor != single {
			w := g.men[suitor][c.at[suitor]]
			if c.husband[w] == single || g.rank[w][suitor] < g.rank[w][c.husband[w]] {
				suitor = c.marry(w, suitor)
			}
			if suitor != single {
				c.at[suitor]++
			}
		}
	}
	return c
}

// descend yields c and all that can be reached from it by breaking the marriages
// of men from first on. Taking men in order, and never moving an earlier man, is
// what makes each matching appear once.
func (g marriage) descend(c couples, first int, yield func(stablefp.Matching) bool) bool {
	if !yield(g.matching(c.at)) {
		return false
	}
	both := slices.Concat(c.at, c.husband)
	next := couples{both[:len(c.at)], both[len(c.at):]}
	for man := first; man < len(g.men); man++ {
		if g.breakMarriage(next, man) && !g.descend(next, man, yield) {
			return false
		}
		copy(next.at, c.at)
		copy(next.husband, c.husband)
	}
	return true
}

// breakMarriage makes a man leave his wife, and lets the proposals run on. It
// succeeds once she gets an offer from someone better than he is. It fails if a
// man runs out of women, or an earlier man is turned out.
func (g marriage) breakMarriage(c couples, man int) bool {
	left := g.men[man][c.at[man]]
	for suitor := man; suitor >= man; {
		c.at[suitor]++
		if c.at[suitor] == len(g.men) {
			return false
		}
		w := g.men[suitor][c.at[suitor]]
		if g.rank[w][suitor] < g.rank[w][c.husband[w]] {
			suitor = c.marry(w, suitor)
			if w == left {
				return true
			}
		}
	}
	return false
}
