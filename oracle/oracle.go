// Package oracle judges any solver's answer, and says why it is wrong.
//
// It rests on package naive, and never on package fast. Within a [Budget] it can list every stable
// matching, and read rotations and closed sets off the lattice. At any size it finds the two extreme
// solutions by propagation, replays claimed rotations against their definition, and finds the poset by
// eliminating them. For counts, listings and optima beyond 10 seats, it splits the instance into
// independent parts. What it cannot decide is [ErrBudget], never a pass.
package oracle

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/naive"
)

// ErrBudget says that the question needs the whole lattice, which the oracle can neither
// list nor split. The answer was neither accepted nor rejected.
var ErrBudget = errors.New("too many stable matchings or agents for the oracle to list")

// A Budget bounds the lattices that an [Oracle] lists. The zero value lists none.
type Budget struct {
	Seats     int // proposers, or seats in all if there are more of those
	Matchings int // stable matchings, whatever the constraints
}

// The budget of [New].
const (
	defaultSeats     = 100
	defaultMatchings = 2000
	splitWork        = 1 << 21 // under a second
)

const (
	smallSeats = 10      // up to here the listed lattice is preferred to splitting
	mostCells  = 1 << 21 // matchings times proposers, in an answer to the task enumerate
)

// An Oracle judges answers about one instance. It is safe for concurrent use.
type Oracle struct {
	in       stablefp.Instance
	market   naive.Market
	budget   Budget
	maySplit bool

	listOnce  sync.Once
	matchings []stablefp.Matching
	drawOnce  sync.Once
	drawn     diagram
	drawErr   error
}

// New returns an oracle with a budget of 100 seats and 2000 stable matchings, which splits the
// instances that it cannot list. The instance must not change while the oracle is in use.
func New(in stablefp.Instance) (*Oracle, error) {
	o, err := NewWithin(in, Budget{Seats: defaultSeats, Matchings: defaultMatchings})
	if err != nil {
		return nil, err
	}
	o.maySplit = true
	return o, nil
}

// NewWithin is [New] with another budget, and no splitting. Up to 10 seats, it takes every answer from the list.
func NewWithin(in stablefp.Instance, budget Budget) (*Oracle, error) {
	market, err := naive.New(in)
	if err != nil {
		return nil, err
	}
	return &Oracle{in: in, market: market, budget: budget}, nil
}

func (o *Oracle) listed() []stablefp.Matching {
	o.listOnce.Do(func() { o.matchings = o.list() })
	return o.matchings
}

func (o *Oracle) diagram() (diagram, error) {
	o.drawOnce.Do(func() { o.drawn, o.drawErr = o.draw() })
	return o.drawn, o.drawErr
}

// CanJudge reports whether every answer to the task will get a verdict. That is
// always so for solve, receivers, any and poset. The rest need a lattice that
// can be listed or split, and enumerate one that is short enough to write down.
func (o *Oracle) CanJudge(task stablefp.Task) bool {
	switch task {
	case stablefp.TaskSolve, stablefp.TaskReceivers, stablefp.TaskAny, stablefp.TaskPoset:
		return true
	case stablefp.TaskEnumerate:
		return o.canWriteDown(stablefp.Constraints{}) == nil
	default:
		if task.Validate() != nil {
			return false
		}
		_, err := o.diagram()
		return err == nil
	}
}

// canWriteDown returns [ErrBudget] unless the solutions are few enough to return in a slice.
func (o *Oracle) canWriteDown(c stablefp.Constraints) error {
	count, err := o.count(c)
	if err != nil {
		return err
	}
	most := max(o.budget.Matchings, mostCells/max(len(o.in.Proposers), 1))
	if count.Cmp(big.NewInt(int64(most))) > 0 {
		return fmt.Errorf("%w (there are %v solutions, and it writes down %d)", ErrBudget, count, most)
	}
	return nil
}

// listsForEnds says that the two extreme solutions and their closed sets are read off the list. The oracle of [New]
// finds them by propagation and replay, which is quicker even on the smallest markets. Tests hold each to the other.
func (o *Oracle) listsForEnds() bool { return !o.maySplit && o.isSmall() }

// isSmall says that listing is as quick as splitting. It is then preferred, as the plainest.
func (o *Oracle) isSmall() bool { return o.market.Seats() <= smallSeats && o.listed() != nil }

// draw returns the diagram of all stable matchings.
func (o *Oracle) draw() (diagram, error) {
	if o.maySplit && !o.isSmall() {
		d, err := split(o.in, splitWork)
		if !errors.Is(err, ErrBudget) {
			return d, err
		}
	}
	all, err := o.solutions(stablefp.Constraints{})
	if err != nil {
		return nil, err
	}
	return listing(all), nil
}

// list returns the stable matchings, each after all that dominate it, or nil past the budget.
func (o *Oracle) list() []stablefp.Matching {
	if o.market.Seats() > o.budget.Seats {
		return nil
	}
	all, err := o.market.Enumerate()
	if err != nil {
		return nil
	}
	type ranked struct {
		matching stablefp.Matching
		sum      int // of the proposers' places, which is smaller in a matching that dominates another
	}
	found := make([]ranked, 0, 8)
	for m := range all {
		if len(found) >= o.budget.Matchings {
			return nil
		}
		sum := 0
		for p, r := range m {
			sum += slices.Index(o.in.Proposers[p], r)
		}
		found = append(found, ranked{m, sum})
	}
	slices.SortStableFunc(found, func(a, b ranked) int { return a.sum - b.sum })
	matchings := make([]stablefp.Matching, len(found))
	for i, f := range found {
		matchings[i] = f.matching
	}
	return matchings
}

// places returns where each proposer lists his partner, or -1 if he has none.
func (o *Oracle) places(m stablefp.Matching) []int {
	places := make([]int, len(m))
	for p, r := range m {
		places[p] = slices.Index(o.in.Proposers[p], r)
	}
	return places
}

func (o *Oracle) validate(task stablefp.Task, c stablefp.Constraints) error {
	return cmp.Or(task.Validate(), c.Validate(len(o.in.Proposers), len(o.in.Receivers)))
}

// solutions returns the listed matchings that meet c, best for the proposers first.
func (o *Oracle) solutions(c stablefp.Constraints) ([]stablefp.Matching, error) {
	if o.listed() == nil {
		return nil, fmt.Errorf("%w (its budget is %d matchings and %d seats)",
			ErrBudget, o.budget.Matchings, o.budget.Seats)
	}
	var solutions []stablefp.Matching
	for _, m := range o.listed() {
		if naive.Meets(m, c) {
			solutions = append(solutions, m)
		}
	}
	return solutions, nil
}
