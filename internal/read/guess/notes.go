package guess

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// Titles above a table and notes below it.

// isPreamble reports whether a row gives the number of the rows, or all their capacities.
func (f *fitting) isPreamble(i int) bool {
	v := f.own.view
	filled := v.row(i).filled()
	rest := v.table.Len() - i - 1
	if i == 0 && len(filled) == 1 && filled[0].isNumber && filled[0].value == float64(rest) && len(v.top) > 1 {
		return v.top[1].at(v.first).value <= 1 || !v.top[1].at(v.first).isNumber
	}
	return f.givesCapacities(i) || i+1 < len(v.top) && len(filled) <= 2 && f.givesCapacities(i+1)
}

func (f *fitting) givesCapacities(i int) bool {
	v := f.own.view
	label, _ := cells.CutWord(v.row(i).at(v.first).text)
	return f.role == receivers && !v.layout.Transposed && words.Seats.Covers(label) &&
		len(parse.NumbersOnLine(v.row(i).texts())) == v.table.Len()-i-1
}

// titleEnd returns where the data starts in a table with no header. A lone name at the top may be
// someone who lists nobody, so a title has to stand apart or read like one.
func (f *fitting) titleEnd(known int) int {
	v := f.own.view
	end := 0
	for i := range known {
		filled := v.row(i).filled()
		if f.isPreamble(i) {
			end = i + 1
			continue
		}
		if len(filled) == 0 || len(filled) > 1 && !v.layout.Shape.IsText() {
			break
		}
		text := strings.Join(filled.texts(), " ")
		if v.table.AfterBlank(i+1) || len(filled) == 1 && (words.ReadsLikeNote(text) || words.IsSectionHeading(text)) {
			end = i + 1
		}
	}
	return end
}

// notesStart finds the notes at the end: rows that the other side does not know, and that read like
// notes or stand apart as a phrase.
func (f *fitting) notesStart(data int) int {
	v := f.own.view
	end := v.table.Len()
	for i := end - 1; i > data && i >= v.table.Len()-layout.MaxTitleRows; i-- {
		row := v.row(i)
		filled := row.filled()
		if len(filled) == 0 {
			break
		}
		first := filled[0].text
		if v.layout.Shape.IsText() && len(filled) > 1 && !f.isKnown(row) && words.StartsLikeNote(first) {
			first += ": " + filled[1].text
		}
		choosesByName := slices.ContainsFunc(filled[1:], func(p probe) bool {
			return !p.isNumber && f.others.has(p.key)
		})
		if f.isMentioned(row) || choosesByName || f.isKnown(row) && !words.StartsLikeNote(first) {
			break
		}
		isPhrase := len(filled) == 1 && strings.Contains(first, " ")
		isNote := words.StartsLikeNote(first) ||
			words.ReadsLikeNote(first) && (len(filled) == 1 || v.table.AfterBlank(i))
		if isNote && i == end-1 || v.table.AfterBlank(i) && (isNote || isPhrase) {
			end = i
		}
	}
	return end
}
