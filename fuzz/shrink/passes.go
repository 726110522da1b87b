package shrink

import (
	"math"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/naive"
)

// An edit changes a private copy of a case, and leaves it valid.
type edit func(*problem.Problem)

// A pass lists the edits of one kind, boldest first.
type pass func(subject) []edit

// A subject is a valid case, with the bounds on its edits.
type subject struct {
	problem.Problem
	allowed gen.Features
	pieces  int // see [runs]
}

var passes = []pass{
	dropParts, dropCircles, dropCouples, dropConstraints, dropUnconstrained, dropAgents, dropSeated, dropAnyTwo,
	simplifySeats, dropLists, dropEntries, dropOneSided, untie, shortenRotations, sortLists, swapLabels,
}

// Roommates have no seats, and no stable partners that are sure to exist.
var roommatePasses = []pass{dropPeople, dropConstraints, dropTwoPeople, dropEntries, sortLists, swapLabels}

// The edits of sharedPasses suit any case, not only their subject.
var sharedPasses = []pass{
	dropParts, dropCircles, dropCouples, dropAgents, dropSeated, dropAnyTwo, simplifySeats, dropLists, dropEntries,
}

// passesFor returns the passes for a case alone, and those whose edits suit the cases before it too.
func passesFor(model problem.Model) (own, shared []pass) {
	if model == problem.Roommates {
		return roommatePasses, []pass{dropPeople, dropTwoPeople, dropEntries}
	}
	return passes, sharedPasses
}

// fineGrained is the size up to which the quadratic passes are worth their calls.
const fineGrained = 12

// A span is the numbers from lo to just below hi.
type span struct{ lo, hi int }

func (s span) holds(i int) bool { return s.lo <= i && i < s.hi }

// runs returns ranges that tile [0, n): the whole, halves, and so on down to single items. Of a tiling
// with more than so many pieces it gives only the ends and the middle. That is enough to close in on
// a threshold in a logarithmic number of steps.
func runs(n, pieces int) (spans []span) {
	for width := n; width > 0; width /= 2 {
		if n/width > pieces {
			middle := (n - width) / 2
			spans = append(spans, span{0, width}, span{middle, middle + width}, span{n - width, n})
			continue
		}
		for lo := 0; lo < n; lo += width {
			spans = append(spans, span{lo, min(lo+width, n)})
		}
	}
	return spans
}

func (s subject) proposersBest() stablefp.Matching { return s.extreme(naive.Market.ProposersBest) }
func (s subject) receiversBest() stablefp.Matching { return s.extreme(naive.Market.ReceiversBest) }

type extreme func(naive.Market, stablefp.Constraints) (stablefp.Matching, bool, error)

func (s subject) extreme(solve extreme) stablefp.Matching {
	market, _ := naive.New(s.Instance)               // a subject is valid
	m, _, _ := solve(market, stablefp.Constraints{}) // and with no constraints it has a solution
	return m
}

func dropConstraints(s subject) (edits []edit) {
	for _, run := range runs(len(s.Forced), s.pieces) {
		edits = append(edits, func(c *problem.Problem) { c.Forced = slices.Delete(c.Forced, run.lo, run.hi) })
	}
	for _, run := range runs(len(s.Forbidden), s.pieces) {
		edits = append(edits, func(c *problem.Problem) { c.Forbidden = slices.Delete(c.Forbidden, run.lo, run.hi) })
	}
	return edits
}

// simplifySeats gives runs of receivers one seat each, then caps all at a power of ten, the lowest first, and then
// searches each capacity by halves.
func simplifySeats(s subject) (edits []edit) {
	odd := chosen(len(s.Capacities), func(r int) bool { return s.Capacities[r] != 1 })
	set := func(receivers []int, seats int) {
		edits = append(edits, func(c *problem.Problem) {
			for _, r := range receivers {
				if r < len(c.Capacities) {
					c.Capacities[r] = seats
				}
			}
		})
	}
	for _, run := range runs(len(odd), s.pieces) {
		set(odd[run.lo:run.hi], 1)
	}
	for seats := 10; len(odd) > 0 && seats <= slices.Max(s.Capacities)/2 && seats <= math.MaxInt/10; seats *= 10 {
		set(chosen(len(s.Capacities), func(r int) bool { return s.Capacities[r] > seats }), seats)
	}
	for _, r := range odd[:min(len(odd), s.pieces)] {
		for fewer := s.Capacities[r] / 2; fewer > 0; fewer /= 2 {
			set([]int{r}, s.Capacities[r]-fewer)
		}
	}
	return edits
}
