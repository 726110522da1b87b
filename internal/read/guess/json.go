package guess

import (
	"cmp"
	"strings"

	"github.com/stablefp/stablefp/internal/read/jsonscan"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// JSON leaves little to choose: which keys are the sides, and what the numbers in objects mean.

func (l *guesser) proposeJSON() (proposal, error) {
	sides, caveat, err := l.ScanJSON()
	v := verdict{caveat: caveat}
	if l.Roommates { // the file may have just said so
		err = cmp.Or(l.CheckRoommates(), err)
	}
	if err != nil {
		return nil, err
	}
	side := cmp.Or(sides[receivers], &parse.JSONSide{})
	seats, err := l.seatsOf(len(side.Agents), func(r int) string {
		rec, _ := side.Record(r, receivers) // parsing reports what is wrong
		return rec.Name
	})
	if err != nil {
		return nil, err
	}
	var candidates []candidate
	for _, a := range l.jsonOptions(sides[proposers], proposers) {
		if l.Roommates {
			candidates = append(candidates,
				candidate{layouts: [layout.Roles]layout.Layout{a.Layout}, verdict: a.verdict})
			continue
		}
		for _, b := range l.jsonOptions(sides[receivers], receivers) {
			b.File = cmp.Or(b.File, a.File)
			c := candidate{layouts: [layout.Roles]layout.Layout{a.Layout, b.Layout},
				verdict: v.plus(a.verdict).plus(b.verdict)}
			candidates = append(candidates, withSeats(c, seats)...)
		}
	}
	return func(int) []candidate { return candidates }, nil
}

// jsonOptions returns the layouts of a side, which differ in what the numbers in objects mean.
func (l *guesser) jsonOptions(j *parse.JSONSide, r layout.Role) []option {
	if j == nil {
		o := option{Layout: layout.New("", "")}
		o.Shape = layout.Implied
		return []option{o}
	}
	o := option{Layout: layout.New(j.At.File, j.Key)}
	o.Shape = layout.JSON
	var t tally
	wording := ""
	for a := range min(len(j.Agents), layout.MaxTitleRows) {
		rec, err := j.Record(a, r)
		if err != nil || !strings.HasPrefix(rec.List, "{") {
			continue
		}
		var numbers []float64
		s := &jsonscan.Scanner{Text: rec.List}
		_ = s.Object("", func(string) error { // parsing reports what is wrong
			value, err := s.Value()
			p := newProbe(strings.Trim(value, `"`))
			numbers = t.read(&p, numbers)
			return err
		})
		t.add(numbers)
		o.Values = layout.Ranks
		wording = rec.ListKey
	}
	if o.Values == "" {
		return []option{o}
	}
	if !(words.Rank + words.Score).In(wording) {
		wording = ""
	}
	return l.valueOptions(o, r, t, wording)
}
