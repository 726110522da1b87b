package campaign

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// Describe writes the failure as a bug report, safe for a terminal.
func (f *Failure) Describe(firstID int) string {
	var b strings.Builder
	verdict := "FAIL"
	if f.IsLimit() && f.Kind != Wrong {
		verdict = "LIMIT"
	}
	fmt.Fprintf(&b, "%s (%s) on the task %s, found by %s", verdict, f.Kind, f.Task, f.Origin)
	n, m := len(f.Proposers), len(f.Receivers)
	switch {
	case f.OriginSize == [2]int{n, m}:
	case f.Model == problem.Roommates:
		fmt.Fprintf(&b, " and shrunk from %d people to %d", f.OriginSize[0], n)
	default:
		fmt.Fprintf(&b, " and shrunk from %d × %d to %d × %d", f.OriginSize[0], f.OriginSize[1], n, m)
	}
	if f.Size() > maxShown {
		fmt.Fprintf(&b, "\n\n  %s, too many to show: the size itself may be the cause.\n\n", f.agents())
	} else {
		fmt.Fprintf(&b, "\n\n%s\n", DescribeCase(f.Problem, firstID))
	}
	for _, field := range f.fields(firstID) {
		if field.text != "" {
			fmt.Fprintf(&b, "  %-7s%s\n", field.name+":", phrase.Escape(field.text))
		}
	}
	if f.Stderr != "" {
		b.WriteString("\n  It also wrote:\n")
		for line := range strings.Lines(f.Stderr) {
			line = strings.ReplaceAll(strings.TrimRight(line, "\r\n"), "\t", "    ")
			fmt.Fprintf(&b, "  | %s\n", phrase.Escape(line))
		}
	}
	return b.String()
}

type field struct{ name, text string }

func (f *Failure) fields(firstID int) []field {
	got, want := cmp.Or(f.Output, "no answer"), f.Want
	if f.Got != nil {
		got = describeAnswer(f.Task, *f.Got, firstID) + "   (your solver's answer)"
	}
	if f.Task != stablefp.TaskPoset && (f.Got == nil || f.Got.Rotations == nil) {
		want.Rotations = nil
	}
	fields := []field{
		{"got", got}, {"want", describeAnswer(f.Task, want, firstID) + "   (" + f.wantLabel() + ")"},
		{"why", f.Reason}, {"proof", f.describeProof()}, {"hint", f.Hint},
		{"when", f.Needs.String()}, {"seen", f.Needs.seen(f.Task)},
		{"when", f.describeEarlier()}, {"when", f.describeChance()},
	}
	if f.Alike > 0 {
		later := phrase.Plural(f.Alike, "later failure")
		fields = append(fields, field{"also", later + " seemed to have the same cause"})
	}
	return fields
}

// wantLabel says what the answer that we wanted is, and how to read it.
func (f *Failure) wantLabel() string {
	label := "one right answer"
	switch f.Task {
	case stablefp.TaskCount, stablefp.TaskPoset:
		return "the right answer"
	case stablefp.TaskSolve, stablefp.TaskReceivers, stablefp.TaskEnumerate:
		label = "the right answer"
	}
	switch {
	case f.Want.Infeasible:
		return "the right answer"
	case f.Model == problem.Roommates:
		return label + ": each person's partner, in order"
	}
	return label + ": each proposer's receiver, in order"
}

func (f *Failure) describeProof() string {
	switch {
	case f.Proof != "":
		return "a second judge, proved in Coq, confirms that " + f.Proof
	case f.Kind == Wrong:
		return "none; this rests on the oracle, since the proved code cannot judge it"
	}
	return ""
}

func (f *Failure) describeChance() string {
	if f.Limit.Stall || f.Limit.Size {
		return "" // how long a case takes is not the solver's doing alone
	}
	return f.Erratic.String()
}

func (f *Failure) describeEarlier() string {
	if len(f.Earlier) == 0 {
		return ""
	}
	text := "it depends on earlier cases: it fails only after " + phrase.Plural(len(f.Earlier), "other request")
	if len(f.Earlier) > 1 {
		return text
	}
	switch changed := differences(f.Earlier[0], f.Problem); len(changed) {
	case 0:
		return text + ", the very same"
	case 1:
		return text + ", which differs only in the " + changed[0]
	}
	return text
}

// differences names the fields in which two cases differ.
func differences(a, b problem.Problem) (names []string) {
	sameLists := slices.EqualFunc(a.Lists(), b.Lists(), slices.Equal)
	for _, part := range []struct {
		name string
		same bool
	}{
		{"proposers' lists", slices.EqualFunc(a.Proposers, b.Proposers, slices.Equal)},
		{"receivers' lists", slices.EqualFunc(a.Receivers, b.Receivers, slices.Equal)},
		{"ties", !sameLists || slices.EqualFunc(a.Ranks(), b.Ranks(), slices.Equal)},
		{"capacities", slices.Equal(a.Capacities, b.Capacities)},
		{"forced pairs", slices.Equal(a.Forced, b.Forced)},
		{"forbidden pairs", slices.Equal(a.Forbidden, b.Forbidden)},
	} {
		if !part.same {
			names = append(names, part.name)
		}
	}
	return names
}

func (r *Recurrence) String() string {
	switch {
	case r == nil:
		return ""
	case r.Tries == 0:
		return "it is flaky, and comes and goes"
	case r.Failed == 0:
		return fmt.Sprintf("it is flaky, and comes and goes: it failed once, and in none of %d more tries", r.Tries)
	case r.Failed == r.Tries:
		return "it is flaky, and comes and goes: the case as found did not fail every time"
	}
	return fmt.Sprintf("it is flaky, and comes and goes: this case failed in %d of %d tries", r.Failed, r.Tries)
}
