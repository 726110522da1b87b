package engine

import (
	"strings"

	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

// command returns the line for a POSIX shell that gives the matching which the page shows.
func (o *outcome) command() string {
	words := append([]string{"stablefp", "solve"}, o.args...)
	for _, r := range o.rules {
		if !r.FromFile {
			words = append(words, "--"+string(r.Kind), pairWord(o.market, r.pair()))
		}
	}
	if goal := o.query.Goal; goal != "" && goal != market.ProposersBest {
		words = append(words, "--optimal", string(goal))
	}
	if o.query.Goal == market.LeastWeight {
		words = append(words, "--weights", o.weights)
	}
	if o.nearest != nil && o.query.Relax {
		words = append(words, "--relax")
	}
	return phrase.Shell(words...)
}

// pairWord writes A:B. Where a name holds a colon, quotes show which one parts the two.
func pairWord(m *market.Market, pair market.Pair) string {
	if !strings.Contains(pair.Proposer+pair.Receiver, ":") {
		return pair.Proposer + ":" + pair.Receiver
	}
	opened := `"` + strings.ReplaceAll(pair.Proposer, `"`, `""`)
	// If someone else is called just that, quotes and all, a space tells them apart.
	twin := market.Pair{Proposer: opened + `"`, Receiver: pair.Receiver}
	if _, err := m.Match([]market.Pair{twin}); err == nil {
		opened += " "
	}
	return opened + `":` + pair.Receiver
}
