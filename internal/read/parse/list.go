package parse

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// The grammar of a list that is written in one piece, in a row of text or in a cell.

// OtherListSeparators are tried when every piece between them is a name, so that names may hold
// commas. Microsoft Forms writes the first.
var OtherListSeparators = []string{";", "\n", "|", ">", "/"}

// addText reads a list whose entries are separated by commas or, if it has none, by spaces.
// Brackets enclose a tie.
func (b *listBuilder) addText(text string) error {
	if len(b.list) == 0 {
		if b.addSpacedNumbers(text) {
			return nil
		}
		b.restart()
	}
	if strings.HasPrefix(text, "['") {
		return b.addBracketed(text)
	}
	for _, separator := range OtherListSeparators {
		if !strings.Contains(text, separator) || b.choices.Has(text) {
			continue
		}
		if names := Pieces(text, separator); !slices.ContainsFunc(names, b.lacks) {
			return b.addNames(names)
		}
	}
	return b.addEntries(text)
}

func (b *listBuilder) lacks(name string) bool { return !b.choices.Has(name) }

func (b *listBuilder) addNames(names []string) error {
	for _, name := range names {
		if err := b.addName(name); err != nil {
			return err
		}
	}
	return nil
}

// Pieces returns what stands between separators, trimmed and without blanks.
func Pieces(text, separator string) []string {
	var found []string
	for piece := range strings.SplitSeq(text, separator) {
		if piece = phrase.Trim(piece); piece != "" {
			found = append(found, piece)
		}
	}
	return found
}

// addSpacedNumbers is the fast path, for the lists that programs write. It is addNumber in a loop,
// for ids that count up, with all that it needs in registers.
func (b *listBuilder) addSpacedNumbers(text string) bool {
	first, run := b.choices.Run()
	list, listed := b.list, b.listed
	ok := true
	for i := 0; i < len(text) && ok; i++ {
		if text[i] == ' ' {
			continue
		}
		start, n := i, 0
		for ; i < len(text) && text[i]-'0' <= 9; i++ {
			n = 10*n + int(text[i]-'0')
		}
		if i < len(text) && text[i] != ' ' || i-start > 9 || text[start] == '0' && i-start > 1 {
			ok = false
			break
		}
		choice := n - first
		if uint(choice) >= uint(run) {
			choice = b.choices.Numbered(n)
		}
		bit := uint64(1) << (uint(choice) % 64)
		ok = choice >= 0 && listed[uint(choice)/64]&bit == 0
		if ok {
			listed[uint(choice)/64] |= bit
			list = append(list, choice)
		}
	}
	b.list = list
	return ok
}

func (b *listBuilder) addEntries(text string) error {
	var open openTie
	for text = phrase.Trim(text); text != ""; text = phrase.Trim(text) {
		end := cells.ScanUnquoted(text, cells.ListSeparators+"\t")
		if end < 0 {
			end = len(text)
		}
		if err := b.addField(phrase.Trim(text[:end]), &open); err != nil {
			return err
		}
		text = text[min(end+1, len(text)):]
	}
	if open.closer != 0 {
		return b.errorf("a bracket is not closed")
	}
	return nil
}

// An openTie is a tie that has begun at some place in the list, or has no closer if there is none.
type openTie struct {
	first  int
	closer byte
}

// addField reads what stands between two commas. A name may hold spaces and brackets, so the whole
// field gets the first try.
func (b *listBuilder) addField(field string, open *openTie) (err error) {
	for whole := true; field != "" && err == nil; field = phrase.Trim(field) {
		name, rest, quoted := cells.CutQuoted(field)
		switch opener := strings.IndexByte(layout.TieOpeners, field[0]); {
		case quoted:
			field, err = rest, b.addName(name)
		case whole && b.choices.Has(field):
			return b.addName(field)
		case opener >= 0 && open.closer == 0:
			*open = openTie{len(b.list), layout.TieClosers[opener]}
			field = field[1:]
			continue
		case field[0] == open.closer:
			b.tieSince(open.first)
			*open = openTie{}
			field = field[1:]
		case strings.ContainsAny(field[:1], layout.TieOpeners+layout.TieClosers):
			return b.errorf("a stray %q; brackets enclose a tie, and do not nest", field[:1])
		default:
			field, err = b.addLeadingName(field, whole)
		}
		whole = false
	}
	return err
}

// addLeadingName takes a name from the start of field: if whole, all up to a bracket
// should that be someone's name, and otherwise one word.
func (b *listBuilder) addLeadingName(field string, whole bool) (rest string, err error) {
	end := strings.IndexFunc(field, func(c rune) bool {
		return phrase.IsBlank(c) || strings.ContainsRune(layout.TieOpeners+layout.TieClosers, c)
	})
	if end < 0 {
		end = len(field)
	}
	if whole {
		words := field
		if i := strings.IndexAny(field, layout.TieOpeners+layout.TieClosers); i >= 0 {
			words = field[:i]
		}
		// If the first word is nobody either, the phrase is the likelier misspelling.
		if b.choices.Has(words) || !b.choices.Has(field[:end]) && b.choices.HasSpaces() {
			end = len(words)
		}
	}
	return field[end:], b.addName(phrase.Trim(field[:end]))
}

// Unbracketed returns what is inside brackets that enclose the whole of text, as Python, JSON and
// R write a list.
func Unbracketed(text string) (inside string, ok bool) {
	if strings.HasPrefix(text, "c(") {
		text = text[1:]
	}
	if len(text) < 2 || text[0] != '[' && text[0] != '(' {
		return "", false
	}
	closer := layout.TieClosers[strings.IndexByte(layout.TieOpeners, text[0])]
	return phrase.Trim(text[1 : len(text)-1]), text[len(text)-1] == closer
}

// addBracketed reads a list in brackets. Inner brackets enclose a tie.
func (b *listBuilder) addBracketed(text string) error {
	inside, ok := Unbracketed(text)
	if !ok {
		return b.addEntries(text)
	}
	if !strings.HasPrefix(strings.TrimLeft(inside, "[("), "'") && !strings.HasPrefix(inside, `"`) {
		return b.addEntries(WithoutNumPy(inside))
	}
	return b.addEntries(doubleQuoted(inside))
}

// WithoutNumPy turns np.int64(3), as NumPy prints its numbers, into 3.
func WithoutNumPy(text string) string {
	if !strings.HasPrefix(text, "np.") {
		return text
	}
	entries := strings.Split(text, ",")
	for i, entry := range entries {
		_, value, _ := strings.Cut(entry, "(")
		entries[i] = strings.TrimSuffix(value, ")")
	}
	return doubleQuoted(strings.Join(entries, ","))
}

// doubleQuoted rewrites the string literals of Python or JSON as the quoted names of a text file.
func doubleQuoted(text string) string {
	var out strings.Builder
	var quote byte
	for i := 0; i < len(text); i++ {
		c := text[i]
		switch {
		case quote == 0 && (c == '\'' || c == '"'):
			quote = c
			out.WriteString(` "`)
		case quote != 0 && c == quote:
			quote = 0
			out.WriteByte('"')
		case quote != 0 && c == '\\' && i+1 < len(text):
			value, _, rest, err := strconv.UnquoteChar(text[i:], text[i+1])
			if err != nil {
				value, rest = rune(text[i+1]), text[i+2:]
			}
			out.WriteString(strings.ReplaceAll(string(value), `"`, `""`))
			i = len(text) - len(rest) - 1
		case c == '"':
			out.WriteString(`""`)
		default:
			out.WriteByte(c)
		}
	}
	return out.String()
}
