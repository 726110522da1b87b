package read

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/account"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A Reading is one way to read the files. Package market documents it and its parts. It holds copies of
// their text, so that the files can be freed.
type Reading struct {
	Flags                       []string
	Proposers, Receivers, Seats int
	People                      int // of roommates; otherwise 0
	Ignored, Warnings           []string
	Doubt                       string
	Tables                      []Table
	Notices                     []notice.Notice // the warnings as values, with the remarks and the doubts
	// Apart says in words what sets this reading apart from the others that are offered, and Evidence
	// what speaks against it and not against all of them.
	Apart, Evidence []string

	need      need
	roleFlags []string // that say which file is which
}

// A Table is what one file, sheet or block of rows was taken for.
type Table struct {
	Holds   string // "proposers", "receivers" or "capacities"
	File    string
	Sheet   string
	Layout  string // as --layout takes it, or "implied" for receivers with no table
	Matrix  string `json:"matrix,omitempty"` // what its numbers are, as --matrix takes it
	Rows    []Part
	Columns []Part
	Lists   []List // of the first few people
	Plan    *Plan  // nil for JSON and text, which have no columns

	lay  layout.Layout
	role layout.Role
}

// A Part is some rows or columns, and what they were taken for.
type Part struct {
	Where   string // such as "2-40"
	Heading string
	Role    string
}

// A List is the start of somebody's list, as it was understood.
type List struct {
	Name    string
	Seats   int
	Length  int
	Choices [][]string // best first; several together are tied
}

func (l List) String() string {
	var entries []string
	shown := 0
	for _, tied := range l.Choices {
		labels := make([]string, len(tied))
		for i, name := range tied {
			labels[i] = phrase.Printable(name)
		}
		shown += len(tied)
		entries = append(entries, fmt.Sprintf(terse.If(len(tied) > 1, "(%s)", "%s"), strings.Join(labels, " = ")))
	}
	if shown < l.Length {
		entries = append(entries, fmt.Sprintf("and %d more", l.Length-shown))
	}
	seats := terse.If(l.Seats == 1, "", " ("+phrase.Plural(l.Seats, "seat")+")")
	return phrase.Printable(l.Name) + seats + ": " + terse.If(l.Length == 0, "nobody", strings.Join(entries, ", "))
}

// Preview is String for a table of some layout. Where that has no lists, "nobody" would read as a refusal of all.
func (l List) Preview(shape string) string {
	if shape == string(layout.Seats) || shape == string(layout.Implied) {
		return phrase.Printable(l.Name) + ": " + phrase.Plural(l.Seats, "seat") + ", no ranking"
	}
	return l.String()
}

// Sizes returns the counts as a phrase.
func (r Reading) Sizes() string {
	return terse.If(r.People > 0, People(r.People), Sizes(r.Proposers, r.Receivers, r.Seats))
}

// Needs returns what solving takes besides the reading's own flags, or "".
func (r Reading) Needs() string {
	switch {
	case r.need.seats:
		return "seats"
	case r.need.priority:
		return "priority"
	case r.need.ties:
		return "ties"
	}
	return ""
}

// Advice returns the sentences that say which flags the reading needs besides its own.
func (r Reading) Advice() string { return strings.TrimSpace(r.need.advice()) }

// Sizes returns the counts of a market as a phrase.
func Sizes(proposers, receivers, seats int) string {
	return phrase.Plural(proposers, "proposer") + ", " + phrase.Plural(receivers, "receiver") + " and " +
		phrase.Plural(seats, "seat")
}

// People counts roommates.
func People(count int) string { return fmt.Sprint(count, terse.If(count == 1, " person", " people")) }

// Seats returns the sum of the capacities, or the largest int if it is more.
func Seats(in stablefp.Instance) int {
	total := 0
	for r := range in.Receivers {
		total += min(in.Capacity(r), math.MaxInt-total)
	}
	return total
}

func (l *session) describeAll(readings []*parse.Reading) []Reading {
	all := make([]Reading, len(readings))
	for i, r := range readings {
		all[i] = l.describe(r)
	}
	setApart(all, readings)
	return all
}

func (l *session) describe(r *parse.Reading) Reading {
	m := r.Market
	told := Reading{
		Flags: []string{}, Proposers: m.Proposers.Len(), Receivers: m.Receivers.Len(), Seats: Seats(m.Given),
		Ignored: append([]string{}, r.Ignored...), Warnings: []string{},
		Doubt: r.Caveat, Notices: r.Notices, need: l.needOf(r),
	}
	told.People = terse.If(m.OneSided, told.Proposers, 0)
	for _, n := range r.Notices {
		told.Warnings = append(told.Warnings, n.String())
	}
	l.addTables(&told, r.Layouts, r.Block)
	for i := range told.Tables {
		table := &told.Tables[i]
		if r.Block(table.role) != nil {
			table.Rows, table.Columns = l.describeRows(r, table.role), l.describeColumns(r, table.role)
		}
		if table.role != layout.Capacities {
			table.Lists = firstLists(r, table.role)
		}
	}
	if r.ReadsHidden {
		told.Flags = append(told.Flags, "--hidden-rows", layout.KeepHidden)
	}
	return told
}

// addTables gives a reading all that follows from the layouts alone, whether or not they can be parsed.
func (l *session) addTables(told *Reading, layouts [layout.Roles]layout.Layout, block func(layout.Role) *layout.Block) {
	var settings [layout.Roles][]layout.Setting
	for side := range layout.Roles {
		lay := layouts[side]
		if lay.File == "" {
			continue
		}
		if len(l.Files) > 1 && l.RolesAreOpen() {
			told.roleFlags = append(told.roleFlags, "--"+side.String(), lay.File)
		}
		lay.Sheet = strings.Clone(lay.Sheet)
		table := Table{Holds: side.String(), File: lay.File, Sheet: lay.Sheet, Layout: string(lay.Shape),
			Matrix: string(lay.Values), role: side}
		if l.Roommates {
			table.Holds, told.roleFlags = "people", []string{"--roommates"}
		}
		var h layout.Header
		if b := block(side); b != nil && !lay.Shape.IsText() {
			h, table.Plan = b.Header, l.plan(side, &lay, b)
		}
		lay.Padding, lay.Words = strings.Clone(lay.Padding), cloned(lay.Words)
		table.lay, settings[side] = lay, lay.Settings(side, h)
		told.Tables = append(told.Tables, table)
	}
	told.Flags = slices.Concat(told.roleFlags, l.FlagWords(settings))
}

func span(first, last int) string {
	return terse.If(first == last, fmt.Sprint(first), fmt.Sprintf("%d-%d", first, last))
}

func (l *session) describeRows(r *parse.Reading, side layout.Role) (parts []Part) {
	lay, b := &r.Layouts[side], r.Block(side)
	whole, _ := l.TableOf(lay) // parsing has read it
	add := func(from, to int, what string) {
		if from < to {
			parts = append(parts, Part{Where: span(whole.Line(from), whole.Line(to-1)), Role: what})
		}
	}
	from, to := lay.Lines.Within(whole)
	gaps := account.Gaps(r, side, whole)
	if len(gaps) > 0 && gaps[0].To <= from {
		last := gaps[0].To - 1
		givesSizes := parse.SizesIn(account.RowText(whole, last)) != nil ||
			account.IsCapacityLine(r, lay, whole.Line(last))
		add(gaps[0].From, gaps[0].To, terse.If(givesSizes, "the sizes", gaps[0].What))
		gaps = gaps[1:]
	}
	person := string(terse.If(r.Market.OneSided, named.Person, side.Side()))
	switch {
	case lay.Transposed:
		add(from, to, "a column for each "+person)
	case lay.Shape == layout.Long:
		add(from, from+len(b.Header), "the header")
		add(from+len(b.Header), to, "a row for each "+person+" and choice")
	default:
		add(from, from+len(b.Header), "the header")
		add(from+len(b.Header), to, "a row for each "+person)
	}
	for _, g := range gaps {
		givesSeats := g.To == g.From+1 && account.IsCapacityLine(r, lay, whole.Line(g.From))
		add(g.From, g.To, terse.If(givesSeats, "the capacities", g.What))
	}
	return parts
}

func (l *session) describeColumns(r *parse.Reading, side layout.Role) (parts []Part) {
	lay, b := &r.Layouts[side], r.Block(side)
	width := b.Header.Width()
	for i := range min(b.Len(), layout.LeastSampleRows) {
		width = max(width, len(b.Row(i, nil)))
	}
	places := map[int]int{}
	for place, column := range lay.ChoicesUpTo(width, nil) {
		places[column] = place + 1
	}
	const shownChoices = 12
	aside := l.SetAside(side, b.Header)
	for column := 0; column < min(width, cells.MaxCells); column++ {
		part := Part{Where: fmt.Sprint(column + 1), Heading: strings.Clone(b.Header.Of(column))}
		part.Role = roleOf(lay, column, places[column], len(places))
		if use := aside[column]; use != "" && (use != layout.ForNothing || !lay.Uses(column)) {
			part.Role = asideRoles[use]
		}
		// A long run of choices is told in one part.
		if first := column; places[column] > shownChoices {
			for places[column+1] == places[column]+1 {
				column++
			}
			if column > first {
				part = Part{Where: span(first+1, column+1), Role: "and so on"}
			}
		}
		parts = append(parts, part)
	}
	if lay.Capacity == layout.LastCell {
		parts = append(parts, Part{Where: "last", Role: "the capacity"})
	}
	return parts
}

var asideRoles = map[string]string{
	layout.ForPriority: "the priority", layout.ForNothing: "ignored",
	"exclude": "vetoes", "forbid": "forbidden partners", "assign": "a fixed place", "force": "a forced partner",
}

// roleOf says what a column is, given its place among the columns of choices or else 0.
func roleOf(lay *layout.Layout, column, place, choices int) string {
	number := terse.If(lay.Values == layout.Scores, "score", "rank")
	switch {
	case slices.Contains(lay.Name, column):
		return terse.If(len(lay.Name) > 1, "part of the name", "the name")
	case column == lay.Capacity || slices.Contains(lay.MoreSeats, column):
		return terse.If(lay.MoreSeats == nil, "the capacity", "part of the capacity")
	case column == lay.LowerQuota:
		return "the lower quota"
	case column == lay.Rank:
		return "the " + number
	case place == 0 && lay.Shape == layout.TextLengths:
		return "the length of the list"
	case place == 0:
		return "ignored"
	case lay.Shape == layout.Grid:
		return "the " + number + " given to " + terse.If(lay.HeaderRows > 0, "whom it names",
			fmt.Sprint("number ", place))
	case lay.Shape == layout.Long:
		return "the choice"
	case slices.Contains(lay.Tiers, column):
		return fmt.Sprint("tier ", place, " of equal choices")
	case choices == 1:
		return "the list"
	}
	return fmt.Sprint("choice ", place)
}

func firstLists(r *parse.Reading, side layout.Role) (lists []List) {
	const people, entries = 3, 8
	m, own, others := r.Market, r.Drafts[side].Roster, r.Drafts[side.Other()].Roster
	given, level := m.Given.Proposers, m.ProposerLevel
	if side == layout.Receivers {
		given, level = m.Given.Receivers, m.ReceiverLevel
	}
	for a, choices := range given[:min(len(given), people)] {
		list := List{Name: own.Name(a), Seats: 1, Length: len(choices), Choices: [][]string{}}
		if side == layout.Receivers {
			list.Seats = m.Given.Capacity(a)
		}
		for place, choice := range choices[:min(len(choices), entries)] {
			if place == 0 || level(a, place) != level(a, place-1) {
				list.Choices = append(list.Choices, nil)
			}
			last := &list.Choices[len(list.Choices)-1]
			*last = append(*last, others.Name(choice))
		}
		lists = append(lists, list)
	}
	return lists
}
