package market

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Nouns are what to call one of each side in a sentence, such as "student" and "project".
type Nouns struct {
	Proposer, Receiver string
}

// Nouns returns the files' own nouns, from the heading of the names or else the name of the sheet or file.
// A side for which they give none is "proposer" or "receiver".
func (m *Market) Nouns() Nouns {
	nounOf := func(side *named.Roster) string {
		labels := []string{side.Noun}
		for _, t := range m.origin.reading.Tables {
			if t.Holds == string(side.Side)+"s" && t.Layout != "implied" && !m.sharesTable() {
				labels = append(labels, t.Sheet, strings.TrimSuffix(filepath.Base(t.File), filepath.Ext(t.File)))
			}
		}
		for _, label := range labels {
			if noun := nounIn(label); noun != "" {
				return noun
			}
		}
		return string(side.Side)
	}
	n := Nouns{nounOf(m.lists.Proposers), nounOf(m.lists.Receivers)}
	if n.Proposer == n.Receiver {
		return Nouns{string(named.Proposer), string(named.Receiver)}
	}
	return n
}

// sharesTable reports whether both sides have rows in one file or sheet, whose name then speaks for neither.
func (m *Market) sharesTable() bool {
	t := m.origin.reading.Tables
	return len(t) > 1 && t[0].File == t[1].File && t[0].Sheet == t[1].Sheet && t[1].Layout != "implied"
}

// Proposers counts them, as in "60 students".
func (n Nouns) Proposers(count int) string { return counted(count, n.Proposer) }

// Receivers counts them, as in "1 project".
func (n Nouns) Receivers(count int) string { return counted(count, n.Receiver) }

// Plural returns both nouns in the plural.
func (n Nouns) Plural() Nouns { return Nouns{plural(n.Proposer), plural(n.Receiver)} }

func counted(count int, noun string) string {
	if count == 1 {
		return phrase.Plural(1, noun)
	}
	return strconv.Itoa(count) + " " + plural(noun)
}

func plural(noun string) string {
	switch {
	case noun == "person":
		return "people"
	case noun == "child":
		return "children"
	case strings.HasSuffix(noun, "man"):
		return strings.TrimSuffix(noun, "man") + "men"
	case strings.HasSuffix(noun, "ss"), strings.HasSuffix(noun, "ch"):
		return noun + "es"
	case strings.HasSuffix(noun, "y") && noun != "boy":
		return strings.TrimSuffix(noun, "y") + "ies"
	}
	return noun + "s"
}

// Only these go into a sentence, so that a file's text never does, and every plural is right.
const knownNouns = "activity advisor applicant boy branch camper candidate child class club college company course " +
	"department doctor elective employee employer family fellow firm girl group guest hospital host intern job lab " +
	"man member mentee mentor module nurse participant placement player professor program programme project pupil " +
	"resident reviewer room school seminar session shift site student suitor supervisor teacher team topic trainee " +
	"tutor university volunteer woman worker workshop"

// nounIn returns the noun of a label such as "Student ID", or "" if it has none or says more than that.
func nounIn(label string) string {
	const fillers words.Set = " s name names id ids no number code title first last full of the " +
		"prefs preference preferences choices ranks rankings scores "
	rest := slices.DeleteFunc(words.Split(label), fillers.In)
	for noun := range strings.FieldsSeq(knownNouns) {
		if len(rest) == 1 && (rest[0] == noun || rest[0] == plural(noun)) {
			return noun
		}
	}
	return ""
}
