package bench

import (
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/oracle"
)

// The time of an answer counts only if the answer is right.
func TestNationalAgainstTheOracle(t *testing.T) {
	long.Only(t)
	in, none := national(100_000), stablefp.Constraints{}
	poset, judge := must(fast.NewPoset(in)), must(oracle.New(in))
	for _, task := range []stablefp.Task{stablefp.TaskSolve, stablefp.TaskReceivers} {
		if err := judge.Judge(task, none, must(poset.Answer(t.Context(), task, none))); err != nil {
			t.Errorf("%s: %v", task, err)
		}
	}
}
