package ties

import (
	"cmp"
	"context"
	"slices"

	"github.com/stablefp/stablefp"
)

// A courtship is deferred acceptance for strong and super-stability, after Irving, Manlove and Scott (2000, 2003),
// with edges that are barred: they may block, but never be matched.
//
// Each receiver has a cutoff, and the invariant is that in every solution it is full, with nobody of a worse rank.
// Each proposer makes an offer along every edge, not barred, of the best tier that the cutoffs leave him. No solution
// gives him more, so wherever he makes an offer he gains or is level. An offer *binds* if it must be matched for as
// long as the receiver's worst partner is at the cutoff: under super-stability every offer does, and under strong
// stability those above the cutoff. So a cutoff can be lowered
//
//   - if more offers bind than there are seats;
//   - if a barred edge would bind, or its proposer has gone on to a worse tier;
//   - if proposers whose offers are all at the cutoff outnumber the seats that are left there. One of them would
//     gain, and the receiver would be level.
//
// When none applies, everyone who makes an offer has a seat. Any solution fills the receivers that have a cutoff, and
// gives each of the others as many as it has offers. So there is a solution only if this seating does so too, and then
// the seating is one.
type courtship struct {
	*market
	kind   stablefp.Stability
	barred []bool // by edge

	suitors []suitor
	hosts   []host
	offered []bool // by edge

	rejected []int32 // proposers who may have no offer left
	unseated []int32 // proposers who may have neither a binding offer nor a seat
	reached  []int32 // receivers, by the search for a seat that is under way
}

// A suitor is the state of a proposer. If no offer of his binds, he needs a seat as a guest.
type suitor struct {
	from, to       int32 // his present tier is the edges from one up to the other
	offers, bonds  int32 // how many offers he has out, and how many of them bind
	seat, position int32 // as a guest: his edge or none, and his index among the receiver's guests
}

// A host is the state of a receiver.
type host struct {
	cutoff   int32   // or unranked, if it may have a free seat
	admitted []int32 // its edges that are no worse than the cutoff, in its order
	bonds    int32   // offers that bind
	guests   []int32 // proposers at the cutoff, who have the seats that the bonds leave
	via      int32   // the edge by which the search for a seat has reached it, or none
}

func newCourtship(m *market, kind stablefp.Stability, barred []bool) *courtship {
	c := &courtship{
		market: m, kind: kind, barred: barred,
		suitors: make([]suitor, m.proposers()), hosts: make([]host, m.receivers()),
		offered: make([]bool, len(m.edges)), rejected: make([]int32, m.proposers()),
	}
	for p := range m.proposers() {
		c.suitors[p] = suitor{from: m.first[p], to: m.first[p], seat: none}
		c.rejected[p] = p
	}
	for r := range c.hosts {
		c.hosts[r] = host{cutoff: unranked, admitted: m.applicants[r], via: none}
	}
	return c
}

// run makes offers before it looks for seats, since offers are cheap and may take those seats away.
func (c *courtship) run(ctx context.Context) {
	for ctx.Err() == nil {
		switch {
		case len(c.rejected) > 0:
			p := c.rejected[0]
			c.rejected = c.rejected[1:]
			for s := &c.suitors[p]; s.offers == 0 && s.from < c.first[p+1]; {
				c.nextTier(p)
			}
			c.unseated = append(c.unseated, p)
		case len(c.unseated) > 0:
			p := c.unseated[0]
			c.unseated = c.unseated[1:]
			if s := &c.suitors[p]; s.offers > 0 && s.bonds == 0 && s.seat == none {
				c.findSeat(p)
			}
		default:
			return
		}
	}
}

func (c *courtship) admits(e int32) bool {
	return c.edges[e].receiverRank <= c.hosts[c.edges[e].receiver].cutoff
}

func (c *courtship) binds(e int32) bool {
	rank, cutoff := c.edges[e].receiverRank, c.hosts[c.edges[e].receiver].cutoff
	return rank < cutoff || rank == cutoff && c.kind == stablefp.Super
}

// spare returns how many of a receiver's seats are taken by neither a bond nor a guest.
func (c *courtship) spare(r int32) int32 {
	return c.seats[r] - c.hosts[r].bonds - int32(len(c.hosts[r].guests))
}

// nextTier moves on a proposer who has no offer left. Past his last tier is an empty one.
func (c *courtship) nextTier(p int32) {
	s := &c.suitors[p]
	for e := s.from; e < s.to; e++ {
		for c.admits(e) { // it is barred, and he now gains from it
			c.lower(c.edges[e].receiver)
		}
	}
	s.from = s.to
	for ; s.to < c.first[p+1] && c.edges[s.to].proposerRank == c.edges[s.from].proposerRank; s.to++ {
		c.offer(s.to)
	}
}

func (c *courtship) offer(e int32) {
	r := c.edges[e].receiver
	s, h := &c.suitors[c.edges[e].proposer], &c.hosts[r]
	for c.barred[e] && c.binds(e) {
		c.lower(r)
	}
	if c.barred[e] || !c.admits(e) {
		return
	}
	c.offered[e] = true
	s.offers++
	if !c.binds(e) {
		return
	}
	s.bonds++
	h.bonds++
	for h.bonds > c.seats[r] {
		c.lower(r)
	}
	if c.spare(r) < 0 {
		c.dismissGuests(h, len(h.guests)-1)
	}
}

func (c *courtship) dismissGuests(h *host, keep int) {
	for _, p := range h.guests[keep:] {
		c.suitors[p].seat = none
		c.unseated = append(c.unseated, p)
	}
	h.guests = h.guests[:keep]
}

// lower rejects the tier at a receiver's cutoff, and moves the cutoff to the tier above it. If there is none, the
// cutoff is 0: the receiver must be full, and cannot be.
func (c *courtship) lower(r int32) {
	h := &c.hosts[r]
	c.dismissGuests(h, 0)
	rejected := c.tierAtCutoff(h)
	h.admitted = h.admitted[:len(h.admitted)-len(rejected)]
	h.cutoff = 0
	if len(h.admitted) > 0 {
		h.cutoff = c.edges[h.admitted[len(h.admitted)-1]].receiverRank
	}
	unbound := rejected
	if c.kind == stablefp.Strong {
		unbound = c.tierAtCutoff(h)
	}
	for _, e := range unbound {
		if p := c.edges[e].proposer; c.offered[e] {
			h.bonds--
			c.suitors[p].bonds--
			if c.suitors[p].bonds == 0 {
				c.unseated = append(c.unseated, p)
			}
		}
	}
	for _, e := range rejected {
		if p := c.edges[e].proposer; c.offered[e] {
			c.offered[e] = false
			c.suitors[p].offers--
			if c.suitors[p].offers == 0 {
				c.rejected = append(c.rejected, p)
			}
		}
	}
}

func (c *courtship) tierAtCutoff(h *host) []int32 {
	start := len(h.admitted)
	for start > 0 && c.edges[h.admitted[start-1]].receiverRank == h.cutoff {
		start--
	}
	return h.admitted[start:]
}

// findSeat seats a proposer as a guest, by a breadth-first search for other guests who can make room. If it fails,
// any set of the receivers that it reached is wanted by more guests than it can seat, so all their cutoffs fall.
func (c *courtship) findSeat(p int32) {
	c.reached = c.reached[:0]
	free := c.reachFrom(p)
	for i := 0; free == none && i < len(c.reached); i++ {
		for _, guest := range c.hosts[c.reached[i]].guests {
			if free = c.reachFrom(guest); free != none {
				break
			}
		}
	}
	if free != none {
		c.shiftGuests(free)
	}
	for _, r := range c.reached {
		c.hosts[r].via = none
		if free == none {
			c.lower(r)
		}
	}
}

// reachFrom extends the search along a proposer's offers. It returns a receiver with a spare seat, or none.
func (c *courtship) reachFrom(p int32) int32 {
	s := &c.suitors[p]
	for e := s.from; e < s.to; e++ {
		if r := c.edges[e].receiver; c.offered[e] && c.hosts[r].via == none {
			c.hosts[r].via = e
			c.reached = append(c.reached, r)
			if c.spare(r) > 0 {
				return r
			}
		}
	}
	return none
}

// shiftGuests moves each guest one step along the search's path to a spare seat.
func (c *courtship) shiftGuests(r int32) {
	position := int32(len(c.hosts[r].guests))
	c.hosts[r].guests = append(c.hosts[r].guests, none)
	for {
		e := c.hosts[r].via
		p := c.edges[e].proposer
		s := &c.suitors[p]
		left := *s
		c.hosts[r].guests[position] = p
		s.seat, s.position = e, position
		if left.seat == none {
			return
		}
		r, position = c.edges[left.seat].receiver, left.position
	}
}

// seating gives each proposer his seat as a guest, or else one of his offers that bind.
func (c *courtship) seating() seating {
	seats := make(seating, len(c.suitors))
	for p, s := range c.suitors {
		seats[p] = s.seat
		for e := s.from; e < s.to && seats[p] == none; e++ {
			if c.offered[e] && c.binds(e) {
				seats[p] = e
			}
		}
	}
	return seats
}

// due returns how many proposers a receiver has, at least, in every solution.
func (c *courtship) due(r int32) int32 {
	if c.hosts[r].cutoff == unranked {
		return c.hosts[r].bonds
	}
	return c.seats[r]
}

// shortReceivers returns those that have less than their due. There is a solution exactly if there are none.
func (c *courtship) shortReceivers(s seating) (short []int32) {
	taken := make([]int32, c.receivers())
	for _, e := range s {
		if e != none {
			taken[c.edges[e].receiver]++
		}
	}
	for r := range c.receivers() {
		if taken[r] < c.due(r) {
			short = append(short, r)
		}
	}
	return short
}

// shortage explains a courtship that has failed with no edge barred. It takes a short receiver, everyone whom that
// still admits, the receivers at which they sit, and so on. Those proposers fill less than those receivers' due.
func (c *courtship) shortage() Obstacle {
	s := c.seating()
	start := slices.MinFunc(c.shortReceivers(s), func(a, b int32) int {
		return cmp.Compare(len(c.hosts[a].admitted), len(c.hosts[b].admitted))
	})
	o := Obstacle{Receivers: []int{int(start)}}
	hasProposer, hasReceiver := make([]bool, c.proposers()), make([]bool, c.receivers())
	hasReceiver[start] = true
	for i := 0; i < len(o.Receivers); i++ { // the list grows
		o.Seats += int(c.due(int32(o.Receivers[i])))
		for _, e := range c.hosts[o.Receivers[i]].admitted {
			p := c.edges[e].proposer
			if !hasProposer[p] {
				hasProposer[p] = true
				o.Proposers = append(o.Proposers, int(p))
			}
			if r := c.edges[s[p]].receiver; !hasReceiver[r] {
				hasReceiver[r] = true
				o.Receivers = append(o.Receivers, int(r))
			}
		}
	}
	slices.Sort(o.Receivers)
	slices.Sort(o.Proposers)
	return o
}
