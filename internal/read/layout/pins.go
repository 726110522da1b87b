package layout

import (
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
)

// The flags that set the fields of a layout. The value of each may start with a role, as in
// "receivers=;", and is then for that table alone.
const (
	FlagLayout         = "layout"
	FlagSheet          = "sheet"
	FlagSeparator      = "separator"
	FlagLines          = "lines"
	FlagHeaderRows     = "header-rows"
	FlagCorner         = "corner"
	FlagPeopleIn       = "people-in"
	FlagName           = "name-column"
	FlagNumberedFrom   = "numbered-from"
	FlagChoices        = "choice-columns"
	FlagTiers          = "tier-columns"
	FlagIgnore         = "ignore-column"
	FlagWords          = "word-order"
	FlagUnacceptable   = "unacceptable"
	FlagRank           = "rank-column"
	FlagMatrix         = "matrix"
	FlagRows           = "rows"
	FlagPadding        = "padding"
	FlagBrackets       = "brackets"
	FlagCapacity       = "capacity-column"
	FlagCapacityLine   = "capacity-line"
	FlagSeats          = "seats"
	flagWithCapacities = "with-capacities"
)

// NoColumn is the value that says that a table has no such column.
const NoColumn = "none"

func layoutFlags() []Flag {
	anything := func(string) error { return nil }
	withCapacities := pinFlag(flagWithCapacities, "a capacity follows each receiver's id", isBoolean)
	withCapacities.Switch = true
	return []Flag{
		pinFlag(FlagSeats, "every receiver has `N` seats", isCount),
		withCapacities,
		pinFlag(FlagLayout, "`KIND` of table: lists, grid, long, seats, text, text-seats, text-quotas, text-bare or "+
			"text-lengths. This flag and those below apply to one table if the value starts with proposers=, "+
			"receivers= or capacities=",
			oneOf("lists", "grid", "long", "seats", "text", "text-seats", "text-quotas", "text-bare", "text-lengths",
				"json", "implied")),
		pinFlag(FlagSheet, "`NAME` of the sheet in a workbook, or of the key in JSON", anything),
		pinFlag(FlagSeparator, "`MARK` between cells: one character, tab or space", isSeparator),
		pinFlag(FlagLines, "`RANGE` of lines that hold the table and its header, as 3-40 or 3-", isLineRange),
		pinFlag(FlagHeaderRows, "the table starts with `N` rows of headings", isCount),
		pinFlag(FlagCorner, "`STATE` of the header's first cell: present, or missing as R writes it",
			oneOf("present", "missing")),
		pinFlag(FlagPeopleIn, "`WHERE` each person's preferences lie: in rows or columns", oneOf("rows", "columns")),
		pinFlag(FlagName, "`HEADING` of the column of names, @2 for the second, A+B for two, or none; repeatable",
			anything),
		pinFlag(FlagNumberedFrom, "the other side refers to these people by place, counting from `N`", isCount),
		pinFlag(FlagChoices, "`HEADINGS` of the columns of choices, best first, with commas between; or @2-5, or @2-",
			isList),
		pinFlag(FlagTiers, "`HEADINGS` of the columns whose cells each hold equally good choices, best first",
			isList),
		pinFlag(FlagIgnore, "`HEADING` of a column to leave out; repeatable", anything),
		pinFlag(FlagRank, "`HEADING` of the column of ranks or scores in a long table, or none", anything),
		pinFlag(FlagMatrix, "`KIND` of numbers: ranks (low is good), ranks-from-0, scores (high is good) or rank-pairs",
			oneOf(string(Ranks), string(RanksFrom0), string(Scores), string(RankPairs))),
		pinFlag(FlagWords, "`WORDS` that a grid holds in place of ranks, best first, with commas between", isList),
		pinFlag(FlagUnacceptable, "`WORDS` of a grid that refuse a choice, with commas between", isList),
		pinFlag(FlagRows, "`WHO` labels the matrices' rows: choosers, proposers, receivers or chosen",
			oneOf("choosers", "proposers", "receivers", "chosen")),
		pinFlag(FlagPadding, "`TEXT`, such as 0, that fills the end of a short list, or is a blank in a grid",
			anything),
		pinFlag(FlagBrackets, "`WHAT` brackets around a whole cell enclose: a list or a tie", oneOf("list", "tie")),
		pinFlag(FlagCapacity, "`HEADING` of the column of capacities, A+B for a sum, @last or none", anything),
		pinFlag(FlagCapacityLine, "line `N` gives all the capacities, in order", isCount),
	}
}

// Pins holds the values of the layout flags, in the order given.
type Pins map[pinKey][]string

type pinKey struct {
	flag string
	role Role // roles, if it is for every table
}

func pinFlag(name, usage string, check func(string) error) Flag {
	return Flag{Name: name, Usage: usage, set: func(s *Source, value string) error {
		key := pinKey{name, Roles}
		for r := range Roles {
			if rest, found := strings.CutPrefix(value, r.String()+"="); found && key.role == Roles {
				key.role, value = r, rest
			}
		}
		if err := check(value); err != nil {
			return err
		}
		s.Pins = maps.Clone(s.Pins) // a copy of a Source must not change with it
		if s.Pins == nil {
			s.Pins = Pins{}
		}
		if name == FlagIgnore || key.role == Roles && (name == FlagName || name == FlagChoices) {
			s.Pins[key] = append(slices.Clip(s.Pins[key]), value)
		} else {
			s.Pins[key] = []string{value}
		}
		return nil
	}}
}

// All returns the values of a flag for one table, and whether they were meant for it alone.
func (p Pins) All(r Role, flag string) (values []string, own bool) {
	if values := p[pinKey{flag, r}]; values != nil {
		return values, true
	}
	isForSides := flag != FlagSeparator && flag != FlagCapacity
	isForReceivers := flag == FlagCapacity || flag == FlagCapacityLine || flag == FlagSeats ||
		flag == flagWithCapacities
	if r == Capacities && isForSides || r == Proposers && isForReceivers {
		return nil, false
	}
	return p[pinKey{flag, Roles}], false
}

// Get returns the last value of a flag for one table.
func (p Pins) Get(r Role, flag string) (value string, given bool) {
	values, _ := p.All(r, flag)
	if len(values) == 0 {
		return "", false
	}
	return values[len(values)-1], true
}

// Value is [Pins.Get], with "" for a flag that is not given.
func (p Pins) Value(r Role, flag string) string {
	value, _ := p.Get(r, flag)
	return value
}

// Has reports whether any of some flags is given for a table.
func (p Pins) Has(r Role, flags ...string) bool {
	return len(p) > 0 && slices.ContainsFunc(flags, func(flag string) bool {
		values, _ := p.All(r, flag)
		return values != nil
	})
}

// Words returns the answers that flags put in order for a table, and those that refuse. An order that is
// given for both sides does not apply to one whose numbers have a flag of their own.
func (p Pins) Words(r Role) (ordered, unacceptable []string) {
	_, ownWords := p.All(r, FlagWords)
	if _, ownNumbers := p.All(r, FlagMatrix); ownWords || !ownNumbers {
		ordered, _ = SplitList(p.Value(r, FlagWords)) // checked when it was set
	}
	unacceptable, _ = SplitList(p.Value(r, FlagUnacceptable))
	return ordered, unacceptable
}

// Allows reports whether a flag is not given, or has this value.
func (p Pins) Allows(r Role, flag, value string) bool {
	pinned, given := p.Get(r, flag)
	return !given || pinned == value
}

// Number returns the value of a flag that takes a count, or else otherwise.
func (p Pins) Number(r Role, flag string, otherwise int) int {
	if n, err := strconv.Atoi(p.Value(r, flag)); err == nil {
		return n
	}
	return otherwise
}

// WithCapacities reports whether a capacity is said to follow each id.
func (p Pins) WithCapacities(r Role) bool {
	on, _ := strconv.ParseBool(p.Value(r, flagWithCapacities))
	return on
}

// Lines returns the range that is given for a table, if any.
func (p Pins) Lines(r Role) (LineRange, bool) {
	lines, err := parseLineRange(p.Value(r, FlagLines))
	return lines, err == nil
}

// Separator returns the one that is given for a table, or "".
func (p Pins) Separator(r Role) cells.Separator {
	switch value := p.Value(r, FlagSeparator); value {
	case "\t", `\t`:
		return cells.Tab
	case " ":
		return cells.Space
	default:
		return cells.Separator(value)
	}
}

func isBoolean(value string) error {
	_, err := strconv.ParseBool(value)
	return err
}

func isCount(value string) error {
	if n, err := strconv.ParseInt(value, 10, 32); err != nil || n < 0 {
		return errors.New("expected a whole number, 0 or more")
	}
	return nil
}

func isSeparator(value string) error {
	if len(value) == 1 && value[0] < 0x7f && value != `"` && value != "\n" || value == `\t` {
		return nil
	}
	isNamed := oneOf(string(cells.Tab), string(cells.Space), string(cells.PrefLib), string(cells.PrefLibNumbers))
	if isNamed(value) != nil {
		return errors.New("expected one character, tab or space")
	}
	return nil
}

func isLineRange(value string) error {
	_, err := parseLineRange(value)
	return err
}

func parseLineRange(value string) (LineRange, error) {
	first, last, isRange := strings.Cut(value, "-")
	if !isRange {
		last = first
	}
	if isCount(first) != nil || last != "" && isCount(last) != nil {
		return LineRange{}, errors.New("expected a range such as 3-40 or 3-")
	}
	var lines LineRange
	lines.First, _ = strconv.Atoi(first)
	lines.Last, _ = strconv.Atoi(last) // 0 if it is left out
	if lines.First == 0 || last != "" && lines.Last < max(lines.First-1, 1) {
		return LineRange{}, errors.New("lines count from 1, and upwards")
	}
	return lines, nil
}

func (r LineRange) String() string {
	if r.Last == 0 {
		return fmt.Sprintf("%d-", r.First)
	}
	return fmt.Sprintf("%d-%d", r.First, r.Last)
}

func isList(value string) error {
	_, err := SplitList(value)
	return err
}

// SplitList takes apart the value of a flag that has commas between its items, as a row of CSV has.
func SplitList(value string) ([]string, error) {
	if value == "" {
		return nil, nil
	}
	items := csv.NewReader(strings.NewReader(value))
	items.TrimLeadingSpace = true
	return items.Read()
}

// JoinList is the reverse of [SplitList].
func JoinList(items []string) string {
	var b strings.Builder
	_ = csv.NewWriter(&b).WriteAll([][]string{items}) // a builder cannot fail
	return strings.TrimSuffix(b.String(), "\n")
}
