package parse

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/jsonscan"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

func (l *Parser) parseJSON(r *Reading) (err error) {
	var doc *jsonDocument
	for side := range r.Drafts {
		lay := &r.Layouts[side]
		doc = cmp.Or(l.documents[lay.File], doc)
		switch role := layout.Role(side); {
		case l.Roommates && role == receivers:
			r.Drafts[side] = r.Drafts[proposers]
		case lay.Shape == layout.Implied:
			r.Drafts[side], err = doc.draftFromCapacities()
		default:
			r.Drafts[side], err = doc.side(lay.Sheet).draft(r, role, l.sideOf(role))
		}
		if err != nil {
			return err
		}
	}
	if err := l.join(r); err != nil {
		return err
	}
	m := r.Market
	for i, pairs := range []*[]stablefp.Pair{nil, &m.Forced, &m.Forbidden, &m.Excluded} {
		switch s, given := doc.later[LaterKeys[i]]; {
		case !given || s.AcceptNull():
		case pairs == nil:
			err = readJSONCapacities(&s, m)
		default:
			*pairs, err = readJSONPairs(&s, m)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// draftFromCapacities takes the receivers to be those who have capacities.
func (doc *jsonDocument) draftFromCapacities() (*draft, error) {
	s := doc.later[capacitiesKey]
	at := s.At
	roster := named.NewRoster(named.Receiver, 0)
	err := s.Members("an object that gives the capacity of each receiver", func(name string) error {
		if phrase.Trim(name) == "" {
			return s.At.Errorf("a receiver has no name")
		}
		roster.Add(name) // one that is given twice is reported with the capacities
		_, err := s.Value()
		return err
	})
	return &draft{Roster: roster, Called: roster, Place: func(int) cells.Place { return at }}, err
}

func (j *JSONSide) draft(r *Reading, side layout.Role, noun named.Side) (*draft, error) {
	roster := named.NewRoster(noun, len(j.Agents))
	roster.Noun = strings.Clone(j.Key)
	d := &draft{Roster: roster, Called: roster, Place: j.place}
	lay := &r.Layouts[side]
	lists := map[int]string{} // of the agents that are records
	for a := range j.Agents {
		rec, err := j.Record(a, side)
		if err != nil {
			return nil, err
		}
		if phrase.Trim(rec.Name) == "" {
			return nil, j.place(a).Errorf("a %s has no name", noun)
		}
		if earlier, added := roster.Add(rec.Name); !added {
			return nil, j.place(a).Errorf("%v",
				&TwiceError{Side: noun, Name: rec.Name, FirstLine: j.place(earlier).Line})
		}
		if rec.isRecord {
			lists[a] = rec.List
		}
		if len(rec.ignored) > 0 && len(lists) == 1 {
			r.Ignore(notice.Remark, j.place(a), "the fields %s", notice.QuoteAll(rec.ignored))
		}
		if rec.capacity == "" {
			continue
		}
		if d.capacities == nil {
			d.capacities = slices.Repeat([]int{1}, len(j.Agents))
		}
		if d.capacities[a], err = parseCapacity(j.place(a), rec.Name, strings.Trim(rec.capacity, `"`)); err != nil {
			return nil, err
		}
	}
	d.size = func(a int) int { return len(j.value(a)) }
	d.parse = func(b *listBuilder, a int) error {
		list, isRecord := lists[a]
		if !isRecord {
			list = j.value(a)
		}
		switch {
		case list == "":
			return nil
		case list[0] == '{':
			return b.addJSONValues(list, lay.Values)
		}
		return b.addJSON(list)
	}
	return d, nil
}

// A JSONRecord is what an agent's value gives.
type JSONRecord struct {
	Name, capacity string
	List, ListKey  string
	isRecord       bool // the value is more than the list
	ignored        []string
}

// Record reads an agent's value, which is a list, an object of ranks, a capacity, or an object
// with some of those in its fields.
func (j *JSONSide) Record(a int, side layout.Role) (rec JSONRecord, err error) {
	value := j.value(a)
	rec = JSONRecord{Name: strconv.Itoa(a), List: value}
	if key := j.Agents[a].key; key != 0 {
		rec.Name, _ = (&jsonscan.Scanner{Text: j.text[key:]}).Name() // it has been read once
	}
	switch {
	case value[0] == '[':
		return rec, nil
	case side == receivers && words.IsWholeNumber(value):
		return JSONRecord{Name: rec.Name, capacity: value, isRecord: true}, nil
	case value[0] != '{':
		return rec, (&jsonscan.Scanner{Text: value, At: j.place(a)}).Expected("the list of " + phrase.Quote(rec.Name) +
			", in square brackets")
	}
	fields := JSONRecord{Name: rec.Name, isRecord: true}
	hasName := j.Agents[a].key != 0
	s := &jsonscan.Scanner{Text: value, At: j.place(a)}
	err = s.Object("an object", func(key string) error {
		start := *s
		field, err := s.Value()
		switch {
		case err != nil:
		case isJSONContainer(field) && fields.List != "":
			err = s.At.Errorf("%s and %s could both be the list", phrase.Quote(fields.ListKey), phrase.Quote(key))
		case isJSONContainer(field):
			fields.List, fields.ListKey = field, key
		case words.SpeaksOfSeats(key) && side == receivers && fields.capacity == "":
			fields.capacity = field
		case words.IsLowerQuota(key) && field != "0":
			err = s.At.Errorf("this is a lower quota, and lower quotas above 0 are not supported")
		case !hasName && words.Agent.Covers(key):
			hasName = true
			fields.Name, err = start.Name()
		default:
			fields.ignored = append(fields.ignored, key)
		}
		return err
	})
	if fields.List == "" && fields.capacity == "" && fields.Name == rec.Name {
		return rec, err
	}
	return fields, err
}

func isJSONContainer(value string) bool { return value[0] == '[' || value[0] == '{' }

func readJSONCapacities(s *jsonscan.Scanner, m *named.Market) error {
	if m.Given.Capacities != nil {
		return s.At.Errorf("the receivers have capacities of their own already")
	}
	m.Given.Capacities = slices.Repeat([]int{1}, m.Receivers.Len())
	given := make([]bool, m.Receivers.Len())
	positional, count := s.Peek() == '[', 0
	err := s.Members("an object that gives the capacity of each receiver", func(name string) error {
		r, err := m.Receivers.Find(name)
		if positional && count < len(given) {
			r, name, err = count, m.Receivers.Name(count), nil
		}
		count++
		if err != nil {
			return s.At.Errorf("in the capacities: %v", err)
		}
		if given[r] {
			return s.At.Errorf("the capacity of %s is given twice", phrase.Quote(name))
		}
		at := s.At
		text, err := s.Value()
		given[r] = true
		if err == nil {
			m.Given.Capacities[r], err = parseCapacity(at, name, strings.Trim(text, `"`))
		}
		return err
	})
	if err == nil && positional && count != 0 && count != len(given) {
		return s.At.Errorf("a list of capacities needs one for each of the %d receivers, and has %d", len(given), count)
	}
	return err
}

func readJSONPairs(s *jsonscan.Scanner, m *named.Market) ([]stablefp.Pair, error) {
	var pairs []stablefp.Pair
	err := s.Array("a list of pairs", func() error {
		at := s.At
		var names []string
		err := s.Array("a pair, as [proposer, receiver]", func() error {
			name, err := s.Name()
			names = append(names, name)
			return err
		})
		if err != nil {
			return err
		}
		if len(names) != 2 {
			return at.Errorf("a pair is [proposer, receiver], but this has %s", phrase.Plural(len(names), "name"))
		}
		pair, err := FindPair(m, names[0], names[1])
		if err != nil {
			return at.Errorf("%v", err)
		}
		pairs = append(pairs, pair)
		return nil
	})
	return pairs, err
}

// FindPair looks up both names, and says so if they are the wrong way round.
func FindPair(m *named.Market, proposer, receiver string) (stablefp.Pair, error) {
	p, proposerErr := m.Proposers.Find(proposer)
	r, receiverErr := m.Receivers.Find(receiver)
	switch {
	case proposerErr != nil && m.Proposers.Has(receiver) && m.Receivers.Has(proposer):
		return stablefp.Pair{}, fmt.Errorf("%w; the proposer comes first", proposerErr)
	case proposerErr != nil:
		return stablefp.Pair{}, proposerErr
	}
	return stablefp.Pair{Proposer: p, Receiver: r}, receiverErr
}
