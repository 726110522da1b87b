package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/terse"
)

// Which marks could part the cells of a file.

// A split is a way to part the lines of a text file, with what speaks against it.
type split struct {
	separator cells.Separator
	doubt     int
}

// splits returns the separators that part most of the first lines, the likeliest first.
func (l *guesser) splits(f *cells.File, r layout.Role) []split {
	switch kind := layout.Shape(l.Pins.Value(r, layout.FlagLayout)); {
	case kind.IsText():
		return []split{{cells.Separator(kind), 0}}
	case l.Pins.Has(r, layout.FlagSeparator):
		return []split{{l.Pins.Separator(r), 0}}
	case f.Declared() != "":
		return []split{{f.Declared(), 0}}
	case f.IsPrefLib():
		return []split{{cells.PrefLib, 0}, {cells.PrefLibNumbers, unusual}}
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
		if counts[i] == most && most > 0 {
			found = append(found, split{s, 0})
		} else if counts[i] > 0 {
			found = append(found, split{s, 1 + unusual*(most-counts[i])/most})
		}
	}
	if most == 0 {
		found = append(found, split{cells.Comma, 0})
	}
	withColons := terse.Count(lines, hasColonFirst)
	spaced := 2*most < len(lines) && count(" ") > 0
	if spaced {
		found = append(found, split{cells.Space, 1})
	}
	if spaced || 2*withColons >= len(lines) {
		found = append(found, split{cells.Text, 0})
		if r != proposers {
			found = append(found, split{cells.TextSeats, 0}, split{cells.TextQuotas, 0})
		}
	}
	return found
}

// hasColonFirst reports whether the first mark in a line is a colon, as after an id.
func hasColonFirst(line string) bool {
	i := cells.IndexUnquoted(line, ":,;|")
	return i >= 0 && line[i] == ':'
}
