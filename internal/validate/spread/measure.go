package spread

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/cases/census"
	"github.com/stablefp/stablefp/internal/cases/script"
)

// Measure returns every quantity of a case but [Solutions] and [Run], and whether it has a solution.
// It may use package fast, since no verdict rests on it.
func Measure(c stablefp.Case) (s Sample, feasible bool, err error) {
	poset, err := fast.NewPoset(c.Instance)
	if err != nil {
		return nil, false, err
	}
	answer, err := poset.Minimal(c.Constraints)
	if err != nil {
		return nil, false, err
	}
	best, err := poset.Minimal(stablefp.Constraints{})
	if err != nil {
		return nil, false, err
	}
	s = Sample{}
	for _, q := range order {
		if q != Solutions && q != Run {
			s.Raise(q, 0)
		}
	}
	s.measureMarket(c.Instance, best.Matching)
	s.measureRotations(c.Instance, poset)
	s.measureConstraints(c.Constraints, poset, answer.Set)
	return s, answer.Feasible, nil
}

func (s Sample) measureMarket(in stablefp.Instance, best stablefp.Matching) {
	s.Raise(Proposers, len(in.Proposers))
	s.Raise(Receivers, len(in.Receivers))
	s.Raise(ListLength, census.LongestList(in))
	seating := census.SeatingOf(in, best)
	s.Raise(SeatsFilled, seating.Fullest)
	s.Raise(Unmatched, seating.Unmatched)
	proposals := 0
	for p, r := range best {
		if r == stablefp.Unmatched {
			proposals += len(in.Proposers[p])
			continue
		}
		byProposer, byReceiver := ranks(in, stablefp.Pair{Proposer: p, Receiver: r})
		proposals += byProposer
		s.Raise(Rank, max(byProposer, byReceiver))
	}
	s.Raise(Proposals, proposals)
}

func ranks(in stablefp.Instance, pair stablefp.Pair) (byProposer, byReceiver int) {
	p, r := pair.Proposer, pair.Receiver
	return 1 + slices.Index(in.Proposers[p], r), 1 + slices.Index(in.Receivers[r], p)
}

// measureRotations relies on each rotation being numbered after its predecessors.
func (s Sample) measureRotations(in stablefp.Instance, poset *fast.Poset) {
	s.Raise(Rotations, poset.Len())
	depth := make([]int, poset.Len())
	atDepth := make([]int, poset.Len()+1)
	for id := range fast.RotationID(poset.Len()) {
		predecessors := poset.Predecessors(id)
		for _, earlier := range predecessors {
			depth[id] = max(depth[id], depth[earlier])
		}
		depth[id]++
		atDepth[depth[id]]++
		s.Raise(Depth, depth[id])
		s.Raise(Width, atDepth[depth[id]])
		s.Raise(Predecessors, len(predecessors))

		rotation := poset.Rotation(id)
		weight := 0
		for i, made := range script.Made(rotation) {
			byProposer, byReceiver := ranks(in, made)
			s.Raise(Rank, byProposer)
			weight += byProposer + byReceiver
			byProposer, byReceiver = ranks(in, rotation[i])
			weight -= byProposer + byReceiver
		}
		s.Raise(RotationLength, len(rotation))
		s.Raise(Weight, max(weight, -weight))
	}
}

func (s Sample) measureConstraints(c stablefp.Constraints, poset *fast.Poset, closedSet []fast.RotationID) {
	forced, forbidden := census.Set(c.Forced), census.Set(c.Forbidden)
	s.Raise(Forced, len(forced))
	s.Raise(Forbidden, len(forbidden))
	s.Raise(ForcedAtOne, census.MostAtOneReceiver(forced))
	s.Raise(ClosedSet, len(closedSet))
	cascade := 0
	for _, id := range closedSet {
		made := script.Made(poset.Rotation(id))
		if slices.ContainsFunc(made, func(pair stablefp.Pair) bool { return forbidden[pair] }) {
			cascade++
		}
	}
	s.Raise(Cascade, cascade)
}
