package gen

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/reshape"
)

// Ways to work a feature into an instance. Careless ones would collapse the
// lattice to one matching, so most of the time these keep it rich.

// withCapacities builds a market of at most n proposers who compete for about as
// many seats.
func withCapacities(rng *rand.Rand, n int, build func(*rand.Rand, int) stablefp.Instance) stablefp.Instance {
	var in stablefp.Instance
	if copies := 2 + rng.IntN(1+n/9); n >= 2*copies && rng.IntN(4) > 0 {
		in = cloneProposers(rng, build(rng, n/copies), copies)
	} else {
		in = build(rng, n)
		in = firstReceivers(in, (len(in.Receivers)+1+rng.IntN(2))/2)
		in.Capacities = slices.Repeat([]int{1}, len(in.Receivers))
		for i := len(in.Receivers); i < len(in.Proposers) && len(in.Receivers) > 0; i++ {
			in.Capacities[rng.IntN(len(in.Receivers))]++
		}
	}
	if len(in.Receivers) > 0 && rng.IntN(4) == 0 {
		seats := &in.Capacities[rng.IntN(len(in.Receivers))]
		*seats = []int{0, max(*seats-1, 0), *seats + 1, math.MaxInt16}[rng.IntN(4)]
	}
	return in
}

// cloneProposers multiplies proposers and seats alike.
func cloneProposers(rng *rand.Rand, in stablefp.Instance, copies int) stablefp.Instance {
	wide := stablefp.Instance{
		Proposers: lists(len(in.Proposers)*copies, func(p int) []int { return slices.Clone(in.Proposers[p/copies]) }),
		Receivers: make([][]int, len(in.Receivers)),
	}
	order := make([]int, copies)
	for r, list := range in.Receivers {
		wide.Receivers[r] = make([]int, 0, len(list)*copies+1)
		for _, p := range list {
			for _, i := range permute(rng, order) {
				wide.Receivers[r] = append(wide.Receivers[r], p*copies+i)
			}
		}
		wide.Capacities = append(wide.Capacities, in.Capacity(r)*copies)
	}
	jostle(rng, wide.Receivers, rng.IntN(1+len(wide.Proposers)))
	return wide
}

// firstReceivers drops all but the first keep receivers, and all capacities.
func firstReceivers(in stablefp.Instance, keep int) stablefp.Instance {
	keep = min(keep, len(in.Receivers))
	for p, list := range in.Proposers {
		in.Proposers[p] = slices.DeleteFunc(list, func(r int) bool { return r >= keep })
	}
	return stablefp.Instance{Proposers: in.Proposers, Receivers: in.Receivers[:keep]}
}

func swapSides(in stablefp.Instance) stablefp.Instance {
	return reshape.SwapSides(stablefp.Case{Instance: in}).Instance
}

// addAgents adds count agents to one side.
func addAgents(rng *rand.Rand, in stablefp.Instance, count int) stablefp.Instance {
	proposers := rng.IntN(2) == 0
	for range count {
		if proposers {
			in.Proposers = append(in.Proposers, introduce(rng, len(in.Proposers), in.Receivers))
		} else {
			in = addReceiver(rng, in)
		}
	}
	return in
}

func addReceiver(rng *rand.Rand, in stablefp.Instance) stablefp.Instance {
	in.Receivers = append(in.Receivers, introduce(rng, len(in.Receivers), in.Proposers))
	if len(in.Capacities) > 0 {
		in.Capacities = append(in.Capacities, 1)
	}
	return in
}

// introduce puts a newcomer on the other side's lists, mostly last, and returns
// the newcomer's own list.
func introduce(rng *rand.Rand, newcomer int, others [][]int) []int {
	for b, list := range others {
		place := len(list)
		if rng.IntN(len(others)) == 0 {
			place = rng.IntN(len(list) + 1)
		}
		others[b] = slices.Insert(list, place, newcomer)
	}
	return rng.Perm(len(others))
}

func remove(list []int, agent int) []int {
	return slices.DeleteFunc(list, func(a int) bool { return a == agent })
}

// strikePairs makes some pairs unacceptable to both, and now and then all of one agent's.
func strikePairs(rng *rand.Rand, in stablefp.Instance) {
	n, m := len(in.Proposers), len(in.Receivers)
	if n == 0 || m == 0 {
		return
	}
	strike := func(p, r int) {
		in.Proposers[p], in.Receivers[r] = remove(in.Proposers[p], r), remove(in.Receivers[r], p)
	}
	for range 1 + rng.IntN(1+min(n*m/5, 4*n)) {
		strike(rng.IntN(n), rng.IntN(m))
	}
	switch p, r := rng.IntN(n), rng.IntN(m); rng.IntN(12) {
	case 0:
		for r := range m {
			strike(p, r)
		}
	case 1:
		for p := range n {
			strike(p, r)
		}
	}
}

// strikeEntries removes some entries from one list only.
func strikeEntries(rng *rand.Rand, in stablefp.Instance) {
	for range 1 + rng.IntN(1+len(in.Proposers)) {
		side := [][][]int{in.Proposers, in.Receivers}[rng.IntN(2)]
		if len(side) == 0 {
			continue
		}
		if a := rng.IntN(len(side)); len(side[a]) > 0 {
			side[a] = remove(side[a], side[a][rng.IntN(len(side[a]))])
		}
	}
}

// addAloofCouple adds two who list only each other, and whom all list. That shifts ranks and
// leaves the lattice as it was.
func addAloofCouple(rng *rand.Rand, in stablefp.Instance) stablefp.Instance {
	p, r := len(in.Proposers), len(in.Receivers)
	admire := func(side [][]int, newcomer int) [][]int {
		for a, list := range side {
			side[a] = slices.Insert(list, rng.IntN(len(list)+1), newcomer)
		}
		return append(side, []int{newcomer})
	}
	in.Proposers = admire(in.Proposers, r)
	in.Receivers = admire(in.Receivers, p)
	if len(in.Capacities) > 0 {
		in.Capacities = append(in.Capacities, 1)
	}
	return in
}

// confine repairs whatever uses a feature that is not allowed.
func confine(rng *rand.Rand, in stablefp.Instance, allowed Features) stablefp.Instance {
	if allowed&Capacities == 0 {
		in.Capacities = nil
	}
	if allowed&Unequal == 0 {
		for len(in.Proposers) < len(in.Receivers) {
			in.Proposers = append(in.Proposers, introduce(rng, len(in.Proposers), in.Receivers))
		}
		for len(in.Receivers) < len(in.Proposers) {
			in = addReceiver(rng, in)
		}
	}
	const both = Incomplete | OneSided
	if allowed&both == both {
		return in
	}
	switch excess := FeaturesOf(stablefp.Case{Instance: in}) &^ allowed; {
	case excess&both == 0:
	case allowed&Incomplete == 0:
		in = completed(rng, in)
	default:
		dropUnreturned(in.Proposers, in.Receivers)
		dropUnreturned(in.Receivers, in.Proposers)
	}
	return in
}

func dropUnreturned(side, others [][]int) {
	for a, list := range side {
		side[a] = slices.DeleteFunc(list, func(b int) bool { return !slices.Contains(others[b], a) })
	}
}

// completed appends, in random order, whoever is missing from each list.
func completed(rng *rand.Rand, in stablefp.Instance) stablefp.Instance {
	complete := func(side [][]int, others int) {
		listedBy, order, room := make([]int, others), make([]int, others), grid(len(side), others)
		for a, list := range side {
			for _, b := range list {
				listedBy[b] = a + 1
			}
			side[a] = append(room[a][:0], list...)
			for _, b := range permute(rng, order) {
				if listedBy[b] != a+1 {
					side[a] = append(side[a], b)
				}
			}
		}
	}
	complete(in.Proposers, len(in.Receivers))
	complete(in.Receivers, len(in.Proposers))
	return in
}
