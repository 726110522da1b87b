package shrink_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/shrink"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/oracle"
)

// rings puts markets side by side, each one rotation of the given length, with a pair of each forced.
// The labels are shuffled, so no run of ids is a ring.
func rings(lengths ...int) (c stablefp.Case) {
	for _, length := range lengths {
		first := len(c.Proposers)
		c.Forced = append(c.Forced, stablefp.Pair{Proposer: first, Receiver: first})
		for a := range length {
			c.Proposers = append(c.Proposers, []int{first + a, first + (a+1)%length})
			c.Receivers = append(c.Receivers, []int{first + (a+length-1)%length, first + a})
		}
	}
	rng := rand.New(rand.NewPCG(1, 2))
	return reshape.Rename(c, rng.Perm(len(c.Proposers)), rng.Perm(len(c.Receivers)))
}

func rotationsOf(c stablefp.Case) []stablefp.Rotation {
	o := testkit.Must(oracle.New(c.Instance))
	return testkit.Must(o.Answer(stablefp.TaskPoset, stablefp.Constraints{})).Rotations
}

func TestLargeCasesShrinkToTheirThresholdInFewCalls(t *testing.T) {
	long.Only(t)
	many := rings(slices.Repeat([]int{3}, 700)...)
	padded := stablefp.Case{Instance: stablefp.Instance{Proposers: make([][]int, 6000), Receivers: [][]int{{5999}}}}
	padded.Proposers[5999] = []int{0}
	roomy := rings(2, 2)
	roomy.Capacities = []int{math.MaxInt, 5, math.MaxInt, 0}
	for name, tt := range map[string]struct {
		c         stablefp.Case
		budget    int
		fails     func(stablefp.Case) bool
		proposers int // at most
	}{
		"one long rotation": {rings(append(slices.Repeat([]int{3}, 700), 30)...), 400, func(c stablefp.Case) bool {
			return slices.ContainsFunc(rotationsOf(c), func(r stablefp.Rotation) bool { return len(r) > 8 })
		}, 9},
		"over 64 rotations":    {many, 200, func(c stablefp.Case) bool { return len(rotationsOf(c)) > 64 }, 3 * 65},
		"over 32 forced pairs": {many, 300, func(c stablefp.Case) bool { return len(c.Forced) > 32 }, 33},
		"an id past 12 bits": {padded, 200, func(c stablefp.Case) bool {
			return len(c.Receivers) > 0 && slices.ContainsFunc(c.Receivers[0], func(p int) bool { return p >= 1<<12 })
		}, 1<<12 + 1},
		"a capacity over 1000": {roomy, 200, func(c stablefp.Case) bool {
			return len(c.Capacities) > 0 && slices.Max(c.Capacities) > 1000
		}, 0},
	} {
		got := shrink.Case(tt.c, gen.All, tt.budget, tt.fails)
		if len(got.Proposers) > tt.proposers || !tt.fails(got) {
			t.Errorf("%s: %d proposers are left, want at most %d", name, len(got.Proposers), tt.proposers)
		}
		if tt.c.Capacities != nil {
			testkit.Equal(t, name, []int{1001}, got.Capacities)
		}
	}
}

// A cache keyed on the lists alone fails only while two cases keep the same lists.
func TestASequenceShrinksTogether(t *testing.T) {
	var cases []stablefp.Case
	for seed := range uint64(50) {
		cases = append(cases, testkit.Must(gen.New(gen.Uniform, 20, 0, seed)))
	}
	last := cases[17].Clone()
	last.Forbidden = []stablefp.Pair{{Proposer: 7, Receiver: 11}}
	got := shrink.Sequence(t.Context(), append(cases, last), gen.Constraints, func(cases []stablefp.Case) bool {
		last := cases[len(cases)-1]
		return len(last.Forbidden) > 0 && slices.ContainsFunc(cases[:len(cases)-1], func(c stablefp.Case) bool {
			return slices.EqualFunc(c.Receivers, last.Receivers, slices.Equal)
		})
	})
	one := stablefp.Case{Instance: stablefp.Instance{Proposers: [][]int{{0}}, Receivers: [][]int{{0}}}}
	forbidden := stablefp.Case{Instance: one.Instance}
	forbidden.Forbidden = []stablefp.Pair{{}}
	testkit.Equal(t, "the sequence", []stablefp.Case{one, forbidden}, got)
}
