package oracle_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

// posetFault returns the fault that the oracle finds in an answer, or none.
func posetFault(t *testing.T, o *oracle.Oracle, a stablefp.Answer) oracle.Fault {
	t.Helper()
	err := o.Judge(stablefp.TaskPoset, stablefp.Constraints{}, a)
	if rejection, rejected := errors.AsType[*oracle.Rejection](err); rejected {
		return rejection.Fault
	}
	if err != nil {
		t.Fatal(err)
	}
	return ""
}

// posetOf reads the answer off the lattice, with the whole order.
func posetOf(l *oracle.Lattice) stablefp.Answer {
	a := stablefp.Answer{Rotations: l.Rotations, Precedes: [][2]int{}}
	for later, before := range l.Before {
		for _, earlier := range before {
			a.Precedes = append(a.Precedes, [2]int{earlier, later})
		}
	}
	return a
}

func TestThePosetIsThatOfTheLattice(t *testing.T) {
	ordered := 0
	for seed := range uint64(3000) {
		c, _, err := gen.Mix(2+int(seed%9), gen.Features(seed/9)&gen.All, seed)
		o := testkit.Must(oracle.New(testkit.Must(c, err).Instance))
		lattice, err := o.Lattice()
		if errors.Is(err, oracle.ErrBudget) {
			continue
		}
		want := posetOf(testkit.Must(lattice, err))
		if fault := posetFault(t, o, want); fault != "" {
			t.Fatalf("seed %d: the lattice's poset is called %s", seed, fault)
		}
		ordered += min(len(want.Precedes), 1)
	}
	if ordered < 500 {
		t.Errorf("only %d instances had an order", ordered)
	}
}

func TestWrongPosetsAreRejected(t *testing.T) {
	o := testkit.Must(oracle.New(corpus.I8()))
	right := testkit.Must(o.Answer(stablefp.TaskPoset, stablefp.Constraints{}))
	with := func(pair [2]int) stablefp.Answer {
		return stablefp.Answer{Rotations: right.Rotations, Precedes: append(slices.Clone(right.Precedes), pair)}
	}
	for _, tt := range []struct {
		want   oracle.Fault
		answer stablefp.Answer
	}{
		{"", right},
		{"", with([2]int{3, 3})},
		{"", stablefp.Answer{Rotations: right.Rotations}},
		{oracle.MissingOrder, stablefp.Answer{Rotations: right.Rotations, Precedes: [][2]int{}}},
		{oracle.FalseOrder, with([2]int{9, 0})},
		{oracle.Malformed, with([2]int{0, 10})},
		{oracle.Malformed, with([2]int{-1, 0})},
		{oracle.MissingRotation, stablefp.Answer{}},
		{oracle.MissingRotation, stablefp.Answer{Rotations: right.Rotations[1:]}},
		{oracle.ExtraRotation, stablefp.Answer{Rotations: slices.Concat(right.Rotations, right.Rotations[:1])}},
		{oracle.NotARotation, stablefp.Answer{Rotations: []stablefp.Rotation{right.Rotations[0][1:]}}},
	} {
		testkit.Equal(t, "the fault", tt.want, posetFault(t, o, tt.answer))
	}
}

// Two chains side by side span several words, and have far too many seats for the lattice to be listed.
func TestEveryEdgeOfALargeOrderCounts(t *testing.T) {
	const rotations = 150
	before := make([][]int, rotations)
	for id := 2; id < rotations; id++ {
		before[id] = []int{id - 2}
	}
	o := testkit.Must(oracle.New(testkit.Must(gen.FromPoset(before))))
	right := testkit.Must(o.Answer(stablefp.TaskPoset, stablefp.Constraints{}))
	testkit.Equal(t, "edges", rotations-2, len(right.Precedes))
	for i := range right.Precedes {
		lacking := stablefp.Answer{
			Rotations: right.Rotations,
			Precedes:  slices.Delete(slices.Clone(right.Precedes), i, i+1),
		}
		testkit.Equal(t, "without an edge", oracle.MissingOrder, posetFault(t, o, lacking))
	}
	rng, accepted := rand.New(rand.NewPCG(1, 0)), 0
	for range 200 {
		pair := [2]int{rng.IntN(rotations), rng.IntN(rotations)}
		reached := pair[0]
		for _, edge := range right.Precedes {
			if edge[0] == reached && reached != pair[1] {
				reached = edge[1]
			}
		}
		want := oracle.FalseOrder
		if reached == pair[1] {
			want = ""
			accepted++
		}
		more := stablefp.Answer{Rotations: right.Rotations, Precedes: append(slices.Clone(right.Precedes), pair)}
		testkit.Equal(t, "with another pair", want, posetFault(t, o, more))
	}
	if accepted == 0 {
		t.Error("no pair was implied by the order")
	}
}
