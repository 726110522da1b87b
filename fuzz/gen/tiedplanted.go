package gen

import (
	"cmp"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/naive"
)

// An outlooks value is how the proposer and the receiver of a pair would fare with each other.
type outlooks [2]naive.Outlook

// harmless lists the outlooks with which a pair outside a matching does not block. Super-stability allows the first
// five, strong stability six, and weak stability eight.
var harmless = []outlooks{
	{naive.Loses, naive.Loses},
	{naive.Gains, naive.Loses},
	{naive.Loses, naive.Gains},
	{naive.Level, naive.Loses},
	{naive.Loses, naive.Level},
	{naive.Level, naive.Level},
	{naive.Gains, naive.Level},
	{naive.Level, naive.Gains},
}

// plant keeps who lists whom in an instance, picks a matching, and ranks every list afresh so that the matching is a
// solution, but for a flaw or two. Any market that has a solution can come about in this way.
func (s *swarm) plant(in stablefp.Instance) (stablefp.TiedCase, stablefp.Matching) {
	pairs := s.acceptablePairs(in)
	target := slices.Repeat(stablefp.Matching{stablefp.Unmatched}, len(in.Proposers))
	seated := make([]int, len(in.Receivers))
	var outside []stablefp.Pair
	for _, pair := range pairs {
		if target[pair.Proposer] == stablefp.Unmatched && seated[pair.Receiver] < in.Capacity(pair.Receiver) {
			target[pair.Proposer] = pair.Receiver
			seated[pair.Receiver]++
		} else {
			outside = append(outside, pair)
		}
	}
	if s.uses(Incomplete, s.thinnedShare()) {
		draw.Shuffle(s.rng, outside)
		kept := min(len(outside), len(in.Proposers)*s.amount(2, 8)/2)
		in, outside = reshape.Strike(in, outside[kept:]), outside[:kept]
	}

	// A list is sorted by level, and its worst partner is at level 0.
	depth := [2]int{draw.OneOf(s.rng, 1, 2, 2, 3, 5, 20), draw.OneOf(s.rng, 1, 2, 2, 3, 5, 20)}
	level := func(side int, o naive.Outlook) int { return int(naive.Level-o) * (1 + s.rng.IntN(depth[side])) }
	levels := map[stablefp.Pair][2]int{}
	hasWorst := make([]bool, len(in.Receivers))
	for p, r := range target {
		if r != stablefp.Unmatched {
			its := 0
			if hasWorst[r] {
				its = level(1, draw.OneOf(s.rng, naive.Level, naive.Gains))
			}
			levels[stablefp.Pair{Proposer: p, Receiver: r}], hasWorst[r] = [2]int{0, its}, true
		}
	}
	menu, flaws := s.menu(), float64(draw.OneOf(s.rng, 0, 0, 0, 1, 2))
	for _, pair := range outside {
		o := draw.OneOf(s.rng, menu...)
		// Whoever has room gains, whatever the ranks.
		for side, hasRoom := range []bool{
			target[pair.Proposer] == stablefp.Unmatched, seated[pair.Receiver] < in.Capacity(pair.Receiver),
		} {
			if hasRoom && (o[1-side] == naive.Gains || !s.isWeak()) {
				o[1-side] = naive.Loses
			}
		}
		if s.chance(flaws / float64(len(outside))) {
			o = draw.OneOf(s.rng, harmless[5:]...)
		}
		levels[pair] = [2]int{level(0, o[0]), level(1, o[1])}
	}

	c := stablefp.TiedCase{Case: stablefp.Case{Instance: in}.Clone()}
	levelOf := func(side, p, r int) int {
		if both, acceptable := levels[stablefp.Pair{Proposer: p, Receiver: r}]; acceptable {
			return both[side]
		}
		return level(side, draw.OneOf(s.rng, naive.Loses, naive.Level, naive.Gains))
	}
	c.ProposerRanks = s.rankByLevel(c.Proposers, func(p, r int) int { return levelOf(0, p, r) })
	c.ReceiverRanks = s.rankByLevel(c.Receivers, func(r, p int) int { return levelOf(1, p, r) })
	return c, target
}

func (s *swarm) isWeak() bool {
	return s.task == stablefp.TaskWeak || s.task == stablefp.TaskWeakLargest
}

// thinnedShare is high for the one task that long lists make easy.
func (s *swarm) thinnedShare() float64 {
	if s.task == stablefp.TaskWeakLargest {
		return 0.9
	}
	return 0.5
}

// menu returns the outlooks to draw from, some more than once and some not at all.
func (s *swarm) menu() []outlooks {
	allowed := harmless
	switch s.task {
	case stablefp.TaskSuper:
		allowed = harmless[:5]
	case stablefp.TaskStrong:
		allowed = harmless[:6]
	}
	menu := slices.Clone(harmless[1:3])
	for _, o := range allowed {
		menu = append(menu, slices.Repeat([]outlooks{o}, draw.OneOf(s.rng, 0, 1, 1, 4))...)
	}
	return menu
}

// acceptablePairs returns them in random order.
func (s *swarm) acceptablePairs(in stablefp.Instance) (pairs []stablefp.Pair) {
	suitors := make([][]int, len(in.Receivers))
	for p, list := range in.Proposers {
		for _, r := range list {
			suitors[r] = append(suitors[r], p)
		}
	}
	for r, list := range in.Receivers {
		for _, p := range list {
			if _, mutual := slices.BinarySearch(suitors[r], p); mutual && in.Capacity(r) > 0 {
				pairs = append(pairs, stablefp.Pair{Proposer: p, Receiver: r})
			}
		}
	}
	draw.Shuffle(s.rng, pairs)
	return pairs
}

// rankByLevel sorts each list by the levels of its entries, with equals in random order, and returns the ranks.
func (s *swarm) rankByLevel(lists [][]int, levelOf func(agent, entry int) int) [][]int {
	type placed struct{ entry, level int }
	ranks := make([][]int, len(lists))
	for a, list := range lists {
		entries := make([]placed, len(list))
		for i, entry := range list {
			entries[i] = placed{entry, levelOf(a, entry)}
		}
		draw.Shuffle(s.rng, entries)
		slices.SortStableFunc(entries, func(x, y placed) int { return cmp.Compare(x.level, y.level) })
		rank := 0
		for i, e := range entries {
			if i == 0 || e.level != entries[i-1].level {
				rank++
			}
			list[i] = e.entry
			ranks[a] = append(ranks[a], rank)
		}
	}
	return ranks
}
