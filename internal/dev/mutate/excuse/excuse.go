// Package excuse reads the list of mutants that no test should kill.
//
// The list is text. A line "== FILE FUNCTION" says where the mutants are, a line "KIND: REASON" says why they
// survive, and each line after that which starts with a tab is the change that one of them makes. A reason may go on
// in lines that start with spaces. Empty lines and those that start with # are skipped.
package excuse

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/dev/mutate/schema"
)

// A Kind is a ground for surviving.
type Kind string

// The kinds of excuse.
const (
	Equivalent Kind = "equivalent" // no caller can see a difference in results
	Cost       Kind = "cost"       // only time or memory differs, and so when a limit on them is met
	Choice     Kind = "choice"     // it gives another of the results that the documentation allows
)

var kinds = []Kind{Equivalent, Cost, Choice}

// A List gives the kind of each excused mutant.
type List map[schema.Key]Kind

// Add reads the text of one file into the list.
func (l List) Add(name, text string) error {
	r := reader{list: l}
	for i, line := range strings.Split(text, "\n") {
		if err := r.read(line); err != nil {
			return fmt.Errorf("%s:%d: %w", name, i+1, err)
		}
	}
	return nil
}

type reader struct {
	list List
	key  schema.Key
	kind Kind
}

func (r *reader) read(line string) error {
	words := strings.Fields(line)
	switch {
	case len(words) == 0 || line[0] == '#' || line[0] == ' ':
	case line[0] == '\t':
		return r.add(strings.TrimSpace(line))
	case words[0] == "==" && len(words) == 3:
		r.key = schema.Key{File: words[1], Function: words[2]}
		r.kind = ""
	default:
		kind, reason, _ := strings.Cut(line, ":")
		r.kind = Kind(kind)
		if !slices.Contains(kinds, r.kind) || strings.TrimSpace(reason) == "" {
			return fmt.Errorf(`want "== FILE FUNCTION", or "KIND: REASON" with one of %v`, kinds)
		}
	}
	return nil
}

func (r *reader) add(change string) error {
	r.key.Change = change
	switch {
	case r.key.File == "" || r.kind == "":
		return errors.New("a mutant needs a function and a reason above it")
	case r.list[r.key] != "":
		return errors.New("this mutant is listed twice")
	}
	r.list[r.key] = r.kind
	return nil
}
