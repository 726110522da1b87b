package parse

import (
	"slices"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/jsonscan"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Roommates are read as the proposers are, and then stand on both sides of the market.

const peopleKey = "people"

// sideOf returns what the people of a table are called in messages.
func (l *Parser) sideOf(r layout.Role) named.Side {
	if l.Roommates {
		return named.Person
	}
	return r.Side()
}

// joinRoommates is [Parser.join] for one draft, whose lists name its own people.
func (l *Parser) joinRoommates(r *Reading) error {
	d := r.Drafts[proposers]
	lists, levels, err := l.readLists(r, proposers)
	if err != nil {
		return err
	}
	for a, list := range lists {
		if slices.Contains(list, a) {
			name := phrase.Quote(d.Roster.Name(a))
			return d.Place(a).Errorf("the list of %s names %s, and nobody can be their own partner", name, name)
		}
	}
	m := r.Market
	m.OneSided = true
	m.Proposers, m.Receivers = d.Roster, d.Roster
	m.Given.Proposers, m.Given.Receivers = lists, lists
	m.Levels = named.Levels{Proposers: levels, Receivers: levels}
	return nil
}

// isOfPeople reports whether the only side of a document is "people". With seats, they choose among receivers.
func (doc *jsonDocument) isOfPeople() bool {
	_, hasSeats := doc.later[capacitiesKey]
	isPeople := func(m jsonMember) bool { return m.key == peopleKey }
	isOtherSide := func(m jsonMember) bool {
		return !isPeople(m) && isJSONContainer(m.value.Text) && named.Suggest(m.key, LaterKeys) == ""
	}
	return !hasSeats && slices.ContainsFunc(doc.unknown, isPeople) && !slices.ContainsFunc(doc.unknown, isOtherSide)
}

// scanPeople finds the one side of a file: under a key that is for it, or else the whole file.
func (l *Parser) scanPeople(f *cells.File) (sides [2]*JSONSide, err error) {
	keys := slices.Concat([]string{peopleKey, "roommates"}, sideKeys[proposers])
	if pinned, given := l.Pins.Get(proposers, layout.FlagSheet); given {
		keys = []string{pinned}
	}
	start := jsonscan.Scanner{Text: f.Text, At: cells.Place{File: f.Path, Line: 1}}
	if !hasMember(start, keys) {
		sides, err = l.scanSideFiles([]string{f.Path})
		return [2]*JSONSide{sides[0], sides[0]}, err
	}
	doc, s := &jsonDocument{later: map[string]jsonscan.Scanner{}}, &start
	l.documents[f.Path] = doc
	err = s.Object("an object", func(key string) error {
		_, isGiven := doc.later[key]
		switch isSide := slices.Contains(keys, key); {
		case isSide && doc.sides == nil:
			side, err := scanSide(s, key, proposers)
			doc.sides, sides = []*JSONSide{side}, [2]*JSONSide{side, side}
			return err
		case isSide || isGiven:
			return s.At.Errorf("%q gives a part of the instance that was already given", key)
		case key == capacitiesKey || slices.Contains(sideKeys[receivers], key):
			return s.At.Errorf("roommates have one side and no seats, so %q has no place here", key)
		case slices.Contains(LaterKeys, key):
			doc.later[key] = *s
		case !isRemark(key):
			return s.At.Errorf("unknown key %s%s", phrase.Quote(key), named.Suggest(key, LaterKeys))
		}
		_, err := s.Value()
		return err
	})
	if err != nil {
		return sides, err
	}
	return sides, s.End()
}

func hasMember(s jsonscan.Scanner, keys []string) bool {
	found := false
	_ = s.Object("", func(key string) error { // the scan that follows reports what is wrong
		found = found || slices.Contains(keys, key)
		_, err := s.Value()
		return err
	})
	return found
}
