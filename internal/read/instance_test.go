package read_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/read"
)

func one(content string) files { return files{"in": content} }

func TestText(t *testing.T) {
	const rows = "1: 1 2\n2: 2 1\n1: 2 1\n2: 1 2\n"
	check(t, []reading{
		{name: "plain", files: one("2\n" + rows), want: numeric},
		{name: "two sizes", files: one("2 2\n" + strings.ReplaceAll(rows, ":", "")), want: numeric},
		{name: "sizes on two lines", files: one("2\n2\n" + rows), want: numeric},
		{name: "title, blank rows and notes", files: one("My test\n\n2\n\n1 : 1  2 \n2:\t2\t1\n\n1: 2, 1\n2:1 2\n3 " +
			"stable matchings? No, 2."), want: numeric, warning: "a title"},
		{name: "no header", files: one("1: 1 2\n2: 2 1\n\n1: 2 1\n2: 1 2"), want: numeric},
		{name: "from 0", files: one("2\n0 0 1\n1 1 0\n0 1 0\n1 0 1\n"), want: "0[0|1] 1[1|0] / 0[1|0] 1[0|1]"},
		{name: "first list empty", files: one("2\n1\n2 2\n1\n2 2\n"), err: "can be read in"},
		{name: "first list empty, settled", files: one("2\n1\n2 1\n1 2\n2\n"), want: "1[] 2[1] / 1[2] 2[]"},
		{name: "nobody", files: one("0\n"), want: "/"},
		{name: "empty side", files: one("0 1\n1:\n"), want: "/ 1[]"},
		{name: "names", files: one("ann: x, y\nbo: y\n\nx: ann\ny: bo, ann\n"), want: byName},
		{name: "names without colons", files: one("ann x y\nbo y\n\nx,ann\ny,bo,ann\n"), want: byName},
		{name: "names with prose", files: one("Spring intake\n\nann: x, y\n\nbo: y\n\nx: ann\ny: bo, ann\n\nNote: " +
			"all final.\n"), want: byName, warning: "in:10: ignored 1 line as notes"},
		{name: "one-word title", files: one("Intake\nann: x, y\nbo: y\n\nx: ann\ny: bo, ann\n"), want: byName,
			warning: "in:1: ignored 1 line"},
		{name: "pasted space", files: one("Ann\u00a0Lee: x\n\nx: Ann Lee\n"), want: "Ann Lee[x] / x[Ann Lee]"},
		{name: "awkward names",
			files: one("Ann Lee: St Mary (east), \"a, b: c\"\n\nSt Mary (east): Ann Lee\n\"a, b: c\": ann  lee\n"),
			want:  "Ann Lee[St Mary (east)|a, b: c] / St Mary (east)[Ann Lee] a, b: c[Ann Lee]"},
		{name: "capacity before the colon", files: one("ann: x, y\nbo: y\n\nx 1: ann\ny 2: bo, ann\n"),
			source: withCapacities, want: seated},
		{name: "capacity after a no-break space", files: one("ann: x, y\nbo: y\n\nx\u00a01: ann\ny\u00a02: bo, ann\n"),
			source: withCapacities, want: seated},
		{name: "capacity after the colon", files: one("ann: x, y\nbo: y\n\nx: 1 ann\ny: 2: bo, ann\n"),
			source: withCapacities, want: seated},
		{name: "capacities unannounced", files: one("2\n1 1 2\n2 2 1\n1 1 2 1\n2 1 1 2\n"), err: "--with-capacities"},
		{name: "capacities unannounced, before the colon", files: one("ann: x\n\nx 2: ann\n"),
			err: "--with-capacities"},
		{name: "rows without ids", files: one("2\n1 2\n2 1\n1 2\n2 1\n"), want: "1[2] 2[1] / 1[2] 2[1]",
			warning: "in:2: each row could be a complete list with no id"},
		{name: "short rows with ids", files: one("2\n1: 2\n2: 1\n1: 2\n2: 1\n"), want: "1[2] 2[1] / 1[2] 2[1]"},
		{name: "a constraint in the free text", files: one("2\n" + rows + "forbidden: 1 1\n"), want: numeric,
			warning: "in:6: this is free text"},
		{name: "a favourite who lists nobody",
			files: one("4 3\n1 3 1 2\n2\n3 1 3 2\n4 3 2\n1 2 1 3\n2 2 1 4\n3 2 1 4\n"),
			want:  "1[3|1|2] 2[] 3[1|3|2] 4[3|2] / 1[2|1|3] 2[2|1|4] 3[2|1|4]", warning: "one-sided"},
		{name: "capacity taken for a name", files: one("1\n1 1\n1 5 1\n"), err: "--with-capacities"},
		{name: "negative capacity", files: one("1\n1 1\n1 -1 1\n"), source: withCapacities,
			err: "in:3: the capacity of \"1\" must be"},
		{name: "tie", files: one("2\n1: (2 1)\n2: 2 1\n1: 2 1\n2: 1 2\n"),
			err: `in:2: in the list of "1": "2" and "1" are tied`},
		{name: "tie by order", files: one("ann: [x, y]\nbo: (y)\n\nx: ann\ny: {bo ann}\n"), source: byOrder,
			want: byName},
		{name: "open bracket", files: one("1\n1: (1\n1: 1"),
			err: "in:2: in the list of \"1\": a bracket is not closed"},
		{name: "repeat", files: one("2\n1: 1 2 1\n2: 2 1\n1: 2 1\n2: 1 2\n"), want: numeric,
			warning: `in:2: the choice "1" is repeated`},
		{name: "one-sided", files: one("2\n1: 1 2\n2:\n1: 2\n2: 1 2\n"), want: "1[1|2] 2[] / 1[2] 2[1|2]",
			warning: "dropped 3 one-sided entries"},
		{name: "misspelt", files: one("ann: north\n\nnorth: anne\n"),
			err: `in:3: in the list of "north": unknown proposer "anne"; did you mean "ann"?`},
		{name: "a name of spaces", files: one("ann:\n\n\" \": ann\n"), err: "in:3: a receiver has no name"},
		{name: "two fit", files: one("ann: x\nAnn: x\n\nx: ANN\n"), err: `"ANN" could be "ann" or "Ann"`},
		{name: "defined twice", files: one("2\n1: 1\n1: 2\n1: 1\n2: 1\n"),
			err: `in:3: the proposer "1" is defined twice; the first time is on line 2`},
		{name: "cut short", files: one("2\n" + rows[:14]), err: "in:3: the file is cut short"},
		{name: "row too many", files: one("2\n" + rows + "3: 1 2\n"), err: "in:6: one row too many"},
		{name: "two billion", files: one("2000000000\n1: 1\n"),
			err: "in:1: the header promises \"2000000000\" agents, past the limit"},
		{name: "overflow", files: one("1\n1: 18446744073709551617\n1: 1"), err: "unknown receiver"},
		{name: "prose", files: one("hello there"), err: "in:1: expected JSON, or a header"},
	})
}

func TestJSON(t *testing.T) {
	const sides = `"proposers": {"ann": ["x", "y"], "bo": ["y"]},` + "\n" +
		`"receivers": {"x": ["ann"], "y": ["bo", "ann"]}`
	with := func(more string) files { return one("{" + sides + ",\n" + more + "}") }
	check(t, []reading{
		{name: "everything",
			files: with(`"capacities": {"y": 2}, "forced": [["bo", "y"]], "forbidden": null, ` +
				`"excluded": [["ann", "x"]], "comment": [1]`),
			want: seated + " +bo:y xann:x"},
		{name: "other words and integers",
			files: one(`{"women": {"1": [2, "1"], "2": [1.0, 2]}, "men": {"1": [ 1 ,2 ], "2": ["2","1"]}}`),
			want:  numeric},
		{name: "a request",
			files: one(`{"id":0,"task":"solve","proposers":[[0],[]],"receivers":[[0]],` +
				`"capacities":[0],"forced":[],"forbidden":[[1,0]]}`),
			want: "0[0] 1[] / 0*0[0] -1:0"},
		{name: "escapes", files: one(`{"men": {"a]\"": ["\u00e9]"]}, "women": {"e\u0301]": ["a]\""]}}`),
			want: "a]\"[é]] / é][a]\"]"},
		{name: "tie", files: one(`{"men": {"a": [["y", "x"]]}, "women": {"x": ["a"], "y": ["a"]}}`), source: byOrder,
			want: "a[y|x] / x[a] y[a]"},
		{name: "misspelt key", files: with(`"forbidde": []`),
			err: `in:3: unknown key "forbidde"; did you mean "forbidden"?`},
		{name: "side twice", files: with(`"men": {}`),
			err: "in:3: \"men\" gives a part of the instance that was already given"},
		{name: "agent twice", files: one("{\"men\": {\"a\": [],\n\"a\": []}, \"women\": {}}"),
			err: `in:2: the proposer "a" is defined twice`},
		{name: "line within a list", files: one("{\"men\": {\"a\": [\n\"x\",\n\"z\"]}, \"women\": {\"x\": []}}"),
			err: `in:3: in the list of "a": unknown receiver "z"`},
		{name: "null entry", files: one(`{"men": {"0": [null]}, "women": {"0": []}}`),
			err: "expected a string or an integer"},
		{name: "fraction", files: one(`{"men": {"1": [1.5]}, "women": {"1": []}}`),
			err: "expected a string or an integer"},
		{name: "trailing comma", files: one(`{"men": {"1": [1,]}, "women": {"1": []}}`),
			err: "expected a string or an integer"},
		{name: "bad capacity", files: with(`"capacities": {"y": 1.5}`),
			err: "in:3: the capacity of \"y\" must be a whole number"},
		{name: "long pair", files: with(`"forced": [["bo", "y", "x"]]`),
			err: "in:3: a pair is [proposer, receiver], but this has 3 names"},
		{name: "reversed pair", files: with(`"forced": [["y", "bo"]]`), err: "the proposer comes first"},
		{name: "cut short", files: one("{" + sides[:70]), err: "in:2: the file is cut short"},
		{name: "two documents", files: one("{" + sides + "}{}"), err: "expected the end of the file"},
		{name: "one side", files: one(`{"men": {}}`), err: `has no "receivers"`},
	})
}

func TestHowAFileIsSaved(t *testing.T) {
	const clean, want = "Zoë: x\n\nx: Zoë\n", "Zoë[x] / x[Zoë]"
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		return testkit.Must(unicode.UTF16(order, mark).NewEncoder().String(clean))
	}
	check(t, []reading{
		{name: "mark and CRLF", files: one("\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n")), want: want},
		{name: "CR", files: one(strings.ReplaceAll(clean, "\n", "\r")), want: want},
		{name: "UTF-16", files: one(utf16(unicode.LittleEndian, unicode.UseBOM)), want: want},
		{name: "UTF-16 unmarked", files: one(utf16(unicode.BigEndian, unicode.IgnoreBOM)), want: want},
		{name: "UTF-16 cut short", files: one(utf16(unicode.LittleEndian, unicode.UseBOM)[:21]),
			err: "not valid UTF-16"},
		{name: "Windows-1252", files: one(strings.ReplaceAll(clean, "ë", "\xeb")), want: want,
			warning: "in:1: not UTF-8, so read as Windows-1252"},
		{name: "Macintosh", files: one(strings.ReplaceAll(clean, "ë", "\x91")),
			source: read.Source{Encoding: "macintosh"}, want: want},
		{name: "mixed", files: one(strings.Replace(clean, "ë", "\xeb", 1)), err: "in:1: the file is partly UTF-8"},
		{name: "decomposed, other case, hard space", files: one("Zoe\u0308:\u00a0x\n\nx: ZOË \n"), want: want},
		{name: "workbook", files: one("PK\x03\x04..."), err: "save as CSV"},
		{name: "empty", files: one("\ufeff\n"), err: "in: the file is empty"},
	})
}

func TestPairs(t *testing.T) {
	const colons = `{"men": {"a": [], "a:b": [], "Lee, Ann": []}, "women": {"c": [], "b:c": [], "d": []}}`
	const lists = "a[] a:b[] Lee, Ann[] / c[] b:c[] d[]"
	force := func(pairs ...string) read.Source { return read.Source{Force: read.PairSource{Pairs: pairs}} }
	const bothNumbered = "2\n1 1 2\n2 2 1\n1 2 1\n2 1 2\n"
	fromFile := read.Source{Forbid: read.PairSource{Files: []string{"pairs"}}}
	check(t, []reading{
		{name: "one split fits", files: one(colons), source: force("a:b:d", "Lee, Ann:b:c", `"a:b":c`),
			want: lists + " +a:b:d +Lee, Ann:b:c +a:b:c"},
		{name: "two fit", files: one(colons), source: force("a:b:c"), err: "could be (a, b:c) or (a:b, c)"},
		{name: "no colon", files: one(colons), source: force("a"), err: `--force "a": expected PROPOSER:RECEIVER`},
		{name: "table", files: files{"in": colons, "pairs": "Student;School\nLee, Ann;d\na;c\n"}, source: fromFile,
			want: lists + " -Lee, Ann:d -a:c"},
		{name: "lines", files: files{"in": colons, "pairs": "a:d\na c\n"}, source: fromFile,
			want: lists + " -a:d -a:c"},
		{name: "one column says that they are reversed", files: files{"in": bothNumbered,
			"pairs": "receiver,student\n1,2\n"}, source: fromFile, want: numeric + " -2:1"},
		{name: "columns perhaps reversed", files: files{"in": bothNumbered, "pairs": "school,student\n1,2\n"},
			source: fromFile, want: numeric + " -1:2", warning: `the column "school" is read as the proposers`},
		{name: "columns in the usual order", files: files{"in": bothNumbered, "pairs": "student,school\n1,2\n"},
			source: fromFile, want: numeric + " -1:2"},
		{name: "columns reversed", files: files{"in": colons, "pairs": "receiver,proposer\nd,a\n"}, source: fromFile,
			want: lists + " -a:d"},
		{name: "a misspelt first row is no header", files: files{"in": colons, "pairs": "aa,dd\na,c\n"},
			source: fromFile, err: `pairs:1: unknown proposer "aa"`},
		{name: "a misspelt last row is no note", files: files{"in": colons, "pairs": "a,c\n\nAnn Leigh:the d\n"},
			source: fromFile, err: "pairs:3: unknown proposer"},
		{name: "kinds mixed", files: files{"in": colons, "pairs": "a,c,force\n"}, source: fromFile,
			err: "a file holds one kind of pair"},
	})
}

func TestLotteryIsSeededAndSharedByAllLists(t *testing.T) {
	const tied = "a: x, y\nb: x, y\nc: x, y\n\nx: (a b c)\ny: (c b a)\n"
	outcomes := map[string]bool{}
	for seed := range uint64(60) {
		source := read.Source{Ties: read.TiesLottery, Seed: seed, HasSeed: true}
		m := testkit.Must(one(tied).loader(source).Market())
		testkit.Equal(t, "the two lists", m.Given.Receivers[0], m.Given.Receivers[1])
		testkit.Equal(t, "the same seed", summary(m), summary(testkit.Must(one(tied).loader(source).Market())))
		outcomes[summary(m)] = true
	}
	testkit.Equal(t, "orders drawn", 6, len(outcomes))
}

// A published seed has to give the same allocation for good.
func TestLotteryIsPinned(t *testing.T) {
	const tied = "4\n1: (1 2 3 4)\n2:\n3:\n4:\n1: (1 2 3 4)\n2:\n3:\n4:\n"
	m := testkit.Must(one(tied).loader(read.Source{Ties: read.TiesLottery, Seed: 7, HasSeed: true}).Market())
	testkit.Equal(t, "the two orders", [][]int{{3, 1, 2, 0}, {0, 3, 2, 1}},
		[][]int{m.Given.Proposers[0], m.Given.Receivers[0]})
}
