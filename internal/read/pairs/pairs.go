// Package pairs reads what refers to a market that is already known: constraints, costs and matchings.
package pairs

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A pairReader reads the files of pairs that an input names.
type pairReader struct{ *layout.Input }

// Constraints adds to the market of a reading the pairs and the costs that an input gives.
func Constraints(p *parse.Parser, r *parse.Reading) error {
	l, m := pairReader{p.Input}, r.Market
	lists := []*[]stablefp.Pair{&m.Forced, &m.Forbidden, &m.Assigned, &m.Excluded}
	for i, kind := range l.PairKinds() {
		for _, text := range kind.Pairs {
			pair, err := parsePair(m, text)
			if err != nil {
				return fmt.Errorf("--%s %s: %w", kind.Flag, phrase.Quote(text), err)
			}
			*lists[i] = append(*lists[i], pair)
		}
		for _, path := range kind.Files {
			pairs, err := l.readPairFile(m, path)
			if err != nil {
				return err
			}
			*lists[i] = append(*lists[i], pairs...)
		}
		*lists[i] = append(*lists[i], r.ColumnPairs[kind.Flag]...)
	}
	if l.Weights != "" {
		return l.readWeights(m)
	}
	return nil
}

// parsePair reads A:B. Names may hold colons, as long as only one split makes a pair;
// if not, A goes in double quotes.
func parsePair(m *named.Market, text string) (stablefp.Pair, error) {
	unquoted := func(name string, side *named.Roster) string {
		if inner, rest, ok := cells.CutQuoted(name); ok && rest == "" && !side.Has(name) {
			return inner
		}
		return name
	}
	var found []stablefp.Pair
	var likeliest error
	for i := range len(text) {
		if text[i] != ':' {
			continue
		}
		proposer := unquoted(text[:i], m.Proposers)
		pair, err := parse.FindPair(m, proposer, unquoted(text[i+1:], m.Receivers))
		if err == nil {
			found = append(found, pair)
		} else if likeliest == nil || m.Proposers.Has(proposer) {
			likeliest = err
		}
	}
	switch {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return stablefp.Pair{}, fmt.Errorf("this could be %s or %s; put the proposer in double quotes",
			m.Label(found[0]), m.Label(found[1]))
	case likeliest == nil:
		return stablefp.Pair{}, errors.New("expected PROPOSER:RECEIVER")
	}
	return stablefp.Pair{}, likeliest
}

func (l pairReader) readPairFile(m *named.Market, path string) ([]stablefp.Pair, error) {
	t, err := l.openPairTable(m, path)
	if err != nil {
		return nil, err
	}
	var pairs []stablefp.Pair
	for _, row := range t.rows {
		for _, column := range t.spare(row) {
			if cell := row.cells[column]; words.PairKind.Covers(cell) {
				return nil, notice.Fixable(row.at.Errorf("%s is not read: a file holds one kind of pair",
					phrase.Quote(cell)),
					notice.Ask("for forced pairs", "--force-file"), notice.Ask("for forbidden ones", "--forbid-file"))
			}
		}
		pair, err := t.pair(row)
		if err != nil {
			return nil, err
		}
		pairs = append(pairs, pair)
	}
	l.reportSpareCells(t, 0)
	return pairs, nil
}

func (t *pairTable) pair(row pairRow) (stablefp.Pair, error) {
	proposer, receiver := t.names(row)
	pair, err := parse.FindPair(t.market, proposer, receiver)
	if err != nil {
		return pair, row.at.Errorf("%v", err)
	}
	return pair, nil
}

// reportSpareCells warns if a row has more cells than the two names and some that were used.
func (l pairReader) reportSpareCells(t *pairTable, used int) {
	if i := slices.IndexFunc(t.rows, func(row pairRow) bool { return len(t.spare(row)) > used }); i >= 0 {
		l.Remark(t.rows[i].at, "the cells besides the proposer%s",
			terse.If(used == 0, " and the receiver", ", the receiver and the cost"))
	}
}

const none, proposers, receivers = layout.None, layout.Proposers, layout.Receivers
