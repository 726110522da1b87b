package read

import (
	"errors"
	"fmt"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// An AmbiguousError says that the files can be read in several ways that give different markets, or
// in one that is too unusual to be used unasked.
type AmbiguousError struct {
	Readings []Reading // the likeliest first
}

func (e *AmbiguousError) Error() string {
	if len(e.Readings) == 1 {
		return "this layout is unusual, so add its flags to confirm it:" + offers(e.Readings)
	}
	return fmt.Sprintf("the input can be read in %d ways; add the flags of the one that is meant:%s", len(e.Readings),
		offers(e.Readings))
}

// errUnsupported marks a market that was understood, and is of a kind that is not solved here.
var errUnsupported = errors.New("are not supported")

// A RefusalError says that the likeliest layout does not fit.
type RefusalError struct {
	Cause    error
	Readings []Reading // others that do fit
	Draft    *Reading  // the layout that does not fit, with its plans and no lists; or nil
	advice   string
}

func (e *RefusalError) Error() string {
	text := e.Cause.Error()
	if e.advice != "" {
		text += "\n" + e.advice
	}
	if len(e.Readings) > 0 {
		text += "\nIf the input is meant in another way, add the flags of that reading:" + offers(e.Readings)
	}
	return text
}

func (e *RefusalError) Unwrap() error { return e.Cause }

func offers(readings []Reading) string {
	const shown = 4
	var b strings.Builder
	for i, r := range readings[:min(len(readings), shown)] {
		fmt.Fprintf(&b, "\n\n  %d. %s", i+1, r.Sizes())
		if r.Doubt != "" {
			fmt.Fprintf(&b, "; %s", r.Doubt)
		}
		for _, t := range r.Tables {
			if len(t.Lists) > 0 {
				fmt.Fprintf(&b, "\n     %s", t.Lists[0])
			}
		}
		fmt.Fprintf(&b, "\n     %s", phrase.Shell(r.Flags...))
	}
	b.WriteString("\n\nThe inspect command shows more.")
	return b.String() + readings[0].need.advice()
}

const tieRules = "--ties order, or --ties lottery --seed S"

// A TiesError says that a list has a tie, and that there is no rule to break it.
type TiesError struct {
	Side  string // "proposers" or "receivers"
	Owner string // whose list it is
	Tied  [2]string
	at    cells.Place
}

func (e *TiesError) Error() string {
	return e.at.Sprintf("in the list of %s: %s and %s are tied, and preferences must be strict; break ties with %s",
		phrase.Quote(e.Owner), phrase.Quote(e.Tied[0]), phrase.Quote(e.Tied[1]), tieRules)
}

// An UnrankedError says that the receivers rank nobody, and that there is no rule to rank for them.
type UnrankedError struct {
	Columns    []string // of the proposers' table, that could serve as priorities
	NeedsSeats bool     // nothing gives the receivers' seats either
	at         cells.Place
	need       need
}

func (e *UnrankedError) Error() string {
	return e.at.Sprintf("%s.%s", pick(e.NeedsSeats, "only the proposers are given", "the receivers rank nobody"),
		e.need.advice())
}

func (l *Loader) unrankedError(r *reading) error {
	n := l.needOf(r)
	return &UnrankedError{Columns: n.columns, NeedsSeats: n.seats, at: r.layouts[receivers].place(), need: n}
}

// A need is what a reading still lacks before it can be solved.
type need struct {
	seats, priority, ties bool
	columns               []string
}

func (l *Loader) needOf(r *reading) need {
	levels := r.market.Levels
	n := need{seats: l.lacksSeats(r), ties: l.Ties == "" && (levels.Proposers != nil || levels.Receivers != nil)}
	if l.isUnranked(r) && l.Ties == "" && len(l.Priority) == 0 {
		n.priority, n.columns = true, r.priorityColumns()
	}
	return n
}

// advice returns sentences that name the flags, each after a space.
func (n need) advice() string {
	text := ""
	if n.seats {
		text += " Give the receivers with --receivers FILE, or their seats with --capacities FILE or --seats N."
	}
	switch {
	case n.priority && len(n.columns) > 0:
		text += " To rank the applicants, use --priority-column HEADING (high first; HEADING:low for low first)" +
			" with one of " + quoteAll(n.columns) + ". What that leaves tied, or everybody, is ranked by " +
			tieRules + "."
	case n.priority:
		text += " To rank the applicants, use " + tieRules + ", or add a column for --priority-column."
	case n.ties:
		text += " There are ties too, which need " + tieRules + "."
	}
	return text
}
