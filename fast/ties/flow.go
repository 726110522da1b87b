package ties

// The best matching within some limits, kept up to date as they change.
//
// This is a minimum-cost flow, by the primal-dual method (Ford and Fulkerson, Flows in Networks, 1962). Its nodes
// are the receivers and one more, the outside, where the unplaced stand and where each taken seat sends its unit. A
// proposer is no node but a bundle of arcs, from where he is to wherever else he may be.
//
// Each node has a price, and two invariants make the flow optimal as soon as it balances:
//   - every proposer is where his cost plus the price is least;
//   - a receiver has taken all its seats if it is dearer than the outside, and none if it is cheaper.
//
// A change of limits restores both on the spot, which may leave a node with too many or too few. Shortest paths
// then carry the difference away. So a small change costs a small search, and not a new flow.
//
// Limits that cannot all be met are broken at a cost, so there is always a flow, and its score says how far off it is.

import "slices"

type node struct {
	price   int64   // only differences count, so an overflow does no harm
	members []int32 // proposers
	taken   int32   // seats, which equal the members once the flow balances
	excess  int32   // what comes in, less what goes out
}

type flow struct {
	*market
	limits
	meter *meter

	seating seating
	slot    []int32 // by proposer: his index among the members of his node
	nodes   []node  // the receivers, and then the outside
	outside int32
	ranks   int64 // of the seating

	// Each of these outweighs all that a path can gain in lesser things.
	unplacedCost, brokenCost int64

	paths pathFinder
}

// newFlow returns the empty matching, which [flow.impose] is to fill.
func newFlow(m *market, meter *meter) *flow {
	f := &flow{
		market: m, limits: m.noLimits(), meter: meter,
		seating: slices.Repeat(seating{none}, int(m.proposers())),
		slot:    make([]int32, m.proposers()),
		nodes:   make([]node, m.receivers()+1),
		outside: m.receivers(),
	}
	for p := range m.proposers() {
		f.slot[p] = p
	}
	f.nodes[f.outside].members = slices.Clone(f.slot)
	worst := int32(0)
	for _, e := range m.edges {
		worst = max(worst, e.proposerRank)
	}
	longestPath := int64(min(m.proposers(), m.receivers())) + 1
	f.unplacedCost = int64(worst)*longestPath + 1
	f.brokenCost = 2 * f.unplacedCost
	f.paths.labels = make([]label, len(f.nodes))
	return f
}

// impose replaces all the limits. The flow is then still to be balanced.
func (f *flow) impose(l limits) {
	l.copyTo(f.limits)
	for p := range f.proposers() {
		f.reseat(p)
	}
	for r := range f.receivers() {
		f.refill(r)
	}
}

func (f *flow) nodeOf(e int32) int32 {
	if e == none {
		return f.outside
	}
	return f.edges[e].receiver
}

// cost returns what it costs to have proposer p at an edge of his, or at none.
func (f *flow) cost(p, e int32) int64 {
	switch {
	case e != none:
		return int64(f.edges[e].proposerRank)
	case f.need[p] == unranked:
		return f.unplacedCost
	}
	return f.unplacedCost + f.brokenCost
}

// seatProfit returns what a receiver earns by taking one more seat, at today's prices.
func (f *flow) seatProfit(r int32) int64 {
	profit := f.nodes[r].price - f.nodes[f.outside].price
	if f.cutoff[r] != unranked {
		profit += f.brokenCost
	}
	return profit
}

// reseat restores the invariant for a proposer whose limits have changed. He stays put if he can.
func (f *flow) reseat(p int32) {
	best, least := int32(none), f.cost(p, none)
	for e := f.first[p]; e < f.first[p+1]; e++ {
		edge := &f.edges[e]
		if !f.permits(e, edge) {
			continue
		}
		cost := int64(edge.proposerRank) + f.nodes[edge.receiver].price - f.nodes[f.outside].price
		if cost < least || cost == least && e == f.seating[p] {
			best, least = e, cost
		}
	}
	f.meter.spend(len(f.choices(p)))
	f.move(p, best)
}

// refill restores the invariant for a receiver whose cutoff has changed.
func (f *flow) refill(r int32) {
	seats := min(f.seats[r], int32(len(f.nodes[r].members)))
	switch profit := f.seatProfit(r); {
	case profit > 0:
		seats = f.seats[r]
	case profit < 0:
		seats = 0
	}
	f.take(r, seats-f.nodes[r].taken)
}

// take has a receiver take more seats, or fewer.
func (f *flow) take(r, more int32) {
	f.nodes[r].taken += more
	f.nodes[r].excess -= more
	f.nodes[f.outside].excess += more
}

// move puts a proposer at an edge of his, or at none.
func (f *flow) move(p, e int32) {
	held := f.seating[p]
	if e == held {
		return
	}
	from, to := &f.nodes[f.nodeOf(held)], &f.nodes[f.nodeOf(e)]
	last := from.members[len(from.members)-1]
	from.members[f.slot[p]], f.slot[last] = last, f.slot[p]
	from.members = from.members[:len(from.members)-1]
	from.excess--
	f.slot[p] = int32(len(to.members))
	to.members = append(to.members, p)
	to.excess++
	if held != none {
		f.ranks -= f.cost(p, held)
	}
	if e != none {
		f.ranks += f.cost(p, e)
	}
	f.seating[p] = e
}

func (f *flow) unplaced() []int32 { return f.nodes[f.outside].members }

// vacancies returns the empty seats that a receiver's cutoff says it does not have.
func (f *flow) vacancies(r int32) int {
	if f.cutoff[r] == unranked {
		return 0
	}
	return int(f.seats[r]) - len(f.nodes[r].members)
}

// score is that of a balanced flow.
func (f *flow) score() score {
	s := score{unplaced: len(f.unplaced()), ranks: f.ranks}
	for _, p := range f.unplaced() {
		if f.need[p] != unranked {
			s.broken++
		}
	}
	for r := range f.receivers() {
		s.broken += f.vacancies(r)
	}
	f.meter.spend(s.unplaced + len(f.seats))
	return s
}
