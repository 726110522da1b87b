//go:build linux

package main

import (
	"sync"
	"time"

	"github.com/stablefp/stablefp/internal/dev/mutate/trial"
)

// A slower test is run one subtest at a time, unless it has too many.
const (
	slowTest     = time.Second
	mostSubtests = 100
)

// longCost stands for the cost of a long test, which would take too long to time. Only a mutant with no budget, that
// has survived every short test, is put to one.
const longCost = time.Hour

// A test is one that mutants can be put to.
type test struct {
	name     string
	long     bool
	cost     time.Duration
	baseline func() (*trial.Baseline, error) // runs it the first time
}

// suite lists the tests, and times those that are new.
func (h *hunt) suite() ([]*test, error) {
	var pending []trial.Test
	for _, pkg := range h.killers {
		found, err := trial.Tests(pkg)
		if err != nil {
			return nil, err
		}
		pending = append(pending, found...)
	}
	var tests []*test
	for ; len(pending) > 0; pending = pending[1:] {
		next := pending[0]
		t := &test{name: next.String(), long: next.Long}
		if h.skip != nil && h.skip.MatchString(t.name) {
			continue
		}
		t.baseline = sync.OnceValues(func() (*trial.Baseline, error) { return h.build.Baseline(next) })
		timed, err := h.timingOf(t)
		if err != nil {
			return nil, err
		}
		t.cost = timed.Cost
		pending = append(pending, timed.Parts...)
		if len(timed.Parts) == 0 {
			tests = append(tests, t)
		}
	}
	return tests, h.notes.write(h.notesFile())
}

func (h *hunt) timingOf(t *test) (timing, error) {
	if t.long {
		return timing{Cost: longCost}, nil
	}
	if timed, known := h.notes.Tests[t.name]; known {
		return timed, nil
	}
	base, err := t.baseline()
	if err != nil {
		return timing{}, err
	}
	timed := timing{Cost: base.Cost}
	if base.Cost > slowTest && len(base.Subtests) <= mostSubtests {
		timed.Parts = base.Subtests
	}
	h.notes.Tests[t.name] = timed
	return timed, nil
}
