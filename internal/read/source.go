// Package read reads and writes the files of the command: markets, pairs and matchings.
//
// A market is read in stages. Each is a package that imports only those before it.
//
//  1. cells: bytes become rows of cells with their places.
//  2. layout: a plain value says what every row and column is. Flags can set each of its fields.
//  3. parse: a layout and the cells make a market, with no guess.
//  4. account: rules that every reading has to pass, and the doubts that it carries.
//  5. guess: layouts are proposed and put in order. It is not run if flags give the whole layout.
//
// Ties are broken last, so that they never bear on which reading is chosen.
package read

import (
	"cmp"
	"errors"
	"io"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/account"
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
	// Notices grows by what the user should know of each file read.
	Notices []notice.Notice
	// Reading says how [Loader.Market] read the files.
	Reading Reading
}

// A session is one reading of a loader's files, which can be larger than all that is made of them.
type session struct{ *parse.Parser }

func (l *Loader) begin() *session {
	return &session{&parse.Parser{Input: &layout.Input{Source: l.Source, Read: l.Read}}}
}

func (l *Loader) end(s *session) { l.Notices = append(l.Notices, s.Notices...) }

func (l *session) choose() ([]*parse.Reading, error) {
	if l.Pick != 0 {
		return l.pick()
	}
	if err := l.Open(); err != nil {
		return nil, err
	}
	chosen, err := l.obey()
	if chosen == nil && err == nil {
		chosen, err = guess.Choose(l.Parser)
	}
	if refusal, ok := errors.AsType[*guess.Refusal](err); ok {
		return nil, l.refuse(refusal)
	}
	return chosen, err
}

// obey reads the files as the flags say, if those leave nothing to guess.
func (l *session) obey() ([]*parse.Reading, error) {
	layouts, complete, err := l.Given()
	if err != nil || !complete {
		return nil, err
	}
	r, err := checked(l.Parser, layouts)
	if err != nil {
		return nil, &guess.Refusal{Cause: err, Layouts: layouts}
	}
	return []*parse.Reading{r}, nil
}

func checked(p *parse.Parser, layouts [layout.Roles]layout.Layout) (*parse.Reading, error) {
	r, err := p.Parse(layouts)
	if err != nil {
		return nil, err
	}
	return r, account.Check(p, r)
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
	s.Notices = append(s.Notices, r.Notices...)
	if err != nil {
		return nil, err
	}
	l.Reading = s.describe(r)
	if err := pairs.Constraints(s.Parser, r); err != nil {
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
		err = pairs.Constraints(s.Parser, chosen[0])
		err = cmp.Or(err, refuseDoubts(l.Source, chosen[0].Notices))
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
const (
	TiesOrder   = layout.TiesOrder
	TiesLottery = layout.TiesLottery
	TiesKeep    = layout.TiesKeep
)

// Flags returns every flag that a [Source] takes, in the order for a help page.
func Flags() []Flag { return layout.Flags() }

// InfeasibleHeadline starts what solve prints for people when there is no matching.
const InfeasibleHeadline = pairs.InfeasibleHeadline
