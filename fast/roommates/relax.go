package roommates

import (
	"context"
	"slices"

	"github.com/stablefp/stablefp"
)

// Relaxed is an answer that every market has.
type Relaxed struct {
	// LeftOut has one person from each of [Poset.OddCycles]. With fewer left out, the rest have no stable matching.
	LeftOut []int
	// Matching is stable among the rest. Any pair that blocks it includes someone who is left out.
	Matching stablefp.Matching
}

// Relax leaves out one person from each odd cycle, and matches the rest. It takes the constraints in turn, the forced
// first, and meets each that can be met with those before it. So none that it breaks could be added, although another
// choice might break fewer: to find the fewest is NP-hard.
func (p *Poset) Relax(ctx context.Context, c stablefp.Constraints) (Relaxed, error) {
	if err := c.ValidateAmong(len(p.people)); err != nil {
		return Relaxed{}, err
	}
	var relaxed Relaxed
	rest := p
	if cycles := p.OddCycles(); len(cycles) > 0 {
		people := slices.Clone(p.people)
		worth := worthOfPairs(c)
		for _, cycle := range cycles {
			a := leastMissed(cycle, worth)
			relaxed.LeftOut = append(relaxed.LeftOut, a)
			people[a] = nil
		}
		var err error
		if rest, err = NewPoset(people); err != nil {
			return Relaxed{}, err
		}
	}
	kept, err := rest.keep(ctx, nil, listed(c))
	if err != nil {
		return Relaxed{}, err
	}
	relaxed.Matching, _, err = rest.Solve(gathered(kept))
	return relaxed, err
}

// worthOfPairs gives 1 to a forced pair, and -1 to one that is only forbidden, in both orders.
func worthOfPairs(c stablefp.Constraints) map[stablefp.Pair]int {
	worth := map[stablefp.Pair]int{}
	for _, pair := range bothWays(c.Forbidden) {
		worth[pair] = -1
	}
	for _, pair := range bothWays(c.Forced) {
		worth[pair] = 1
	}
	return worth
}

// leastMissed picks whom to leave out of an odd cycle, so that the others, paired off along it, are worth the most.
func leastMissed(cycle []int, worth map[stablefp.Pair]int) int {
	at := func(i int) int { return cycle[i%len(cycle)] }
	best, bestGain, gain := 0, 0, 0
	// Steps of two reach everyone. In each, the one who was left out takes the next from the one after that.
	for i := 2; i < 2*len(cycle); i += 2 {
		gain += worth[stablefp.Pair{Proposer: at(i - 2), Receiver: at(i - 1)}]
		gain -= worth[stablefp.Pair{Proposer: at(i - 1), Receiver: at(i)}]
		if gain > bestGain {
			best, bestGain = i, gain
		}
	}
	return at(best)
}

// keep adds to feasible constraints each candidate in turn that leaves them feasible. It tries many at once.
func (p *Poset) keep(ctx context.Context, kept, candidates []constraint) ([]constraint, error) {
	all := slices.Concat(kept, candidates)
	if feasible, err := p.canMeet(ctx, all); feasible || err != nil {
		return all, err
	}
	if len(candidates) <= 1 {
		return kept, nil
	}
	kept, err := p.keep(ctx, kept, candidates[:len(candidates)/2])
	if err != nil {
		return nil, err
	}
	return p.keep(ctx, kept, candidates[len(candidates)/2:])
}
