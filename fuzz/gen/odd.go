package gen

import (
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
)

// A standing is what sets one pair apart from another, for a solver that has special cases.
type standing struct {
	heLists, itLists bool
	heIsMatched      bool
	heWouldMove      bool // from where he starts
	isHeld           bool // at the start
	isMade, isBroken bool // by some rotation
	hasFreeSeat      bool
}

// oddOne forces or forbids a single pair. Every standing that it comes across is equally likely, however few pairs
// have it, and no other constraint is there to hide a mistake.
func (k *planter) oddOne() {
	seated := make([]int, len(k.in.Receivers))
	for _, r := range k.best {
		if r != stablefp.Unmatched {
			seated[r]++
		}
	}
	const looks = 200
	var examples []stablefp.Pair
	var oneSided []stablefp.Pair
	seen := map[standing]bool{}
	for range looks {
		pair := draw.OneOf(k.rng, k.anyPair, k.listedPair, k.listedPair)()
		s := k.standingOf(pair, seated)
		if seen[s] {
			continue
		}
		seen[s] = true
		examples = append(examples, pair)
		if s.heLists != s.itLists {
			oneSided = append(oneSided, pair)
		}
	}
	if len(oneSided) > 0 && draw.Chance(k.rng, 0.5) { // few cases have any
		examples = oneSided
	}
	draw.OneOf(k.rng, k.force, k.force, k.forbid)(draw.OneOf(k.rng, examples...))
}

// listedPair returns an entry of either side's lists, or any pair if it draws an empty list.
func (k *planter) listedPair() stablefp.Pair {
	pair := k.anyPair()
	his, its := k.in.Proposers[pair.Proposer], k.in.Receivers[pair.Receiver]
	if len(his) > 0 && draw.Chance(k.rng, 0.5) {
		pair.Receiver = draw.OneOf(k.rng, his...)
	} else if len(its) > 0 {
		pair.Proposer = draw.OneOf(k.rng, its...)
	}
	return pair
}

func (k *planter) standingOf(pair stablefp.Pair, seated []int) standing {
	p, r := pair.Proposer, pair.Receiver
	place := slices.Index(k.in.Proposers[p], r)
	s := standing{
		heLists:     place >= 0,
		itLists:     slices.Contains(k.in.Receivers[r], p),
		heIsMatched: k.best[p] != stablefp.Unmatched,
		heWouldMove: place >= 0 && place < slices.Index(k.in.Proposers[p], k.best[p]),
		isHeld:      k.best[p] == r,
		hasFreeSeat: seated[r] < k.in.Capacity(r),
	}
	_, s.isMade = k.gamma(pair)
	_, s.isBroken = k.theta(pair)
	return s
}

// oddConstraint is oddOne for a market of any model. All that it knows of a pair is who lists whom.
func oddConstraint(rng *rand.Rand, in stablefp.Instance) stablefp.Constraints {
	const looks = 60
	if len(in.Proposers) == 0 || len(in.Receivers) == 0 {
		return stablefp.Constraints{}
	}
	k := &planter{rng: rng, in: in}
	var examples []stablefp.Pair
	seen := map[standing]bool{}
	for range looks {
		pair := draw.OneOf(rng, k.anyPair, k.listedPair)()
		s := standing{
			heLists: slices.Contains(in.Proposers[pair.Proposer], pair.Receiver),
			itLists: slices.Contains(in.Receivers[pair.Receiver], pair.Proposer),
		}
		if !seen[s] {
			seen[s], examples = true, append(examples, pair)
		}
	}
	draw.OneOf(rng, k.force, k.force, k.forbid)(draw.OneOf(rng, examples...))
	return k.Constraints
}

// forbidLookalikes forbids only pairs that are not stable, and that a careless key takes for those of the answer.
func (k *planter) forbidLookalikes() {
	k.Forbidden = k.some(k.unstable(draw.Lookalikes(k.in, k.targetPairs())))
}

func (k *planter) unstable(pairs []stablefp.Pair) []stablefp.Pair {
	return slices.DeleteFunc(pairs, func(pair stablefp.Pair) bool {
		_, made := k.gamma(pair)
		return made || k.best[pair.Proposer] == pair.Receiver
	})
}
