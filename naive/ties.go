package naive

import (
	"iter"
	"slices"

	"github.com/stablefp/stablefp"
)

// A TiedMarket is a valid case whose lists may hold ties. Its methods take a matching to have an entry for each
// proposer, to hold only acceptable pairs, and to keep to the capacities.
type TiedMarket struct {
	c stablefp.TiedCase
}

// NewTied validates a case, which must not change while the TiedMarket is in use.
func NewTied(c stablefp.TiedCase) (TiedMarket, error) {
	if err := c.Validate(); err != nil {
		return TiedMarket{}, err
	}
	return TiedMarket{c}, nil
}

// Ranks returns the tier that each of the pair gives the other, or 0 for one who does not list the other.
func (k TiedMarket) Ranks(pair stablefp.Pair) (byProposer, byReceiver int) {
	if place := slices.Index(listOf(k.c.Proposers, pair.Proposer), pair.Receiver); place >= 0 {
		byProposer = k.c.ProposerRank(pair.Proposer, place)
	}
	if place := slices.Index(listOf(k.c.Receivers, pair.Receiver), pair.Proposer); place >= 0 {
		byReceiver = k.c.ReceiverRank(pair.Receiver, place)
	}
	return byProposer, byReceiver
}

// An Outlook is how one of a pair outside the matching would fare with the other.
type Outlook int

// The outlooks, from worst to best.
const (
	Loses Outlook = iota
	Level
	Gains
)

// outlook compares the rank of what is on offer with the rank of what would be given up.
func outlook(offered, held int) Outlook {
	switch {
	case offered < held:
		return Gains
	case offered == held:
		return Level
	default:
		return Loses
	}
}

// ProposerOutlook says that the proposer of an acceptable pair gains if he is unmatched or strictly prefers
// the receiver, and is level if that comparison is a tie.
func (k TiedMarket) ProposerOutlook(m stablefp.Matching, pair stablefp.Pair) Outlook {
	p := pair.Proposer
	if partner(m, p) == stablefp.Unmatched {
		return Gains
	}
	rank := func(r int) int { return k.c.ProposerRank(p, slices.Index(k.c.Proposers[p], r)) }
	return outlook(rank(pair.Receiver), rank(m[p]))
}

// ReceiverOutlook says that the receiver of an acceptable pair gains if it has a free seat or strictly prefers the
// proposer to its worst partner, and is level if that comparison is a tie. One with no seats at all is neither.
func (k TiedMarket) ReceiverOutlook(m stablefp.Matching, pair stablefp.Pair) Outlook {
	r := pair.Receiver
	offered, worst, seated := 0, 0, 0
	for place, p := range k.c.Receivers[r] {
		if p == pair.Proposer {
			offered = k.c.ReceiverRank(r, place)
		}
		if partner(m, p) == r {
			worst = k.c.ReceiverRank(r, place)
			seated++
		}
	}
	if seated < k.c.Capacity(r) {
		return Gains
	}
	return outlook(offered, worst)
}

// Blocks reports whether a pair is acceptable, is outside m, and blocks that kind of stability.
func (k TiedMarket) Blocks(s stablefp.Stability, m stablefp.Matching, pair stablefp.Pair) bool {
	if partner(m, pair.Proposer) == pair.Receiver || !(Market{k.c.Instance}).Acceptable(pair) {
		return false
	}
	p, r := k.ProposerOutlook(m, pair), k.ReceiverOutlook(m, pair)
	switch s {
	case stablefp.Weak:
		return p == Gains && r == Gains
	case stablefp.Strong:
		return p == Gains && r >= Level || r == Gains && p >= Level
	default:
		return p >= Level && r >= Level
	}
}

// BlockingPairs yields the pairs that block m, by proposer and then in the order of his list.
func (k TiedMarket) BlockingPairs(s stablefp.Stability, m stablefp.Matching) iter.Seq[stablefp.Pair] {
	return func(yield func(stablefp.Pair) bool) {
		for p, list := range k.c.Proposers {
			for _, r := range list {
				pair := stablefp.Pair{Proposer: p, Receiver: r}
				if k.ProposerOutlook(m, pair) == Loses {
					break // and so he would with the rest of his list
				}
				if k.Blocks(s, m, pair) && !yield(pair) {
					return
				}
			}
		}
	}
}

// BlockingPair returns the first of [TiedMarket.BlockingPairs], if there is one.
func (k TiedMarket) BlockingPair(s stablefp.Stability, m stablefp.Matching) (stablefp.Pair, bool) {
	for pair := range k.BlockingPairs(s, m) {
		return pair, true
	}
	return stablefp.Pair{}, false
}

// Dominates reports whether no proposer strictly prefers his partner in b to his partner in a.
func (k TiedMarket) Dominates(a, b stablefp.Matching) bool {
	for p, r := range b {
		if r != stablefp.Unmatched && k.ProposerOutlook(a, stablefp.Pair{Proposer: p, Receiver: r}) == Gains {
			return false
		}
	}
	return true
}

// Score returns how many proposers m places, and the sum of the ranks that they give their partners.
func (k TiedMarket) Score(m stablefp.Matching) (placed, rankSum int) {
	for p, r := range m {
		if r != stablefp.Unmatched {
			rank, _ := k.Ranks(stablefp.Pair{Proposer: p, Receiver: r})
			placed++
			rankSum += rank
		}
	}
	return placed, rankSum
}

// maxTiedAssignments admits eight agents a side with complete lists.
const maxTiedAssignments = 9 * 9 * 9 * 9 * 9 * 9 * 9 * 9

// Search yields every solution: each matching that has the given kind of stability and meets the constraints.
// It tries every matching, and returns [stablefp.ErrTooLarge] if there are over 9⁸ ways to give each proposer
// one entry of his list or none.
func (k TiedMarket) Search(s stablefp.Stability) (iter.Seq[stablefp.Matching], error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	all, err := Market{k.c.Instance}.matchings(maxTiedAssignments)
	if err != nil {
		return nil, err
	}
	return func(yield func(stablefp.Matching) bool) {
		for m := range all {
			if !Meets(m, k.c.Constraints) {
				continue
			}
			if _, blocked := k.BlockingPair(s, m); !blocked && !yield(slices.Clone(m)) {
				return
			}
		}
	}, nil
}
