package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/terse"
)

// Between layouts and flags, both ways. The flags of a layout must give that very layout back.

// Complete reports whether the flags leave nothing of a table's layout to be guessed.
func (p Pins) Complete(r Role) bool {
	kind := Shape(p.Value(r, FlagLayout))
	switch {
	case kind == Implied:
		return r == Receivers
	case kind == "" || kind == JSON || !p.Has(r, FlagLines):
		return false
	case kind.IsText():
		return true
	case !p.Has(r, FlagHeaderRows) || !p.Has(r, FlagName):
		return false
	case kind == Seats:
		return true
	case kind == Long && p.Value(r, FlagRank) == NoColumn:
		return p.Has(r, FlagChoices)
	}
	return p.Has(r, FlagChoices, FlagTiers) && (kind == Lists || p.Has(r, FlagMatrix, FlagWords))
}

// Given returns the layouts if the flags leave nothing of any table to be guessed. The files must be open.
func (in *Input) Given() (layouts [Roles]Layout, complete bool, err error) {
	files := in.givenFiles()
	isImplied := files[Receivers] == "" || in.Pins.Value(Receivers, FlagLayout) == string(Implied)
	for r := range Roles {
		if files[r] != "" && !in.Pins.Complete(r) || files[Proposers] == "" {
			return layouts, false, nil
		}
	}
	for r := range Roles {
		switch {
		case r == Receivers && isImplied && !in.Roommates:
			layouts[r] = New(files[Proposers], "")
			layouts[r].Shape = Implied
		case files[r] != "":
			if layouts[r], err = in.Pinned(r, files[r]); err != nil {
				return layouts, true, err
			}
		}
	}
	// Unless it is said of each side, a range of lines in a file with both may be that of the whole market.
	_, ownLines := in.Pins.All(Proposers, FlagLines)
	isOneText := files[Proposers] == files[Receivers] && layouts[Proposers].Shape.IsText() && !isImplied
	return layouts, ownLines || !isOneText, nil
}

// givenFiles returns the file of each table. That of the proposers is "" if it is still to be found.
func (in *Input) givenFiles() (files [Roles]string) {
	paths := in.Paths()
	if in.RolesAreOpen() && len(paths) > 1 {
		return files
	}
	files = [Roles]string{paths[0], terse.If(in.RolesAreOpen(), paths[0], in.Receivers), in.Capacities}
	hasOnlySeats := in.Pins.Value(Receivers, FlagLayout) == string(Seats) && !in.Pins.Complete(Capacities)
	if in.Receivers == "" && in.Capacities != "" && (hasOnlySeats || !in.RolesAreOpen()) {
		files[Receivers], files[Capacities] = in.Capacities, ""
	}
	if in.Capacities == "" && in.Pins.Has(Capacities, FlagLayout, FlagSheet) {
		files[Capacities] = paths[0]
		sheet := in.Pins.Value(Capacities, FlagSheet)
		for _, path := range paths {
			if slices.ContainsFunc(in.Opened[path].Sheets, func(t *cells.Table) bool { return t.Sheet == sheet }) {
				files[Capacities] = path
			}
		}
	}
	return files
}

// Pinned returns the layout that complete flags give to a file.
func (in *Input) Pinned(r Role, file string) (Layout, error) {
	p := in.Pins
	lay := New(file, p.Value(r, FlagSheet))
	lay.Lines, _ = p.Lines(r)
	lay.NumberedFrom = p.Number(r, FlagNumberedFrom, None)
	lay.Padding = p.Value(r, FlagPadding)
	lay.ListBrackets = p.Value(r, FlagBrackets) == "list"
	lay.TieBrackets = p.Value(r, FlagBrackets) == "tie"
	lay.CapacityLine = p.Number(r, FlagCapacityLine, 0)
	lay.Shape = Shape(p.Value(r, FlagLayout))
	if lay.Shape.IsText() {
		if _, own := p.All(r, FlagLayout); r == Proposers && !own && !lay.Shape.LacksIDs() {
			lay.Shape = Text // only receivers have seats
		}
		if lay.Shape == Text && p.WithCapacities(r) {
			lay.Shape = TextSeats
		}
		return lay.AsText(lay.Shape), nil
	}
	lay.Separator = cmp.Or(p.Separator(r), cells.Comma)
	lay.NoCorner = p.Value(r, FlagCorner) == "missing"
	lay.Transposed = p.Value(r, FlagPeopleIn) == "columns"
	lay.HeaderRows = p.Number(r, FlagHeaderRows, 0)
	if lay.Shape == Grid || lay.Shape == Long {
		lay.Words, lay.Unacceptable = p.Words(r)
		lay.Values = terse.If(lay.Words != nil, Ranks, Values(p.Value(r, FlagMatrix)))
	}
	b, err := in.Block(&lay)
	if err != nil {
		return lay, err
	}
	var missing [4]string
	lay.Name, _, missing[0] = p.NameColumns(r, b.Header)
	lay.Capacity, lay.MoreSeats, _, missing[1] = p.CapacityColumns(r, b.Header)
	if lay.Shape == Long {
		lay.Rank, _, missing[2] = p.Column(r, FlagRank, b.Header)
	}
	if lay.Shape != Seats {
		lay.Choices, lay.Tiers, lay.RunsOn, missing[3] = p.ChoiceColumns(r, b.Header)
		if len(lay.Choices) == 0 {
			missing[3] = cmp.Or(p.Value(r, FlagChoices), p.Value(r, FlagTiers))
		}
	}
	if reference := cmp.Or(missing[:]...); reference != "" {
		return lay, NoSuchColumn(b.HeaderAt, b.Header, reference)
	}
	if lay.Shape != Seats && len(lay.Choices) == 0 {
		return lay, b.HeaderAt.Errorf("no column of the %s holds their choices", r)
	}
	return lay, nil
}

// A Setting is one flag of a layout, with its value.
type Setting struct{ flag, value string }

// Settings returns the flags that give a layout.
func (lay *Layout) Settings(r Role, h Header) []Setting {
	var all []Setting
	add := func(wanted bool, flag, value string) {
		if wanted {
			all = append(all, Setting{flag, value})
		}
	}
	add(true, FlagLayout, string(lay.Shape))
	if lay.Shape == Implied {
		return all
	}
	add(lay.Sheet != "", FlagSheet, lay.Sheet)
	add(lay.Shape != JSON, FlagLines, lay.Lines.String())
	if !lay.Shape.IsText() && lay.Shape != JSON {
		add(lay.Sheet == "", FlagSeparator, string(lay.Separator))
		add(lay.NoCorner, FlagCorner, "missing")
		add(lay.Transposed, FlagPeopleIn, "columns")
		add(true, FlagHeaderRows, strconv.Itoa(lay.HeaderRows))
		add(true, FlagName, h.References(lay.Name...))
		add(lay.Shape != Seats, FlagChoices, ColumnList(lay.Choices, lay.RunsOn))
		add(lay.Tiers != nil, FlagTiers, ColumnList(lay.Tiers, false))
		add(lay.Shape == Long, FlagRank, h.References(lay.Rank))
		add(r != Proposers, FlagCapacity, h.References(append([]int{lay.Capacity}, lay.MoreSeats...)...))
	}
	add(lay.NumberedFrom != None, FlagNumberedFrom, strconv.Itoa(lay.NumberedFrom))
	add(lay.Values != "" && len(lay.Words) == 0, FlagMatrix, string(lay.Values))
	add(len(lay.Words) > 0, FlagWords, JoinList(lay.Words))
	add(len(lay.Unacceptable) > 0, FlagUnacceptable, JoinList(lay.Unacceptable))
	add(lay.Padding != "", FlagPadding, lay.Padding)
	add(lay.ListBrackets, FlagBrackets, "list")
	add(lay.TieBrackets, FlagBrackets, "tie")
	add(lay.CapacityLine != 0, FlagCapacityLine, strconv.Itoa(lay.CapacityLine))
	return all
}

// References is how a flag names several columns that make one value.
func (h Header) References(columns ...int) string {
	if len(columns) == 0 || columns[0] == None {
		return NoColumn
	}
	parts := make([]string, len(columns))
	for i, column := range columns {
		parts[i] = h.Reference(column)
	}
	return strings.Join(parts, "+")
}

// FlagWords writes the settings of each table as command-line words. What the two sides share is
// said once, where that cannot clash with a flag that is already given.
func (s *Source) FlagWords(tables [Roles][]Setting) []string {
	var shared, own []string
	for r, settings := range tables {
		for _, one := range settings {
			mergeable := slices.Contains([]string{FlagLayout, FlagLines, FlagSeparator, FlagHeaderRows}, one.flag)
			_, pinnedFirst := s.Pins.All(Proposers, one.flag)
			_, pinnedSecond := s.Pins.All(Receivers, one.flag)
			inBoth := slices.Contains(tables[Proposers], one) && slices.Contains(tables[Receivers], one)
			switch {
			case !s.Roommates && (!mergeable || !inBoth) || pinnedFirst || pinnedSecond || Role(r) == Capacities:
				own = append(own, "--"+one.flag, Role(r).String()+"="+one.value)
			case Role(r) == Proposers:
				shared = append(shared, "--"+one.flag, one.value)
			}
		}
	}
	return append(shared, own...)
}

// Fix returns a way round a notice or an error: a flag for one table.
func (r Role) Fix(when, flag, value string) notice.Fix {
	return notice.Use(when, "--"+flag, r.String()+"="+value)
}
