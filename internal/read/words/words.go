// Package words knows what headings tend to say. Its answers are hints for weighing layouts:
// the data decides.
package words

import (
	"hash/maphash"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// mostWords bounds the work on a long question or remark.
const mostWords = 40

// Split returns the words and numbers of text in lower case and without accents. It parts
// "StudentID" and "choice_1" as a reader would.
func Split(text string) []string { return slices.Clone(shared(text)) }

// shared is [Split] with a result that must not be changed. The same few headings are asked about for every
// layout, so recent answers are kept.
func shared(text string) []string {
	text = text[:min(len(text), 16*mostWords)]
	slot := &recent[maphash.String(seed, text)%uint64(len(recent))]
	known := slot.Load()
	if known == nil || known.text != text {
		own := strings.Clone(text) // or it would hold on to the whole file
		known = &splitText{own, split(own)}
		slot.Store(known)
	}
	return known.words
}

type splitText struct {
	text  string
	words []string
}

var (
	recent [1 << 11]atomic.Pointer[splitText]
	seed   = maphash.MakeSeed()
)

func split(text string) []string {
	text = withoutAccents(text)
	found := make([]string, 0, 4)
	start := -1 // of the word that is being read
	var previous rune
	for i, c := range text {
		isDigit := unicode.IsDigit(c)
		inWord := isDigit || unicode.IsLetter(c)
		startsAnother := isDigit != unicode.IsDigit(previous) || unicode.IsUpper(c) && unicode.IsLower(previous)
		if start >= 0 && (!inWord || startsAnother) {
			found = append(found, strings.ToLower(text[start:i]))
			start = -1
		}
		if inWord && start < 0 {
			start = i
		}
		previous = c
	}
	if start >= 0 {
		found = append(found, strings.ToLower(text[start:]))
	}
	return found[:min(len(found), mostWords)]
}

func withoutAccents(text string) string {
	if !strings.ContainsFunc(text, func(c rune) bool { return c > unicode.MaxASCII }) {
		return text
	}
	return strings.Map(func(c rune) rune {
		if unicode.Is(unicode.Mn, c) {
			return -1
		}
		return c
	}, norm.NFD.String(text))
}

// A Set is a vocabulary, with a space before and after every word. Between two bars stand parts of words,
// for the languages that join theirs. Being constants, sets cost nothing when the program starts.
type Set string

// An index is a set in the form for looking up.
type index struct {
	whole map[string]bool
	parts []string
}

// indexes has one for each set that has been used. Sets are written in the program, so they are few.
var indexes sync.Map

func (s Set) index() *index {
	if known, found := indexes.Load(s); found {
		return known.(*index)
	}
	x := &index{whole: map[string]bool{}}
	for i, section := range strings.Split(withoutAccents(string(s)), "|") {
		for word := range strings.FieldsSeq(section) {
			if i%2 == 0 {
				x.whole[word] = true
			} else {
				x.parts = append(x.parts, word)
			}
		}
	}
	indexes.Store(s, x)
	return x
}

func (x *index) has(word string) bool {
	return x.whole[word] || slices.ContainsFunc(x.parts, func(part string) bool { return strings.Contains(word, part) })
}

func (x *index) lacks(word string) bool { return !x.has(word) }

// In reports whether any word of text is in the set.
func (s Set) In(text string) bool {
	return text != "" && slices.ContainsFunc(shared(text), s.index().has)
}

// Covers reports whether text has words, and all are in the set.
func (s Set) Covers(text string) bool {
	found := shared(text)
	return len(found) > 0 && !slices.ContainsFunc(found, s.index().lacks)
}

// IsMissing reports whether a cell is blank, or a mark for a missing value.
func IsMissing(cell string) bool {
	if cell == "" || len(cell) > len("#n/a") || cell[0] >= '0' && cell[0] <= '9' {
		return cell == ""
	}
	switch strings.ToLower(cell) {
	case "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "-", "--":
		return true
	}
	return false
}

// StartsLikeNote reports whether text opens as a footnote or a total does.
func StartsLikeNote(text string) bool {
	found := shared(text)
	isMarked := strings.HasPrefix(text, "*") || strings.HasPrefix(text, "# ")
	return isMarked || len(found) > 0 && notes.index().has(found[0]) || Totals.Covers(text)
}

// ReadsLikeNote reports whether text is more like a remark than a name.
func ReadsLikeNote(text string) bool {
	return StartsLikeNote(text) || strings.Contains(text, ": ") || strings.Count(text, " ") >= 4
}

// Singular takes the plural ending off a word, well enough to compare two nouns.
func Singular(word string) string {
	if stem, found := strings.CutSuffix(word, "men"); found {
		return stem + "man"
	}
	return strings.TrimSuffix(word, "s")
}
