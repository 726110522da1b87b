package naive

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// Both solvers here keep a bound for each proposer, a place in his list, and tighten it by steps
// that are true of every solution. The place past the end of a list stands for being unmatched.
// When no step applies, the bounds are a solution if any exists, and so the best one for that
// side. They need no enumeration, which lets the oracle judge markets of any size.

// ProposersBest returns the proposers' best stable matching that meets the
// constraints, and whether there is any.
//
// In no solution does a proposer do better than his bound. He has "reached" every receiver down
// to it: he is either with that receiver or would rather be. So if a receiver has been reached by
// enough proposers to fill its seats, it can have nobody worse than they are, for one of them
// would be left out and block.
func (k Market) ProposersBest(c stablefp.Constraints) (stablefp.Matching, bool, error) {
	if err := c.Validate(len(k.in.Proposers), len(k.in.Receivers)); err != nil {
		return nil, false, err
	}
	rules := rulesOf(c)
	bound := make([]int, len(k.in.Proposers))
	// For each receiver, the best proposers to have reached it, at most one for each seat. They are
	// kept as places in its list, in ascending order.
	reached := make([][]int, len(k.in.Receivers))
	room := make([]int, 2*len(reached)) // for one seat and one too many, which spares most an allocation
	for r := range reached {
		reached[r] = room[2*r : 2*r : 2*r+2]
	}
	arriving := make([]int, 0, len(bound)) // proposers whose bound is new
	for p := range k.in.Proposers {
		arriving = append(arriving, p)
	}
	// ruleOut moves p's bound past r, unless it is past already.
	ruleOut := func(p, r int) {
		if k.choice(p, bound[p]) == r {
			bound[p]++
			arriving = append(arriving, p)
		}
	}
	for len(arriving) > 0 {
		p := arriving[len(arriving)-1]
		arriving = arriving[:len(arriving)-1]
		r := k.choice(p, bound[p])
		if r == stablefp.Unmatched {
			continue
		}
		place := slices.Index(k.in.Receivers[r], p)
		if place < 0 {
			ruleOut(p, r)
			continue
		}
		better, _ := slices.BinarySearch(reached[r], place)
		reached[r] = slices.Insert(reached[r], better, place)
		if seats := k.in.Capacity(r); len(reached[r]) > seats {
			oneTooMany := k.in.Receivers[r][reached[r][seats]]
			ruleOut(oneTooMany, r)
			reached[r] = reached[r][:seats]
		}
		// He has reached r even if he may not stay there, since a forbidden pair can still block.
		if !rules.allow(p, r) {
			ruleOut(p, r)
		}
	}
	m, feasible := k.solutionAt(bound, c)
	return m, feasible, nil
}

// ReceiversBest returns the receivers' best stable matching that meets the
// constraints, and whether there is any.
//
// In no solution does a proposer do worse than his bound. So a receiver r can have only those who
// list it at their bound or before. Take the ones that r likes best among them, one for each seat.
// Whatever the solution, r would take each of these, so each has r or better, or else he would
// block. His bound moves up to r, and past r if the pair is not allowed.
func (k Market) ReceiversBest(c stablefp.Constraints) (stablefp.Matching, bool, error) {
	if err := c.Validate(len(k.in.Proposers), len(k.in.Receivers)); err != nil {
		return nil, false, err
	}
	rules := rulesOf(c)
	bound := make([]int, len(k.in.Proposers))
	for p, list := range k.in.Proposers {
		bound[p] = len(list)
	}
	heldBy := slices.Repeat([]int{stablefp.Unmatched}, len(k.in.Proposers))
	holds := make([]int, len(k.in.Receivers)) // how many proposers r is keeping a seat for
	asked := make([]int, len(k.in.Receivers)) // how far r has gone down its list
	var asking []int                          // receivers that may have a seat to fill
	for r := range k.in.Receivers {
		asking = append(asking, r)
	}
	for len(asking) > 0 {
		r := asking[0]
		if holds[r] == k.in.Capacity(r) || asked[r] == len(k.in.Receivers[r]) {
			asking = asking[1:]
			continue
		}
		p := k.in.Receivers[r][asked[r]]
		asked[r]++
		place := slices.Index(k.in.Proposers[p], r)
		if place < 0 || place > bound[p] {
			continue
		}
		if former := heldBy[p]; former != stablefp.Unmatched {
			holds[former]--
			asking = append(asking, former)
		}
		if rules.allow(p, r) {
			bound[p] = place
			heldBy[p] = r
			holds[r]++
		} else {
			bound[p] = place - 1
			heldBy[p] = stablefp.Unmatched
		}
	}
	m, feasible := k.solutionAt(bound, c)
	return m, feasible, nil
}

// choice returns the receiver at a place in p's list, or [stablefp.Unmatched] past its end.
func (k Market) choice(p, place int) int {
	if place == len(k.in.Proposers[p]) {
		return stablefp.Unmatched
	}
	return k.in.Proposers[p][place]
}

// rules are constraints, sorted by proposer.
type rules stablefp.Constraints

func rulesOf(c stablefp.Constraints) rules {
	pairs := slices.Concat(c.Forced, c.Forbidden)
	sorted := rules{Forced: pairs[:len(c.Forced)], Forbidden: pairs[len(c.Forced):]}
	slices.SortFunc(sorted.Forced, byProposer)
	slices.SortFunc(sorted.Forbidden, byProposer)
	return sorted
}

func byProposer(a, b stablefp.Pair) int { return a.Proposer - b.Proposer }

// allow reports whether a pair is neither forbidden nor at odds with a forced pair of its proposer.
func (c rules) allow(p, r int) bool {
	pair := stablefp.Pair{Proposer: p, Receiver: r}
	isOther := func(forced stablefp.Pair) bool { return forced != pair }
	return !slices.ContainsFunc(pairsOf(p, c.Forced), isOther) && !slices.Contains(pairsOf(p, c.Forbidden), pair)
}

// pairsOf returns those of some sorted pairs that have the given proposer.
func pairsOf(p int, pairs []stablefp.Pair) []stablefp.Pair {
	first, _ := slices.BinarySearchFunc(pairs, stablefp.Pair{Proposer: p}, byProposer)
	end := first
	for end < len(pairs) && pairs[end].Proposer == p {
		end++
	}
	return pairs[first:end]
}

// solutionAt gives each proposer the entry at his bound, and checks the result against the
// definitions. A bound of -1 asks for better than his first choice.
func (k Market) solutionAt(bound []int, c stablefp.Constraints) (stablefp.Matching, bool) {
	if slices.Contains(bound, -1) {
		return nil, false
	}
	m := make(stablefp.Matching, len(bound))
	seated := make([]int, len(k.in.Receivers))
	for p := range m {
		r := k.choice(p, bound[p])
		m[p] = r
		if r == stablefp.Unmatched {
			continue
		}
		seated[r]++
		if seated[r] > k.in.Capacity(r) || !slices.Contains(k.in.Receivers[r], p) {
			return nil, false
		}
	}
	if _, blocked := k.BlockingPair(m); blocked || !Meets(m, c) {
		return nil, false
	}
	return m, true
}
