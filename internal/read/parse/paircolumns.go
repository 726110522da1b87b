package parse

import (
	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// parsePairColumns reads the columns of the proposers' table that name vetoes or fixed places.
func (l *Parser) parsePairColumns(r *Reading) error {
	r.ColumnPairs = map[string][]stablefp.Pair{}
	for _, kind := range l.PairKinds() {
		isFixed := kind.PairSource == &l.Force || kind.PairSource == &l.Assign
		for _, reference := range kind.Columns {
			pairs, err := l.pairsIn(r, reference, isFixed)
			if err != nil {
				return err
			}
			r.ColumnPairs[kind.Flag] = append(r.ColumnPairs[kind.Flag], pairs...)
		}
	}
	return nil
}

// pairsIn pairs each proposer with the receivers that he names in a column. Of fixed places he can have only one.
func (l *Parser) pairsIn(r *Reading, reference string, isFixed bool) (pairs []stablefp.Pair, err error) {
	d, others := r.Drafts[proposers], r.Drafts[receivers].Called
	t := d.Table
	if t == nil || t.Layout.Shape.IsText() {
		return nil, r.Layouts[proposers].Place().Errorf("the proposers are not in a table, so they have no column %s",
			phrase.Quote(reference))
	}
	column := t.Header.Find(reference)
	if column == none {
		return nil, layout.NoSuchColumn(t.HeaderAt, t.Header, reference)
	}
	b := newListBuilder(d, others, 0)
	// Where the receivers are whoever is chosen, one that is only ever vetoed is none of them.
	b.dropUnknown = l.DropUnknown || r.Layouts[receivers].Shape == layout.Implied
	for p := range d.Roster.Len() {
		b.begin(p, 0)
		for _, row := range t.rowsOf(p, nil) {
			b.row, b.line = t.Row(int(row), b.row), t.Line(int(row))
			cell := cells.At(b.row, column)
			if !others.Has(cell) && (words.NamesNobody(cell) || cell == t.Layout.Padding) {
				continue
			}
			if err := t.addCell(b, cell, true); err != nil {
				return nil, err
			}
		}
		list, _ := b.end()
		if isFixed && len(list) > 1 {
			return nil, b.errorf("the column %s names %d places, and several places for one person %v",
				phrase.Quote(t.Header.Of(column)), len(list), ErrUnsupported)
		}
		for _, receiver := range list {
			pairs = append(pairs, stablefp.Pair{Proposer: p, Receiver: receiver})
		}
	}
	r.reportStrays(d, others, b.strays)
	return pairs, nil
}
