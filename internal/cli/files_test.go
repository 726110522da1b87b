package cli

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/market"
)

// An ordinaryFile is a folder with a small market, in a layout that people have.
type ordinaryFile struct {
	Args      []string
	Proposers []string // if their names are at stake
	Receivers []string // of each proposer, or ""
	// Must is the least that is acceptable: "read" it, "offer" the right reading, "stop" with an error that
	// matches the Cause, or "name" that in an error or a warning.
	Must, Cause string

	byName bool // the proposers are in the order of their names, and not of the file
}

func command(args ...string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = Main(args, strings.NewReader(""), &out, &errs)
	return status, out.String(), errs.String()
}

func (c ordinaryFile) solve(flags ...string) (status int, isRight bool, stderr string) {
	status, stdout, stderr := command(slices.Concat([]string{"solve", "--csv"}, c.Args, flags)...)
	if status != exitYes {
		return status, false, stderr
	}
	var names, partners []string
	rows := testkit.Must(csv.NewReader(strings.NewReader(stdout)).ReadAll())[1:]
	if c.byName {
		slices.SortFunc(rows, slices.Compare)
	}
	for _, row := range rows {
		names, partners = append(names, row[0]), append(partners, row[1])
	}
	isNamed := c.Proposers == nil || slices.Equal(names, c.Proposers)
	return status, isNamed && slices.Equal(partners, c.Receivers), stderr
}

func (c ordinaryFile) inspect(t *testing.T, flags ...string) (status int, readings []market.Reading) {
	status, stdout, _ := command(slices.Concat([]string{"inspect", "--json"}, c.Args, flags)...)
	var report struct{ Readings []market.Reading }
	if err := json.Unmarshal([]byte(stdout), &report); err != nil {
		t.Fatal(err)
	}
	return status, report.Readings
}

func (c ordinaryFile) check(t *testing.T) {
	_, readings := c.inspect(t)
	isOffered := false
	for i, r := range readings {
		if status, pinned := c.inspect(t, r.Flags...); status != exitYes || len(pinned) != 1 {
			t.Errorf("with %v, inspect exits %d with %d readings", r.Flags, status, len(pinned))
		}
		_, isRight, _ := c.solve(r.Flags...)
		if _, isRightByNumber, _ := c.solve("--reading", strconv.Itoa(i+1)); isRightByNumber != isRight {
			t.Errorf("reading %d is not that of its flags", i+1)
		}
		isOffered = isOffered || isRight
	}
	status, isRight, stderr := c.solve()
	namesCause := regexp.MustCompile(c.Cause).MatchString(stderr)
	switch {
	case isRight && isOffered:
	case c.Must == "offer" && status == exitOpen && isOffered:
	case c.Must == "stop" && status == exitOpen && namesCause:
	case c.Must == "name" && namesCause && (status == exitOpen || !c.byName):
	default:
		t.Errorf("must %s, but exits %d (right: %v, offered: %v)\n%s", c.Must, status, isRight, isOffered, stderr)
	}
}

func checkFolders(t *testing.T, dir string, byName bool) {
	var cases map[string]ordinaryFile
	if err := json.Unmarshal(testkit.Must(os.ReadFile(filepath.Join(dir, "cases.json"))), &cases); err != nil {
		t.Fatal(err)
	}
	folders := slices.DeleteFunc(testkit.Must(os.ReadDir(dir)), func(e os.DirEntry) bool { return !e.IsDir() })
	testkit.Equal(t, "cases", len(folders), len(cases))
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			t.Chdir(filepath.Join(dir, name))
			c.byName = byName
			c.check(t)
		})
	}
}

func TestOrdinaryFiles(t *testing.T) { checkFolders(t, "testdata/files", true) }
