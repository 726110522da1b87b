package oracle_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

// i8Among returns I8 with proposers added who list nobody, and a function that makes a matching of I8 fit it.
func i8Among(proposers int) (*oracle.Oracle, func(stablefp.Matching) stablefp.Matching) {
	in := corpus.I8()
	idle := proposers - len(in.Proposers)
	in.Proposers = append(in.Proposers, make([][]int, idle)...)
	return testkit.Must(oracle.New(in)), func(m stablefp.Matching) stablefp.Matching {
		return slices.Concat(m, wives(make([]int, idle)...))
	}
}

func TestTheLatticeIsWhatItsFieldsSay(t *testing.T) {
	for _, in := range []stablefp.Instance{corpus.I8(), testkit.Must(gen.New(gen.Latin, 5, 0, 1)).Instance} {
		o := testkit.Must(oracle.New(in))
		l := testkit.Must(o.Lattice())
		for i, closed := range l.Sets {
			testkit.Equal(t, "a set is ascending", true, slices.IsSorted(closed))
			var rotations []stablefp.Rotation
			for _, id := range closed {
				rotations = append(rotations, l.Rotations[id])
			}
			testkit.Equal(t, "where a set leads", l.Matchings[i], testkit.Must(o.Replay(rotations)))
		}
		for id := range l.Rotations {
			var needed []int
			for other := range l.Rotations {
				doesWithout := func(closed []int) bool {
					return slices.Contains(closed, id) && !slices.Contains(closed, other)
				}
				if other != id && !slices.ContainsFunc(l.Sets, doesWithout) {
					needed = append(needed, other)
				}
			}
			testkit.Equal(t, "what a rotation needs", needed, l.Before[id])
		}
	}
}

func TestAnAnswerHasItsClosedSet(t *testing.T) {
	a := testkit.Must(testkit.Must(oracle.New(corpus.I8())).Answer(stablefp.TaskSolve, wantM1))
	testkit.Equal(t, "the answer", stablefp.Answer{Matching: m1, Rotations: set(pi1)}, a)
}

func TestTheOrderIsGivenByLaterRotationAndWithoutRepeats(t *testing.T) {
	o := testkit.Must(oracle.New(testkit.Must(gen.New(gen.IrvingLeather, 8, 0, 1)).Instance))
	order := testkit.Must(o.Answer(stablefp.TaskPoset, stablefp.Constraints{})).Precedes
	byLater := func(a, b [2]int) int { return cmp.Or(a[1]-b[1], a[0]-b[0]) }
	testkit.Equal(t, "the order", slices.Compact(slices.SortedFunc(slices.Values(order), byLater)), order)
}

func TestWitnessesAgainstAClosedSet(t *testing.T) {
	for _, proposers := range []int{8, 20} { // the second is replayed first, but can be listed
		o, fit := i8Among(proposers)
		rejects := func(claimed []stablefp.Rotation, want oracle.Rejection) {
			t.Helper()
			err := o.Judge(stablefp.TaskSolve, wantM5, stablefp.Answer{Matching: fit(m5), Rotations: claimed})
			testkit.Equal(t, "the witness", witness(t, &want), witness(t, err))
		}
		rejects(set(pi1, pi5), oracle.Rejection{Fault: oracle.NotClosed, Rotation: pi2})
		rejects(set(pi1, pi2), oracle.Rejection{Fault: oracle.MissingRotation, Matching: fit(m4)})
		rejects(set(pi2, pi1), oracle.Rejection{Fault: oracle.MissingRotation, Matching: fit(m4)})
	}
}

func TestOnePairDoesNotVouchForARotation(t *testing.T) {
	for _, o := range everyWay(corpus.I8()) {
		// Both pairs are in the proposers' best matching, and the first is in π1, which has as many.
		claimed := stablefp.Rotation(pairs(1, 3, 5, 4))
		err := o.Judge(stablefp.TaskSolve, wantM1, stablefp.Answer{Matching: m1, Rotations: set(claimed)})
		clear(claimed) // the witness is a copy
		want := oracle.Rejection{Fault: oracle.NotARotation, Rotation: pairs(1, 3, 5, 4)}
		testkit.Equal(t, "the witness", witness(t, &want), witness(t, err))
	}
}

func TestInfeasibleGoesWithNothingElse(t *testing.T) {
	o := testkit.Must(oracle.New(stablefp.Instance{Proposers: [][]int{{}}, Receivers: [][]int{{}}}))
	for _, a := range []stablefp.Answer{{Matching: wives(0)}, {Rotations: set(pi1)}} {
		a.Infeasible = true
		err := o.Judge(stablefp.TaskSolve, stablefp.Constraints{Forced: pairs(1, 1)}, a)
		testkit.Equal(t, "the fault", oracle.Malformed, faultOf(t, err))
	}
}

func TestIdleProposersChangeNoOptimum(t *testing.T) {
	small, _ := i8Among(8)
	large, fit := i8Among(128)
	for _, task := range []stablefp.Task{stablefp.TaskRankMaximal, stablefp.TaskGenerous} {
		want := fit(testkit.Must(small.Answer(task, stablefp.Constraints{})).Matching)
		testkit.Equal(t, string(task), want, testkit.Must(large.Answer(task, stablefp.Constraints{})).Matching)
	}
}

func TestADistantChoiceCostsItsWholeRank(t *testing.T) {
	in := stablefp.Instance{
		Proposers: [][]int{{0}, {1, 0}},
		Receivers: append([][]int{{1, 0}, {0, 1}}, make([][]int, 200)...),
	}
	for r := 2; r < len(in.Receivers); r++ {
		in.Proposers[0] = append(in.Proposers[0], r)
	}
	in.Proposers[0] = append(in.Proposers[0], 1)
	a := testkit.Must(testkit.Must(oracle.New(in)).Answer(stablefp.TaskEgalitarian, stablefp.Constraints{}))
	testkit.Equal(t, "the least sum", wives(1, 2), a.Matching)
}

// No edge here is on a longer path, so only the word that holds its first rotation can show that it is missing.
func TestALoneEdgeCountsInEveryWord(t *testing.T) {
	before := make([][]int, 68)
	for id := 61; id < len(before); id += 2 {
		before[id] = []int{id - 1}
	}
	o, none := testkit.Must(oracle.New(testkit.Must(gen.FromPoset(before)))), stablefp.Constraints{}
	right := testkit.Must(o.Answer(stablefp.TaskPoset, none))
	testkit.Equal(t, "the order", [][2]int{{60, 61}, {62, 63}, {64, 65}, {66, 67}}, right.Precedes)
	for i := range right.Precedes {
		lacking := right
		lacking.Precedes = slices.Delete(slices.Clone(right.Precedes), i, i+1)
		testkit.Equal(t, "the fault", oracle.MissingOrder, faultOf(t, o.Judge(stablefp.TaskPoset, none, lacking)))
	}
}
