package testkit

import (
	"archive/zip"
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"
)

// A Workbook is an .xlsx file written by hand, so that a test can put in it what no library would.
type Workbook struct {
	Sheets    map[string]string // the XML inside each worksheet; they come in the order of their names
	Strings   []string          // that cells share
	Formats   []string          // the number formats of the styles from 1 on
	Recompute bool              // it asks to be computed when it is opened
}

// SheetRow returns the XML of a row of text.
func SheetRow(cells ...string) string {
	var b strings.Builder
	for _, cell := range cells {
		b.WriteString(`<c t="inlineStr"><is><t>` + html.EscapeString(cell) + "</t></is></c>")
	}
	return "<row>" + b.String() + "</row>"
}

// Zip returns the file.
func (w Workbook) Zip() string {
	const (
		main  = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
		links = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">%s</Relationships>`
		link  = `<Relationship Id="%s" Type="` + kinds + `/%s" Target="%s.xml"/>`
	)
	var b strings.Builder
	archive := zip.NewWriter(&b)
	write := func(name, format string, args ...any) {
		fmt.Fprintf(Must(archive.CreateHeader(&zip.FileHeader{Name: name})), format, args...)
	}
	var index, sheets, texts, formats, styles string
	for i, name := range slices.Sorted(maps.Keys(w.Sheets)) {
		id := fmt.Sprint("sheet", i+1)
		index += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="%s"/>`, name, i+1, id)
		sheets += fmt.Sprintf(link, id, "worksheet", "worksheets/"+id)
		write("xl/worksheets/"+id+".xml", "<worksheet%s>%s</worksheet>", main, w.Sheets[name])
	}
	for _, text := range w.Strings {
		texts += "<si><t>" + text + "</t></si>"
	}
	const firstOwnFormat = 164
	for i, code := range w.Formats {
		formats += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, firstOwnFormat+i, code)
		styles += fmt.Sprintf(`<xf numFmtId="%d"/>`, firstOwnFormat+i)
	}
	write("[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`)
	write("_rels/.rels", links, fmt.Sprintf(link, "book", "officeDocument", "xl/workbook"))
	write("xl/_rels/workbook.xml.rels", links, sheets)
	write("xl/workbook.xml", `<workbook%s xmlns:r="%s"><sheets>%s</sheets><calcPr fullCalcOnLoad="%t"/></workbook>`,
		main, kinds, index, w.Recompute)
	write("xl/sharedStrings.xml", "<sst%s>%s</sst>", main, texts)
	write("xl/styles.xml", "<styleSheet%s><numFmts>%s</numFmts><cellXfs><xf/>%s</cellXfs></styleSheet>",
		main, formats, styles)
	if err := archive.Close(); err != nil {
		panic(err)
	}
	return b.String()
}
