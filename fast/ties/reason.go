package ties

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// A Rule is a kind of [Step]. "As good" is meant in the eyes of whoever is choosing.
type Rule int

// The rules. All but the last three draw a conclusion about every weakly stable solution.
const (
	// Forced says that the pair is forced, so the proposer gets nothing else.
	Forced Rule = iota
	// Forbidden says that the pair is forbidden.
	Forbidden
	// LeftOut says that the proposer cannot get the receiver or anything as good.
	// So it is full of proposers who are as good as he is.
	LeftOut
	// Oversubscribed says that the receiver is strictly the best that is left to enough proposers
	// to fill it, of whom this one is the worst. So it is full of proposers who are as good as he is.
	Oversubscribed
	// HasRoom says that the receiver cannot fill its seats with others who are as good as the
	// proposer. So he gets it, or something as good.
	HasRoom
	// HoldsWorse says that the receiver must take the one in Proposers, and strictly prefers this
	// proposer. So he gets it, or something as good.
	HoldsWorse
	// Taken says that the Proposers can go nowhere else, and fill the receiver. So nobody else gets it.
	Taken

	// NotAcceptable says that the pair is forced, but one does not list the other, or the receiver has no seat.
	NotAcceptable
	// TooFewSeats says that the Proposers must be placed, and have only the Receivers left, with fewer seats.
	TooFewSeats
	// TooFewProposers says that the Receivers must be full, and have only the Proposers left, who are too few.
	TooFewProposers

	// The two cases into which the exact search splits. Neither is ever part of a reason.
	supposedAsGood // the proposer gets the receiver or something as good
	supposedWorse  // he does not
)

// A Step is one line of a reason why there is no weakly stable solution. It follows from the steps before it.
type Step struct {
	Rule                 Rule
	Pair                 stablefp.Pair // unused by TooFewSeats and TooFewProposers
	Proposers, Receivers []int         // the others that the rule names
}

// findImpasse looks in a balanced flow, under the limits of a deduction, for why it breaks one.
func (f *flow) findImpasse() *impasse {
	for _, p := range f.unplaced() {
		if f.need[p] != unranked {
			return f.crowdAround(p)
		}
	}
	for r := range f.receivers() {
		if f.vacancies(r) > 0 {
			return f.desertAround(r)
		}
	}
	return nil
}

// crowdAround gathers the receivers left to an unplaced proposer, their members, the receivers left to those, and
// so on. All are full of proposers who must be placed, or else a chain of moves would mend a limit.
func (f *flow) crowdAround(p int32) *impasse {
	crowd := &impasse{rule: TooFewSeats, proposers: []int32{p}}
	seen := make([]bool, f.receivers())
	for i := 0; i < len(crowd.proposers); i++ { // the crowd grows
		p := crowd.proposers[i]
		for e := f.first[p]; e < f.first[p+1]; e++ {
			if r := f.edges[e].receiver; !f.barred[e] && !seen[r] {
				seen[r] = true
				crowd.receivers = append(crowd.receivers, r)
				crowd.proposers = append(crowd.proposers, f.nodes[r].members...)
			}
		}
	}
	return crowd
}

// desertAround is the mirror of crowdAround, from a receiver with a vacancy. Each
// proposer that it meets is placed, at a receiver that must be full.
func (f *flow) desertAround(r int32) *impasse {
	desert := &impasse{rule: TooFewProposers, receivers: []int32{r}}
	seen := make([]bool, f.receivers())
	seen[r] = true
	for i := 0; i < len(desert.receivers); i++ { // the desert grows
		r := desert.receivers[i]
		desert.proposers = append(desert.proposers, f.nodes[r].members...)
		for _, e := range f.applicants[r] {
			if home := f.nodeOf(f.seating[f.edges[e].proposer]); !f.barred[e] && !seen[home] {
				seen[home] = true
				desert.receivers = append(desert.receivers, home)
			}
		}
	}
	return desert
}

// A tracer goes back from an impasse, and marks the inferences on which it rests.
type tracer struct {
	*deduction
	used []bool // by index into the record
	now  int32  // the index of the inference in hand, which may rest only on earlier ones

	// The inferences that first said that a proposer is placed, and that a receiver is full.
	placedBy, filledBy []int32
}

// reason returns the steps that lead to the impasse, and no others.
func (d *deduction) reason() []Step {
	t := tracer{
		deduction: d, used: make([]bool, len(d.record)), now: int32(len(d.record)),
		placedBy: slices.Repeat([]int32{unranked}, int(d.proposers())),
		filledBy: make([]int32, d.receivers()),
	}
	for i, step := range slices.Backward(d.record) {
		switch edge := d.edges[step.edge]; step.rule {
		case Forced, HasRoom, HoldsWorse:
			t.placedBy[edge.proposer] = int32(i)
		case LeftOut, Oversubscribed:
			t.filledBy[edge.receiver] = int32(i)
		}
	}
	steps := []Step{t.traceImpasse(*d.impasse)}
	for t.now--; t.now >= 0; t.now-- {
		if t.used[t.now] {
			steps = append(steps, t.trace(d.record[t.now]))
		}
	}
	slices.Reverse(steps)
	return steps
}

func (t *tracer) traceImpasse(end impasse) Step {
	step := Step{Rule: end.rule}
	for _, p := range slices.Sorted(slices.Values(end.proposers)) {
		step.Proposers = append(step.Proposers, int(p))
	}
	for _, r := range slices.Sorted(slices.Values(end.receivers)) {
		step.Receivers = append(step.Receivers, int(r))
	}
	if end.rule == TooFewSeats {
		for _, p := range end.proposers {
			t.used[t.placedBy[p]] = true
			for e := t.first[p]; e < t.first[p+1]; e++ {
				if _, within := slices.BinarySearch(step.Receivers, int(t.edges[e].receiver)); !within {
					t.useStrike(e)
				}
			}
		}
		return step
	}
	for _, r := range end.receivers {
		t.used[t.filledBy[r]] = true
		for _, e := range t.applicants[r] {
			if _, within := slices.BinarySearch(step.Proposers, int(t.edges[e].proposer)); !within {
				t.useStrike(e)
			}
		}
	}
	return step
}

// trace marks what an inference rests on.
func (t *tracer) trace(step inference) Step {
	edge := t.edges[step.edge]
	told := Step{Rule: step.rule, Pair: edge.pair()}
	asGood, seats := t.ranked(edge.receiver, 1, edge.receiverRank), t.seats[edge.receiver]
	switch step.rule {
	case LeftOut:
		t.useRivals(step.edge, edge.proposerRank)
		t.useStrike(step.edge)
	case Oversubscribed:
		for _, e := range asGood {
			if rank := t.edges[e].proposerRank; seats > 0 && t.hasNoRival(e, rank) {
				seats--
				t.useRivals(e, rank)
			}
		}
	case HasRoom:
		t.useEarliestStrikes(asGood, step.edge, len(asGood)-int(seats))
	case HoldsWorse:
		told.Proposers = []int{t.useSure(step.worse)}
	case Taken:
		for _, e := range asGood {
			if seats > 0 && t.placedBy[t.edges[e].proposer] < t.now && t.hasNoRival(e, unranked) {
				seats--
				told.Proposers = append(told.Proposers, t.useSure(e))
			}
		}
	}
	return told
}

func (t *tracer) wasStruck(e int32) bool { return t.barred[e] && t.struckBy[e] < t.now }

func (t *tracer) useStrike(e int32) { t.used[t.struckBy[e]] = true }

// hasNoRival reports whether e was the only edge left to its proposer, down to the given rank.
func (t *tracer) hasNoRival(e, rank int32) bool {
	p := t.edges[e].proposer
	for other := t.first[p]; other < t.first[p+1] && t.edges[other].proposerRank <= rank; other++ {
		if t.wasStruck(other) == (other == e) {
			return false
		}
	}
	return true
}

// useRivals marks why the proposer of e has lost his other edges, down to the given rank.
func (t *tracer) useRivals(e, rank int32) {
	p := t.edges[e].proposer
	for other := t.first[p]; other < t.first[p+1] && t.edges[other].proposerRank <= rank; other++ {
		if other != e {
			t.useStrike(other)
		}
	}
}

// useSure marks why an edge is in every solution, and returns its proposer.
func (t *tracer) useSure(e int32) int {
	t.used[t.placedBy[t.edges[e].proposer]] = true
	t.useRivals(e, unranked)
	return int(t.edges[e].proposer)
}

// useEarliestStrikes marks why n of the edges, apart from one, are barred. Early strikes have short reasons.
func (t *tracer) useEarliestStrikes(edges []int32, apart int32, n int) {
	var strikes []int32
	for _, e := range edges {
		if e != apart && t.wasStruck(e) {
			strikes = append(strikes, t.struckBy[e])
		}
	}
	slices.Sort(strikes)
	for _, strike := range strikes[:max(n, 0)] {
		t.used[strike] = true
	}
}
