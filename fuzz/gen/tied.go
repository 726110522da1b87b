package gen

import (
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/cases/script"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

// Tied is [Swarm] for the tasks in [stablefp.TiedTasks]. Every list has its ranks, which skip no number.
//
// With ties put in at random, a market of any size seldom has a strongly stable or super-stable matching, and
// to say "none" would nearly always be right. So most cases here are built around a solution, and some then get a
// flaw that may or may not leave another.
func Tied(n int, allowed Features, task stablefp.Task, seed uint64) (stablefp.TiedCase, Family, error) {
	if !slices.Contains(stablefp.TiedTasks(), task) {
		return stablefp.TiedCase{}, "", fmt.Errorf("%w: %q; the tasks with ties are %v",
			stablefp.ErrUnknownTask, string(task), stablefp.TiedTasks())
	}
	s := &swarm{rng: newRand(seed), allowed: allowed, task: task}
	if err := checkSize(Uniform, n, allowed); err != nil {
		return stablefp.TiedCase{}, "", err
	}
	c, target, family := s.tiedMarket(n)
	switch {
	case len(c.Forced)+len(c.Forbidden) > 0:
	case s.uses(Constraints, 0.06):
		c.Constraints = oddConstraint(s.rng, c.Instance)
	case s.isWeak() && n <= splittableSize && s.uses(Constraints, 0.3):
		c.Forbidden = s.outlawLotteries(c, target)
	case s.uses(Constraints, 0.6):
		c.Constraints = s.constrainTied(c, target)
	}
	return c, family, nil
}

// tiedMarket also returns a matching for the constraints to aim at.
func (s *swarm) tiedMarket(n int) (c stablefp.TiedCase, target stablefp.Matching, family Family) {
	if n >= 3 && n <= smallSize && s.chance(s.contestedShare()) {
		c = s.contested(n)
		return c, s.someMatching(c), "contested"
	}
	strict, family, _ := Swarm(n, s.allowed, stablefp.TaskSolve, s.rng.Uint64()) // the size has been checked
	if s.chance(s.plantedShare()) {
		c, target = s.plant(strict.Instance)
		return c, target, "planted"
	}
	c, target = s.coarsen(strict)
	return c, target, "tied-" + family
}

// contestedShare is low where such markets seldom have a solution.
func (s *swarm) contestedShare() float64 {
	if s.isWeak() {
		return 0.25
	}
	return 0.12
}

// plantedShare is high where a rich lattice counts for less than a choice of matchings within the ties.
func (s *swarm) plantedShare() float64 {
	if s.task == stablefp.TaskSuper {
		return 0.4
	}
	return 0.7
}

// coarsen joins neighbours in the lists of a strict case, and returns one of its stable matchings too. A stable
// matching stays super-stable if nobody's worst partner is joined to the entry after it. A few are guarded in that way,
// in nearly all lists.
func (s *swarm) coarsen(strict stablefp.Case) (stablefp.TiedCase, stablefp.Matching) {
	guarded := s.stableMatchings(strict)
	slips := draw.OneOf(s.rng, 0, 0, 1, 2, 4, float64(len(strict.Proposers)))
	slip := slips / float64(len(strict.Proposers)+len(strict.Receivers)+1)
	coarse := func(lists [][]int, matched func(m stablefp.Matching, a, b int) bool) [][]int {
		joined := draw.OneOf(s.rng, 0, 0.1, 0.3, 0.3, 0.6, 0.6, 1)
		ranks := make([][]int, len(lists))
		for a, list := range lists {
			apart := make([]bool, len(list)+1) // from the entry before
			for _, m := range guarded {
				end := len(list)
				for end > 0 && !matched(m, a, list[end-1]) {
					end--
				}
				apart[end] = apart[end] || !s.chance(slip)
			}
			rank := 0
			for place := range list {
				if place == 0 || apart[place] || !s.chance(joined) {
					rank++
				}
				ranks[a] = append(ranks[a], rank)
			}
		}
		return ranks
	}
	c := stablefp.TiedCase{Case: strict}
	c.ProposerRanks = coarse(c.Proposers, func(m stablefp.Matching, p, r int) bool { return m[p] == r })
	c.ReceiverRanks = coarse(c.Receivers, func(m stablefp.Matching, r, p int) bool { return m[p] == r })
	if s.chance(0.5) {
		c.Constraints = stablefp.Constraints{}
	}
	// The order within a tie must not give a solution away.
	c.Case = c.Case.Clone() // agents may share a list
	draw.ShuffleTiers(s.rng, c.Proposers, c.ProposerRanks)
	draw.ShuffleTiers(s.rng, c.Receivers, c.ReceiverRanks)
	return c, guarded[0]
}

// stableMatchings returns one or more, starting with a solution if there is one.
func (s *swarm) stableMatchings(c stablefp.Case) (some []stablefp.Matching) {
	market, _ := naive.New(c.Instance) // the case is valid, so nothing here fails
	if m, feasible, _ := market.ProposersBest(c.Constraints); feasible {
		some = append(some, m)
	}
	m, rotations, _ := script.Walk(c.Instance, s.rng.Perm(len(c.Proposers)))
	share := float64(s.amount(1, 8)) / float64(len(rotations)+1)
	for _, rotation := range rotations {
		if s.chance(share) {
			some = append(some, slices.Clone(m))
		}
		script.Eliminate(m, rotation)
	}
	if len(some) == 0 || s.chance(share) {
		some = append(some, m)
	}
	return some
}

// constrainTied draws constraints that a target meets and that the oracle's answers do not, so that each one has an
// effect. It may end with one that the target breaks.
func (s *swarm) constrainTied(c stablefp.TiedCase, target stablefp.Matching) (k stablefp.Constraints) {
	judge, err := oracle.NewTied(c.Instance, c.Ties)
	if err != nil || len(c.Proposers) == 0 || len(c.Receivers) == 0 {
		return k
	}
	forcing := draw.OneOf(s.rng, 0, 0.3, 1)
	answer := target
	for range s.amount(1, 5) {
		a, err := judge.Answer(s.task, k)
		if err != nil || a.Infeasible {
			break
		}
		answer = a.Matching
		order := s.rng.Perm(len(target))
		i := slices.IndexFunc(order, func(p int) bool { return answer[p] != target[p] })
		if i < 0 {
			break
		}
		p := order[i]
		if answer[p] == stablefp.Unmatched || target[p] != stablefp.Unmatched && s.chance(forcing) {
			k.Forced = append(k.Forced, stablefp.Pair{Proposer: p, Receiver: target[p]})
		} else {
			k.Forbidden = append(k.Forbidden, stablefp.Pair{Proposer: p, Receiver: answer[p]})
		}
	}
	for range draw.OneOf(s.rng, 0, 0, 1, 1, s.amount(1, len(c.Proposers))) {
		if pair := s.nearPartner(c, target); pair.Receiver == target[pair.Proposer] {
			k.Forced = append(k.Forced, pair)
		} else {
			k.Forbidden = append(k.Forbidden, pair)
		}
	}
	if len(k.Forced)+len(k.Forbidden) == 0 || s.chance(0.25) {
		if pair := s.nearPartner(c, answer); pair.Receiver == answer[pair.Proposer] {
			k.Forbidden = append(k.Forbidden, pair)
		} else {
			k.Forced = append(k.Forced, pair)
		}
	}
	return k
}

// nearPartner returns a proposer with his partner, or an entry close to that in his list, or seldom just anyone.
func (s *swarm) nearPartner(c stablefp.TiedCase, m stablefp.Matching) stablefp.Pair {
	p := s.rng.IntN(len(c.Proposers))
	list := c.Proposers[p]
	if len(list) == 0 || s.chance(0.05) {
		return stablefp.Pair{Proposer: p, Receiver: s.rng.IntN(len(c.Receivers))}
	}
	place := slices.Index(list, m[p]) + draw.OneOf(s.rng, -2, -1, -1, 0, 0, 1, 1, 2)
	return stablefp.Pair{Proposer: p, Receiver: list[min(max(place, 0), len(list)-1)]}
}
