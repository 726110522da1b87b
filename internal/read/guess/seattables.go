package guess

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/terse"
)

// Tables that hold nothing but the capacities.

// seatTables returns the ways in which some views give the capacities of a side, the likeliest first.
func (l *guesser) seatTables(namings []*naming, names keySet, people int) (options []option) {
	for _, n := range namings {
		if n.numberedFrom != none {
			continue
		}
		if l.Pins.Complete(capacities) {
			return []option{{Layout: n.layout}}
		}
		f := &fitting{guesser: l, role: capacities, own: n, other: n, mentioned: names}
		fr := f.findFrame()
		// Whichever labels these are, they are the receivers'. That is what turns a matrix.
		known := terse.Count(fr.rows, f.isMentioned) * (fr.end - fr.data) / max(len(fr.rows), 1)
		v := n.verdict
		if len(n.columns) == 0 {
			known = people * oneIf(fr.end-fr.data == people && n.width-n.first == 1)
			v.add(seatsInOrder)
		}
		rows := fr.end - fr.data
		if known == 0 && n.layout.Transposed {
			continue
		}
		v.addFaults(seatsOfStrangers, float64(rows-known), rows)
		v.addShare(seatsMissing, people-known, people)
		columns := f.columns(fr)
		for _, o := range f.seatOptions(fr, columns) {
			for _, with := range f.withCapacity(fr, o, columns) {
				with.join(v)
				with.people = known
				options = append(options, with)
			}
		}
	}
	return likeliest(options)
}

// seatsOf returns the layouts of the file of capacities, given the names of the receivers, or else
// an option with no file.
func (l *guesser) seatsOf(count int, name func(receiver int) string) ([]option, error) {
	if l.Capacities == "" {
		return []option{{}}, nil
	}
	views, err := l.views(l.Capacities, capacities, false)
	if err != nil {
		return nil, err
	}
	var namings []*naming
	for _, v := range views {
		namings = append(namings, l.namings(v, capacities)...)
	}
	names := newKeySet(count)
	for r := range count {
		names.add(keyOf(name(r)))
	}
	if options := l.seatTables(namings, names, count); len(options) > 0 {
		return options, nil
	}
	return nil, cells.Place{File: l.Capacities}.Errorf("expected rows of a receiver and a capacity")
}

// withSeats returns a candidate with each of some layouts for the capacities.
func withSeats(c candidate, seats []option) (found []candidate) {
	for _, o := range seats {
		with := c
		with.layouts[capacities] = o.Layout
		with.join(o.verdict)
		with.doubt -= seats[0].doubt // what they all share says nothing of the rest
		found = append(found, with)
	}
	return found
}

// ownKeys returns the names of the people, even if the other side refers to them by place.
func (n *naming) ownKeys() keySet {
	if !n.byPlace() || n.implied || n.columns == nil && n.holdsNumbers(n.first) {
		return n.keys()
	}
	if n.ownNames == nil {
		columns := terse.If(n.columns == nil, []int{n.first}, n.columns)
		n.ownNames = (&naming{view: n.view, columns: columns, numberedFrom: none}).keys()
	}
	return n.ownNames
}

// likeliest sorts options, and drops those that are out of reach of the best.
func likeliest(options []option) []option {
	const most = 16
	slices.SortStableFunc(options, func(a, b option) int { return a.doubt - b.doubt })
	options = options[:min(len(options), most)]
	for len(options) > 0 && options[len(options)-1].doubt > options[0].doubt+2*reach {
		options = options[:len(options)-1]
	}
	return options
}
