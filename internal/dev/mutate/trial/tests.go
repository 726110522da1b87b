//go:build linux

package trial

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A Test is a test, example or fuzz target with its seeds, or else one subtest.
type Test struct {
	Package string // its directory
	Name    string
	Version string // changes when the text of its function does
	Long    bool   // whether it runs with -long
}

func (t Test) String() string {
	if t.Long {
		return t.Package + " " + t.Name + " long " + t.Version
	}
	return t.Package + " " + t.Name + " " + t.Version
}

var testName = regexp.MustCompile(`^(Test|Fuzz|Example)($|[^a-z])`)

var asksIfLong = regexp.MustCompile(`\blong\.(On|Only|Pick)\b`)

// Tests lists those of a package. If a file asks whether the run is long, its tests come in both lengths.
func Tests(pkg string) ([]Test, error) {
	listing, err := build.ImportDir(pkg, 0)
	if err != nil {
		return nil, err
	}
	var tests []Test
	for _, name := range slices.Concat(listing.TestGoFiles, listing.XTestGoFiles) {
		source, err := os.ReadFile(filepath.Join(pkg, name))
		if err != nil {
			return nil, err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for _, declaration := range file.Decls {
			f, ok := declaration.(*ast.FuncDecl)
			if !ok || f.Recv != nil || !testName.MatchString(f.Name.Name) || f.Name.Name == "TestMain" {
				continue
			}
			version := fmt.Sprintf("%.3x", sha256.Sum256(source[f.Pos()-file.FileStart:f.End()-file.FileStart]))
			tests = append(tests, Test{pkg, f.Name.Name, version, false})
			if asksIfLong.Match(source) {
				tests = append(tests, Test{pkg, f.Name.Name, version, true})
			}
		}
	}
	return tests, nil
}

// pattern is the value of -run that selects the test.
func (t Test) pattern() string {
	return "^" + strings.ReplaceAll(regexp.QuoteMeta(t.Name), "/", "$/^") + "$"
}

var passed = regexp.MustCompile(`(?m)^    --- PASS: (\S+)`)

// subtests finds the direct subtests in the verbose output of a test.
func (t Test) subtests(output []byte) []Test {
	var subtests []Test
	for _, match := range passed.FindAllSubmatch(output, -1) {
		subtest := t
		subtest.Name = string(match[1])
		if len(subtest.Name) > len(t.Name) {
			subtests = append(subtests, subtest)
		}
	}
	return subtests
}
