// Package compat describes what is kept of each release: the files that its binary wrote, and what
// it answered. The tests hold today's code to them, and ".ci/keep-release COMMIT" adds a release.
//
// A release's directory, under testdata, has the files below, and the instances and saved failures
// that they name.
package compat

import "github.com/stablefp/stablefp"

// The files of a release.
const (
	RunsFile     = "runs.jsonl"   // a Run a line
	InputsFile   = "inputs.jsonl" // a FuzzInput a line
	VectorsFile  = "vectors.json"
	FailuresGlob = "failure-*.json"
)

// A Run is one command, with what it printed. A JSON output may gain fields; any other must
// stay the same to the byte.
type Run struct {
	Args   []string `json:"args"`
	Status int      `json:"status"`
	Stdout string   `json:"stdout"`
}

// A FuzzInput is a corpus entry, with the case that it stood for.
type FuzzInput struct {
	Data     []byte        `json:"data"`
	Features string        `json:"features"`
	Case     stablefp.Case `json:"case"`
}
