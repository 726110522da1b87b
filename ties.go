package stablefp

import (
	"errors"
	"fmt"
	"slices"
)

// Ties gives each entry of each list its rank: the number of its tier, from 1. Entries of one rank are
// equally good. Ranks never fall along a list, and may skip numbers. An empty side, or an empty row,
// stands for lists without ties.
type Ties struct {
	ProposerRanks [][]int // in the shape of [Instance.Proposers]
	ReceiverRanks [][]int // in the shape of [Instance.Receivers]
}

// ProposerRank returns the rank of the entry at a 0-based place in proposer p's list.
func (t Ties) ProposerRank(p, place int) int { return rankAt(t.ProposerRanks, p, place) }

// ReceiverRank returns the rank of the entry at a 0-based place in receiver r's list.
func (t Ties) ReceiverRank(r, place int) int { return rankAt(t.ReceiverRanks, r, place) }

func rankAt(ranks [][]int, agent, place int) int {
	if len(ranks) == 0 || len(ranks[agent]) == 0 {
		return place + 1
	}
	return ranks[agent][place]
}

// A TiedCase is a case whose lists may hold ties.
type TiedCase struct {
	Case
	Ties
}

// Clone returns a copy of c that shares no memory with it.
func (c TiedCase) Clone() TiedCase {
	return TiedCase{c.Case.Clone(), Ties{cloneLists(c.ProposerRanks), cloneLists(c.ReceiverRanks)}}
}

// A Stability says which pairs block a matching when there are ties. Without ties, all three agree.
//
// Take an acceptable pair outside the matching. The proposer gains if he is unmatched or strictly prefers the
// receiver. The receiver gains if it has a free seat or strictly prefers him to its worst partner. Either
// is level if that comparison is a tie.
type Stability string

// The kinds of stability. Each implies those above it.
const (
	Weak   Stability = "weak"   // a pair blocks if both gain
	Strong Stability = "strong" // if one gains, and the other gains or is level
	Super  Stability = "super"  // if each gains or is level
)

// Validate returns an error wrapping [ErrUnknownStability] unless s is one of the three kinds.
func (s Stability) Validate() error {
	if s != Weak && s != Strong && s != Super {
		return fmt.Errorf("%w: %q; choose from %s, %s, %s", ErrUnknownStability, string(s), Weak, Strong, Super)
	}
	return nil
}

// The questions about a [TiedCase]. A solution is a matching of that kind that meets the constraints.
const (
	TaskWeak        Task = "weak"         // any weakly stable solution
	TaskStrong      Task = "strong"       // any strongly stable solution
	TaskSuper       Task = "super"        // any super-stable solution
	TaskWeakLargest Task = "weak-largest" // a weakly stable solution that places the most proposers
)

// TiedTasks returns the tasks about a [TiedCase]. They are not among [Tasks], which a [Case] alone can pose.
func TiedTasks() []Task { return []Task{TaskWeak, TaskStrong, TaskSuper, TaskWeakLargest} }

// The causes of errors about ties, for use with [errors.Is].
var (
	ErrBadRank          = errors.New("not a rank from 1 up, in the order of the list")
	ErrUnknownStability = errors.New("no such kind of stability")
)

// The parts of the input that hold ties.
const (
	FieldProposerRanks Field = "proposer_ranks"
	FieldReceiverRanks Field = "receiver_ranks"
)

// Validate checks the case and then its ranks, none of which may be above [MaxAgents].
func (c TiedCase) Validate() error {
	if err := c.Case.Validate(); err != nil {
		return err
	}
	if err := validateRanks(FieldProposerRanks, c.ProposerRanks, c.Proposers); err != nil {
		return err
	}
	return validateRanks(FieldReceiverRanks, c.ReceiverRanks, c.Receivers)
}

func validateRanks(field Field, ranks, lists [][]int) error {
	if len(ranks) != 0 && len(ranks) != len(lists) {
		return &InputError{field, -1, -1, len(ranks), ErrWrongLength}
	}
	for a, row := range ranks {
		if len(row) != 0 && len(row) != len(lists[a]) {
			return &InputError{field, a, -1, len(row), ErrWrongLength}
		}
		least := 1
		for place, rank := range row {
			if rank < least || rank > MaxAgents {
				return &InputError{field, a, place, rank, ErrBadRank}
			}
			least = rank
		}
	}
	return nil
}

// HasTies reports whether any list holds two entries of one rank.
func (t Ties) HasTies() bool {
	tied := func(row []int) bool {
		for place := 1; place < len(row); place++ {
			if row[place] == row[place-1] {
				return true
			}
		}
		return false
	}
	return slices.ContainsFunc(t.ProposerRanks, tied) || slices.ContainsFunc(t.ReceiverRanks, tied)
}
