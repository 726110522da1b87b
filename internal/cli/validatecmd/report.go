package validatecmd

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

// The report of validate.

type reportJSON struct {
	Verdict    string            `json:"verdict"`
	Seed       uint64            `json:"seed"`
	Cases      int               `json:"cases"`
	Failures   []failureJSON     `json:"failures"`
	Task       stablefp.Task     `json:"task"`
	Claimed    []string          `json:"claimed"`
	NotClaimed []string          `json:"not_claimed"`
	Coverage   campaign.Coverage `json:"coverage"`

	Skipped  int                `json:"skipped"`
	Declined map[string]int     `json:"declined,omitempty"`
	LeftOut  string             `json:"left_out,omitempty"`
	Ordered  *int               `json:"ordered,omitempty"`
	TooSlow  *campaign.Slowness `json:"too_slow,omitempty"`
	Open     string             `json:"open,omitempty"`    // why there is neither a pass nor a failure
	Summary  *summaryJSON       `json:"summary,omitempty"` // absent in a replay
}

type summaryJSON struct {
	campaign.Summary
	Command string `json:"command,omitempty"`        // that stays within the solver's limits
	Passes  bool   `json:"command_passes,omitempty"` // the solver has passed every case of that command
}

func featureNames(f gen.Features) []string {
	if f == 0 {
		return []string{}
	}
	return strings.Split(f.String(), ",")
}

var errInterrupted = errors.New("interrupted, so this is not a pass")

// conclude prints the report. Open is nil unless the run, though it ended, cannot pass.
func (v *validation) conclude(report campaign.Report, open error) error {
	result := v.summarise(report)
	if report.Interrupted {
		open = errInterrupted
	} else if open != nil && v.replay != "" {
		open = errors.New("the saved case was declined, so this is not a pass")
	}
	switch {
	case report.Failure != nil:
		result.Verdict, open = "fail", console.ErrNo
	case open != nil:
		result.Verdict, result.Open = "interrupted", open.Error()
	}
	switch {
	case v.JSON:
		return cmp.Or(v.PrintJSON(result), open)
	case report.Failure != nil:
		v.printFailures(report, result)
	case v.replay != "" && open == nil:
		v.printReplayed(report)
	default:
		v.printRun(report, result)
	}
	return open
}

func (v *validation) summarise(report campaign.Report) reportJSON {
	result := reportJSON{
		Verdict: "pass", Seed: v.Seed, Cases: report.Cases, Failures: []failureJSON{}, Task: v.Task,
		Claimed: featureNames(v.Supports), NotClaimed: featureNames(v.unclaimed()), Coverage: report.Coverage,
		Skipped: report.Skipped(), Declined: report.Declined, TooSlow: report.Slow,
	}
	for i, f := range report.Failures {
		result.Failures = append(result.Failures, v.record(f, i))
	}
	if v.replay == "" {
		result.Summary = &summaryJSON{report.Summary(), v.commandWithin(report), report.PassesWithin()}
	}
	if v.Skip != 0 {
		result.LeftOut = v.Skip.String()
	}
	if v.Task == stablefp.TaskPoset {
		result.Ordered = &report.Ordered
	}
	return result
}

func (v *validation) printReplayed(report campaign.Report) {
	if report.Cases == 1 {
		v.Printf("PASS: the saved case is answered correctly. Nothing else was run.\n")
	} else {
		v.Printf("PASS: the %d saved cases are answered correctly. Nothing else was run.\n", report.Cases)
	}
	if v.tries > 1 {
		v.Printf("This failure came and went. It did not show in %d tries, but only a whole run can clear it.\n",
			v.tries)
	}
	if v.Task == stablefp.TaskPoset && report.Ordered < report.Passed {
		v.Printf("The order was not judged, for want of \"precedes\".\n")
	}
}

// printRun is for a run with no failure. It says what was covered, and all that was not.
func (v *validation) printRun(report campaign.Report, result reportJSON) {
	headline := strings.ToUpper(result.Verdict)
	if result.Open != "" && !report.Interrupted {
		headline = "NO VERDICT"
	}
	v.Printf("%s: %s of the task %s answered correctly (seed %d).\n\n",
		headline, phrase.Plural(report.Cases, "case"), v.Task, v.Seed)
	v.printCoverage(report.Coverage)
	if result.LeftOut != "" {
		v.Printf("  Left out:     %s (not tested; see --skip)\n", strings.ReplaceAll(result.LeftOut, ",", ", "))
	}
	if result.Ordered != nil {
		v.Printf("  Order:        judged in the %d of %d replies that had \"precedes\"\n",
			report.Ordered, report.Passed)
	}
	for _, reason := range slices.Sorted(maps.Keys(report.Declined)) {
		cases := phrase.Plural(report.Declined[reason], "case")
		v.Printf("  Declined:     %s, not judged: %s\n", cases, phrase.Escape(reason))
	}
}

// printFailures opens with what was found, and ends with the command to run next.
func (v *validation) printFailures(report campaign.Report, result reportJSON) {
	var text strings.Builder
	if result.Summary != nil {
		fmt.Fprintf(&text, "%s\n", result.Summary.Summary)
	}
	var descriptions string
	for i, f := range report.Failures {
		description := f.Describe(v.FirstID)
		descriptions += description
		fmt.Fprintf(&text, "%s%s\n", description, v.describeInput(f, result.Failures[i]))
	}
	if words := campaign.Glossary(descriptions); words != "" {
		fmt.Fprintf(&text, "%s\n", words)
	}
	if v.replay == "" && v.KeepGoing {
		fmt.Fprintf(&text, "It passed %d of %s, and declined %d. Causes found: %d.\n",
			report.Passed, phrase.Plural(report.Cases, "case"), report.Skipped(), len(report.Failures))
	}
	v.Printf("%sTo replay:\n", &text)
	for _, record := range result.Failures {
		v.Printf("  %s\n", phrase.Escape(record.Replay))
	}
	switch s := result.Summary; {
	case s == nil || s.Command == "":
	case s.Passes:
		v.Printf("\nWithin its limits it passes, with this command:\n  %s\n", phrase.Escape(s.Command))
	default:
		v.Printf("\nTo test it within its limits:\n  %s\n", phrase.Escape(s.Command))
	}
}

func (v *validation) describeInput(f *campaign.Failure, record failureJSON) string {
	const longestShown = 2000
	var lines []string
	if form := v.io.form(); form != nil {
		for _, request := range slices.Concat(record.Earlier, []wire.Request{record.Case}) {
			lines = append(lines, form.Request(request))
		}
	} else {
		lines = strings.Split(strings.TrimSpace(string(v.batch().Input(f.Problem))), "\n")
	}
	if len(strings.Join(lines, "\n")) > longestShown {
		return ""
	}
	return fmt.Sprintf("\n  Its input:\n    %s\n", strings.Join(lines, "\n    "))
}
