package ties

// Limits that every weakly stable solution keeps.
//
// For each edge, its proposer gets something at least as good, or its receiver is full of proposers at least as good.
// Whenever one of the two is ruled out, the other is noted, and the edges that it excludes are struck. Without ties
// this is Gale and Shapley's algorithm from both ends. With them it stops sooner, and leaves the rest to a search.

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// An inference is an entry in the record of a deduction. Its rule says what it concludes about its edge.
type inference struct {
	rule     Rule
	edge     int32
	worse    int32 // for HoldsWorse, the edge that is sure to be in the matching
	replaced int32 // the need or the cutoff before it
}

type deduction struct {
	*market
	limits // in which every edge that is not permitted is barred
	meter  *meter

	record   []inference
	struck   []int32 // edges, in the order in which they were barred
	struckBy []int32 // by edge, if it is barred: an index into the record
	left     []int32 // by proposer: how many of his edges are not barred
	favorite []int32 // by proposer: the edge that is strictly the best of those, or none

	proposersDue, receiversDue worklist
	impasse                    *impasse // once the limits contradict each other
}

// An impasse is a group that breaks Hall's condition: proposers who must be placed, with too few seats among their
// receivers, or receivers that must be full, with too few proposers among their applicants.
type impasse struct {
	rule                 Rule // TooFewSeats or TooFewProposers
	proposers, receivers []int32
}

// newDeduction starts from the constraints, whose forced pairs must be acceptable.
func newDeduction(m *market, c stablefp.Constraints, meter *meter) *deduction {
	d := &deduction{
		market: m, limits: m.noLimits(), meter: meter,
		struckBy:     make([]int32, len(m.edges)),
		left:         make([]int32, m.proposers()),
		favorite:     slices.Repeat([]int32{none}, int(m.proposers())),
		proposersDue: fullWorklist(m.proposers()),
		receiversDue: fullWorklist(m.receivers()),
	}
	for p := range m.proposers() {
		d.left[p] = int32(len(m.choices(p)))
	}
	for _, pair := range c.Forced {
		d.infer(inference{rule: Forced, edge: m.find(pair)})
	}
	for _, pair := range c.Forbidden {
		if e := m.find(pair); e != none {
			d.infer(inference{rule: Forbidden, edge: e})
		}
	}
	return d
}

// run draws every conclusion, unless it meets an impasse or the meter halts it.
func (d *deduction) run() {
	for d.impasse == nil && !d.meter.halted() {
		if p, ok := d.proposersDue.pop(); ok {
			d.examineProposer(p)
		} else if r, ok := d.receiversDue.pop(); ok {
			d.examineReceiver(r)
		} else {
			return
		}
	}
}

func (d *deduction) examineProposer(p int32) {
	d.meter.spend(1 + len(d.choices(p)))
	if d.left[p] == 0 && d.need[p] != unranked {
		d.impasse = &impasse{rule: TooFewSeats, proposers: []int32{p}}
		return
	}
	best := d.findFavorite(p)
	for e := d.first[p]; e < d.first[p+1] && d.edges[e].proposerRank < best; e++ {
		if d.edges[e].receiverRank < d.cutoff[d.edges[e].receiver] {
			d.infer(inference{rule: LeftOut, edge: e})
		}
	}
	if e := d.favorite[p]; e != none {
		d.receiversDue.push(d.edges[e].receiver)
	}
}

// findFavorite brings a proposer's favorite up to date, and returns the best rank that he can still get.
func (d *deduction) findFavorite(p int32) (best int32) {
	best, d.favorite[p] = unranked, none
	for e := d.first[p]; e < d.first[p+1] && d.edges[e].proposerRank <= best; e++ {
		switch {
		case d.barred[e]:
		case best == unranked:
			best, d.favorite[p] = d.edges[e].proposerRank, e
		default:
			d.favorite[p] = none
			return best
		}
	}
	return best
}

// isSure reports whether an edge is in every solution, as the only one left to a proposer who must be placed.
func (d *deduction) isSure(e int32) bool {
	p := d.edges[e].proposer
	return !d.barred[e] && d.left[p] == 1 && d.need[p] != unranked
}

func (d *deduction) examineReceiver(r int32) {
	applicants, seats := d.applicants[r], d.seats[r]
	d.meter.spend(1 + len(applicants))
	var left, keen, sure int32
	worstSure := int32(none)
	for _, e := range applicants {
		if d.edges[e].receiverRank > d.cutoff[r] {
			break
		}
		if d.barred[e] {
			continue
		}
		left++
		if d.isSure(e) && sure < seats {
			sure++
			worstSure = e
		}
		if d.favorite[d.edges[e].proposer] != e {
			continue
		}
		keen++
		if keen == seats && int(seats) < len(applicants) && d.edges[e].receiverRank < d.cutoff[r] {
			d.infer(inference{rule: Oversubscribed, edge: e})
		}
	}
	switch {
	case left < seats && d.cutoff[r] != unranked:
		d.impasse = &impasse{rule: TooFewProposers, receivers: []int32{r}}
		for _, e := range applicants {
			if !d.barred[e] {
				d.impasse.proposers = append(d.impasse.proposers, d.edges[e].proposer)
			}
		}
	case sure == seats && left > seats:
		d.infer(inference{rule: Taken, edge: worstSure})
	default:
		d.findNeeds(r, worstSure)
	}
}

// findNeeds notes the proposers whom r would take in every solution.
func (d *deduction) findNeeds(r, worstSure int32) {
	applicants := d.applicants[r]
	// A proposer is safe if r cannot fill its seats with others who are at least as good. If the one who
	// fills the last seat is level with him, he takes a place in that count, and r needs one more.
	filled, overfilled := d.rankOfLeft(r, d.seats[r]), d.rankOfLeft(r, d.seats[r]+1)
	holds := int32(0)
	if worstSure != none {
		holds = d.edges[worstSure].receiverRank
	}
	for _, e := range applicants {
		edge := d.edges[e]
		if edge.receiverRank >= max(overfilled, holds) {
			return
		}
		switch {
		case edge.proposerRank >= d.need[edge.proposer]:
		case edge.receiverRank < holds:
			d.infer(inference{rule: HoldsWorse, edge: e, worse: worstSure})
		case edge.receiverRank < filled || !d.barred[e]:
			d.infer(inference{rule: HasRoom, edge: e})
		}
	}
}

// rankOfLeft returns r's rank for the n-th of its edges that are not barred, or unranked if it has fewer.
func (d *deduction) rankOfLeft(r, n int32) int32 {
	for _, e := range d.applicants[r] {
		if !d.barred[e] {
			n--
		}
		if n == 0 {
			return d.edges[e].receiverRank
		}
	}
	return unranked
}

// infer records a conclusion, and strikes the edges that it excludes.
func (d *deduction) infer(step inference) {
	edge := d.edges[step.edge]
	p, r := edge.proposer, edge.receiver
	if limit := d.limitOf(step); limit != nil {
		step.replaced = *limit
	}
	d.record = append(d.record, step)
	switch step.rule {
	case Forbidden:
		d.strike(step.edge)
	case LeftOut, Oversubscribed:
		d.cutoff[r] = edge.receiverRank
		d.receiversDue.push(r)
		for _, e := range d.ranked(r, edge.receiverRank+1, step.replaced) {
			d.strike(e)
		}
	case Taken:
		for _, e := range d.applicants[r] {
			if !d.isSure(e) || d.edges[e].receiverRank > edge.receiverRank {
				d.strike(e)
			}
		}
	case supposedWorse:
		for e := d.first[p]; e < d.first[p+1] && d.edges[e].proposerRank <= edge.proposerRank; e++ {
			d.strike(e)
		}
	default:
		d.need[p] = min(d.need[p], edge.proposerRank)
		d.proposersDue.push(p)
		for e := d.first[p]; e < d.first[p+1]; e++ {
			if d.edges[e].proposerRank > edge.proposerRank || step.rule == Forced && e != step.edge {
				d.strike(e)
			}
		}
	}
}

// limitOf returns the need or the cutoff that a step sets, or nil if it only strikes edges.
func (d *deduction) limitOf(step inference) *int32 {
	switch step.rule {
	case LeftOut, Oversubscribed:
		return &d.cutoff[d.edges[step.edge].receiver]
	case Forced, HasRoom, HoldsWorse, supposedAsGood:
		return &d.need[d.edges[step.edge].proposer]
	}
	return nil
}

// strike bars an edge for the latest inference.
func (d *deduction) strike(e int32) {
	d.meter.spend(1)
	if d.barred[e] {
		return
	}
	d.barred[e], d.struckBy[e] = true, int32(len(d.record)-1)
	d.struck = append(d.struck, e)
	p := d.edges[e].proposer
	d.left[p]--
	if d.favorite[p] == none || d.favorite[p] == e || d.left[p] == 1 {
		d.proposersDue.push(p)
	}
	d.receiversDue.push(d.edges[e].receiver)
}

// retract goes back to when the record had the given length, and nothing was left to conclude.
func (d *deduction) retract(length int) {
	for _, step := range slices.Backward(d.record[length:]) {
		if limit := d.limitOf(step); limit != nil {
			*limit = step.replaced
		}
	}
	d.record = d.record[:length]
	for len(d.struck) > 0 && int(d.struckBy[d.struck[len(d.struck)-1]]) >= length {
		e := d.struck[len(d.struck)-1]
		d.struck = d.struck[:len(d.struck)-1]
		d.barred[e] = false
		d.left[d.edges[e].proposer]++
		d.proposersDue.push(d.edges[e].proposer)
	}
	for p, ok := d.proposersDue.pop(); ok; p, ok = d.proposersDue.pop() {
		d.findFavorite(p)
	}
	d.impasse = nil
}
