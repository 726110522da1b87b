package read

import (
	"errors"
	"slices"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/account"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/guess"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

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
	return e.at.Sprintf("%s.%s", terse.If(e.NeedsSeats, "only the proposers are given", "the receivers rank nobody"),
		e.need.advice())
}

func (l *session) unrankedError(r *parse.Reading) error {
	n := l.needOf(r)
	return &UnrankedError{Columns: n.columns, NeedsSeats: n.seats, at: r.Layouts[layout.Receivers].Place(), need: n}
}

// A need is what a reading still lacks before it can be solved.
type need struct {
	seats, priority, ties bool
	columns               []string
}

func (l *session) needOf(r *parse.Reading) need {
	levels := r.Market.Levels
	n := need{seats: l.lacksSeats(r), ties: l.Ties == "" && (levels.Proposers != nil || levels.Receivers != nil)}
	if l.IsUnranked(r) && l.Ties == "" && len(l.Priority) == 0 {
		n.priority, n.columns = true, priorityColumns(r)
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
			" with one of " + forShell(n.columns) + ". What that leaves tied, or everybody, is ranked by " +
			tieRules + "."
	case n.priority:
		text += " To rank the applicants, use " + tieRules + ", or add a column for --priority-column."
	case n.ties:
		text += " There are ties too, which need " + tieRules + "."
	}
	return text
}

// adviseOnUnknown says how to get round a name that fits nobody. To drop it is no cure if it stands in
// its own side's table, in a column that is not read.
func (l *session) adviseOnUnknown(r *parse.Reading, unknown *named.NameError) string {
	side := terse.If(unknown.Side() == named.Proposer, layout.Proposers, layout.Receivers)
	if b := r.Block(side); b != nil {
		for i := range min(b.Len(), layout.SampleRows) {
			column := slices.IndexFunc(b.Row(i, nil), func(cell string) bool { return named.Same(cell, unknown.Name) })
			if column >= 0 && !r.Layouts[side].Uses(column) && words.HasLetters(unknown.Name) {
				return b.Place(i).Sprintf("it stands here, in column %d; give each %s a row of its own, "+
					"and say with --name-column where the names are", column+1, unknown.Side())
			}
		}
	}
	return "Correct the name, or leave out such choices with --drop-unknown." + l.needOf(r).advice()
}

// refuse adds to an error the readings that would get round it.
func (l *session) refuse(why *guess.Refusal) error {
	refusal := &RefusalError{Cause: why.Cause, Readings: l.describeAll(why.Others)}
	if l.Bytes() > 1<<24 || why.Layouts[layout.Proposers].Shape == layout.JSON ||
		why.Layouts[layout.Proposers].Shape == "" {
		return refusal
	}
	in := *l.Input
	lenient := &parse.Parser{Input: &in}
	try := func() *parse.Reading {
		if r, err := lenient.Parse(why.Layouts); err == nil && account.Check(lenient, r) == nil {
			return r
		}
		return nil
	}
	if twice, ok := errors.AsType[*parse.TwiceError](why.Cause); ok && twice.InForm {
		in.KeepLast = true
		if r := try(); r != nil {
			offer := l.describe(r)
			offer.Flags = append(offer.Flags, "--keep-last")
			refusal.Readings = slices.Insert(refusal.Readings, 0, offer)
		}
	}
	if nameErr, ok := errors.AsType[*named.NameError](why.Cause); ok && nameErr.Unknown() {
		in.DropUnknown = true
		if r := try(); r != nil && !why.Layouts[layout.Proposers].Shape.IsText() {
			refusal.advice = l.adviseOnUnknown(r, nameErr)
		}
	}
	return refusal
}
