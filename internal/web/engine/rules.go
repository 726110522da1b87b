package engine

import (
	"fmt"
	"slices"

	"github.com/stablefp/stablefp/internal/cases/census"
	"github.com/stablefp/stablefp/market"
)

// A kind of rule is spelled as the command's flag.
type kind string

const (
	force   kind = "force"
	forbid  kind = "forbid"
	assign  kind = "assign"
	exclude kind = "exclude"
)

// A rule is one constraint.
type rule struct {
	Kind     kind   `json:"kind"`
	Proposer string `json:"proposer"`
	Receiver string `json:"receiver"`
}

func (r rule) pair() market.Pair { return market.Pair{Proposer: r.Proposer, Receiver: r.Receiver} }

// splitRules parts the rules that change the market, and so its poset, from those that only choose
// among its stable matchings.
func splitRules(rules []rule) (reshaping, choosing market.Constraints, err error) {
	for _, r := range rules {
		switch r.Kind {
		case force:
			choosing.Forced = append(choosing.Forced, r.pair())
		case forbid:
			choosing.Forbidden = append(choosing.Forbidden, r.pair())
		case assign:
			reshaping.Assigned = append(reshaping.Assigned, r.pair())
		case exclude:
			reshaping.Excluded = append(reshaping.Excluded, r.pair())
		default:
			return reshaping, choosing, fmt.Errorf("unknown kind of constraint %q", r.Kind)
		}
	}
	return reshaping, choosing, nil
}

func rulesOf(c market.Constraints) []rule {
	as := func(k kind, pairs []market.Pair) []rule {
		rules := make([]rule, len(pairs))
		for i, pair := range pairs {
			rules[i] = rule{k, pair.Proposer, pair.Receiver}
		}
		return rules
	}
	return slices.Concat(as(force, c.Forced), as(forbid, c.Forbidden), as(assign, c.Assigned), as(exclude, c.Excluded))
}

// A markedRule is a rule with its part in the outcome.
type markedRule struct {
	rule
	FromFile bool `json:"fromFile"` // so the page cannot drop it
	Conflict bool `json:"conflict"`
	Broken   bool `json:"broken"` // by the nearest matching
}

// markRules returns each of the market's constraints once, with the names as the market spells them.
func (o *outcome) markRules() []markedRule {
	fromFile := census.Set(rulesOf(o.asRead.Constraints()))
	var conflict, broken map[rule]bool
	if o.why != nil {
		conflict = census.Set(rulesOf(o.why.Conflict))
	}
	if o.nearest != nil {
		broken = census.Set(rulesOf(o.nearest.Violated()))
	}
	marked := []markedRule{}
	seen := map[rule]bool{}
	for _, r := range rulesOf(o.market.Constraints()) {
		if !seen[r] {
			seen[r] = true
			marked = append(marked, markedRule{r, fromFile[r], conflict[r], broken[r]})
		}
	}
	return marked
}
