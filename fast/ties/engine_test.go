package ties_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func clasp(ctx context.Context, problem []byte) ([]byte, error) {
	command := exec.CommandContext(ctx, "clasp", "--opt-strategy=usc")
	command.Stdin = bytes.NewReader(problem)
	output, err := command.Output()
	if _, ran := errors.AsType[*exec.ExitError](err); ran { // its exit status is its verdict
		return output, nil
	}
	return output, err
}

func TestClaspSettlesWhatTheSearchLeavesOpen(t *testing.T) {
	if _, err := exec.LookPath("clasp"); err != nil {
		t.Skip("clasp is not installed")
	}
	outcomes := map[ties.Outcome]int{}
	seeds(t, 300, func(rng *rand.Rand) error {
		c := shape{9 + rng.IntN(6), 5 + rng.IntN(5), 4, 2, 25 * rng.IntN(3), 50}.draw(rng)
		constrain(rng, &c, rng.IntN(4))
		got, err := ties.Weak(t.Context(), c, ties.Options{Effort: 1, Engine: clasp})
		if err != nil || !got.OnEnginesWord {
			return err
		}
		outcomes[got.Outcome]++
		want := weak(c, ties.Options{})
		if !want.Settled || !got.Settled || worthOf(c, got.Matching) != worthOf(c, want.Matching) {
			return fmt.Errorf("got %+v, want %+v, for %+v", got, want, c)
		}
		return nil
	})
	if outcomes[ties.Found] == 0 || outcomes[ties.Impossible] == 0 {
		t.Errorf("the engine was not needed for both a yes and a no: %v", outcomes)
	}
}

func TestAnEngineIsNotBelievedWhereItCanBeChecked(t *testing.T) {
	for output, want := range map[string]string{
		"s UNSATISFIABLE\n":             "we have one",
		"s OPTIMUM FOUND\n":             "no solution of the problem",
		"s SATISFIABLE\nv x1 x2 x3\n":   "no solution of the problem",
		"usage: engine [FILE]\n":        "no verdict",
		"s OPTIMUM FOUND\nv x0 x-1 x\n": "no solution of the problem",
	} {
		engine := func(context.Context, []byte) ([]byte, error) { return []byte(output), nil }
		_, err := ties.Weak(t.Context(), middlingMarket(0), ties.Options{Effort: 1, Engine: engine})
		if !errors.Is(err, ties.ErrEngine) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", output, err, want)
		}
	}
}

func TestAnEngineThatGivesUpLeavesOurAnswer(t *testing.T) {
	engine := func(context.Context, []byte) ([]byte, error) { return []byte("s UNKNOWN\n"), nil }
	got := weak(middlingMarket(0), ties.Options{Effort: 1, Engine: engine})
	if got.Outcome != ties.Found || got.Settled || got.OnEnginesWord {
		t.Errorf("got %+v", got)
	}
}

// scripted gives the answers in turn.
func scripted(answers ...string) ties.Engine {
	return func(context.Context, []byte) ([]byte, error) {
		if len(answers) == 0 {
			return nil, errors.New("it was asked too often")
		}
		next := answers[0]
		answers = answers[1:]
		return []byte(next), nil
	}
}

// answer is what an engine prints for a matching. Its variables are the acceptable pairs, in the proposers' order.
func answer(verdict string, c stablefp.TiedCase, matchings ...stablefp.Matching) string {
	output, variable := "s "+verdict+"\nv", 0
	for p, list := range c.Proposers {
		for _, r := range list {
			variable++
			if slices.ContainsFunc(matchings, func(m stablefp.Matching) bool { return m[p] == r }) {
				output += fmt.Sprint(" x", variable)
			}
		}
	}
	return output + "\n"
}

const someEffort = 300_000

// marketWhere returns the first middling market whose results, with no effort and with some, are as wanted. Its first
// proposer lists nobody.
func marketWhere(seats int, wanted func(lazy, keen ties.Result) bool) (c stablefp.TiedCase, lazy, keen ties.Result) {
	for seed := range uint64(1000) {
		c = middlingMarket(seed)
		c.Proposers[0], c.ProposerRanks[0] = nil, nil
		c.Capacities = slices.Repeat([]int{seats}, len(c.Receivers))
		lazy, keen = weak(c, ties.Options{Effort: 1}), weak(c, ties.Options{Effort: someEffort})
		if wanted(lazy, keen) {
			return c, lazy, keen
		}
	}
	panic("no such market")
}

func placesMoreButNotAll(lazy, keen ties.Result) bool {
	return lazy.Placed < keen.Placed && keen.Placed < keen.MostPossible
}

func TestWhatRestsOnAnEngineIsMarked(t *testing.T) {
	const optimal, satisfiable, unknown = "OPTIMUM FOUND", "SATISFIABLE", "s UNKNOWN\n"
	c, ours, better := marketWhere(8, placesMoreButNotAll)
	type outcome struct {
		Placed, MostPossible   int
		Settled, OnEnginesWord bool
	}
	best := answer(optimal, c, better.Matching)
	for _, run := range []struct {
		answers []string
		want    outcome
	}{
		{[]string{answer(satisfiable, c, better.Matching)}, outcome{better.Placed, ours.MostPossible, false, false}},
		{[]string{best, unknown}, outcome{better.Placed, better.Placed, false, true}},
		{[]string{best, best}, outcome{better.Placed, better.Placed, true, true}},
	} {
		got := weak(c, ties.Options{Effort: 1, Engine: scripted(run.answers...)})
		testkit.Equal(t, "the outcome", run.want, outcome{got.Placed, got.MostPossible, got.Settled, got.OnEnginesWord})
	}
}

func TestEachFaultInAnEnginesMatchingIsSeen(t *testing.T) {
	c, lazy, keen := marketWhere(8, placesMoreButNotAll)
	ours, better := lazy.Matching, keen.Matching
	firstChoices, alsoFirst := slices.Clone(better), slices.Clone(better)
	for p, list := range c.Proposers[1:] {
		firstChoices[1+p] = list[0]
		if better[1+p] != stablefp.Unmatched {
			alsoFirst[1+p] = list[0]
		}
	}
	p := 0
	for ours[p] == better[p] || better[p] == stablefp.Unmatched {
		p++
	}
	forbidding := c
	forbidding.Forbidden = []stablefp.Pair{{Proposer: p, Receiver: better[p]}}
	const optimal = "OPTIMUM FOUND"
	for fault, run := range map[string]struct {
		c       stablefp.TiedCase
		answers []string
	}{
		"too few seats":    {c, []string{answer(optimal, c, firstChoices)}},
		"two seats":        {c, []string{answer(optimal, c, better, alsoFirst)}},
		"a forbidden pair": {forbidding, []string{answer(optimal, c, better)}},
		"fewer placed":     {c, []string{answer(optimal, c, better), answer(optimal, c, ours)}},
	} {
		_, err := ties.Weak(t.Context(), run.c, ties.Options{Effort: 1, Engine: scripted(run.answers...)})
		if !errors.Is(err, ties.ErrEngine) || !strings.Contains(err.Error(), "no solution of the problem") {
			t.Errorf("%s: got %v", fault, err)
		}
	}
}

// Our own search places all who can be, so the engine is asked only about the ranks.
func TestAnEnginesLeastSumOfRanksIsMarkedAndChecked(t *testing.T) {
	c, worse, ours := marketWhere(11, func(lazy, keen ties.Result) bool {
		return lazy.Placed == lazy.MostPossible && !keen.Settled && !slices.Equal(lazy.Matching, keen.Matching)
	})
	options := ties.Options{Effort: someEffort}
	options.Engine = scripted(answer("OPTIMUM FOUND", c, ours.Matching))
	if got := weak(c, options); !got.Settled || !got.OnEnginesWord {
		t.Errorf("got %+v", got)
	}
	options.Engine = scripted(answer("OPTIMUM FOUND", c, worse.Matching))
	if _, err := ties.Weak(t.Context(), c, options); !strings.Contains(fmt.Sprint(err), "and we know of") {
		t.Errorf("got %v", err)
	}
}

func TestAnEngineIsNotStartedAgainOnceInterrupted(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	c := middlingMarket(0)
	once := scripted(answer("OPTIMUM FOUND", c, weak(c, ties.Options{Effort: 1}).Matching))
	engine := func(ctx context.Context, problem []byte) ([]byte, error) {
		interrupt()
		return once(ctx, problem)
	}
	testkit.Must(ties.Weak(ctx, c, ties.Options{Effort: 1, Engine: engine}))
}

func TestAnEngineThatIsCutOffLeavesOurAnswer(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	engine := func(context.Context, []byte) ([]byte, error) {
		interrupt()
		return []byte("s SATISFIABLE\nv x1 -x2"), nil
	}
	got, err := ties.Weak(ctx, middlingMarket(0), ties.Options{Effort: 1, Engine: engine})
	if err != nil || !got.Stopped {
		t.Errorf("got %+v, %v", got, err)
	}
}
