package words

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/stablefp/stablefp/internal/read/terse"
)

// ordinals has the words for first, second and so on.
var ordinals = [...]Set{
	" first top erste erster erstwunsch erstwahl premier premiere primera primero primer primeira prima eerste ",
	" second zweite zweiter zweitwunsch zweitwahl deuxieme seconde segunda segundo seconda tweede ",
	" third dritte dritter drittwunsch drittwahl troisieme tercera tercero tercer terceira terza derde ",
	" fourth vierte vierter quatrieme cuarta cuarto quarta vierde ",
	" fifth funfte funfter cinquieme quinta quinto vijfde ",
	" sixth sechste sixieme sexta ", " seventh siebte septieme septima ", " eighth achte huitieme octava ",
	" ninth ", " tenth ", " eleventh ", " twelfth ",
}

var ordinalOf = sync.OnceValue(func() map[string]int {
	numbers := map[string]int{}
	for i, set := range ordinals {
		for word := range strings.FieldsSeq(string(set)) {
			numbers[word] = i + 1
		}
	}
	return numbers
})

func digitsIn(word string) (n int, ok bool) {
	if word[0] > '9' {
		return 0, false
	}
	n, err := strconv.Atoi(word)
	return n, err == nil
}

const counting = "i ii iii iv v vi vii viii ix x one two three four five six seven eight nine ten"

const ordinalEndings Set = " st nd rd th er ere re e eme o a º ª "

// A Numbered is a heading such as "2nd choice for 2027", taken apart.
type Numbered struct {
	Numbers []int // in the order written
	Ordinal int   // the first that is written as an ordinal, or 0
	Stem    string
}

// Number takes a heading apart.
func Number(heading string) Numbered {
	var h Numbered
	var rest []string
	afterDigits := false
	for _, word := range Split(heading) {
		n, isNumber := digitsIn(word)
		spelled := ordinalOf()[word]
		switch {
		case isNumber:
			h.Numbers = append(h.Numbers, n)
		case afterDigits && ordinalEndings.index().has(word):
			h.noteOrdinal(h.Numbers[len(h.Numbers)-1])
		case spelled > 0:
			h.Numbers = append(h.Numbers, spelled)
			h.noteOrdinal(spelled)
		default:
			rest = append(rest, word)
		}
		afterDigits = isNumber
	}
	// "Choice II" and "Choice two"
	if last := len(rest) - 1; last > 0 && h.Numbers == nil && Choice.index().has(rest[last-1]) {
		if i := slices.Index(strings.Fields(counting), rest[last]); i >= 0 {
			h.Numbers, rest = []int{1 + i%10}, rest[:last]
		}
	}
	h.Stem = strings.Join(rest, " ")
	return h
}

func (h *Numbered) noteOrdinal(n int) {
	if h.Ordinal == 0 {
		h.Ordinal = n
	}
}

// RankIn reads an answer such as "1st choice", "Choice 2" or "3. Wahl".
func RankIn(cell string) (rank int, ok bool) {
	const longest = 40
	if len(cell) > longest || strings.ContainsAny(cell, "{}:") {
		return 0, false
	}
	h := Number(cell)
	if len(h.Numbers) != 1 || h.Numbers[0] == 0 {
		return 0, false
	}
	return h.Numbers[0], h.Ordinal > 0 || (Choice + Rank).In(h.Stem) || strings.HasPrefix(cell, "#") ||
		strings.HasPrefix(cell, strconv.Itoa(h.Numbers[0])+". ")
}

// Order returns the number of each heading in a series, or nil if they are not numbered apart.
// A heading may hold several numbers, so it takes the ones that count from 1, if any do.
func Order(series []Numbered) []int {
	picks := []func(Numbered) int{
		func(h Numbered) int { return h.Ordinal },
		func(h Numbered) int { return h.Numbers[len(h.Numbers)-1] },
		func(h Numbered) int { return h.Numbers[0] },
		func(h Numbered) int { return slices.Min(h.Numbers) },
	}
	if len(series) == 0 || slices.ContainsFunc(series, func(h Numbered) bool { return len(h.Numbers) == 0 }) {
		return nil
	}
	var best []int
	for i, pick := range picks {
		numbers := make([]int, len(series))
		for k, h := range series {
			numbers[k] = pick(h)
		}
		distinct := len(slices.Compact(slices.Sorted(slices.Values(numbers)))) == len(numbers)
		lacksOrdinal := i == 0 && slices.Contains(numbers, 0)
		if distinct && !lacksOrdinal && (best == nil || slices.Max(numbers) < slices.Max(best)) {
			best = numbers
		}
	}
	return best
}

// SaysHighIsGood reports whether a question explains its numbers as in "5 = best", "1 (worst)" or
// "from least to most". The first word of praise or blame decides.
func SaysHighIsGood(question string) bool {
	const (
		good Set = " best better most highest high top first favourite favorite love beste besten meilleur mejor "
		bad  Set = " worst worse least lowest low last not hate dislike schlechteste schlechtesten pire peor "
		link Set = " is being for means as "
		skip Set = " the your my very am "
	)
	question = strings.NewReplacer("=", " is ", "(", " is ", " - ", " is ", ":", " is ", "at least", "", "at most", "",
		"igher", "ighest", "igh is", "ighest is").Replace(question)
	found := slices.DeleteFunc(Split(question), skip.index().has)
	// end tells whether the word at a place is the top of the scale, the bottom, or neither.
	end := func(i int) int {
		if i < 0 || i >= len(found) || i > 0 && found[i-1] == "top" { // "your top 3"
			return 0
		}
		if n, isNumber := digitsIn(found[i]); isNumber {
			return terse.If(n > 1, 1, -1)
		}
		return terse.If(found[i] == "highest", 1, 0)
	}
	isLink := func(i int) bool { return i >= 0 && i < len(found) && link.index().has(found[i]) }
	for i, word := range found {
		value := terse.If(good.index().has(word), 1, terse.If(bad.index().has(word), -1, 0))
		later := strings.Join(found[i+1:], " ")
		switch {
		case value == 0 || strings.HasPrefix(later, "first"):
		case isLink(i-1) && end(i-2) != 0:
			return end(i-2) == value
		case end(i-1) < 0:
			return value < 0
		case isLink(i+1) && end(i+2) != 0 && word != "highest":
			return end(i+2) == value
		case i > 0 && found[i-1] == "from" && Set(" to ").In(later) && !strings.ContainsAny(later, "0123456789"):
			return value < 0
		}
	}
	return false
}
