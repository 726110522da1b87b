package stablefp

import "slices"

// Limits on an [Instance]. Both apply to each side separately.
const (
	MaxAgents  = 1 << 24 // agents
	MaxEntries = 1 << 30 // total length of the lists
)

// An Instance is a two-sided market. Lists run from best to worst, and may be
// incomplete or empty. An entry that the other side does not return never
// matches and never blocks, but it keeps its place when ranks are counted.
type Instance struct {
	Proposers  [][]int // Proposers[p] lists receivers
	Receivers  [][]int // Receivers[r] lists proposers
	Capacities []int   // seats of each receiver, 0 or more; empty means one each
}

// Capacity returns the number of seats of receiver r, or 0 if there is no such
// receiver.
func (in Instance) Capacity(r int) int {
	switch {
	case r < 0 || r >= len(in.Receivers):
		return 0
	case r < len(in.Capacities):
		return in.Capacities[r]
	default:
		return 1
	}
}

// A Pair is a proposer and a receiver.
type Pair struct {
	Proposer, Receiver int
}

// Constraints select among the stable matchings of an instance. They do not
// change what is stable: a forbidden pair can still block. Repeats are harmless.
type Constraints struct {
	Forced    []Pair // Q: pairs that the matching must hold
	Forbidden []Pair // P: pairs that it must not hold
}

// A Case is an instance with constraints: all that a solver is given.
type Case struct {
	Instance
	Constraints
}

// Clone returns a copy of c that shares no memory with it.
func (c Case) Clone() Case {
	return Case{
		Instance{cloneLists(c.Proposers), cloneLists(c.Receivers), slices.Clone(c.Capacities)},
		Constraints{slices.Clone(c.Forced), slices.Clone(c.Forbidden)},
	}
}

func cloneLists(lists [][]int) [][]int {
	lists = slices.Clone(lists)
	for i, list := range lists {
		lists[i] = slices.Clone(list)
	}
	return lists
}
