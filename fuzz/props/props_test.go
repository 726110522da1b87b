package props_test

import (
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/props"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func TestCasesStayWithinTheOptionsAsTheyShrink(t *testing.T) {
	opts := props.Options{Supports: gen.All &^ gen.OneSided, Skip: gen.AllDegenerate, MinSize: 3, MaxSize: 80}
	fewForced := func(c stablefp.Case) bool {
		n, m := len(c.Proposers), len(c.Receivers)
		if gen.FeaturesOf(c)&^opts.Supports != 0 || gen.DegeneracyOf(c) != 0 || min(n, m) < 3 || max(n, m) > 80 {
			t.Errorf("outside the options: %v", c)
		}
		return len(c.Forced) < 20
	}
	result := prop.ForAll(fewForced, props.Cases(opts)).Check(gopter.DefaultTestParametersWithSeed(1))
	testkit.Equal(t, "status", gopter.TestFailed, result.Status)
	c := result.Args[0].Arg.(stablefp.Case)
	testkit.Equal(t, "forced and forbidden pairs", [2]int{20, 0}, [2]int{len(c.Forced), len(c.Forbidden)})
}

func TestInstancesShrink(t *testing.T) {
	noRotation := func(in stablefp.Instance) bool { return testkit.Must(fast.NewPoset(in)).Len() == 0 }
	markets := props.Instances(props.Options{Supports: gen.All, MaxSize: 100})
	for seed := range int64(10) {
		result := prop.ForAll(noRotation, markets).Check(gopter.DefaultTestParametersWithSeed(seed))
		if in := result.Args[0].Arg.(stablefp.Instance); len(in.Proposers) > 3 {
			t.Errorf("seed %d: not shrunk: %v", seed, in)
		}
	}
}

func TestImpossibleOptionsAreNoPass(t *testing.T) {
	for _, opts := range []props.Options{{MinSize: 5, MaxSize: 4}, {Task: "best"}, {MaxSize: -1}} {
		anything := prop.ForAll(func(stablefp.Case) bool { return true }, props.Cases(opts))
		if anything.Check(gopter.DefaultTestParametersWithSeed(1)).Passed() {
			t.Errorf("%+v passed", opts)
		}
	}
}
