package campaign

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/validate/spread"
)

var (
	everyRun  = flag.Bool("every-run", false, "measure the reach of every task, under several claims")
	reachSeed = flag.Uint64("reach-seed", 1, "seed of the runs whose reach is measured")
)

// A floor is how far a quantity must go in a default run: every band up to a power of two holds a case, and
// many cases are at that power or past it.
type floor struct {
	quantity spread.Quantity
	power    int
	needs    gen.Features
}

const many = 3

func floors(task stablefp.Task) []floor {
	all := []floor{
		{spread.Proposers, 8, 0},
		{spread.Receivers, 8, 0},
		{spread.ListLength, 8, 0},
		{spread.Rank, 8, 0},
		{spread.Proposals, 12, 0},
		{spread.Rotations, 8, 0},
		{spread.Depth, 8, 0},
		{spread.RotationLength, 7, 0},
		{spread.Weight, 8, 0},
		{spread.Run, 3, 0},
		{spread.SeatsFilled, 7, gen.Capacities},
		{spread.Unmatched, 6, gen.Unequal},
		{spread.Forced, 7, gen.Constraints},
		{spread.ForcedAtOne, 6, gen.Constraints | gen.Capacities},
		{spread.Forbidden, 9, gen.Constraints},
		{spread.ClosedSet, 6, gen.Constraints},
	}
	switch task {
	case stablefp.TaskEnumerate:
		return append(all, floor{spread.Solutions, 12, 0})
	case stablefp.TaskSolve:
		all = append(all, floor{spread.Cascade, 8, gen.Constraints}, floor{spread.Depth, 10, 0})
	}
	return append(all, floor{spread.Width, 6, 0}, floor{spread.Predecessors, 5, 0})
}

// TestADefaultRunReachesEveryBand also holds that the quantities decide the answers. See limits_test.go.
func TestADefaultRunReachesEveryBand(t *testing.T) {
	runs := []Options{
		{Task: stablefp.TaskSolve, Supports: gen.All},
		{Task: stablefp.TaskCount, Supports: gen.Incomplete},
		{Task: stablefp.TaskEgalitarian, Supports: gen.All},
		{Task: stablefp.TaskEnumerate, Supports: gen.All},
	}
	if *everyRun {
		runs = nil
		for _, task := range stablefp.Tasks() {
			for _, claims := range []gen.Features{0, gen.Constraints, gen.All} {
				runs = append(runs, Options{Task: task, Supports: claims})
			}
		}
	} else {
		long.Only(t)
	}
	for _, opts := range runs {
		opts.Seed, opts.Stateless = *reachSeed, true
		opts = testkit.Must(opts.Resolved())
		t.Run(fmt.Sprint(opts.Task, "/", opts.Supports), func(t *testing.T) {
			t.Parallel()
			checkReach(t, opts)
		})
	}
}

func checkReach(t *testing.T, opts Options) {
	var coverage Coverage
	var last prepared
	faults := slices.DeleteFunc(limits(opts.Task), func(l limit) bool { return l.needs&^opts.Supports != 0 })
	shown := make([]int, len(faults))
	for next := range schedule(opts) {
		coverage.add(next)
		for i, fault := range faults {
			if shown[i] < many && fault.shows(opts.Task, last, next) {
				shown[i]++
			}
		}
		last = next
	}
	testkit.Equal(t, "cases", DefaultCases, coverage.Cases)
	for _, f := range floors(opts.Task) {
		r := coverage.Ranges.Of(f.quantity)
		if f.needs&^opts.Supports == 0 && (r.AtLeast(f.power) < many || slices.Contains(r.Bands[2:f.power+1], 0)) {
			t.Errorf("%s: want %d cases from %d on, and no band empty below; the bands are %v",
				f.quantity, many, 1<<f.power, r.Bands)
		}
	}
	for i, fault := range faults {
		if shown[i] < many {
			t.Errorf("only %d cases show a solver that %s", shown[i], fault.name)
		}
	}
}
