package campaign_test

import (
	"context"
	"errors"
	"maps"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

func right(ctx context.Context, task stablefp.Task, c stablefp.Case) (stablefp.Answer, error) {
	return testkit.Must(fast.NewPoset(c.Instance)).Answer(ctx, task, c.Constraints)
}

// asked returns how often each question was put in a passing run.
func asked(t *testing.T, opts campaign.Options) map[string]int {
	questions := map[string]int{}
	solve := func(ctx context.Context, task stablefp.Task, c stablefp.Case) (stablefp.Answer, error) {
		if gen.FeaturesOf(c)&^opts.Supports != 0 || max(len(c.Proposers), len(c.Receivers)) > opts.MaxSize {
			t.Errorf("outside the claims: %v", c)
		}
		questions[wire.Ask(task, c).String()]++
		return right(ctx, task, c)
	}
	report := testkit.Must(campaign.Run(t.Context(), solve, opts))
	if report.Failure != nil {
		t.Fatal(report.Failure.Describe(0))
	}
	testkit.Equal(t, "distinct cases", report.Cases, len(questions))
	return questions
}

func TestShardsPartitionTheRun(t *testing.T) {
	for _, supports := range []gen.Features{0, gen.Constraints | gen.Capacities, gen.All} {
		opts := campaign.Options{Supports: supports, Seed: 5, Cases: long.Pick(130, 400), MaxSize: 16}
		whole, parts := asked(t, opts), map[string]int{}
		for opts.Shards, opts.Shard = 3, 1; opts.Shard <= opts.Shards; opts.Shard++ {
			for question := range asked(t, opts) {
				parts[question]++
			}
		}
		if len(whole) != opts.Cases || !maps.Equal(whole, parts) {
			t.Errorf("%q: the run has %d cases, and its shards %d, or some twice", supports, len(whole), len(parts))
		}
	}
}

func TestARunEndsWhenNoCaseIsNew(t *testing.T) {
	testkit.Equal(t, "classic cases with n ≤ 2", 1+1+16, len(asked(t, campaign.Options{MaxSize: 2, Duration: 1 << 62})))
}

func TestNothingJudgedIsNoPass(t *testing.T) {
	_, err := campaign.Run(t.Context(), right, campaign.Options{Cases: 2, Shard: 3, Shards: 4})
	if !errors.Is(err, campaign.ErrNoCases) {
		t.Errorf("got %v, want ErrNoCases", err)
	}
}

func TestUsualMistakesAreNamed(t *testing.T) {
	best := func(c stablefp.Case) stablefp.Answer {
		answer := testkit.Must(fast.Solve(c))
		answer.Rotations = nil
		return answer
	}
	inverse := func(m []int) []int { inverse, _ := reshape.Inverse(m, len(m)); return inverse }
	for _, tt := range []struct {
		hint     string
		supports gen.Features
		solve    func(stablefp.Case) stablefp.Answer
	}{
		{"from 1", 0, func(c stablefp.Case) stablefp.Answer {
			answer := best(c)
			for p := range answer.Matching {
				answer.Matching[p]++
			}
			return answer
		}},
		{"receivers' optimum", gen.All &^ gen.Constraints, func(c stablefp.Case) stablefp.Answer {
			return stablefp.Answer{Matching: testkit.Must(fast.ReceiverOptimal(c.Instance))}
		}},
		{"swapped in its reply", 0, func(c stablefp.Case) stablefp.Answer {
			return stablefp.Answer{Matching: inverse(best(c).Matching)}
		}},
		{"has the receivers propose", gen.Unequal, func(c stablefp.Case) stablefp.Answer {
			return best(reshape.SwapSides(c))
		}},
		{"receivers' lists as ranks", 0, func(c stablefp.Case) stablefp.Answer {
			for r, list := range c.Receivers {
				c.Receivers[r] = inverse(list)
			}
			return best(c)
		}},
		{"can still block", gen.All, func(c stablefp.Case) stablefp.Answer {
			c.Instance, c.Forbidden = (&named.Market{Given: c.Instance, Excluded: c.Forbidden}).Instance(), nil
			return best(c)
		}},
		{"ignores the forced", gen.All, func(c stablefp.Case) stablefp.Answer {
			return best(stablefp.Case{Instance: c.Instance})
		}},
		{"ignores the forbidden", gen.All, func(c stablefp.Case) stablefp.Answer {
			c.Forbidden = nil
			return best(c)
		}},
		{"ignores the capacities", gen.All, func(c stablefp.Case) stablefp.Answer {
			c.Capacities = nil
			return best(c)
		}},
		{"", gen.All, func(stablefp.Case) stablefp.Answer { return stablefp.Answer{Infeasible: true} }},
	} {
		solve := campaign.InProcess(func(c stablefp.Case) (stablefp.Answer, error) {
			return tt.solve(c), nil
		}, campaign.DefaultTimeout)
		opts := campaign.Options{Supports: tt.supports, ShrinkCalls: 60}
		f := testkit.Must(campaign.Run(t.Context(), solve, opts)).Failure
		if f == nil || !strings.Contains(f.Hint, tt.hint) || tt.hint == "" && f.Hint != "" {
			t.Errorf("want the hint %q, got %+v", tt.hint, f)
		}
	}
}
