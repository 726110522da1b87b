package market

import (
	"errors"

	"github.com/stablefp/stablefp/internal/read"
)

// An AmbiguousError says that no reading is clear: there are several that give different markets, or
// only unusual ones. To choose one, add its Flags to those of the [Source].
type AmbiguousError struct {
	Readings []Reading // the likeliest first
	// Cause is the fault that rules out a likelier layout than any of these, or nil.
	Cause error
	text  string
}

func (e *AmbiguousError) Error() string { return e.text }
func (e *AmbiguousError) Unwrap() error { return e.Cause }

// A TiesError says that a list has a tie. Set the Ties of the [Source].
type TiesError struct {
	Side  string // "proposers" or "receivers"
	Owner string // whose list it is
	Tied  [2]string
	text  string
}

func (e *TiesError) Error() string { return e.text }

// An UnrankedError says that the receivers rank nobody. Set the Priorities or the Ties of the [Source].
type UnrankedError struct {
	Columns    []string // of the proposers' table, that could serve as priorities
	NeedsSeats bool     // nothing gives the seats either: set Seats, or give a file of Capacities
	text       string
}

func (e *UnrankedError) Error() string { return e.text }

func publicError(err error) error {
	if e, ok := errors.AsType[*read.RefusalError](err); ok && len(e.Readings) > 0 {
		return &AmbiguousError{publicReadings(e.Readings), e.Cause, err.Error()}
	}
	if e, ok := errors.AsType[*read.AmbiguousError](err); ok {
		return &AmbiguousError{publicReadings(e.Readings), nil, err.Error()}
	}
	if e, ok := errors.AsType[*read.TiesError](err); ok {
		return &TiesError{e.Side, e.Owner, e.Tied, err.Error()}
	}
	if e, ok := errors.AsType[*read.UnrankedError](err); ok {
		return &UnrankedError{e.Columns, e.NeedsSeats, err.Error()}
	}
	return err
}
