package engine

import (
	"errors"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

// A status says that the files were read, or else what stands in the way.
type status string

const (
	wasRead       status = "read"
	needsChoice   status = "choose" // among the readings
	needsSeats    status = "seats"
	needsPriority status = "priority"
	needsTieBreak status = "ties"
	refused       status = "error"
)

// A readout tells how the files were read, or what the user must settle first.
type readout struct {
	Status   status           `json:"status"`
	Readings []market.Reading `json:"readings"` // the one in use, or those to choose from
	Message  string           `json:"message"`  // of a refusal
	Tie      *tie             `json:"tie"`
	Columns  []string         `json:"columns"` // that could give a priority
	Tops     []top            `json:"tops"`
	Fixes    []market.Fix     `json:"fixes"` // of a refusal
	Notices  []market.Notice  `json:"notices"`
	Nouns    nouns            `json:"nouns"`

	// Once the files are read: what is left of the question that was put to the earlier ones.
	Warnings []string    `json:"warnings,omitempty"`
	Rules    []rule      `json:"rules"`
	Goal     market.Goal `json:"goal"`
}

type tie struct {
	Side  string    `json:"side"` // of the owner of the list
	Owner string    `json:"owner"`
	Tied  [2]string `json:"tied"`
}

func (e *Engine) read(q query) readout {
	l, err := e.load(q.Input)
	if err != nil {
		r := e.obstacle(q.Input, err)
		r.Tops = topsOf(e.draft(q.Input, nil))
		r.Nouns = nounsOf(market.Nouns{Proposer: "proposer", Receiver: "receiver"})
		if r.Status != refused && r.Status != needsChoice {
			r.Notices = r.Readings[0].Notices
		}
		return r
	}
	r := readout{Status: wasRead, Readings: []market.Reading{l.asRead.Reading()}, Goal: q.Goal}
	var lost []string
	r.Rules, lost = rulesThatFit(l.asRead, q.Rules)
	r.Warnings = slices.Concat(unusedFiles(q.Input.Files, r.Readings[0]), lost)
	r.Tops, r.Nouns, r.Notices = topsOf(e.draft(q.Input, r.Readings[0].Flags)), nounsOf(l.asRead.Nouns()), l.notices
	switch {
	case l.weights != "" && !l.asRead.HasTies() && q.Goal == market.ProposersBest:
		r.Goal = market.LeastWeight // which is what a file of costs is given for
	case !slices.Contains(l.goals(), q.Goal):
		r.Goal = market.ProposersBest
	}
	return r
}

// obstacle turns a failure to load into a question, if there is one that would help.
func (e *Engine) obstacle(in input, err error) readout {
	r := refusalOf(err)
	if ambiguous, ok := errors.AsType[*market.AmbiguousError](err); ok {
		r.Readings = ambiguous.Readings
		if ambiguous.Cause == nil {
			r.Status, r.Message = needsChoice, ""
		} else {
			r = refusalOf(ambiguous.Cause)
			r.Readings = ambiguous.Readings
		}
		return r
	}
	if unranked, ok := errors.AsType[*market.UnrankedError](err); ok {
		r.Status = needsPriority
		if unranked.NeedsSeats {
			r.Status = needsSeats
		}
		r.Columns = append(r.Columns, unranked.Columns...)
	} else if tied, ok := errors.AsType[*market.TiesError](err); ok {
		r.Status = needsTieBreak
		r.Tie = &tie{tied.Side, tied.Owner, tied.Tied}
		if tied.Side == roleReceivers {
			r.Columns = append(r.Columns, e.furtherColumns(in)...)
		}
	} else {
		return r
	}
	r.Message = ""
	source, _ := in.source(e.files) // it has just been loaded from
	if r.Readings, err = market.Readings(source); err != nil {
		return refusalOf(err)
	}
	return r
}

// refusalOf words an error without its flags, which become the fixes.
func refusalOf(err error) readout {
	r := readout{Status: refused, Readings: []market.Reading{}, Columns: []string{}}
	causes := []error{err}
	if refusal, ok := errors.AsType[*read.RefusalError](err); ok {
		causes = []error{refusal.Cause, refusal.Advice}
	}
	for _, cause := range slices.DeleteFunc(causes, func(cause error) bool { return cause == nil }) {
		text, fixes := notice.Split(cause)
		r.Message = strings.TrimSpace(r.Message + "\n" + text)
		for _, fix := range fixes {
			r.Fixes = append(r.Fixes, market.Fix(fix))
		}
	}
	return r
}

// nouns are what the files call each side.
type nouns struct {
	Proposer  string `json:"proposer"`
	Receiver  string `json:"receiver"`
	Proposers string `json:"proposers"`
	Receivers string `json:"receivers"`
}

func nounsOf(n market.Nouns) nouns {
	return nouns{n.Proposer, n.Receiver, n.Plural().Proposer, n.Plural().Receiver}
}

// furtherColumns returns those that could settle what the priorities so far leave tied.
func (e *Engine) furtherColumns(in input) []string {
	used := in.Priority
	if len(used) == 0 {
		return nil
	}
	in.Priority = nil
	_, err := e.load(in)
	unranked, ok := errors.AsType[*market.UnrankedError](err)
	if !ok {
		return nil
	}
	return slices.DeleteFunc(unranked.Columns, func(column string) bool {
		return slices.ContainsFunc(used, func(key priorityKey) bool { return key.Column == column })
	})
}

// rulesThatFit keeps the rules that a corrected market can take, and says why it drops the others.
func rulesThatFit(m *market.Market, rules []rule) (kept []rule, warnings []string) {
	misfit := func(rules []rule) error {
		reshaping, choosing, err := splitRules(rules)
		if err != nil {
			return err
		}
		choosing.Assigned, choosing.Excluded = reshaping.Assigned, reshaping.Excluded
		_, err = m.With(choosing)
		return err
	}
	kept = []rule{}
	if len(rules) == 0 || misfit(rules) == nil {
		return append(kept, rules...), nil
	}
	for _, r := range rules {
		if err := misfit(append(kept, r)); err != nil {
			warnings = append(warnings, "A constraint no longer fits the files, and was dropped: "+err.Error())
		} else {
			kept = append(kept, r)
		}
	}
	return kept, warnings
}

// unusedFiles warns of each file whose role was to be worked out, and that was given none.
func unusedFiles(files []file, reading market.Reading) (warnings []string) {
	for _, f := range files {
		isFrom := func(t market.Table) bool { return t.File == f.path() }
		if f.Role == roleUnknown && !slices.ContainsFunc(reading.Tables, isFrom) {
			warnings = append(warnings, "Nothing in "+phrase.Quote(f.Name)+" was used. Say what it holds.")
		}
	}
	return warnings
}
