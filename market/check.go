package market

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
)

// Findings are the verdict on a matching.
type Findings struct {
	// Invalid says why it is no matching of the market at all, or is empty.
	Invalid  string
	Blocking []Blocking
	Violated Constraints
}

// Stable reports whether it is a matching that no pair blocks.
func (f Findings) Stable() bool { return f.Invalid == "" && len(f.Blocking) == 0 }

// A Blocking pair would both rather be together. Under strong or super-stability, either may be indifferent.
type Blocking struct {
	Pair
	Leaves  string // the proposer's receiver, or "" if he is unmatched
	GivesUp string // the receiver's worst proposer, or "" if it has an empty seat
}

// Check says whether the matching is stable and meets the constraints. It must hold the assigned
// pairs, and is then judged without them and their seats. If ties were kept, [Market.Stability]
// says which pairs block.
func (x *Matching) Check() (Findings, error) {
	m := x.market
	findings := Findings{Violated: x.Violated()}
	if missing := findings.Violated.Assigned; len(missing) > 0 {
		findings.Invalid = fmt.Sprintf("it lacks the assigned pair %v", missing[0])
		return findings, nil
	}
	rest := &Matching{m, x.unassigned()}
	blocking, err := rest.blocking(m.instance)
	if flaw, flawed := errors.AsType[*fast.MatchingError](err); flawed {
		findings.Invalid = m.describeFlaw(flaw)
		return findings, nil
	}
	findings.Blocking = blocking
	return findings, err
}

// Violated returns the forced and assigned pairs that the matching lacks, and the forbidden pairs
// that it holds, each once.
func (x *Matching) Violated() Constraints {
	m := x.market
	lacks := func(pair stablefp.Pair) bool { return !x.holds(pair) }
	return Constraints{
		Forced:    m.Names(slices.DeleteFunc(distinct(m.lists.Forced), x.holds)...),
		Forbidden: m.Names(slices.DeleteFunc(distinct(m.lists.Forbidden), lacks)...),
		Assigned:  m.Names(slices.DeleteFunc(distinct(m.lists.Assigned), x.holds)...),
	}
}

func (m *Market) describeFlaw(flaw *fast.MatchingError) string {
	switch r := flaw.Pair.Receiver; {
	case flaw.OverCapacity:
		return fmt.Sprintf("receiver %s is given more proposers than its capacity of %d",
			m.lists.Receivers.Label(r), m.lists.Given.Capacity(r))
	case slices.Contains(m.lists.Excluded, flaw.Pair):
		return fmt.Sprintf("the pair %v is excluded", m.name(flaw.Pair))
	}
	return fmt.Sprintf("the pair %v is not acceptable: they do not both list each other", m.name(flaw.Pair))
}

// blocking returns the pairs that block the matching in an instance of the market's agents.
func (x *Matching) blocking(in stablefp.Instance) ([]Blocking, error) {
	pairs, err := x.market.blockingPairs(in, x.partners)
	if len(pairs) == 0 {
		return nil, err
	}
	m := x.market
	givesUp := make([]string, len(in.Receivers))
	for r, list := range in.Receivers {
		seated := 0
		for _, p := range list {
			if x.partners[p] != r {
				continue
			}
			seated++
			if seated == in.Capacity(r) {
				givesUp[r] = m.ProposerName(p)
			}
		}
	}
	blocking := make([]Blocking, len(pairs))
	for i, pair := range pairs {
		blocking[i] = Blocking{m.name(pair), m.ReceiverName(x.partners[pair.Proposer]), givesUp[pair.Receiver]}
	}
	return blocking, nil
}
