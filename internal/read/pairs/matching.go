package pairs

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/jsonscan"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// PrintedHeadings head the table of a matching that is printed for people, given a noun for each side.
func PrintedHeadings(one, other string) []string {
	return []string{one, other, one + "'s rank", other + "'s rank"}
}

// An assignment collects the rows of a matching file.
type assignment struct {
	market   *named.Market
	matching stablefp.Matching
	givenOn  []int
}

func (a *assignment) set(at cells.Place, proposer, receiver string, matched bool) error {
	p, err := a.market.Proposers.Find(proposer)
	if err == nil && matched {
		a.matching[p], err = a.market.Receivers.Find(receiver)
	}
	if err != nil {
		return at.Errorf("%v", err)
	}
	if a.givenOn[p] != 0 {
		return at.Errorf("the %s %s is assigned twice; the first time is on line %d", a.market.Proposers.Side,
			phrase.Quote(proposer), a.givenOn[p])
	}
	a.givenOn[p] = at.Line
	return nil
}

// Matching reads a matching of m in any form that solve writes, or as rows of a
// proposer and a receiver. A proposer who is left out is unmatched.
func Matching(in *layout.Input, m *named.Market, path string) (stablefp.Matching, error) {
	l := pairReader{in}
	f, err := l.Decode(path)
	if err != nil {
		return nil, err
	}
	text, start := f.Text, cells.Place{File: path, Line: 1}
	n := m.Proposers.Len()
	a := &assignment{m, slices.Repeat(stablefp.Matching{stablefp.Unmatched}, n), make([]int, n)}
	switch {
	case jsonscan.Starts(text):
		err = a.readJSON(&jsonscan.Scanner{Text: text, At: start})
	case printedHeader().MatchString(text):
		err = a.readPrinted(path, text)
	case strings.Contains("\n"+text[:min(len(text), 1<<8)], "\n"+InfeasibleHeadline+": "):
		err = start.Errorf(noMatching)
	default:
		err = l.readMatchingTable(a, f)
	}
	if err != nil {
		return nil, err
	}
	if m.OneSided {
		a.mirror()
	}
	if p := slices.Index(a.givenOn, 0); p >= 0 {
		l.Warn(f.Place(), "whoever is not mentioned, such as %s, is taken to be unmatched",
			phrase.Quote(m.Proposers.Name(p)))
	}
	return a.matching, nil
}

// InfeasibleHeadline starts what solve prints for people when there is no matching.
const InfeasibleHeadline = "Infeasible"

const noMatching = "this says that the constraints are infeasible, so there is no matching to check"

// readJSON reads an object from proposers to receivers, bare or under "matching", which --relax puts under "nearest".
func (a *assignment) readJSON(s *jsonscan.Scanner) error {
	whole := *s
	var wrapped, nearest *jsonscan.Scanner
	infeasible := false
	err := s.Object("an object with a matching", func(key string) error {
		at := s.At
		value, err := s.Value()
		if key == "matching" && strings.HasPrefix(value, "{") {
			if wrapped != nil {
				return at.Errorf(`"matching" is given twice`)
			}
			wrapped = &jsonscan.Scanner{Text: value, At: at}
		}
		if key == "nearest" && strings.HasPrefix(value, "{") {
			nearest = &jsonscan.Scanner{Text: value, At: at}
		}
		infeasible = infeasible || key == "feasible" && value == "false"
		return err
	})
	switch {
	case err != nil:
		return err
	case infeasible && nearest != nil:
		return cmp.Or(s.End(), a.readJSON(nearest))
	case infeasible:
		return whole.At.Errorf(noMatching)
	case wrapped == nil:
		wrapped = &whole
	}
	if err := s.End(); err != nil {
		return err
	}
	return wrapped.Object("a matching", func(proposer string) error {
		at := wrapped.At
		if wrapped.AcceptNull() {
			return a.set(at, proposer, "", false)
		}
		receiver, err := wrapped.Name()
		if err != nil {
			return err
		}
		return a.set(at, proposer, receiver, true)
	})
}

var printedHeader = sync.OnceValue(func() *regexp.Regexp {
	const noun = "[a-z]+"
	return regexp.MustCompile(`(?m)^` + strings.Join(PrintedHeadings(noun, noun), "  +") + `\n`)
})

// readPrinted reads the aligned table, whose columns are two spaces or more apart.
func (a *assignment) readPrinted(path, text string) error {
	start := printedHeader().FindStringIndex(text)[1]
	at := cells.Place{File: path, Line: cells.LineAt(text, start)}
	for row := range strings.Lines(text[start:]) {
		row = strings.TrimSpace(row)
		if row == "" {
			break
		}
		proposer, rest := cutPrinted(row)
		receiver, _ := cutPrinted(rest)
		if err := a.set(at, proposer, receiver, receiver != phrase.Nobody || strings.HasPrefix(rest, `"`)); err != nil {
			return err
		}
		at.Line++
	}
	return nil
}

// cutPrinted undoes [phrase.Printable] on the first column of a row.
func cutPrinted(row string) (name, rest string) {
	if literal, err := strconv.QuotedPrefix(row); err == nil && row[0] == '"' {
		if name, err = strconv.Unquote(literal); err == nil {
			return name, strings.TrimLeft(row[len(literal):], " ")
		}
	}
	name, rest, _ = strings.Cut(row, "  ")
	return name, strings.TrimLeft(rest, " ")
}

func (l pairReader) readMatchingTable(a *assignment, f *cells.File) error {
	t, err := l.readPairTable(a.market, f)
	if err != nil {
		return err
	}
	for _, row := range t.rows {
		proposer, receiver := t.names(row)
		_, exists := a.market.Receivers.Exact(receiver)
		isEmptySeat := proposer == "" && t.receiver < t.proposer && a.market.Receivers.Has(receiver)
		if isEmptySeat {
			continue
		}
		if err := a.set(row.at, proposer, receiver, exists || !words.IsMissing(receiver)); err != nil {
			return err
		}
	}
	return nil
}
