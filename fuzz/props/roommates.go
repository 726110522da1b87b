package props

import (
	"fmt"
	"math/rand/v2"

	"github.com/leanovate/gopter"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/shrink"
	"github.com/stablefp/stablefp/internal/cases/draw"
)

// Roommates generates and shrinks values of type [stablefp.Roommates], from [gen.Roommates]. The sizes count people,
// and Task and Skip have no effect. It panics if the options allow no case.
func Roommates(opts Options) gopter.Gen {
	opts = opts.withDefaults()
	shrinker := func(value any) gopter.Shrink {
		return stream(func(yield func(any) bool) {
			for step := range shrink.StepsOf(value.(stablefp.Roommates), opts.Supports) {
				if len(step.People) >= opts.MinSize && !yield(step) {
					return
				}
			}
		})
	}
	return func(params *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(opts.drawRoommates(params), shrinker)
	}
}

func (o Options) drawRoommates(params *gopter.GenParameters) stablefp.Roommates {
	const tries = 1000
	rng := rand.New(rand.NewPCG(params.NextUint64(), 0))
	for range tries {
		n := draw.Amount(rng, min(max(o.MinSize, 4), o.MaxSize), o.MaxSize)
		r, _, err := gen.Roommates(n, o.Supports, rng.Uint64())
		if err != nil {
			panic(fmt.Errorf("props: %w", err))
		}
		if len(r.People) >= o.MinSize {
			return r
		}
	}
	panic(fmt.Errorf("props: found no case within %+v", o))
}
