package mutant

import (
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

// A tiedSolver may change its case, which has a rank for every entry.
type tiedSolver func(stablefp.Task, stablefp.TiedCase) (stablefp.Answer, error)

func tiedFault(name string, task stablefp.Task, solve tiedSolver, comment string) *Fault {
	f := fault(name, task, comment)
	f.tied = solve
	return f
}

const (
	weak    = stablefp.TaskWeak
	largest = stablefp.TaskWeakLargest
	strong  = stablefp.TaskStrong
	super   = stablefp.TaskSuper
)

// In the tasks with ties. Most give the right answer to a slightly wrong question.
var _ = []*Fault{
	tiedFault("weak-one-tie-break", weak, misreading(untie),
		"Constraints that one tie-break cannot meet are called infeasible."),
	tiedFault("weak-as-strong", weak, answering(strong), "A pair blocks even if one of the two is only level."),
	tiedFault("weak-forbidden-struck", weak, misreading(strikeForbidden),
		"Forbidden pairs are struck from the lists, so they cannot block."),
	tiedFault("weak-lotteries", weak, bestOfLotteries,
		"Constraints that 20 lotteries fail to meet are called infeasible."),
	tiedFault("largest-one-tie-break", largest, misreading(untie), "Every tie-break is taken to place as many."),
	tiedFault("largest-lotteries", largest, bestOfLotteries, "The best of 20 lotteries is taken to place the most."),
	tiedFault("largest-ignores-ranks", largest, misreading(capRanks(1)), "A largest matching is taken to be stable."),
	tiedFault("largest-receivers-ties-only", largest, misreading(untieProposers),
		"The proposers' ties are broken in order, and only the receivers' are searched."),
	tiedFault("strong-as-weak", strong, answering(weak), "A pair blocks only if both gain."),
	tiedFault("strong-as-super", strong, answering(super), "A pair blocks even if both are only level."),
	tiedFault("strong-level-proposer-stays", strong, overlooking(levelProposer),
		"A pair does not block if the proposer is level and the receiver gains."),
	tiedFault("strong-level-receiver-stays", strong, overlooking(levelReceiver),
		"A pair does not block if the receiver is level and the proposer gains."),
	tiedFault("strong-free-seat-is-level", strong, overlooking(levelAtFreeSeat),
		"A receiver with a free seat is taken to be level, so a proposer who is level does not block with it."),
	tiedFault("strong-forbidden-struck", strong, misreading(strikeForbidden),
		"Forbidden pairs are struck from the lists, so they cannot block."),
	tiedFault("strong-checks-lotteries", strong, checkingLotteries,
		"If the results of 20 lotteries are all blocked, it is said that there is none."),
	tiedFault("strong-ties-of-two", strong, misreading(cutTiers(2)), "An entry is level with one neighbour at most."),
	tiedFault("super-as-strong", super, answering(strong), "A pair does not block if both are only level."),
	tiedFault("super-checks-lotteries", super, checkingLotteries,
		"If the results of 20 lotteries are all blocked, it is said that there is none."),
	tiedFault("super-level-with-all", super, overlooking(levelWithWorstOnly),
		"A receiver is level only if it ties the proposer with all of its partners, and not just the worst."),
	tiedFault("super-ranks-left-behind", super, misreading(dropOneSidedButNotRanks),
		"One-sided entries are dropped from the lists, but not from the ranks."),
	large(tiedFault("strong-tier-in-uint64", strong, misreading(cutTiers(64)),
		"A tier is one 64-bit word, so a longer one splits.")),
	large(tiedFault("super-rank-in-int8", super, misreading(capRanks(127)),
		"Ranks stop at the most that 8 signed bits hold.")),
}

func solveRightly(task stablefp.Task, c stablefp.TiedCase) (stablefp.Answer, error) {
	o, err := oracle.NewTied(c.Instance, c.Ties)
	if err != nil {
		return stablefp.Answer{}, err
	}
	return o.Answer(task, c.Constraints)
}

func answering(other stablefp.Task) tiedSolver {
	return func(_ stablefp.Task, c stablefp.TiedCase) (stablefp.Answer, error) { return solveRightly(other, c) }
}

func misreading(change func(*stablefp.TiedCase)) tiedSolver {
	return func(task stablefp.Task, c stablefp.TiedCase) (stablefp.Answer, error) {
		change(&c)
		return solveRightly(task, c)
	}
}

func untie(c *stablefp.TiedCase)          { c.Ties = stablefp.Ties{} }
func untieProposers(c *stablefp.TiedCase) { c.ProposerRanks = nil }

func strikeForbidden(c *stablefp.TiedCase) {
	*c = problem.As[stablefp.TiedCase](problem.Of(*c).Without(func(p, r int) bool {
		return slices.Contains(c.Forbidden, stablefp.Pair{Proposer: p, Receiver: r})
	}))
}

func capRanks(most int) func(*stablefp.TiedCase) {
	return func(c *stablefp.TiedCase) {
		for _, ranks := range slices.Concat(c.ProposerRanks, c.ReceiverRanks) {
			for place, rank := range ranks {
				ranks[place] = min(rank, most)
			}
		}
	}
}

func cutTiers(longest int) func(*stablefp.TiedCase) {
	return func(c *stablefp.TiedCase) {
		for _, ranks := range slices.Concat(c.ProposerRanks, c.ReceiverRanks) {
			rank := 0
			for _, tier := range problem.Tiers(ranks, slices.Clone(ranks)) {
				for i := range tier {
					if i%longest == 0 {
						rank++
					}
					tier[i] = rank
				}
			}
		}
	}
}

func dropOneSidedButNotRanks(c *stablefp.TiedCase) {
	for p, list := range c.Proposers {
		c.Proposers[p] = slices.DeleteFunc(list, func(r int) bool { return !slices.Contains(c.Receivers[r], p) })
		c.ProposerRanks[p] = c.ProposerRanks[p][:len(c.Proposers[p])]
	}
}

// lotteries returns the proposers' best solution under each of 20 random tie-breaks, where there is one.
func lotteries(c stablefp.TiedCase) (results []stablefp.Matching, err error) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range 20 {
		broken := c.Case.Clone()
		draw.ShuffleTiers(rng, broken.Proposers, c.ProposerRanks)
		draw.ShuffleTiers(rng, broken.Receivers, c.ReceiverRanks)
		market, err := naive.New(broken.Instance)
		if err != nil {
			return nil, err
		}
		if m, feasible, _ := market.ProposersBest(c.Constraints); feasible { // the constraints are valid
			results = append(results, m)
		}
	}
	return results, nil
}

func bestOfLotteries(_ stablefp.Task, c stablefp.TiedCase) (stablefp.Answer, error) {
	results, err := lotteries(c)
	if len(results) == 0 {
		return stablefp.Answer{Infeasible: true}, err
	}
	placed := func(m stablefp.Matching) int {
		return len(slices.DeleteFunc(slices.Clone(m), func(r int) bool { return r == stablefp.Unmatched }))
	}
	best := slices.MaxFunc(results, func(a, b stablefp.Matching) int { return placed(a) - placed(b) })
	return stablefp.Answer{Matching: best}, nil
}

func checkingLotteries(task stablefp.Task, c stablefp.TiedCase) (stablefp.Answer, error) {
	market, err := naive.NewTied(c)
	if err != nil {
		return stablefp.Answer{}, err
	}
	results, err := lotteries(c)
	for _, m := range results {
		if _, blocked := market.BlockingPair(stablefp.Stability(task), m); !blocked {
			return stablefp.Answer{Matching: m}, nil
		}
	}
	return stablefp.Answer{Infeasible: true}, err
}

// A block is a pair that blocks a matching.
type block struct {
	stablefp.Pair
	c        stablefp.TiedCase
	market   naive.TiedMarket
	matching stablefp.Matching
}

// overlooking returns the first weakly stable solution whose blocking pairs all escape notice.
func overlooking(escapes func(block) bool) tiedSolver {
	return func(task stablefp.Task, c stablefp.TiedCase) (stablefp.Answer, error) {
		const mostSearched = 7
		if len(c.Proposers) > mostSearched {
			return stablefp.Answer{}, tooHard
		}
		market, err := naive.NewTied(c)
		if err != nil {
			return stablefp.Answer{}, err
		}
		solutions, err := market.Search(stablefp.Weak)
		if err != nil {
			return stablefp.Answer{}, err
		}
		for m := range solutions {
			noticed := func(pair stablefp.Pair) bool { return !escapes(block{pair, c, market, m}) }
			if !slices.ContainsFunc(slices.Collect(market.BlockingPairs(stablefp.Stability(task), m)), noticed) {
				return stablefp.Answer{Matching: m}, nil
			}
		}
		return stablefp.Answer{Infeasible: true}, nil
	}
}

func levelProposer(b block) bool { return b.market.ProposerOutlook(b.matching, b.Pair) == naive.Level }
func levelReceiver(b block) bool { return b.market.ReceiverOutlook(b.matching, b.Pair) == naive.Level }

func levelAtFreeSeat(b block) bool {
	return levelProposer(b) && len(b.partnersRanks()) < b.c.Capacity(b.Receiver)
}

func levelWithWorstOnly(b block) bool {
	ranks := b.partnersRanks()
	return levelReceiver(b) && slices.Min(ranks) < slices.Max(ranks)
}

// partnersRanks returns the receiver's ranks for those whom it has.
func (b block) partnersRanks() (ranks []int) {
	for place, p := range b.c.Receivers[b.Receiver] {
		if b.matching[p] == b.Receiver {
			ranks = append(ranks, b.c.ReceiverRank(b.Receiver, place))
		}
	}
	return ranks
}
