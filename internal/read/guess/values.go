package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// What the numbers of a grid or a long table mean.

// asValue reads a number, or a rank in words.
func (p *probe) asValue() (float64, bool) {
	if p.isNumber || p.missing {
		return p.value, p.isNumber
	}
	if p.rank == 0 {
		rank, ok := words.RankIn(p.text)
		p.rank = terse.If(ok, rank, none)
	}
	return float64(max(p.rank, 0)), p.rank != none
}

// A tally is what the numbers of a grid or a long table look like, person by person.
type tally struct {
	people, filled, bad int
	inWords             int // cells such as "1st choice"
	inScale             int // cells with a word that flags give
	fractions           int
	pairs               int // cells such as "1,3"
	counting            int // people whose numbers run 1, 2, 3, perhaps with ties
	strict              int // those who do so with no ties
	fromZero            int // people with one 0, who count on from it

	words []string    // the first few distinct cells that are no numbers
	given map[key]int // the rank that flags give to each word, or 0 if it refuses
}

// mostWords is more than any scale in words has.
const mostWords = 12

func (l *guesser) newTally(r layout.Role) tally {
	ordered, unacceptable := l.Pins.Words(r)
	t := tally{given: map[key]int{}}
	for i, word := range slices.Concat(ordered, unacceptable) {
		t.given[keyOf(word)] = terse.If(i < len(ordered), i+1, 0)
	}
	return t
}

// fewWords reports whether the cells that are no numbers could be a scale, whose words come again.
func (t *tally) fewWords() bool { return len(t.words) <= mostWords && len(t.words) < t.bad+t.inWords }

// doubtOfWords weighs the cells that are no numbers. Where flags or a heading leave no question that these are
// ranks, such a cell is a fault to report, and no reason to read the table otherwise.
func (t *tally) doubtOfWords(areRanks bool) (v verdict) {
	v.addFaults(notNumbers, terse.If(areRanks, 0, float64(t.bad)), t.filled)
	return v
}

func (t *tally) add(numbers []float64) {
	if len(numbers) == 0 {
		return
	}
	t.people++
	slices.Sort(numbers)
	zeros := terse.Count(numbers, func(x float64) bool { return x == 0 })
	counting, strict := true, true
	for i, x := range numbers[min(zeros, len(numbers)):] {
		strict = strict && x == float64(i+1)
		counting = counting && x >= 1 && x <= float64(i+1)
		t.fractions += oneIf(x != float64(int(x)))
	}
	t.counting += oneIf(counting)
	t.strict += oneIf(strict)
	t.fromZero += oneIf(counting && zeros == 1)
}

func (t *tally) read(p *probe, numbers []float64) []float64 {
	if p.missing {
		return numbers
	}
	t.filled++
	if rank, isGiven := t.given[p.key]; isGiven {
		t.inScale++
		return append(numbers, float64(rank))
	}
	if !p.isNumber && len(t.words) <= mostWords && !slices.Contains(t.words, p.text) {
		t.words = append(t.words, p.text)
	}
	value, ok := p.asValue()
	if _, _, isPair := parse.CutRankPair(p.text); isPair {
		t.pairs++
		return append(numbers, value)
	}
	if !ok {
		t.bad++
		return numbers
	}
	t.inWords += oneIf(!p.isNumber)
	return append(numbers, value)
}

// valueOptions settles whether low or high is good. The numbers cannot tell: 1, 2, 3 may be points.
func (l *guesser) valueOptions(o option, r layout.Role, t tally, wording string) []option {
	o.Words, o.Unacceptable = l.Pins.Words(r)
	as := func(meaning layout.Values) option {
		o.Values = meaning
		return o
	}
	allFromZero := t.people > 1 && t.fromZero == t.people
	pinned, own := l.Pins.All(r, layout.FlagMatrix)
	low := terse.If(allFromZero, layout.RanksFrom0, layout.Ranks)
	saysRank, saysScore := words.Rank.In(wording), words.Score.In(wording)
	isSurvey := words.HasLetters(wording) && t.strict == t.people
	switch {
	case o.Words != nil:
		return []option{as(layout.Ranks)}
	case pinned != nil && (own || pinned[0] != string(layout.Ranks)):
		return []option{as(layout.Values(pinned[0]))}
	case pinned != nil && allFromZero:
		const manyPeople = 6
		asked := as(layout.Ranks).with(zeroAsRefusal, t.people >= manyPeople)
		asked.note(notice.Doubt.At(o.Place(), "everyone gives one 0, which is read as unacceptable").With(
			r.Fix("if that is right", layout.FlagMatrix, string(layout.Ranks)),
			r.Fix("if it is the best rank", layout.FlagMatrix, string(layout.RanksFrom0))))
		return []option{asked, as(layout.RanksFrom0)}
	case pinned != nil:
		if t.people > 1 && t.counting == 0 {
			o.note(notice.Warning.At(o.Place(), "nobody's ranks count up from 1").With(
				r.Fix("if these are scores", layout.FlagMatrix, string(layout.Scores))))
		}
		return []option{as(layout.Ranks)}
	case t.pairs == t.filled && o.Shape == layout.Grid && l.RolesAreOpen() &&
		(o.Separator == cells.Comma || o.Sheet != ""):
		return []option{as(layout.RankPairs).with(rankPairs, true)}
	case t.inWords > 0:
		return []option{as(layout.Ranks)}
	case words.SaysHighIsGood(wording):
		return []option{as(layout.Scores), as(low).with(lesserDirection, true)}
	case !saysScore && t.fractions == 0 && (saysRank && 2*t.counting >= t.people || isSurvey):
		return []option{as(low)}
	case saysScore && !saysRank && t.strict < t.people:
		return []option{as(layout.Scores)}
	}
	areRanks := t.counting == t.people && !saysScore
	return []option{as(low).with(lesserDirection, !areRanks), as(layout.Scores).with(lesserDirection, areRanks)}
}
