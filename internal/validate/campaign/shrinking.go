package campaign

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/shrink"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// shrinkSoundly returns a shrunk failure only if a new process, given the full time, fails on it too. It also
// returns the manner that proved sound.
func (q *inquiry) shrinkSoundly(ctx context.Context, confirmed *Failure, how manner) (*Failure, manner) {
	neverAgain := confirmed.Erratic != nil && confirmed.Erratic.Failed == 0
	if neverAgain || confirmed.Kind == Timeout && q.patience == 0 {
		return confirmed, how
	}
	if checked := q.check(ctx, q.shrink(ctx, confirmed, how), how); checked != nil {
		return checked, how
	}
	if how.warm && how.retries == 0 && confirmed.Kind != Timeout {
		return q.shrinkSoundly(ctx, confirmed, manner{impatient: true}) // the solver's state misled the search
	}
	q.patience = 0 // if there was any, it was too little
	if checked := q.check(ctx, confirmed, how); checked != nil {
		return checked, how
	}
	if confirmed.Erratic == nil && ctx.Err() == nil {
		confirmed.Erratic = &Recurrence{Tries: 1}
	}
	return confirmed, how
}

// check returns the failure as a replay would show it, or nil if it does not come back.
func (q *inquiry) check(ctx context.Context, f *Failure, how manner) *Failure {
	allowance, asReplayed := forChecking, manner{}
	switch {
	case how.retries > 0 && how.warm:
		allowance, asReplayed = forRepeating, manner{warm: true}
	case how.retries > 0:
		allowance = forCounting
	}
	count, again := q.recur(ctx, f.requests(), allowance, asReplayed)
	if count.Tries == 0 && f.Kind != Timeout {
		return f // there is no time to check, but it did fail
	}
	if again != nil && (count.Failed < count.Tries || how.retries > 0) {
		again.Erratic = &count
	}
	return again
}

func (q *inquiry) shrink(ctx context.Context, f *Failure, how manner) *Failure {
	allowance := forShrinking
	if f.Kind == Timeout {
		allowance.fewest, allowance.longest = 30, time.Minute // each step that works is a wait, and a new start
	}
	budget := q.allow(allowance)
	searching, stop := context.WithCancel(ctx)
	defer stop()
	best, outside := f, q.outside(tolerated(f.requests()))
	shrink.SequenceOf(searching, f.requests(), q.Supports, func(requests []problem.Problem) bool {
		if !budget.left(ctx) || q.lost {
			stop()
			return false
		}
		if slices.ContainsFunc(requests, outside) || huntsForALimit(f, requests[len(requests)-1]) {
			return false
		}
		budget.take(ctx)
		smaller, result := q.try(ctx, requests, how)
		if result != failed || !q.isSame(smaller) {
			return false
		}
		best = smaller
		return true
	})
	return best
}

// isSame reports whether a failure of the found one's kind may have its cause too.
func (q *inquiry) isSame(f *Failure) bool {
	return !q.isKnown(f) && (f.Kind != Crash || f.symptom() == q.found.symptom())
}

// modestSeats is the most that any machine can clone in no time.
const modestSeats = 1024

// huntsForALimit reports whether a candidate is a step in a search for the capacity at which time or memory runs
// out. That number says nothing about the solver. Powers of ten are enough to make the case less dangerous.
func huntsForALimit(f *Failure, candidate problem.Problem) bool {
	return f.Got == nil && slices.ContainsFunc(candidate.Capacities, func(seats int) bool {
		isRound := strings.TrimRight(strconv.Itoa(seats), "0") == "1"
		return seats > modestSeats && !isRound && !slices.Contains(f.Capacities, seats)
	})
}

// exhaustsSeats reports whether a shrunk failure looks like that of a solver that makes something for every seat.
func exhaustsSeats(f *Failure) bool {
	return f.Got == nil && excess(f.Problem) > 100*modestSeats
}

// addsManySeats reports whether a case has a capacity that is neither modest nor known to be safe beside a failure.
func addsManySeats(f *Failure, c problem.Problem) bool {
	return excess(c) > max(modestSeats, 2*excess(f.Problem))
}

// lookAmongSmall follows shrinking that has stalled on a case of some size, which may need that size or may only be
// tangled. It returns the same failure on a smaller case, if fresh ones show it.
func (q *inquiry) lookAmongSmall(ctx context.Context, stalled *Failure, how manner) *Failure {
	const readable = 6 // agents a side
	if stalled.Size() <= readable || stalled.Kind == Timeout {
		return stalled
	}
	rng := rand.New(rand.NewPCG(q.Seed, forSearch))
	budget := q.allow(forSearching)
	for draws := 0; budget.left(ctx) && !q.lost && draws < 2*budget.most; draws++ {
		n := draw.OneOf(rng, 4+rng.IntN(smallSize-3), 4+rng.IntN(smallSize-3), draw.Amount(rng, smallSize, middleSize))
		c := q.fresh(rng, max(min(n, stalled.Size()-1), q.MinSize), q.Supports).Problem
		if c.Size() >= stalled.Size() || q.outside(0)(c) {
			continue
		}
		budget.take(ctx)
		f, result := q.try(ctx, []problem.Problem{c}, how)
		if result != failed || !q.isSame(f) {
			continue
		}
		if small, _ := q.shrinkSoundly(ctx, f, how); small.Erratic == nil {
			small.Origin = "a search among small cases, after " + stalled.Origin
			small.OriginSize = [2]int{len(c.Proposers), len(c.Receivers)}
			return small
		}
	}
	return stalled
}

// tolerated returns the ways in which a stand-in for some failing requests may be degenerate. Many solvers
// refuse degenerate cases, and that must not mask the fault in hand. But lists become empty, and a capacity
// comes to exceed the proposers, by mere shrinking.
func tolerated(requests []problem.Problem) gen.Degeneracy {
	ways := gen.EmptyLists | gen.HugeCapacity
	for _, c := range requests {
		ways |= c.Degeneracy()
	}
	return ways
}

// outside returns a test for whether a case is past the claims, or degenerate in any other than the given ways.
func (q *inquiry) outside(ways gen.Degeneracy) func(problem.Problem) bool {
	return func(c problem.Problem) bool { return !q.admits(c) || c.Degeneracy()&^ways != 0 }
}
