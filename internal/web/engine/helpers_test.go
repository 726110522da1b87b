package engine

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"

	"github.com/stablefp/stablefp/internal/cli"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// A page talks to an engine as the real one does, in JSON.
type page struct {
	*testing.T
	engine *Engine
	query  query
}

func openExample(t *testing.T) *page {
	t.Chdir("../../..")
	return &page{t, New(func(string) {}), query{Input: input{Example: true}}}
}

// openFiles also puts the files in the working directory, for the command.
func openFiles(t *testing.T, files map[string]string) *page {
	t.Chdir(t.TempDir())
	p := &page{T: t, engine: New(func(string) {})}
	contents := map[string][]byte{}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		contents[name] = []byte(files[name])
		p.query.Input.Files = append(p.query.Input.Files, file{Name: name})
		if err := os.WriteFile(name, contents[name], 0o600); err != nil {
			t.Fatal(err)
		}
	}
	p.engine.SetFiles(contents)
	return p
}

// try returns a request's result, or else its error.
func try[T any](p *page, r request) (T, string) {
	r.Query = p.query
	var got struct {
		Result T
		Error  string
	}
	if err := json.Unmarshal(p.engine.Handle(testkit.Must(json.Marshal(r))), &got); err != nil {
		p.Fatal(err)
	}
	return got.Result, got.Error
}

func ask[T any](p *page, r request) T {
	p.Helper()
	result, message := try[T](p, r)
	if message != "" {
		p.Fatalf("%s, for %+v: %s", r.Op, p.query, message)
	}
	return result
}

func (p *page) solve() answer {
	p.Helper()
	return ask[answer](p, request{Op: "solve"})
}

// rules reads words such as "force:ann:north".
func rules(text string) []rule {
	var parsed []rule
	for word := range strings.FieldsSeq(text) {
		parts := strings.Split(word, ":")
		parsed = append(parsed, rule{kind(parts[0]), parts[1], parts[2]})
	}
	return parsed
}

// command runs a command line, and returns its exit status and standard output.
func command(t *testing.T, line string) (int, string) {
	t.Helper()
	var stdout, stderr strings.Builder
	status := cli.Main(testkit.Must(shellquote.Split(line))[1:], nil, &stdout, &stderr)
	if status == 2 {
		t.Fatalf("%s: %s", line, stderr.String())
	}
	return status, stdout.String()
}

// agreesWithCommand holds the page's verdict and its download to those of the line that it shows.
func (p *page) agreesWithCommand() answer {
	p.Helper()
	a := p.solve()
	status, want := command(p.T, a.Command+" --csv")
	got, _ := try[string](p, request{Op: "csv"})
	testkit.Equal(p.T, a.Command+": feasible", status == 0, a.Feasible)
	testkit.Equal(p.T, a.Command, want, got)
	return a
}

// generated returns the files of a market from the gen command.
func generated(t *testing.T, args string) map[string]string {
	_, content := command(t, "stablefp gen "+args)
	return map[string]string{"market.json": content}
}
