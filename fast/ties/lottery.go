package ties

import (
	"math/rand/v2"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
)

// lottery breaks the ties at random, and returns the proposers' best stable matching, which is weakly stable.
func (m *market) lottery(rng *rand.Rand) (seating, error) {
	in := stablefp.Instance{
		Proposers:  make([][]int, m.proposers()),
		Receivers:  make([][]int, m.receivers()),
		Capacities: make([]int, m.receivers()),
	}
	for p := range m.proposers() {
		choices := m.choices(p)
		in.Proposers[p] = shuffleTiers(rng, len(choices), func(i int) (int32, int32) {
			return choices[i].receiver, choices[i].proposerRank
		})
	}
	for r, applicants := range m.applicants {
		in.Capacities[r] = int(m.seats[r])
		in.Receivers[r] = shuffleTiers(rng, len(applicants), func(i int) (int32, int32) {
			return m.edges[applicants[i]].proposer, m.edges[applicants[i]].receiverRank
		})
	}
	matching, err := fast.ProposerOptimal(in)
	if err != nil {
		return nil, err
	}
	return m.seating(in, matching)
}

// shuffleTiers returns a list of n entries, with each tier in a random order.
func shuffleTiers(rng *rand.Rand, n int, entry func(place int) (agent, rank int32)) []int {
	list := make([]int, n)
	var tierStart int
	var tierRank int32
	for place := range list {
		agent, rank := entry(place)
		if rank != tierRank {
			tierStart, tierRank = place, rank
		}
		other := tierStart + rng.IntN(place-tierStart+1)
		list[place] = list[other]
		list[other] = int(agent)
	}
	return list
}
