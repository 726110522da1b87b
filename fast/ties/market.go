package ties

import (
	"math"
	"slices"
	"sort"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
)

const (
	// none stands where there is no edge, as for a proposer who is unplaced.
	none = -1
	// unranked is worse than every rank. It is what an unplaced proposer has, and what a free seat holds.
	unranked = math.MaxInt32
)

// An edge is an acceptable pair: each lists the other, and the receiver has a seat. No other pair can be matched,
// or can block.
type edge struct {
	proposer, receiver int32
	proposerRank       int32 // of the receiver, in the proposer's list
	receiverRank       int32 // of the proposer, in the receiver's list
}

func (e edge) pair() stablefp.Pair {
	return stablefp.Pair{Proposer: int(e.proposer), Receiver: int(e.receiver)}
}

// A market is the edges of a case, which it knows by their index. It never changes.
type market struct {
	edges      []edge    // by proposer, and then in his order
	first      []int32   // proposer p has the edges from first[p] up to first[p+1]
	applicants [][]int32 // by receiver: its edges, in its order
	// seats are the capacities, cut to the number of applicants. That changes nothing: a receiver
	// that has all its applicants is in no blocking pair, full or not.
	seats []int32
}

func (m *market) proposers() int32 { return int32(len(m.first) - 1) }
func (m *market) receivers() int32 { return int32(len(m.seats)) }

// choices returns a proposer's edges. The first of them has the index m.first[p].
func (m *market) choices(p int32) []edge { return m.edges[m.first[p]:m.first[p+1]] }

// ranked returns the edges that receiver r ranks from best to worst, both included.
func (m *market) ranked(r, best, worst int32) []int32 {
	applicants := m.applicants[r]
	from := sort.Search(len(applicants), func(i int) bool { return m.edges[applicants[i]].receiverRank >= best })
	to := sort.Search(len(applicants), func(i int) bool { return m.edges[applicants[i]].receiverRank > worst })
	return applicants[from:max(from, to)]
}

// newMarket validates a case and finds its edges, in time linear in the lists. It ignores the constraints.
func newMarket(c stablefp.TiedCase) (*market, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	m := &market{
		first:      make([]int32, len(c.Proposers)+1),
		applicants: make([][]int32, len(c.Receivers)),
		seats:      make([]int32, len(c.Receivers)),
	}
	mentions, starts := mentionsOfProposers(c)
	m.edges = make([]edge, 0, len(mentions))
	for r, list := range c.Receivers {
		m.applicants[r] = slices.Repeat([]int32{none}, len(list))
	}
	placeAt := slices.Repeat([]int32{none}, len(c.Receivers)) // of the current proposer, in each receiver's list
	for p, list := range c.Proposers {
		mentioned := mentions[starts[p]:starts[p+1]]
		for _, mention := range mentioned {
			placeAt[mention.receiver] = mention.place
		}
		for i, r := range list {
			if place := int(placeAt[r]); place != none && c.Capacity(r) > 0 {
				m.applicants[r][place] = int32(len(m.edges))
				his, its := c.ProposerRank(p, i), c.ReceiverRank(r, place)
				m.edges = append(m.edges, edge{int32(p), int32(r), int32(his), int32(its)})
			}
		}
		for _, mention := range mentioned {
			placeAt[mention.receiver] = none
		}
		m.first[p+1] = int32(len(m.edges))
	}
	for r, applicants := range m.applicants {
		m.applicants[r] = slices.DeleteFunc(applicants, func(e int32) bool { return e == none })
		m.seats[r] = int32(min(c.Capacity(r), len(m.applicants[r])))
	}
	return m, nil
}

// A mention is a place in a receiver's list.
type mention struct{ receiver, place int32 }

// mentionsOfProposers inverts the receivers' lists. Proposer p's mentions run from starts[p] up to starts[p+1].
func mentionsOfProposers(c stablefp.TiedCase) (mentions []mention, starts []int32) {
	starts = make([]int32, len(c.Proposers)+1)
	for _, list := range c.Receivers {
		for _, p := range list {
			starts[p]++
		}
	}
	for p := range c.Proposers {
		starts[p+1] += starts[p]
	}
	mentions = make([]mention, starts[len(c.Proposers)])
	for r, list := range c.Receivers {
		for place, p := range list {
			starts[p]--
			mentions[starts[p]] = mention{int32(r), int32(place)}
		}
	}
	return mentions, starts
}

// find returns the edge of a pair, or none if it is not acceptable.
func (m *market) find(pair stablefp.Pair) int32 {
	p := int32(pair.Proposer)
	for i, e := range m.choices(p) {
		if int(e.receiver) == pair.Receiver {
			return m.first[p] + int32(i)
		}
	}
	return none
}

// A seating is a matching, as each proposer's edge or none.
type seating []int32

// rankOf returns the rank that a proposer has for an edge of his, or for none.
func (m *market) rankOf(e int32) int32 {
	if e == none {
		return unranked
	}
	return m.edges[e].proposerRank
}

func (m *market) matching(s seating) stablefp.Matching {
	matching := make(stablefp.Matching, len(s))
	for p, e := range s {
		matching[p] = stablefp.Unmatched
		if e != none {
			matching[p] = int(m.edges[e].receiver)
		}
	}
	return matching
}

// seating returns a [*fast.MatchingError] for a pair that is not acceptable, or is one too many for its receiver.
func (m *market) seating(in stablefp.Instance, matching stablefp.Matching) (seating, error) {
	if err := matching.Validate(len(in.Proposers), len(in.Receivers)); err != nil {
		return nil, err
	}
	s := slices.Repeat(seating{none}, len(matching))
	taken := make([]int32, m.receivers())
	for p, r := range matching {
		if r == stablefp.Unmatched {
			continue
		}
		pair := stablefp.Pair{Proposer: p, Receiver: r}
		s[p] = m.find(pair)
		taken[r]++
		if s[p] == none || taken[r] > m.seats[r] {
			mutual := slices.Contains(in.Proposers[p], r) && slices.Contains(in.Receivers[r], p)
			return nil, &fast.MatchingError{Pair: pair, OverCapacity: mutual}
		}
	}
	return s, nil
}
