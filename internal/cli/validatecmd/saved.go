package validatecmd

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

// The formats of a saved failure. Every release reads all earlier ones. A failure gets the lowest that can
// hold it, and so a release that would overlook its earlier requests refuses it.
const (
	firstVersion    = 1
	sequenceVersion = 2
)

// A failureJSON is an entry of the report's failures, and the content of a saved failure.
type failureJSON struct {
	Version    int                  `json:"version"`
	Kind       campaign.Kind        `json:"kind"`
	Reason     string               `json:"reason"`
	Proved     string               `json:"proved,omitempty"` // what the proved code confirms
	Hint       string               `json:"hint,omitempty"`
	Needs      []string             `json:"needs,omitempty"`
	Earlier    []wire.Request       `json:"earlier,omitempty"`
	Case       wire.Request         `json:"case"`
	Got        wire.Reply           `json:"got"`
	Want       wire.Reply           `json:"want"`
	IO         ioMode               `json:"io"`
	Supports   string               `json:"supports"`
	Origin     string               `json:"origin"`
	Erratic    bool                 `json:"erratic,omitempty"`
	Recurrence *campaign.Recurrence `json:"recurrence,omitempty"`
	Alike      int                  `json:"alike,omitempty"`
	StartUp    time.Duration        `json:"startup_ns,omitempty"` // for a timeout: what a new process was allowed
	Stderr     string               `json:"stderr,omitempty"`
	File       string               `json:"file,omitempty"`
	Replay     string               `json:"replay,omitempty"`
}

func (v *validation) newRecord(f *campaign.Failure) failureJSON {
	record := failureJSON{
		Version: firstVersion, Kind: f.Kind, Reason: f.Reason, Proved: f.Proof, Hint: f.Hint,
		Case: wire.Request{ID: int64(len(f.Earlier)), Question: wire.Ask(f.Task, f.Problem)},
		Got:  wire.Reply{}, Want: wire.NewReply(f.Task, f.Want),
		IO: v.io, Supports: v.Supports.String(), Origin: f.Origin,
		Erratic: f.Erratic != nil, Recurrence: f.Erratic, Alike: f.Alike, Stderr: f.Stderr,
	}
	if f.Kind == campaign.Timeout {
		record.StartUp = v.startAllowance()
	}
	for _, need := range f.Needs.Phrases() {
		record.Needs = append(record.Needs, "only with "+need)
	}
	for id, c := range f.Earlier {
		record.Version = sequenceVersion
		record.Earlier = append(record.Earlier, wire.Request{ID: int64(id), Question: wire.Ask(f.Task, c)})
	}
	if f.Got != nil {
		record.Got = wire.NewReply(f.Task, *f.Got)
	} else if f.Output != "" {
		record.Got.Set("output", f.Output)
	}
	return record
}

// record saves the failure with a given index in the report, unless it is being replayed. If it cannot be
// saved, the verdict stands.
func (v *validation) record(f *campaign.Failure, index int) failureJSON {
	record, path := v.newRecord(f), v.replay
	if path == "" {
		path = v.savePath(record, index)
		content, err := json.Marshal(record)
		if err == nil {
			err = v.WriteFile(path, append(content, '\n'))
		}
		if err != nil {
			v.Say("warning: %v", err)
			path = ""
		}
	}
	record.File = path
	neverAgain := v.replay == "" && f.Erratic != nil && f.Erratic.Failed == 0
	if path == "" || path == os.DevNull || neverAgain {
		record.Replay = v.commandLine(v.runFlags(campaign.Scope{MaxSize: v.MaxSize, Skip: v.Skip}), v.Timeout)
	} else {
		record.Replay = v.commandLine(v.replayFlags(path), v.Timeout)
	}
	return record
}

// savePath numbers the files of --save after the first: bug.json, bug-2.json and so on.
func (v *validation) savePath(record failureJSON, index int) string {
	if v.save == "" {
		hash := sha256.New()
		fmt.Fprint(hash, record.Case, record.IO, record.Supports, record.Earlier, index)
		return fmt.Sprintf("stablefp-failure-%x.json", hash.Sum(nil)[:4])
	}
	if info, err := os.Stat(v.save); index == 0 || err == nil && !info.Mode().IsRegular() {
		return v.save
	}
	extension := filepath.Ext(v.save)
	return fmt.Sprintf("%s-%d%s", strings.TrimSuffix(v.save, extension), index+1, extension)
}
