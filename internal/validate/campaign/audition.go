package campaign

import (
	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/cases/rival"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// A small case costs us microseconds, and the solver far more. So some turns draw many, and send the one that best
// tells right from nearly right. The others send what comes, lest the choice be blind to some fault.

// Common faults show on any case, so the number of candidates starts low and grows with the run. Past the length of a
// default run every rival has had its share, and speed counts for more.
const (
	casesPerCandidate = 40
	auditionShare     = 0.6
)

// candidates returns how many cases to choose among.
func (t *turn) candidates() int {
	hasRivals := problem.ModelOf(t.Task) != problem.Roommates
	if !t.small || t.size < 4 || !hasRivals || t.position >= DefaultCases || !draw.Chance(t.rng, auditionShare) {
		return 1
	}
	return 1 + t.position/casesPerCandidate
}

// audition adds the best of some fresh cases, and reports whether any would do.
func (t *turn) audition(candidates int) bool {
	var best drawn
	var bestDefeats []rival.Rival
	bestWorth := 0
	for range candidates {
		d := t.fresh(t.rng, max(t.size, min(draw.OneOf(t.rng, 0, smallSize), t.MaxSize)), t.Supports)
		if d.Degeneracy() != 0 || !t.admits(d.Problem) {
			continue
		}
		defeats := t.rivalsDefeated(d.Problem)
		if worth := t.rivals.Worth(defeats); worth > bestWorth {
			best, bestDefeats, bestWorth = d, defeats, worth
		}
	}
	if bestWorth == 0 || !t.add(best) {
		return false
	}
	t.rivals.Add(bestDefeats)
	return true
}

func (t *turn) rivalsDefeated(c problem.Problem) []rival.Rival {
	if c.Model == problem.Tied {
		return rival.DefeatedWithTies(t.Task, problem.As[stablefp.TiedCase](c), t.rng)
	}
	return rival.Defeated(t.Task, c.Case)
}
