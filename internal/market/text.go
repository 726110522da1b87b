package market

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

func composed(name string) string { return norm.NFC.String(name) }

// IsBlank reports whether a character takes no ink, as spreadsheets leave them about.
func IsBlank(c rune) bool { return unicode.IsSpace(c) || c == '\u200b' || c == '\ufeff' }

// Trim removes blanks from both ends.
func Trim(s string) string { return strings.TrimFunc(s, IsBlank) }

var plainMarks = strings.NewReplacer("’", "'", "‘", "'", "–", "-", "‑", "-")

// LooseKey is what two spellings of one name share. It disregards letter case, the
// composition of accents, runs of spaces, curly apostrophes, and zeros that do not
// change a whole number.
func LooseKey(name string) string {
	name = strings.Join(strings.FieldsFunc(name, IsBlank), " ")
	if digits, ok := WholeNumber(name); ok {
		if digits = strings.TrimLeft(digits, "0"); digits == "" {
			return "0"
		}
		return digits
	}
	if !strings.ContainsFunc(name, func(c rune) bool { return c >= utf8.RuneSelf }) {
		return strings.ToLower(name)
	}
	return composed(cases.Fold().String(composed(plainMarks.Replace(name))))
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

// Nobody stands in a table for a missing partner.
const Nobody = "-"

// Printable returns a name as it is if that is safe and plain to read on a terminal,
// and otherwise as a Go string literal.
func Printable(name string) string {
	if isWord(name) {
		return name
	}
	if name == "" || name == Nobody || name[0] == '"' || name != Trim(name) || strings.Contains(name, "  ") || Escape(name) != name {
		return strconv.QuoteToGraphic(name)
	}
	return name
}

// isWord is a quick test for the commonest names: ASCII from the digits up, with no spaces.
func isWord(name string) bool {
	for i := range len(name) {
		if name[i] < '0' || name[i] > 'z' {
			return false
		}
	}
	return name != ""
}

// Escape spells out the characters that could drive a terminal or reorder a line.
func Escape(text string) string {
	unsafe := func(c rune) bool {
		return c == utf8.RuneError || !unicode.IsGraphic(c) && c != '\u200c' && c != '\u200d' // joiners are part of some scripts
	}
	if !strings.ContainsFunc(text, unsafe) {
		return text
	}
	var b strings.Builder
	for _, c := range text {
		if unsafe(c) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(c), "'"))
		} else {
			b.WriteRune(c)
		}
	}
	return b.String()
}

// Quote returns input for an error message: quoted, escaped and cut to length.
func Quote(text string) string {
	const shown = 60
	if utf8.RuneCountInString(text) > shown {
		return fmt.Sprintf("%.*q...", shown, text)
	}
	return strconv.Quote(text)
}

// Plural counts something whose plural takes an s.
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
