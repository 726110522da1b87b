package stablefp

import (
	"errors"
	"slices"
)

// Roommates is a one-sided market with constraints. Lists run from best to worst, and may be incomplete or
// empty. An entry that is not returned never matches and never blocks. Nobody lists himself.
//
// A [Pair] is two people in either order, and a [Matching] gives each person's partner, or [Unmatched].
type Roommates struct {
	People [][]int // People[a] lists other people
	Constraints
}

// TaskRoommates asks for any stable matching of [Roommates] that meets the constraints. It is not among
// [Tasks], which a [Case] poses.
const TaskRoommates Task = "roommates"

// ErrSelf is the cause of an [InputError] about someone who lists himself, or is both halves of a pair.
var ErrSelf = errors.New("nobody is his own roommate")

// FieldPeople is the part of the input that holds the lists of [Roommates].
const FieldPeople Field = "people"

// Clone returns a copy of r that shares no memory with it.
func (r Roommates) Clone() Roommates {
	return Roommates{cloneLists(r.People), Constraints{slices.Clone(r.Forced), slices.Clone(r.Forbidden)}}
}

// Validate returns an [*InputError] if the lists are past the limits, if a list or a pair names someone who does not
// exist, if a list repeats an entry, or if someone is listed by himself or paired with himself.
func (r Roommates) Validate() error {
	if err := validateSize(FieldPeople, r.People); err != nil {
		return err
	}
	if err := validateLists(FieldPeople, r.People, len(r.People)); err != nil {
		return err
	}
	for a, list := range r.People {
		if i := slices.Index(list, a); i >= 0 {
			return &InputError{FieldPeople, a, i, a, ErrSelf}
		}
	}
	return r.ValidateAmong(len(r.People))
}

// ValidateAmong is [Constraints.Validate] for roommates: each pair must be two different ones of so many people.
func (c Constraints) ValidateAmong(people int) error {
	if err := c.Validate(people, people); err != nil {
		return err
	}
	if err := validateDistinct(FieldForced, c.Forced); err != nil {
		return err
	}
	return validateDistinct(FieldForbidden, c.Forbidden)
}

func validateDistinct(field Field, pairs []Pair) error {
	for i, pair := range pairs {
		if pair.Proposer == pair.Receiver {
			return &InputError{field, i, 1, pair.Receiver, ErrSelf}
		}
	}
	return nil
}

// Reversed returns the same two roommates in the other order.
func (p Pair) Reversed() Pair { return Pair{p.Receiver, p.Proposer} }
