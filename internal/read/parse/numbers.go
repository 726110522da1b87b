package parse

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A NumberReader reads the numbers of one table. The decimal mark is a point or a comma,
// but not both in one file, since one of them would then be grouping thousands.
type NumberReader struct {
	mark        byte
	grouped     string // a cell such as 1,250
	hasDecimals bool   // some cell, such as 0,25, cannot be grouped
	hasWhole    bool   // some cell above 0 has no mark
}

func (n *NumberReader) Read(cell string) (value float64, problem string) {
	value, ok := words.PlainNumber(cell)
	if !ok {
		return 0, "is not a plain number"
	}
	cell = strings.TrimPrefix(cell, "-")
	switch i := strings.IndexAny(cell, ".,"); {
	case i < 0:
		n.hasWhole = n.hasWhole || value > 0
	case n.mark != 0 && n.mark != cell[i]:
		return 0, "has another decimal mark than earlier cells; write numbers without grouping thousands"
	case i >= 1 && i <= 3 && cell[0] != '0' && len(cell) == i+4:
		n.mark, n.grouped = cell[i], cell
	default:
		n.mark, n.hasDecimals = cell[i], true
	}
	return value, ""
}

// Check refuses numbers whose order hangs on what the mark means.
func (n *NumberReader) Check(at cells.Place) error {
	if n.grouped != "" && !n.hasDecimals && n.hasWhole {
		return at.Errorf("%s could have decimals or thousands; write numbers without grouping thousands",
			phrase.Quote(n.grouped))
	}
	return nil
}

// A valued is a choice with its rank or score.
type valued struct {
	choice int
	value  float64
}

// note keeps a choice for addValued, unless its cell makes it unacceptable.
func (b *listBuilder) note(choice int, cell string, meaning layout.Values) (problem string) {
	if words.IsMissing(cell) {
		return ""
	}
	if meaning == layout.RankPairs {
		first, second, isPair := CutRankPair(cell)
		if !isPair {
			return "is not a pair of ranks"
		}
		cell = terse.If(b.side.Roster.Side == named.Proposer, first, second)
	}
	value, problem := b.numbers.Read(cell)
	if problem != "" {
		rank, isRank := words.RankIn(cell)
		if !isRank || meaning == layout.Scores {
			return problem
		}
		value = float64(rank)
	}
	if value < 0 {
		return "is negative; blank or 0 is unacceptable, and all else must be above 0"
	}
	if choice != none && (value > 0 || meaning == layout.RanksFrom0) {
		b.valued = append(b.valued, valued{choice, value})
	}
	return ""
}

// CutRankPair takes apart a cell such as "1,3" or "(1, 3)".
func CutRankPair(cell string) (first, second string, ok bool) {
	first, second, _ = strings.Cut(strings.Trim(cell, "()"), ",")
	second = strings.TrimSpace(second)
	return first, second, cells.IsDigits(first) && cells.IsDigits(second)
}

// addValued adds the noted choices in order. Equal numbers are a tie.
func (b *listBuilder) addValued(meaning layout.Values) {
	slices.SortStableFunc(b.valued, func(x, y valued) int {
		if meaning == layout.Scores {
			return cmp.Compare(y.value, x.value)
		}
		return cmp.Compare(x.value, y.value)
	})
	first := len(b.list)
	for i, v := range b.valued {
		b.add(v.choice)
		if i+1 == len(b.valued) || b.valued[i+1].value != v.value {
			b.tieSince(first)
			first = len(b.list)
		}
	}
	b.valued = b.valued[:0]
}

// parseCapacity reads a whole number, which a spreadsheet may have given decimals.
func parseCapacity(at cells.Place, receiver, text string) (int, error) {
	digits, ok := named.WholeNumber(text)
	if value, isNumber := words.PlainNumber(text); isNumber && strings.ContainsAny(text, "eE") { // as NumPy saves it
		digits, ok = named.WholeNumber(strconv.FormatFloat(value, 'f', -1, 64))
	}
	if !ok {
		return 0, at.Errorf("the capacity of %s must be a whole number, 0 or more, in plain digits; found %s",
			phrase.Quote(receiver), phrase.Quote(text))
	}
	seats, err := strconv.Atoi(digits)
	if err != nil {
		return 0, at.Errorf("the capacity of %s is too large: %s", phrase.Quote(receiver), phrase.Quote(text))
	}
	return seats, nil
}

func ranksOfWords(lay *layout.Layout) map[string]string {
	ranks := map[string]string{}
	for i, word := range lay.Words {
		ranks[named.LooseKey(word)] = strconv.Itoa(i + 1)
	}
	for _, word := range lay.Unacceptable {
		ranks[named.LooseKey(word)] = ""
	}
	return ranks
}

// note is [listBuilder.note] for a cell of a table, which may hold one of its layout's words.
func (t *TableSide) note(b *listBuilder, choice int, cell string) (problem string) {
	if len(t.ranks) > 0 {
		if rank, isWord := t.ranks[named.LooseKey(cell)]; isWord {
			cell = rank
		} else if t.Layout.Words != nil && !words.IsMissing(cell) {
			return "is not among the words " + notice.QuoteAll(t.Layout.Words)
		}
	}
	return b.note(choice, cell, t.Layout.Values)
}

// refusing adds to the error about a cell the way to have it read as a refusal.
func (t *TableSide) refusing(cell string, err error) error {
	all := layout.JoinList(append(slices.Clip(t.Layout.Unacceptable), cell))
	return notice.Fixable(err, notice.Use("if it means unacceptable", "--"+layout.FlagUnacceptable, all))
}
