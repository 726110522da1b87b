package compat_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/testscript"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cli"
	"github.com/stablefp/stablefp/internal/dev/compat"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// TestMain puts the command on the path, for validate to start.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"stablefp": func() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) },
	})
}

// eachRelease runs a test in a copy of each release's directory.
func eachRelease(t *testing.T, test func(*testing.T)) {
	releases := testkit.Must(os.ReadDir("testdata"))
	if len(releases) == 0 {
		t.Fatal("no release is kept")
	}
	t.Setenv("GORACE", "atexit_sleep_ms=0")
	for _, release := range releases {
		t.Run(release.Name(), func(t *testing.T) {
			dir := t.TempDir()
			if err := os.CopyFS(dir, os.DirFS(filepath.Join("testdata", release.Name()))); err != nil {
				t.Fatal(err)
			}
			t.Chdir(dir)
			test(t)
		})
	}
}

func command(stdin string, args ...string) (status int, stdout, stderr string) {
	var out, messages bytes.Buffer
	status = cli.Main(args, strings.NewReader(stdin), &out, &messages)
	return status, out.String(), messages.String()
}

// decodeAll reads a stream of JSON values, of which there must be some.
func decodeAll[T any](t *testing.T, text string) []T {
	t.Helper()
	var values []T
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	for decoder.More() || len(values) == 0 {
		var value T
		if err := decoder.Decode(&value); err != nil {
			t.Fatalf("%v in %q", err, text)
		}
		values = append(values, value)
	}
	return values
}

func readFile(name string) string { return string(testkit.Must(os.ReadFile(name))) }

// withoutNewFields returns a JSON value with only the fields that an older one had.
func withoutNewFields(now, old any) any {
	switch now := now.(type) {
	case map[string]any:
		old, _ := old.(map[string]any)
		kept := map[string]any{}
		for key, value := range now {
			if _, had := old[key]; had {
				kept[key] = withoutNewFields(value, old[key])
			}
		}
		return kept
	case []any:
		old, _ := old.([]any)
		kept := slices.Clone(now)
		for i := range min(len(now), len(old)) {
			kept[i] = withoutNewFields(now[i], old[i])
		}
		return kept
	}
	return now
}

func TestCommandsAnswerAsTheyDid(t *testing.T) {
	eachRelease(t, func(t *testing.T) {
		for _, run := range decodeAll[compat.Run](t, readFile(compat.RunsFile)) {
			status, stdout, stderr := command("", run.Args...)
			var want, got any = run.Stdout, stdout
			if slices.Contains(run.Args, "--json") && run.Stdout != "" && stdout != "" {
				want = decodeAll[any](t, run.Stdout)
				got = withoutNewFields(decodeAll[any](t, stdout), want)
			}
			if diff := cmp.Diff(want, got); diff != "" || status != run.Status {
				t.Errorf("stablefp %s: exit status %d, was %d\n%s(-was +now)\n%s",
					strings.Join(run.Args, " "), status, run.Status, stderr, diff)
			}
		}
	})
}

type failure struct {
	IO   string
	Case map[string]any
	Want any
}

func TestSavedFailuresReplayWhole(t *testing.T) {
	eachRelease(t, func(t *testing.T) {
		paths := testkit.Must(filepath.Glob(compat.FailuresGlob))
		if len(paths) == 0 {
			t.Fatal("no saved failure")
		}
		for _, path := range paths {
			saved := decodeAll[failure](t, readFile(path))[0]
			status, stdout, stderr := command("", "validate", "--json", "--replay", path, "--", "stablefp", "--version")
			if status != 1 {
				t.Fatalf("%s on a program that is no solver: exit status %d\n%s", path, status, stderr)
			}
			again := decodeAll[struct{ Failures []failure }](t, stdout)[0].Failures[0]
			testkit.Equal(t, path, saved, again)
			if saved.IO != "json" {
				continue
			}
			status, stdout, _ = command("", "validate", "--replay", path, "--", "stablefp", "adapter")
			if status != 0 {
				t.Errorf("%s on a right solver: exit status %d\n%s", path, status, stdout)
			}
		}
	})
}

func TestVectorsFitTheSchemaAndTheProtocol(t *testing.T) {
	parse := func(text string) any { return testkit.Must(jsonschema.UnmarshalJSON(strings.NewReader(text))) }
	compiler := jsonschema.NewCompiler()
	current := string(testkit.Must(fs.ReadFile(corpus.Files(), "schema.json")))
	if err := compiler.AddResource("schema.json", parse(current)); err != nil {
		t.Fatal(err)
	}
	schema := testkit.Must(compiler.Compile("schema.json"))
	eachRelease(t, func(t *testing.T) {
		text := readFile(compat.VectorsFile)
		if err := schema.Validate(parse(text)); err != nil {
			t.Error(err)
		}
		for _, vector := range decodeAll[struct{ Vectors []map[string]any }](t, text)[0].Vectors {
			name, want := fmt.Sprint(vector["id"]), vector["want"].(map[string]any)
			vector["id"] = 0
			_, stdout, _ := command(string(testkit.Must(json.Marshal(vector)))+"\n", "adapter")
			reply := decodeAll[map[string]any](t, stdout)[0]
			testkit.Equal(t, name, essence(want), essence(reply))
		}
	})
}

// essence leaves out what a reply may vary: its id, and the order of matchings and rotations.
func essence(reply map[string]any) []string {
	facts := []string{fmt.Sprint(reply["matching"], reply["count"], reply["error"])}
	matchings, _ := reply["matchings"].([]any)
	for _, matching := range matchings {
		facts = append(facts, fmt.Sprint(matching))
	}
	slices.Sort(facts)
	return facts
}

func TestFuzzInputsKeepTheirMeaning(t *testing.T) {
	eachRelease(t, func(t *testing.T) {
		for i, input := range decodeAll[compat.FuzzInput](t, readFile(compat.InputsFile)) {
			features := testkit.Must(gen.ParseFeatures(input.Features))
			testkit.Equal(t, fmt.Sprint("input ", i), input.Case, fuzz.Decode(input.Data, features))
		}
	})
}
