package engine

import (
	"errors"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
)

// A top is the first rows of a table, with what each column is taken for.
type top struct {
	Holds string     `json:"holds"`
	File  string     `json:"file"`
	Sheet string     `json:"sheet"`
	Plan  *read.Plan `json:"plan"` // nil if it has no columns
}

// draft returns the reading whose roles the user can change, or nil. The flags are those of the reading in use, if any.
func (e *Engine) draft(in input, flags []string) *read.Reading {
	source, err := in.source(e.files)
	l := &read.Loader{Read: cells.Reader(e.files, nil)}
	l.File, l.Files = source.File, source.Files
	if err != nil || l.Set(slices.Concat(source.Flags, flags)...) != nil {
		return nil
	}
	return l.Draft()
}

func topsOf(draft *read.Reading) []top {
	tops := []top{}
	if draft != nil {
		for _, t := range draft.Tables {
			tops = append(tops, top{t.Holds, t.File, t.Sheet, t.Plan})
		}
	}
	return tops
}

// A correction is the parts of an input that the roles of columns replace.
type correction struct {
	Reading  []string      `json:"reading"`
	Priority []priorityKey `json:"priority"`
}

// correct turns the plans that the user has changed, one for each top, into flags.
func (e *Engine) correct(in input, plans []*read.Plan) (correction, error) {
	var inUse []string
	if l, err := e.load(in); err == nil {
		inUse = l.asRead.Reading().Flags
	}
	draft := e.draft(in, inUse)
	if draft == nil || len(draft.Tables) != len(plans) {
		return correction{}, errors.New("these tables have no columns to change")
	}
	for i, plan := range plans {
		if (plan == nil) != (draft.Tables[i].Plan == nil) {
			return correction{}, errors.New("the plans do not fit the tables")
		}
		draft.Tables[i].Plan = plan
	}
	c := correction{Reading: besidesLayouts(slices.Concat(in.Reading, inUse)), Priority: []priorityKey{}}
	for flag := range slices.Chunk(draft.Corrected(), 2) {
		if flag[0] == "--priority-column" {
			column, low := strings.CutSuffix(flag[1], layout.LowFirst)
			c.Priority = append(c.Priority, priorityKey{column, low})
		} else {
			c.Reading = append(c.Reading, flag...)
		}
	}
	return c, nil
}

// besidesLayouts returns the flags of a reading that a change of roles leaves as they are, each once.
func besidesLayouts(flags []string) []string {
	kept := []string{}
	for i, flag := range flags {
		switch {
		case slices.Contains(kept, flag):
		case slices.Contains(roleFlags, flag), flag == "--hidden-rows":
			kept = append(kept, flags[i:min(i+2, len(flags))]...)
		case flag == "--keep-last", flag == "--drop-unknown", flag == "--accept-unlisted":
			kept = append(kept, flag)
		}
	}
	return kept
}
