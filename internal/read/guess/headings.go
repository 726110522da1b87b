package guess

import (
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// Rows that are a header on their face.

// findHeadings looks for a row that is a header on its face, whatever the other table holds.
func (v *view) findHeadings() {
	const searched = 30
	for i := range min(len(v.top), searched) {
		if !v.isHeaded(i) {
			if i > 0 && v.top[i-1].countFilled() > 2 {
				return // the data has begun
			}
			continue
		}
		v.headings, v.headedTo = layout.Header{v.top[i].texts()}, i+1
		for next := i + 1; next < min(len(v.top), i+3); next++ {
			if layout.IsImportID(v.top[next].at(v.first).text) {
				v.headings = append(v.headings, v.top[next-1].texts(), v.top[next].texts())
				v.headedTo = next + 1
			}
		}
		return
	}
}

func (v *view) isHeaded(i int) bool {
	isOfSurvey := i+2 < len(v.top) && layout.IsImportID(v.top[i+2].at(v.first).text)
	return isOfSurvey || v.hasHeadingWords(i) || v.headsKinds(i) || v.hasBlankCorner(i)
}

// hasBlankCorner reports whether a row is full but for its first cell, which the next row has.
func (v *view) hasBlankCorner(i int) bool {
	row := v.top[i]
	return i+1 < len(v.top) && row.at(v.first).text == "" && v.top[i+1].at(v.first).text != "" &&
		row.countFilled() == v.width-v.first-1 && (i == 0 || v.top[i-1].countFilled() == 1)
}

func (v *view) hasHeadingWords(i int) bool {
	if _, known := v.worded[i]; !known {
		v.worded[i] = v.readsAsHeadings(i)
	}
	return v.worded[i]
}

func (v *view) readsAsHeadings(i int) bool {
	const examined = 64
	row := v.row(i)
	if row.countFilled() < min(2, v.width-v.first) {
		return false
	}
	if words.Agent.Covers(row.at(v.first).text) || layout.IsImportID(row.at(v.first).text) {
		return true
	}
	for column := range min(len(row), examined) {
		p := row.at(column)
		if p.isNumber || p.missing || len(p.text) > examined {
			continue
		}
		isOfChoices := words.PlainChoice.Covers(v.number(p.text).Stem) && !v.holdsRanksInWords(column)
		if isOfChoices || words.Seats.Covers(p.text) || words.Form.Covers(p.text) && v.number(p.text).Stem != "" {
			return true
		}
	}
	return false
}

// holdsRanksInWords reports whether a column has answers such as "1st choice", which are no headings.
func (v *view) holdsRanksInWords(column int) bool {
	const examined = 20
	later := v.top[min(len(v.top), 1):min(len(v.top), examined)]
	isRank := func(row probeRow) bool {
		_, ok := row.at(column).asValue()
		return ok && !row.at(column).isNumber
	}
	ranks := terse.Count(later, isRank)
	blanks := terse.Count(later, func(row probeRow) bool { return row.at(column).missing })
	return ranks > 0 && ranks+blanks == len(later)
}

// A kind is what a cell is on its face.
type kind int

const (
	kindOther kind = iota
	kindNumber
	kindAddress
	kindTime
	kindAnswer // yes or no
)

func (p *probe) kind() kind {
	const longestAnswer = len("false")
	switch {
	case p.isNumber:
		return kindNumber
	case words.IsAddress(p.text):
		return kindAddress
	case p.text != "" && cells.IsDigits(p.text[:1]) && strings.Contains(p.text, ":") &&
		strings.ContainsAny(p.text, "/-."):
		return kindTime
	case len(p.text) > 1 && len(p.text) <= longestAnswer && (words.Yes + words.No).Covers(p.text):
		return kindAnswer
	}
	return kindOther
}

// headsKinds reports whether a row has words in every column where the later rows are all of one
// kind, such as numbers, and whether there is such a column.
func (v *view) headsKinds(i int) bool {
	if v.top[i].countFilled() < 2 {
		return false
	}
	later := v.top[i+1 : min(len(v.top), i+20)]
	if last := len(later) - 1; last > 0 && len(later[last].filled()) == 1 {
		later = later[:last] // perhaps a note
	}
	found := false
	for column := range len(v.top[i]) {
		cell := v.top[i].at(column)
		if cell.missing || sharedKind(later, column) == kindOther {
			continue
		}
		if cell.kind() != kindOther || len(cell.lists) > 0 && parse.IsNumberRow(cell.text) {
			return false
		}
		found = true
	}
	return found
}

func sharedKind(rows []probeRow, column int) (shared kind) {
	for _, row := range rows {
		if p := row.at(column); !p.missing {
			if k := p.kind(); k == kindOther || shared != kindOther && k != shared {
				return kindOther
			}
			shared = p.kind()
		}
	}
	return shared
}
