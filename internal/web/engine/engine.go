// Package engine is all that the page in the browser knows about markets. It answers the page's
// requests, which are JSON, from package market. It is plain Go, so that ordinary tests can run it.
//
// Every request carries the whole question, and the engine only remembers what saves it time. So the
// page can cancel long work by ending the worker, and go on with a fresh engine.
package engine

import (
	"encoding/json"
	"fmt"
	"testing/fstest"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/market"
)

// An Engine serves one page, one request at a time.
type Engine struct {
	report     func(status string)
	lastReport time.Time
	files      folder

	loaded   memo[*loaded]
	reshaped memo[*reshaped]
	solved   memo[*outcome]
}

// New returns an engine with no files. It calls report to say what it is working on.
func New(report func(status string)) *Engine { return &Engine{report: report} }

// SetFiles replaces the user's files, which are given by name.
func (e *Engine) SetFiles(contents map[string][]byte) {
	*e = Engine{report: e.report, files: folder{fstest.MapFS{}}}
	for name, content := range contents {
		e.files.files[name] = &fstest.MapFile{Data: content}
	}
}

// A query is what the user has asked for so far. It stands for one command line.
type query struct {
	Input input       `json:"input"`
	Rules []rule      `json:"rules"`
	Goal  market.Goal `json:"goal"`
	Relax bool        `json:"relax"` // if there is no solution, show the nearest matching
}

type request struct {
	Op    string `json:"op"`
	Query query  `json:"query"`

	// What to look up in the matching. Agents go by number.
	Filter   filter `json:"filter"`
	Page     int    `json:"page"`
	Proposer int    `json:"proposer"`
	Receiver int    `json:"receiver"`

	Plans    []*read.Plan      `json:"plans"`    // to correct the reading by
	Partners stablefp.Matching `json:"partners"` // to verify
}

type reply struct {
	Result any    `json:"result,omitempty"`
	Error  string `json:"error,omitempty"`
}

// Handle answers a request with {"result": ...} or {"error": "..."}.
func (e *Engine) Handle(message []byte) []byte {
	var r reply
	if result, err := e.dispatch(message); err != nil {
		r.Error, _ = notice.Split(err)
	} else {
		r.Result = result
	}
	encoded, err := json.Marshal(r)
	if err != nil {
		return fmt.Appendf(nil, `{"error":%q}`, "internal error: "+err.Error())
	}
	return encoded
}

func (e *Engine) dispatch(message []byte) (any, error) {
	var r request
	if err := json.Unmarshal(message, &r); err != nil {
		return nil, fmt.Errorf("a malformed request: %w", err)
	}
	switch r.Op {
	case "examples":
		return paperQueries()
	case "read":
		return e.read(r.Query), nil
	case "correct":
		return e.correct(r.Query.Input, r.Plans)
	case "verify":
		return e.verify(r.Query, r.Partners)
	}
	o, err := e.solve(r.Query)
	if err != nil {
		return nil, err
	}
	switch r.Op {
	case "solve":
		return e.answer(o)
	case "count":
		return e.countPatiently(o)
	}
	return o.lookUp(r)
}

// lookUp answers the requests that need a matching.
func (o *outcome) lookUp(r request) (any, error) {
	if o.shown == nil {
		return nil, o.whyNone()
	}
	switch r.Op {
	case "proposers":
		return o.proposerRows(r.Filter, r.Page), nil
	case "receivers":
		return o.receiverRows(r.Filter, r.Page), nil
	case "person":
		return o.person(r.Proposer, r.Page)
	case "whyNot":
		return o.whyNot(r.Proposer, r.Receiver)
	case "csv":
		return o.csv()
	}
	return nil, fmt.Errorf("unknown request %q", r.Op)
}

// maxBytes bounds the memory for counting. WebAssembly has 4 GiB at most, and phones give it far less.
const maxBytes = 512 << 20

// options returns the options for long work, whose progress is reported after the given words.
func (e *Engine) options(goal market.Goal, doing string) market.Options {
	const interval = 100 * time.Millisecond
	e.report(doing)
	progress := func(status string) {
		if time.Since(e.lastReport) >= interval {
			e.lastReport = time.Now()
			e.report(doing + ": " + status)
		}
	}
	return market.Options{Goal: goal, MaxBytes: maxBytes, Progress: progress}
}

// A memo keeps the last value that was made, with what it was made from.
type memo[T any] struct {
	key   string
	value T
}

func (m *memo[T]) get(from any, build func() (T, error)) (T, error) {
	key := fmt.Sprintf("%#v", from)
	if key == m.key {
		return m.value, nil
	}
	value, err := build()
	if err == nil {
		m.key, m.value = key, value
	}
	return value, err
}
