package fast

import "math"

// bestClosure returns the smallest of the closed sets of greatest total gain, where
// a closed set holds all that its members need. It uses up gain.
//
// This is Picard's reduction to a minimum cut. A node's gain pays for the losses
// of nodes that it needs, along edges of unbounded capacity. When no more can be
// paid, the set is what the unspent gains can still reach. The flow is found in
// phases, as by Dinic, except that a path ends at the first loss that it meets.
func bestClosure(needs *graph, gain []int64) []int32 {
	net := newNetwork(needs, gain)
	for {
		reached, canPay := net.layer()
		if !canPay {
			return reached
		}
		for _, v := range reached {
			if net.level[v] > 0 {
				break
			}
			net.spend(v)
		}
	}
}

type network struct {
	arcs    graph   // every edge, in both directions
	twin    []int32 // by arc: the opposite one
	room    []int64 // by arc
	balance []int64 // by node: unspent gain, or unpaid loss if negative

	level []int32 // distance from unspent gain, or none
	next  []int32 // by node: its first arc that may still lead to a loss in this phase
	queue []int32
	path  []int32 // of arcs
}

func newNetwork(needs *graph, gain []int64) *network {
	n := needs.size()
	net := &network{
		arcs:    graph{start: make([]int32, n+1), to: make([]int32, 2*len(needs.to))},
		twin:    make([]int32, 2*len(needs.to)),
		room:    make([]int64, 2*len(needs.to)),
		balance: gain,
		level:   make([]int32, n),
		next:    make([]int32, n),
	}
	for v := range int32(n) {
		for _, w := range needs.from(v) {
			net.arcs.start[v+1]++
			net.arcs.start[w+1]++
		}
	}
	accumulate(net.arcs.start)
	copy(net.next, net.arcs.start)
	for v := range int32(n) {
		for _, w := range needs.from(v) {
			out, back := net.next[v], net.next[w]
			net.next[v]++
			net.next[w]++
			net.arcs.to[out], net.twin[out], net.room[out] = w, back, math.MaxInt64
			net.arcs.to[back], net.twin[back] = v, out
		}
	}
	return net
}

// layer starts a phase. It returns the nodes that unspent gain can reach, nearest
// first, and whether there is an unpaid loss among them.
func (net *network) layer() (reached []int32, canPay bool) {
	net.queue = net.queue[:0]
	for v, balance := range net.balance {
		net.level[v], net.next[v] = none, net.arcs.start[v]
		if balance > 0 {
			net.level[v], net.queue = 0, append(net.queue, int32(v))
		}
	}
	for head := 0; head < len(net.queue); head++ {
		v := net.queue[head]
		canPay = canPay || net.balance[v] < 0
		for arc := net.arcs.start[v]; arc < net.arcs.start[v+1]; arc++ {
			if w := net.arcs.to[arc]; net.level[w] == none && net.room[arc] > 0 {
				net.level[w], net.queue = net.level[v]+1, append(net.queue, w)
			}
		}
	}
	return net.queue, canPay
}

// spend sends the source's gain down the levels until it is gone or cut off.
func (net *network) spend(source int32) {
	net.path = net.path[:0]
	for net.balance[source] > 0 {
		v := source
		if len(net.path) > 0 {
			v = net.arcs.to[net.path[len(net.path)-1]]
		}
		switch arc := net.next[v]; {
		case net.balance[v] < 0:
			net.pay(source, v)
		case arc == net.arcs.start[v+1]:
			if v == source {
				return
			}
			net.level[v], net.path = none, net.path[:len(net.path)-1]
		case net.room[arc] > 0 && net.level[net.arcs.to[arc]] == net.level[v]+1:
			net.path = append(net.path, arc)
		default:
			net.next[v]++
		}
	}
}

// pay sends all that the path can carry, and cuts the path at its first full arc.
func (net *network) pay(source, sink int32) {
	amount := min(net.balance[source], -net.balance[sink])
	for _, arc := range net.path {
		amount = min(amount, net.room[arc])
	}
	net.balance[source] -= amount
	net.balance[sink] += amount
	usable := len(net.path)
	for i, arc := range net.path {
		net.room[arc] -= amount
		net.room[net.twin[arc]] += amount
		if net.room[arc] == 0 {
			usable = min(usable, i)
		}
	}
	net.path = net.path[:usable]
}
