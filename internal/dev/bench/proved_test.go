package bench

import (
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/validate/wire"
	"github.com/stablefp/stablefp/oracle"
	"github.com/stablefp/stablefp/oracle/proved"
)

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

func TestNationalAgainstTheProvedSolver(t *testing.T) {
	long.Only(t)
	feasible := constrainedNational(t)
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
		got := must(fast.Solve(c))
		_, err := must(proved.NewJudge(c)).Confirm(got, proved.ClaimsOf(got)...)
		if err != nil || got.Infeasible != (i == 1) {
			t.Errorf("query %d: fast says that infeasible is %t: %v", i, got.Infeasible, err)
		}
		if err := judge.Judge(stablefp.TaskSolve, c.Constraints, must(proved.New(c)).Solve()); err != nil {
			t.Errorf("query %d: the oracle rejects the proved answer: %v", i, err)
		}
	}
}

// atReceiversEnd forces the receivers' best matching, so that the closed set holds every rotation.
func atReceiversEnd(n int) stablefp.Case {
	c := stablefp.Case{Instance: instance(gen.Uniform, n)}
	for p, r := range must(fast.ReceiverOptimal(c.Instance)) {
		c.Forced = append(c.Forced, stablefp.Pair{Proposer: p, Receiver: r})
	}
	return c
}

// Whole processes, in CPU time: solve --verify on a file, against our adapter on the same case.
func BenchmarkVerify(b *testing.B) {
	binary := command(b)
	for _, market := range []struct {
		name string
		c    stablefp.Case
	}{
		{"national", constrainedNational(b)},
		{"uniform1000", stablefp.Case{Instance: instance(gen.Uniform, 1000)}},
		{"allRotations200", atReceiversEnd(200)},
		{"allRotations1000", atReceiversEnd(1000)},
	} {
		b.Run(market.name, func(b *testing.B) {
			verify := newProcess(b, `"best","closed-set"]`, binary, "solve", "--verify", "--json", asJSON(b, market.c))
			adapter := newProcess(b, `"matching":[`, binary, "adapter")
			adapter.stdin = solveRequest(market.c)
			race(b, verify.run, adapter.run)
			b.ReportMetric(median(verify.cpu)*1e3, "cpu-ms")
			b.ReportMetric(median(verify.cpu)/median(adapter.cpu), "×adapter")
			b.ReportMetric(verify.peakMB, "MB")
		})
	}
}
