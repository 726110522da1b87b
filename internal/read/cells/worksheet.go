package cells

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"
)

// A sheetRow is a row with a value or a formula. Its two faces have the same length.
type sheetRow struct {
	line          int
	hidden        bool
	shown, stored []string // one slice, until they differ
}

func (r *sheetRow) set(column int, shown, stored string) {
	if missing := column + 1 - len(r.shown); missing > 0 {
		r.shown = slices.Concat(r.shown, make([]string, missing))
		r.stored = slices.Concat(r.stored, make([]string, missing))
	}
	if shown != stored && &r.shown[0] == &r.stored[0] {
		r.stored = slices.Clone(r.stored)
	}
	r.shown[column], r.stored[column] = shown, stored
}

// A sheet is its rows in order, while they are being put right.
type sheet []sheetRow

// from returns the rows from a line on.
func (s sheet) from(line int) sheet {
	i, _ := slices.BinarySearchFunc(s, line, func(r sheetRow, line int) int { return r.line - line })
	return s[i:]
}

// readSheet streams a sheet: excelize's model of a whole one takes memory for every blank cell too.
// A plain sheet takes one pass. Number formats take a second, and formulas or merged cells a survey.
func (w *workbook) readSheet(name, part string) (*Table, error) {
	source := w.part(part)
	if source == nil {
		return nil, errors.New("it is missing")
	}
	defer w.Pkg.Delete(part) // the limit on the unpacked size holds only if no part serves twice
	s, values, err := w.storedRows(name)
	if err != nil {
		return nil, err
	}
	if w.hasNumberFormats() || bytes.Contains(source, []byte(`t="b"`)) || s.hasUntidyNumber() {
		if err := w.addShown(name, s); err != nil {
			return nil, err
		}
	}
	if !isPlain(source, len(s), values) {
		if err := w.survey(source, s); err != nil {
			return nil, err
		}
	}
	t := &Table{File: w.path, Sheet: name}
	for _, r := range s {
		if !t.add(r.line, r.shown) {
			continue
		}
		t.stored = append(t.stored, r.stored)
		t.rows[t.Len()-1].hidden = r.hidden
		t.hasFaults = t.hasFaults || slices.ContainsFunc(r.shown, isSheetFault)
	}
	return t, nil
}

// eachRow visits every line up to the last that the sheet mentions.
func (w *workbook) eachRow(name string, raw bool, visit func(sheetRow) error) error {
	rows, err := w.Rows(name)
	if err != nil {
		return err
	}
	for line := 1; rows.Next(); line++ {
		hidden := rows.GetRowOpts().Hidden
		cells, err := rows.Columns(excelize.Options{RawCellValue: raw})
		if err == nil {
			err = visit(sheetRow{line, hidden, cells, cells})
		}
		if err != nil {
			return err
		}
	}
	return rows.Close()
}

// storedRows also counts the cells that have a value.
func (w *workbook) storedRows(name string) (s sheet, values int, err error) {
	err = w.eachRow(name, true, func(r sheetRow) error {
		for i, cell := range r.stored {
			if cell != "" {
				values++
				r.stored[i] = tidy(cell)
			}
		}
		if len(r.stored) > 0 {
			s = append(s, r)
		}
		return w.spend(max(len(r.stored), 1))
	})
	return s, values, err
}

var withoutControls = strings.NewReplacer("\r", "", "\x00", "")

func tidy(cell string) string { return trim(withoutControls.Replace(cell)) }

// hasUntidyNumber looks for a cell such as 1.0 or 3E2, which is a number to be tidied or else a name.
func (s sheet) hasUntidyNumber() bool {
	isUntidy := func(cell string) bool {
		plain, _, isNumber := plainNumber(cell)
		return isNumber && plain != cell
	}
	return slices.ContainsFunc(s, func(r sheetRow) bool { return slices.ContainsFunc(r.stored, isUntidy) })
}

// addShown gives the numbers their two faces.
func (w *workbook) addShown(name string, s sheet) error {
	return w.eachRow(name, false, func(formatted sheetRow) error {
		if len(s) == 0 || s[0].line != formatted.line {
			return nil
		}
		r := &s[0]
		s = s[1:]
		for column, raw := range r.stored {
			plain, value, isNumber := plainNumber(raw)
			switch shown := tidy(At(formatted.shown, column)); {
			case !isNumber:
			case shown == "TRUE" || shown == "FALSE":
				r.set(column, shown, shown)
			// a text that looks like a number is the first
			case shown == raw || shown != "" && !isQuantity(shown, value):
				r.set(column, shown, plain)
			default:
				r.set(column, plain, plain)
			}
		}
		return nil
	})
}

// plainNumber writes a stored number such as 1.0 or 2.02E8 as people do.
func plainNumber(stored string) (plain string, value float64, isNumber bool) {
	if stored == "" || strings.Trim(stored, "0123456789+-.eE") != "" {
		return "", 0, false
	}
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil || IsDigits(stored) {
		return stored, value, err == nil
	}
	// A spreadsheet keeps 15 digits. The rest is noise, which would part scores that are equal.
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	return strconv.FormatFloat(value, 'f', -1, 64), value, true
}

// isQuantity reports whether a format only rounds or decorates an amount, as in 1,200.00, 85% or $5.
// The other formats make a name of a number: a date, 007, P-12, or 1.10 for a section.
func isQuantity(shown string, value float64) bool {
	digits := strings.Map(func(c rune) rune {
		if strings.ContainsRune(",%() ", c) || unicode.Is(unicode.Sc, c) {
			return -1
		}
		return c
	}, strings.TrimPrefix(shown, "-"))
	if digits == "" || digits == "-" { // how accounts show 0
		return true
	}
	amount, err := strconv.ParseFloat(digits, 64)
	value = math.Abs(value)
	isPadded := len(digits) > 1 && digits[0] == '0' && digits[1] != '.'
	switch {
	case err != nil:
		return false
	case strings.ContainsAny(shown, "%E"):
		return true
	case amount == value && digits == shown:
		return !isPadded && value == math.Trunc(value)
	}
	return math.Abs(amount-value) < 1
}
