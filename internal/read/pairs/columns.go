package pairs

import (
	"slices"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Which columns of a table of pairs are the proposers and the receivers. A heading that says
// "proposer" or "receiver" settles it. Next come the names in the cells, and where those fit either
// way, as numbers do, the nouns that the market's own files use.

// A columnPair is a column for the proposers and one for the receivers.
type columnPair [2]int

const headPairColumns = `head the columns "proposer" and "receiver"`

func (l pairReader) findPairColumns(t *pairTable) error {
	plain := columnPair{0, 1}
	best := t.bestColumns()
	chosen := best[0]
	if slices.Contains(best, plain) {
		chosen = plain
	}
	t.proposer, t.receiver = chosen[0], chosen[1]
	if len(t.rows) == 0 {
		return nil
	}
	first := t.rows[0]
	switch {
	case len(best) > 1 && chosen != plain:
		return first.at.Errorf("cannot tell which columns hold the pairs; %s", headPairColumns)
	case chosen != plain:
		return t.checkSpareCells()
	case slices.Contains(best, columnPair{1, 0}) && t.fitsOnlyReversed():
		return first.at.Errorf("these pairs are all acceptable only if the receiver comes first; "+
			"to say which column is which, %s", headPairColumns)
	case slices.Contains(best, columnPair{1, 0}) && t.leansOtherWay():
		l.Warn(t.header.at, "the column %s is read as the proposers; if it holds the receivers, %s",
			phrase.Quote(t.header.cells[0]), headPairColumns)
	case len(best) > 1 && t.checkSpareCells() != nil:
		l.Warn(first.at, "the first two columns are read as the pairs, though others name people too; %s",
			headPairColumns)
	}
	return nil
}

// bestColumns returns the pairs of columns that nothing sets apart.
func (t *pairTable) bestColumns() (best []columnPair) {
	const mostColumns = 40
	sample := t.rows[:min(len(t.rows), layout.SampleRows)]
	width := max(2, len(t.header.cells))
	for _, row := range sample {
		width = max(width, len(row.cells))
	}
	width = min(width, mostColumns)
	var merits [2][]merit
	for column := range width {
		merits[proposers] = append(merits[proposers], t.meritOf(column, proposers, sample))
		merits[receivers] = append(merits[receivers], t.meritOf(column, receivers, sample))
	}
	var most merit
	for p, first := range merits[proposers] {
		for r, second := range merits[receivers] {
			sum := first.plus(second)
			switch order := slices.Compare(sum[:], most[:]); {
			case p == r:
			case best == nil || order > 0:
				best, most = []columnPair{{p, r}}, sum
			case order == 0:
				best = append(best, columnPair{p, r})
			}
		}
	}
	return best
}

// A merit is what speaks for a column, the weightiest first.
type merit [4]int

func (m merit) plus(other merit) merit {
	for i := range m {
		m[i] += other[i]
	}
	return m
}

func (t *pairTable) meritOf(column int, r layout.Role, sample []pairRow) merit {
	m := t.market
	side, declared := m.Proposers, words.Proposers
	if r == receivers {
		side, declared = m.Receivers, words.Receivers
	}
	heading := cells.At(t.header.cells, column)
	isFigure := (words.Rank + words.Cost + words.Score).In(heading)
	known := terse.Count(sample, func(row pairRow) bool {
		return side.Has(spelling(side,
			cells.At(row.cells, column)))
	})
	filled := terse.Count(sample, func(row pairRow) bool { return !words.IsMissing(cells.At(row.cells, column)) })
	// All or most, and no finer: one misspelt number must be reported, and not turn the table round.
	fits := 2*known > filled || filled == 0 && r == receivers && column == 1
	if fits && known < filled && len(sample) < layout.LeastSampleRows && t.header.cells == nil {
		fits = column == int(r)
	}
	isUsual := words.RoleLead(heading) == terse.If(r == proposers, 1, -1) && (t.hasSeats() || column > 1)
	return merit{
		terse.If(declared.In(heading) && !isFigure, 1, 0),
		terse.If(fits && !isFigure, 1, 0),
		terse.If(sharesNoun(heading, side), 1, 0),
		terse.If(isUsual && side.Noun == "", 1, 0) + terse.If(words.Agent.In(heading), 1, 0),
	}
}

// sharesNoun reports whether a heading calls a side what its own table does, or something of the kind.
func sharesNoun(heading string, side *named.Roster) bool {
	if lead := words.RoleLead(heading); lead != 0 && lead == words.RoleLead(side.Noun) {
		return true
	}
	nouns := words.Split(side.Noun)
	return slices.ContainsFunc(words.Split(heading), func(word string) bool {
		return !(words.Name + words.Counter).In(word) && slices.ContainsFunc(nouns, func(noun string) bool {
			return words.Singular(noun) == words.Singular(word)
		})
	})
}

// hasSeats reports whether some receiver takes several proposers, as schools do and students do not.
func (t *pairTable) hasSeats() bool {
	return slices.ContainsFunc(t.market.Given.Capacities, func(seats int) bool { return seats > 1 })
}

// leansOtherWay reports whether the first column is headed as receivers usually are. Schools can be
// the proposers too, so that settles nothing.
func (t *pairTable) leansOtherWay() bool {
	return words.RoleLead(cells.At(t.header.cells, 0)) < 0 && words.RoleLead(cells.At(t.header.cells, 1)) >= 0
}

// fitsOnlyReversed reports whether the lists show the receivers to be in the first column. A pair may
// be unacceptable on purpose, so that takes several rows, or headings that lean the same way.
func (t *pairTable) fitsOnlyReversed() bool {
	const several = 2
	unacceptable := 0
	for _, row := range t.rows[:min(len(t.rows), layout.MaxTitleRows)] {
		first, second := t.names(row)
		if words.IsMissing(first) || words.IsMissing(second) {
			continue
		}
		if !t.isAcceptable(second, first) {
			return false
		}
		unacceptable += terse.If(!t.isAcceptable(first, second), 1, 0)
	}
	return unacceptable >= several || unacceptable > 0 && t.leansOtherWay()
}

func (t *pairTable) isAcceptable(proposer, receiver string) bool {
	m := t.market
	if !m.Proposers.Has(proposer) || !m.Receivers.Has(receiver) {
		return false
	}
	p, _ := m.Proposers.Find(proposer)
	r, _ := m.Receivers.Find(receiver)
	return slices.Contains(m.Given.Proposers[p], r) && slices.Contains(m.Given.Receivers[r], p)
}

// checkSpareCells refuses a row with a further name under no heading, such as a receiver with all
// its proposers.
func (t *pairTable) checkSpareCells() error {
	for _, row := range t.rows {
		for _, column := range t.spare(row) {
			cell := row.cells[column]
			if !words.IsWholeNumber(cell) && t.isSomebody(cell) && cells.At(t.header.cells, column) == "" {
				return row.at.Errorf("%s is a third name in the row; give each pair a row of its own",
					phrase.Quote(cell))
			}
		}
	}
	return nil
}
