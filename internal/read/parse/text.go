package parse

import (
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// SizesRow returns the index of the row of text that gives the sizes, or none. Only a title comes before it.
func SizesRow(t *cells.Table) int {
	for i := range min(t.Len(), layout.MaxTitleRows) {
		line := phrase.Trim(t.Text(i))
		if SizesIn(line) != nil {
			return i
		}
		if !words.HasLetters(line) && strings.ContainsAny(line, "0123456789") &&
			(i > 0 || IsNumberRow(line) || strings.Contains(line, ":")) {
			break
		}
	}
	return none
}

// SizesIn returns the one or two numbers that make up a line, or nil.
func SizesIn(line string) []string {
	const longest = 1 << 10
	if len(line) > longest || strings.Contains(line, ":") {
		return nil
	}
	first, rest := cells.CutWord(line)
	second, rest := cells.CutWord(rest)
	isSize := func(word string) bool { return cells.IsDigits(strings.TrimPrefix(word, "-")) }
	switch {
	case !isSize(first) || rest != "":
		return nil
	case second == "":
		return []string{first}
	case isSize(second):
		return []string{first, second}
	}
	return nil
}

// IsNumberRow reports whether a row is numbers, with nothing that would set an id apart.
func IsNumberRow(row string) bool {
	return strings.Trim(row, "0123456789,; \t"+layout.TieOpeners+layout.TieClosers) == ""
}

// NumbersIn returns the runs of digits in a list.
func NumbersIn(list string) (numbers []int) {
	for word := range strings.FieldsFuncSeq(list, func(c rune) bool { return c < '0' || c > '9' }) {
		if n, err := strconv.Atoi(word); err == nil {
			numbers = append(numbers, n)
		}
	}
	return numbers
}
