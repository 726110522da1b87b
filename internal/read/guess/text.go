package guess

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A text file that holds both sides. What has to be chosen is where each side's rows are, and what
// stands in a row before its list.

// A textFile is the rows of such a file.
type textFile struct {
	*guesser
	*cells.Table
	ids, listed keySet // made when first asked for
}

// A parting says which rows are each side's: from an index up to another.
type parting struct {
	from, to     [2]int
	capacityLine int // as in a layout
	verdict
}

func (p parting) swapped() parting {
	slices.Reverse(p.from[:])
	slices.Reverse(p.to[:])
	return p
}

// holdsText tells a text file with both sides from a table that is given alone.
func (l *guesser) holdsText(f *cells.File) bool {
	if kind, given := l.Pins.Get(proposers, layout.FlagLayout); given || f.Sheets != nil {
		return f.Sheets == nil && layout.Shape(kind).IsText() && (l.Pins.Has(receivers, layout.FlagLines) ||
			!l.wantsOneSide())
	}
	if f.IsPrefLib() || l.Pins.Has(proposers, layout.FlagSeparator) || l.Pins.Has(proposers, layout.FlagChoices) {
		return false
	}
	rows, err := f.Split(cells.Text)
	if err != nil {
		return true // which reports it
	}
	t := &textFile{guesser: l, Table: rows}
	if parse.SizesRow(t.Table) != none {
		return true
	}
	views, _ := l.upright(f, proposers)
	isTable := func(v *view) bool {
		if v.layout.Shape.IsText() || v.layout.Separator == cells.Space || v.doubt > 0 || v.width < 2 {
			return false
		}
		corner := v.top[0].at(v.first).text
		if v.headings != nil {
			corner = cells.At(v.headings[0], v.first)
		}
		return (v.headings != nil || l.wantsOneSide() && v.isOneBlock()) && !strings.Contains(corner, ":")
	}
	return !slices.ContainsFunc(views, isTable) && (!l.wantsOneSide() || t.blockPartings() != nil)
}

// wantsOneSide reports whether the flags supply what a file of proposers alone would lack.
func (l *guesser) wantsOneSide() bool {
	return l.Capacities != "" || l.Pins.Has(receivers, layout.FlagSeats) || len(l.Priority) > 0
}

func (l *guesser) proposeText() (proposal, error) {
	rows, err := l.Opened[l.Paths()[0]].Split(cells.Text)
	if err != nil {
		return nil, err
	}
	t := &textFile{guesser: l, Table: rows}
	if err := t.withThirdSide(); err != nil {
		return nil, err
	}
	candidates, err := t.allCandidates()
	if err != nil {
		return nil, err
	}
	candidates = t.withSeatRows(candidates)
	if candidates == nil {
		at := t.Whole()
		if t.Len() > 0 {
			at = t.Place(0)
		}
		return nil, notice.Fixable(at.Errorf("expected JSON, or a header with the number of agents, or two blocks of "+
			"rows with one blank line between them"), notice.Ask("for a table of proposers alone", "--proposers"))
	}
	return func(int) []candidate { return candidates }, nil
}

func (t *textFile) allCandidates() (found []candidate, err error) {
	for _, p := range t.partings() {
		first := p.from[receivers]
		seats, err := t.seatsOf(p.to[receivers]-first, func(r int) string {
			id, _ := t.idAndList(first + r)
			return id
		})
		if err != nil {
			return nil, err
		}
		for _, c := range t.withBrackets(p, t.candidates(p)) {
			found = append(found, withSeats(c, seats)...)
		}
	}
	return found, nil
}

func (t *textFile) partings() []parting {
	first, hasFirst := t.Pins.Lines(proposers)
	second, hasSecond := t.Pins.Lines(receivers)
	if hasFirst && hasSecond && first != second {
		var p parting
		p.from[proposers], p.to[proposers] = first.Within(t.Table)
		p.from[receivers], p.to[receivers] = second.Within(t.Table)
		return []parting{p}
	}
	if hasFirst || hasSecond {
		t.Table = t.Slice(terse.If(hasFirst, first, second).Within(t.Table))
	}
	switch header := parse.SizesRow(t.Table); header {
	case none:
		return t.blockPartings()
	case 0:
		return t.countedPartings(header)
	default:
		// What passes for a header may be somebody with a number for a name, and no list.
		counted := t.countedPartings(header)
		blocks := t.blockPartings()
		for i := range blocks {
			blocks[i].add(sizesAsTitle)
		}
		return append(counted, blocks...)
	}
}

func (t *textFile) line(i int) string { return phrase.Trim(t.Text(i)) }

// idAndList returns the two parts of a row.
func (t *textFile) idAndList(i int) (id, list string) {
	var room [2]string
	row := t.Head(i, len(room), room[:0])
	return row[0], row[1]
}
