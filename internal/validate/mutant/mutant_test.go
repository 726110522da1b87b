package mutant_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/mutant"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/wire"
	"github.com/stablefp/stablefp/oracle"
)

func solver(f *mutant.Fault) campaign.SolverOf[problem.Problem] {
	return campaign.InProcess(f.Solve, campaign.DefaultTimeout)
}

// hunt leaves the corpus out, since that was made from these very faults.
func hunt(f *mutant.Fault, opts campaign.Options) campaign.Report {
	opts.Task, opts.Supports, opts.SkipCorpus = f.Task, gen.All, true
	opts.Stateless = true // as for a program, whose large cases come early
	return testkit.Must(campaign.Run(context.Background(), solver(f), opts))
}

func TestWithoutAFaultItPasses(t *testing.T) {
	for _, task := range append(stablefp.Tasks(), stablefp.TaskRoommates) {
		opts := campaign.Options{Task: task, Supports: gen.All, Cases: long.Pick(100, 500), MaxSize: 12}
		if f := testkit.Must(campaign.Run(t.Context(), solver(&mutant.Fault{Task: task}), opts)).Failure; f != nil {
			t.Error(f.Describe(0))
		}
	}
}

func TestEveryFaultIsCaughtAndShrunk(t *testing.T) {
	for _, f := range mutant.Faults() {
		t.Run(f.Name, func(t *testing.T) {
			t.Parallel()
			opts := campaign.Options{Seed: 1, SkipDiagnosis: true}
			if f.Large {
				long.Only(t)
				opts.ShrinkCalls = 10 // it needs its size, and package shrink has tests of such faults
			}
			var failure *campaign.Failure
			if !long.On() { // a short run comes to its degenerate cases soon
				failure = hunt(f, campaign.Options{Seed: 1, SkipDiagnosis: true, Cases: 100, MaxSize: 10}).Failure
				opts.MaxSize = 8
			}
			if failure == nil {
				failure = hunt(f, opts).Failure
			}
			if failure == nil {
				t.Fatal("not caught")
			}
			if !f.Large && len(failure.Lists()) > 12 {
				t.Errorf("not shrunk enough:\n%s", failure.Describe(0))
			}
			replay := campaign.Options{Task: f.Task, SkipShrinking: true}
			again := testkit.Must(campaign.One(t.Context(), solver(f), replay, failure.Problem)).Failure
			if again == nil || again.Kind != failure.Kind {
				t.Errorf("the shrunk case does not fail in the same way:\n%s", failure.Describe(0))
			}
		})
	}
}

const (
	seeds  = 5
	giveUp = campaign.DefaultCases
)

func median(cases func(seed uint64) int) float64 {
	var counts []int
	for seed := range uint64(seeds) {
		counts = append(counts, cases(seed))
	}
	slices.Sort(counts)
	return float64(counts[seeds/2])
}

// uniformCase is the usual way to test: random complete lists, and up to two random pairs of
// each kind.
func uniformCase(rng *rand.Rand) stablefp.Case {
	n := 4 + rng.IntN(7)
	c := testkit.Must(gen.New(gen.Uniform, n, 0, rng.Uint64()))
	for _, pairs := range []*[]stablefp.Pair{&c.Forced, &c.Forbidden} {
		for range rng.IntN(3) {
			*pairs = append(*pairs, stablefp.Pair{Proposer: rng.IntN(n), Receiver: rng.IntN(n)})
		}
	}
	return c
}

// BenchmarkCasesToCatch reports the median number of cases that it takes to catch each fault.
// A result above 2000 means that most runs never caught it.
func BenchmarkCasesToCatch(b *testing.B) {
	for _, source := range []struct {
		name  string
		cases func(*mutant.Fault, uint64) int
	}{{"mix", casesOfTheMix}, {"uniform", uniformCases}} {
		for _, f := range mutant.Faults() {
			if problem.ModelOf(f.Task) != problem.Strict {
				continue
			}
			b.Run(source.name+"/"+f.Name, func(b *testing.B) {
				for b.Loop() {
					b.ReportMetric(median(func(seed uint64) int { return source.cases(f, seed) }), "cases")
				}
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}

// casesOfTheMix draws as for a program.
func casesOfTheMix(f *mutant.Fault, seed uint64) int {
	solve, asked := solver(f), 0
	ctx, caught := context.WithCancel(context.Background())
	defer caught()
	watched := func(ctx context.Context, task stablefp.Task, c stablefp.Case) (stablefp.Answer, error) {
		if ctx.Err() != nil {
			return stablefp.Answer{}, ctx.Err()
		}
		asked++
		answer, err := solve(ctx, task, problem.Of(c))
		if _, declined := errors.AsType[*wire.Declined](err); declined {
			return answer, err
		}
		if err != nil || testkit.Must(oracle.New(c.Instance)).Judge(task, c.Constraints, answer) != nil {
			caught()
		}
		return answer, err
	}
	opts := campaign.Options{Task: f.Task, Supports: gen.All, Seed: seed, SkipCorpus: true, Stateless: true}
	if !testkit.Must(campaign.Run(ctx, watched, opts)).Interrupted {
		return giveUp + 1
	}
	return asked
}

func uniformCases(f *mutant.Fault, seed uint64) (cases int) {
	rng, opts := rand.New(rand.NewPCG(seed, 0)), campaign.Options{Task: f.Task, SkipShrinking: true}
	for cases = 1; cases <= giveUp; cases++ {
		c := problem.Of(uniformCase(rng))
		if testkit.Must(campaign.One(context.Background(), solver(f), opts, c)).Failure != nil {
			break
		}
	}
	return cases
}
