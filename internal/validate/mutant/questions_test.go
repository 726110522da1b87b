package mutant_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/validate/mutant"
	"github.com/stablefp/stablefp/oracle"
)

func weight(pair stablefp.Pair) int64 {
	p, r := pair.Proposer, pair.Receiver
	return int64((p*p*31+r*r*17+p*r*7)%23 - 11)
}

// Each check must accept every answer without its fault, and reject some with it, for the right reason.
func TestTheOracleCatchesFaultsInTheOtherQuestions(t *testing.T) {
	for _, test := range []struct {
		fault *mutant.Fault
		want  oracle.Fault
		judge func(*oracle.Oracle, stablefp.Case, *mutant.Fault) error
	}{
		{mutant.PairsBetween, oracle.ExtraPair, func(o *oracle.Oracle, c stablefp.Case, f *mutant.Fault) error {
			possible, certain := mutant.Pairs(c, f)
			return o.JudgePairs(c.Constraints, possible, certain)
		}},
		{mutant.WeightGreedy, oracle.NotOptimal, func(o *oracle.Oracle, c stablefp.Case, f *mutant.Fault) error {
			return o.JudgeWeight(c.Constraints, weight, mutant.LeastWeight(c, weight, f))
		}},
		{mutant.BestFirstByWalking, oracle.OutOfOrder, func(o *oracle.Oracle, c stablefp.Case, f *mutant.Fault) error {
			return o.JudgeBestFirst(c.Constraints, weight, 6, mutant.BestFirst(c, weight, 6, f))
		}},
		{mutant.SampleByProposer, oracle.NotUniform, func(o *oracle.Oracle, c stablefp.Case, f *mutant.Fault) error {
			return o.JudgeSamples(c.Constraints, mutant.Sample(c, 400, rand.New(rand.NewPCG(1, 1)), f))
		}},
	} {
		t.Run(test.fault.Name, func(t *testing.T) {
			caught := false
			for seed := range uint64(300) {
				c, _, err := gen.Mix(int(seed%9), gen.All, seed)
				o := testkit.Must(oracle.New(testkit.Must(c, err).Instance))
				if err := test.judge(o, c, nil); err != nil {
					t.Fatalf("seed %d, with no fault: %v", seed, err)
				}
				if !caught {
					r, rejected := errors.AsType[*oracle.Rejection](test.judge(o, c, test.fault))
					caught = rejected && r.Fault == test.want
				}
			}
			if !caught {
				t.Error("not caught")
			}
		})
	}
}
