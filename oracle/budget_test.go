package oracle_test

import (
	"errors"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

func TestTheBudgetOfSeatsIsExact(t *testing.T) {
	for seats, fits := range map[int]bool{7: false, 8: true} {
		o := testkit.Must(oracle.NewWithin(corpus.I8(), oracle.Budget{Seats: seats, Matchings: 100}))
		testkit.Equal(t, "8 seats fit", fits, o.CanJudge(stablefp.TaskCount))
	}
}

// 2¹⁶ matchings of 32 proposers are the 2²¹ cells that an answer may have.
func TestHowManySolutionsAreWrittenDown(t *testing.T) {
	for n, fits := range map[int]bool{16: true, 17: false} {
		o, _ := coins(n)
		testkit.Equal(t, "they fit", fits, o.CanJudge(stablefp.TaskEnumerate))
	}
}

func TestTenSeatsAreAnsweredFromTheLattice(t *testing.T) {
	o, _ := coins(5)
	listed := testkit.Must(o.Answer(stablefp.TaskEnumerate, stablefp.Constraints{})).Matchings
	testkit.Equal(t, "the matchings, in order", testkit.Must(o.Lattice()).Matchings, listed)
}

// Between his two stable partners each proposer lists a receiver of the other block, which likes him least. Those
// entries must not join the blocks, so the work is that of four proposers with two entries each.
func TestBlocksThatOnlySeemJoinedAreSplitApart(t *testing.T) {
	in := stablefp.Instance{
		Proposers: [][]int{{0, 2, 1}, {1, 3, 0}, {2, 0, 3}, {3, 1, 2}},
		Receivers: [][]int{{1, 0, 2}, {0, 1, 3}, {3, 2, 0}, {2, 3, 1}},
	}
	const work = 4 * (oracle.AgentWork + 2)
	testkit.Must(oracle.SplitSize(in, work))
	if _, err := oracle.SplitSize(in, work-1); !errors.Is(err, oracle.ErrBudget) {
		t.Errorf("with too little work allowed: got %v", err)
	}
}

// Every group of a fence is a run of its elements, and few runs come up, so the diagram grows only as the fence does.
func TestAGroupIsSplitOnce(t *testing.T) {
	const elements = 100
	fence := make([][]int, elements)
	for v := range elements / 2 {
		fence[elements/2+v] = []int{v, max(v-1, 0)}
	}
	if nodes := testkit.Must(oracle.SplitSize(testkit.Must(gen.FromPoset(fence)), 1<<21)); nodes > 12*elements {
		t.Errorf("%d nodes", nodes)
	}
}

func TestAnEmptyBranchGivesNoVerdict(t *testing.T) {
	_, _, err := oracle.Extremes(corpus.I8(), stablefp.Constraints{Forced: pairs(1, 5, 6, 6)})
	if !errors.Is(err, oracle.ErrInconsistent) {
		t.Errorf("got %v", err)
	}
}
