package market

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read"
)

// A Reading is one way to read a [Source].
type Reading struct {
	// Flags select this reading, with no guess left, when they are added to those of the source.
	Flags     []string `json:"flags"`
	Proposers int      `json:"proposers"`
	Receivers int      `json:"receivers"`
	Seats     int      `json:"seats"`
	People    int      `json:"people,omitempty"` // of roommates, who count as proposers and receivers too
	Ignored   []string `json:"ignored"`          // the rows, columns and sheets that were left out
	Warnings  []string `json:"warnings"`
	// Doubts are the guesses that could change the answer. The Flags settle them.
	Doubts []string `json:"doubts"`
	// Notices are the warnings and the doubts as values.
	Notices []Notice `json:"-"`
	// Apart says in words what sets this reading apart from the others that are offered, and Evidence
	// what speaks against it and not against all of them.
	Apart    []string `json:"apart,omitempty"`
	Evidence []string `json:"evidence,omitempty"`
	// Doubt says why the reading is used only if its flags are given. It is empty for a usual one.
	Doubt string `json:"doubt,omitempty"`
	// Needs is "seats", "priority" or "ties" if solving takes a flag for that too, and Advice names the flags.
	Needs  string  `json:"needs,omitempty"`
	Advice string  `json:"advice,omitempty"`
	Tables []Table `json:"tables"`
}

// A Table is what one file, sheet or block of rows was taken for.
type Table struct {
	Holds   string `json:"holds"` // "proposers", "receivers" or "capacities"
	File    string `json:"file"`
	Sheet   string `json:"sheet,omitempty"`
	Layout  string `json:"layout"`           // as --layout takes it, or "implied" for receivers with no table
	Matrix  string `json:"matrix,omitempty"` // what its numbers are, as --matrix takes it
	Rows    []Part `json:"rows,omitempty"`
	Columns []Part `json:"columns,omitempty"`
	Lists   []List `json:"lists,omitempty"` // of the first few people
}

// A Part is some rows or columns, and what they were taken for.
type Part struct {
	Where   string `json:"where"` // such as "2-40"
	Heading string `json:"heading,omitempty"`
	Role    string `json:"role"`
}

// A List is the start of somebody's list, as it was understood.
type List struct {
	Name    string     `json:"name"`
	Seats   int        `json:"seats"`
	Length  int        `json:"length"`
	Choices [][]string `json:"choices"` // best first; several together are tied
}

// String returns the list as people read it, safe for a terminal.
func (l List) String() string { return read.List(l).String() }

func converted[From, To any](all []From, convert func(From) To) []To {
	result := make([]To, len(all))
	for i, value := range all {
		result[i] = convert(value)
	}
	return result
}

func publicReadings(all []read.Reading) []Reading { return converted(all, publicReading) }

func publicReading(r read.Reading) Reading {
	notices := converted(r.Notices, publicNotice)
	return Reading{
		Flags: slices.Clone(r.Flags), Proposers: r.Proposers, Receivers: r.Receivers, Seats: r.Seats, People: r.People,
		Ignored: slices.Clone(r.Ignored), Warnings: slices.Clone(r.Warnings),
		Doubts: doubtsAmong(notices), Notices: notices,
		Apart: slices.Clone(r.Apart), Evidence: slices.Clone(r.Evidence),
		Doubt: r.Doubt, Needs: r.Needs(), Advice: r.Advice(), Tables: converted(r.Tables, publicTable),
	}
}

func publicTable(t read.Table) Table {
	part := func(p read.Part) Part { return Part(p) }
	return Table{
		Holds: t.Holds, File: t.File, Sheet: t.Sheet, Layout: t.Layout, Matrix: t.Matrix,
		Rows: converted(t.Rows, part), Columns: converted(t.Columns, part),
		Lists: converted(t.Lists, func(l read.List) List { return List(l) }),
	}
}
