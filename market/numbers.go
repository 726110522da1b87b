package market

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/cases/census"
)

// The way down to packages fast and oracle, which know agents by number. Each side is numbered
// from 0, in the order in which it was given.

// Lists returns the lists and seats as given, by number. They must not be changed.
func (m *Market) Lists() stablefp.Instance { return m.lists.Given }

// Case returns what is solved, by number: the lists without the excluded pairs, the assigned
// proposers and their seats, and the constraints on the rest. It must not be changed.
func (m *Market) Case() stablefp.Case {
	constraints := m.lists.Constraints
	if len(m.lists.Assigned) > 0 {
		assigned := census.Set(m.lists.Assigned)
		isAssigned := func(pair stablefp.Pair) bool { return assigned[pair] }
		constraints.Forced = slices.DeleteFunc(slices.Clone(constraints.Forced), isAssigned)
	}
	return stablefp.Case{Instance: m.instance, Constraints: constraints}
}

// Poset returns the rotation poset of [Market.Case]. It is built once, when first needed. With ties there
// is one only under super-stability, that of [ties.SuperPoset]. Otherwise the error wraps [ErrTiesKept].
func (m *Market) Poset() (*fast.Poset, error) { return m.poset() }

// ProposerName returns the name of a proposer, who must exist.
func (m *Market) ProposerName(p int) string { return m.lists.Proposers.Name(p) }

// ReceiverName returns the name of a receiver, which must exist, or "" for [stablefp.Unmatched].
func (m *Market) ReceiverName(r int) string {
	if r == stablefp.Unmatched {
		return ""
	}
	return m.lists.Receivers.Name(r)
}

// Names returns pairs by name. Their agents must exist.
func (m *Market) Names(pairs ...stablefp.Pair) []Pair {
	var names []Pair
	for _, pair := range pairs {
		names = append(names, m.name(pair))
	}
	return names
}

func (m *Market) name(pair stablefp.Pair) Pair {
	return Pair{m.ProposerName(pair.Proposer), m.ReceiverName(pair.Receiver)}
}

func (m *Market) number(pair Pair) (stablefp.Pair, error) {
	p, err := m.lists.Proposers.Find(pair.Proposer)
	if err != nil {
		return stablefp.Pair{}, err
	}
	r, err := m.lists.Receivers.Find(pair.Receiver)
	return stablefp.Pair{Proposer: p, Receiver: r}, err
}

// distinct returns the first of each pair, in order.
func distinct(pairs []stablefp.Pair) []stablefp.Pair {
	var kept []stablefp.Pair
	seen := make(map[stablefp.Pair]bool, len(pairs))
	for _, pair := range pairs {
		if !seen[pair] {
			seen[pair] = true
			kept = append(kept, pair)
		}
	}
	return kept
}
