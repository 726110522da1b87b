package gen

import (
	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/naive"
)

// contested is a small market that is built around nothing. Its lists are short or full of ties, and its seats about
// enough, so that the way in which a tie is broken decides who is placed. Some receivers may have more seats than
// applicants.
func (s *swarm) contested(n int) stablefp.TiedCase {
	m := n
	if s.allowed&Unequal != 0 {
		n, m = n-s.rng.IntN(2), draw.OneOf(s.rng, n, n, n-1, (n+1)/2)
	}
	in := s.applicants(n, m, min(draw.OneOf(s.rng, 2, 3, 3, 4, 4, 5, m), m))
	for _, list := range in.Receivers {
		draw.Shuffle(s.rng, list)
	}
	if s.allowed&Incomplete != 0 {
		strikePairs(s.rng, in)
	}
	if s.uses(OneSided, 0.25) {
		s.addUnreturned(in)
	}
	if s.uses(Capacities, 0.6) {
		in.Capacities = draw.Shares(s.rng, max(n, m), m)
		for range s.rng.IntN(3) {
			r := s.rng.IntN(m)
			in.Capacities[r] = len(in.Receivers[r]) + 1
		}
	}
	c := stablefp.TiedCase{Case: stablefp.Case{Instance: confine(s.rng, in, s.allowed)}}
	tiers := func() func(_, _ int) int {
		count := draw.OneOf(s.rng, 1, 2, 2, 3, 3, n)
		return func(_, _ int) int { return s.rng.IntN(count) }
	}
	c.ProposerRanks, c.ReceiverRanks = s.rankByLevel(c.Proposers, tiers()), s.rankByLevel(c.Receivers, tiers())
	return c
}

// someMatching returns a weakly stable matching: the proposers' best under one lottery.
func (s *swarm) someMatching(c stablefp.TiedCase) stablefp.Matching {
	broken := c.Case.Clone()
	draw.ShuffleTiers(s.rng, broken.Proposers, c.ProposerRanks)
	draw.ShuffleTiers(s.rng, broken.Receivers, c.ReceiverRanks)
	market, _ := naive.New(broken.Instance) // the case is valid
	m, _, _ := market.ProposersBest(stablefp.Constraints{})
	return m
}

// outlawLotteries forbids a pair of each matching but the target that some lotteries give. That leaves few solutions,
// so a search that prunes too much finds none.
func (s *swarm) outlawLotteries(c stablefp.TiedCase, target stablefp.Matching) (forbidden []stablefp.Pair) {
	const lotteries = 16
	for range lotteries {
		m := s.someMatching(c)
		if !naive.Meets(m, stablefp.Constraints{Forbidden: forbidden}) {
			continue
		}
		for _, p := range s.rng.Perm(len(m)) {
			if m[p] != target[p] && m[p] != stablefp.Unmatched {
				forbidden = append(forbidden, stablefp.Pair{Proposer: p, Receiver: m[p]})
				break
			}
		}
	}
	return forbidden
}
