// Package roommates solves the stable roommates problem, with forced and forbidden pairs, on the rotation poset of
// package fast. Fleiner, Irving and Manlove (2007) first solved it with constraints.
//
// Put everyone on both sides of a two-sided market, with the same list on each. A stable matching of the roommates is
// then a stable matching of that market which is its own mirror image: where a has b, b has a.
//
// The mirror turns the poset upside down. It takes the rotation that breaks (a, b) to the one that makes (b, a), which
// is its dual. So the roommates' stable matchings are the closed sets that hold exactly one of each rotation and its
// dual. A rotation that is its own dual leaves none, and its people are one of Tan's odd cycles (1991). A constraint is
// the usual rule on rotations, with its mirror image.
//
// A [stablefp.Matching] here gives each person's partner, and a [stablefp.Pair] may be in either order. Bad input
// yields a [*stablefp.InputError]. The package shares no code with packages naive and oracle, which check it.
package roommates

import (
	"cmp"
	"slices"
	"sort"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
)

// A Poset is a prepared market of roommates. It never changes, and any number of goroutines may query it at once.
type Poset struct {
	people  [][]int
	doubled *fast.Poset       // of the market with everyone on both sides
	dual    []fast.RotationID // by rotation

	// The stable pairs of the doubled market in which a proposes are pairs[firstPair[a]:firstPair[a+1]], in the order
	// of his list. So the rotation that breaks one of them makes the next.
	pairs     []fast.StablePair
	firstPair []int32
}

// NewPoset prepares the lists of [stablefp.Roommates], in about the time and memory of [fast.NewPoset]. It keeps the
// lists, which must not change while it is in use.
func NewPoset(people [][]int) (*Poset, error) {
	doubled, err := fast.NewPoset(bothSides(people))
	if err != nil || anyListsHimself(people) {
		return nil, cmp.Or(stablefp.Roommates{People: people}.Validate(), err)
	}
	p := &Poset{
		people:    people,
		doubled:   doubled,
		dual:      make([]fast.RotationID, doubled.Len()),
		pairs:     doubled.StablePairs(),
		firstPair: make([]int32, len(people)+1),
	}
	for _, pair := range p.pairs {
		p.firstPair[pair.Proposer+1]++
		if pair.Theta != fast.NoRotation {
			mirrored, _ := doubled.StablePair(pair.Reversed())
			p.dual[pair.Theta] = mirrored.Gamma
		}
	}
	for a := range people {
		p.firstPair[a+1] += p.firstPair[a]
		slices.SortFunc(p.pairsOf(a), func(x, y fast.StablePair) int { return x.ProposerRank - y.ProposerRank })
	}
	return p, nil
}

func bothSides(people [][]int) stablefp.Instance {
	return stablefp.Instance{Proposers: people, Receivers: people}
}

func anyListsHimself(people [][]int) bool {
	for a, list := range people {
		if slices.Contains(list, a) {
			return true
		}
	}
	return false
}

func (p *Poset) pairsOf(a int) []fast.StablePair { return p.pairs[p.firstPair[a]:p.firstPair[a+1]] }

// fill sets m to the doubled market's matching for a closed set of rotations.
func (p *Poset) fill(m stablefp.Matching, holds func(fast.RotationID) bool) {
	for a := range m {
		m[a] = stablefp.Unmatched
		if pairs := p.pairsOf(a); len(pairs) > 0 {
			// Nothing breaks his last pair.
			unbroken := sort.Search(len(pairs)-1, func(i int) bool { return !holds(pairs[i].Theta) })
			m[a] = pairs[unbroken].Receiver
		}
	}
}
