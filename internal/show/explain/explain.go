// Package explain says, in the users' names, why constraints cannot be met.
package explain

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
)

// ShortChain is the number of steps that a person can be asked to follow.
const ShortChain = 12

// Steps returns sentences that lead from the lists and a conflict to a contradiction. They
// refer to each other by number, from 1.
//
// If the whole argument is longer than [ShortChain], it leaves out the steps that hold in
// every stable matching, and cites those as known.
func Steps(m *named.Market, conflict stablefp.Constraints) ([]string, error) {
	if reason := hopelessPair(m, conflict); reason != "" {
		return []string{reason}, nil
	}
	d := newDeduction(m.Instance())
	if d.impose(conflict); d.contradiction < 0 {
		return nil, errors.New("internal error: the solver calls the constraints infeasible, " +
			"but no contradiction follows from them")
	}
	n := &narrator{deduction: d, market: m}
	if !n.trace(ShortChain, func(int32) bool { return true }) {
		// One step is kept even if it is unconditional: the one that rules out a forced pair.
		direct := d.entries[d.contradiction].outBy
		n.trace(len(d.steps)+1, func(number int32) bool { return number > d.unconditional || number == direct })
	}
	n.order = slices.Sorted(maps.Keys(n.victims))
	sentences := make([]string, len(n.order))
	for i, number := range n.order {
		sentences[i] = n.sentence(number)
	}
	return sentences, nil
}

// Numbered puts the steps' numbers before them. Unless the argument is wanted in full, it keeps
// only the two ends of a long one.
func Numbered(steps []string, full bool) []string {
	if len(steps) == 1 {
		return steps
	}
	const kept = ShortChain / 2
	var lines []string
	for i, step := range steps {
		switch {
		case full || len(steps) <= 2*kept+1 || i < kept || i >= len(steps)-kept:
			lines = append(lines, fmt.Sprintf("%d. %s", i+1, step))
		case i == kept:
			const gap = "(Steps %d to %d go on in the same way; --full shows them.)"
			lines = append(lines, fmt.Sprintf(gap, kept+1, len(steps)-kept))
		}
	}
	return lines
}

// hopelessPair returns why one of the forced pairs is in no matching at all, or "".
func hopelessPair(m *named.Market, conflict stablefp.Constraints) string {
	for _, pair := range conflict.Forced {
		if reason := neverMatched(m, pair); reason != "" {
			return reason
		}
	}
	return ""
}

// neverMatched returns why a pair is in no matching at all, or "".
func neverMatched(m *named.Market, pair stablefp.Pair) string {
	p, r := m.Proposers.Label(pair.Proposer), m.Receivers.Label(pair.Receiver)
	assignedSeats := 0
	for _, assigned := range m.Assigned {
		if assigned.Proposer == pair.Proposer {
			return fmt.Sprintf("Proposer %s is assigned to %s.", p, m.Receivers.Label(assigned.Receiver))
		}
		if assigned.Receiver == pair.Receiver {
			assignedSeats++
		}
	}
	switch byProposer, byReceiver := m.Ranks(pair); {
	case byProposer == 0:
		return fmt.Sprintf("Proposer %s does not list receiver %s, so they cannot be matched.", p, r)
	case byReceiver == 0:
		return fmt.Sprintf("Receiver %s does not list proposer %s, so they cannot be matched.", r, p)
	case slices.Contains(m.Excluded, pair):
		return fmt.Sprintf("The pair %s is excluded as well as forced.", m.Label(pair))
	case m.Given.Capacity(pair.Receiver) == 0:
		return fmt.Sprintf("Receiver %s has no seats.", r)
	case m.Given.Capacity(pair.Receiver) == assignedSeats:
		return fmt.Sprintf("Every seat of receiver %s is assigned.", r)
	}
	return ""
}

// trace collects the steps that the contradiction rests on, as far as tell allows, and
// reports whether there were at most limit.
func (n *narrator) trace(limit int, tell func(number int32) bool) bool {
	n.victims = map[int32][]int32{n.conclusion(): nil}
	seen := map[int32]bool{}
	for pending := []int32{n.conclusion()}; len(pending) > 0; pending = pending[1:] {
		for _, e := range n.premises(pending[0]) {
			by := n.entries[e].outBy
			if seen[e] || !tell(by) {
				continue
			}
			if n.victims[by] == nil {
				pending = append(pending, by)
			}
			if seen[e], n.victims[by] = true, append(n.victims[by], e); len(n.victims) > limit {
				return false
			}
		}
	}
	return true
}
