package market

import (
	"context"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/roommates"
	"github.com/stablefp/stablefp/internal/show/explain"
)

// Unsolvable is the error that says that some roommates have no stable matching, whatever the constraints.
type Unsolvable struct {
	Cycles []OddCycle
}

// An OddCycle is an odd number of people, each of whom would rather have the next than the one before. Whoever else
// they would rather have turns them down. So one of them is always left over, and tempts the one before.
type OddCycle struct {
	People []string
	// Steps has a sentence for each of them, that their lists bear out. They are safe for a terminal.
	Steps []string
}

func (e *Unsolvable) Error() string {
	var steps []string
	for _, cycle := range e.Cycles {
		steps = append(steps, cycle.Steps...)
	}
	return "no matching is stable: " + strings.Join(steps, " ")
}

// Solve returns a stable matching that meets the constraints. If the lists allow no stable matching at all, the error
// is an [*Unsolvable]. If the constraints are at fault, it is an [*Infeasible].
func (r *Roommates) Solve(ctx context.Context) (*Pairing, error) {
	poset, err := r.poset()
	if err != nil {
		return nil, err
	}
	partners, found, err := poset.Solve(r.Case().Constraints)
	if err != nil {
		return nil, err
	}
	if !found {
		return nil, r.whyNot(ctx, poset)
	}
	return r.seat(partners), nil
}

// whyNot returns an [*Unsolvable] or an [*Infeasible], unless that itself fails.
func (r *Roommates) whyNot(ctx context.Context, poset *roommates.Poset) error {
	if cycles := poset.OddCycles(); len(cycles) > 0 {
		steps := explain.OddCycles(r.named.lists, poset.Partition(), cycles)
		why := &Unsolvable{}
		for i, cycle := range cycles {
			why.Cycles = append(why.Cycles, OddCycle{converted(cycle, r.Name), steps[i]})
		}
		return why
	}
	conflict, err := poset.Conflict(ctx, r.Case().Constraints)
	if err != nil {
		return err
	}
	possible := func(c stablefp.Constraints) ([]stablefp.Pair, error) {
		sets, err := poset.Pairs(ctx, c)
		return sets.Possible, err
	}
	steps, err := explain.RoommatesConflict(r.named.lists, conflict, possible)
	if err != nil {
		return err
	}
	return &Infeasible{Conflict: r.named.nameConstraints(conflict), Steps: steps}
}

// Relax returns a matching that all roommates have. It leaves out one person from each odd cycle, and is stable among
// the rest. It meets the constraints in turn, the forced first, as far as it can: none that [Pairing.Violated] gives
// could be met as well.
func (r *Roommates) Relax(ctx context.Context) (x *Pairing, leftOut []string, err error) {
	poset, err := r.poset()
	if err != nil {
		return nil, nil, err
	}
	relaxed, err := poset.Relax(ctx, r.Case().Constraints)
	if err != nil {
		return nil, nil, err
	}
	return r.seat(relaxed.Matching), converted(relaxed.LeftOut, r.Name), nil
}

// Count returns the exact number of solutions. It can give up as [Market.Count] can.
func (r *Roommates) Count(ctx context.Context, opts Options) (*big.Int, error) {
	poset, err := r.poset()
	if err != nil {
		return nil, err
	}
	return poset.Count(ctx, r.Case().Constraints, opts.budget())
}

// Enumerate returns every solution once.
func (r *Roommates) Enumerate() (iter.Seq[*Pairing], error) {
	poset, err := r.poset()
	if err != nil {
		return nil, err
	}
	all, err := poset.Enumerate(r.Case().Constraints)
	if err != nil {
		return nil, err
	}
	return func(yield func(*Pairing) bool) {
		for partners := range all {
			if !yield(r.seat(slices.Clone(partners))) {
				return
			}
		}
	}, nil
}

// Pairs returns the possible and the certain pairs, each in both orders, without listing the solutions. If there is no
// solution, the error is that of [Roommates.Solve].
func (r *Roommates) Pairs(ctx context.Context) (Prospects, error) {
	poset, err := r.poset()
	if err != nil {
		return Prospects{}, err
	}
	sets, err := poset.Pairs(ctx, r.Case().Constraints)
	if err != nil {
		return Prospects{}, err
	}
	if !sets.Feasible {
		return Prospects{}, r.whyNot(ctx, poset)
	}
	withAssigned := func(stable []stablefp.Pair) []Pair {
		pairs := slices.Concat(stable, bothWays(r.named.lists.Assigned))
		slices.SortStableFunc(pairs, func(a, b stablefp.Pair) int { return a.Proposer - b.Proposer })
		return r.named.Names(pairs...)
	}
	return Prospects{Possible: withAssigned(sets.Possible), Certain: withAssigned(sets.Certain)}, nil
}
