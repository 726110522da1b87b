package campaign

import (
	"context"
	"errors"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

// A trial is a solver under test.
type trial struct {
	Options
	solve SolverOf[problem.Problem]

	pace    pace
	history history
	latest  struct { // call
		took    time.Duration
		started bool // a process, whose start-up is part of that time
		ordered bool // the answer had an order of rotations
	}
	lost   bool     // the solver cannot be asked again
	causes []*cause // found so far
}

var errLost = errors.New("the solver cannot be asked again")

// ask is the one way to the solver, so that the history is true.
func (t *trial) ask(ctx context.Context, c problem.Problem) (stablefp.Answer, error) {
	if t.lost {
		return stablefp.Answer{}, errLost
	}
	t.latest.started = t.Stateless || t.Restart != nil && len(t.history.cases) == 0
	start := time.Now()
	answer, err := t.solve(ctx, t.Task, c)
	t.latest.took, t.latest.ordered = time.Since(start), answer.Precedes != nil
	if misbehaviour, ok := errors.AsType[*Misbehaviour](err); ok && misbehaviour.Final {
		t.lost = true
	}
	if !t.Stateless {
		t.history.add(c)
	}
	if err != nil && !isDeclined(err) {
		t.restart()
	}
	return answer, err
}

func isDeclined(err error) bool {
	_, declined := errors.AsType[*wire.Declined](err)
	return declined
}

// restart gives the next case to a new process, if the solver is a program.
func (t *trial) restart() {
	if t.Restart != nil {
		t.Restart()
		t.history = history{}
	}
}

// A history is what the solver's process has been asked. It forgets the oldest past a bound, since a run
// may last for hours. What it holds is never overwritten, so a copy of the slice is a snapshot.
type history struct {
	cases  []problem.Problem
	weight int
}

func (h *history) add(c problem.Problem) {
	const most = 1 << 24 // words
	h.cases = append(h.cases, c)
	h.weight += weight(c)
	for h.weight > most && len(h.cases) > 1 {
		h.weight -= weight(h.cases[0])
		h.cases = h.cases[1:]
	}
}

// weight is about the number of words that a case takes in memory.
func weight(c problem.Problem) int {
	words := 16 + 2*(len(c.Forced)+len(c.Forbidden))
	for _, side := range [][][]int{c.Proposers, c.Receivers, c.ProposerRanks, c.ReceiverRanks} {
		for _, list := range side {
			words += 3 + len(list)
		}
	}
	return words
}

// An allowance bounds one stage of an inquiry. A slow solver goes on past the usual time, until it has had
// the fewest calls that give a fair result.
type allowance struct {
	fewest, most   int
	usual, longest time.Duration
	share          float64 // of [Options.InquiryTime], where that is set
}

var (
	forShrinking = allowance{400, 5000, 15 * time.Second, 2 * time.Minute, 0.45}
	forSearching = allowance{150, 1500, 3 * time.Second, 20 * time.Second, 0.1}
	forNeeds     = allowance{400, 2400, 4 * time.Second, 30 * time.Second, 0.15}
	forHints     = allowance{20, 60, 4 * time.Second, 15 * time.Second, 0.1}
	forChecking  = allowance{2, 8, 2 * time.Second, time.Minute, 0.05}
	forCounting  = allowance{10, 200, 8 * time.Second, time.Minute, 0.1}
	forRepeating = allowance{100, 5000, 4 * time.Second, 30 * time.Second, 0.1}
)

// part returns a fraction of the allowance.
func (a allowance) part(numerator, denominator int) allowance {
	n, d := time.Duration(numerator), time.Duration(denominator)
	return allowance{
		a.fewest * numerator / denominator, a.most * numerator / denominator,
		a.usual * n / d, a.longest * n / d, a.share * float64(n) / float64(d),
	}
}

// A budget is an allowance in use.
type budget struct {
	allowance
	start time.Time
	calls int
}

func (t *trial) allow(a allowance) *budget {
	if t.InquiryTime > 0 {
		a.longest = time.Duration(a.share * float64(t.InquiryTime))
	}
	if t.ShrinkCalls > 0 {
		a.most = min(a.most, t.ShrinkCalls)
	}
	return &budget{allowance: a, start: time.Now()}
}

// left reports whether another call may be made. The first always may.
func (b *budget) left(ctx context.Context) bool {
	spent := time.Since(b.start)
	inTime := spent < b.longest && (spent < b.usual || b.calls < b.fewest)
	return ctx.Err() == nil && (b.calls == 0 || b.calls < b.most && inTime)
}

// take is left, and counts the call.
func (b *budget) take(ctx context.Context) bool {
	if !b.left(ctx) {
		return false
	}
	b.calls++
	return true
}
