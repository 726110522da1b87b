package pairs

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// readWeights reads rows of a proposer, a receiver and a whole cost.
func (l pairReader) readWeights(m *named.Market) error {
	t, err := l.openPairTable(m, l.Weights)
	if err != nil {
		return err
	}
	headed := none
	if terse.Count(t.header.cells, words.Cost.In) == 1 {
		headed = slices.IndexFunc(t.header.cells, words.Cost.In)
	}
	m.Weights = make(map[stablefp.Pair]int64, len(t.rows))
	for _, row := range t.rows {
		spare, column := t.spare(row), headed
		if column == none && len(spare) == 1 {
			column = spare[0]
		}
		if !slices.Contains(spare, column) {
			return row.at.Errorf("expected a proposer, a receiver and a cost")
		}
		pair, err := t.pair(row)
		if err != nil {
			return err
		}
		if _, repeated := m.Weights[pair]; repeated {
			return row.at.Errorf("the pair %s is given a cost twice", m.Label(pair))
		}
		cost := cells.At(row.cells, column)
		if m.Weights[pair], err = strconv.ParseInt(withoutZeroDecimals(cost), 10, 64); err != nil {
			return row.at.Errorf("the cost %s is not a whole number of 64 bits", phrase.Quote(cost))
		}
	}
	l.reportSpareCells(t, 1)
	return nil
}

// withoutZeroDecimals makes -3 of -3.0, as a spreadsheet or a data frame may have saved it.
func withoutZeroDecimals(cost string) string {
	amount := strings.TrimLeft(cost, "+-")
	if digits, isWhole := named.WholeNumber(amount); isWhole {
		return strings.TrimSuffix(cost, amount) + digits
	}
	return cost
}
