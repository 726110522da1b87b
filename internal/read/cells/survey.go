package cells

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Excelize's stream of rows does not tell of merged cells or formulas, and where the XML is damaged it
// just ends. A survey of the XML makes up for that.

// isPlain reports whether a sheet has nothing to survey, given how many rows and values came out of it.
func isPlain(source []byte, rows, values int) bool {
	count := func(marks ...string) (total int) {
		for _, mark := range marks {
			total += bytes.Count(source, []byte(mark))
		}
		return total
	}
	return values > 0 && count("</v>", "</is>") == values && count("</row>") == rows &&
		count("<f>", "<f ", "<mergeCell") == 0
}

type surveyedRow struct {
	Line  int `xml:"r,attr"`
	Cells []struct {
		Name    string  `xml:"r,attr"`
		Kind    string  `xml:"t,attr"`
		Formula *string `xml:"f"`
		Value   *string `xml:"v"`
	} `xml:"c"`
}

func (w *workbook) survey(source []byte, s sheet) error {
	d := xml.NewDecoder(bytes.NewReader(source))
	d.CharsetReader = w.CharsetReader
	line := 0
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		switch element, _ := token.(xml.StartElement); element.Name.Local {
		case "row":
			row := surveyedRow{Line: line + 1}
			if err = d.DecodeElement(&row, &element); err == nil {
				err = w.surveyRow(row, line, s)
			}
			line = row.Line
		case "mergeCell":
			var merged struct {
				Range string `xml:"ref,attr"`
			}
			if err = d.DecodeElement(&merged, &element); err == nil {
				err = w.fillMerged(merged.Range, s)
			}
		}
		if err != nil {
			return err
		}
	}
}

// surveyRow marks the formulas that were never computed. A row or a cell that does not give its place
// follows the one before it.
func (w *workbook) surveyRow(row surveyedRow, lastLine int, s sheet) (err error) {
	if row.Line <= lastLine {
		return fmt.Errorf("the row %d is out of place", row.Line)
	}
	last := 0
	for _, cell := range row.Cells {
		column := last + 1
		if cell.Name != "" {
			column, _, err = excelize.CellNameToCoordinates(cell.Name)
		}
		if err != nil || column <= last {
			return fmt.Errorf("the cell %s is out of place", cell.Name)
		}
		last = column
		if cell.Kind == "s" && cell.Value != nil && !w.hasSharedString(*cell.Value) {
			return fmt.Errorf("the text of row %d, column %d is missing", row.Line, column)
		}
		if rest := s.from(row.Line); cell.Formula != nil && len(rest) > 0 && !w.isComputed(cell.Kind, cell.Value) {
			mark := "=" + *cell.Formula + notComputed
			rest[0].set(column-1, mark, mark)
		}
	}
	return nil
}

func (w *workbook) hasSharedString(index string) bool {
	i, err := strconv.Atoi(strings.TrimSpace(index))
	return index == "" || err == nil && i >= 0 && w.SharedStrings != nil && i < len(w.SharedStrings.SI)
}

// isComputed judges the value that is saved with a formula. Programs that cannot compute save none, or
// else save 0 and ask for the workbook to be computed when it is opened.
func (w *workbook) isComputed(kind string, value *string) bool {
	switch {
	case value == nil:
		return kind == "inlineStr"
	case *value == "":
		return kind == "str"
	}
	settings := w.WorkBook.CalcPr
	return *value != "0" || settings == nil || settings.FullCalcOnLoad == nil || !*settings.FullCalcOnLoad
}

// fillMerged gives the value of a range such as C3:C4 to each row that it covers. It spreads sideways only
// in the body of a table, under columns with headings of their own, so that a title stays one cell.
func (w *workbook) fillMerged(cells string, s sheet) error {
	first, last, isRange := strings.Cut(cells, ":")
	if !isRange {
		return nil
	}
	left, top, errFirst := excelize.CellNameToCoordinates(first)
	right, bottom, errLast := excelize.CellNameToCoordinates(last)
	if errFirst != nil || errLast != nil || right < left || bottom < top {
		return fmt.Errorf("the merged cells %s are out of place", cells)
	}
	left, right = left-1, right-1
	covered := s.from(top)
	above := s[:len(s)-len(covered)]
	covered = covered[:len(covered)-len(covered.from(bottom+1))]
	if len(covered) == 0 || covered[0].line != top {
		return nil
	}
	shown, stored := At(covered[0].shown, left), At(covered[0].stored, left)
	if !above.headsApart(left, right) || !covered[0].hasCellOutside(left, right) {
		right = left
	}
	for i := range covered {
		if err := w.spend(right + 1); err != nil {
			return err
		}
		for column := right; column >= left; column-- {
			covered[i].set(column, shown, stored)
		}
	}
	return nil
}

// headsApart reports whether one of the first rows has a cell in each column from left to right.
func (s sheet) headsApart(left, right int) bool {
	const searched = 100
	return slices.ContainsFunc(s[:min(len(s), searched)], func(r sheetRow) bool {
		return right < len(r.shown) && !slices.Contains(r.shown[left:right+1], "")
	})
}

func (r *sheetRow) hasCellOutside(left, right int) bool {
	return len(withoutBlankEnd(r.shown)) > right+1 || len(withoutBlankEnd(r.shown[:min(left, len(r.shown))])) > 0
}
