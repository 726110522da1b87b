package oracle_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

// coins returns an instance whose stable matchings are n independent choices between two, and the matching for each
// number below 2ⁿ.
func coins(n int) (*oracle.Oracle, func(heads int) stablefp.Matching) {
	var in stablefp.Instance
	for a := 0; a < 2*n; a += 2 {
		in.Proposers = append(in.Proposers, []int{a, a + 1}, []int{a + 1, a})
		in.Receivers = append(in.Receivers, []int{a + 1, a}, []int{a, a + 1})
	}
	return testkit.Must(oracle.New(in)), func(heads int) stablefp.Matching {
		var m stablefp.Matching
		for p, list := range in.Proposers {
			m = append(m, list[heads>>(p/2)&1])
		}
		return m
	}
}

// The bound for w events of chance c is crossed when the hits' relative entropy passes ln(2w × 10¹⁰). Most rows come in
// twos, one on each side of it.
func TestWhereSamplesBecomeImplausible(t *testing.T) {
	uneven := oracle.Rejection{Fault: oracle.NotUniform}
	with := func(pair []stablefp.Pair, m stablefp.Matching) *oracle.Rejection {
		r := uneven
		r.Matching = m
		if pair != nil {
			r.Pair = pair[0]
		}
		return &r
	}
	for _, tt := range []struct {
		name    string
		coins   int
		cycle   []int
		samples int
		want    *oracle.Rejection
	}{
		{"none", 1, []int{0}, 0, nil},
		// n ln 2 passes ln(2w × 10¹⁰) at n = 35 for repeats, at 36 for two matchings, and at 37 for four pairs.
		{"never a repeat", 1, []int{0, 1}, 35, nil},
		{"never a repeat", 1, []int{0, 1}, 36, &uneven},
		{"always a repeat", 1, []int{1}, 35, nil},
		{"a matching that never comes", 1, []int{1}, 36, with(nil, wives(1, 2))},
		{"a pair that never comes", 1, []int{1}, 37, with(pairs(1, 1), nil)},
		// Each pair is in half of these. n ln(4/3) passes ln(8 × 10¹⁰) at n = 88.
		{"coins that agree", 2, []int{0, 3, 3, 0, 3, 0, 0, 3}, 87, nil},
		{"coins that agree", 2, []int{0, 3, 3, 0, 3, 0, 0, 3}, 88, with(nil, wives(2, 1, 3, 4))},
		{"coins that agree", 2, []int{0, 3, 3, 0, 3, 0, 0, 3}, 256, with(nil, wives(1, 2, 3, 4))},
		{"each of many solutions once", 7, rand.New(rand.NewPCG(1, 1)).Perm(128), 128, nil},
		// With fewer samples than solutions, none is counted by itself.
		{"two of 64 solutions", 6, []int{0, 63}, 63, nil},
		{"two of 64 solutions", 6, []int{0, 63}, 64, with(nil, wives(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12))},
	} {
		o, matching := coins(tt.coins)
		var samples []stablefp.Matching
		for _, heads := range slices.Repeat(tt.cycle, tt.samples)[:tt.samples] {
			samples = append(samples, matching(heads))
		}
		err := o.JudgeSamples(stablefp.Constraints{}, samples)
		if tt.want == nil {
			testkit.Equal(t, tt.name, "", faultOf(t, err))
		} else {
			testkit.Equal(t, tt.name, witness(t, tt.want), witness(t, err))
		}
	}
}

func TestEverySampleMustBeASolution(t *testing.T) {
	o, matching := coins(1)
	c := stablefp.Constraints{Forbidden: pairs(1, 2)}
	samples := []stablefp.Matching{matching(0), matching(0), matching(1)}
	testkit.Equal(t, "the only solution", "", faultOf(t, o.JudgeSamples(c, samples[:2])))
	testkit.Equal(t, "another after it", oracle.HoldsForbidden, faultOf(t, o.JudgeSamples(c, samples)))
	c.Forced = c.Forbidden
	testkit.Equal(t, "none of none", "", faultOf(t, o.JudgeSamples(c, nil)))
}
