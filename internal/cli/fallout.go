package cli

import (
	"cmp"

	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

// What --assign costs everyone else.

type jsonMove struct {
	Proposer string  `json:"proposer"`
	From     string  `json:"from"`
	To       *string `json:"to"`
}

type jsonFallout struct {
	Assigned  []jsonPair `json:"assigned"`
	Displaced []jsonMove `json:"displaced"`
	Blocking  []jsonPair `json:"blocking"`
}

func toJSONFallout(m *market.Market, fallout *market.Fallout) *jsonFallout {
	if fallout == nil {
		return nil
	}
	displaced := make([]jsonMove, len(fallout.Displaced))
	for i, move := range fallout.Displaced {
		displaced[i] = jsonMove{Proposer: move.Proposer, From: move.From}
		if move.To != "" {
			displaced[i].To = &move.To
		}
	}
	return &jsonFallout{jsonPairs(m.Constraints().Assigned), displaced, jsonPairs(pairsOf(fallout.Blocking))}
}

// onceAssigned qualifies a claim of stability, which assignments weaken.
func onceAssigned(m *market.Market) string {
	if len(m.Constraints().Assigned) == 0 {
		return ""
	}
	return ", once the assigned are seated"
}

func pairsOf(blocking []market.Blocking) []market.Pair {
	pairs := make([]market.Pair, len(blocking))
	for i, b := range blocking {
		pairs[i] = b.Pair
	}
	return pairs
}

func (s *solving) printFallout(fallout *market.Fallout) {
	shown := shownItems(s.full)
	s.Printf("\nAssigned:     %s\n", pairLabels(s.market.Constraints().Assigned, shown))
	if moves := fallout.Displaced; len(moves) == 0 {
		s.Printf("Nobody else lost a place by it.\n")
	} else {
		s.Printf("\n")
		headings := []string{"lost a place", "would have had", "now has"}
		s.printTable(headings, min(len(moves), shown), func(i int) []string {
			move := moves[i]
			return []string{phrase.Printable(move.Proposer), phrase.Printable(move.From), labelOr(move.To, "(nothing)")}
		})
		s.noteHidden("", len(moves), shown)
		s.Printf("\n")
	}
	if len(fallout.Blocking) == 0 {
		s.Printf("No pair would block in the market as given.\n")
		return
	}
	s.Printf("In the market as given, %s would block.\n\n", phrase.Plural(len(fallout.Blocking), "pair"))
	s.printBlocking(s.market, fallout.Blocking, shown)
}

// noteFalloutAside is for output that has no room for the tables.
func (s *solving) noteFalloutAside(fallout *market.Fallout) {
	if fallout == nil {
		return
	}
	shown := shownItems(s.full)
	displaced := abridged(fallout.Displaced, shown, ", ", func(move market.Move) string {
		return listed(move.Proposer) + " (lost " + phrase.Printable(move.From) + ")"
	})
	s.Say("displaced by the assignments: %s", cmp.Or(displaced, "nobody"))
	s.Say("would block in the market as given: %s", cmp.Or(pairLabels(pairsOf(fallout.Blocking), shown), "no pair"))
}
