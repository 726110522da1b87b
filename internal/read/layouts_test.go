package read_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

const (
	students = "student,choice 1,choice 2\nann,x,y\nbo,y\n"
	schools  = "school,seats,choice 1,choice 2\nx,1,ann\ny,2,bo,ann\n"
	seats    = "school,seats\nx,1\ny,2\n"
)

func ofStudents(content string) files { return files{"p": content, "r": schools} }

func TestForms(t *testing.T) {
	const twice = "Name,Choice 1,Choice 2\nann,y\nbo,y\nAnn,x,y\n"
	const grid = "Name,%[1]s [x],%[1]s [y]\nann,1,2\nbo,,1\n"
	check(t, []reading{
		{name: "sent twice", files: files{"p": twice, "r": seats}, source: byOrder, err: "a form sent twice"},
		{name: "keep the last", files: ofStudents(twice), source: flags("--keep-last"),
			want: "bo[y] Ann[x|y] / x[Ann] y*2[bo|Ann]", warning: "1 row sent again later"},
		{name: "a blank preview", files: ofStudents("Date,Name,Choice 1,Choice 2\n1/9,,,\n2/9,ann,x,y\n3/9,bo,y\n"),
			source: flags("--name-column=proposers=Name"), want: seated, warning: "no name and no choice"},
		{name: "ranks", files: ofStudents(fmt.Sprintf(grid, "Rank these")), want: seated},
		{name: "high is good", files: ofStudents(fmt.Sprintf(grid, "Rank these (2 = best)")), err: "can be read in"},
		{name: "totals", files: ofStudents(fmt.Sprintf(grid, "Rank") + "Sum,1,3\n"), want: seated, warning: "Sum"},
		{name: "a misspelt heading in a series", want: "ann[x|y|z] / x[ann] y[ann] z[ann]", files: files{
			"p": "name,first choice,secnd choice,third choice\nann,x,y,z\n", "r": "x,ann\ny,ann\nz,ann\n"}},
		{name: "pasted from Markdown", files: ofStudents("```csv\n" + students + "```\n"), want: seated},
		{name: "seats with an exponent", want: seated,
			files: files{"p": students, "r": strings.Replace(schools, "y,2", "y,2.0e+00", 1)}},
		{name: "an ordinal that is not known", want: seated,
			files: ofStudents("Name,Erstwunsch,Folgewunsch\nann,x,y\nbo,y\n")},
		{name: "a backup", files: ofStudents("name,first choice,backup\nann,x,y\nbo,y\n"), want: seated},
	})
}

func TestReceiversWhoDoNotRank(t *testing.T) {
	const scored = "name,choice 1,score,sibling,sent\nann,y,7,no,2027-01-03\nbo,y,9,no,2027-01-02\n" +
		"cy,y,7,yes,2027-01-01\n"
	by := func(order string, words ...string) reading {
		return reading{name: strings.Join(words, " "), files: files{"p": scored, "r": seats}, source: flags(words...),
			want: "ann[y] bo[y] cy[y] / x[] y*2[" + order + "]", warning: "ignored"}
	}
	check(t, []reading{
		by("ann|bo|cy", "--ties=order"),
		by("bo|ann|cy", "--priority-column=score", "--ties=order"),
		by("bo|cy|ann", "--priority-column=score", "--priority-column=sibling"),
		by("cy|bo|ann", "--priority-column=sent:low"),
		{name: "no rule", files: files{"p": scored, "r": seats}, err: `with one of score, sibling, sent`},
		{name: "tied", files: files{"p": scored, "r": seats}, source: flags("--priority-column=score"),
			err: "are tied"},
		{name: "seats added up", files: files{"p": students, "c": "school,quota 1,quota 2\nx,1,0\ny,1,1\n"},
			source: flags("--capacity-column=quota 1+quota 2",
				"--ties=order"), want: "ann[x|y] bo[y] / x[ann] y*2[ann|bo]"},
	})
}

const prefLib = "# DATA TYPE: soi\n# NUMBER VOTERS: 3\n# ALTERNATIVE NAME 1: x\n# ALTERNATIVE NAME 2: y\n" +
	"# ALTERNATIVE NAME 3: z\n2: 2,1\n1: 1\n"

func TestBenchmarkFiles(t *testing.T) {
	const rows = "1: 1 2\n2: 2 1\n"
	oneSeat := flags("--seats=1", "--ties=order")
	check(t, []reading{
		{name: "lower quota", files: one("2 2\n" + rows + "1: 1: 1: 2 1\n2: 0: 1: 1 2\n"), err: "lower quotas above 0"},
		{name: "couples", files: one("1\n2\n2\n" + rows + "3: 1\n4: 2\n1: 2 1 3\n2: 1 2 4\n"), err: "couples are not"},
		{name: "PrefLib", files: files{"p": prefLib}, source: oneSeat,
			want: "1[y|x] 2[y|x] 3[x] / x[1|2|3] y[1|2] z[]", warning: "the 3 named here"},
		{name: "PrefLib cut short", files: files{"p": strings.TrimSuffix(prefLib, "1: 1\n")}, source: oneSeat,
			err: "cut short"},
		{name: "both ranks in a cell", files: one(",x,y\nann,\"1,1\",\"2,2\"\nbo,,\"1,1\"\n"),
			source: flags("--matrix=rank-pairs"), want: byName},
		{name: "headings in other words", files: one("Riders\nann: x, y\nbo: y\nHorses\nx: ann\ny: bo, ann\n"),
			want: byName, warning: "Horses"},
		{name: "quoted ids in a file for each side", want: "Lee, Ann[x|y] / x[Lee, Ann] y[Lee, Ann]",
			files: files{"p": `"Lee, Ann": x, y`, "r": "x: \"Lee, Ann\"\ny: \"Lee, Ann\"\n"}},
		{name: "decorated headings", files: one("== Men ==\nann: x, y\nbo: y\n----\n== Women ==\nx: ann\ny: bo, ann\n"),
			want: byName, warning: "Women"},
	})
}

func rows(text string) (all [][]string) {
	for line := range strings.Lines(text) {
		all = append(all, strings.Split(strings.TrimSpace(line), ","))
	}
	return all
}

func TestWorkbooks(t *testing.T) {
	sheet := func(xml string) files { return one(workbookOf(map[string]string{"s": xml})) }
	book := workbook(map[string][][]string{"A": rows(schools), "B": rows(students), "C": rows("Read me first")})
	check(t, []reading{
		{name: "a sheet for each side", files: one(book), want: seated, warning: `ignored 1 sheet: "C"`},
		{name: "cut short", files: one(book[:len(book)/2]), err: "damaged or cut short"},
		{name: "no saved value", source: flags("--ties=order", "--seats=1"),
			err: `the formula "=A2" was never computed`,
			files: sheet(testkit.SheetRow("Name", "Choice 1", "Choice 2") + testkit.SheetRow("ann", "x", "y") +
				strings.Replace(testkit.SheetRow("bo", "y"), "</row>", "<c><f>A2</f></c></row>", 1))},
		{name: "far cells", files: sheet(strings.Repeat(`<row><c r="XFE1"><v>1</v></c></row>`, 2)),
			err: "column number"},
		{name: "too large unpacked", files: one(claimingToUnpackTo(1<<28 + 1)), err: "limit of 256 MiB"},
	})
}
