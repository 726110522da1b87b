package cells

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// sheetOf reads a workbook whose one sheet has the given XML.
func sheetOf(book testkit.Workbook, rows, after string) (*Table, error) {
	book.Sheets = map[string]string{"s": "<sheetData>" + rows + "</sheetData>" + after}
	f, err := Decode("book.xlsx", book.Zip(), "")
	if err != nil {
		return nil, err
	}
	return f.Sheets[0], nil
}

func textRows(rows ...string) string {
	var b strings.Builder
	for _, row := range rows {
		b.WriteString(testkit.SheetRow(strings.Split(row, ",")...))
	}
	return b.String()
}

func rowsOf(t *Table) (rows []string) {
	for i := range t.Len() {
		rows = append(rows, strings.Join(t.Row(i, nil), ","))
	}
	return rows
}

func TestNamesAreAsShownAndNumbersAsStored(t *testing.T) {
	for _, c := range []struct{ format, value, shown, stored string }{
		{"yyyy-mm-dd", "46447", "2027-03-01", "46447"},
		{"dd.mm", "46447", "01.03", "46447"},
		{"h:mm", "0.5625", "13:30", "0.5625"},
		{"000", "7", "007", "7"},
		{"&quot;P-&quot;0", "12", "P-12", "12"},
		{"0.00", "1.1", "1.10", "1.1"},
		{"0.00", "3", "3", "3"},
		{"0", "71.46", "71.46", "71.46"},
		{"0.0", "71.46", "71.46", "71.46"},
		{"#,##0", "1200", "1200", "1200"},
		{"0%", "0.854", "0.854", "0.854"},
		{"$#,##0.00;($#,##0.00)", "-5", "-5", "-5"},
		{";;;", "4", "4", "4"},
		{"General", "1.0", "1", "1"},
		{"General", "2.02E8", "202000000", "202000000"},
		{"General", "0.30000000000000004", "0.3", "0.3"},
		{"General", "12345678901234567", "12345678901234567", "12345678901234567"},
	} {
		row := fmt.Sprintf(`<row><c s="1"><v>%s</v></c></row>`, c.value)
		table := testkit.Must(sheetOf(testkit.Workbook{Formats: []string{c.format}}, row, ""))
		turned := testkit.Must(table.Transposed())
		got := [][]string{rowsOf(table), rowsOf(table.Stored()), rowsOf(turned.Stored())}
		testkit.Equal(t, c.value+" as "+c.format, [][]string{{c.shown}, {c.stored}, {c.stored}}, got)
	}
}

func TestTextStaysAsItIsWritten(t *testing.T) {
	rows := textRows("1.10,3E2,007, a_x000D_ ,Ann _xD83D__xDE00_,_x005F_x0041_") +
		`<row><c><v>1.0</v></c><c t="b"><v>1</v></c><c t="s"><v>0</v></c></row>`
	table := testkit.Must(sheetOf(testkit.Workbook{Strings: []string{"Bo _xd83d__xde01_"}}, rows, ""))
	testkit.Equal(t, "rows", []string{"1.10,3E2,007,a,Ann 😀,_x0041_", "1,TRUE,Bo 😁"}, rowsOf(table))
}

func TestMergedCellsAreFilledButTitlesStayOneCell(t *testing.T) {
	rows := textRows("Wishes", "Name,North,South", "Ann,1,2", "Bo,,3", "Cy,4", "A note")
	merged := `<mergeCells><mergeCell ref="A1:C1"/><mergeCell ref="B3:B4"/><mergeCell ref="B5:C5"/>` +
		`<mergeCell ref="A6:C1048576"/></mergeCells>`
	table := testkit.Must(sheetOf(testkit.Workbook{}, rows, merged))
	want := []string{"Wishes", "Name,North,South", "Ann,1,2", "Bo,1,3", "Cy,4,4", "A note"}
	testkit.Equal(t, "shown", want, rowsOf(table))
	testkit.Equal(t, "stored", want, rowsOf(table.Stored()))
}

func TestAFaultCountsOnlyWhereItIsUsed(t *testing.T) {
	for _, c := range []struct {
		cell, cause string
		recompute   bool
	}{
		{`<c t="e"><v>#REF!</v></c>`, "book.xlsx[s]:2: a cell holds the spreadsheet's error #REF!", false},
		{`<c t="e"><f>NA()</f><v>#N/A</v></c>`, "error #N/A", false},
		{`<c><f>1+1</f></c>`, `the formula "=1+1" was never computed`, false},
		{`<c><f>1+1</f><v></v></c>`, "never computed", false},
		{`<c t="str"><f>A1</f></c>`, "never computed", false},
		{`<c><f>1+1</f><v>0</v></c>`, "never computed", true},
		{`<c><f>1-1</f><v>0</v></c>`, "", false},
		{`<c><f>1+1</f><v>2</v></c>`, "", true},
		{`<c t="str"><f>""</f><v></v></c>`, "", false},
	} {
		rows := textRows("a,b") + "<row><c><v>1</v></c>" + c.cell + "</row>"
		table := testkit.Must(sheetOf(testkit.Workbook{Recompute: c.recompute}, rows, ""))
		second := func(column int) bool { return column == 1 }
		for _, err := range []error{table.Fault(second), testkit.Must(table.Transposed()).Fault(second)} {
			if (err == nil) != (c.cause == "") {
				t.Errorf("%s: got the error %v", c.cell, err)
			}
		}
		if err := table.Fault(second); err != nil && !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: got %v, want %s", c.cell, err, c.cause)
		}
		first := func(column int) bool { return column == 0 }
		if table.Fault(first) != nil || table.Slice(0, 1).Fault(second) != nil {
			t.Errorf("%s counts where it is not used", c.cell)
		}
	}
}

func TestAnErrorThatWasSavedAsTextIsAFaultToo(t *testing.T) {
	table := testkit.Must(testkit.Must(Decode("a.csv", "Ann,#N/A\n#REF!,x\n", "")).Split(Comma))
	got := fmt.Sprint(table.Fault(func(int) bool { return true }))
	testkit.Equal(t, "error", "a.csv:2: a cell holds the spreadsheet's error #REF!; correct it, or clear it", got)
}

func TestHiddenRows(t *testing.T) {
	const rows = `<row r="1"><c><v>1</v></c></row><row r="2" hidden="1"/><row r="4" hidden="1"><c><v>4</v></c></row>` +
		`<row r="5"><c><v>5</v></c></row><row r="7" hidden="true"><c><v>7</v></c></row><row r="9"><c><v>9</v></c></row>`
	table := testkit.Must(sheetOf(testkit.Workbook{}, rows, ""))
	count, first := table.HiddenRows()
	testkit.Equal(t, "hidden", "2 from book.xlsx[s]:4", fmt.Sprint(count, " from ", first))
	if err := (&File{Sheets: []*Table{table}}).SkipHiddenRows(); err != nil {
		t.Fatal(err)
	}
	testkit.Equal(t, "shown", []string{"1", "5", "9"}, rowsOf(table))
}

func TestADamagedSheetIsNeverReadInPart(t *testing.T) {
	good := textRows("a,b")
	for rows, cause := range map[string]string{
		good + `<row><c t="inlineStr"><is><t>R & D</t></is></c></row>` + good:     "syntax error",
		good + `<row><c t="s"><v>3</v></c><c><v>1</v></c></row>`:                  "column 1 is missing",
		good + `<row r="3"><c><v>1</v></c></row><row r="2"><c><v>2</v></c></row>`: "out of place",
		good + `<row r="2000000"><c><v>1</v></c></row>`:                           "row number exceeds",
		good + `<row><c r="XFE2"><v>1</v></c></row>`:                              "column number",
	} {
		if _, err := sheetOf(testkit.Workbook{}, rows, ""); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want %s", rows, err, cause)
		}
	}
}
