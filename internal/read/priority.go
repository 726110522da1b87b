package read

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// Receivers who do not rank. The applications are sorted once, and dealt out to the receivers in
// that order, so each ranks only those who apply and the work stays linear in the lists.

// An application is a proposer's whole list or, in a long table, one entry of it.
type application struct {
	proposer, receiver int32 // the receiver is none for a whole list
	row                int32
}

func (l *session) applications(r *parse.Reading) []application {
	t := r.Drafts[layout.Proposers].Table
	all := make([]application, 0, r.Market.Proposers.Len())
	var row []string
	for p, list := range r.Market.Given.Proposers {
		switch {
		case t == nil:
			all = append(all, application{int32(p), layout.None, 0})
		case t.Layout.Shape != layout.Long || t.Rows == nil || len(l.Priority) == 0:
			all = append(all, application{int32(p), layout.None, int32(t.FirstRow(p))})
		default:
			// Here a proposer may have another priority at each receiver.
			left := slices.Clone(list)
			for _, i := range t.Rows[p] {
				row = t.Row(int(i), row)
				receiver, err := r.Drafts[layout.Receivers].Called.Find(cells.At(row, t.Layout.Choices[0]))
				if place := slices.Index(left, receiver); err == nil && place >= 0 {
					all = append(all, application{int32(p), int32(receiver), i})
					left[place] = layout.None
				}
			}
		}
	}
	return all
}

// rankApplicants makes the receivers' lists. It reports whether it broke a tie.
func (l *session) rankApplicants(r *parse.Reading) (brokeTie bool, err error) {
	m := r.Market
	keys, err := l.priorities(r)
	if err != nil {
		return false, err
	}
	byPriority := func(a, b application) int {
		for _, values := range keys {
			if order := cmp.Compare(values[b.row], values[a.row]); order != 0 {
				return order
			}
		}
		return 0
	}
	all := l.applications(r)
	var tickets []int
	if l.Ties == layout.TiesLottery {
		tickets = l.drawLottery(m.Proposers)
	}
	slices.SortFunc(all, func(a, b application) int {
		if order := byPriority(a, b); order != 0 || tickets == nil {
			return cmp.Or(order, cmp.Compare(a.proposer, b.proposer))
		}
		return cmp.Compare(tickets[a.proposer], tickets[b.proposer])
	})
	d := newDealer(m, l.Ties == layout.TiesKeep || l.Ties == "")
	class := int32(0)
	for i, a := range all {
		if i == 0 || byPriority(all[i-1], a) != 0 {
			class++
		}
		if a.receiver != layout.None {
			d.deal(int(a.proposer), int(a.receiver), class)
			continue
		}
		for _, receiver := range m.Given.Proposers[a.proposer] {
			d.deal(int(a.proposer), receiver, class)
		}
	}
	if d.tied && l.Ties == "" && len(keys) == 0 {
		return false, l.unrankedError(r)
	}
	d.finish(m)
	return d.tied, nil
}

// A dealer appends applicants to the receivers' lists, in order of priority.
type dealer struct {
	lists     [][]int
	levels    [][]int32 // if they are wanted
	lastClass []int32
	tied      bool
}

func newDealer(m *named.Market, wantsLevels bool) *dealer {
	counts := make([]int, m.Receivers.Len())
	total := 0
	for _, list := range m.Given.Proposers {
		for _, r := range list {
			counts[r]++
		}
		total += len(list)
	}
	d := &dealer{lists: make([][]int, len(counts)), lastClass: make([]int32, len(counts))}
	room := cells.WithHugePages(make([]int, total))
	for r, count := range counts {
		d.lists[r], room = room[:0:count], room[count:]
	}
	if wantsLevels {
		d.levels = make([][]int32, len(counts))
	}
	return d
}

func (d *dealer) deal(p, r int, class int32) {
	isTied := d.lastClass[r] == class
	d.tied = d.tied || isTied
	d.lastClass[r] = class
	if d.levels != nil && isTied && d.levels[r] == nil {
		d.levels[r] = parse.LevelsOf(len(d.lists[r]), nil)
	}
	if d.levels != nil && d.levels[r] != nil {
		d.levels[r] = append(d.levels[r], d.levels[r][len(d.levels[r])-1]+terse.If[int32](isTied, 0, 1))
	}
	d.lists[r] = append(d.lists[r], p)
}

func (d *dealer) finish(m *named.Market) {
	m.Given.Receivers = d.lists
	if d.tied {
		m.Levels.Receivers = d.levels
	}
}

// priorities returns, for each key, the value of each row of the proposers' table. Higher goes first.
func (l *session) priorities(r *parse.Reading) (keys [][]float64, err error) {
	t := r.Drafts[layout.Proposers].Table
	for _, reference := range l.Priority {
		if t == nil || t.Layout.Shape.IsText() {
			return nil, errors.New("a column of priorities needs the proposers in a table")
		}
		key, err := layout.FindPriority(t.Header, reference)
		if err != nil {
			return nil, layout.NoSuchColumn(t.HeaderAt, t.Header, strings.TrimSuffix(reference, layout.LowFirst))
		}
		values, err := readPriority(r, t.Table, key)
		if err != nil {
			return nil, err
		}
		keys = append(keys, values)
	}
	return keys, nil
}

// priorityColumns returns the spare columns of the proposers' table that could be sorted by.
func priorityColumns(r *parse.Reading) (references []string) {
	t := r.Drafts[layout.Proposers].Table
	if t == nil || t.Layout.Shape.IsText() || t.Len() == 0 {
		return nil
	}
	top := t.Slice(0, min(t.Len(), layout.MaxTitleRows))
	for column := range min(max(t.Header.Width(), len(t.Row(0, nil))), layout.MaxTitleRows) {
		if t.Layout.Uses(column) {
			continue
		}
		values, err := readPriority(&parse.Reading{}, top, layout.PriorityKey{Column: column})
		if err == nil && slices.Min(values) != slices.Max(values) {
			heading := t.Header.Of(column)
			references = append(references, terse.If(words.IsMissing(heading), layout.Header(nil).Reference(column),
				heading))
		}
	}
	return references
}
