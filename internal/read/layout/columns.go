package layout

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// How flags refer to columns: by a heading, or by place as in @2.

// maxColumn bounds the places in flags.
const maxColumn = 1 << 24

const lastCell = "@last"

// Find returns the column that a flag refers to, or none.
func (h Header) Find(reference string) int {
	if place, found := strings.CutPrefix(reference, "@"); found {
		if n, err := strconv.Atoi(place); err == nil && n >= 1 && n <= maxColumn {
			return n - 1
		}
	}
	key := named.LooseKey(reference)
	for _, row := range h {
		if column := slices.IndexFunc(row, func(cell string) bool { return named.LooseKey(cell) == key }); column >= 0 {
			return column
		}
	}
	return None
}

// Reference is the reverse of Find. It gives a heading only if that is plain to type.
func (h Header) Reference(column int) string {
	switch column {
	case CommaPart:
		return ","
	case LastCell:
		return lastCell
	}
	heading := h.Of(column)
	plain := len(heading) <= 24 && !strings.ContainsAny(heading, `+,"'=@`) && phrase.Printable(heading) == heading
	if plain && heading != NoColumn && heading[0] != '-' && h.Find(heading) == column {
		return heading
	}
	return "@" + strconv.Itoa(column+1)
}

// NoSuchColumn returns the error for a heading that a flag gives and a table lacks.
func NoSuchColumn(at cells.Place, h Header, reference string) error {
	return at.Errorf("no column is headed %s%s", phrase.Quote(reference), named.Suggest(reference, slices.Concat(h...)))
}

// NameColumns returns the columns that --name-column gives for a table with this header. A heading
// that is not meant for this table alone may be the other's, so missing is set only if it is.
func (p Pins) NameColumns(r Role, h Header) (columns []int, given bool, missing string) {
	references, own := p.All(r, FlagName)
	for _, reference := range references {
		if column := h.Find(reference); column != None && (reference != NoColumn || !own) {
			return []int{column}, true, ""
		}
		if reference == NoColumn {
			return nil, true, ""
		}
		columns = columns[:0]
		for part := range strings.SplitSeq(reference, "+") {
			columns = append(columns, terse.If(part == "," && len(columns) > 0, CommaPart, h.Find(part)))
		}
		if !slices.Contains(columns, None) {
			return columns, true, ""
		}
		if own {
			missing = reference
		}
	}
	return nil, false, missing
}

// ChoiceColumns does the same for --choice-columns. Tiers that are not among them come last.
func (p Pins) ChoiceColumns(r Role, h Header) (columns, tiers []int, runsOn bool, missing string) {
	columns, runsOn, missing = p.columns(r, FlagChoices, h)
	tiers, tiersRunOn, missingTier := p.columns(r, FlagTiers, h)
	for _, tier := range tiers {
		if !slices.Contains(columns, tier) {
			columns, runsOn = append(columns, tier), tiersRunOn
		}
	}
	return columns, tiers, runsOn, cmp.Or(missing, missingTier)
}

func (p Pins) columns(r Role, flag string, h Header) (columns []int, runsOn bool, missing string) {
	lists, own := p.All(r, flag)
	for _, list := range lists {
		references, _ := SplitList(list) // checked when it was set
		for _, reference := range references {
			first, last, isRange := columnRange(reference)
			if !isRange {
				first = h.Find(reference)
				last = first
			}
			if first == None {
				missing = terse.If(own, reference, "")
				continue
			}
			runsOn = last == None
			for column := first; column <= max(first, last); column++ {
				columns = append(columns, column)
			}
		}
	}
	return columns, runsOn, missing
}

// columnRange reads @2-5, or @2- with a last of none.
func columnRange(reference string) (first, last int, ok bool) {
	places, found := strings.CutPrefix(reference, "@")
	span, err := parseLineRange(places)
	return span.First - 1, span.Last - 1, found && err == nil && max(span.First, span.Last) <= maxColumn
}

// ColumnList is the reverse of [Pins.columns].
func ColumnList(columns []int, runsOn bool) string {
	var parts []string
	for start := 0; start < len(columns); {
		end := start + 1
		for end < len(columns) && columns[end] == columns[end-1]+1 {
			end++
		}
		part := "@" + strconv.Itoa(columns[start]+1)
		if runsOn && end == len(columns) {
			part += "-"
		} else if end > start+1 {
			part += "-" + strconv.Itoa(columns[end-1]+1)
		}
		parts = append(parts, part)
		start = end
	}
	return strings.Join(parts, ",")
}

// Column returns the one column that a flag gives, which may be none.
func (p Pins) Column(r Role, flag string, h Header) (column int, given bool, missing string) {
	reference, given := p.Get(r, flag)
	if !given || reference == NoColumn {
		return None, given, ""
	}
	column = h.Find(reference)
	if column == None {
		return None, false, reference
	}
	return column, true, ""
}

// CapacityColumns is [Pins.Column] for the capacity, which may be a sum such as A+B.
func (p Pins) CapacityColumns(r Role, h Header) (first int, more []int, given bool, missing string) {
	first, given, missing = p.Column(r, FlagCapacity, h)
	if missing == lastCell {
		return LastCell, nil, true, ""
	}
	if !strings.Contains(missing, "+") {
		return first, nil, given, missing
	}
	var columns []int
	for part := range strings.SplitSeq(missing, "+") {
		columns = append(columns, h.Find(part))
	}
	if slices.Contains(columns, None) {
		return None, nil, false, missing
	}
	return columns[0], columns[1:], true, ""
}

// LabelForms returns the names that a heading of a grid could stand for, the likeliest first.
// Surveys put the name after the question: "Rank the schools [Alder]", "Rank the schools - Alder".
func LabelForms(heading string) []string {
	const mostForms = 24
	forms := []string{heading}
	if heading == "" || IsImportID(heading) {
		return nil
	}
	if last := heading[len(heading)-1]; last == ']' || last == ')' {
		opener := TieOpeners[strings.IndexByte(TieClosers, last)]
		for i := range len(heading) {
			if heading[i] == opener && len(forms) < mostForms {
				forms = append(forms, phrase.Trim(heading[i+1:len(heading)-1]))
			}
		}
	}
	// Then come the endings of each, the longest first.
	for _, form := range slices.Clone(forms) {
		for i := max(1, len(form)-200); i < len(form) && len(forms) < 4*mostForms; i++ {
			afterBreak := strings.IndexByte(" _.:-\n", form[i-1]) >= 0 && form[i] != ' '
			startsNumber := cells.IsDigits(form[i:]) && !cells.IsDigits(form[i-1:i])
			if afterBreak || startsNumber {
				forms = append(forms, form[i:])
			}
		}
	}
	return forms
}

// LabelOf returns the name that heads a column of a grid, and the heading that it is taken from.
// A whole heading beats part of one, and a later row of the header beats an earlier.
func LabelOf(h Header, column int, known func(name string) bool) (label, heading string, found bool) {
	for _, row := range slices.Backward(h) {
		if heading := cells.At(row, column); heading != "" && known(heading) {
			return heading, heading, true
		}
	}
	for _, row := range slices.Backward(h) {
		heading := cells.At(row, column)
		if i := slices.IndexFunc(LabelForms(heading), known); i >= 0 {
			return LabelForms(heading)[i], heading, true
		}
	}
	return "", "", false
}

// PlainLabel returns the name in a heading when there are no names to compare it with.
func PlainLabel(heading string) string {
	if _, inside, found := strings.Cut(heading, "["); found && strings.HasSuffix(inside, "]") {
		return phrase.Trim(strings.TrimSuffix(inside, "]"))
	}
	if _, after, found := strings.Cut(heading, " - "); found {
		return after
	}
	return heading
}

// OwnLabel is [PlainLabel] for a column whose neighbour asks the same question. Any other heading is all name, as
// "Mon 9:00 - 10:00" is.
func (h Header) OwnLabel(column int) string {
	question := func(heading string) string { return heading[:max(strings.LastIndex(heading, PlainLabel(heading)), 0)] }
	heading := h.Of(column)
	if own := question(heading); own == question(h.Of(column-1)) || own == question(h.Of(column+1)) ||
		strings.HasSuffix(heading, "]") {
		return PlainLabel(heading)
	}
	return heading
}

// What may follow the heading of a priority.
const (
	LowFirst  = ":low"
	highFirst = ":high"
)

// A PriorityKey is one column to sort by.
type PriorityKey struct {
	Column   int
	LowFirst bool
}

// FindPriority returns the column of a reference such as "Grade" or "Sent:low".
func FindPriority(h Header, reference string) (PriorityKey, error) {
	if column := h.Find(reference); column != None {
		return PriorityKey{Column: column}, nil
	}
	heading, isLow := strings.CutSuffix(reference, LowFirst)
	heading = strings.TrimSuffix(heading, highFirst)
	if column := h.Find(heading); column != None {
		return PriorityKey{column, isLow}, nil
	}
	return PriorityKey{}, errNoSuchColumn
}

var errNoSuchColumn = errors.New("no such column")

// What a column can be set aside for, besides the flag of a [PairKind].
const (
	ForPriority = "priority"
	ForNothing  = "ignored"
)

// SetAside returns the columns of a table that flags keep out of its layout, each with what it is for.
func (in *Input) SetAside(side Role, h Header) map[int]string {
	aside := map[int]string{}
	for _, reference := range slices.Concat(in.Pins[pinKey{FlagIgnore, Roles}], in.Pins[pinKey{FlagIgnore, side}]) {
		aside[h.Find(reference)] = ForNothing
	}
	if side == Proposers {
		for _, kind := range in.PairKinds() {
			for _, reference := range kind.Columns {
				aside[h.Find(reference)] = kind.Flag
			}
		}
		for _, reference := range in.Priority {
			if key, err := FindPriority(h, reference); err == nil {
				aside[key.Column] = ForPriority
			}
		}
	}
	delete(aside, None)
	return aside
}

// Headings returns all that the flags say is a heading of a table.
func (in *Input) Headings(r Role) (references []string) {
	for _, flag := range []string{FlagName, FlagChoices, FlagTiers, FlagCapacity, FlagRank, FlagIgnore} {
		values, _ := in.Pins.All(r, flag)
		for _, value := range values {
			parts, _ := SplitList(value)
			references = append(append(references, value), parts...)
		}
	}
	if r == Proposers {
		for _, kind := range in.PairKinds() {
			references = append(references, kind.Columns...)
		}
		for _, reference := range in.Priority {
			references = append(references, strings.TrimSuffix(reference, LowFirst))
		}
	}
	return slices.DeleteFunc(references, func(reference string) bool {
		return reference == NoColumn || !words.HasLetters(reference)
	})
}

// The brackets of a tie, in matching order.
const (
	TieOpeners = "([{"
	TieClosers = ")]}"
)

// CheckShared refuses a heading that is given for both tables, and that is in none of their top rows.
func (p Pins) CheckShared(top Header) error {
	var missing string
	for _, value := range p[pinKey{FlagName, Roles}] {
		_, _, name := Pins{{FlagName, Proposers}: {value}}.NameColumns(Proposers, top)
		missing = cmp.Or(missing, name)
	}
	for _, value := range slices.Concat(p[pinKey{FlagChoices, Roles}], p[pinKey{FlagTiers, Roles}]) {
		_, _, name := Pins{{FlagChoices, Proposers}: {value}}.columns(Proposers, FlagChoices, top)
		missing = cmp.Or(missing, name)
	}
	for r := range Roles + 1 {
		for _, reference := range p[pinKey{FlagIgnore, r}] {
			missing = cmp.Or(missing, terse.If(top.Find(reference) == None, reference, ""))
		}
	}
	if missing == "" {
		return nil
	}
	return fmt.Errorf("neither table has a column %s%s", phrase.Quote(missing),
		named.Suggest(missing, slices.Concat(top...)))
}
