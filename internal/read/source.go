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
	"errors"
	"io"
	"io/fs"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/notice"
)

// A Source says where a market is and how to read it. Messages refer to its fields by the flags
// that set them, which are listed in [Flags].
type Source struct {
	File                 string // that holds both sides; or else
	Proposers, Receivers string // one file a side; or else
	Capacities           string
	Files                []string // whose roles are to be found

	Encoding string // of every file; empty to detect it
	pins     pins   // the parts of the layouts that are not to be guessed

	Roommates   bool     // there is one side, whose people list each other
	Priority    []string // headings, each perhaps with ":low"
	Ties        Ties
	Seed        uint64
	HasSeed     bool
	KeepLast    bool // of several rows with one name
	DropUnknown bool // entries that name nobody
	Unlisted    bool // receivers accept the applicants whom they do not list

	Force, Forbid, Assign, Exclude PairSource
	Weights                        string // a file of pairs with their costs
}

// A PairSource gives pairs as A:B and in files.
type PairSource struct {
	Pairs, Files []string
}

// A Loader reads the files of one command.
type Loader struct {
	Source
	// Read returns the content of a file, as [cells.Reader] does.
	Read func(path string) (string, error)
	// Warnings grows by what the user should know of each file read.
	Warnings []string
	// Notices are the same as values.
	Notices []notice.Notice
	// Reading says how [Loader.Market] read the files.
	Reading Reading

	// The files of the market, while it is being read.
	files     map[string]*cells.File
	documents map[string]*jsonDocument
	sampled   map[viewKey]*view
}

func (l *Loader) warn(at cells.Place, format string, args ...any) {
	l.Warnings = append(l.Warnings, at.Sprintf(format, args...))
}

// Market reads the market, with all its constraints.
func (l *Loader) Market() (*named.Market, error) {
	defer l.release()
	chosen, err := l.choose()
	if err != nil {
		return nil, err
	}
	if len(chosen) > 1 || chosen[0].caveat != "" {
		return nil, &AmbiguousError{l.describeAll(chosen)}
	}
	r := chosen[0]
	err = l.makeStrict(r)
	l.Warnings = append(l.Warnings, r.warnings...)
	if err != nil {
		return nil, err
	}
	l.Reading = l.describe(r)
	return r.market, l.readConstraints(r.market)
}

// Readings returns the ways in which the files can be read. If there is none that could be used
// without more ado, it also returns the reason, unless that is just that there are several.
func (l *Loader) Readings() ([]Reading, error) {
	defer l.release()
	chosen, err := l.choose()
	if refusal, ok := errors.AsType[*RefusalError](err); ok {
		return refusal.Readings, refusal.Cause
	}
	if err != nil {
		return nil, err
	}
	if len(chosen) == 1 {
		err = l.readConstraints(chosen[0].market)
	}
	return l.describeAll(chosen), err
}

// release lets go of the market's files, which can be larger than all that is made of them.
func (l *Loader) release() { l.files, l.documents, l.sampled = nil, nil, nil }

// decode reads a file afresh.
func (l *Loader) decode(path string) (*cells.File, error) {
	raw, err := l.Read(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, cells.Place{File: path}.Errorf("%v", err)
	}
	f, err := cells.Decode(path, raw, l.Encoding)
	if err != nil {
		return nil, err
	}
	if f.Warning != "" {
		l.Warnings = append(l.Warnings, f.Warning)
	}
	return f, nil
}

// open reads one of the market's files, once.
func (l *Loader) open(path string) (*cells.File, error) {
	if f := l.files[path]; f != nil {
		return f, nil
	}
	f, err := l.decode(path)
	if err != nil {
		return nil, err
	}
	if l.files == nil {
		l.files = map[string]*cells.File{}
	}
	l.files[path] = f
	return f, nil
}

// Open returns a text file as UTF-8 whose lines end in LF.
func (l *Loader) Open(path string) (string, error) {
	f, err := l.decode(path)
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
