// Package read reads and writes the files of the command: markets, pairs and matchings.
//
// A market is read in four stages, and no stage does another's work.
//
//  1. Cells (package cells). Bytes become rows of cells with their places.
//  2. Layout (layout*.go, parse*.go). A plain value says what every row and column is. Flags can
//     set each of its fields, and parsing with it guesses nothing.
//  3. Choice (choice*.go). Layouts are proposed and weighed on a sample. One clear winner is used,
//     and rivals that give different markets are all shown, each with its flags.
//  4. Account (account*.go). Whatever the layout leaves over is reported, or is an error if it
//     looks like data.
//
// Ties are broken last, so that they never bear on which reading is chosen.
package read

import (
	"cmp"
	"errors"
	"io"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/guess"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/pairs"
	"github.com/stablefp/stablefp/internal/read/parse"
)

// A Loader reads the files of one command.
type Loader struct {
	layout.Source
	// Read returns the content of a file, as [cells.Reader] does.
	Read func(path string) (string, error)
	// Warnings grows by what the user should know of each file read.
	Warnings []string
	// Notices are the same as values.
	Notices []notice.Notice
	// Reading says how [Loader.Market] read the files.
	Reading Reading
}

// A session is one reading of a loader's files, which can be larger than all that is made of them.
type session struct{ *parse.Parser }

func (l *Loader) begin() *session {
	return &session{&parse.Parser{Input: &layout.Input{Source: l.Source, Read: l.Read}}}
}

func (l *Loader) end(s *session) {
	l.Notices = append(l.Notices, s.Notices...)
	for _, n := range s.Notices {
		l.Warnings = append(l.Warnings, n.String())
	}
}

func (l *session) choose() ([]*parse.Reading, error) {
	if l.Pick != 0 {
		return l.pick()
	}
	chosen, err := l.chooseSides()
	if refusal, ok := errors.AsType[*guess.Refusal](err); ok {
		return nil, l.refuse(refusal)
	}
	return chosen, err
}

// Matching reads a matching of m in any form that solve writes.
func (l *Loader) Matching(m *named.Market, path string) (stablefp.Matching, error) {
	s := l.begin()
	defer l.end(s)
	return pairs.Matching(s.Input, m, path)
}

// Market reads the market, with all its constraints.
func (l *Loader) Market() (*named.Market, error) {
	s := l.begin()
	defer l.end(s)
	chosen, err := s.choose()
	if err != nil {
		return nil, err
	}
	if len(chosen) > 1 || chosen[0].Caveat != "" {
		return nil, &AmbiguousError{s.describeAll(chosen)}
	}
	r := chosen[0]
	err = s.makeStrict(r)
	s.Notices = append(s.Notices, s.noticesOf(r)...)
	if err != nil {
		return nil, err
	}
	l.Reading = s.describe(r)
	if err := pairs.Constraints(s.Input, r.Market); err != nil {
		return nil, err
	}
	return r.Market, refuseDoubts(l.Source, s.Notices)
}

// Readings returns the ways in which the files can be read. If there is none that could be used
// without more ado, it also returns the reason, unless that is just that there are several.
func (l *Loader) Readings() ([]Reading, error) {
	s := l.begin()
	defer l.end(s)
	chosen, err := s.choose()
	if refusal, ok := errors.AsType[*RefusalError](err); ok {
		return refusal.Readings, refusal.Cause
	}
	if err != nil {
		return nil, err
	}
	if len(chosen) == 1 {
		err = pairs.Constraints(s.Input, chosen[0].Market)
		err = cmp.Or(err, refuseDoubts(l.Source, s.noticesOf(chosen[0])))
	}
	return s.describeAll(chosen), err
}

// Open returns a text file as UTF-8 whose lines end in LF.
func (l *Loader) Open(path string) (string, error) {
	s := l.begin()
	defer l.end(s)
	f, err := s.Decode(path)
	if err != nil {
		return "", err
	}
	if f.Sheets != nil {
		return "", f.Place().Errorf("this is a workbook, and text is expected here")
	}
	return f.Text, nil
}

// Stdin is the path that stands for standard input.
const Stdin = cells.Stdin

// FileReader returns a [Loader.Read] for the operating system's files.
func FileReader(stdin io.Reader) func(path string) (string, error) { return cells.Reader(nil, stdin) }

// The types and values of a source, under the names by which the command knows them.
type (
	// A Source says where a market is and how to read it.
	Source = layout.Source
	// A PairSource gives pairs as A:B, in files and in columns.
	PairSource = layout.PairSource
	// A Flag is one of the command's flags for reading a market.
	Flag = layout.Flag
	// Ties says what to do about ties.
	Ties = layout.Ties
)

// The rules for ties.
const TiesOrder, TiesLottery, TiesKeep = layout.TiesOrder, layout.TiesLottery, layout.TiesKeep

// Flags returns every flag that a [Source] takes, in the order for a help page.
func Flags() []Flag { return layout.Flags() }

// InfeasibleHeadline starts what solve prints for people when there is no matching.
const InfeasibleHeadline = pairs.InfeasibleHeadline
