package layout

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/jsonscan"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// An Input is a source with the files that have been opened for it.
type Input struct {
	Source
	Read    func(path string) (string, error)
	Notices []notice.Notice // about the files, however they are read
	Opened  map[string]*cells.File
}

// Warn notes something that the user should know.
func (in *Input) Warn(at cells.Place, format string, args ...any) {
	in.Notices = append(in.Notices, notice.Warning.At(at, format, args...))
}

// Remark notes something harmless that was left out.
func (in *Input) Remark(at cells.Place, format string, args ...any) {
	in.Notices = append(in.Notices, notice.Remark.At(at, "ignored "+format, args...))
}

// Decode reads a file afresh.
func (in *Input) Decode(path string) (*cells.File, error) {
	raw, err := in.Read(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, cells.Place{File: path}.Errorf("%v", err)
	}
	f, err := cells.Decode(path, raw, in.Encoding)
	if errors.Is(err, cells.ErrEncoding) {
		return nil, notice.Fixable(err, notice.Ask("to name it", "--encoding"))
	}
	if err != nil {
		return nil, err
	}
	if in.HiddenRows == SkipHidden {
		if err := f.SkipHiddenRows(); err != nil {
			return nil, err
		}
	}
	if f.NotUTF8.File != "" {
		in.Notices = append(in.Notices, notice.Warning.At(f.NotUTF8, "not UTF-8, so read as Windows-1252").With(
			notice.Ask("if names look wrong", "--encoding")))
	}
	return f, nil
}

// OpenOnce reads one of the market's files, once.
func (in *Input) OpenOnce(path string) (*cells.File, error) {
	if f := in.Opened[path]; f != nil {
		return f, nil
	}
	f, err := in.Decode(path)
	if err != nil {
		return nil, err
	}
	if in.Opened == nil {
		in.Opened = map[string]*cells.File{}
	}
	in.Opened[path] = f
	return f, nil
}

// Paths returns the files that may hold lists.
func (in *Input) Paths() []string {
	if given := terse.NonZero(in.File, in.Proposers, in.Receivers); given != nil {
		return given
	}
	return in.Files
}

// Open opens the files that may hold lists, and refuses what no layout could read.
func (in *Input) Open() error {
	if err := in.checkSource(); err != nil {
		return err
	}
	for _, path := range in.Paths() {
		if _, err := in.OpenOnce(path); err != nil {
			return err
		}
	}
	return in.checkFiles()
}

func (in *Input) checkSource() error {
	switch {
	case in.Roommates && in.CheckRoommates() != nil:
		return in.CheckRoommates()
	case in.File != "" && in.Proposers+in.Receivers != "":
		return errors.New("give either an instance file or --proposers and --receivers, not both")
	case len(in.Paths()) == 0, in.Receivers != "" && in.Proposers == "":
		return errors.New("give an instance file, or both --proposers and --receivers")
	case len(in.Files) > int(Roles):
		return errors.New("give at most three files: the proposers, the receivers and their seats")
	case in.Ties == TiesLottery && !in.HasSeed:
		return errors.New("--ties lottery needs --seed S, so that the draw can be repeated")
	}
	return nil
}

// Bytes returns the size of the text files that are open.
func (in *Input) Bytes() int {
	total := 0
	for _, f := range in.Opened {
		total += len(f.Text)
	}
	return total
}

// maxLineBytes is the length past which a line must have something to refer to: a list cannot be
// much longer than all the rest of the input.
const maxLineBytes = 1 << 24

func (in *Input) checkFiles() error {
	for _, path := range in.Paths() {
		f := in.Opened[path]
		if jsonscan.Starts(f.Text) {
			continue
		}
		if start, length := cells.LongLine(f.Text, maxLineBytes); length > in.Bytes()-length {
			at := cells.Place{File: path, Line: cells.LineAt(f.Text, start)}
			return at.Errorf("the line is past the limit of 16 MiB, and longer than all the rest of the input")
		}
		if line := yamlLine(f.Text); line != 0 {
			return cells.Place{File: path, Line: line}.Errorf(
				`this is YAML, which is not read; convert it to JSON, or write each list as "name: first, second"`)
		}
	}
	return nil
}

// TableOf returns all the rows of the layout's file or sheet.
func (in *Input) TableOf(lay *Layout) (*cells.Table, error) {
	f, err := in.OpenOnce(lay.File)
	if err != nil {
		return nil, err
	}
	return TableIn(f, lay.Sheet, lay.Separator)
}

// TableIn returns a sheet of a workbook, or else the rows of text under a separator.
func TableIn(f *cells.File, sheet string, separator cells.Separator) (*cells.Table, error) {
	if f.Sheets == nil {
		return f.Split(separator)
	}
	var names []string
	for _, t := range f.Sheets {
		if sheet == "" || named.LooseKey(t.Sheet) == named.LooseKey(sheet) {
			return t, nil
		}
		names = append(names, t.Sheet)
	}
	return nil, f.Place().Errorf("no sheet with cells is called %s; there are %s", phrase.Quote(sheet),
		notice.QuoteAll(names))
}

// A Block is the part of a table that a layout reads, the right way round.
type Block struct {
	*cells.Table        // the rows of data
	Header       Header // the rows above them
	HeaderAt     cells.Place
}

// yamlLine returns the line at which text first shows itself to be a YAML list, or 0.
func yamlLine(text string) int {
	previous, line := "", 0
	for row := range strings.Lines(text[:min(len(text), 1<<12)]) {
		line++
		row = phrase.Trim(row)
		startsList := strings.HasPrefix(row, "- ") && (strings.HasSuffix(previous, ":") || previous == "---")
		isAtTop := line <= 4 || strings.HasPrefix(text, "#")
		if startsList && isAtTop && strings.Count(text, "- ") > 1 && !words.StartsLikeNote(previous) {
			return line
		}
		previous = row
	}
	return 0
}

// FirstLines returns the start of each of the first lines that are not blank. A line end inside
// quotes does not end a line.
func FirstLines(text string) (lines []string) {
	const longest = 1 << 12
	for text != "" && len(lines) < MaxTitleRows {
		line, rest, _ := strings.Cut(text, "\n")
		if strings.Count(line, `"`)%2 == 1 {
			if end := cells.ScanUnquoted(text[:min(len(text), longest)], "\n"); end >= 0 {
				line, rest = text[:end], text[end+1:]
			}
		}
		if strings.TrimSpace(line) != "" {
			lines = append(lines, line[:min(len(line), longest)])
		}
		text = rest
	}
	return lines
}

// CheckRoommates refuses the flags that only two sides have a use for.
func (in *Input) CheckRoommates() error {
	given := map[string]bool{
		"receivers": in.Receivers != "", "capacities": in.Capacities != "", "priority-column": in.Priority != nil,
		"accept-unlisted": in.Unlisted, "weights": in.Weights != "",
		flagWithCapacities: in.Pins.WithCapacities(Receivers),
	}
	for _, flag := range []string{FlagSeats, FlagCapacity, FlagCapacityLine} {
		given[flag] = in.Pins.Has(Receivers, flag)
	}
	for _, flag := range slices.Sorted(maps.Keys(given)) {
		if given[flag] {
			return fmt.Errorf("--%s is for a market with two sides, and roommates have one", flag)
		}
	}
	if len(in.Paths()) != 1 {
		return errors.New("--roommates takes one file, of people and their lists")
	}
	return nil
}
