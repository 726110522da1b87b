package validatecmd

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

// A savedFailure is a record whose requests have been checked.
type savedFailure struct {
	failureJSON
	requests []problem.Problem
}

// loadFailures reads the file of --replay, and takes the task and the way of talking from it.
func (v *validation) loadFailures() ([]savedFailure, error) {
	text, err := (&read.Loader{Read: read.FileReader(v.Stdin)}).Open(v.replay)
	if err != nil {
		return nil, err
	}
	saved, err := parseFailures([]byte(text))
	if err == nil && saved[0].IO != "" {
		err = console.OneOf(&v.io, ioModes...).Set(string(saved[0].IO))
	}
	if err == nil {
		err = console.FeatureList(&v.Supports).Set(saved[0].Supports)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: not a saved failure: %w", v.replay, err)
	}
	v.Task = saved[0].Case.Task
	// With the whole allowance for starting, a case that is too slow would pass.
	timedOut := slices.IndexFunc(saved, func(s savedFailure) bool { return s.Kind == campaign.Timeout })
	if timedOut >= 0 && !v.given("startup") {
		v.command.StartUp = saved[timedOut].StartUp
	}
	for _, s := range saved {
		for _, c := range s.requests {
			v.Supports |= c.Features()
		}
	}
	return saved, nil
}

// parseFailures reads a saved failure, a whole report, or a bare request. It returns at least one.
func parseFailures(data []byte) (saved []savedFailure, err error) {
	var file struct {
		failureJSON
		wire.Question
		Failures []failureJSON
	}
	if err := json.Unmarshal(data, &file); err != nil {
		return nil, err
	}
	if len(file.Failures) == 0 {
		if file.Proposers != nil || file.People != nil {
			file.failureJSON.Case.Question = file.Question
		}
		file.Failures = []failureJSON{file.failureJSON}
	}
	for _, record := range file.Failures {
		requests, err := record.cases(file.Failures[0].Case.Task)
		if err != nil {
			return nil, err
		}
		saved = append(saved, savedFailure{record, requests})
	}
	return saved, nil
}

func (f failureJSON) cases(task stablefp.Task) (cases []problem.Problem, err error) {
	switch {
	case f.Version > sequenceVersion:
		return nil, fmt.Errorf("its format is version %d, and this release reads up to %d", f.Version, sequenceVersion)
	case f.Case.Task == "":
		return nil, errors.New("it holds no case")
	}
	for _, request := range slices.Concat(f.Earlier, []wire.Request{f.Case}) {
		c, err := wire.Read[problem.Problem](request.Question)
		if err != nil {
			return nil, err
		}
		if request.Task != task {
			return nil, fmt.Errorf("it mixes the tasks %s and %s", task, request.Task)
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// recurrence is nil unless the failure came and went. The first release said only that it did.
func (f failureJSON) recurrence() *campaign.Recurrence {
	if f.Erratic && f.Recurrence == nil {
		return &campaign.Recurrence{}
	}
	return f.Recurrence
}

// replayAll passes only if every saved failure does. It stops at the first that does not.
func (v *validation) replayAll(
	ctx context.Context, solve campaign.SolverOf[problem.Problem], saved []savedFailure,
) (report campaign.Report, err error) {
	cases := 0
	for _, s := range saved {
		v.tries = max(v.tries, s.recurrence().ReplayTries())
		report, err = campaign.Replay(ctx, solve, v.Options, s.requests, s.recurrence())
		cases += report.Cases
		if report.Failure != nil || report.Interrupted || err != nil {
			break
		}
	}
	report.Cases = cases
	return report, err
}
