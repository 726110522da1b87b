package read_test

import (
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/census"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// survives reads anything at all. An error must be safe to print, and a market must be valid
// and come back whole through the writers.
func survives(t *testing.T, f files, source read.Source) *named.Market {
	l := f.loader(source)
	m, err := l.Market()
	if err != nil {
		text := strings.ReplaceAll(err.Error(), "\n", " ")
		if phrase.Escape(text) != strings.ReplaceAll(text, "\ufffd", `\ufffd`) {
			t.Fatalf("unsafe error: %q", err)
		}
		return nil
	}
	if err := (stablefp.Case{Instance: m.Given, Constraints: m.Constraints}).Validate(); err != nil {
		t.Fatal(err)
	}
	var file strings.Builder
	if err := read.WriteJSON(&file, m); err != nil || !json.Valid([]byte(file.String())) {
		t.Fatalf("%v: %s", err, file.String())
	}
	testkit.Equal(t, "through JSON", summary(m),
		summary(testkit.Must(one(file.String()).loader(read.Source{}).Market())))

	matching := testkit.Must(fast.ProposerOptimal(m.Given))
	file.Reset()
	if err := read.WriteMatchingCSV(&file, m, matching); err != nil {
		t.Fatal(err)
	}
	testkit.Equal(t, "a matching through CSV", matching,
		testkit.Must(one(file.String()).loader(read.Source{}).Matching(m, "in")))
	return m
}

func FuzzText(f *testing.F) {
	f.Add("2\n1: 1 2\n2: (2 1)\n1: 2 1\n2: 1 2\nnotes", false)
	f.Add("Title here\n\nAnn Lee: \"x, y\", z\n\n\"x, y\" 2: Ann Lee\nz: 0\n", true)
	f.Add("0:\n\" \"0", true)
	f.Add("a: x\n\nx: a\n\nCapacities:\nx: 2\n", false)
	f.Add("1 2\n2 1\n1 1 2\n1 1\n2 1\n", false)
	f.Add("\xff\xfe1\x00\n\x001\x00\n\x001\x00", false)
	f.Fuzz(func(t *testing.T, text string, capacities bool) {
		survives(t, one(text), flags("--with-capacities="+strconv.FormatBool(capacities), "--ties=lottery", "--seed=0"))
	})
}

func FuzzJSON(f *testing.F) {
	f.Add(`"men":{"=a":["x",[7]],"b\n":[]},"women":{"x":["=a"],"7":[]},"capacities":{"x":2},"forced":[["=a",7]]}`)
	f.Add(`"proposers":[[0,1],[1]],"receivers":[[0],[1,0]],"capacities":[1,0]}`)
	f.Fuzz(func(t *testing.T, rest string) {
		text := "{" + rest
		accepted := survives(t, one(text), byOrder) != nil
		if accepted && utf8.ValidString(text) && !strings.ContainsAny(text, "\x00\x1a") && !json.Valid([]byte(text)) {
			t.Error("accepted what encoding/json refuses")
		}
	})
}

func FuzzTables(f *testing.F) {
	f.Add("name,choice 1,choice 2\nann,x,y\nbo,NA,y\n", "school;seats;choices\nx;1;ann\ny;2;bo, ann\n", "x,1\n",
		uint8(0))
	f.Add("ann\tx\n", "x\tann\n", "school,capacity\nx,3\n", uint8(1))
	f.Add(",x,y\nann,1,2\nbo,,1\n", ";ann;bo\nx;0,5;0\ny;2;2\n", "x,1\ny,2\n", uint8(5))
	f.Fuzz(func(t *testing.T, proposers, receivers, capacities string, mode uint8) {
		tables := files{"p": proposers, "r": receivers}
		if mode%2 == 1 {
			tables["c"] = capacities
		}
		survives(t, tables, flags("--ties=order", []string{"--seed=0", "--matrix=ranks", "--matrix=scores"}[mode/2%3]))
	})
}

// FuzzWorkbook varies the XML of a sheet, since changed bytes would seldom pass the archive's checksums.
func FuzzWorkbook(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" t="inlineStr"><is><t>a_x0041_</t></is></c><c><v>1.0</v></c></row>`, "PK\x03\x04")
	f.Add(`<row><c t="s"><v>0</v></c><c t="b"><f>1</f><v>1</v></c></row>`,
		workbook(map[string][][]string{"s": {{"a", "x"}}}))
	f.Fuzz(func(t *testing.T, sheet, archive string) {
		survives(t, one(workbookOf(map[string]string{"s": sheet})), flags("--seats=1", "--ties=order"))
		survives(t, one(archive), flags("--seats=1", "--ties=order"))
	})
}

func FuzzPrefLib(f *testing.F) {
	f.Add(prefLib)
	f.Add("2\n1,x\n2,y\n2,2,1\n2,{1,2}\n")
	f.Fuzz(func(t *testing.T, text string) {
		if longNumber.MatchString(text) {
			t.Skip("millions of voters are within the limits, but too slow to fuzz")
		}
		survives(t, files{"p": text}, flags("--seats=1", "--ties=order"))
	})
}

var longNumber = regexp.MustCompile(`\d{5}`)

func FuzzPriorities(f *testing.F) {
	f.Add("name,choice 1,key\nann,x,1/2/2027 9:00 PM GMT+1\nbo,x,\n")
	f.Add("name,school,rank,key\nann,x,1,yes\nann,y,2,\"7,5\"\n")
	f.Fuzz(func(t *testing.T, text string) {
		survives(t, files{"p": text, "r": seats}, flags("--priority-column=key:low", "--ties=order"))
	})
}

// FuzzFlags takes a flag from each line.
func FuzzFlags(f *testing.F) {
	f.Add("--layout=grid\n--lines=1-\n--header-rows=1\n--name-column=@1\n--choice-columns=@2-\n--matrix=ranks")
	f.Add("--layout=proposers=long\n--rank-column=none\n--people-in=receivers=columns\n--capacity-line=2")
	f.Fuzz(func(t *testing.T, lines string) {
		var source read.Source
		if source.Set(strings.Split(lines, "\n")...) == nil && !longNumber.MatchString(lines) &&
			source.Ties != read.TiesKeep {
			survives(t, ofStudents(students), source)
			survives(t, one("2\n1: 1 2\n2: 2\n1: 1\n2: 2 1\n"), source)
		}
	})
}

const smallMarket = `{"men":{"ann":["x","y"],"a:b":["y"]},"women":{"x":["ann"],"y":["a:b","ann"]}}`

func FuzzPairs(f *testing.F) {
	f.Add("proposer,receiver\nann,x\n", `"a:b":y`)
	f.Fuzz(func(t *testing.T, file, flag string) {
		survives(t, files{"in": smallMarket, "pairs": file},
			read.Source{Force: read.PairSource{Files: []string{"pairs"}}})
		survives(t, files{"in": smallMarket, "costs": file}, read.Source{Weights: "costs"})
		survives(t, one(smallMarket), read.Source{Exclude: read.PairSource{Pairs: []string{flag}}})
	})
}

func FuzzMatching(f *testing.F) {
	f.Add(`{"feasible":true,"matching":{"ann":"x","a:b":null}}`)
	f.Add("proposer,receiver\nann,y\n")
	f.Add("proposer  receiver  proposer's rank  receiver's rank\nann  x  1  1\n\"a:b\"  -\n")
	m := testkit.Must(one(smallMarket).loader(read.Source{}).Market())
	f.Fuzz(func(t *testing.T, text string) {
		if matching, err := one(text).loader(read.Source{}).Matching(m, "in"); err == nil {
			if err := matching.Validate(2, 2); err != nil {
				t.Error(err)
			}
		}
	})
}

// tablesOf writes one side as a table of choices and as a matrix of ranks.
func tablesOf(lists [][]int, own, others string, count int, separator rune) (choices, ranks string) {
	choiceRows, rankRows := [][]string{{"name", "choices"}}, [][]string{{"name"}}
	for b := range count {
		rankRows[0] = append(rankRows[0], others+strconv.Itoa(b))
	}
	for a, list := range lists {
		choiceRow, rankRow := []string{own + strconv.Itoa(a)}, []string{own + strconv.Itoa(a)}
		for _, b := range list {
			choiceRow = append(choiceRow, others+strconv.Itoa(b))
		}
		for b := range count {
			rankRow = append(rankRow, strconv.Itoa(1+slices.Index(list, b)))
		}
		choiceRows, rankRows = append(choiceRows, choiceRow), append(rankRows, rankRow)
	}
	return table(separator, choiceRows), table(separator, rankRows)
}

// FuzzRoundTrip writes any instance in every format, and reads it back.
func FuzzRoundTrip(f *testing.F) {
	for seed := range uint64(40) {
		if data, err := fuzz.Encode(testkit.Must(gen.New(gen.Edges, int(seed%7), 0, seed))); err == nil {
			f.Add(data)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		in := fuzz.Decode(data, gen.All).Instance
		want := summary(named.Numbered(stablefp.Case{Instance: in}, 1))
		var text strings.Builder
		if err := read.WriteText(&text, in, read.TextStyle{WithCapacities: true}); err != nil {
			t.Fatal(err)
		}
		testkit.Equal(t, "text", want, summary(testkit.Must(one(text.String()).loader(withCapacities).Market())))

		if mutual, _ := census.Pairs(in); mutual == 0 {
			return // tables with no acceptable pair are refused
		}
		in.Capacities = nil
		separator := rune(",;\t"[len(data)%3])
		pChoices, pRanks := tablesOf(in.Proposers, "Lee, A", "St \"B\" ", len(in.Receivers), separator)
		rChoices, rRanks := tablesOf(in.Receivers, "St \"B\" ", "Lee, A", len(in.Proposers), separator)
		testkit.Equal(t, "choices", in,
			testkit.Must(files{"p": pChoices, "r": rChoices}.loader(read.Source{}).Market()).Given)
		if len(in.Proposers) > 0 && len(in.Receivers) > 0 {
			// Said of each side, or else one 0 in every row would raise the question of ranks from 0.
			ranks := flags("--matrix=proposers=ranks", "--matrix=receivers=ranks")
			testkit.Equal(t, "ranks", in, testkit.Must(files{"p": pRanks, "r": rRanks}.loader(ranks).Market()).Given)
		}
	})
}
