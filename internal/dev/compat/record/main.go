// Record writes what is kept of a release into a directory. It runs in a checkout of that release,
// so it uses nothing newer than the first one.
//
// Usage: record BINARY DIR
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/compat"
)

type recorder struct {
	binary, dir string
	runs        []compat.Run
}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: record BINARY DIR")
	}
	r := &recorder{binary: os.Args[1], dir: os.Args[2]}
	r.run("corpus export .")
	r.recordManual()
	r.recordGenerated()
	r.recordFailures()
	r.write(compat.RunsFile, jsonLines(r.runs))
	r.write(compat.InputsFile, jsonLines(fuzzInputs()))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func (r *recorder) write(name, content string) {
	check(os.WriteFile(filepath.Join(r.dir, name), []byte(content), 0o644))
}

func jsonLines[T any](values []T) string {
	var b bytes.Buffer
	for _, value := range values {
		check(json.NewEncoder(&b).Encode(value))
	}
	return b.String()
}

// run splits line at its spaces, and adds the further arguments whole.
func (r *recorder) run(line string, more ...string) compat.Run {
	args := append(strings.Fields(line), more...)
	cmd := exec.Command(r.binary, args...)
	cmd.Dir = r.dir
	stdout, err := cmd.Output()
	if exit, exited := errors.AsType[*exec.ExitError](err); !exited {
		check(err)
	} else if exit.ExitCode() != 1 {
		log.Fatalf("%q: %v: %s", args, err, exit.Stderr)
	}
	return compat.Run{Args: args, Status: cmd.ProcessState.ExitCode(), Stdout: string(stdout)}
}

func (r *recorder) keep(line string) compat.Run {
	run := r.run(line)
	r.runs = append(r.runs, run)
	return run
}

// ask puts every question to one market.
func (r *recorder) ask(name, market string) {
	for _, question := range []string{
		"solve --csv", "solve --json --optimal receivers", "solve --json --optimal egalitarian",
		"solve --json --optimal regret", "count --json", "rotations --json", "enumerate --json --limit 1",
	} {
		r.keep(question + " " + market)
	}
	if solved := r.keep("solve --json " + market); solved.Status == 0 {
		r.write(name+".matching.json", solved.Stdout)
		r.keep("check --json " + market + " " + name + ".matching.json")
	}
}

var (
	manualFile  = regexp.MustCompile("(?ms)^```\\w* file=(\\S+)\n(.*?)^```$")
	manualSolve = regexp.MustCompile(`(?m)^\$ stablefp solve ([^|"'\n]*) --csv$`)
)

// recordManual keeps the files that the release's manual describes, and solves them as it does.
func (r *recorder) recordManual() {
	page, err := os.ReadFile("docs/formats.md")
	check(err)
	for _, block := range manualFile.FindAllStringSubmatch(string(page), -1) {
		r.write(block[1], block[2])
	}
	for i, example := range manualSolve.FindAllStringSubmatch(string(page), -1) {
		r.ask(fmt.Sprint("manual-", i), example[1])
		if !strings.Contains(example[1], "--ties order") {
			continue
		}
		for seed := range 6 {
			r.keep("solve --json " + strings.Replace(example[1], "order", fmt.Sprint("lottery --seed ", seed), 1))
		}
	}
	const constraints = "--force 1:5 --forbid 3:3 --forbid 2:1"
	r.ask("i8", "i8.txt "+constraints)
	r.ask("i8-infeasible", "i8.txt --force 1:5 --force 2:8 --force 6:6")
	r.keep("audit --trace --json " + constraints)
	r.write("unstable.csv", "1,1\n2,2\n")
	r.keep("check --json i8.txt unstable.csv " + constraints)
}

func (r *recorder) recordGenerated() {
	for _, family := range gen.Families() {
		name := string(family)
		r.keep("gen -n 4 --seed 2 " + name)
		r.write(name+".txt", r.keep("gen -n 8 --seed 3 --format text "+name).Stdout)
		if family == gen.Edges {
			r.keep("solve --json --with-capacities " + name + ".txt")
		} else {
			r.keep("solve --json --optimal egalitarian " + name + ".txt")
		}
		r.write(name+".json", r.run("gen -n 8 --seed 4 --with all "+name).Stdout)
		r.ask(name, name+".json")
	}
}

// The programs are wrong in each of the ways that a failure can record.
func (r *recorder) recordFailures() {
	const reply = `sed -u 's/^{"id":\([0-9]*\).*/{"id":\1,%s}/'`
	save := func(name, flags, program string) {
		r.run("validate --min-size 2 --save failure-"+name+".json "+flags+" -- sh -c", program)
	}
	wrong := map[stablefp.Task]string{stablefp.TaskCount: `"count":1`, stablefp.TaskEnumerate: `"matchings":[]`}
	for _, task := range stablefp.Tasks() {
		answer, special := wrong[task]
		if !special {
			answer = `"matching":null`
		}
		save(string(task), "--supports all --task "+string(task), fmt.Sprintf(reply, answer))
	}
	save("crash", "", "exit 3")
	save("timeout", "--timeout 100ms", "sleep 5")
	save("malformed", "", "while read line; do echo hello; done")
	save("text", "--io text --supports unequal,capacities", "echo 1 1")
	save("judge", "--io judge", "echo 1 1")
}

func fuzzInputs() []compat.FuzzInput {
	random := rand.New(rand.NewPCG(1, 1))
	var inputs []compat.FuzzInput
	for i := range 40 {
		features := gen.All & gen.Features(random.Uint32())
		data := make([]byte, 2+random.IntN(250))
		for k := range data {
			data[k] = byte(random.Uint32())
		}
		if i > 1 { // most are small, to keep the file so
			data[0], data[1] = data[0]%8, data[1]%8
		}
		decoded := fuzz.Decode(data, features)
		inputs = append(inputs, compat.FuzzInput{Data: data, Features: features.String(), Case: decoded})
	}
	return inputs
}
