package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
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
	fractions           int
	pairs               int // cells such as "1,3"
	counting            int // people whose numbers run 1, 2, 3, perhaps with ties
	strict              int // those who do so with no ties
	fromZero            int // people with one 0, who count on from it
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
		t.fractions += doubtIf(x != float64(int(x)), 1)
	}
	t.counting += doubtIf(counting, 1)
	t.strict += doubtIf(strict, 1)
	t.fromZero += doubtIf(counting && zeros == 1, 1)
}

func (t *tally) read(p *probe, numbers []float64) []float64 {
	if p.missing {
		return numbers
	}
	t.filled++
	value, ok := p.asValue()
	if _, _, isPair := parse.CutRankPair(p.text); isPair {
		t.pairs++
		return append(numbers, value)
	}
	if !ok {
		t.bad++
		return numbers
	}
	t.inWords += doubtIf(!p.isNumber, 1)
	return append(numbers, value)
}

// valueOptions settles whether low or high is good. The numbers cannot tell: 1, 2, 3 may be points.
func (l *guesser) valueOptions(o option, r layout.Role, t tally, wording string) []option {
	with := func(meaning layout.Values, doubt int) option {
		variant := o
		variant.Values = meaning
		variant.doubt += doubt
		return variant
	}
	allFromZero := t.people > 1 && t.fromZero == t.people
	if pinned, own := l.Pins.All(r, layout.FlagMatrix); pinned != nil {
		meaning := layout.Values(pinned[0])
		if meaning == layout.Ranks && !own && t.people > 1 && t.counting == 0 {
			o.warnings = append(slices.Clone(o.warnings), o.Place().Sprintf(
				"nobody's ranks count up from 1; if these are scores, use --matrix %s=scores", r))
		}
		if meaning != layout.Ranks || own || !allFromZero {
			return []option{with(meaning, 0)}
		}
		const manyPeople = 6
		asked := with(layout.Ranks, doubtIf(t.people >= manyPeople, 2))
		asked.warnings = append(slices.Clone(o.warnings), o.Place().Sprintf(
			"everyone gives one 0, which is read as unacceptable; if it is the best rank, use --matrix ranks-from-0"))
		return []option{asked, with(layout.RanksFrom0, 0)}
	}
	if t.pairs == t.filled && o.Shape == layout.Grid && l.RolesAreOpen() &&
		(o.Separator == cells.Comma || o.Sheet != "") {
		both := with(layout.RankPairs, 0)
		both.caveat = "each cell is taken for the proposer's rank and then the receiver's"
		return []option{both, with(layout.Scores, unlikely)}
	}
	low := terse.If(allFromZero, layout.RanksFrom0, layout.Ranks)
	saysRank, saysScore := words.Rank.In(wording), words.Score.In(wording)
	isSurvey := words.HasLetters(wording) && t.strict == t.people
	switch {
	case t.inWords > 0:
		return []option{with(layout.Ranks, 0)}
	case words.SaysHighIsGood(wording):
		return []option{with(layout.Scores, 0), with(low, 1)}
	case !saysScore && t.fractions == 0 && (saysRank && 2*t.counting >= t.people || isSurvey):
		ranked := with(low, 0)
		if !saysRank {
			ranked.warnings = append(slices.Clone(o.warnings), o.Place().Sprintf(
				"the numbers are read as ranks, so that low is good; if high is good, use --matrix scores"))
		}
		return []option{ranked}
	case saysScore && !saysRank && t.strict < t.people:
		return []option{with(layout.Scores, 0)}
	}
	likeRanks := t.counting == t.people && !saysScore
	return []option{with(low, doubtIf(!likeRanks, 1)), with(layout.Scores, doubtIf(likeRanks, 1))}
}
