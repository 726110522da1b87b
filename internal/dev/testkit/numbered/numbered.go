// Package numbered turns generated cases into markets, for tests.
package numbered

import (
	"strconv"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/market"
)

// Market names the agents of a valid case by number, from 1.
func Market(c stablefp.Case) *market.Market {
	proposers := make([]market.Proposer, len(c.Proposers))
	for p, list := range c.Proposers {
		proposers[p] = market.Proposer{Name: name(p), Prefers: names(list)}
	}
	receivers := make([]market.Receiver, len(c.Receivers))
	for r, list := range c.Receivers {
		receivers[r] = market.Receiver{Name: name(r), Prefers: names(list), Seats: c.Capacity(r)}
	}
	m := testkit.Must(market.New(proposers, receivers))
	return testkit.Must(m.With(market.Constraints{Forced: m.Names(c.Forced...), Forbidden: m.Names(c.Forbidden...)}))
}

func name(agent int) string { return strconv.Itoa(agent + 1) }

func names(list []int) []string {
	named := make([]string, len(list))
	for i, agent := range list {
		named[i] = name(agent)
	}
	return named
}
