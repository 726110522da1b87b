package read

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/stablefp/stablefp/internal/read/guess"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
)

// checkRoommates refuses the flags that only two sides have a use for.
func (l *session) checkRoommates() error {
	for _, flag := range []struct {
		name  string
		given bool
	}{
		{"receivers", l.Receivers != "" && l.Receivers != l.Proposers},
		{"capacities", l.Capacities != ""},
		{"priority-column", len(l.Priority) > 0},
		{"accept-unlisted", l.Unlisted},
		{"weights", l.Weights != ""},
		{layout.FlagSeats, l.Pins.Has(layout.Receivers, layout.FlagSeats)},
		{layout.FlagCapacity, l.Pins.Has(layout.Receivers, layout.FlagCapacity)},
		{layout.FlagCapacityLine, l.Pins.Has(layout.Receivers, layout.FlagCapacityLine)},
		{"with-capacities", l.Pins.WithCapacities(layout.Receivers)},
	} {
		if flag.given {
			return fmt.Errorf("--%s is for a market with two sides, and roommates have one", flag.name)
		}
	}
	if len(l.Paths()) == 0 || len(l.Files) > 1 || l.File != "" && l.Proposers != "" {
		return errors.New("--roommates takes one file, of people and their lists")
	}
	return nil
}

// chooseSides is [guess.Choose], for roommates too. Their file is given to both sides, so that its lists are judged by
// its own names.
func (l *session) chooseSides() ([]*parse.Reading, error) {
	if l.Roommates && len(l.Paths()) > 0 {
		if err := l.checkRoommates(); err != nil {
			return nil, err
		}
		path := l.Paths()[0]
		l.File, l.Files, l.Proposers, l.Receivers = "", nil, path, path
	}
	chosen, err := guess.Choose(l.Parser)
	if l.Roommates { // a file of JSON may have just said so
		err = cmp.Or(l.checkRoommates(), err)
	}
	return chosen, err
}

// ofRoommates tells a reading of roommates as that of their one table.
func ofRoommates(told Reading, r *parse.Reading) Reading {
	told.People = told.Proposers
	told.Tables = told.Tables[:1]
	told.Tables[0].Holds = "people"
	var header layout.Header
	if b := r.Block(layout.Proposers); b != nil {
		header = b.Header
	}
	told.Flags = []string{"--roommates"}
	for _, setting := range r.Layouts[layout.Proposers].Settings(layout.Proposers, header) {
		told.Flags = append(told.Flags, setting.Words()...)
	}
	return told
}

// People counts roommates.
func People(count int) string { return fmt.Sprint(count, terse.If(count == 1, " person", " people")) }
