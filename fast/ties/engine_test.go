package ties_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/fast/ties"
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
