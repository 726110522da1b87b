//go:build linux

package main

import (
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"time"

	"github.com/stablefp/stablefp/internal/dev/mutate/schema"
	"github.com/stablefp/stablefp/internal/dev/mutate/trial"
)

// notes are what one run leaves for the next. Unless that run resumes, they only set the order of its work.
type notes struct {
	Tests   map[string]timing
	Mutants map[string]fate
}

// A timing is the cost of a test, and the subtests to run in its place if it is slow.
type timing struct {
	Cost  time.Duration
	Parts []trial.Test `json:",omitempty"`
}

// A fate is what the tests have done to a mutant so far.
type fate struct {
	Version  string
	Outcome  trial.Outcome   `json:",omitempty"`
	Killer   string          `json:",omitempty"` // now or in an earlier run
	Survived map[string]bool `json:",omitempty"` // each test that it has passed, and whether that test reaches it
}

func (f fate) alive() bool { return f.Outcome == trial.Passed }

func (f fate) reached() bool {
	for _, reaches := range f.Survived {
		if reaches {
			return true
		}
	}
	return false
}

func readNotes(name string) (*notes, error) {
	n := &notes{Tests: map[string]timing{}, Mutants: map[string]fate{}}
	data, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return n, nil
	}
	if err != nil {
		return nil, err
	}
	return n, json.Unmarshal(data, n)
}

// write leaves the old file whole if it is interrupted.
func (n *notes) write(name string) error {
	data, err := json.Marshal(n)
	if err != nil {
		return err
	}
	if err := os.WriteFile(name+".new", data, 0o666); err != nil {
		return err
	}
	return os.Rename(name+".new", name)
}

// fateOf returns the record to go on with. A mutant starts afresh if its function has changed.
func (n *notes) fateOf(m *schema.Mutant, resume bool) fate {
	old := n.Mutants[m.String()]
	f := fate{Version: m.Version, Killer: old.Killer, Survived: map[string]bool{}}
	if resume && old.Version == m.Version {
		f.Outcome = old.Outcome
		maps.Copy(f.Survived, old.Survived)
	}
	return f
}
