package rival

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

// DefeatedWithTies is [Defeated] for the tasks with ties. Its rivals try so many lotteries. Where those seldom hit on a
// solution, a solver has to get every step right.
func DefeatedWithTies(task stablefp.Task, c stablefp.TiedCase, rng *rand.Rand) (defeated []Rival) {
	const mostLotteries = 16
	o, err := oracle.NewTied(c.Instance, c.Ties)
	if err != nil {
		return nil
	}
	want, err := o.Answer(task, c.Constraints)
	if err != nil || want.Infeasible {
		return nil
	}
	market, _ := naive.NewTied(c) // the oracle has validated it
	most, _ := market.Score(want.Matching)
	isRight := func(m stablefp.Matching) bool {
		if task == stablefp.TaskWeakLargest {
			placed, _ := market.Score(m)
			return placed == most
		}
		_, blocked := market.BlockingPair(stablefp.Stability(task), m)
		return !blocked
	}
	details := [5]int{1: flags(len(c.Forced) > 0, len(c.Forbidden) > 0, most < len(c.Proposers))}
	details[2] = flags(hasSeatsToSpare(c.Instance))
	in := setting{manySeats: slices.ContainsFunc(c.Capacities, func(seats int) bool { return seats > 1 })}
	broken := c.Case.Clone()
	for tries := uint(1); tries <= mostLotteries; tries++ {
		draw.ShuffleTiers(rng, broken.Proposers, c.ProposerRanks)
		draw.ShuffleTiers(rng, broken.Receivers, c.ReceiverRanks)
		strict, _ := naive.New(broken.Instance)
		if m, feasible, _ := strict.ProposersBest(c.Constraints); feasible && isRight(m) {
			break
		}
		if details[0] = int(tries); bits.OnesCount(tries) == 1 {
			defeated = append(defeated, Rival{"trusts lotteries", details, in})
		}
	}
	return defeated
}

func hasSeatsToSpare(in stablefp.Instance) bool {
	for r, list := range in.Receivers {
		if len(list) > 0 && in.Capacity(r) > len(list) {
			return true
		}
	}
	return false
}
