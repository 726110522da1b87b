// Package trigger switches on one mutant of a program that holds them all. Only rewritten source imports it.
//
// The rewritten code takes mutant i's branch if Watched[i] && Meet(i).
package trigger

import (
	"os"
	"strconv"
)

// The environment of a test process sets one of these.
const (
	// MutantVariable holds the number of the mutant to switch on.
	MutantVariable = "STABLEFP_MUTANT"
	// RecordVariable names a file. No mutant is on, and byte i of the file is set when mutant i is reached.
	RecordVariable = "STABLEFP_MUTANTS_REACHED"
)

// Watched says which mutants need a call to [Meet]. It is an array so that passing any other costs one load.
var Watched [1 << 16]bool

var (
	record  *os.File
	reached = []byte{1}
)

func init() {
	if id, err := strconv.Atoi(os.Getenv(MutantVariable)); err == nil {
		Watched[id] = true
		return
	}
	path := os.Getenv(RecordVariable)
	if path == "" {
		return
	}
	var err error
	if record, err = os.OpenFile(path, os.O_WRONLY, 0); err != nil {
		panic(err)
	}
	for id := range Watched {
		Watched[id] = true
	}
}

// Meet reports whether a watched mutant is on. It allocates nothing, since some tests count allocations.
func Meet(id int) bool {
	if record == nil {
		return true
	}
	Watched[id] = false // goroutines may race here, and at worst write the same byte twice
	if _, err := record.WriteAt(reached, int64(id)); err != nil {
		panic(err)
	}
	return false
}
