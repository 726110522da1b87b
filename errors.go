package stablefp

import (
	"errors"
	"fmt"
)

// The causes of an [InputError], for use with [errors.Is].
var (
	ErrUnknownAgent     = errors.New("no such agent")
	ErrRepeatedEntry    = errors.New("listed twice")
	ErrNegativeCapacity = errors.New("negative capacity")
	ErrWrongLength      = errors.New("wrong length")
	ErrTooLarge         = errors.New("past the size limit")
	ErrUnknownTask      = errors.New("no such task")
)

// A Field names the part of the input that an [InputError] is about.
type Field string

// The parts of the input.
const (
	FieldProposers  Field = "proposers"
	FieldReceivers  Field = "receivers"
	FieldCapacities Field = "capacities"
	FieldForced     Field = "forced"
	FieldForbidden  Field = "forbidden"
	FieldMatching   Field = "matching"
)

// An InputError gives the place and the cause of the first fault in an input.
type InputError struct {
	Field Field
	Index int // the element of Field, or -1 if the fault is its size
	Entry int // the place within that element (in a pair, 0 is the proposer), or -1
	Value int // the offending id, capacity or size
	Err   error
}

func (e *InputError) Error() string {
	place := string(e.Field)
	for _, i := range []int{e.Index, e.Entry} {
		if i >= 0 {
			place += fmt.Sprintf("[%d]", i)
		}
	}
	return fmt.Sprintf("%s: %v: %d", place, e.Err, e.Value)
}

func (e *InputError) Unwrap() error { return e.Err }
