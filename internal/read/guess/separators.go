package guess

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/terse"
)

// Which marks could part the cells of a file.

// A split is a way to part the lines of a text file, with what speaks against it.
type split struct {
	separator cells.Separator
	verdict
}

// splits returns the separators that part most of the first lines, the likeliest first.
func (l *guesser) splits(f *cells.File, r layout.Role) []split {
	switch kind := layout.Shape(l.Pins.Value(r, layout.FlagLayout)); {
	case kind.IsText():
		return []split{{separator: cells.Separator(kind)}}
	case l.Pins.Has(r, layout.FlagSeparator):
		return []split{{separator: l.Pins.Separator(r)}}
	case f.Declared() != "":
		return []split{{separator: f.Declared()}}
	case f.IsPrefLib():
		return []split{{separator: cells.PrefLib}, {cells.PrefLibNumbers, prefLibNumbers.verdict()}}
	}
	lines := layout.FirstLines(f.Text)
	count := func(chars string) int {
		return terse.Count(lines, func(line string) bool { return cells.IndexUnquoted(line, chars) >= 0 })
	}
	counts := make([]int, len(cells.Delimiters))
	for i, s := range cells.Delimiters {
		counts[i] = count(string(s.Mark()))
	}
	most := slices.Max(counts)
	var found []split
	for i, s := range cells.Delimiters {
		if counts[i] > 0 {
			option := split{separator: s}
			option.addFaults(rareSeparator, float64(most-counts[i]), most)
			found = append(found, option)
		}
	}
	if most == 0 {
		found = append(found, split{separator: cells.Comma})
	}
	withColons := terse.Count(lines, hasColonFirst)
	spaced := 2*most < len(lines) && count(" ") > 0
	if spaced {
		found = append(found, split{separator: cells.Space})
	}
	if spaced || 2*withColons >= len(lines) {
		found = append(found, split{separator: cells.Text})
		if r != proposers {
			found = append(found, split{separator: cells.TextSeats}, split{separator: cells.TextQuotas})
		}
	}
	return found
}

// hasColonFirst reports whether the first mark in a line is a colon, as after an id.
func hasColonFirst(line string) bool {
	i := cells.IndexUnquoted(line, ":,;|")
	isTime := i > 0 && cells.IsDigits(line[:1]) && strings.ContainsAny(line[:i], "/-.") && cells.IsDigits(line[i-1:i])
	return i >= 0 && line[i] == ':' && !isTime
}
