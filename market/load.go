package market

import (
	"io"
	"io/fs"
	"strconv"

	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/read/cells"
)

// A Source says where a market is, and how to read it. The formats are those of docs/formats.md.
type Source struct {
	// Give one of these three.
	File                 string   // holds both sides
	Proposers, Receivers string   // a file for each side; the receivers' may be left out if they do not rank
	Files                []string // up to three, whose roles are to be worked out

	Capacities string // a file of receivers and their seats, or ""

	FS    fs.FS     // where the files are; nil for the operating system's
	Stdin io.Reader // what the path "-" stands for

	Ties       Ties       // what to do about ties; the zero value refuses them
	Seed       uint64     // of the lottery
	Priorities []Priority // by which receivers who have no lists rank their applicants, the weightiest first
	Seats      int        // of every receiver, where the files give none; 0 leaves it unsaid
	Strict     bool       // makes any doubt an error

	// Flags are those of the stablefp command for reading, as the words of a command line: the Flags
	// of a [Reading], "--ties", "order", "--priority-column", "Score" and so on.
	Flags []string
	// KeepTies leaves ties unbroken, for [Market.Place] and [Matching.Check].
	KeepTies bool
	// Warn, if not nil, is called with each warning, even if loading then fails.
	Warn func(warning string)
	// Notify, if not nil, is given the same as values, which tell a doubt from a harmless remark.
	Notify func(Notice)
}

// Ties says what to do about ties in the lists.
type Ties string

// The rules for ties.
const (
	TiesOrder   Ties = "order"   // whoever is written first wins
	TiesLottery Ties = "lottery" // one lottery for each side, drawn from the seed
	TiesKeep    Ties = "keep"    // they stay ties
)

// A Priority is a column of the proposers' table, such as a grade or the time of applying.
type Priority struct {
	Column   string // its heading, or its place as in "@3"
	LowFirst bool
}

// flags returns the typed fields as flags, and then the Flags, which so have the last word.
func (s Source) flags() (words []string) {
	if s.Ties != "" {
		words = append(words, "--ties", string(s.Ties))
	}
	if s.Ties == TiesLottery || s.Seed != 0 {
		words = append(words, "--seed", strconv.FormatUint(s.Seed, 10))
	}
	for _, key := range s.Priorities {
		order := ":high"
		if key.LowFirst {
			order = ":low"
		}
		words = append(words, "--priority-column", key.Column+order)
	}
	if s.Seats != 0 {
		words = append(words, "--seats", strconv.Itoa(s.Seats))
	}
	if s.Strict {
		words = append(words, "--strict")
	}
	return append(words, s.Flags...)
}

// An origin is what a market remembers of its files. It is empty for one made by [New].
type origin struct {
	source  Source
	read    func(path string) (string, error)
	reading read.Reading
	notices []Notice
}

func (s Source) loader() (*read.Loader, error) {
	l := &read.Loader{Read: cells.Reader(s.FS, s.Stdin)}
	l.File, l.Proposers, l.Receivers, l.Files, l.Capacities = s.File, s.Proposers, s.Receivers, s.Files, s.Capacities
	err := l.Set(s.flags()...)
	if s.KeepTies {
		l.Ties = read.TiesKeep
	}
	return l, err
}

func (s Source) report(l *read.Loader) {
	for _, n := range l.Notices {
		if s.Warn != nil {
			s.Warn(n.String())
		}
		if s.Notify != nil {
			s.Notify(publicNotice(n))
		}
	}
}

// Load reads a market. It never picks among rival readings by itself: the error is then an
// [*AmbiguousError], a [*TiesError] or an [*UnrankedError], which says what to add to the source.
// Any lesser guess that could change the answer is in [Market.Doubts].
func Load(s Source) (*Market, error) {
	l, err := s.loader()
	if err != nil {
		return nil, err
	}
	defer s.report(l)
	lists, err := l.Market()
	if err != nil {
		return nil, publicError(err)
	}
	return newMarket(lists, origin{s, l.Read, l.Reading, converted(l.Notices, publicNotice)})
}

// Read reads a market that is in one piece, such as JSON, text or a workbook. The flags are as in [Source].
func Read(r io.Reader, flags ...string) (*Market, error) {
	return Load(Source{File: cells.Stdin, Stdin: r, Flags: flags})
}

// Readings returns the plausible ways to read a source, the likeliest first. [Load] needs there to be
// one, with no Doubt and no Needs. If the likeliest layout has a fault, that is the error, and the
// readings are the others that would fit.
func Readings(s Source) ([]Reading, error) {
	l, err := s.loader()
	if err != nil {
		return nil, err
	}
	defer s.report(l)
	readings, err := l.Readings()
	return publicReadings(readings), publicError(err)
}

// Reading returns how the market was read. It is empty for one made by [New].
func (m *Market) Reading() Reading { return publicReading(m.origin.reading) }

// Size returns the number of proposers, of receivers, and of seats. Too many seats to count are the largest int.
func (m *Market) Size() (proposers, receivers, seats int) {
	return m.lists.Proposers.Len(), m.lists.Receivers.Len(), read.Seats(m.lists.Given)
}

// LoadMatching reads a matching of the market, for [Matching.Check] to judge: anything that the
// solve command writes, or rows of a proposer and a receiver. It finds the path as [Load] did.
func (m *Market) LoadMatching(path string) (*Matching, error) {
	if m.origin.read == nil {
		return m.matchingFrom(cells.Reader(nil, nil), path)
	}
	return m.matchingFrom(m.origin.read, path)
}

// ReadMatching is [Market.LoadMatching] for a stream.
func (m *Market) ReadMatching(r io.Reader) (*Matching, error) {
	return m.matchingFrom(cells.Reader(nil, r), cells.Stdin)
}

func (m *Market) matchingFrom(readFile func(string) (string, error), path string) (*Matching, error) {
	l, err := m.origin.source.loader()
	if err != nil {
		return nil, err
	}
	defer m.origin.source.report(l)
	l.Read = readFile
	partners, err := l.Matching(m.lists, path)
	if err != nil {
		return nil, err
	}
	return &Matching{m, partners}, nil
}
