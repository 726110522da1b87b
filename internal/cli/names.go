package cli

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

// Results in the users' names.

// A jsonPair is a proposer and a receiver.
type jsonPair [2]string

func jsonPairs(pairs []market.Pair) []jsonPair {
	converted := make([]jsonPair, len(pairs))
	for i, pair := range pairs {
		converted[i] = jsonPair{pair.Proposer, pair.Receiver}
	}
	return converted
}

type jsonConstraints struct {
	Forced    []jsonPair `json:"forced"`
	Forbidden []jsonPair `json:"forbidden"`
	Assigned  []jsonPair `json:"assigned,omitempty"`
}

func toJSONConstraints(c market.Constraints) jsonConstraints {
	return jsonConstraints{jsonPairs(c.Forced), jsonPairs(c.Forbidden), jsonPairs(c.Assigned)}
}

// everything stands for no limit on how many items are shown.
const everything = math.MaxInt

// shownItems is where a list in the output for people is cut short.
func shownItems(full bool) int {
	if full {
		return everything
	}
	return 20
}

func pairLabels(pairs []market.Pair, shown int) string {
	return abridged(pairs, shown, " ", func(pair market.Pair) string {
		return "(" + listed(pair.Proposer) + ", " + listed(pair.Receiver) + ")"
	})
}

// partnerLabel prints a name that is empty for nobody.
func partnerLabel(name string) string { return labelOr(name, phrase.Nobody) }

func labelOr(name, nobody string) string {
	if name == "" {
		return nobody
	}
	return phrase.Printable(name)
}

// listed prints a name among others that are parted by commas.
func listed(name string) string {
	if strings.Contains(name, ",") {
		return strconv.QuoteToGraphic(name)
	}
	return phrase.Printable(name)
}

// abridged joins up to shown items, and counts the rest.
func abridged[T any](items []T, shown int, separator string, label func(T) string) string {
	var b strings.Builder
	for i, item := range items[:min(len(items), shown)] {
		if i > 0 {
			b.WriteString(separator)
		}
		b.WriteString(label(item))
	}
	if len(items) > shown {
		fmt.Fprintf(&b, " and %d more", len(items)-shown)
	}
	return b.String()
}

// noteHidden ends a table that was cut short.
func (a *app) noteHidden(indent string, count, shown int) {
	if count > shown {
		a.Printf("%sand %d more, which --full shows\n", indent, count-shown)
	}
}

func isConstrained(m *market.Market) bool {
	c := m.Case().Constraints
	return len(c.Forced)+len(c.Forbidden) > 0
}

// inNouns puts the files' own nouns into a sentence of ours, which must hold none of the users' names.
func inNouns(m *market.Market, sentence string) string {
	one := m.Nouns()
	many := one.Plural()
	possessive := func(plural string) string {
		if strings.HasSuffix(plural, "s") {
			return plural + "'"
		}
		return plural + "'s"
	}
	return strings.NewReplacer(
		"proposers'", possessive(many.Proposer), "proposers", many.Proposer, "proposer", one.Proposer,
		"receivers'", possessive(many.Receiver), "receivers", many.Receiver, "receiver", one.Receiver,
	).Replace(sentence)
}
