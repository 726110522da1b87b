package words

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// PlainNumber reads a finite decimal, with a point or a comma.
func PlainNumber(cell string) (float64, bool) {
	if cell == "" || len(cell) > 64 || strings.IndexByte("0123456789+-.,", cell[0]) < 0 {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return value, err == nil && !math.IsInf(value, 0) && !math.IsNaN(value) && !strings.ContainsAny(cell, "xX_")
}

// IsWholeNumber reports whether a cell is such as 3 or 3.0.
func IsWholeNumber(cell string) bool {
	_, ok := named.WholeNumber(cell)
	return ok
}

// IsNumber reports whether [PlainNumber] reads a cell.
func IsNumber(cell string) bool {
	_, ok := PlainNumber(cell)
	return ok
}

// HasLetters reports whether text has a letter of any script.
func HasLetters(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// IsAddress reports whether a cell looks like an e-mail address.
func IsAddress(cell string) bool { return strings.Index(cell, "@") > 0 && !strings.Contains(cell, " ") }

// The answers to a question, in several languages.
const (
	Yes Set = " yes y true ja oui si sim "
	No  Set = " no n false nein non nao nee "
)

// RoleLead goes by the first word of text that names a side: 1 for proposers, -1 for receivers.
func RoleLead(text string) int {
	for _, word := range Split(text) {
		if UsualProposers.In(word) {
			return 1
		}
		if UsualReceivers.In(word) {
			return -1
		}
	}
	return 0
}

// SpeaksOfSeats reports whether a heading could be that of a capacity.
func SpeaksOfSeats(heading string) bool {
	return Seats.In(heading) && !Choice.In(heading) ||
		WeakSeats.In(heading) && (SeatQualifiers+Agent).Covers(heading)
}

// LabelsSeats reports whether what stands for a name is such as "Capacity" or "Number of seats".
func LabelsSeats(name string) bool {
	return Seats.In(name) && (Seats + SeatQualifiers).Covers(name)
}

// IsLowerQuota reports whether a heading is such as "Min size".
func IsLowerQuota(heading string) bool {
	return LowerQuota.In(heading) &&
		(LowerQuota + Seats + SeatQualifiers + Agent + " bound ").Covers(heading)
}

// IsSectionHeading recognises "Students:", "[women]" and "Hospital preferences".
func IsSectionHeading(line string) bool {
	const longest = 60
	const filler Set = " s the of for lists side "
	head, list, _ := strings.Cut(strings.Trim(line, "=-*# "), ":")
	return len(line) <= longest && phrase.Trim(list) == "" && !strings.Contains(head, ",") &&
		Roles.In(head) && (Roles + Choice + filler).Covers(head)
}

// NamesNobody reports whether an answer is such as "none" or "no preference".
func NamesNobody(cell string) bool {
	return IsMissing(cell) || (No + " none nothing nope preference preferences ").Covers(cell)
}

// Refuses reports whether a heading asks whom somebody does not want. A remark in brackets, as in
// "First choice (do not leave blank)", is no part of the question. Nor is the condition of a wish, as in
// "Where would you like to go, if you can not stay?".
func Refuses(heading string) bool {
	question, _, _ := strings.Cut(heading, "(")
	if before, condition, found := strings.Cut(" "+strings.ToLower(question), " if "); found {
		if _, after, _ := strings.Cut(condition, ","); (Choice + " like want prefer ").In(before + " " + after) {
			question = before + " " + after
		}
	}
	isRanked := Number(question).Ordinal > 0 && Choice.In(question)
	return Veto.In(question) && !isRanked && !Set(" rank order ").In(question) ||
		Set(" least ").In(question) && Set(" favourite favorite preferred ").In(question) && !Rank.In(question)
}

// AddsRefusal reports whether a heading has a word of refusal that another lacks, as "Choice 3 (won't do)" has.
func AddsRefusal(heading, other string) bool {
	const refusals = Veto + " no t wont cant unwilling unable impossible "
	return slices.ContainsFunc(shared(heading), func(word string) bool {
		return refusals.index().has(word) && !slices.Contains(shared(other), word)
	})
}

// hasPhrase reports whether the words of some phrase stand together in text.
func hasPhrase(text string, phrases ...string) bool {
	text = " " + strings.Join(shared(text), " ") + " "
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, " "+phrase+" ") })
}

// AsksForTicks reports whether a question has check boxes, whose answers a form writes in its own order.
func AsksForTicks(question string) bool {
	return hasPhrase(question, "that apply", "tick", "select all", "check all", "choose all", "mark all", "any order",
		"no particular order", "mehrfachauswahl")
}

// AsksForWorstFirst reports whether a question wants a list that ends with the best.
func AsksForWorstFirst(question string) bool {
	return hasPhrase(question, "worst to best", "least to most", "worst first", "best last", "reverse order")
}

// CapsSupervisor reports whether a heading is such as "Supervisor's maximum load".
func CapsSupervisor(heading string) bool {
	return Supervisor.In(heading) && (Seats + WeakSeats + " load workload ").In(heading)
}

// CountsPlaces reports whether a heading of the proposers' table is such as "Number of courses wanted".
func CountsPlaces(heading string) bool {
	const counts Set = " many number num no max maximum wanted needed required requested anzahl "
	return Seats.Covers(heading) ||
		counts.In(heading) && (Seats+" courses projects topics jobs labs shifts sessions workshops kurse ").In(heading)
}

// IsFact reports whether a heading is that of a number which names nobody, such as a year or a count.
func IsFact(heading string) bool {
	return (Attribute + Counter + Seats + WeakSeats + SeatsTaken).In(heading)
}

// PlainlySeats reports whether a heading says that it gives a capacity, and says nothing else.
func PlainlySeats(heading string) bool { return (Seats + SeatQualifiers + Agent).Covers(heading) }
