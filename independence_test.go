package stablefp_test

import (
	"go/build"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/stablefp/stablefp"

// dependencies returns the packages of this module, and of others, that a directory's
// non-test files reach. The root package is ".".
func dependencies(t *testing.T, dir string) []string {
	var found []string
	everyPlatform := build.Default
	everyPlatform.UseAllFiles = true
	for pending := []string{dir}; len(pending) > 0; pending = pending[1:] {
		pkg, err := everyPlatform.ImportDir(pending[0], 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			rest, ours := strings.CutPrefix(path, module)
			if ours {
				path = "." + rest
			}
			if first, _, _ := strings.Cut(path, "/"); strings.Contains(first, ".") && !slices.Contains(found, path) {
				if found = append(found, path); ours {
					pending = append(pending, path)
				}
			}
		}
	}
	slices.Sort(found)
	return found
}

// Agreement between the solvers means something only if they share nothing that decides.
func TestIndependence(t *testing.T) {
	for dir, want := range map[string][]string{
		".": nil, "fast": {"."}, "naive": {"."}, "oracle": {".", "./naive"}, "oracle/proved": {"."},
		"fast/roommates": {".", "./fast"},
		"fast/ties":      {".", "./fast"},
	} {
		if got := dependencies(t, dir); !slices.Equal(got, want) {
			t.Errorf("%s depends on %v, and may depend only on %v", dir, got, want)
		}
	}
	for _, dir := range []string{"oracle/audit", "fuzz/gen", "fuzz/shrink", "corpus", "internal/validate/mutant"} {
		if slices.Contains(dependencies(t, dir), "./fast") {
			t.Errorf("%s depends on package fast, which it is there to test", dir)
		}
	}
	isReader := func(path string) bool {
		return strings.HasPrefix(path, "./internal/read") || path == "./internal/named"
	}
	for _, path := range dependencies(t, "fuzz") {
		if isReader(path) || strings.HasPrefix(path, "golang.org/x/text") {
			t.Errorf("fuzz depends on %s, which only the file readers need", path)
		}
	}
	if !slices.Contains(dependencies(t, "cmd/stablefp"), "./fast") {
		t.Error("the walk misses indirect imports: the command does depend on package fast")
	}
}
