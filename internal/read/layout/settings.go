package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
)

// Between layouts and flags, both ways. The flags of a layout must give that very layout back.

// Complete reports whether the flags leave nothing of a table's layout to be guessed.
func (p Pins) Complete(r Role) bool {
	kind := Shape(p.Value(r, FlagLayout))
	switch {
	case kind == "" || kind == JSON || !p.Has(r, FlagLines):
		return false
	case kind.IsText():
		return true
	case !p.Has(r, FlagHeaderRows) || !p.Has(r, FlagName):
		return false
	case kind == Seats:
		return true
	}
	return p.Has(r, FlagChoices) && (kind == Lists || p.Has(r, FlagMatrix))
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
	lay.seats = p.Number(r, FlagSeats, None)
	lay.Shape = Shape(p.Value(r, FlagLayout))
	if lay.Shape.IsText() {
		if lay.Shape == Text && p.WithCapacities(r) {
			lay.Shape = TextSeats
		}
		return lay.AsText(lay.Shape), nil
	}
	lay.Separator = cmp.Or(p.Separator(r), cells.Comma)
	lay.NoCorner = p.Value(r, FlagCorner) == "missing"
	lay.Transposed = p.Value(r, FlagPeopleIn) == "columns"
	lay.HeaderRows = p.Number(r, FlagHeaderRows, 0)
	lay.Values = Values(p.Value(r, FlagMatrix))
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
		lay.Choices, lay.RunsOn, missing[3] = p.ChoiceColumns(r, b.Header)
		if len(lay.Choices) == 0 {
			missing[3] = p.Value(r, FlagChoices)
		}
	}
	if reference := cmp.Or(missing[:]...); reference != "" {
		return lay, NoSuchColumn(b.HeaderAt, b.Header, reference)
	}
	return lay, nil
}

// A Setting is one flag of a layout, with its value.
type Setting struct{ flag, value string }

// Words returns the setting as it is given for every table.
func (s Setting) Words() []string { return []string{"--" + s.flag, s.value} }

// Settings returns the flags that give a layout.
func (lay *Layout) Settings(r Role, h Header) []Setting {
	var all []Setting
	add := func(wanted bool, flag, value string) {
		if wanted {
			all = append(all, Setting{flag, value})
		}
	}
	if lay.Shape == Implied {
		add(lay.seats != None, FlagSeats, strconv.Itoa(lay.seats))
		return all
	}
	add(true, FlagLayout, string(lay.Shape))
	add(lay.Sheet != "", FlagSheet, lay.Sheet)
	add(lay.Shape != JSON, FlagLines, lay.Lines.String())
	if !lay.Shape.IsText() && lay.Shape != JSON {
		add(lay.Sheet == "", FlagSeparator, string(lay.Separator))
		add(lay.NoCorner, FlagCorner, "missing")
		add(lay.Transposed, FlagPeopleIn, "columns")
		add(true, FlagHeaderRows, strconv.Itoa(lay.HeaderRows))
		add(true, FlagName, references(h, lay.Name...))
		add(len(lay.Choices) > 0, FlagChoices, columnList(lay.Choices, lay.RunsOn))
		add(lay.Shape == Long, FlagRank, references(h, lay.Rank))
		add(r != Proposers, FlagCapacity, references(h, append([]int{lay.Capacity}, lay.MoreSeats...)...))
	}
	add(lay.NumberedFrom != None, FlagNumberedFrom, strconv.Itoa(lay.NumberedFrom))
	add(lay.Values != "", FlagMatrix, string(lay.Values))
	add(lay.Padding != "", FlagPadding, lay.Padding)
	add(lay.ListBrackets, FlagBrackets, "list")
	add(lay.TieBrackets, FlagBrackets, "tie")
	add(lay.CapacityLine != 0, FlagCapacityLine, strconv.Itoa(lay.CapacityLine))
	return all
}

func references(h Header, columns ...int) string {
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
func (in *Input) FlagWords(tables [Roles][]Setting) []string {
	var shared, own []string
	for r, settings := range tables {
		for _, s := range settings {
			mergeable := slices.Contains([]string{FlagLayout, FlagLines, FlagSeparator, FlagHeaderRows}, s.flag)
			_, pinnedFirst := in.Pins.All(Proposers, s.flag)
			_, pinnedSecond := in.Pins.All(Receivers, s.flag)
			inBoth := slices.Contains(tables[Proposers], s) && slices.Contains(tables[Receivers], s)
			switch {
			case !mergeable || !inBoth || pinnedFirst || pinnedSecond || Role(r) == Capacities:
				own = append(own, "--"+s.flag, Role(r).String()+"="+s.value)
			case Role(r) == Proposers:
				shared = append(shared, "--"+s.flag, s.value)
			}
		}
	}
	return append(shared, own...)
}
