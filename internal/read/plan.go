package read

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// A Plan is the top of a table with the role of each column, for a person to check and to correct.
type Plan struct {
	Header, Rows [][]string // as saved, but with a row for each person
	Columns      []Column
	// Numbers says what the columns of RoleNumber hold: "ranks", "ranks-from-0", "scores" or "rank-pairs".
	Numbers string
	// Words are the answers of a grid that holds words, best first. Unacceptable are those that refuse.
	Words, Unacceptable []string
	// Unordered are the answers that are still to be put among those.
	Unordered []string
}

// A Column is what one column of a table is taken for.
type Column struct {
	Heading string
	Role    Role
	Order   int  // among the columns of its kind, from 1; those with 0 follow, from left to right
	Low     bool // of a priority: low goes first
}

// A Role is what a column holds.
type Role string

// The roles.
const (
	RoleIgnored  Role = "ignored"
	RoleName     Role = "name"
	RoleChoice   Role = "choice"   // one choice, or a list in order
	RoleTier     Role = "tier"     // choices that are equally good
	RoleNumber   Role = "number"   // a rank, a score or a word: of a grid, or beside the one choice of a long table
	RoleSeats    Role = "seats"    // only the receivers have it
	RolePriority Role = "priority" // only the proposers have this and the following
	RoleExclude  Role = "exclude"  // vetoes
	RoleForbid   Role = "forbid"
	RoleAssign   Role = "assign" // a fixed place
	RoleForce    Role = "force"
)

const shownRows = 5

func cloned(texts []string) []string {
	texts = slices.Clone(texts)
	for i, text := range texts {
		texts[i] = strings.Clone(text)
	}
	return texts
}

func (l *session) plan(side layout.Role, lay *layout.Layout, b *layout.Block) *Plan {
	p := &Plan{Numbers: string(lay.Values), Words: cloned(lay.Words), Unacceptable: lay.Unacceptable}
	width := b.Header.Width()
	for _, row := range b.Header {
		p.Header = append(p.Header, cloned(row))
	}
	for i := range min(b.Len(), shownRows) {
		p.Rows = append(p.Rows, cloned(b.Row(i, nil)))
		width = max(width, len(p.Rows[i]))
	}
	p.Columns = make([]Column, width)
	for i := range p.Columns {
		p.Columns[i] = Column{Heading: layout.Header(p.Header).Of(i), Role: RoleIgnored}
	}
	set := func(role Role, columns ...int) {
		for i, column := range columns {
			if column >= 0 && column < width {
				p.Columns[column].Role, p.Columns[column].Order = role, i+1
			}
		}
	}
	for column, use := range l.SetAside(side, b.Header) {
		set(Role(use), column)
	}
	for i, reference := range l.Priority {
		key, err := layout.FindPriority(b.Header, reference)
		if err == nil && side == layout.Proposers && key.Column < width {
			p.Columns[key.Column].Order, p.Columns[key.Column].Low = i+1, key.LowFirst
		}
	}
	set(RoleName, lay.Name...)
	set(terse.If(lay.Shape == layout.Grid, RoleNumber, RoleChoice), lay.ChoicesUpTo(width, nil)...)
	set(RoleNumber, lay.Rank)
	set(RoleSeats, append([]int{lay.Capacity}, lay.MoreSeats...)...)
	for _, column := range lay.Tiers {
		if column < width {
			p.Columns[column].Role = RoleTier
		}
	}
	p.Unordered = unorderedWords(lay, b, p.columns(RoleNumber))
	return p
}

// unorderedWords returns the answers in some columns that are no numbers, if any of them has no place in an order.
func unorderedWords(lay *layout.Layout, b *layout.Block, columns []int) (found []string) {
	const most = 24
	isPlaced := func(cell string) bool {
		same := func(word string) bool { return named.Same(word, cell) }
		return slices.ContainsFunc(lay.Words, same) || slices.ContainsFunc(lay.Unacceptable, same)
	}
	areRanks := lay.Words == nil
	for i := 0; i < min(b.Len(), layout.SampleRows, (1<<14)/max(len(columns), 1)) && len(found) < most; i++ {
		row := b.Row(i, nil)
		for _, column := range columns {
			cell := cells.At(row, column)
			if words.HasLetters(cell) && !words.IsNumber(cell) && !words.IsMissing(cell) &&
				!slices.Contains(found, cell) && !isPlaced(cell) {
				_, isRank := words.RankIn(cell)
				found, areRanks = append(found, strings.Clone(cell)), areRanks && isRank
			}
		}
	}
	return terse.If(areRanks, nil, found)
}

// columns returns those that have one of some roles, in their order.
func (p *Plan) columns(roles ...Role) (found []int) {
	for i, c := range p.Columns {
		if slices.Contains(roles, c.Role) {
			found = append(found, i)
		}
	}
	order := func(column int) int { return cmp.Or(p.Columns[column].Order, math.MaxInt) }
	slices.SortStableFunc(found, func(a, b int) int { return cmp.Compare(order(a), order(b)) })
	return found
}

// applied returns a layout with the roles of the plan.
func (p *Plan) applied(lay layout.Layout) layout.Layout {
	isComma := func(column int) bool { return column == layout.CommaPart }
	if name := p.columns(RoleName); !slices.Equal(name, slices.DeleteFunc(slices.Clone(lay.Name), isComma)) {
		lay.Name = name
	}
	if seats := p.columns(RoleSeats); seats != nil {
		lay.Capacity, lay.MoreSeats = seats[0], seats[1:]
	} else if lay.Capacity != layout.LastCell {
		lay.Capacity, lay.MoreSeats = layout.None, nil
	}
	choices, numbers := p.columns(RoleChoice, RoleTier), p.columns(RoleNumber)
	lay.Choices, lay.Tiers, lay.Rank = choices, p.columns(RoleTier), layout.None
	lay.Values, lay.Words, lay.Unacceptable = "", nil, nil
	switch {
	case len(numbers) == 1 && len(choices) == 1:
		lay.Shape, lay.Rank = layout.Long, numbers[0]
	case len(numbers) > len(choices):
		lay.Shape, lay.Choices, lay.Tiers = layout.Grid, numbers, nil
	case choices == nil:
		lay.Shape = layout.Seats
	case lay.Shape != layout.Long || len(choices) > 1:
		lay.Shape = layout.Lists
	}
	if lay.Shape == layout.Grid || lay.Shape == layout.Long {
		lay.Values = cmp.Or(layout.Values(p.Numbers), layout.Ranks)
		lay.Words, lay.Unacceptable = p.Words, p.Unacceptable
	}
	lay.RunsOn = lay.RunsOn && lay.Choices != nil && lay.Choices[len(lay.Choices)-1] == len(p.Columns)-1
	return lay
}

// asideFlags returns the flags for the columns that are no part of the layout.
func (p *Plan) asideFlags() (flags []string) {
	for _, column := range p.columns(RolePriority, RoleExclude, RoleForbid, RoleAssign, RoleForce) {
		c := p.Columns[column]
		flags = append(flags, "--"+string(c.Role)+"-column",
			layout.Header(p.Header).Reference(column)+terse.If(c.Low && c.Role == RolePriority, layout.LowFirst, ""))
	}
	return flags
}

// Corrected returns the flags that read the files as the plans of the reading's tables now say. They
// take the place of all earlier flags for layouts, priority columns and columns of pairs.
func (r Reading) Corrected() []string {
	var settings [layout.Roles][]layout.Setting
	var aside []string
	for _, t := range r.Tables {
		var h layout.Header
		if t.Plan != nil {
			t.lay, h = t.Plan.applied(t.lay), t.Plan.Header
			aside = append(aside, t.Plan.asideFlags()...)
		}
		settings[t.role] = t.lay.Settings(t.role, h)
	}
	blank := Source{Roommates: slices.Contains(r.roleFlags, "--roommates")}
	return slices.Concat(r.roleFlags, blank.FlagWords(settings), aside)
}

// Draft returns the likeliest reading as far as it goes, for the sake of its plans: it may be one that does not
// fit. Under a full set of flags it reads no lists. It is nil if there are no tables to show.
func (l *Loader) Draft() *Reading {
	s := l.begin()
	if s.Open() != nil {
		return nil
	}
	if layouts, complete, err := s.Given(); complete && err == nil {
		return s.draft(layouts)
	}
	chosen, err := s.choose()
	if refusal, ok := errors.AsType[*RefusalError](err); ok {
		return refusal.Draft
	}
	if err != nil {
		return nil
	}
	return s.draft(chosen[0].Layouts)
}

func (l *session) draft(layouts [layout.Roles]layout.Layout) *Reading {
	told := &Reading{}
	l.addTables(told, layouts, func(side layout.Role) *layout.Block {
		if shape := layouts[side].Shape; shape == layout.Implied || shape == layout.JSON {
			return nil
		}
		b, _ := l.Block(&layouts[side]) // a table that cannot be cut out has no plan
		return b
	})
	return told
}
