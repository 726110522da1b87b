package read

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// What is offered where no reading is clear, and how one is picked.

// An AmbiguousError says that the files can be read in several ways that give different markets, or
// in one that is too unusual to be used unasked.
type AmbiguousError struct {
	Readings []Reading // the likeliest first
}

func (e *AmbiguousError) Error() string {
	if e.Readings[0].need.likeRoommates {
		return "only one side is given. " + useRoommates + " Otherwise add --reading N:" + offers(e.Readings)
	}
	if len(e.Readings) == 1 {
		return "this layout is unusual, so add --reading 1 to confirm it:" + offers(e.Readings)
	}
	return fmt.Sprintf("the input can be read in %d ways; add --reading N for the one that is meant:%s",
		len(e.Readings), offers(e.Readings))
}

// A RefusalError says that the likeliest layout does not fit.
type RefusalError struct {
	Cause    error
	Readings []Reading // others that do fit
	Draft    *Reading  // the layout that does not fit, with its plans and no lists; or nil
	Advice   error     // more about the cause, with its fixes; or nil
	need     need
}

func (e *RefusalError) Error() string {
	text := e.Cause.Error()
	if e.Advice != nil {
		text += "\n" + e.Advice.Error() + "." + e.need.advice()
	}
	if len(e.Readings) > 0 && e.Readings[0].need.likeRoommates && !e.need.likeRoommates {
		text += "\n" + useRoommates
	}
	if len(e.Readings) > 0 {
		text += "\nIf the input is meant in another way, add --reading N:" + offers(e.Readings)
	}
	return text
}

func (e *RefusalError) Unwrap() error { return e.Cause }

func offers(readings []Reading) string {
	var b strings.Builder
	for i, r := range readings {
		fmt.Fprintf(&b, "\n\n  %d. %s", i+1, r.Sizes())
		if r.Doubt != "" {
			fmt.Fprintf(&b, "; %s", r.Doubt)
		}
		if slices.Contains(r.Flags, "receivers="+string(layout.TextSeats)) {
			b.WriteString(", as by --with-capacities")
		}
		for _, difference := range r.Apart {
			fmt.Fprintf(&b, "\n     %s", difference)
		}
		for _, n := range r.Notices {
			if n.Text == r.Doubt { // its fixes lead to a reading that may not be on offer
				fmt.Fprintf(&b, "\n     %v", n)
			}
		}
		for _, t := range r.Tables {
			if len(t.Lists) > 0 {
				fmt.Fprintf(&b, "\n       %s", t.Lists[0].Preview(t.Layout))
			}
		}
	}
	b.WriteString("\n\nThe inspect command shows more, with the flags that pin each reading.")
	rest := readings[0].need
	rest.likeRoommates = false // that is said before the offers
	return b.String() + rest.advice()
}

// forShell lists headings as they have to be typed.
func forShell(headings []string) string {
	quoted := make([]string, len(headings))
	for i, heading := range headings {
		quoted[i] = phrase.Shell(heading)
	}
	return strings.Join(quoted, ", ")
}

// pick reads the files again with the flags of one of the offers, just as if the user had typed those.
func (l *session) pick() ([]*parse.Reading, error) {
	number := l.Pick
	l.Pick = 0
	chosen, err := l.choose()
	offered := l.describeAll(chosen)
	if refusal, ok := errors.AsType[*RefusalError](err); ok {
		offered = refusal.Readings
	}
	switch {
	case len(offered) == 0:
		return nil, err
	case number > len(offered):
		return nil, fmt.Errorf("there is no reading %d: the input has %s; the inspect command shows them",
			number, phrase.Plural(len(offered), "reading"))
	}
	picked := offered[number-1]
	if len(offered) > 1 && len(picked.Apart) > 0 {
		text := fmt.Sprintf("reading %d of %d: %s", number, len(offered), strings.Join(picked.Apart, "; "))
		l.Notices = append(l.Notices, notice.Notice{Level: notice.Remark, Text: text})
	}
	if err := l.Set(picked.Flags...); err != nil {
		return nil, err
	}
	return l.choose()
}

// A DoubtError is the doubts of a reading that was to have none.
type DoubtError struct {
	Doubts []notice.Notice
}

func (e *DoubtError) Error() string {
	text := "no answer under --strict, since the reading has " + phrase.Plural(len(e.Doubts), "doubt") + ":"
	for _, doubt := range e.Doubts {
		text += "\n  " + doubt.String()
	}
	return text
}

// refuseDoubts is for a source that is strict.
func refuseDoubts(source layout.Source, notices []notice.Notice) error {
	doubts := slices.DeleteFunc(slices.Clone(notices), func(n notice.Notice) bool { return n.Level != notice.Doubt })
	if source.Strict && len(doubts) > 0 {
		return &DoubtError{doubts}
	}
	return nil
}
