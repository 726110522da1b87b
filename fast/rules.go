package fast

import "github.com/stablefp/stablefp"

// A rule is what a constraint asks of a closed set: if it holds premise, it
// holds conclusion. As a premise none is always met, and as a conclusion never.
//
//	forced pair     none ⇒ γ and θ ⇒ none; none ⇒ none if it is not stable
//	forbidden pair  γ ⇒ θ; nothing if it is not stable
//
// So the one rule of a forbidden pair also covers a missing γ (θ is needed), a
// missing θ (γ is banned) and a fixed pair (no solution).
type rule struct {
	premise, conclusion int32
	constraint          int32 // an index into the forced pairs followed by the forbidden, or none
}

func (p *Poset) validate(c stablefp.Constraints) error { return c.Validate(len(p.best), p.receivers) }

// appendRules adds the poset's standing rules, and translates valid constraints.
func (p *Poset) appendRules(rules []rule, c stablefp.Constraints) []rule {
	rules = append(rules, p.standing...)
	for i, pair := range c.Forced {
		s := p.find(pair.Proposer, pair.Receiver)
		if s == nil {
			return append(rules, rule{none, none, int32(i)}) // the rest cannot matter
		}
		if s.gamma != none {
			rules = append(rules, rule{none, s.gamma, int32(i)})
		}
		if s.theta != none {
			rules = append(rules, rule{s.theta, none, int32(i)})
		}
	}
	for i, pair := range c.Forbidden {
		if s := p.find(pair.Proposer, pair.Receiver); s != nil {
			rules = append(rules, rule{s.gamma, s.theta, int32(len(c.Forced) + i)})
		}
	}
	return rules
}
