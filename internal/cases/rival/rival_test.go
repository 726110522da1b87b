package rival

import (
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

func TestTheLatticeAgreesWithTheOracleFromBothEnds(t *testing.T) {
	tasks := stablefp.Tasks()
	for seed := range uint64(600) {
		task := tasks[int(seed)%len(tasks)]
		c, _, _ := gen.Swarm(8, gen.All, task, seed)
		l := newLattice(task, c)
		if l == nil || task == stablefp.TaskNearest && len(l.rules) == 0 {
			continue
		}
		o := testkit.Must(oracle.New(c.Instance))
		if count := testkit.Must(o.Answer(stablefp.TaskCount, c.Constraints)).Count; task != stablefp.TaskNearest {
			testkit.Equal(t, "solutions", int(count.Int64()), len(l.solutions))
		}
		if l.seeksOptimum() {
			best := stablefp.Answer{Matching: slices.MinFunc(l.solutions, byMerit).matching}
			if err := o.Judge(task, c.Constraints, best); err != nil {
				t.Errorf("%s, seed %d: %v", task, seed, err)
			}
		}
		l.turnOver()
		for _, p := range l.points {
			for _, r := range l.rules {
				held := p.matching[r.Proposer] == r.Receiver
				if r.isBrokenBy(p.set) != (held != r.forced) || l.closure(p.set) != p.set {
					t.Fatalf("%s, seed %d: from below, %v is not closed, or is misjudged by %+v", task, seed, p.set, r)
				}
			}
		}
	}
}

func TestACascadeAgainstTheOrderTakesAPassForEachStep(t *testing.T) {
	chain := stablefp.Instance{
		Proposers: [][]int{{0, 1, 2, 3}, {1, 2, 3, 0}, {2, 3, 0, 1}, {3, 0, 1, 2}},
		Receivers: [][]int{{1, 2, 3, 0}, {2, 3, 0, 1}, {3, 0, 1, 2}, {0, 1, 2, 3}},
	}
	threePasses := Rival{"stops a pass early", [5]int{0, 0, 3}, setting{solutions: 1}}
	c := stablefp.Case{Instance: chain, Constraints: stablefp.Constraints{Forbidden: testkit.Pairs(1, 1, 1, 2, 1, 3)}}
	testkit.Equal(t, "along the chain", false, slices.Contains(Defeated(stablefp.TaskSolve, c), threePasses))
	slices.Reverse(c.Forbidden)
	testkit.Equal(t, "against it", true, slices.Contains(Defeated(stablefp.TaskSolve, c), threePasses))
}

func TestARivalThatIsSeldomDefeatedIsWorthMoreThanSeveralOthers(t *testing.T) {
	common, rare := []Rival{{slip: "a"}, {slip: "b"}, {slip: "c"}}, []Rival{{slip: "d"}}
	record := Record{}
	record.Add(common)
	if record.Worth(common) >= record.Worth(rare) {
		t.Error("the common ones are preferred")
	}
}
