// Package problem gives the three kinds of case one form, so that one runner, one protocol and one shrinker
// serve them all.
package problem

import (
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/census"
)

// A Model is a kind of case.
type Model uint8

// The models.
const (
	Strict    Model = iota // a [stablefp.Case]
	Tied                   // a [stablefp.TiedCase]
	Roommates              // a [stablefp.Roommates]
)

// Tasks returns the tasks that a case of the model can pose.
func (m Model) Tasks() []stablefp.Task {
	switch m {
	case Tied:
		return stablefp.TiedTasks()
	case Roommates:
		return []stablefp.Task{stablefp.TaskRoommates}
	}
	return stablefp.Tasks()
}

// Check returns an error wrapping [stablefp.ErrUnknownTask] unless the task is one of the model's.
func (m Model) Check(task stablefp.Task) error { return checkTask(task, m.Tasks()) }

// Tasks returns the tasks of all models.
func Tasks() []stablefp.Task { return slices.Concat(Strict.Tasks(), Tied.Tasks(), Roommates.Tasks()) }

// CheckTask is [Model.Check] for a task of any model.
func CheckTask(task stablefp.Task) error { return checkTask(task, Tasks()) }

func checkTask(task stablefp.Task, known []stablefp.Task) error {
	if !slices.Contains(known, task) {
		return fmt.Errorf("%w: %q; the tasks are %v", stablefp.ErrUnknownTask, string(task), known)
	}
	return nil
}

// ModelOf returns the model whose cases pose a task.
func ModelOf(task stablefp.Task) Model {
	switch {
	case task == stablefp.TaskRoommates:
		return Roommates
	case slices.Contains(stablefp.TiedTasks(), task):
		return Tied
	}
	return Strict
}

// FeaturesFor returns the features that have a bearing on a task.
func FeaturesFor(task stablefp.Task) gen.Features {
	switch task {
	case stablefp.TaskPoset:
		return gen.All &^ gen.Constraints
	case stablefp.TaskRoommates:
		return gen.All &^ gen.Capacities
	}
	return gen.All
}

// A Problem is a case of any model.
//
// Only a tied one has ranks, and it has one for every entry. Roommates stand on both sides, with the same lists,
// so that sizes, renaming and the like mean for them what they mean for a market.
type Problem struct {
	stablefp.Case
	stablefp.Ties
	Model Model
}

// A Form is a type in which a case can be given.
type Form interface {
	stablefp.Case | stablefp.TiedCase | stablefp.Roommates | Problem
}

// Of returns a case as a problem, which shares its lists.
func Of[C Form](c C) Problem {
	switch c := any(c).(type) {
	case stablefp.Case:
		return Problem{Case: c}
	case stablefp.TiedCase:
		ties := stablefp.Ties{
			ProposerRanks: spelledOut(c.ProposerRanks, c.Proposers),
			ReceiverRanks: spelledOut(c.ReceiverRanks, c.Receivers),
		}
		return Problem{c.Case, ties, Tied}
	case stablefp.Roommates:
		both := stablefp.Instance{Proposers: c.People, Receivers: c.People}
		return Problem{Case: stablefp.Case{Instance: both, Constraints: c.Constraints}, Model: Roommates}
	}
	return any(c).(Problem)
}

// As undoes [Of].
func As[C Form](p Problem) (c C) {
	switch c := any(&c).(type) {
	case *stablefp.Case:
		*c = p.Case
	case *stablefp.TiedCase:
		*c = stablefp.TiedCase{Case: p.Case, Ties: p.Ties}
	case *stablefp.Roommates:
		*c = stablefp.Roommates{People: p.Proposers, Constraints: p.Constraints}
	case *Problem:
		*c = p
	}
	return c
}

// AllOf is [Of] for each of several cases.
func AllOf[C Form](cases []C) (problems []Problem) {
	for _, c := range cases {
		problems = append(problems, Of(c))
	}
	return problems
}

// AllAs is [As] for each of several problems.
func AllAs[C Form](problems []Problem) (cases []C) {
	for _, p := range problems {
		cases = append(cases, As[C](p))
	}
	return cases
}

// Poses returns an error wrapping [stablefp.ErrUnknownTask] unless a case in the form C can pose the task.
func Poses[C Form](task stablefp.Task) error {
	var c C
	if _, anyModel := any(c).(Problem); anyModel {
		return CheckTask(task)
	}
	return Of(c).Model.Check(task)
}

// Validate is that of the model's own type.
func (p Problem) Validate() error {
	if p.Model == Roommates {
		return As[stablefp.Roommates](p).Validate()
	}
	return As[stablefp.TiedCase](p).Validate()
}

// Clone returns a copy of p that shares no memory with it, and whose sides share none with each other.
func (p Problem) Clone() Problem {
	c := As[stablefp.TiedCase](p).Clone()
	return Problem{c.Case, c.Ties, p.Model}
}

// Size returns the number of agents on the larger side, or of roommates.
func (p Problem) Size() int { return max(len(p.Proposers), len(p.Receivers)) }

// SmallerSide returns the number of agents on the smaller side, or of roommates.
func (p Problem) SmallerSide() int { return min(len(p.Proposers), len(p.Receivers)) }

// Features returns the features that a valid problem uses. Roommates are unequal if their number is odd.
func (p Problem) Features() gen.Features {
	features := gen.FeaturesOf(p.Case)
	if p.Model != Roommates {
		return features
	}
	n := int64(p.Size())
	if n%2 == 1 {
		features |= gen.Unequal
	}
	if mutual, oneSided := census.Pairs(p.Instance); mutual+oneSided == n*(n-1) { // nobody lists himself
		features &^= gen.Incomplete
	}
	return features
}

// Degeneracy returns the ways in which a valid problem is degenerate.
func (p Problem) Degeneracy() gen.Degeneracy { return gen.DegeneracyOf(p.Case) }

// Fingerprint returns a hash of a sequence of problems of one model. It holds within one process only.
func Fingerprint(problems ...Problem) uint64 {
	var cases []stablefp.Case
	for _, p := range problems {
		ranks := stablefp.Instance{Proposers: p.ProposerRanks, Receivers: p.ReceiverRanks}
		cases = append(cases, p.Case, stablefp.Case{Instance: ranks})
	}
	return census.Fingerprint(cases...)
}
