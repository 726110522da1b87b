package ties

// Balancing a flow, in rounds. Dijkstra's search runs from every node with too many to the nearest with too few,
// and notes each arc on a shortest path. Prices then rise until those arcs cost nothing, and as many units as they
// have room for move along them. A round takes time linear in the edges that it reaches, apart from its heap.

// An arc moves one unit between nodes: a proposer, or else a seat that is taken or given up.
type arc struct {
	from     int32
	proposer int32 // or none
	edge     int32 // where he goes
	next     int32 // the next arc into the same node
}

// A label is what a round knows of a node.
type label struct {
	distance int64
	arcs     int32 // the first arc into it that lies on a shortest path
	round    int32 // in which it was last reached
	scanned  bool
}

type pathFinder struct {
	labels  []label
	round   int32
	arcs    []arc
	scanned []int32
	reached int64   // the distance of the node in hand
	level   []int32 // nodes at that very distance, which need no heap
	further nodeHeap
}

// balance makes the flow optimal. It reports false if the meter halts it first.
func (f *flow) balance() bool {
	for {
		excess := f.startRound()
		if excess == 0 {
			return true
		}
		if f.meter.halted() {
			return false
		}
		short := f.findShortage(excess)
		for _, v := range f.paths.scanned {
			f.nodes[v].price += f.paths.reached - f.paths.labels[v].distance
		}
		for _, v := range short {
			for f.nodes[v].excess < 0 && f.pull(v) {
				f.meter.spend(1)
			}
		}
	}
}

// startRound labels the nodes that have too many, and returns by how many in all.
func (f *flow) startRound() (excess int32) {
	p := &f.paths
	p.round++
	p.reached, p.arcs, p.scanned, p.level, p.further = 0, p.arcs[:0], p.scanned[:0], p.level[:0], p.further[:0]
	for v := range f.nodes {
		if f.nodes[v].excess > 0 {
			excess += f.nodes[v].excess
			p.labels[v] = label{arcs: none, round: p.round}
			p.level = append(p.level, int32(v))
		}
	}
	f.meter.spend(len(f.nodes))
	return excess
}

// findShortage returns the nearest nodes that have too few. One can always be reached, since anyone can leave for
// the outside. None is scanned, so that no path runs through one and the noted arcs form no cycle.
func (f *flow) findShortage(excess int32) (short []int32) {
	p := &f.paths
	for {
		for i := 0; i < len(p.level); i++ { //nolint:intrange // scanning adds to the level
			switch v := p.level[i]; {
			case p.labels[v].scanned:
			case f.nodes[v].excess >= 0:
				f.scan(v)
			case excess == 1:
				return append(short, v)
			default:
				short = append(short, v)
			}
		}
		if len(short) > 0 {
			return short
		}
		p.level = p.level[:0]
		p.reached = p.further[0].distance
		for len(p.further) > 0 && p.further[0].distance == p.reached {
			if v := p.further.pop(); p.labels[v].distance == p.reached {
				p.level = append(p.level, v)
			}
		}
	}
}

// scan follows the arcs out of a node.
func (f *flow) scan(v int32) {
	f.paths.labels[v].scanned = true
	f.paths.scanned = append(f.paths.scanned, v)
	steps := 1
	if v == f.outside {
		steps += len(f.seats)
		for r := range f.receivers() {
			if f.nodes[r].taken > 0 {
				f.paths.reach(r, f.seatProfit(r), arc{from: v, proposer: none})
			}
		}
	} else if f.nodes[v].taken < f.seats[v] {
		f.paths.reach(f.outside, -f.seatProfit(v), arc{from: v, proposer: none})
	}
	for _, p := range f.nodes[v].members {
		held := f.seating[p]
		pays := f.cost(p, held) + f.nodes[v].price
		if held != none {
			extra := f.cost(p, none) + f.nodes[f.outside].price - pays
			f.paths.reach(f.outside, extra, arc{from: v, proposer: p, edge: none})
		}
		need := f.need[p]
		for e := f.first[p]; e < f.first[p+1] && f.edges[e].proposerRank <= need; e++ {
			steps++
			if edge := &f.edges[e]; edge.receiverRank <= f.cutoff[edge.receiver] && e != held && !f.barred[e] {
				extra := int64(edge.proposerRank) + f.nodes[edge.receiver].price - pays
				f.paths.reach(edge.receiver, extra, arc{from: v, proposer: p, edge: e})
			}
		}
	}
	f.meter.spend(steps)
}

// reach notes an arc of the given cost, from the node in hand to v, unless v is known to be nearer.
func (p *pathFinder) reach(v int32, cost int64, a arc) {
	l, distance := &p.labels[v], p.reached+cost
	switch {
	case l.round != p.round || distance < l.distance:
		*l = label{distance: distance, arcs: none, round: p.round}
		if cost == 0 {
			p.level = append(p.level, v)
		} else {
			p.further.push(v, distance)
		}
	case distance > l.distance || l.scanned:
		return
	}
	a.next, l.arcs = l.arcs, int32(len(p.arcs))
	p.arcs = append(p.arcs, a)
}

// pull brings a unit to v from a node with too many, along noted arcs. Those that lead nowhere are dropped.
func (f *flow) pull(v int32) bool {
	for l := &f.paths.labels[v]; l.arcs != none; l.arcs = f.paths.arcs[l.arcs].next {
		a := f.paths.arcs[l.arcs]
		if !f.hasRoom(a, v) || f.nodes[a.from].excess <= 0 && !f.pull(a.from) {
			continue
		}
		switch {
		case a.proposer != none:
			f.move(a.proposer, a.edge)
		case v == f.outside:
			f.take(a.from, 1)
		default:
			f.take(v, -1)
		}
		return true
	}
	return false
}

// hasRoom reports whether an arc into v can still carry a unit.
func (f *flow) hasRoom(a arc, v int32) bool {
	switch {
	case a.proposer != none:
		return f.nodeOf(f.seating[a.proposer]) == a.from
	case v == f.outside:
		return f.nodes[a.from].taken < f.seats[a.from]
	}
	return f.nodes[v].taken > 0
}
