package bench

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read"
)

// These time whole processes, from start to exit.

func command(b *testing.B) string {
	path := filepath.Join(b.TempDir(), "stablefp")
	must(exec.Command("go", "build", "-o", path, "../../../cmd/stablefp").Output())
	return path
}

func need(b *testing.B, program string) {
	if _, err := exec.LookPath(program); err != nil {
		b.Skip("needs ", program)
	}
}

func saved(b *testing.B, write func(io.Writer) error) string {
	var content bytes.Buffer
	path := filepath.Join(b.TempDir(), "input")
	if err := write(&content); err != nil {
		b.Fatal(err)
	}
	return must(path, os.WriteFile(path, content.Bytes(), 0o600))
}

func asText(b *testing.B, in stablefp.Instance) string {
	return saved(b, func(w io.Writer) error {
		return read.WriteText(w, in, read.TextStyle{WithCapacities: len(in.Capacities) > 0})
	})
}

func asJSON(b *testing.B, c stablefp.Case) string {
	return saved(b, func(w io.Writer) error { return read.WriteJSON(w, named.Numbered(c, 1)) })
}

// run returns a job that runs a program, whose output must contain want.
func run(b *testing.B, want string, args ...string) func() {
	return func() {
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Env = append(os.Environ(), "LC_ALL=C")
		if output, err := cmd.Output(); !bytes.Contains(output, []byte(want)) { // clingo's exit status is never 0
			b.Fatalf("%v: want %q, got %v: %.500s", args, want, err, output)
		}
	}
}

func BenchmarkSolveFile2000(b *testing.B) {
	need(b, "wc")
	binary, in := command(b), instance(gen.Uniform, 2000)
	text, json := asText(b, in), asJSON(b, stablefp.Case{Instance: in})
	t := race(b,
		run(b, "Placed", binary, "solve", text),
		run(b, "Placed", binary, "solve", json),
		run(b, "8004001", "wc", "-w", text),
	)
	b.ReportMetric(t[0]*1e3, "ms")
	b.ReportMetric(t[0]/t[2], "×wc")
	b.ReportMetric(t[1]/t[0], "json×text")
}

// A process is a job that also records what its program used.
type process struct {
	b      *testing.B
	want   string
	args   []string
	stdin  []byte
	output []byte    // of the last run
	cpu    []float64 // seconds, for each run
	peakMB float64
}

const gnuTime = "/usr/bin/time" // a child's own peak is not visible from here: it inherits ours

func newProcess(b *testing.B, want string, args ...string) *process {
	need(b, gnuTime)
	return &process{b: b, want: want, args: args}
}

func (p *process) run() {
	report := filepath.Join(p.b.TempDir(), "peak")
	cmd := exec.Command(gnuTime, append([]string{"-f", "%M", "-o", report}, p.args...)...)
	cmd.Stdin = bytes.NewReader(p.stdin)
	var err error
	if p.output, err = cmd.Output(); err != nil || !bytes.Contains(p.output, []byte(p.want)) {
		p.b.Fatalf("%v: want %q, got %v: %.500s", p.args, p.want, err, p.output)
	}
	p.cpu = append(p.cpu, (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds())
	kibibytes := must(strconv.ParseFloat(strings.TrimSpace(string(must(os.ReadFile(report)))), 64))
	p.peakMB = max(p.peakMB, kibibytes*1024/1e6)
}

func BenchmarkSolveNational(b *testing.B) {
	binary := command(b)
	solve := func(students int) *process {
		return newProcess(b, "Placed", binary, "solve", "--with-capacities", asText(b, national(students)))
	}
	small, large := solve(100_000), solve(1_000_000)
	t := race(b, small.run, large.run)
	b.ReportMetric(t[0]*1e3, "ms")
	b.ReportMetric(small.peakMB, "MB")
	b.ReportMetric(t[1]/t[0], "×time")
	b.ReportMetric(large.peakMB/small.peakMB, "×memory")
}

const encoding = "../../../.ci/peers/stable.lp"

func asFacts(b *testing.B, c stablefp.Case) string {
	return saved(b, func(w io.Writer) error {
		for i, side := range [][][]int{c.Proposers, c.Receivers} {
			for a, list := range side {
				for place, choice := range list {
					fmt.Fprintf(w, "%clist(%d,%d,%d).\n", "pr"[i], a, place+1, choice)
				}
			}
		}
		for i, pairs := range [][]stablefp.Pair{c.Forced, c.Forbidden} {
			for _, pair := range pairs {
				fmt.Fprintf(w, "%s(%d,%d).\n", []string{"forced", "forbidden"}[i], pair.Proposer, pair.Receiver)
			}
		}
		_, err := fmt.Fprintf(w, "cap(0..%d,1).\n", len(c.Receivers)-1)
		return err
	})
}

func BenchmarkClingoSolve200(b *testing.B) {
	need(b, "clingo")
	c := stablefp.Case{Instance: instance(gen.Uniform, 200)}
	c.Constraints = feasibleQueries(must(fast.NewPoset(c.Instance)), 1, 10)[0]
	t := race(b,
		run(b, "Placed", command(b), "solve", asJSON(b, c)),
		run(b, "OPTIMUM FOUND", "clingo", "-q", "-c", "best=proposers", encoding, asFacts(b, c)),
	)
	b.ReportMetric(t[0]*1e3, "ms")
	b.ReportMetric(t[1]/t[0], "×faster")
}

func BenchmarkClingoEnumerate16(b *testing.B) {
	need(b, "clingo")
	const want = 195472
	c := stablefp.Case{Instance: instance(gen.IrvingLeather, 16)}
	t := race(b, func() {
		listed := 0
		for range must(must(fast.NewPoset(c.Instance)).Enumerate(c.Constraints)) {
			listed++
		}
		if listed != want {
			b.Fatal("listed ", listed)
		}
	}, run(b, fmt.Sprint(": ", want), "clingo", "-q", "-n", "0", encoding, asFacts(b, c)))
	b.ReportMetric(t[0]*1e3, "ms")
	b.ReportMetric(t[1]/t[0], "×faster")
}
