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

// Each candidate carries a doubt: 0 for a layout that is usual and that explains every cell, and
// more for each thing that speaks against it. Only differences matter.
const (
	// Candidates within margin of the least doubt are rivals: none is used unless all that can be
	// parsed give the same market.
	margin = 3
	// A doubt of unusual keeps a candidate from being a rival of the usual one.
	unusual = margin + 1
	// unlikely is for one that should win only when nothing else fits.
	unlikely = 2*unusual + 1
	// Candidates within reach are offered when no reading is clear.
	reach = unlikely

	mostReadings = 12
	// Past these, no time is spent on offers, or on further rivals that fail.
	mostOfferBytes, mostTries = 1 << 24, 150
	// Offers beyond the rivals are for small files, which fit many layouts by chance.
	mostBytesBeyondRivals = 1 << 18
)

// A verdict is what speaks against a layout.
type verdict struct {
	doubt    int
	caveat   string // why it may not be used until flags confirm it
	refusal  error  // why it cannot be used at all
	warnings []string
}

func (v verdict) plus(other verdict) verdict {
	return verdict{
		doubt:    v.doubt + other.doubt,
		caveat:   cmp.Or(v.caveat, other.caveat),
		refusal:  cmp.Or(v.refusal, other.refusal),
		warnings: slices.Concat(v.warnings, other.warnings),
	}
}

// A proposal returns at least one candidate, and all that are within some distance of the best.
type proposal func(within int) []candidate

// A guesser proposes layouts for an input, and weighs them.
type guesser struct {
	*parse.Parser
	sampled map[viewKey]*view
}

// A Refusal says that the likeliest layout does not fit.
type Refusal struct {
	Cause   error
	Layouts [layout.Roles]layout.Layout
	Others  []*parse.Reading // that do fit
}

func (r *Refusal) Error() string { return r.Cause.Error() }

// choose returns the readings that are plausible. Only a single one without a caveat may be used.
func Choose(p *parse.Parser) ([]*parse.Reading, error) {
	l := &guesser{Parser: p}
	if err := l.CheckSource(); err != nil {
		return nil, err
	}
	paths := l.Paths()
	isJSON := true
	for _, path := range paths {
		f, err := l.OpenOnce(path)
		if err != nil {
			return nil, err
		}
		isJSON = isJSON && jsonscan.Starts(f.Text)
	}
	if err := l.CheckFiles(); err != nil {
		return nil, err
	}
	propose := l.proposeTables
	switch {
	case isJSON:
		propose = l.proposeJSON
	case len(paths) == 1 && l.Proposers == "" && l.holdsText(l.Opened[paths[0]]):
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
	readings []*parse.Reading
	least    int        // the doubt of the first
	failed   *candidate // the least doubtful that could not be read
	failure  error
	tries    int
}

func (t *trial) run(candidates []candidate, above, upTo int) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.doubt, b.doubt) })
	for i, c := range candidates {
		if c.doubt <= above || c.doubt > upTo || len(t.readings) == mostReadings || t.tries == mostTries {
			continue
		}
		t.tries++
		r, err := t.try(c)
		switch {
		case err != nil && t.failed == nil:
			t.failed, t.failure = &candidates[i], err
		case err == nil && !slices.ContainsFunc(t.readings,
			func(known *parse.Reading) bool { return t.sameMarket(known, r) }):
			t.least = terse.If(t.readings == nil, c.doubt, t.least)
			t.readings = append(t.readings, r)
		}
	}
}

func (l *guesser) try(c candidate) (*parse.Reading, error) {
	if c.refusal != nil {
		return nil, c.refusal
	}
	r, err := l.Parse(c.layouts)
	if err != nil {
		return nil, err
	}
	r.Caveat, r.Warnings = c.caveat, slices.Concat(c.warnings, r.Warnings)
	return r, account.Check(l.Parser, r)
}

func (l *guesser) weigh(propose proposal) ([]*parse.Reading, error) {
	candidates := propose(margin)
	least := slices.MinFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.doubt, b.doubt) }).doubt
	t := &trial{guesser: l}
	t.run(candidates, least-1, least+margin)
	// A fault in the likeliest layout is a fault in the file, and no reason to read it otherwise.
	refused := len(t.readings) == 0 || t.failed != nil && t.failed.doubt < t.least
	if !refused && len(t.readings) == 1 && t.readings[0].Caveat == "" {
		return t.readings, nil
	}
	if refused && errors.Is(t.failure, parse.ErrUnsupported) {
		return nil, &Refusal{t.failure, t.failed.layouts, t.readings}
	}
	hasRivals := !refused && len(t.readings) > 1
	if l.Bytes() <= terse.If(hasRivals, mostBytesBeyondRivals, mostOfferBytes) {
		t.run(propose(reach), least+margin, least+reach)
	}
	if refused {
		return nil, &Refusal{t.failure, t.failed.layouts, t.readings}
	}
	return t.readings, nil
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

func doubtIf(condition bool, doubt int) int {
	if condition {
		return doubt
	}
	return 0
}

// Short names for what nearly every line refers to.
const (
	none                             = layout.None
	proposers, receivers, capacities = layout.Proposers, layout.Receivers, layout.Capacities
)
