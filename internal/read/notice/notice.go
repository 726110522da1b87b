// Package notice holds what the reader has to tell people, as values. The text of a notice names no
// flag: its fixes do, so that the command can word them as flags and the page as controls.
package notice

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A Level says how much a notice matters.
type Level int

// The levels.
const (
	Remark  Level = iota // harmless, such as a column of e-mail addresses that was left out
	Warning              // a fact about the files that their author may not expect
	Doubt                // a guess that could change the answer
)

// A Notice is one thing that the user should know.
type Notice struct {
	Level Level
	At    cells.Place // without a file if it is about the whole market
	Text  string
	Fixes []Fix
}

// A Fix is a way to have the files read otherwise.
type Fix struct {
	If    string   // when it applies, such as "if high is good" or "to keep the last"
	Flags []string // as the words of a command line
	Open  bool     // the last flag still needs a value, which only the user knows
}

// Use returns a fix that can be applied as it is.
func Use(when string, flags ...string) Fix { return Fix{If: when, Flags: flags} }

// Ask returns a fix whose flag needs a value from the user.
func Ask(when, flag string) Fix { return Fix{If: when, Flags: []string{flag}, Open: true} }

func (f Fix) String() string { return f.If + ", use " + phrase.Escape(phrase.Shell(f.Flags...)) }

// At returns a notice about a place.
func (l Level) At(at cells.Place, format string, args ...any) Notice {
	return Notice{Level: l, At: at, Text: fmt.Sprintf(format, args...)}
}

// With returns the notice with more fixes.
func (n Notice) With(fixes ...Fix) Notice {
	n.Fixes = slices.Concat(n.Fixes, fixes)
	return n
}

// Plain returns the place and the text.
func (n Notice) Plain() string {
	if n.At.File == "" {
		return n.Text
	}
	return n.At.Sprintf("%s", n.Text)
}

// String returns the notice for a terminal, with the flags of its fixes.
func (n Notice) String() string { return n.Plain() + worded(n.Fixes) }

func worded(fixes []Fix) string {
	var b strings.Builder
	for _, fix := range fixes {
		b.WriteString("; " + fix.String())
	}
	return b.String()
}

// A Fault is an error that flags can get round. The text of its cause names none.
type Fault struct {
	Cause error
	Fixes []Fix
}

// Fixable adds fixes to an error.
func Fixable(cause error, fixes ...Fix) error { return &Fault{cause, fixes} }

func (f *Fault) Error() string { return f.Cause.Error() + worded(f.Fixes) }
func (f *Fault) Unwrap() error { return f.Cause }

// Split returns the text of an error without its fixes, and those.
func Split(err error) (text string, fixes []Fix) {
	if f, ok := errors.AsType[*Fault](err); ok {
		text, fixes = Split(f.Cause)
		return text, slices.Concat(fixes, f.Fixes)
	}
	return err.Error(), nil
}
