package guess

import (
	"cmp"
	"math"
	"slices"

	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// Two tables are weighed together, since each is judged by the names in the other. Pairs of namings
// are taken in order of their own doubt, which no layout can lessen, so the search stops as soon as
// the rest could not be rivals. For a clean file that is after the first few.

// A tableSearch is the search for the layouts of a set of tables.
type tableSearch struct {
	*guesser
	namings    [layout.Roles][]*naming
	pairs      [][2]*naming // still to be weighed, the least doubtful first
	candidates []candidate
	least      int
	work       int // cells weighed

	numbersChoices bool // see bothNumberChoices
	seatAnswers    map[seatQuestion][]option
}

const (
	// mostWork ends the search in files that nothing fits.
	mostWork = 1 << 24
	// mostWorkOnUnusual ends it among the unusual namings, once a likely layout fits. Only large tables
	// get this far, and those do not fit an unusual naming by chance, as small ones can.
	mostWorkOnUnusual = 1 << 19
)

// filesFor returns the files in which to look for a table.
func (l *guesser) filesFor(r layout.Role) []string {
	switch {
	case l.Roommates:
		return terse.If(r == proposers, l.Paths(), nil)
	case r == capacities && l.Capacities != "":
		return []string{l.Capacities}
	case r == capacities:
		return slices.DeleteFunc(slices.Clone(l.Paths()), func(path string) bool {
			return len(l.Opened[path].Sheets) < 2 && (!l.RolesAreOpen() || len(l.Files) < int(layout.Roles))
		})
	case r == receivers && l.RolesAreOpen():
		return slices.Concat(l.Paths(), terse.NonZero(l.Capacities))
	case r == receivers:
		return terse.NonZero(cmp.Or(l.Receivers, l.Capacities))
	case l.RolesAreOpen():
		return l.Paths()
	}
	return []string{l.Proposers}
}

func (l *guesser) proposeTables() (proposal, error) {
	s := &tableSearch{guesser: l, least: math.MaxInt / 2, seatAnswers: map[seatQuestion][]option{}}
	for r := range layout.Roles {
		var firstErr error
		for _, path := range l.filesFor(r) {
			views, err := l.views(path, r, len(l.Paths()) == 1 && l.RolesAreOpen())
			firstErr = cmp.Or(firstErr, err)
			for _, v := range terse.If(err == nil, views, nil) {
				s.namings[r] = append(s.namings[r], l.namings(v, r)...)
			}
		}
		if s.namings[r] == nil && firstErr != nil {
			return nil, firstErr
		}
	}
	if err := s.checkHeadings(); err != nil {
		return nil, err
	}
	s.numbersChoices = s.bothNumberChoices()
	s.findPairs()
	if s.propose(margin) == nil {
		return nil, s.noChoices()
	}
	return s.propose, nil
}

// noChoices refuses tables in which nothing looks like preferences, and drafts layouts for a person to complete.
func (s *tableSearch) noChoices() error {
	why := &Refusal{Cause: notice.Fixable(s.namings[proposers][0].table.Whole().Errorf(
		"cannot tell which columns hold the choices"), notice.Ask("to list them", "--"+layout.FlagChoices))}
	for side, all := range s.namings[:capacities] {
		i := slices.IndexFunc(all, func(n *naming) bool { return !layout.SameTable(n.layout, why.Layouts[proposers]) })
		if i >= 0 && !all[i].layout.Shape.IsText() {
			lay := all[i].layout
			lay.Shape, lay.Name, lay.HeaderRows = layout.Seats, all[i].columns, max(all[i].headedTo, 1)
			why.Layouts[side] = lay
		}
	}
	return why
}

// checkHeadings refuses a heading in a flag that neither table has.
func (s *tableSearch) checkHeadings() error {
	var top layout.Header
	for _, n := range slices.Concat(s.namings[proposers], s.namings[receivers]) {
		for _, row := range n.top[:min(len(n.top), max(n.headedTo, 10))] {
			top = append(top, row.texts())
		}
	}
	return s.Pins.CheckShared(top)
}

func (s *tableSearch) findPairs() {
	implied := map[*view]*naming{}
	for _, p := range s.namings[proposers] {
		for _, r := range s.namings[receivers] {
			// Among several files, one matrix is not both sides.
			if len(s.Files) < 2 || !s.RolesAreOpen() || !layout.SameTable(p.layout, r.layout) || !p.isWideMatrix() {
				s.pairs = append(s.pairs, [2]*naming{p, r.beside(p)})
			}
		}
		if s.Roommates {
			s.pairs = append(s.pairs, [2]*naming{p, {view: p.view, columns: p.columns, numberedFrom: p.numberedFrom}})
		} else if s.Receivers+s.Capacities == "" && len(s.Paths()) == 1 && !s.Pins.Complete(receivers) {
			if implied[p.view] == nil {
				implied[p.view] = s.impliedNaming(p.view)
				implied[p.view].addIf(s.RolesAreOpen() && !s.wantsOneSide(), onlyProposers)
			}
			s.pairs = append(s.pairs, [2]*naming{p, implied[p.view]})
		}
	}
	slices.SortStableFunc(s.pairs, func(a, b [2]*naming) int {
		return a[0].doubt + a[1].doubt - b[0].doubt - b[1].doubt
	})
}

func (s *tableSearch) propose(within int) []candidate {
	for len(s.pairs) > 0 && (s.work < mostWork || s.candidates == nil) {
		p, r := s.pairs[0][0], s.pairs[0][1]
		if p.doubt+r.doubt > s.least+within {
			break
		}
		s.pairs = s.pairs[1:]
		if s.isWorthWeighing(p, r) {
			s.weighPair(p, r)
		}
	}
	return s.candidates
}

// isWorthWeighing applies mostWorkOnUnusual. The true layout of a matrix has some doubt from its
// numbers alone, and its names are at its edge, so there any layout within reach counts as likely.
func (s *tableSearch) isWorthWeighing(p, r *naming) bool {
	if p.doubt+r.doubt < unusual || s.work <= mostWorkOnUnusual {
		return true
	}
	return s.least > terse.If(p.isWideMatrix() || r.isWideMatrix(), reach, unusual)
}

func (s *tableSearch) weighPair(p, r *naming) {
	first := s.options(proposers, p, r)
	if len(first) == 0 || first[0].doubt+r.doubt > s.least+reach {
		return
	}
	for _, b := range s.options(receivers, r, p) {
		if first[0].doubt+b.doubt > s.least+reach {
			return
		}
		for _, seats := range s.seatsFor(p, r, b) {
			for _, a := range first {
				c := candidate{layouts: [layout.Roles]layout.Layout{a.Layout, b.Layout, seats.Layout}}
				joint, possible := s.jointVerdict(a, b, [2]*naming{p, r}, seats)
				c.verdict = a.plus(b.verdict).plus(seats.verdict).plus(joint)
				if possible && c.doubt <= s.least+reach {
					s.candidates = append(s.candidates, c)
					s.least = min(s.least, c.doubt)
				}
			}
		}
	}
}

// options returns the layouts of one table, given the names of both sides.
func (s *tableSearch) options(r layout.Role, own, other *naming) []option {
	switch {
	case s.Roommates && r == receivers:
		return []option{{}}
	case own.implied:
		o := option{Layout: layout.New(own.layout.File, ""), verdict: own.verdict}
		o.Shape = layout.Implied
		return []option{o}
	case s.Pins.Complete(r):
		return []option{{Layout: own.layout, people: own.table.Len() - own.layout.HeaderRows}}
	}
	s.work += len(own.top) * own.width
	f := &fitting{guesser: s.guesser, role: r, own: own, other: other, others: other.keys(),
		mentioned: other.mentioned()}
	fr := f.findFrame()
	columns := f.columns(fr)
	var found []option
	for _, o := range slices.Concat(f.listOptions(fr, columns), f.longOptions(fr, columns),
		f.seatOptions(fr, columns)) {
		found = append(found, f.withCapacity(fr, o, columns)...)
	}
	for _, o := range f.gridOptions() {
		start := own.startOf(&o.Layout)
		fr := f.frameAt(start, start+o.HeaderRows)
		found = append(found, f.withCapacity(fr, o, f.columnsBesides(fr, o.Choices))...)
	}
	found = slices.DeleteFunc(found, func(o option) bool { return !f.isAllowed(o) })
	for i := range found {
		found[i].join(own.plus(f.weighLie(found[i])).plus(f.weighUnexplained(found[i])))
		isUnusual := found[i].caveat != "" || other.caveat != ""
		found[i].addIf(isUnusual && f.leavesOutChoices(found[i]), plainChoicesLeftOut)
	}
	return likeliest(found)
}

// seatsFor returns the tables of capacities that go with a layout of the receivers, or else an
// option with no file.
func (s *tableSearch) seatsFor(p, r *naming, side option) []option {
	if r.implied || s.namings[capacities] == nil || s.Capacities == side.File && s.Receivers == "" {
		return []option{{}}
	}
	found := s.spareSeatTables(p, r, side.people)
	if s.Capacities != "" || s.Pins.Has(capacities, layout.FlagSheet) || len(s.Files) == int(layout.Roles) &&
		s.RolesAreOpen() {
		return found
	}
	// A spare sheet is taken only if it is plainly about these receivers' seats.
	found = slices.DeleteFunc(slices.Clone(found), func(o option) bool {
		return o.doubt > margin || o.refusal != nil || o.caveat != "" || o.guessesSeats || o.HeaderRows == 0
	})
	if len(found) == 0 || side.Capacity != none || s.Pins.Complete(receivers) {
		return []option{{}}
	}
	return found
}

// A seatQuestion is all that the seats in the spare tables depend on. Many pairs of namings share one.
type seatQuestion struct {
	proposersFile, proposersSheet string
	receivers                     *naming
	people                        int
}

func (s *tableSearch) spareSeatTables(p, r *naming, people int) []option {
	q := seatQuestion{p.layout.File, p.layout.Sheet, r, people}
	if found, asked := s.seatAnswers[q]; asked {
		return found
	}
	spare := slices.DeleteFunc(slices.Clone(s.namings[capacities]), func(n *naming) bool {
		return s.Capacities == "" &&
			(n.isWideMatrix() || layout.SameTable(n.layout, p.layout) || layout.SameTable(n.layout, r.layout))
	})
	s.work += len(spare) * len(r.top)
	s.seatAnswers[q] = s.seatTables(spare, r.ownKeys(), people)
	return s.seatAnswers[q]
}

// isWideMatrix reports whether a view is a block of numbers, too wide for seats or for a long table.
func (v *view) isWideMatrix() bool {
	const widest = 32
	return v.width > widest && v.isAllNumbers()
}

// leadsAsProposers are positive if a table is called what proposers usually are. The second goes by the
// file alone, since two matrices often have the same heading.
func (s *tableSearch) leadsAsProposers(n *naming) []int {
	heading := ""
	if len(n.columns) > 0 {
		heading = n.headings.Of(n.columns[0])
	}
	byFile := words.RoleLead(terse.If(len(s.Paths()) > 1, n.layout.File, ""))
	return []int{cmp.Or(words.RoleLead(n.layout.Sheet), words.RoleLead(heading), byFile), byFile}
}
