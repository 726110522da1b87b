package cli

import (
	"os"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func TestADoubtHasTheLastWordUntilAFlagSettlesIt(t *testing.T) {
	rows := testkit.SheetRow("Student", "Choice 1") +
		strings.Replace(testkit.SheetRow("Ann", "North"), "<row>", `<row hidden="1">`, 1) +
		testkit.SheetRow("Bo", "North")
	book := testkit.Workbook{Sheets: map[string]string{"s": "<sheetData>" + rows + "</sheetData>"}}
	t.Chdir(t.TempDir())
	if err := os.WriteFile("book.xlsx", []byte(book.Zip()), 0o600); err != nil {
		t.Fatal(err)
	}
	const doubt = "book.xlsx[s]:2: the sheet has 1 hidden row"
	for _, c := range []struct {
		flags, holds, lastLine string
		status                 int
	}{
		{"--csv", "Ann,North", "stablefp: DOUBT: " + doubt, exitYes},
		{"--json", `"doubts":["` + doubt, "stablefp: DOUBT: ", exitYes},
		{"--json --force Bo:North", `"doubts":["` + doubt, "stablefp: DOUBT: ", exitNo},
		{"--csv --strict", "no answer under --strict", "  " + doubt, exitOpen},
		{"--json --strict --hidden-rows keep", `"doubts":[]`, `{"feasible":true`, exitYes},
		{"--json --strict --reading 1", `"Ann":"North"`, `{"feasible":true`, exitYes},
		{"--json --strict --hidden-rows skip", `"matching":{"Bo":"North"}`, `{"feasible":true`, exitYes},
	} {
		var terminal strings.Builder
		status := Main(strings.Fields("solve book.xlsx --seats 1 --ties order "+c.flags), nil, &terminal, &terminal)
		shown := strings.TrimSpace(terminal.String())
		last := shown[strings.LastIndexByte(shown, '\n')+1:]
		if status != c.status || !strings.Contains(shown, c.holds) || !strings.HasPrefix(last, c.lastLine) {
			t.Errorf("with %s, the status is %d:\n%s", c.flags, status, shown)
		}
	}
}
