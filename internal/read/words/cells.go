package words

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

func PlainNumber(cell string) (float64, bool) {
	if cell == "" || len(cell) > 64 || strings.IndexByte("0123456789+-.,", cell[0]) < 0 {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return value, err == nil && !math.IsInf(value, 0) && !math.IsNaN(value) && !strings.ContainsAny(cell, "xX_")
}

func IsWholeNumber(cell string) bool {
	_, ok := named.WholeNumber(cell)
	return ok
}

func IsNumber(cell string) bool {
	_, ok := PlainNumber(cell)
	return ok
}

func HasLetters(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

func IsAddress(cell string) bool { return strings.Index(cell, "@") > 0 && !strings.Contains(cell, " ") }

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

func SpeaksOfSeats(heading string) bool {
	return Seats.In(heading) && !Choice.In(heading) ||
		WeakSeats.In(heading) && (SeatQualifiers+Agent).Covers(heading)
}

// LabelsSeats reports whether what stands for a name is such as "Capacity" or "Number of seats".
func LabelsSeats(name string) bool {
	return Seats.In(name) && (Seats + SeatQualifiers).Covers(name)
}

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
