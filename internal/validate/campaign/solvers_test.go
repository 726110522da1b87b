package campaign_test

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/validate/campaign"
)

// A program stands for someone's process. It runs on the clock of package synctest, so its waits cost nothing.
type program struct {
	startUp time.Duration
	takes   func(stablefp.Case) time.Duration
	spoil   func(stablefp.Case, *stablefp.Answer)
	crashes func(stablefp.Case) bool

	slowStart func(start int) bool // whether a start takes longer than it may

	running bool
	starts  int
}

func (p *program) solve(ctx context.Context, task stablefp.Task, c stablefp.Case) (stablefp.Answer, error) {
	var wait time.Duration
	if !p.running {
		p.running, wait = true, p.startUp
		if p.starts++; p.slowStart != nil && p.slowStart(p.starts) {
			wait = time.Hour
		}
	}
	if p.takes != nil {
		wait += p.takes(c)
	}
	select {
	case <-ctx.Done():
		return stablefp.Answer{}, ctx.Err()
	case <-time.After(min(wait, campaign.DefaultTimeout)):
	}
	if wait >= campaign.DefaultTimeout {
		return stablefp.Answer{}, &campaign.Misbehaviour{Kind: campaign.Timeout, Reason: "no reply"}
	}
	if p.crashes != nil && p.crashes(c) {
		return stablefp.Answer{}, &campaign.Misbehaviour{Kind: campaign.Crash, Reason: "it crashed"}
	}
	answer, err := right(ctx, task, c)
	if p.spoil != nil {
		p.spoil(c, &answer)
	}
	return answer, err
}

// fails runs the program, which must fail, and must do so again in a replay of each failure. It must pass in any
// scope that the report says it passes in.
func (p *program) fails(t *testing.T, opts campaign.Options) (report campaign.Report) {
	t.Helper()
	opts.ShrinkCalls = cmp.Or(opts.ShrinkCalls, 300)
	opts.Restart = func() { p.running = false }
	synctest.Test(t, func(t *testing.T) {
		report = testkit.Must(campaign.Run(t.Context(), p.solve, opts))
		p.slowStart = nil
		for _, f := range report.Failures {
			again := testkit.Must(campaign.Replay(t.Context(), p.solve, opts, append(f.Earlier, f.Problem), f.Erratic))
			if again.Failure == nil || again.Failure.Kind != f.Kind {
				t.Errorf("the replay does not reproduce\n%s", f.Describe(0))
			}
		}
		if report.PassesWithin() {
			opts.MaxSize, opts.Skip = report.Within.MaxSize, report.Within.Skip
			if f := testkit.Must(campaign.Run(t.Context(), p.solve, opts)).Failure; f != nil {
				t.Errorf("it does not pass within %+v:\n%s", *report.Within, f.Describe(0))
			}
		}
	})
	if report.Failure == nil {
		t.Fatal("it passed")
	}
	return report
}

// wrongWith leaves a proposer without his partner in the cases that meet any of the conditions.
func wrongWith(conditions ...func(stablefp.Case) bool) func(stablefp.Case, *stablefp.Answer) {
	return func(c stablefp.Case, a *stablefp.Answer) {
		p := slices.IndexFunc(a.Matching, func(r int) bool { return r != stablefp.Unmatched })
		if p >= 0 && slices.ContainsFunc(conditions, func(met func(stablefp.Case) bool) bool { return met(c) }) {
			a.Matching[p], a.Rotations = stablefp.Unmatched, nil
		}
	}
}

func hangsWith(condition func(stablefp.Case) bool) func(stablefp.Case) time.Duration {
	return func(c stablefp.Case) time.Duration {
		if condition(c) {
			return time.Hour
		}
		return time.Millisecond
	}
}

func size(c stablefp.Case) int { return max(len(c.Proposers), len(c.Receivers)) }

func sizeOver(n int) func(stablefp.Case) bool {
	return func(c stablefp.Case) bool { return size(c) > n }
}

func oneMatching(c stablefp.Case) bool { return testkit.Must(fast.NewPoset(c.Instance)).Len() == 0 }

func bigCapacity(c stablefp.Case) bool {
	return slices.ContainsFunc(c.Capacities, func(seats int) bool { return seats > 1000 })
}

func unmatchedProposer(c stablefp.Case) bool {
	return slices.Contains(testkit.Must(fast.ProposerOptimal(c.Instance)), stablefp.Unmatched)
}

var everything = campaign.Options{Supports: gen.All, Seed: 1, Cases: 300, MaxSize: 12}

func TestAFailureSaysWhatItNeeds(t *testing.T) {
	for need, condition := range map[string]func(stablefp.Case) bool{
		"one stable matching": oneMatching, "a capacity over 1000": bigCapacity,
		"an unmatched proposer": unmatchedProposer,
	} {
		f := (&program{spoil: wrongWith(condition)}).fails(t, everything).Failure
		testkit.Equal(t, "the needs", []string{need}, f.Needs.Phrases())
	}
}

func TestKeepingGoingTellsCausesApart(t *testing.T) {
	opts := everything
	opts.KeepGoing, opts.Supports = true, gen.All&^gen.Constraints // so that every case has a matching to spoil
	var needs []string
	for _, f := range (&program{spoil: wrongWith(bigCapacity, unmatchedProposer)}).fails(t, opts).Failures {
		needs = append(needs, strings.Join(f.Needs.Phrases(), " and "))
	}
	testkit.Equal(t, "the causes", []string{"an unmatched proposer", "a capacity over 1000"}, needs)
}

func TestALargeFailureShrinksToItsThresholdEvenIfTheSolverIsSlow(t *testing.T) {
	long.Only(t)
	slow := func(stablefp.Case) time.Duration { return 200 * time.Millisecond }
	opts := campaign.Options{Supports: gen.All, Seed: 1, MaxSize: 600, SkipDiagnosis: true, ShrinkCalls: 5000}
	f := (&program{takes: slow, spoil: wrongWith(sizeOver(256))}).fails(t, opts).Failure
	testkit.Equal(t, "the size", 257, size(f.Case))
}

func TestAHangIsShrunkThoughStartingIsSlow(t *testing.T) {
	report := (&program{startUp: 2 * time.Second, takes: hangsWith(bigCapacity)}).fails(t, everything)
	testkit.Equal(t, "the size", 1, size(report.Failure.Case))
	if report.Slow != nil && report.Slow.RightUpTo > 0 {
		t.Errorf("the size is not the cause, but: %v", report.Slow)
	}
}

func TestSlowIsNotWrong(t *testing.T) {
	opts := campaign.Options{Seed: 1, Cases: 200, MaxSize: 30, SkipDiagnosis: true}
	report := (&program{takes: hangsWith(sizeOver(20))}).fails(t, opts)
	testkit.Equal(t, "slowness", &campaign.Slowness{TimedOutAt: 21, RightUpTo: 20, LargestAnswered: 20}, report.Slow)

	// The wrong answer comes only after the timeout.
	opts.Supports = gen.Capacities
	report = (&program{takes: hangsWith(sizeOver(20)), spoil: wrongWith(bigCapacity)}).fails(t, opts)
	if report.Failure.Kind != campaign.Wrong || report.Slow == nil || report.Slow.RightUpTo != 0 {
		t.Errorf("want a wrong answer, and no claim that it is right, got %s and %v", report.Failure.Kind, report.Slow)
	}
}

func TestANearMissOfTheLimitIsStillSlowness(t *testing.T) {
	missed := map[string]bool{}
	takes := func(c stablefp.Case) time.Duration {
		took := campaign.DefaultTimeout * time.Duration(size(c)) / 30
		if key := fmt.Sprint(c); missed[key] {
			took -= took / 50
		} else {
			missed[key] = true
		}
		return took
	}
	for seed := range long.Pick[uint64](1, 3) {
		report := (&program{takes: takes}).fails(t, campaign.Options{Seed: seed, Cases: 200, MaxSize: 60})
		if report.Slow == nil || report.Slow.RightUpTo < 15 || report.Slow.RightUpTo >= 30 {
			t.Errorf("seed %d: want it right up to a size below 30, got %v", seed, report.Slow)
		}
	}
}

func TestARareFailureIsShrunkAndReplayedThoughStartingIsSlow(t *testing.T) {
	long.Only(t)
	rng := rand.New(rand.NewPCG(1, 2))
	rarely := func(c stablefp.Case) bool { return size(c) >= 3 && rng.IntN(200) == 0 }
	opts := campaign.Options{MaxSize: 20, ShrinkCalls: 5000}
	f := (&program{startUp: time.Second, spoil: wrongWith(rarely)}).fails(t, opts).Failure
	if f.Erratic == nil || f.Erratic.Failed == 0 || size(f.Case) != 3 {
		t.Errorf("want a flaky failure of size 3 that came back, got\n%s", f.Describe(0))
	}
}

func TestAPosetIsJudgedAtEverySize(t *testing.T) {
	for says, spoil := range map[string]func(*stablefp.Answer){
		"is missing":             func(a *stablefp.Answer) { a.Rotations, a.Precedes = a.Rotations[1:], nil },
		"order does not say so":  func(a *stablefp.Answer) { a.Precedes = [][2]int{} },
		"can be eliminated with": func(a *stablefp.Answer) { slices.Reverse(a.Precedes[0][:]) },
	} {
		p := &program{spoil: func(c stablefp.Case, a *stablefp.Answer) {
			if size(c) > 100 && len(a.Precedes) > 0 {
				spoil(a)
			}
		}}
		opts := campaign.Options{Task: stablefp.TaskPoset, Supports: gen.All, MaxSize: 150, SkipShrinking: true}
		if f := p.fails(t, opts).Failure; !strings.Contains(f.Reason, says) {
			t.Errorf("want %q, got %s", says, f.Reason)
		}
	}
}

func TestLimitsAreReportedAsWhatTheyAre(t *testing.T) {
	emptySide := func(c stablefp.Case) bool { return len(c.Proposers) == 0 || len(c.Receivers) == 0 }
	opts := campaign.Options{Supports: gen.Unequal, Seed: 1, Cases: 150, MaxSize: 30}
	report := (&program{takes: hangsWith(sizeOver(14)), crashes: emptySide}).fails(t, opts)
	summary := report.Summary()
	testkit.Equal(t, "the findings",
		[]string{"crashes on an empty side", "is too slow above 14 a side: it ran out of time at 15"}, summary.Findings)
	testkit.Equal(t, "the size of the timeout", 15, report.Failures[1].Size())
	testkit.Equal(t, "the scope", &campaign.Scope{MaxSize: 14, Skip: gen.EmptySides}, report.Within)
	if !report.PassesWithin() || !summary.OnlyLimits || !strings.HasPrefix(summary.Headline, "Right on all ") {
		t.Errorf("want only limits, got %+v", summary)
	}
}

func TestAFaultThatFirstShowsOnADegenerateCaseIsNoLimit(t *testing.T) {
	opts := campaign.Options{Supports: gen.Incomplete, Seed: 1, Cases: 60, MaxSize: 8}
	awake := false
	wakes := func(c stablefp.Case) bool {
		awake = awake || gen.DegeneracyOf(c) != 0
		return awake
	}
	report := (&program{spoil: wrongWith(wakes)}).fails(t, opts)
	if report.Failure.IsLimit() || report.Within != nil {
		t.Errorf("want a fault, got\n%s", report.Summary())
	}
}

func TestSlowStartsDoNotMakeAFaultFlaky(t *testing.T) {
	p := &program{slowStart: func(start int) bool { return start%2 == 0 }, spoil: wrongWith(sizeOver(2))}
	f := p.fails(t, everything).Failure
	if f.Kind != campaign.Wrong || f.Erratic != nil || f.Size() != 3 {
		t.Errorf("want a steady wrong answer of size 3, got\n%s", f.Describe(0))
	}
}

func TestTheCapacityAtWhichMemoryRunsOutIsNotHuntedFor(t *testing.T) {
	var fatal []int
	clonesSeats := func(c stablefp.Case) bool {
		most := slices.Max(append(slices.Clone(c.Capacities), 0))
		if most > 5_033_554 {
			fatal = append(fatal, most)
		}
		return most > 5_033_554
	}
	opts := campaign.Options{Supports: gen.Capacities, Seed: 1, Cases: 1000, MaxSize: 4, SkipCorpus: true}
	f := (&program{crashes: clonesSeats}).fails(t, opts).Failure
	testkit.Equal(t, "the capacities that it died of", []int{10_000_000}, slices.Compact(fatal))
	testkit.Equal(t, "the needs", []string{"a capacity far above the number of proposers"}, f.Needs.Phrases())
	testkit.Equal(t, "the limit", campaign.Limit{Degenerate: gen.HugeCapacity}, f.Limit)
}

// The one large case that fails cannot be shrunk, and small ones fail only once it has been met.
func TestStalledShrinkingLooksAmongSmallCases(t *testing.T) {
	var tangled string
	fails := func(c stablefp.Case) bool {
		if tangled == "" && size(c) > 25 {
			tangled = fmt.Sprint(c)
		}
		return fmt.Sprint(c) == tangled || tangled != "" && size(c) == 6 && len(c.Forbidden) > 0 && !oneMatching(c)
	}
	opts := campaign.Options{Supports: gen.Constraints, Seed: 1, Cases: 300, MaxSize: 40, SkipDiagnosis: true}
	f := (&program{crashes: fails}).fails(t, opts).Failure
	if f.Size() != 6 || !strings.Contains(f.Origin, "search among small cases") {
		t.Errorf("want a failure of size 6 from a search, got\n%s", f.Describe(0))
	}
}
