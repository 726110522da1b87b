package bench

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/validate/wire"
	"github.com/stablefp/stablefp/oracle"
)

func provedProgram(tb testing.TB) string {
	path := os.Getenv("STABLEFP_PROVED")
	if path == "" {
		tb.Skip("needs STABLEFP_PROVED, the program that oracle/proof/build writes")
	}
	return path
}

// constrainedNational is the market of 100,000 students, with constraints that put its answer strictly
// between the two extreme matchings. It forces one pair that a rotation makes, and forbids one that the
// next rotation breaks.
func constrainedNational(tb testing.TB) stablefp.Case {
	c := stablefp.Case{Instance: national(100_000)}
	poset := must(fast.NewPoset(c.Instance))
	if poset.Len() < 3 {
		tb.Fatalf("the market has only %d rotations", poset.Len())
	}
	middle := fast.RotationID(poset.Len() / 2)
	c.Forced = madeBy(poset.Rotation(middle-1), 0)
	c.Forbidden = poset.Rotation(middle)[:1]
	return c
}

// madeBy returns the pair that a rotation moves its i-th proposer to.
func madeBy(rotation stablefp.Rotation, i int) []stablefp.Pair {
	return []stablefp.Pair{{Proposer: rotation[i].Proposer, Receiver: rotation[(i+1)%len(rotation)].Receiver}}
}

func solveRequest(c stablefp.Case) []byte {
	return []byte(wire.Request{Question: wire.Ask(stablefp.TaskSolve, c)}.String())
}

// answerOf runs a program that speaks the protocol on one request.
func answerOf(request []byte, args ...string) stablefp.Answer {
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stdin = bytes.NewReader(request)
	var reply wire.Reply
	err := json.Unmarshal(must(cmd.Output()), &reply)
	return must(must(reply, err).Answer(stablefp.TaskSolve))
}

func TestNationalAgainstTheProvedSolver(t *testing.T) {
	program, feasible := provedProgram(t), constrainedNational(t)
	poset, judge := must(fast.NewPoset(feasible.Instance)), must(oracle.New(feasible.Instance))
	best := must(poset.Minimal(feasible.Constraints))
	forcedOnly := must(poset.Minimal(stablefp.Constraints{Forced: feasible.Forced}))
	if len(forcedOnly.Set) == 0 || len(forcedOnly.Set) == len(best.Set) {
		t.Fatal("the forced pair and the forbidden pair must each move the answer")
	}

	// The last rotation makes both of these pairs, and nothing breaks either.
	infeasible, last := feasible, poset.Rotation(fast.RotationID(poset.Len()-1))
	infeasible.Forced, infeasible.Forbidden = madeBy(last, 0), madeBy(last, 1)

	for i, c := range []stablefp.Case{feasible, infeasible} {
		want, got := answerOf(solveRequest(c), program), must(fast.Solve(c))
		agree := got.Infeasible == want.Infeasible && slices.Equal(got.Matching, want.Matching)
		if !agree || want.Infeasible != (i == 1) {
			t.Errorf("query %d: fast and the proved solver differ; infeasible: %t, %t",
				i, got.Infeasible, want.Infeasible)
		}
		if err := judge.Judge(stablefp.TaskSolve, c.Constraints, want); err != nil {
			t.Errorf("query %d: the oracle rejects the proved answer: %v", i, err)
		}
	}
}

// Whole processes: the proved solver against our adapter on the same request, and against solve on a file.
func BenchmarkProvedNational(b *testing.B) {
	program, binary, c := provedProgram(b), command(b), constrainedNational(b)
	request, want := solveRequest(c), must(fast.Solve(c)).Matching
	answering := func(args ...string) func() {
		return func() {
			if !slices.Equal(want, answerOf(request, args...).Matching) {
				b.Fatal(args, " gives another matching")
			}
		}
	}
	t := race(b, answering(program), answering(binary, "adapter"), run(b, "Placed", binary, "solve", asJSON(b, c)))
	b.ReportMetric(t[0]*1e3, "ms")
	b.ReportMetric(t[0]/t[1], "×adapter")
	b.ReportMetric(t[0]/t[2], "×solve")
}
