package market

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/census"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// settleAssignments drops repeated assignments, and refuses those that cannot be carried out.
func settleAssignments(lists *named.Market) error {
	if len(lists.Assigned) == 0 {
		return nil
	}
	lists.Assigned = distinct(lists.Assigned)
	forbidden, excluded := census.Set(lists.Forbidden), census.Set(lists.Excluded)
	placed, seated := map[int]int{}, map[int]int{}
	for _, pair := range lists.Assigned {
		p, r := pair.Proposer, pair.Receiver
		if earlier, twice := placed[p]; twice {
			return fmt.Errorf("the proposer %s is assigned twice, to %s and to %s",
				lists.Proposers.Label(p), lists.Receivers.Label(earlier), lists.Receivers.Label(r))
		}
		placed[p] = r
		seated[r]++
		switch seats := lists.Given.Capacity(r); {
		case seated[r] > seats:
			return fmt.Errorf("assigning %s goes past the capacity of %s, which has %s",
				lists.Label(pair), lists.Receivers.Label(r), phrase.Plural(seats, "seat"))
		case forbidden[pair]:
			return fmt.Errorf("the pair %s is both assigned and forbidden", lists.Label(pair))
		case excluded[pair]:
			return fmt.Errorf("the pair %s is both assigned and excluded", lists.Label(pair))
		}
	}
	return nil
}

// Fallout is what a market's assigned pairs cost everyone else.
type Fallout struct {
	// Displaced has the proposers who do worse than they would without the assignments.
	Displaced []Move
	// Blocking has the pairs that would block if the assigned pairs could be broken up. Someone
	// who is assigned to a partner outside his list would leave for anyone in it.
	Blocking []Blocking
}

// A Move is a change of receiver. To is "" if the proposer is left unmatched.
type Move struct {
	Proposer, From, To string
}

// Fallout compares a solution with the one that the same options select when nobody is assigned.
// If the constraints cannot be met without the assignments, it compares with [Market.Nearest],
// or, if there are ties, with a weakly stable matching under no constraints.
func (x *Matching) Fallout(ctx context.Context, opts Options) (Fallout, error) {
	before, err := x.market.solveUnassigned(ctx, opts)
	if err != nil {
		return Fallout{}, err
	}
	blocking, err := x.blocking(withAssignedListed(x.market.lists))
	return Fallout{Displaced: x.displacedSince(before), Blocking: blocking}, err
}

func (m *Market) solveUnassigned(ctx context.Context, opts Options) (*Matching, error) {
	lists := *m.lists
	lists.Constraints = m.Case().Constraints
	lists.Assigned = nil
	unassigned, err := m.withLists(&lists)
	if err != nil {
		return nil, err
	}
	solution, err := unassigned.Solve(ctx, opts)
	_, infeasible := errors.AsType[*Infeasible](err)
	_, open := errors.AsType[*Undecided](err)
	switch {
	case !infeasible && !open:
		return solution, err
	case !m.hasTies:
		return unassigned.Nearest(ctx, opts)
	}
	lists.Constraints = stablefp.Constraints{}
	unassigned.stability = stablefp.Weak // the only kind that always exists
	opts.Goal = ProposersBest
	return unassigned.Solve(ctx, opts)
}

func (x *Matching) displacedSince(before *Matching) []Move {
	m := x.market
	assigned := census.Set(m.lists.Assigned)
	ranksBefore, _ := m.lists.MatchRanks(before.partners)
	ranksNow, _ := m.lists.MatchRanks(x.partners)
	var moves []Move
	for p, now := range x.partners {
		was := before.partners[p]
		if was == now || was == stablefp.Unmatched || assigned[stablefp.Pair{Proposer: p, Receiver: now}] {
			continue
		}
		if now == stablefp.Unmatched || ranksBefore[p] < ranksNow[p] {
			moves = append(moves, Move{m.ProposerName(p), m.ReceiverName(was), m.ReceiverName(now)})
		}
	}
	return moves
}

// withAssignedListed returns the market without assignments. So that the assigned pairs still
// form a matching of it, each partner who is not in the other's list is put last there.
func withAssignedListed(lists *named.Market) stablefp.Instance {
	in := lists.WithoutExcluded()
	var byProposer, byReceiver [][2]int
	for _, pair := range lists.Assigned {
		byProposer = append(byProposer, [2]int{pair.Proposer, pair.Receiver})
		byReceiver = append(byReceiver, [2]int{pair.Receiver, pair.Proposer})
	}
	in.Proposers = appendMissing(in.Proposers, byProposer)
	in.Receivers = appendMissing(in.Receivers, byReceiver)
	return in
}

// appendMissing returns the lists with each entry, given as an owner and a choice, added to the
// end of the owner's list unless it is there.
func appendMissing(lists [][]int, entries [][2]int) [][]int {
	lists = slices.Clone(lists)
	copied := map[int]bool{}
	for _, entry := range entries {
		owner, choice := entry[0], entry[1]
		if slices.Contains(lists[owner], choice) {
			continue
		}
		if !copied[owner] {
			lists[owner] = slices.Clone(lists[owner])
			copied[owner] = true
		}
		lists[owner] = append(lists[owner], choice)
	}
	return lists
}
