//go:build linux

package main

import (
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
)

const sample = "internal/dev/mutate/testdata/sample"

func TestEveryFateOfAMutant(t *testing.T) {
	long.Only(t)
	t.Chdir("../../..")
	work := t.TempDir()
	o := options{
		targets: []string{sample}, killers: []string{sample}, lists: filepath.Join(work, "*.list"),
		work: work, budget: math.MaxInt64, jobs: 2,
	}
	expect := func(what, excuses string, wantErr error, want string) {
		t.Helper()
		spell := strings.NewReplacer("FILE", sample+"/sample.go", "PACKAGE", sample).Replace
		if err := os.WriteFile(filepath.Join(work, "excuses.list"), []byte(spell(excuses)), 0o666); err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		if err := mutate(o, &out, io.Discard); !errors.Is(err, wantErr) {
			t.Fatalf("%s: got %v, want %v\n%s", what, err, wantErr, &out)
		}
		testkit.Equal(t, what, spell(want), regexp.MustCompile(` [0-9a-f]{6}\n`).ReplaceAllString(out.String(), "\n"))
	}

	expect("with no excuses", "", errUnexplained, `== FILE larger
# line 5
	if a «> → >=» b {
== FILE untested
# line 29, where no test reaches it
	func untested(a, b int) int32 { return «int32 → int8»(min(a, b)) }
# line 29, where no test reaches it
	func untested(a, b int) int32 { return int32(«min → max»(a, b)) }
19 mutants. Killed: 14 by a failure, 2 by a limit. Survived: 0 equivalent, 0 cost, 0 choice, 3 unexplained. Stale: 0.
`)

	const excuses = `== FILE larger
equivalent: equals are the same number
	if a «> → >=» b {
== FILE untested
cost: nobody calls it
	func untested(a, b int) int32 { return «int32 → int8»(min(a, b)) }
	func untested(a, b int) int32 { return int32(«min → max»(a, b)) }
`
	const counts = "19 mutants. Killed: 14 by a failure, 2 by a limit. " +
		"Survived: 1 equivalent, 2 cost, 0 choice, 0 unexplained. "
	o.resume = true
	expect("with all excused", excuses, nil, counts+"Stale: 0.\n")

	const stale = "== FILE firstEven\nequivalent: not so\n\t«break → continue»\n\tlong gone\n"
	expect("with stale excuses", excuses+stale, errUnexplained, `stale: FILE firstEven: long gone
	is no longer a mutant
stale: FILE firstEven: «break → continue»
	is killed by PACKAGE TestOnlyWhenLong long
`+counts+"Stale: 2.\n")
}

func TestATargetMustExist(t *testing.T) {
	for _, target := range []string{"testdata/sample/absent.go", "testdata/sample/sample_test.go", "absent"} {
		if _, err := load([]string{target}); err == nil {
			t.Errorf("%s was taken", target)
		}
	}
}

func TestTheCheckedInExcusesCanBeRead(t *testing.T) {
	if len(testkit.Must(readExcuses("survivors/*.txt"))) == 0 {
		t.Error("found none")
	}
}
