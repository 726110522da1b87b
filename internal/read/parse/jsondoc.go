package parse

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/jsonscan"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

const capacitiesKey = "capacities"

var (
	sideKeys = [2][]string{
		{"proposers", "men", "residents", "students", "suitors"},
		{"receivers", "women", "hospitals", "schools", "reviewers"},
	}
	// LaterKeys may come before the sides, so they are read last.
	LaterKeys = []string{capacitiesKey, "forced", "forbidden", "excluded"}
	// Remarks, and the rest of a protocol request. Any other key could be a misspelt constraint.
	ignoredKeys = []string{"$schema", "comment", "description", "name", "note", "notes", "source", "title", "id",
		"task"}
)

func isRemark(key string) bool {
	return slices.Contains(ignoredKeys, key) || strings.HasPrefix(key, "_")
}

// A jsonDocument is the top level of a file.
type jsonDocument struct {
	sides   []*JSONSide
	later   map[string]jsonscan.Scanner
	unknown []jsonMember
	end     cells.Place
}

type jsonMember struct {
	key   string
	value jsonscan.Scanner
}

// A JSONSide is where each agent of a side stands in the file.
type JSONSide struct {
	Key    string
	text   string // from the start of the side to the end of the file
	At     cells.Place
	Agents []jsonAgent
}

// A jsonAgent holds offsets into the text. The key is 0 in an array.
type jsonAgent struct{ key, start, end, line uint32 }

func (j *JSONSide) value(a int) string { return j.text[j.Agents[a].start:j.Agents[a].end] }

func (j *JSONSide) place(a int) cells.Place {
	return cells.Place{File: j.At.File, Line: int(j.Agents[a].line)}
}

func (doc *jsonDocument) side(key string) *JSONSide {
	return doc.sides[slices.IndexFunc(doc.sides, func(j *JSONSide) bool { return j.Key == key })]
}

// scanSide steps over a side, and stops as soon as it is past the limit.
func scanSide(s *jsonscan.Scanner, key string, r layout.Role) (*JSONSide, error) {
	opener := s.Peek()
	j := &JSONSide{Key: key, text: s.Text, At: s.At}
	offset := func() uint32 { return uint32(len(j.text) - len(s.Text)) }
	closer := terse.If[byte](opener == '[', ']', '}')
	what := "an object that gives the list of each of the " + r.String()
	return j, s.Sequence(terse.If[byte](opener == '[', '[', '{'), closer, what, func() error {
		if len(j.Agents) == stablefp.MaxAgents {
			return tooManyAgents(s.At, r.Side())
		}
		var agent jsonAgent
		if opener != '[' {
			agent.key = offset()
			if _, err := s.Key(); err != nil {
				return err
			}
		}
		agent.start, agent.line = offset(), uint32(s.At.Line)
		_, err := s.List()
		agent.end = offset()
		if len(j.Agents) == cap(j.Agents) {
			j.Agents = slices.Grow(j.Agents, min(len(j.Agents), stablefp.MaxAgents-len(j.Agents)))
		}
		j.Agents = append(j.Agents, agent)
		return err
	})
}

func (l *Parser) scanSideFiles(paths []string) (sides [2]*JSONSide, err error) {
	if len(paths) > len(sides) {
		return sides, errors.New("give at most two JSON files, one for each side")
	}
	for r, path := range paths {
		s := &jsonscan.Scanner{Text: l.Opened[path].Text, At: cells.Place{File: path, Line: 1}}
		if sides[r], err = scanSide(s, "", layout.Role(r)); err != nil {
			return sides, err
		}
		if err := s.End(); err != nil {
			return sides, err
		}
		l.documents[path] = &jsonDocument{sides: []*JSONSide{sides[r]}}
	}
	return sides, nil
}

func (l *Parser) scanInstance(f *cells.File) (sides [2]*JSONSide, caveat string, err error) {
	doc := &jsonDocument{later: map[string]jsonscan.Scanner{}}
	l.documents[f.Path] = doc
	s := &jsonscan.Scanner{Text: f.Text, At: cells.Place{File: f.Path, Line: 1}}
	isSide := func(r layout.Role, key string) bool {
		pinned, given := l.Pins.Get(r, layout.FlagSheet)
		return given && key == pinned ||
			!given && slices.Contains(sideKeys[r], key) && key != l.Pins.Value(r.Other(), layout.FlagSheet)
	}
	err = s.Object("an object with the two sides", func(key string) (err error) {
		_, isGiven := doc.later[key]
		start := *s
		switch r := terse.If(isSide(proposers, key), proposers, receivers); {
		case isSide(r, key) && sides[r] == nil:
			sides[r], err = scanSide(s, key, r)
			return err
		case isSide(r, key) || isGiven:
			return s.At.Errorf("%q gives a part of the instance that was already given", key)
		case slices.Contains(LaterKeys, key):
			doc.later[key] = start
		case !isRemark(key):
			doc.unknown = append(doc.unknown, jsonMember{key, start})
		}
		_, err = s.Value()
		return err
	})
	if err = cmp.Or(err, s.End()); err != nil {
		return sides, caveat, err
	}
	if sides == [2]*JSONSide{} && doc.isOfPeople() {
		l.Roommates = true
		return l.ScanJSON()
	}
	doc.end = s.At
	caveat, err = doc.findSides(&sides)
	doc.sides = terse.NonZero(sides[:]...)
	return sides, caveat, err
}

// findSides looks among the unknown keys for a side that is still missing. Any that is then left is
// an error.
func (doc *jsonDocument) findSides(sides *[2]*JSONSide) (caveat string, err error) {
	isOurs := sides[proposers] != nil && sides[receivers] != nil &&
		slices.Contains(sideKeys[proposers], sides[proposers].Key)
	_, hasSeats := doc.later[capacitiesKey]
	if i := slices.IndexFunc(doc.unknown, func(m jsonMember) bool { return words.Seats.In(m.key) }); i >= 0 &&
		!isOurs && !hasSeats {
		doc.later[capacitiesKey], hasSeats = doc.unknown[i].value, true
		doc.unknown = slices.Delete(doc.unknown, i, i+1)
	}
	for _, byWords := range []bool{true, false} {
		for r := range sides {
			i := slices.IndexFunc(doc.unknown, func(m jsonMember) bool {
				return isJSONContainer(m.value.Text) &&
					(words.RoleLead(m.key) == 1-2*r || !byWords && words.RoleLead(m.key) == 0) &&
					named.Suggest(m.key, LaterKeys) == ""
			})
			if sides[r] != nil || i < 0 {
				continue
			}
			member := doc.unknown[i]
			doc.unknown = slices.Delete(doc.unknown, i, i+1)
			if sides[r], err = scanSide(&member.value, member.key, layout.Role(r)); err != nil {
				return caveat, err
			}
			if !byWords && sides[1-r] == nil {
				caveat = "the key " + phrase.Quote(member.key) + " is taken for the proposers"
			}
		}
	}
	switch {
	case len(doc.unknown) > 0:
		key := doc.unknown[0].key
		known := slices.Concat(LaterKeys, sideKeys[proposers], sideKeys[receivers])
		return caveat, doc.unknown[0].value.At.Errorf("unknown key %s%s", phrase.Quote(key), named.Suggest(key, known))
	case sides[proposers] == nil:
		return caveat, doc.end.Errorf(`the instance has no "proposers"`)
	case sides[receivers] == nil && !hasSeats:
		return caveat, doc.end.Errorf(`the instance has no "receivers"`)
	}
	return caveat, nil
}

// ScanJSON finds the two sides in the files, and says why if that was a guess. The receivers may be nil.
func (l *Parser) ScanJSON() (sides [2]*JSONSide, caveat string, err error) {
	l.documents = map[string]*jsonDocument{}
	paths := l.Paths()
	if l.Roommates {
		sides, err = l.scanPeople(l.Opened[paths[0]])
		return sides, "", err
	}
	if len(paths) == 1 {
		return l.scanInstance(l.Opened[paths[0]])
	}
	sides, err = l.scanSideFiles(paths)
	return sides, "", err
}
