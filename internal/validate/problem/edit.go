package problem

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/reshape"
)

// Changes to the lists that keep the ranks beside their entries, and roommates the same on both sides.

// With returns p with another case in the place of its own, in which nobody has been renumbered. It is how a change
// that knows only strict markets serves every model.
//
// A list of the same length keeps its ranks, place by place. In any other, the entries that stay keep theirs, and a
// newcomer ties with the entry before it. A roommate keeps the entries that both of his lists hold.
func (p Problem) With(c stablefp.Case) Problem {
	switch p.Model {
	case Tied:
		p.ProposerRanks = refitted(p.ProposerRanks, p.Proposers, c.Proposers)
		p.ReceiverRanks = refitted(p.ReceiverRanks, p.Receivers, c.Receivers)
	case Roommates:
		people := make([][]int, min(len(c.Proposers), len(c.Receivers)))
		for a := range people {
			people[a] = common(c.Proposers[a], c.Receivers[a])
		}
		return Of(stablefp.Roommates{People: people, Constraints: c.Constraints})
	}
	p.Case = c
	return p
}

func refitted(ranks, before, after [][]int) [][]int {
	rows := make([][]int, len(after))
	for a, list := range after {
		if a < len(before) && len(before[a]) == len(list) {
			rows[a] = slices.Clone(ranks[a])
			continue
		}
		was := map[int]int{}
		if a < len(before) {
			for place, b := range before[a] {
				was[b] = ranks[a][place]
			}
		}
		rank := 1
		for _, b := range list {
			rank = max(rank, was[b])
			rows[a] = append(rows[a], rank)
		}
		closeGaps(rows[a])
	}
	return rows
}

// common returns the entries of a list that another holds too.
func common(list, other []int) []int {
	if slices.Equal(list, other) {
		return list
	}
	other = slices.Sorted(slices.Values(other))
	return slices.DeleteFunc(slices.Clone(list), func(b int) bool {
		_, found := slices.BinarySearch(other, b)
		return !found
	})
}

// Without returns a copy of p with some pairs struck from both of their lists.
func (p Problem) Without(gone func(proposer, receiver int) bool) Problem {
	if oneWay := gone; p.Model == Roommates {
		gone = func(a, b int) bool { return oneWay(a, b) || oneWay(b, a) }
	}
	c := p.Case.Clone()
	for a, list := range c.Proposers {
		c.Proposers[a] = slices.DeleteFunc(list, func(r int) bool { return gone(a, r) })
	}
	for r, list := range c.Receivers {
		c.Receivers[r] = slices.DeleteFunc(list, func(a int) bool { return gone(a, r) })
	}
	return p.With(c)
}

// Renamed is [reshape.Rename]. Roommates take the labels of the proposers.
func (p Problem) Renamed(proposers, receivers []int) Problem {
	if p.Model == Roommates {
		receivers = proposers
	}
	renamed := Problem{Case: reshape.Rename(p.Case, proposers, receivers), Model: p.Model}
	if p.Model == Tied {
		renamed.ProposerRanks = renamedRanks(p.ProposerRanks, p.Proposers, proposers, receivers)
		renamed.ReceiverRanks = renamedRanks(p.ReceiverRanks, p.Receivers, receivers, proposers)
	}
	return renamed
}

func renamedRanks(ranks, lists [][]int, own, other []int) [][]int {
	rows, kept := make([][]int, len(lists)), 0
	for a, list := range lists {
		if own[a] == reshape.Gone {
			continue
		}
		kept++
		for place, b := range list {
			if other[b] != reshape.Gone {
				rows[own[a]] = append(rows[own[a]], ranks[a][place])
			}
		}
		closeGaps(rows[own[a]])
	}
	return rows[:kept]
}
