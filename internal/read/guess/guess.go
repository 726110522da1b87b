// Package guess proposes layouts for files whose flags leave some of that open, and puts them in order by the
// evidence in evidence.go. It decides nothing else: each candidate is parsed, and has to pass package account.
package guess

import (
	"cmp"
	"errors"
	"slices"

	"github.com/stablefp/stablefp/internal/read/account"
	"github.com/stablefp/stablefp/internal/read/jsonscan"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
)

const (
	// Candidates within reach are offered when no reading is clear.
	reach = unlikely
	// MostReadings is how many are offered.
	MostReadings = 3
	// Each candidate that is tried costs one reading of the files. Small files fit many layouts by chance, and
	// may have many tries. Others get as many as fit in triedBytes, and at least leastTries.
	leastTries, mostTries, triedBytes = 4, 150, 1 << 21
	// No offers are looked for in larger files than this, and none beside rivals unless the files are small.
	mostOfferBytes, mostBytesBeyondRivals = 1 << 24, 1 << 18
)

// A proposal returns at least one candidate, and all that are within some distance of the best.
type proposal func(within int) []candidate

// A guesser proposes layouts for an input, and weighs them.
type guesser struct {
	*parse.Parser
	sampled map[viewKey]*view
	labels  map[string][]key // the names that each heading could stand for
}

// A Refusal says that the likeliest layout does not fit.
type Refusal struct {
	Cause   error
	Layouts [layout.Roles]layout.Layout
	Others  []*parse.Reading // that do fit
}

func (r *Refusal) Error() string { return r.Cause.Error() }

// Choose returns the readings that are plausible, for an input that is open. Only a single one without a
// caveat may be used.
func Choose(p *parse.Parser) ([]*parse.Reading, error) {
	l := &guesser{Parser: p, sampled: map[viewKey]*view{}, labels: map[string][]key{}}
	paths := l.Paths()
	isJSON := !slices.ContainsFunc(paths, func(path string) bool { return !jsonscan.Starts(l.Opened[path].Text) })
	propose := l.proposeTables
	switch {
	case isJSON:
		propose = l.proposeJSON
	case len(paths) == 1 && l.RolesAreOpen() && l.holdsText(l.Opened[paths[0]]):
		propose = l.proposeText
	}
	candidates, err := propose()
	if err != nil {
		return nil, err
	}
	return l.weigh(candidates)
}

// A trial parses candidates, and keeps one reading for each distinct market.
type trial struct {
	*guesser
	readings []weighed
	failed   *candidate // the least doubtful that could not be read, with the reason as its refusal
	tries    int        // that are left
}

// A weighed is a reading with the doubt of its candidate.
type weighed struct {
	*parse.Reading
	verdict
}

// run tries the candidates whose doubt is in a range.
func (t *trial) run(candidates []candidate, above, upTo int) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.doubt, b.doubt) })
	for _, c := range candidates {
		if c.doubt <= above || c.doubt > upTo || len(t.readings) == 4*MostReadings || t.tries == 0 {
			continue
		}
		r, err := t.try(c)
		switch {
		case err != nil && t.failed == nil:
			c.refusal = err
			t.failed = &c
		case err == nil && !slices.ContainsFunc(t.readings,
			func(known weighed) bool { return t.sameMarket(known.Reading, r) }):
			t.readings = append(t.readings, weighed{r, c.verdict})
		}
	}
}

func (t *trial) try(c candidate) (*parse.Reading, error) {
	if c.refusal != nil {
		return nil, c.refusal
	}
	t.tries--
	r, err := t.Parse(c.layouts)
	if err != nil {
		return nil, err
	}
	r.Caveat, r.Notices = c.caveat, slices.Concat(c.notices, r.Notices)
	return r, account.Check(t.Parser, r)
}

func (l *guesser) weigh(propose proposal) ([]*parse.Reading, error) {
	candidates := propose(margin)
	least := slices.MinFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.doubt, b.doubt) }).doubt
	t := &trial{guesser: l, tries: mostTries}
	t.run(candidates, least-1, least+margin)
	// A fault in the likeliest layout is a fault in the file, and no reason to read it otherwise.
	refused := len(t.readings) == 0 || t.failed != nil && t.failed.doubt < t.readings[0].doubt
	if !refused && len(t.readings) == 1 && t.readings[0].Caveat == "" {
		return t.offers(), nil
	}
	isUnsupported := refused && errors.Is(t.failed.refusal, parse.ErrUnsupported)
	if l.Bytes() <= terse.If(!refused && len(t.readings) > 1, mostBytesBeyondRivals, mostOfferBytes) && !isUnsupported {
		t.tries = min(t.tries, max(leastTries, triedBytes/(1+l.Bytes())))
		t.run(propose(reach), least+margin, least+reach)
	}
	// The fault of a layout that would have needed confirming says little, if a usual one fits.
	isUsual := func(r weighed) bool { return r.Caveat == "" }
	if refused && (t.failed.caveat == "" || !slices.ContainsFunc(t.readings, isUsual)) {
		return nil, &Refusal{t.failed.refusal, t.failed.layouts, t.offers()}
	}
	offers := t.offers()
	if len(offers) == 1 && (refused || offers[0] != t.readings[0].Reading) {
		offers[0].Caveat = cmp.Or(offers[0].Caveat, "a likelier layout does not fit, or leaves most choices unused")
	}
	return offers, nil
}

// offers returns the first few readings. One is absurd if it leaves most of the preferences without effect, and
// another does not.
func (t *trial) offers() (offers []*parse.Reading) {
	sound := slices.DeleteFunc(slices.Clone(t.readings), func(r weighed) bool { return r.Unused > 0.5 })
	if len(sound) == 0 {
		sound = slices.Clone(t.readings)
	}
	for i := range sound {
		sound[i].addShare(unusedChoices, int(100*sound[i].Unused), 100)
	}
	slices.SortStableFunc(sound, func(a, b weighed) int { return cmp.Compare(a.doubt, b.doubt) })
	for _, r := range sound[:min(len(sound), MostReadings)] {
		r.Evidence = r.evidence()
		offers = append(offers, r.Reading)
	}
	return offers
}

// sameMarket disregards names: two columns that both name the people give one market.
func (l *guesser) sameMarket(a, b *parse.Reading) bool {
	x, y := a.Market, b.Market
	if !slices.EqualFunc(x.Given.Proposers, y.Given.Proposers, slices.Equal) ||
		!slices.EqualFunc(x.Given.Receivers, y.Given.Receivers, slices.Equal) {
		return false
	}
	for r := range x.Given.Receivers {
		if x.Given.Capacity(r) != y.Given.Capacity(r) {
			return false
		}
	}
	return l.Ties == layout.TiesOrder || slices.EqualFunc(x.Levels.Proposers, y.Levels.Proposers, slices.Equal) &&
		slices.EqualFunc(x.Levels.Receivers, y.Levels.Receivers, slices.Equal)
}

// A candidate is a way to read all the files.
type candidate struct {
	// layouts has one for each role. That of the capacities has no file if there is no such table.
	layouts [layout.Roles]layout.Layout
	verdict
}

// Short names for what nearly every line refers to.
const (
	none                             = layout.None
	proposers, receivers, capacities = layout.Proposers, layout.Receivers, layout.Capacities
)
