package cells

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/stablefp/stablefp/internal/show/phrase"
)

const (
	maxUnpackedBytes = 1 << 28
	// maxWorkbookCells counts the blanks before a cell too, since one far cell asks for them all.
	maxWorkbookCells = 1 << 25
)

// A workbook is an Excel file that excelize has opened.
type workbook struct {
	*excelize.File
	path  string
	cells int // read so far
}

func (f *File) readWorkbook(raw string) (err error) {
	if problem := checkArchive(raw); problem != "" {
		return f.Place().Errorf("%s", problem)
	}
	if f.Sheets, err = readSheets(f.Path, raw); err != nil {
		return f.Place().Errorf("cannot read the workbook: %s", phrase.Escape(err.Error()))
	}
	if len(f.Sheets) == 0 {
		return f.Place().Errorf("the workbook is empty")
	}
	return nil
}

// SkipHiddenRows takes the rows that a workbook hides out of its sheets.
func (f *File) SkipHiddenRows() error {
	if f.Sheets == nil {
		return nil
	}
	for _, t := range f.Sheets {
		t.rows = slices.DeleteFunc(t.rows, func(r row) bool { return r.hidden })
	}
	if f.Sheets = slices.DeleteFunc(f.Sheets, func(t *Table) bool { return t.Len() == 0 }); len(f.Sheets) == 0 {
		return f.Place().Errorf("every row of the workbook is hidden")
	}
	return nil
}

// checkArchive judges a workbook by its list of parts, before any is unpacked.
func checkArchive(raw string) (problem string) {
	archive, err := zip.NewReader(strings.NewReader(raw), int64(len(raw)))
	if err != nil {
		return "this workbook is damaged or cut short; open it and save it again, or save as CSV"
	}
	has := map[string]bool{}
	unpacked := uint64(0)
	for _, part := range archive.File {
		has[strings.ToLower(path.Base(part.Name))] = true
		// The zip reader fails on a part that outgrows the size that it declares.
		unpacked += min(part.UncompressedSize64, maxUnpackedBytes+1)
	}
	switch {
	case unpacked > maxUnpackedBytes:
		return "the workbook unpacks to more than the limit of 256 MiB; save its sheets as CSV"
	case !has["[content_types].xml"] || has["workbook.bin"]:
		return "this is compressed, but no .xlsx workbook; unpack it, or save as .xlsx or as CSV"
	}
	return ""
}

func readSheets(file, raw string) (tables []*Table, err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts a file in places
			err = fmt.Errorf("it is damaged (%v)", cause)
		}
	}()
	book, err := excelize.OpenReader(strings.NewReader(raw), excelize.Options{
		// With the two limits equal, no part goes to a temporary file, which a browser does not have.
		UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: maxUnpackedBytes,
		ShortDatePattern: "yyyy-mm-dd", // for the format that follows the settings of whoever looks at the sheet
	})
	if err != nil {
		return nil, err
	}
	w := &workbook{File: book, path: file}
	w.joinSurrogates()
	parts, err := w.sheetParts()
	if err != nil {
		return nil, err
	}
	for _, entry := range w.WorkBook.Sheets.Sheet {
		part, isWorksheet := parts[entry.ID]
		if !isWorksheet {
			continue
		}
		t, err := w.readSheet(entry.Name, part)
		if err != nil {
			return nil, fmt.Errorf("the sheet %s: %w", phrase.Quote(entry.Name), err)
		}
		t.Hidden = entry.State != "" && entry.State != "visible"
		if t.Len() > 0 {
			tables = append(tables, t)
		}
	}
	return tables, nil
}

// part returns the XML of one of the files in the archive, or nil.
func (w *workbook) part(name string) []byte {
	content, _ := w.Pkg.Load(name)
	text, _ := content.([]byte)
	return text
}

type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// links returns the parts of one kind that a part refers to, by the id of the reference.
func (w *workbook) links(from, kind string) (map[string]string, error) {
	folder, name := path.Split(from)
	var list struct {
		Links []link `xml:"Relationship"`
	}
	if xml.Unmarshal(w.part(folder+"_rels/"+name+".rels"), &list) != nil {
		return nil, errors.New("its list of parts is missing or damaged")
	}
	targets := map[string]string{}
	for _, l := range list.Links {
		target, absolute := strings.CutPrefix(l.Target, "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		if path.Base(l.Type) == kind {
			targets[l.ID] = target
		}
	}
	return targets, nil
}

// sheetParts returns the part of each worksheet by its id. Excelize keeps them to itself.
func (w *workbook) sheetParts() (map[string]string, error) {
	documents, err := w.links("", "officeDocument")
	for _, document := range documents {
		return w.links(document, "worksheet")
	}
	return nil, err
}

var surrogatePair = regexp.MustCompile(`_x((?i:D[89AB][0-9A-F]{2}))__x((?i:D[C-F][0-9A-F]{2}))_`)

// joinSurrogates spells out the characters that are escaped in two halves, such as the emoji
// _xD83D__xDE00_. Excelize would drop them, and so make two names one.
func (w *workbook) joinSurrogates() {
	join := func(pair []byte) []byte {
		halves := surrogatePair.FindSubmatch(pair)
		high, _ := strconv.ParseUint(string(halves[1]), 16, 16) // the pattern has checked both
		low, _ := strconv.ParseUint(string(halves[2]), 16, 16)
		return []byte(string(utf16.DecodeRune(rune(high), rune(low))))
	}
	w.Pkg.Range(func(name, content any) bool {
		if text, _ := content.([]byte); bytes.Contains(text, []byte("__x")) {
			w.Pkg.Store(name, surrogatePair.ReplaceAllFunc(text, join))
		}
		return true
	})
}

// hasNumberFormats reports whether any style could show a number otherwise than it is stored.
func (w *workbook) hasNumberFormats() bool {
	const general, text = 0, 49
	if w.Styles.CellXfs == nil {
		return false
	}
	for _, style := range w.Styles.CellXfs.Xf {
		if id := style.NumFmtID; id != nil && *id != general && *id != text {
			return true
		}
	}
	return false
}

// spend counts cells against the limit.
func (w *workbook) spend(cells int) error {
	if w.cells += cells; w.cells > maxWorkbookCells {
		return fmt.Errorf("more than the limit of %d cells; save the sheets as CSV", maxWorkbookCells)
	}
	return nil
}
