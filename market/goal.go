package market

import (
	"fmt"

	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fast/ties"
)

// A Goal says which solution is wanted. Among equally good ones it is the proposers' best.
type Goal string

// The goals, spelled as for the command's --optimal flag. Ranks are those of both sides of the
// matched pairs.
const (
	ProposersBest Goal = "proposers"    // best for every proposer
	ReceiversBest Goal = "receivers"    // best for every receiver
	Egalitarian   Goal = "egalitarian"  // least sum of ranks
	LeastRegret   Goal = "regret"       // least worst rank
	LeastWeight   Goal = "weight"       // least sum of the market's weights
	RankMaximal   Goal = "rank-maximal" // most ranks of 1, then most of 2, and so on
	Generous      Goal = "generous"     // fewest of the worst rank, then of the next worst, and so on
	Median        Goal = "median"       // each proposer gets the middle one of his partners in all solutions
)

// Goals returns every goal, [ProposersBest] first.
func Goals() []Goal {
	return []Goal{ProposersBest, ReceiversBest, Egalitarian, LeastRegret, LeastWeight, RankMaximal, Generous, Median}
}

// Description says what the goal selects, as in "the receivers' best stable matching".
func (g Goal) Description() string {
	switch g {
	case "", ProposersBest:
		return "the proposers' best stable matching"
	case ReceiversBest:
		return "the receivers' best stable matching"
	case Egalitarian:
		return "the stable matching of least egalitarian cost"
	case LeastRegret, LeastWeight:
		return "the stable matching of least " + string(g)
	}
	return "the " + string(g) + " stable matching"
}

// Options choose a solution, and bound and observe long work. The zero value is ready to use.
type Options struct {
	Goal Goal // [ProposersBest] if empty

	// MaxBytes limits the memory for counting, on which [Median] and sampling rest, and for listing
	// best first. Past it the error is [fast.ErrMemoryLimit]. Zero means 1 GiB.
	MaxBytes int64
	// Progress, if set, is called every so often on the calling goroutine, with a line for people.
	Progress func(status string)

	// These steer the search for a weakly stable matching, as in [ties.Options].
	Effort int64
	Seed   uint64
	Engine ties.Engine
}

func (opts Options) budget() fast.Options {
	budget := fast.Options{MaxBytes: opts.MaxBytes}
	if opts.Progress != nil {
		budget.Progress = func(p fast.Progress) {
			opts.Progress(fmt.Sprintf("worked through %d subproblems, using %d MiB", p.Subproblems, p.Bytes>>20))
		}
	}
	return budget
}
