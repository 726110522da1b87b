package ties

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"

	"github.com/stablefp/stablefp"
)

// Options steer [Weak]. The zero value is the default search.
type Options struct {
	// Effort bounds the search, in steps of which a hundred million take about a second. The default, for 0, grows
	// with the market from 10 to 400 million. The work that the guarantees of [Weak] take is not counted.
	Effort int64
	// Seed chooses among the searches. The same case, effort and seed give the same result on any machine.
	Seed uint64
	// Engine, if not nil, is asked whatever the search leaves open.
	Engine Engine
	// Progress, if not nil, is called every few milliseconds, on the caller's goroutine.
	Progress func(Progress)

	stepsPerLook int64 // at the context, if a test wants it looked at more often
}

// Progress is how far a search has come.
type Progress struct {
	Steps, Effort int64
	Placed        int // by the best solution so far, or -1 if there is none
}

// An Outcome says whether there is a weakly stable solution.
type Outcome int

// The outcomes of [Weak].
const (
	Open       Outcome = iota // none was found, but there may be one
	Found                     // there is one
	Impossible                // it is proved that there is none
)

// A Result is what [Weak] found, and what it proved.
type Result struct {
	Outcome  Outcome
	Matching stablefp.Matching // if one was found
	Placed   int               // the proposers that it places
	// MostPossible is a proved bound: no weakly stable solution places more.
	MostPossible int
	// Settled says that nothing is left to search for. There is no solution, or else none
	// places more, and none that places as many has a smaller sum of the proposers' ranks.
	Settled bool
	// OnEnginesWord says that Impossible, MostPossible or Settled rests on the engine, which we cannot check.
	OnEnginesWord bool

	// Conflict holds constraints that no solution meets together, if the outcome is Impossible.
	Conflict stablefp.Constraints
	// Reason derives a contradiction from them. It is nil if only an exhaustive search found that out.
	Reason []Step

	Effort  int64 // the bound that applied
	Stopped bool  // the context ended the search early
}

const (
	// Markets of up to this many a side are always searched to the end.
	exactUpTo = 8
	// When the context ends, the best solution is still polished for so many steps.
	grace = 50_000_000
)

var errUnsound = errors.New("internal error: the matching that was found is not a weakly stable solution")

// Weak looks for a weakly stable matching that meets the constraints. It places as many proposers as it can, and
// then makes the sum of their ranks least. Both are NP-hard, so the result says what is proved. Whatever the effort:
//
//   - a matching that it returns has been checked to be weakly stable and to meet the constraints;
//   - with no constraints it finds one, and no other is better for one proposer and worse for none;
//   - the result is settled if there are no ties, if there are up to 8 a side, or if
//     there are no constraints and each receiver has its whole list in one tier.
//
// If the context ends first, the result is the best so far, with no error. Only the first promise then holds for sure.
func Weak(ctx context.Context, c stablefp.TiedCase, options Options) (Result, error) {
	m, err := newMarket(c)
	if err != nil {
		return Result{}, err
	}
	effort := options.Effort
	if effort <= 0 {
		effort = m.defaultEffort()
	}
	for _, pair := range c.Forced {
		if m.find(pair) == none {
			conflict := stablefp.Constraints{Forced: []stablefp.Pair{pair}}
			reason := []Step{{Rule: NotAcceptable, Pair: pair}}
			return Result{Outcome: Impossible, Settled: true, Conflict: conflict, Reason: reason, Effort: effort}, nil
		}
	}
	s := newSearch(m, c.Constraints, &meter{ctx: ctx, stepsPerLook: cmp.Or(options.stepsPerLook, stepsPerLook)})
	if err := s.explore(effort, options); err != nil {
		return Result{}, err
	}
	if options.Engine != nil && !s.isOver() && ctx.Err() == nil {
		if err := s.consult(ctx, options.Engine); err != nil {
			return Result{}, err
		}
	}
	stopped := ctx.Err() != nil && !s.isOver()
	result, err := s.conclude(effort)
	result.Effort, result.Stopped = effort, stopped
	return result, err
}

// defaultEffort allows about two steps of the walk for each edge, since one costs about a look at every edge.
func (m *market) defaultEffort() int64 {
	edges := int64(len(m.edges))
	return min(max(2*edges*edges, 10_000_000), 400_000_000)
}

// explore starts from a polished lottery. Exact search goes first, since it soon
// finishes on a small market, and again last, when the walk has given it a solution to beat.
func (s *search) explore(effort int64, options Options) error {
	if s.isOver() {
		return nil
	}
	rng := rand.New(rand.NewPCG(options.Seed, 0))
	start, err := s.lottery(rng)
	if err != nil {
		return err
	}
	if s.meets(start, s.constraints) {
		start = s.board.polish(start)
		s.offer(start)
	}
	begun := s.meter.steps
	if options.Progress != nil {
		s.meter.report = func() { options.Progress(Progress{min(s.meter.steps-begun, effort), effort, s.placed()}) }
	}
	share := effort / 16
	s.exhaust(begun + share)
	if !s.isOver() {
		s.wander(start, rng, begun+effort-share)
	}
	s.exhaust(begun + effort)
	return nil
}

// conclude polishes and checks the best solution, or explains why there is none.
func (s *search) conclude(effort int64) (Result, error) {
	if s.best != nil && !s.isOver() {
		s.meter.reprieve(grace)
		s.offer(s.board.polish(s.best))
	}
	result := Result{Settled: s.isOver(), OnEnginesWord: s.trustsEngine}
	switch {
	case s.best != nil:
		if !s.isSolution(s.best) {
			return Result{}, errUnsound
		}
		result.Outcome, result.Matching, result.Placed = Found, s.matching(s.best), s.placed()
	case s.isOver():
		result.Outcome = Impossible
		result.Conflict, result.Reason = s.blame(effort)
		return result, nil
	}
	result.MostPossible = int(s.proposers()) - s.bound.unplaced
	return result, nil
}
