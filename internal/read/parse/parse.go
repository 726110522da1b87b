// Package parse makes a market from files and their layouts. It guesses nothing.
package parse

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cores"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A draft is one side whose people are known. Its lists are read once the other side's are too.
type draft struct {
	Roster *named.Roster
	// Called has the names by which the other side refers to them, which may be their places.
	Called     *named.Roster
	capacities []int

	Place func(agent int) cells.Place
	size  func(agent int) int // the bytes of a list
	// parse hands the entries of an agent's list to b. It is nil for a side that has no lists.
	parse func(b *listBuilder, agent int) error
	// inOrder is set if the lists hold numbers, whose decimal marks have to agree.
	inOrder bool

	Table   *TableSide // or nil
	Repeats []repeat
}

// A Parser reads the files of an input as layouts say.
type Parser struct {
	*layout.Input
	documents map[string]*jsonDocument
}

// A Reading is what comes of a layout for each table.
type Reading struct {
	// Layouts has one for each role. One has no file if there is no such table: of seats, or a second for roommates.
	Layouts [layout.Roles]layout.Layout
	Market  *named.Market // with its ties, and without constraints
	Drafts  [2]*draft
	seats   *layout.Block // the table of capacities, or nil
	// ColumnPairs has the pairs in columns of the proposers' table, under the flag of their kind.
	ColumnPairs map[string][]stablefp.Pair

	Notices     []notice.Notice
	Ignored     []string // what was left out
	Caveat      string   // why the layouts may not be used until flags confirm them, or ""
	Evidence    []string // what speaks against them, if they were guessed
	ReadsHidden bool     // some of its rows are hidden, and no flag says what to do with those
	// Unused is the share of what seems to be preferences that has no effect: cells that name the other
	// side and are left out, or entries that the other side does not return.
	Unused float64
}

// Note adds a notice.
func (r *Reading) Note(n notice.Notice) { r.Notices = append(r.Notices, n) }

// Warn notes a fact about the files that their author may not expect.
func (r *Reading) Warn(at cells.Place, format string, args ...any) {
	r.Note(notice.Warning.At(at, format, args...))
}

// Parse reads the files as a candidate says.
func (l *Parser) Parse(layouts [layout.Roles]layout.Layout) (*Reading, error) {
	r := &Reading{Layouts: layouts, Market: &named.Market{}}
	var err error
	if layouts[proposers].Shape == layout.JSON {
		err = l.parseJSON(r)
	} else {
		err = l.parseTables(r)
	}
	if err != nil {
		return nil, err
	}
	if err := l.parseCapacities(r); err != nil {
		return nil, err
	}
	if err := l.parseGridSeats(r); err != nil {
		return nil, err
	}
	return r, l.parsePairColumns(r)
}

// join reads the lists of both drafts into the market.
func (l *Parser) join(r *Reading) (err error) {
	if l.Roommates {
		return l.joinRoommates(r)
	}
	m := r.Market
	m.Proposers, m.Receivers = r.Drafts[proposers].Roster, r.Drafts[receivers].Roster
	m.Given.Capacities = r.Drafts[receivers].capacities
	if m.Given.Proposers, m.Levels.Proposers, err = l.readLists(r, proposers); err != nil {
		return err
	}
	m.Given.Receivers, m.Levels.Receivers, err = l.readLists(r, receivers)
	return err
}

func (l *Parser) readLists(r *Reading, side layout.Role) ([][]int, [][]int32, error) {
	d, choices := r.Drafts[side], r.Drafts[side.Other()].Called
	lists := make([][]int, d.Roster.Len())
	if d.parse == nil {
		return lists, nil, nil
	}
	bytes := 0
	for a := range lists {
		bytes += d.size(a)
	}
	var levels [][]int32
	makeLevels := sync.OnceFunc(func() { levels = make([][]int32, len(lists)) })
	mostEntries := min(int64(bytes/2), int64(len(lists))*int64(choices.Len()))
	type part struct {
		*listBuilder
		err error
	}
	const bytesPerEntry = 4
	parts := cores.Share(len(lists), terse.If(d.inOrder, 0, bytes/bytesPerEntry), func(from, to int) part {
		b := newListBuilder(d, choices, int(mostEntries*int64(to-from)/int64(max(len(lists), 1))))
		b.dropUnknown = l.DropUnknown
		for a := from; a < to; a++ {
			b.begin(a, d.size(a))
			if err := d.parse(b, a); err != nil {
				return part{b, err}
			}
			var tied []int32
			if lists[a], tied = b.end(); tied != nil {
				makeLevels()
				levels[a] = tied
			}
		}
		return part{b, nil}
	})
	var strays []stray
	for _, p := range parts {
		if p.err != nil {
			return nil, nil, p.err
		}
		d.Repeats = append(d.Repeats, p.repeats...)
		strays = append(strays, p.strays...)
	}
	r.reportRepeats(d, choices)
	r.reportStrays(d, choices, strays)
	if len(lists) == 0 {
		return lists, nil, nil
	}
	whole := d.Place(0)
	whole.Line = 0
	return lists, levels, parts[0].numbers.Check(whole)
}

func (r *Reading) reportRepeats(d *draft, choices *named.Roster) {
	if len(d.Repeats) > 0 {
		first, more := d.Repeats[0], ""
		if len(d.Repeats) > 1 {
			more = ", as in " + phrase.Plural(len(d.Repeats)-1, "more list")
		}
		r.Warn(d.Place(first.Agent), "the choice %s is repeated in the list of %s, and keeps its first place%s",
			phrase.Quote(choices.Name(first.Choice)), phrase.Quote(d.Roster.Name(first.Agent)), more)
	}
}

func (r *Reading) reportStrays(d *draft, choices *named.Roster, strays []stray) {
	if len(strays) > 0 {
		r.Ignore(notice.Warning, d.Place(strays[0].agent), "%s of an unknown %s, starting with %s",
			phrase.Plural(len(strays), "choice"), choices.Side, phrase.Quote(strays[0].name))
	}
}

func tooManyAgents(at cells.Place, side named.Side) error {
	return at.Errorf("more than the limit of %d %ss", stablefp.MaxAgents, side)
}

// A TwiceError is a name that has two rows.
type TwiceError struct {
	Side      named.Side
	Name      string
	FirstLine int
}

func (e *TwiceError) Error() string {
	return fmt.Sprintf("the %s %s is defined twice; the first time is on line %d", e.Side, phrase.Quote(e.Name),
		e.FirstLine)
}

// KeepLast is the way round a [TwiceError] in the answers to a form.
var KeepLast = notice.Use("if this is a form sent twice by one person, to keep the last", "--keep-last")

// ErrUnsupported marks a market that was understood, and is of a kind that is not solved here.
var ErrUnsupported = errors.New("are not supported")

// Ignore reports something that was left out, both as a notice and in the list of such things.
func (r *Reading) Ignore(level notice.Level, at cells.Place, format string, args ...any) {
	r.Ignored = append(r.Ignored, at.Sprintf(format, args...))
	r.Note(level.At(at, "ignored "+format, args...))
}

// Block returns the table that a role was read from, or nil.
func (r *Reading) Block(side layout.Role) *layout.Block {
	if side == capacities {
		return r.seats
	}
	if t := r.Drafts[side].Table; t != nil && r.Layouts[side].File != "" {
		return t.Block
	}
	return nil
}

// IsOneDocument reports whether both sides come from one file of JSON or text. Programs write those,
// and mean it when a side or a list is empty.
func (r *Reading) IsOneDocument() bool {
	a, b := &r.Layouts[proposers], &r.Layouts[receivers]
	return (a.File == b.File || r.Market.OneSided) && (a.Shape == layout.JSON || a.Shape.IsText()) &&
		b.Shape != layout.Implied
}

// HasEntries reports whether anybody lists anyone.
func HasEntries(lists [][]int) bool {
	return slices.ContainsFunc(lists, func(list []int) bool { return len(list) > 0 })
}

// IsUnranked reports whether the receivers leave it to a rule to rank their applicants.
func (l *Parser) IsUnranked(r *Reading) bool {
	given := r.Market.Given
	if HasEntries(given.Receivers) || !HasEntries(given.Proposers) {
		return false
	}
	return !r.IsOneDocument() || l.Ties != "" || len(l.Priority) > 0 ||
		r.Drafts[receivers].capacities != nil && r.Layouts[receivers].Shape == layout.JSON
}

// Short names for what nearly every line refers to.
const (
	none                             = layout.None
	proposers, receivers, capacities = layout.Proposers, layout.Receivers, layout.Capacities
)
