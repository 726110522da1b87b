package read_test

import (
	"archive/zip"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// The text, JSON and workbooks that TestRoundTrip writes.

func table(separator rune, rows [][]string) string {
	var b strings.Builder
	w := csv.NewWriter(&b)
	w.Comma = separator
	if err := w.WriteAll(rows); err != nil {
		panic(err)
	}
	return b.String()
}

// workbookOf wraps the XML of some sheets, in the order of their names.
func workbookOf(sheets map[string]string) string {
	book := testkit.Workbook{Sheets: map[string]string{}}
	for name, rows := range sheets {
		book.Sheets[name] = "<sheetData>" + rows + "</sheetData>"
	}
	return book.Zip()
}

func workbook(sheets map[string][][]string) string {
	encoded := map[string]string{}
	for name, rows := range sheets {
		var b strings.Builder
		for _, row := range rows {
			b.WriteString(testkit.SheetRow(row...))
		}
		encoded[name] = b.String()
	}
	return workbookOf(encoded)
}

func quotedIfNeeded(name string) string {
	if strings.Contains(name, ",") {
		return `"` + name + `"`
	}
	return name
}

// textRows writes each side's rows. The forms have an id, then seats if they take any, then a list.
func (w *writer) textRows(forms [2]string, separator string) (blocks [2]string) {
	for index, own := range w.sides {
		sw := sideWriter{w, own, w.sides[1-index], index}
		for a, name := range own.names {
			seats := ""
			if index == 1 {
				seats = strconv.Itoa(w.seatsOf(a))
			}
			list := strings.Join(sw.listed(a, quotedIfNeeded), separator)
			blocks[index] += strings.NewReplacer("ID", quotedIfNeeded(name), "SEATS", seats, "LIST",
				list).Replace(forms[index]) + "\n"
		}
	}
	return blocks
}

func (w *writer) writeText() {
	if w.oneIn(2) {
		w.writeNumberedText()
		return
	}
	w.kinds = []string{"named text"}
	forms := [2]string{"ID: LIST", "ID: LIST"}
	if w.seats != nil {
		forms[1], w.flags = anyOf(w, "ID SEATS: LIST", "ID: SEATS: LIST"), []string{"--with-capacities"}
	}
	blocks := w.textRows(forms, ", ")
	switch w.IntN(4) {
	case 0:
		w.files["p"], w.files["r"] = blocks[0], blocks[1]
	case 1:
		headings := anyOf(w, [2]string{"Students:", "Schools:"}, [2]string{"[men]", "[women]"},
			[2]string{"Riders", "Horses"})
		w.files["in"] = headings[0] + "\n" + blocks[0] + anyOf(w, "", "\n") + headings[1] + "\n" + blocks[1]
	default:
		w.files["in"] = blocks[0] + anyOf(w, "", "\n", "\n") + blocks[1]
	}
}

func (w *writer) writeNumberedText() {
	w.kinds = []string{"numbered text"}
	first := anyOf(w, 1, 1, 0)
	for _, s := range w.sides {
		for a := range s.names {
			s.names[a] = strconv.Itoa(first + a)
		}
	}
	form := anyOf(w, "ID: LIST", "ID LIST")
	forms := [2]string{form, form}
	n, m := len(w.sides[0].names), len(w.sides[1].names)
	header := fmt.Sprintf(anyOf(w, "%d %d\n", "%d\n%d\n", "0\n%d\n%d\n"), n, m)
	switch {
	case w.seats != nil:
		forms[1] = anyOf(w, "ID SEATS LIST", "ID: SEATS: LIST", "ID: 0: SEATS: LIST")
		w.flags = []string{"--with-capacities"}[:w.IntN(2)]
	case w.oneIn(2):
		header = fmt.Sprintf(anyOf(w, "%d\n", "1\n%d\n"), n)
		if w.oneIn(2) {
			forms = [2]string{"LIST", "LIST"}
		}
	}
	blocks := w.textRows(forms, " ")
	w.files["in"] = header + blocks[0] + anyOf(w, "", "\n") + blocks[1]
}

func (w *writer) writeJSON() {
	w.kinds = []string{"JSON"}
	keys := anyOf(w, [2]string{"proposers", "receivers"}, [2]string{"students", "schools"},
		[2]string{"doctors", "jobs"})
	var members []string
	for index, own := range w.sides {
		sw := sideWriter{w, own, w.sides[1-index], index}
		withRanks := w.oneIn(2)
		var people []string
		for a, name := range own.names {
			list, form := sw.listed(a, strconv.Quote), "%q: [%s]"
			if withRanks {
				form = "%q: {%s}"
				for place := range list {
					list[place] += fmt.Sprint(": ", place+1)
				}
				slices.Sort(list)
			}
			people = append(people, fmt.Sprintf(form, name, strings.Join(list, ", ")))
		}
		members = append(members, fmt.Sprintf("%q: {%s}", keys[index], strings.Join(people, ",\n")))
	}
	var seats []string
	for r, name := range w.sides[1].names {
		seats = append(seats, fmt.Sprintf("%q: %d", name, w.seatsOf(r)))
	}
	w.files["in"] = "{" + strings.Join(members, ",\n") + `, "capacities": {` + strings.Join(seats, ", ") + "}}\n"
}

// claimingToUnpackTo returns an archive that declares a size, and holds nothing.
func claimingToUnpackTo(size uint64) string {
	var b strings.Builder
	archive := zip.NewWriter(&b)
	testkit.Must(archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: size}))
	if err := archive.Close(); err != nil {
		panic(err)
	}
	return b.String()
}
