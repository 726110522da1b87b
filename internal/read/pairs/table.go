package pairs

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A pairTable is a file whose rows each name a proposer and a receiver: constraints, costs or a
// matching. The market is known by then, so its names say which rows and columns are which.
type pairTable struct {
	market *named.Market
	header pairRow // without cells, if there is none
	rows   []pairRow

	proposer, receiver int // their columns
}

type pairRow struct {
	cells      []string
	at         cells.Place
	afterBlank bool
}

// names returns the two names of a row, without the guards that WriteMatchingCSV gave them.
func (t *pairTable) names(row pairRow) (proposer, receiver string) {
	return spelling(t.market.Proposers, cells.At(row.cells, t.proposer)),
		spelling(t.market.Receivers, cells.At(row.cells, t.receiver))
}

func spelling(side *named.Roster, cell string) string {
	if name := unguard(cell); name != cell && side.Has(name) {
		return name
	}
	return cell
}

// spare returns the columns of a row that hold something else than the two names.
func (t *pairTable) spare(row pairRow) (columns []int) {
	for column, cell := range row.cells {
		if cell != "" && column != t.proposer && column != t.receiver {
			columns = append(columns, column)
		}
	}
	return columns
}

func (l pairReader) openPairTable(m *named.Market, path string) (*pairTable, error) {
	f, err := l.Decode(path)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(phrase.Trim(f.Text), `{"`) {
		return nil, f.Place().Errorf("this is JSON, and a table is expected here")
	}
	return l.readPairTable(m, f)
}

func (l pairReader) readPairTable(m *named.Market, f *cells.File) (*pairTable, error) {
	t := &pairTable{market: m}
	table, err := t.split(f)
	if err != nil {
		return nil, err
	}
	margin := cells.MaxCells // blank columns on the left
	for i := range table.Len() {
		row := table.Row(i, nil)
		if first := slices.IndexFunc(row, func(cell string) bool { return cell != "" }); first >= 0 {
			margin = min(margin, first)
			t.rows = append(t.rows, pairRow{row, table.Place(i), table.AfterBlank(i)})
		}
	}
	for i := range t.rows {
		t.rows[i].cells = t.parted(t.rows[i].cells[margin:])
	}
	l.ignoreRows(t.cutHeading(), "a title")
	if t.header.cells != nil && t.countHeadings(t.header) < 2 {
		l.ignoreRows([]pairRow{t.header}, "a header")
	}
	l.ignoreRows(t.cutNotes(), "notes")
	return t, l.findPairColumns(t)
}

// split returns the one sheet that shows, or else the cells under the separator that names the most people.
func (t *pairTable) split(f *cells.File) (*cells.Table, error) {
	if f.Sheets != nil {
		shown := slices.DeleteFunc(slices.Clone(f.Sheets), func(sheet *cells.Table) bool { return sheet.Hidden })
		if len(shown) != 1 {
			return nil, f.Place().Errorf("expected one sheet of pairs, found %d; save that sheet by itself", len(shown))
		}
		return shown[0], nil
	}
	if declared := f.Declared(); declared != "" {
		return f.Split(declared)
	}
	lines := layout.FirstLines(f.Text)
	best, most := cells.Comma, [2]int{}
	for _, separator := range cells.Delimiters {
		mark := string(separator.Mark())
		score := [2]int{1: terse.Count(lines, func(line string) bool { return cells.IndexUnquoted(line, mark) >= 0 })}
		if table, err := f.Split(separator); err == nil && score[1] > 0 {
			for i := range min(table.Len(), layout.MaxTitleRows) {
				score[0] += min(2, terse.Count(table.Row(i, nil), t.isSomebody))
			}
		}
		if slices.Compare(score[:], most[:]) > 0 {
			best, most = separator, score
		}
	}
	return f.Split(best)
}

func (t *pairTable) isSomebody(cell string) bool {
	m := t.market
	return m.Proposers.Has(spelling(m.Proposers, cell)) || m.Receivers.Has(spelling(m.Receivers, cell))
}

func (t *pairTable) isKnown(row pairRow) bool { return slices.ContainsFunc(row.cells, t.isSomebody) }

// parted takes apart a row that is one cell, such as "ann:north" or "ann north".
func (t *pairTable) parted(row []string) []string {
	m := t.market
	if len(row) > 1 || t.isSomebody(row[0]) {
		return row
	}
	if pair, err := parsePair(m, row[0]); err == nil {
		return []string{m.Proposers.Name(pair.Proposer), m.Receivers.Name(pair.Receiver)}
	}
	fields := strings.Fields(strings.Replace(row[0], ":", " ", 1))
	isPair := len(fields) == 2 && slices.ContainsFunc(fields, t.isSomebody)
	hasCost := len(fields) == 3 && t.isSomebody(fields[0]) && t.isSomebody(fields[1])
	if isPair || hasCost {
		return fields
	}
	return row
}

// countHeadings counts the cells of a row that say whose names a column holds.
func (t *pairTable) countHeadings(row pairRow) int {
	const filler words.Set = " assigned matched allocated number no "
	m := t.market
	return terse.Count(row.cells, func(cell string) bool {
		isNoun := cell != "" && (named.Same(cell, m.Proposers.Noun) || named.Same(cell, m.Receivers.Noun))
		return isNoun || words.Agent.In(cell) && (words.Agent+filler).Covers(cell)
	})
}

// isHeader is wary, since to drop a row that is misspelt would be to drop a constraint.
func (t *pairTable) isHeader(row pairRow) bool {
	headings := t.countHeadings(row)
	hasDigits := strings.ContainsAny(strings.Join(row.cells, ""), "0123456789")
	return headings >= 2 || !hasDigits && len(row.cells) >= terse.If(headings == 1, 2, 3) && !t.isMisspelt(row)
}

// isMisspelt reports whether a row is near to a proposer's name and to a receiver's.
func (t *pairTable) isMisspelt(row pairRow) bool {
	isNear := func(side *named.Roster) bool {
		return slices.ContainsFunc(row.cells, func(cell string) bool { return side.Suggest(cell) != "" })
	}
	return isNear(t.market.Proposers) && isNear(t.market.Receivers)
}

// cutHeading takes off the header, and returns the title above it. A row that it cannot place stays,
// to be reported as an unknown name.
func (t *pairTable) cutHeading() (title []pairRow) {
	// even if someone is called "proposer"
	if len(t.rows) > 0 && slices.Equal(t.rows[0].cells, CSVHeadingsOf(t.market)) {
		t.header, t.rows = t.rows[0], t.rows[1:]
		return nil
	}
	top := t.rows[:min(len(t.rows), layout.MaxTitleRows)]
	if data := slices.IndexFunc(top, t.isKnown); data >= 0 {
		top = top[:data]
	}
	if i := slices.IndexFunc(top, t.isHeader); i >= 0 {
		t.header, t.rows = top[i], t.rows[i+1:]
		return top[:i]
	}
	end := 0
	for end < len(top) && len(top[end].cells) == 1 && words.ReadsLikeNote(top[end].cells[0]) {
		end++
	}
	t.rows = t.rows[end:]
	return top[:end]
}

// cutNotes takes off the rows at the end that name nobody and read like notes.
func (t *pairTable) cutNotes() (notes []pairRow) {
	end := len(t.rows)
	for i := end - 1; i >= 0; i-- {
		row := t.rows[i]
		isNote := words.ReadsLikeNote(row.cells[0])
		isTotal := words.StartsLikeNote(row.cells[0]) && !t.isSomebody(row.cells[0]) &&
			!t.isSomebody(cells.At(row.cells, 1))
		if t.isKnown(row) && !isTotal || len(row.cells) == 1 && !isNote {
			break
		}
		if isNote && (i == end-1 || row.afterBlank && i > 0) {
			end = i
		}
	}
	notes, t.rows = t.rows[end:], t.rows[:end]
	return notes
}

func (l pairReader) ignoreRows(rows []pairRow, what string) {
	if len(rows) > 0 {
		l.Remark(rows[0].at, "%s as %s, starting with %s",
			phrase.Plural(len(rows), "row"), what, phrase.Quote(strings.Join(rows[0].cells, ",")))
	}
}
