//go:build linux

package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/stablefp/stablefp/internal/dev/mutate/excuse"
	"github.com/stablefp/stablefp/internal/dev/mutate/trial"
)

// excusedBudget is the CPU time of the tests that an excused mutant is put to, in case its excuse is false.
const excusedBudget = time.Second

// A hunt puts each mutant to tests, until it is killed or has survived all that reach it.
type hunt struct {
	options
	build   *trial.Build
	excuses excuse.List
	tests   []*test
	fates   []fate // by mutant

	shared   sync.Mutex // over what follows
	notes    *notes
	progress io.Writer
}

func (h *hunt) run() (err error) {
	if h.tests, err = h.suite(); err != nil {
		return err
	}
	var files [][]int // the mutants of each
	for id, m := range h.build.Mutants {
		h.fates = append(h.fates, h.notes.fateOf(m, h.resume))
		if id == 0 || m.File != h.build.Mutants[id-1].File {
			files = append(files, nil)
		}
		files[len(files)-1] = append(files[len(files)-1], id)
	}
	failures := make([]error, len(files))
	slots := make(chan struct{}, h.jobs)
	var running sync.WaitGroup
	for i, mutants := range files {
		slots <- struct{}{}
		running.Go(func() {
			failures[i] = h.runFile(mutants)
			<-slots
		})
	}
	running.Wait()
	return errors.Join(failures...)
}

func (h *hunt) runFile(mutants []int) error {
	form := scores{kills: map[string]int{}, misses: map[string]int{}}
	for _, id := range mutants {
		form.learn(h.fates[id])
	}
	alive := 0
	for _, id := range mutants {
		if err := h.pursue(id, form); err != nil {
			return err
		}
		if h.fates[id].alive() {
			alive++
		}
	}
	h.shared.Lock()
	defer h.shared.Unlock()
	for _, id := range mutants {
		h.notes.Mutants[h.build.Mutants[id].String()] = h.fates[id]
	}
	fmt.Fprintf(h.progress, "%s: %d of %d survive\n", h.build.Mutants[mutants[0]].File, alive, len(mutants))
	return h.notes.write(h.notesFile())
}

// pursue puts one mutant to the tests that it has not met, as far as its budget goes.
func (h *hunt) pursue(id int, form scores) error {
	f := &h.fates[id]
	budget := h.budget
	if h.excuses[h.build.Mutants[id].Key] != "" {
		budget = min(budget, excusedBudget)
	}
	for _, t := range h.tests {
		if f.Survived[t.name] {
			budget -= t.cost
		}
	}
	for _, t := range form.likeliestFirst(slices.Clone(h.tests), f.Killer) {
		if _, met := f.Survived[t.name]; met || !f.alive() || t.cost > budget && t.name != f.Killer {
			continue
		}
		base, err := t.baseline()
		if err != nil {
			return err
		}
		f.Survived[t.name] = base.Reaches(id)
		if !base.Reaches(id) {
			continue
		}
		if f.Outcome, err = h.build.Try(base, id); err != nil {
			return err
		}
		budget -= t.cost
		if f.alive() {
			form.misses[t.name]++
		} else {
			form.kills[t.name]++
			f.Killer, f.Survived = t.name, nil
		}
	}
	return nil
}
