//go:build linux

// Mutate makes small changes to packages, one at a time, and fails if the tests miss one that has no excuse.
// It runs from the module's root, by way of .ci/mutate.
//
// Tools that compile each mutant apart would spend seconds on each before any test ran. This one compiles once.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"time"

	"github.com/stablefp/stablefp/internal/dev/mutate/excuse"
	"github.com/stablefp/stablefp/internal/dev/mutate/schema"
	"github.com/stablefp/stablefp/internal/dev/mutate/trial"
)

type options struct {
	targets []string // files, and directories of packages
	killers []string // the packages whose tests are run
	lists   string   // a pattern for the files of excuses
	work    string
	resume  bool
	budget  time.Duration
	skip    *regexp.Regexp
	jobs    int
}

func (o options) notesFile() string { return filepath.Join(o.work, "notes.json") }

func (o options) selects(file string) bool {
	return slices.Contains(o.targets, file) || slices.Contains(o.targets, path.Dir(file))
}

var errUnexplained = errors.New("each survivor needs a test or an excuse, and each stale excuse must go")

func main() {
	o := options{
		targets: []string{"naive", "oracle", "fast", "fast/ties", "fast/roommates"},
		killers: []string{"naive", "oracle", "fast", "fast/ties", "fast/roommates", "fuzz"},
		lists:   "internal/dev/mutate/survivors/*.txt",
	}
	flag.StringVar(&o.work, "work", "", "the `directory` for test programs and notes (required)")
	flag.BoolVar(&o.resume, "resume", false, "keep earlier results for functions and tests whose text is the same")
	flag.DurationVar(&o.budget, "budget", math.MaxInt64, "the most CPU time of tests to put one mutant to")
	flag.IntVar(&o.jobs, "jobs", runtime.NumCPU(), "how many tests to run at once")
	flag.Func("skip", "leave out the tests that match this `regexp`", func(pattern string) (err error) {
		o.skip, err = regexp.Compile(pattern)
		return err
	})
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: .ci/mutate [flags] [package directory or file]...")
		flag.PrintDefaults()
	}
	flag.Parse()
	if o.work == "" || o.jobs < 1 {
		flag.Usage()
		os.Exit(2)
	}
	if flag.NArg() > 0 {
		o.targets = nil
		for _, target := range flag.Args() {
			o.targets = append(o.targets, path.Clean(target))
		}
	}
	if err := mutate(o, os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(1)
	}
}

func mutate(o options, out, progress io.Writer) error {
	h := &hunt{options: o, progress: progress}
	files, err := load(o.targets)
	if err != nil {
		return err
	}
	if h.excuses, err = readExcuses(o.lists); err != nil {
		return err
	}
	if h.notes, err = readNotes(o.notesFile()); err != nil {
		return fmt.Errorf("%s: %w", o.notesFile(), err)
	}
	if h.build, err = trial.Compile(o.work, files, o.killers); err != nil {
		return err
	}
	fmt.Fprintf(progress, "%d mutants compiled\n", len(h.build.Mutants))
	if err := h.run(); err != nil {
		return err
	}
	if !h.report(out) {
		return errUnexplained
	}
	return nil
}

func load(targets []string) ([]*schema.File, error) {
	packages := map[string][]*schema.File{}
	var chosen []*schema.File
	for _, target := range targets {
		dir := target
		if path.Ext(target) == ".go" {
			dir = path.Dir(target)
		}
		if packages[dir] == nil {
			var err error
			if packages[dir], err = schema.Load(dir); err != nil {
				return nil, err
			}
		}
		before := len(chosen)
		for _, file := range packages[dir] {
			if (target == dir || target == file.Path) && !slices.Contains(chosen, file) {
				chosen = append(chosen, file)
			}
		}
		if len(chosen) == before {
			return nil, fmt.Errorf("%s is not a package's source, or is named twice", target)
		}
	}
	return chosen, nil
}

func readExcuses(pattern string) (excuse.List, error) {
	names, err := filepath.Glob(pattern)
	if err != nil {
		return nil, err
	}
	list := excuse.List{}
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		if err := list.Add(name, string(text)); err != nil {
			return nil, err
		}
	}
	return list, nil
}
