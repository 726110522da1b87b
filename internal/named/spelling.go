package named

import (
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/stablefp/stablefp/internal/show/phrase"
)

func composed(name string) string { return norm.NFC.String(name) }

var plainMarks = strings.NewReplacer("’", "'", "‘", "'", "–", "-", "‑", "-")

// LooseKey is what two spellings of one name share. It disregards letter case, the
// composition of accents, runs of spaces, curly apostrophes, and zeros that do not
// change a whole number.
func LooseKey(name string) string {
	plain := isPlain(name)
	if !plain {
		name = strings.Join(strings.FieldsFunc(name, phrase.IsBlank), " ")
	}
	if digits, ok := WholeNumber(name); ok {
		if digits = strings.TrimLeft(digits, "0"); digits == "" {
			return "0"
		}
		return digits
	}
	if plain || !strings.ContainsFunc(name, func(c rune) bool { return c >= utf8.RuneSelf }) {
		return strings.ToLower(name)
	}
	return composed(cases.Fold().String(composed(plainMarks.Replace(name))))
}

// isPlain reports whether a name is printable ASCII, with single spaces between its words.
func isPlain(name string) bool {
	previous := byte(' ')
	for i := range len(name) {
		if name[i] < ' ' || name[i] >= utf8.RuneSelf || name[i] == ' ' && previous == ' ' {
			return false
		}
		previous = name[i]
	}
	return previous != ' '
}

// WholeNumber returns the digits of a number such as 7, 7.0 or 7,00. Three zeros
// could be a thousand, so they do not count as decimals.
func WholeNumber(s string) (digits string, ok bool) {
	rest := strings.TrimLeft(s, "0123456789")
	digits = s[:len(s)-len(rest)]
	if rest != "" {
		zeros := rest[1:]
		if rest[0] != '.' && rest[0] != ',' || zeros == "" || zeros == "000" || strings.Trim(zeros, "0") != "" {
			return "", false
		}
	}
	return digits, digits != ""
}

// Suggest returns a clause that offers the nearest known word, or "" if none is
// near. One number is never a misspelling of another.
func Suggest(word string, known []string) string {
	const longest = 200
	if len(word) > longest {
		return ""
	}
	key := LooseKey(word)
	if strings.Trim(key, "0123456789") == "" {
		return ""
	}
	best, least := "", min(2+len(key)/3, 4)
	if len(key) == 2 {
		least = 3 // two letters the wrong way round
	}
	for _, candidate := range known {
		if gap := len(candidate) - len(word); max(gap, -gap) < 2*least {
			other := LooseKey(candidate)
			if d := levenshtein.ComputeDistance(key, other); d < least && strings.ContainsAny(key, other) {
				best, least = candidate, d
			}
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + phrase.Quote(best) + "?"
}

// Same reports whether two spellings are of one name.
func Same(a, b string) bool { return LooseKey(a) == LooseKey(b) }
