package campaign

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/internal/cases/script"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/validate/spread"
	"github.com/stablefp/stablefp/oracle"
)

// A limit is a fault that lies behind a threshold. Reaching the threshold is not enough to show it: the answer
// has to depend on what lies beyond.
type limit struct {
	name  string
	needs gen.Features
	shows func(task stablefp.Task, last, next prepared) bool
}

func limits(task stablefp.Task) []limit {
	all := []limit{
		misreads("seats 64 at most", gen.Capacities, func(c *stablefp.Case) {
			for r, seats := range c.Capacities {
				c.Capacities[r] = min(seats, 64)
			}
		}),
		misreads("reads 256 of a proposer's choices", 0, func(c *stablefp.Case) { cutLists(c.Proposers) }),
		misreads("reads 256 of a receiver's choices", 0, func(c *stablefp.Case) { cutLists(c.Receivers) }),
		misreads("reads 32 forced pairs", gen.Constraints, func(c *stablefp.Case) { c.Forced = head(c.Forced, 32) }),
		misreads("reads 128 forbidden pairs", gen.Constraints, func(c *stablefp.Case) {
			c.Forbidden = head(c.Forbidden, 128)
		}),
		overlooks("proposers", 0, func(c *stablefp.Case) { c.Proposers = nil }),
		overlooks("receivers", 0, func(c *stablefp.Case) { c.Receivers = nil }),
		overlooks("capacities", gen.Capacities, func(c *stablefp.Case) { c.Capacities = nil }),
		overlooks("forced", gen.Constraints, func(c *stablefp.Case) { c.Forced = nil }),
		overlooks("forbidden", gen.Constraints, func(c *stablefp.Case) { c.Forbidden = nil }),
	}
	switch task {
	case stablefp.TaskCount:
		return append(all,
			miscounts("counts in 64 bits", func(count *big.Int) bool { return !count.IsUint64() }),
			miscounts("counts in floating point", func(count *big.Int) bool {
				_, accuracy := count.Float64()
				return accuracy != big.Exact
			}))
	case stablefp.TaskEgalitarian:
		return append(all, limit{"takes any rotation that repays all before it", 0, defeatsLocalSearch})
	}
	return all
}

func head[T any](items []T, most int) []T { return items[:min(len(items), most)] }

func cutLists(side [][]int) {
	for a, list := range side {
		side[a] = head(list, 256)
	}
}

// isWrongFor reports whether the right answer to one case is wrong for another.
func isWrongFor(task stablefp.Task, c stablefp.Case, asked prepared) bool {
	if task == stablefp.TaskEnumerate && !testkit.Must(oracle.New(c.Instance)).CanJudge(task) {
		return true
	}
	answer := testkit.Must(testkit.Must(fast.NewPoset(c.Instance)).Answer(context.Background(), task, c.Constraints))
	if task != stablefp.TaskPoset {
		answer.Rotations = nil // few solvers give them
	}
	_, rejected := errors.AsType[*oracle.Rejection](asked.oracle.Judge(task, asked.Constraints, answer))
	return rejected
}

func misreads(name string, needs gen.Features, cut func(*stablefp.Case)) limit {
	return limit{name, needs, func(task stablefp.Task, _, next prepared) bool {
		c := next.Case.Clone()
		cut(&c)
		return !reflect.DeepEqual(c, next.Case.Clone()) && gen.DegeneracyOf(next.Case) == 0 && isWrongFor(task, c, next)
	}}
}

// overlooks is a solver that repeats its last answer if nothing but one field has changed.
func overlooks(field string, needs gen.Features, blank func(*stablefp.Case)) limit {
	key := func(c stablefp.Case) string {
		c.Capacities = reshape.Seats(c.Instance)
		blank(&c)
		return fmt.Sprint(c)
	}
	return limit{"keeps its answer when only the " + field + " change", needs,
		func(task stablefp.Task, last, next prepared) bool {
			inRun := next.sample[spread.Run].Int64() > 1
			return inRun && key(last.Case) == key(next.Case) && isWrongFor(task, last.Case, next)
		}}
}

func miscounts(name string, wrong func(*big.Int) bool) limit {
	return limit{name, 0, func(_ stablefp.Task, _, next prepared) bool { return wrong(next.sample[spread.Solutions]) }}
}

// defeatsLocalSearch reports whether the egalitarian optimum is missed by adding one rotation at a time, with
// all that it needs, for as long as some such step lowers the cost.
func defeatsLocalSearch(task stablefp.Task, _, next prepared) bool {
	if gen.FeaturesOf(next.Case)&gen.Constraints != 0 {
		return false
	}
	poset := testkit.Must(fast.NewPoset(next.Instance))
	cost := func(pairs []stablefp.Pair) (sum int) {
		for _, pair := range pairs {
			stable, _ := poset.StablePair(pair)
			sum += stable.ProposerRank + stable.ReceiverRank
		}
		return sum
	}
	var taken []fast.RotationID
	for improved := true; improved; {
		improved = false
		for id := range fast.RotationID(poset.Len()) {
			needed := testkit.Must(poset.ClosedSet(testkit.Must(poset.Irreducible(id))))
			needed = slices.DeleteFunc(
				needed,
				func(other fast.RotationID) bool { return slices.Contains(taken, other) },
			)
			change := 0
			for _, other := range needed {
				change += cost(script.Made(poset.Rotation(other))) - cost(poset.Rotation(other))
			}
			if change < 0 {
				taken, improved = append(taken, needed...), true
			}
		}
	}
	slices.Sort(taken)
	answer := stablefp.Answer{Matching: testkit.Must(poset.Matching(taken))}
	return next.oracle.Judge(task, stablefp.Constraints{}, answer) != nil
}
