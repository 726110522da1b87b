package cli

import (
	"fmt"
	"strconv"
	"time"

	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

func noSolution(m *market.Market) string {
	return "No " + stableWord(m) + ` matching meets the constraints; "stablefp solve" says why.`
}

// A listing streams matchings, one a line.
type listing struct {
	*app
	market *market.Market
	count  int
	// cost, if set, gives each matching a last column, or a further field of JSON, called costName.
	cost     func(market.Summary) any
	costName string
	flushed  time.Time

	// The table for people has a column for each proposer.
	cells  []string
	widths []int
}

// newListing sizes the columns from the stable pairs, so that no row has to wait for the rest.
func (a *app) newListing(m *market.Market) (*listing, error) {
	l := &listing{app: a, market: m}
	if a.JSON {
		return l, nil
	}
	poset, err := m.Poset()
	if err != nil {
		return nil, err
	}
	l.cells = []string{m.Nouns().Proposer}
	for p := range m.Lists().Proposers {
		l.cells = append(l.cells, phrase.Printable(m.ProposerName(p)))
	}
	for _, heading := range l.cells {
		l.widths = append(l.widths, displayWidth(heading))
	}
	partnerWidth := map[string]int{}
	widen := func(pair market.Pair) {
		width := displayWidth(phrase.Printable(pair.Receiver))
		partnerWidth[pair.Proposer] = max(partnerWidth[pair.Proposer], width)
	}
	for _, pair := range poset.StablePairs() {
		widen(m.Names(pair.Pair)[0])
	}
	for _, pair := range m.Constraints().Assigned {
		widen(pair)
	}
	for p := range m.Lists().Proposers {
		l.widths[1+p] = max(l.widths[1+p], partnerWidth[m.ProposerName(p)])
	}
	return l, nil
}

// add prints a matching. It reports a closed output at once, since the list may be endless.
func (l *listing) add(matching *market.Matching) error {
	l.count++
	if l.JSON {
		l.addObject(matching)
	} else {
		l.addRow(matching)
	}
	if l.watched && time.Since(l.flushed) > 100*time.Millisecond {
		l.flushed = time.Now()
		return l.Out.Flush()
	}
	_, err := l.Out.Write(nil)
	return err
}

func (l *listing) addObject(matching *market.Matching) {
	object, _ := matching.MarshalJSON() // it cannot fail
	l.Printf(`{"matching":%s`, object)
	if l.cost != nil {
		l.Printf(`,%q:%v`, l.costName, l.cost(matching.Summary()))
	}
	l.Printf("}\n")
}

func (l *listing) addRow(matching *market.Matching) {
	if l.count == 1 {
		if l.cost != nil {
			l.cells = append(l.cells, "cost")
		}
		l.printRow(l.widths, l.cells)
	}
	l.cells[0] = "#" + strconv.Itoa(l.count)
	for p, r := range matching.Numbers() {
		l.cells[1+p] = partnerLabel(l.market.ReceiverName(r))
	}
	if l.cost != nil {
		l.cells[len(l.cells)-1] = fmt.Sprint(l.cost(matching.Summary()))
	}
	l.printRow(l.widths, l.cells)
}

// addWithin is add for work that runs under a budget. Once rows go to the terminal they are the
// progress, and the status line makes way.
func (l *listing) addWithin(b *budget, matching *market.Matching) error {
	if l.watched {
		b.waiting.stop()
	} else {
		b.waiting.report("listed " + phrase.Plural(l.count+1, "matching"))
	}
	return l.add(matching)
}

// end prints a closing line for people. An empty list is a "no".
func (l *listing) end(format string, args ...any) error {
	switch {
	case l.JSON && l.count == 0:
		l.Say("%s", noSolution(l.market))
	case l.count == 0:
		l.Printf("%s\n", noSolution(l.market))
	case !l.JSON:
		l.Printf("\n"+format+"\n", args...)
	}
	if cost := costIf(l.count == 0, costOfNo); l.JSON {
		l.noteTiesAside(l.market, cost)
	} else {
		l.noteTies(l.market, cost)
	}
	return verdict(l.count > 0, nil)
}
