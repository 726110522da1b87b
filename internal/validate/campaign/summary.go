package campaign

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// A Summary is what a run found, in a few plain words.
type Summary struct {
	Headline string   `json:"headline"`
	Findings []string `json:"findings"` // one for each failure, to follow "it"
	// OnlyLimits says that there are failures, and that none casts doubt on the answers to ordinary cases.
	OnlyLimits    bool `json:"only_limits"`
	OrdinaryRight int  `json:"ordinary_right"`
	WrongAnswer   bool `json:"wrong_answer"`
}

// Summary describes a run, which is not a replay.
func (r Report) Summary() Summary {
	s := Summary{Findings: []string{}, OrdinaryRight: r.Ordinary, OnlyLimits: r.Failure != nil && r.Failure.IsLimit()}
	for _, f := range r.Failures {
		s.Findings = append(s.Findings, f.finding())
		s.WrongAnswer = s.WrongAnswer || f.Kind == Wrong
	}
	answers := counted(r.Passed, "right answer")
	switch {
	case r.Failure == nil:
		s.Headline = "Right on all " + counted(r.Passed, "case")
	case s.OnlyLimits && r.Ordinary > 0 && r.Failures[len(r.Failures)-1].Kind == Timeout:
		s.Headline = "Right on all " + counted(r.Ordinary, "ordinary case") + " that it answered"
	case s.OnlyLimits && r.Ordinary > 0:
		s.Headline = "Right on all " + counted(r.Ordinary, "ordinary case")
	case s.WrongAnswer && r.Passed == 0:
		s.Headline = "Wrong from the first case"
	case s.WrongAnswer:
		s.Headline = "Wrong, with " + answers + " besides"
	case r.Passed == 0:
		s.Headline = "No answer that could be judged"
	default:
		s.Headline = "No wrong answer, and " + answers
	}
	return s
}

func (s Summary) String() string {
	text := s.Headline + ".\n"
	for _, finding := range s.Findings {
		text += "It " + finding + ".\n"
	}
	return text
}

// counted is [phrase.Plural] with commas between the thousands.
func counted(n int, noun string) string {
	text := phrase.Plural(n, noun)
	for at := len(strconv.Itoa(n)) - 3; at > 0; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}

var deeds = map[Kind]string{
	Wrong: "gives a wrong answer", Crash: "crashes", Timeout: "runs out of time", Malformed: "gives a malformed reply",
}

// finding says what the solver does, and where. Any size that it names for a timeout is that of the failure's case.
func (f *Failure) finding() string {
	deed := deeds[f.Kind]
	switch {
	case f.Limit.Stall:
		return "ran out of time on a case of " + f.agents() +
			", but not when that was tried again: the machine may be busy"
	case f.Limit.Size && f.Limit.Above > 0:
		return fmt.Sprintf("is too slow above %s: it ran out of time at %d",
			SizeInWords(f.Task, f.Limit.Above), f.Size())
	case f.Limit.Size:
		return "is too slow at " + SizeInWords(f.Task, f.Size())
	case f.Limit.Degenerate != 0:
		var cases []string
		for _, spoiler := range spoilers {
			if f.Limit.Degenerate&spoiler.kind != 0 {
				cases = append(cases, spoiler.words)
			}
		}
		return deed + " on " + strings.Join(cases, ", and on ")
	case f.Erratic != nil:
		deed = "sometimes " + deed
	}
	text := deed + " on a case of " + f.agents()
	if f.Earlier != nil {
		text += ", after other requests"
	}
	return text
}

func (f *Failure) agents() string {
	switch {
	case f.Model != problem.Roommates:
		return phrase.Plural(len(f.Proposers), "proposer") + " and " + phrase.Plural(len(f.Receivers), "receiver")
	case f.Size() == 1:
		return "1 person"
	}
	return fmt.Sprint(f.Size(), " people")
}

// SizeInWords spells out a size, which counts the larger side unless the task has only one.
func SizeInWords(task stablefp.Task, size int) string {
	if problem.ModelOf(task) == problem.Roommates {
		return fmt.Sprint(size, " people")
	}
	return fmt.Sprint(size, " a side")
}
