package roommates

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
)

// Partition returns a stable partition, as the person after each person. Every market has one. It puts everyone in a
// cycle: alone, so that he is after himself, or in a pair, or in an odd cycle of three or more, where he prefers the
// one after him to the one before. No two people both prefer each other to whoever is before them.
//
// With an odd cycle, it proves that there is no stable matching. With none, its pairs are one.
func (p *Poset) Partition() []int {
	after := make([]int, len(p.people))
	// This set is closed: a rotation's number is above those that it needs, and its dual's is below their duals'.
	p.fill(after, func(id fast.RotationID) bool { return id < p.dual[id] })
	for a, b := range after {
		if b == stablefp.Unmatched {
			after[a] = a
		}
	}
	return after
}

// OddCycles returns the odd cycles of [Poset.Partition], which every stable partition shares. There are none exactly
// if a stable matching exists. Each starts from its lowest person, and they are in the order of those people.
func (p *Poset) OddCycles() [][]int {
	after := p.Partition()
	var cycles [][]int
	for first := range after {
		if after[after[first]] == first {
			continue
		}
		cycle := []int{first}
		for a := after[first]; a != first; a = after[a] {
			cycle = append(cycle, a)
		}
		for _, a := range cycle {
			after[a] = a // so that it is not found again
		}
		cycles = append(cycles, slices.Clip(cycle))
	}
	return cycles
}
