package read

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/guess"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

const (
	tieRules = "--ties lottery --seed S, or --ties order"
	// The advice to keep ties, which not every question allows.
	keepOrBreak = "keep ties with --ties keep, or break them"
	keepToPlace = " To place as many as possible, use --ties keep."
	keepOr      = "--ties keep, or "
)

// WithoutKeep takes the advice to keep ties out of an error, for a question that needs them broken.
func WithoutKeep(err error) error {
	shorten := strings.NewReplacer(keepOrBreak, "break ties", keepToPlace, "", keepOr+tieRules, tieRules)
	if text := shorten.Replace(err.Error()); text != err.Error() {
		return errors.New(text)
	}
	return err
}

// A TiesError says that a list has a tie, and that there is no rule to break it.
type TiesError struct {
	Side  string // "proposers" or "receivers"
	Owner string // whose list it is
	Tied  [2]string
	at    cells.Place

	oneSided bool
}

func (e *TiesError) Error() string {
	return e.at.Sprintf("in the list of %s: %s and %s are tied; %s with %s", phrase.Quote(e.Owner),
		phrase.Quote(e.Tied[0]), phrase.Quote(e.Tied[1]), terse.If(e.oneSided, "break ties", keepOrBreak), tieRules)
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
	oneSided              bool // it is of roommates, whose ties cannot be kept
	likeRoommates         bool // it is not, but the proposers choose each other
}

func (l *session) needOf(r *parse.Reading) need {
	levels := r.Market.Levels
	n := need{seats: l.lacksSeats(r), ties: l.Ties == "" && (levels.Proposers != nil || levels.Receivers != nil)}
	n.oneSided, n.likeRoommates = r.Market.OneSided, n.seats && chooseEachOther(r.Market)
	if l.IsUnranked(r) && l.Ties == "" && len(l.Priority) == 0 {
		n.priority, n.columns = true, priorityColumns(r)
	}
	return n
}

// chooseEachOther reports whether most receivers have the name of a proposer. Numbers would by chance.
func chooseEachOther(m *named.Market) bool {
	shared := 0
	for r := range m.Receivers.Len() {
		name := m.Receivers.Name(r)
		shared += terse.If(words.HasLetters(name) && m.Proposers.Has(name), 1, 0)
	}
	return 2*shared > m.Receivers.Len()
}

const useRoommates = "The choices name the table's own people: to pair them with each other, use --roommates."

// advice returns sentences that name the flags, each after a space.
func (n need) advice() string {
	text := terse.If(n.likeRoommates, " "+useRoommates+" Otherwise there are two sides.", "")
	if n.seats {
		text += " Give the receivers with --receivers FILE, or their seats with --capacities FILE or --seats N."
	}
	switch {
	case n.priority && len(n.columns) > 0:
		text += keepToPlace + " To rank the applicants, use " +
			"--priority-column HEADING (high first; HEADING:low for low first)" +
			" with one of " + forShell(n.columns) + ". What that leaves tied, or everybody, is ranked by " +
			tieRules + "."
	case n.priority:
		text += keepToPlace + " To rank the applicants, use " + tieRules + ", or add a column for --priority-column."
	case n.ties:
		text += " There are ties too, which need " + terse.If(n.oneSided, "", keepOr) + tieRules + "."
	}
	return text
}

// adviseOnUnknown says how to get round a name that fits nobody, given the reading without such names. To drop
// them is no cure if one stands in its own side's table, in a column that is not read, or if a whole column goes.
func (l *session) adviseOnUnknown(r *parse.Reading, unknown *named.NameError) error {
	side := terse.If(unknown.Side() == named.Proposer, layout.Proposers, layout.Receivers)
	if b := r.Block(side); b != nil {
		for i := range min(b.Len(), layout.SampleRows) {
			column := slices.IndexFunc(b.Row(i, nil), func(cell string) bool { return named.Same(cell, unknown.Name) })
			if column >= 0 && !r.Layouts[side].Uses(column) && words.HasLetters(unknown.Name) {
				return notice.Fixable(b.Place(i).Errorf("it stands here, in column %d; give each %s a row of its own",
					column+1, unknown.Side()), notice.Ask("to say where the names are", "--"+layout.FlagName))
			}
		}
	}
	if column := strangeColumn(r, side.Other()); column != layout.None {
		b := r.Block(side.Other())
		where := columnWords(b.Header, []int{column})
		return notice.Fixable(b.HeaderAt.Errorf("nothing in %s names a %s", where, side.Side()),
			notice.Ask("to say which columns hold the choices", "--"+layout.FlagChoices))
	}
	return notice.Fixable(errors.New("the name may be misspelt"),
		notice.Use("to leave out such choices", "--drop-unknown"))
}

// strangeColumn returns a column of a side's choices that has several cells, of which none names the other side.
func strangeColumn(r *parse.Reading, side layout.Role) int {
	b, others := r.Block(side), r.Drafts[side.Other()].Called
	if b == nil || r.Layouts[side].Shape == layout.Grid {
		return layout.None
	}
	strangers, names := map[int]int{}, map[int]bool{}
	for i := range min(b.Len(), layout.SampleRows) {
		row := b.Row(i, nil)
		for _, column := range r.Layouts[side].ChoicesUpTo(len(row), nil) {
			if cell := cells.At(row, column); !words.IsMissing(cell) && !names[column] {
				names[column] = others.Has(cell) || slices.ContainsFunc(parse.PlainEntries(cell), others.Has)
				strangers[column]++
			}
		}
	}
	for _, column := range slices.Sorted(maps.Keys(strangers)) {
		if !names[column] && strangers[column] > 1 {
			return column
		}
	}
	return layout.None
}

// refuse adds to an error the readings that would get round it.
func (l *session) refuse(why *guess.Refusal) error {
	refusal := &RefusalError{Cause: why.Cause, Readings: l.describeAll(why.Others)}
	shape := why.Layouts[layout.Proposers].Shape
	if l.Bytes() > 1<<24 || shape == layout.JSON || shape == "" || shape.IsText() {
		return refusal
	}
	refusal.Draft = l.draft(why.Layouts)
	in := *l.Input
	lenient := &parse.Parser{Input: &in}
	_, fixes := notice.Split(why.Cause)
	if slices.ContainsFunc(fixes, func(f notice.Fix) bool { return f.If == parse.KeepLast.If }) {
		in.KeepLast = true
		if r, err := checked(lenient, why.Layouts); err == nil {
			others := why.Others[:min(len(why.Others), guess.MostReadings-1)]
			refusal.Readings = l.describeAll(append([]*parse.Reading{r}, others...))
			first := &refusal.Readings[0]
			first.Flags = append(first.Flags, parse.KeepLast.Flags...)
			first.Apart = append(first.Apart, "of several rows with one name, the last is kept")
		}
	}
	if nameErr, ok := errors.AsType[*named.NameError](why.Cause); ok && nameErr.Unknown() {
		in.DropUnknown = true
		if r, err := checked(lenient, why.Layouts); err == nil {
			refusal.Advice, refusal.need = l.adviseOnUnknown(r, nameErr), l.needOf(r)
		}
	}
	return refusal
}
