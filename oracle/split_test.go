package oracle_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

// firstOfLeast returns the first matching whose ranks fold to the least value.
func firstOfLeast(in stablefp.Instance, all []stablefp.Matching, fold func(total, a, b int) int) stablefp.Matching {
	market := testkit.Must(naive.New(in))
	cost := func(m stablefp.Matching) (total int) {
		for p, r := range m {
			byProposer, byReceiver := market.Ranks(stablefp.Pair{Proposer: p, Receiver: r})
			total = fold(total, byProposer, byReceiver)
		}
		return total
	}
	if len(all) == 0 {
		return nil
	}
	return slices.MinFunc(all, func(a, b stablefp.Matching) int { return cost(a) - cost(b) })
}

func TestSplittingAgreesWithTheListedLattice(t *testing.T) {
	for seed := range uint64(800) {
		c, _, err := gen.Mix(int(seed%17), gen.All, seed)
		lattice, err := testkit.Must(oracle.New(testkit.Must(c, err).Instance)).Lattice()
		if err != nil {
			continue
		}
		if seed%2 == 0 {
			c.Forced = nil // which leaves more solutions
		}
		all := slices.DeleteFunc(
			lattice.Matchings,
			func(m stablefp.Matching) bool { return !naive.Meets(m, c.Constraints) },
		)
		o := testkit.Must(oracle.Splitting(c.Instance))
		answer := func(task stablefp.Task) stablefp.Answer { return testkit.Must(o.Answer(task, c.Constraints)) }
		about := func(topic string) string { return fmt.Sprintf("%s of seed %d", topic, seed) }

		testkit.Equal(t, about("the count"), int64(len(all)), answer(stablefp.TaskCount).Count.Int64())
		sum := func(total, a, b int) int { return total + a + b }
		testkit.Equal(
			t,
			about("the least sum"),
			firstOfLeast(c.Instance, all, sum),
			answer(stablefp.TaskEgalitarian).Matching,
		)
		worst := func(total, a, b int) int { return max(total, a, b) }
		testkit.Equal(
			t,
			about("the least regret"),
			firstOfLeast(c.Instance, all, worst),
			answer(stablefp.TaskRegret).Matching,
		)

		want, got := map[stablefp.Pair]int64{}, map[stablefp.Pair]int64{}
		for _, m := range all {
			for p, r := range m {
				if r != stablefp.Unmatched {
					want[stablefp.Pair{Proposer: p, Receiver: r}]++
				}
			}
		}
		for pair, count := range testkit.Must(o.PairCounts(c.Constraints)) {
			got[pair] = count.Int64()
		}
		testkit.Equal(t, about("the solutions with each pair"), want, got)

		listed := answer(stablefp.TaskEnumerate).Matchings
		slices.SortFunc(listed, slices.Compare)
		slices.SortFunc(all, slices.Compare)
		testkit.Equal(t, about("the solutions"), all, listed)
	}
}

func TestSplittingReachesKnownCounts(t *testing.T) {
	const elements = 100
	unordered, chain, fence := make([][]int, elements), make([][]int, elements), make([][]int, elements)
	for v := 1; v < elements; v++ {
		chain[v] = []int{v - 1}
	}
	for v := range elements / 2 { // the upper row, each above two neighbours in the lower one
		fence[elements/2+v] = []int{v, max(v-1, 0)}
	}
	for want, in := range map[string]stablefp.Instance{
		"1267650600228229401496703205376": testkit.Must(gen.FromPoset(unordered)),                      // 2¹⁰⁰
		"927372692193078999176":           testkit.Must(gen.FromPoset(fence)),                          // Fibonacci
		"101":                             testkit.Must(gen.FromPoset(chain)),                          // length + 1
		"195472":                          testkit.Must(gen.New(gen.IrvingLeather, 16, 0, 1)).Instance, // OEIS A005154
	} {
		o := testkit.Must(oracle.New(in))
		count := testkit.Must(o.Answer(stablefp.TaskCount, stablefp.Constraints{})).Count
		testkit.Equal(t, "the count", want, count.String())
		offByOne := stablefp.Answer{Count: count.Add(count, big.NewInt(1))}
		testkit.Equal[any](
			t,
			"the fault",
			oracle.WrongCount,
			witness(t, o.Judge(stablefp.TaskCount, stablefp.Constraints{}, offByOne))[0],
		)
	}
}

func TestTooManySolutionsAreNotWrittenDown(t *testing.T) {
	o := testkit.Must(oracle.New(testkit.Must(gen.FromPoset(make([][]int, 70)))))
	none := stablefp.Constraints{}
	if _, err := o.Answer(
		stablefp.TaskEnumerate,
		none,
	); !errors.Is(err, oracle.ErrBudget) ||
		o.CanJudge(stablefp.TaskEnumerate) {
		t.Errorf("2⁷⁰ solutions: got %v, want ErrBudget", err)
	}
	one := stablefp.Answer{Matchings: []stablefp.Matching{testkit.Must(o.Answer(stablefp.TaskSolve, none)).Matching}}
	testkit.Equal[any](
		t,
		"the fault",
		oracle.MissingMatching,
		witness(t, o.Judge(stablefp.TaskEnumerate, none, one))[0],
	)
}

func TestWhatDoesNotSplitGetsNoVerdict(t *testing.T) {
	o := testkit.Must(oracle.New(testkit.Must(gen.New(gen.IrvingLeather, 128, 0, 1)).Instance))
	err := o.Judge(stablefp.TaskCount, stablefp.Constraints{}, stablefp.Answer{Count: big.NewInt(1)})
	if !errors.Is(err, oracle.ErrBudget) || o.CanJudge(stablefp.TaskCount) {
		t.Errorf("got %v, want ErrBudget", err)
	}
}
