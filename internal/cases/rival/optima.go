package rival

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/stablefp/stablefp"
)

// Slips in choosing among the solutions.

func byMerit(a, b point) int { return slices.Compare(a.merit, b.merit) }

func (l *lattice) merit(p point) []int {
	switch l.task {
	case stablefp.TaskSolve:
		return []int{p.size()}
	case stablefp.TaskReceivers:
		return []int{-p.size()}
	case stablefp.TaskNearest:
		return []int{p.broken}
	case stablefp.TaskEgalitarian:
		return []int{sum(l.ranks(p))}
	case stablefp.TaskRegret:
		return []int{slices.Max(append(l.ranks(p), 0))}
	case stablefp.TaskRankMaximal:
		ranks := l.ranks(p)
		slices.Sort(ranks)
		return ranks
	case stablefp.TaskGenerous:
		ranks := l.ranks(p)
		slices.SortFunc(ranks, func(a, b int) int { return b - a })
		return ranks
	}
	return nil
}

// ranks returns both ranks of every pair.
func (l *lattice) ranks(p point) []int {
	ranks := make([]int, 0, 2*len(p.matching)+1)
	for proposer, receiver := range p.matching {
		if receiver != stablefp.Unmatched {
			his, its := l.market.Ranks(stablefp.Pair{Proposer: proposer, Receiver: receiver})
			ranks = append(ranks, his, its)
		}
	}
	return ranks
}

func sum(numbers []int) (total int) {
	for _, n := range numbers {
		total += n
	}
	return total
}

// seeksOptimum reports whether the task leaves a choice to make, which is not simply one end of the lattice.
func (l *lattice) seeksOptimum() bool {
	isEnd := l.task == stablefp.TaskSolve || l.task == stablefp.TaskReceivers
	return !isEnd && len(l.solutions) > 1 && l.solutions[0].merit != nil
}

// misweigh stands for all the rivals whose objective is a little off. Those go wrong where the optimum is alone,
// and others come close.
func (l *lattice) misweigh() {
	if !l.seeksOptimum() {
		l.miscount()
		return
	}
	sorted := slices.Clone(l.solutions)
	slices.SortStableFunc(sorted, byMerit)
	best := sorted[0]
	optima := slices.IndexFunc(sorted, func(p point) bool { return byMerit(p, best) > 0 })
	if optima < 0 {
		return
	}
	second := sorted[optima]
	at := 0 // where the two first differ
	for best.merit[at] == second.merit[at] {
		at++
	}
	tiers := len(slices.Compact(slices.Clone(best.merit[:at])))
	l.defeat("is off by a little", min(second.merit[at]-best.merit[at], 2), tiers, min(bits.Len(uint(len(sorted))), 5),
		flags(optima == 1, best.holds(second.set), second.holds(best.set)))
	if l.task == stablefp.TaskRankMaximal || l.task == stablefp.TaskGenerous {
		l.packProfile(best)
		l.sizeProfile(best.merit[at], second.merit[at], optima)
	}
}

// sizeProfile keeps as many ranks as one of the sides has agents. It takes the first ranks in which the best solution
// and the next differ.
func (l *lattice) sizeProfile(ours, theirs, optima int) {
	for side, size := range []int{len(l.Proposers), len(l.Receivers)} {
		if ours >= size || theirs > size {
			l.defeat("sizes the profile by a side",
				side, cmp.Compare(ours, size), cmp.Compare(theirs, size), min(optima, 2))
		}
	}
}

// packProfile turns a profile into one number, in a base that is too small.
func (l *lattice) packProfile(best point) {
	for base := 2.0; ; base++ {
		weight := func(p point) (total float64) {
			for _, rank := range p.merit {
				if l.task == stablefp.TaskGenerous {
					total += math.Pow(base, float64(rank))
				} else {
					total -= math.Pow(base, float64(-rank))
				}
			}
			return total
		}
		const rounding = 1e-9
		least := weight(best)
		least -= math.Abs(least) * rounding
		if !slices.ContainsFunc(l.solutions, func(p point) bool { return weight(p) < least }) {
			return
		}
		l.defeat("packs the profile", int(base))
	}
}

// miscount stands for the rivals that go wrong on some shape of lattice, or on what the rules leave of it.
func (l *lattice) miscount() {
	if len(l.solutions) == 0 {
		return
	}
	top, bottom := l.solutions[0].set, l.solutions[len(l.solutions)-1].set
	between := 0
	for _, p := range l.points {
		between += flags(p.holds(top) && bottom.holds(p.set))
	}
	if l.task == stablefp.TaskAny || l.task == stablefp.TaskSolve || l.task == stablefp.TaskReceivers {
		l.defeat("takes a wrong turn", bits.Len(uint(len(l.points))), flags(top != 0, bottom.size() < len(l.rotations)))
		return
	}
	open := (bottom &^ top).size()
	l.defeat("miscounts", min(open, 8), bits.Len(uint(len(l.solutions))), len(l.solutions)%2,
		flags(between > len(l.solutions), top != 0 || bottom.size() < len(l.rotations)))
}

// climb starts from one end, and moves to the best of some neighbours for as long as that pays.
func (l *lattice) climb() {
	if !l.seeksOptimum() {
		return
	}
	best := slices.MinFunc(l.solutions, byMerit)
	stalls := func(isNeighbour func(from, to set) bool) bool {
		for at := l.solutions[0]; byMerit(at, best) > 0; {
			from := at.set
			for _, p := range l.solutions {
				if byMerit(p, at) < 0 && isNeighbour(from, p.set) {
					at = p
				}
			}
			if at.set == from {
				return true
			}
		}
		return false
	}
	// A step takes a few rotations with all that they need.
	for reach := 1; stalls(func(from, to set) bool { return to.holds(from) && l.tops(to&^from) <= reach }); reach++ {
		l.defeat("climbs by whole closures", reach)
		if reach >= len(l.rotations) {
			l.defeat("cannot take a step back")
			break
		}
	}
	for reach := 1; stalls(func(from, to set) bool { return (from ^ to).size() <= reach }); reach++ {
		l.defeat("climbs by rotations, either way", reach)
	}
	if l.task == stablefp.TaskEgalitarian || l.task == stablefp.TaskNearest {
		l.neverReroute(best)
	}
}

// tops counts the rotations of a set that precede no other in it.
func (l *lattice) tops(s set) int {
	tops := s
	for id := range s.members() {
		tops &^= l.before[id]
	}
	return tops.size()
}

// neverReroute finds a minimum cut by a flow that is never taken back. Each rotation that gains pays for those that it
// needs, as far as it can, in one order or the other.
func (l *lattice) neverReroute(best point) {
	first, last := l.solutions[0], l.solutions[len(l.solutions)-1]
	open := slices.Collect((last.set &^ first.set).members())
	weights, needs := make([]int, len(l.rotations)), make([]set, len(l.rotations))
	for _, id := range open {
		needs[id] = l.solutions[slices.IndexFunc(l.solutions, func(p point) bool { return p.holds(1 << id) })].set
		weights[id] = l.meritAt(l.before[id]|1<<id) - l.meritAt(l.before[id])
	}
	for order := range 4 {
		left, payers, paid := slices.Clone(weights), slices.Clone(open), slices.Clone(open)
		if order&1 != 0 {
			slices.Reverse(payers)
		}
		if order&2 != 0 {
			slices.Reverse(paid)
		}
		gain := 0
		for _, payer := range payers {
			for _, id := range paid {
				if flow := min(-left[payer], left[id]); flow > 0 && needs[payer].holds(1<<id) {
					left[payer], left[id] = left[payer]+flow, left[id]-flow
				}
			}
			gain += max(-left[payer], 0)
		}
		if gain > first.merit[0]-best.merit[0] {
			l.defeat("never reroutes a flow", order, flags(best.set == first.set, best.set == last.set))
		}
	}
}

// meritAt takes a closed set, and a task whose merit is one number.
func (l *lattice) meritAt(s set) int {
	return l.merit(l.points[slices.IndexFunc(l.points, func(p point) bool { return p.set == s })])[0]
}
