package cells

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A spreadsheet's errors, and formulas that were never computed, stay in their cells as text. They
// matter only if the layout uses those cells.

// notComputed follows the formula in the cell of one that has no value.
const notComputed = " (not computed)"

// errorValues lacks #N/A, which in a text file is a common way to write a blank.
var errorValues = []string{
	"#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#FIELD!", "#ERROR!",
}

// IsFault reports whether a cell holds a spreadsheet's error, or a formula that was never computed.
func IsFault(cell string) bool {
	if strings.HasPrefix(cell, "#") {
		return slices.Contains(errorValues, cell)
	}
	return strings.HasPrefix(cell, "=") && strings.HasSuffix(cell, notComputed)
}

func isSheetFault(cell string) bool { return cell == "#N/A" || IsFault(cell) }

func mentionsFault(text string) bool {
	return strings.Contains(text, "#") &&
		slices.ContainsFunc(errorValues, func(value string) bool { return strings.Contains(text, value) })
}

// A FaultError is a cell that is needed and has no value.
type FaultError struct {
	At   Place
	Cell string
}

func (e *FaultError) Error() string {
	if formula, found := strings.CutSuffix(e.Cell, notComputed); found {
		return e.At.Sprintf("the formula %s was never computed; open the workbook in a spreadsheet, "+
			"have it recalculated, and save it again", phrase.Quote(formula))
	}
	return e.At.Sprintf("a cell holds the spreadsheet's error %s; correct it, or clear it", e.Cell)
}

// Fault returns a [*FaultError] for the first such cell in the columns that are used, or nil.
func (t *Table) Fault(uses func(column int) bool) error {
	if !t.hasFaults {
		return nil
	}
	var cells []string
	for i := range t.Len() {
		cells = t.Row(i, cells)
		for column, cell := range cells {
			if (IsFault(cell) || t.Sheet != "" && isSheetFault(cell)) && uses(column) {
				return &FaultError{t.Place(i), strings.Clone(cell)}
			}
		}
	}
	return nil
}
