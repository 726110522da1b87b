package explain

import (
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/oracle"
)

var reference = regexp.MustCompile(`\(steps? (\d+)`)

// checkReason holds the deductions against the oracle: they find a contradiction exactly if there
// is no solution, and otherwise rule out no pair of any solution.
func checkReason(t *testing.T, c stablefp.Case) {
	o, m := testkit.Must(oracle.New(c.Instance)), named.Numbered(c, 1)
	if !testkit.Must(o.Answer(stablefp.TaskSolve, c.Constraints)).Infeasible {
		d := newDeduction(c.Instance)
		d.impose(c.Constraints)
		solutions, _ := o.Answer(stablefp.TaskEnumerate, c.Constraints) // none past the budget
		for _, e := range d.entries {
			holdsEntry := func(m stablefp.Matching) bool { return m[e.proposer] == int(e.receiver) }
			if d.contradiction >= 0 || e.outBy != 0 && slices.ContainsFunc(solutions.Matchings, holdsEntry) {
				t.Fatalf("a false deduction on %v", c)
			}
		}
		return
	}
	steps, err := Steps(m, testkit.Must(testkit.Must(fast.NewPoset(c.Instance)).Conflict(c.Constraints)))
	if err != nil || len(steps) == 0 {
		t.Fatalf("no reason (%v) for %v", err, c)
	}
	for i, step := range steps {
		for _, match := range reference.FindAllStringSubmatch(step, -1) {
			if testkit.Must(strconv.Atoi(match[1])) > i {
				t.Fatalf("step %d rests on a later one: %q, on %v", i+1, steps, c)
			}
		}
	}
}

func TestReasonsAgreeWithTheOracle(t *testing.T) {
	for seed := range uint64(3000) {
		c, _, err := gen.Mix(int(seed%10), gen.All, seed)
		checkReason(t, testkit.Must(c, err))
	}
}

func FuzzReason(f *testing.F) {
	for seed := range uint64(20) {
		c := testkit.Must(gen.New(gen.Opposed, 6, gen.Constraints|gen.Capacities, seed))
		if data, err := fuzz.Encode(c); err == nil {
			f.Add(data)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkReason(t, fuzz.Decode(data, gen.All)) })
}
