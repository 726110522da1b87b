package campaign

import (
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
)

func scheduled(opts Options) []prepared {
	return slices.Collect(schedule(testkit.Must(opts.Resolved())))
}

func TestDegenerateCasesComeLastUnlessSkipped(t *testing.T) {
	length := long.Pick(150, 500)
	for _, skip := range []gen.Degeneracy{0, gen.EmptySides, gen.EmptyLists | gen.HugeCapacity, gen.AllDegenerate} {
		cases := scheduled(Options{Supports: gen.All, Skip: skip, Cases: length, MaxSize: 20})
		var seen gen.Degeneracy
		for i, c := range cases {
			kinds := gen.DegeneracyOf(c.Case)
			if kinds == 0 && seen != 0 || kinds&gen.EmptySides == 0 && seen&gen.EmptySides != 0 {
				t.Fatalf("skipping %v: case %d is %v, and comes after %v", skip, i, kinds, seen)
			}
			seen |= kinds
		}
		testkit.Equal(t, "the kinds that came up", gen.AllDegenerate&^skip, seen)
		testkit.Equal(t, "cases", length, len(cases))
	}
}

func TestEveryTaskKeepsToItsSizesAndReachesTheLargest(t *testing.T) {
	length := long.Pick(8, 60)
	for i, task := range stablefp.Tasks() {
		sizes := [][2]int{{25, 70}, {64, 64}, {11, 12}}[i%3]
		claims := []gen.Features{gen.All, 0}[i%2]
		cases := scheduled(Options{Task: task, Supports: claims, MinSize: sizes[0], MaxSize: sizes[1], Cases: length})
		largest := 0
		for _, c := range cases {
			largest = max(largest, c.Size())
			if c.SmallerSide() < sizes[0] {
				t.Errorf("%s: a side of %d is below %d", task, c.SmallerSide(), sizes[0])
			}
		}
		testkit.Equal(t, string(task)+": cases, and the largest side",
			[2]int{length, sizes[1]}, [2]int{len(cases), largest})
	}
}

func TestASolverThatCannotBeRestartedGetsSmallCasesFirst(t *testing.T) {
	firstLarge := func(opts Options) int {
		opts.Cases, opts.MaxSize, opts.SkipCorpus = 400, 30, true
		before := 0
		for c := range schedule(testkit.Must(opts.Resolved())) {
			if c.Size() > smallSize {
				break
			}
			before++
		}
		return before
	}
	program, function := firstLarge(Options{Restart: func() {}}), firstLarge(Options{})
	if program > 40 || function < 160 {
		t.Errorf("larger cases start at %d for a program, and at %d for a function", program, function)
	}
}
