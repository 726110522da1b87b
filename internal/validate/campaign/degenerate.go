package campaign

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// spoilers make each kind of degenerate case, in the order in which they run. The less a kind says about a
// solver's real work, the later it comes.
var spoilers = []struct {
	kind  gen.Degeneracy
	words string
	needs gen.Features // any one of them
	spoil func(*rand.Rand, stablefp.Case) stablefp.Case
}{
	{gen.EmptyLists, "an empty list", gen.Incomplete | gen.OneSided, draw.EmptyLists},
	{gen.HugeCapacity, "a huge capacity", gen.Capacities, draw.HugeCapacity},
	{gen.ZeroCapacity, "a capacity of 0", gen.Capacities, draw.ZeroCapacity},
	{gen.EmptySides, "an empty side", 0, draw.EmptySides},
}

// degenerateCases returns the cases that end a round of the given length: some vectors, and some of each
// kind that the claims allow. They take a sixth of the round at most.
func (s *scheduler) degenerateCases(vectors []drawn, length int) []drawn {
	rng := s.rand(forDegenerate)
	each := min((length+45)/50, 100)
	var cases []drawn
	for _, spoiler := range spoilers {
		if s.Skip&spoiler.kind != 0 || spoiler.needs != 0 && s.Supports&spoiler.needs == 0 {
			continue
		}
		wanted := len(cases) + each
		for try := 0; try < 4*each && len(cases) < wanted; try++ {
			n := draw.OneOf(rng, 1+rng.IntN(4), 4+rng.IntN(7), 4+rng.IntN(7), 4+rng.IntN(smallSize*2))
			d := s.fresh(rng, min(max(n, s.MinSize), s.MaxSize), s.Supports)
			d.Problem = d.With(spoiler.spoil(rng, d.Case.Clone()))
			if d.Degeneracy() != 0 && s.admits(d.Problem) && s.canJudge(d.Problem) && s.isNew(d.Problem) {
				cases = append(cases, d)
			}
		}
	}
	for _, vector := range vectors {
		if len(cases) < length/6 && s.isNew(vector.Problem) {
			cases = append(cases, vector)
		}
	}
	slices.SortStableFunc(cases, func(a, b drawn) int {
		// Modest excess comes first, since a solver that clones seats may take all the machine's memory. Then
		// small before large, so that a hang is not taken for slowness.
		return cmp.Or(lateness(a.Degeneracy())-lateness(b.Degeneracy()), excess(a.Problem)-excess(b.Problem),
			a.Size()-b.Size())
	})
	return cases
}

func (s *scheduler) canJudge(c problem.Problem) bool {
	return c.Size() <= smallSize || prepare(s.Task, c, "", "").err == nil
}

// excess is the largest capacity, if that is huge.
func excess(c problem.Problem) int {
	if c.Degeneracy()&gen.HugeCapacity == 0 {
		return 0
	}
	return slices.Max(c.Capacities)
}

// lateness is the place among the spoilers of the last of some kinds.
func lateness(kinds gen.Degeneracy) (place int) {
	for i, spoiler := range spoilers {
		if kinds&spoiler.kind != 0 {
			place = i
		}
	}
	return place
}
