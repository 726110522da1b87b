package named

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// Levels gives each entry of each list its level: 0 for the best, and the same for entries
// that are tied. A nil side, or a nil row, has no ties.
type Levels struct {
	Proposers, Receivers [][]int32
}

// ProposerLevel returns the level of the entry at a 0-based place in a proposer's list.
func (m *Market) ProposerLevel(p, place int) int { return level(m.Levels.Proposers, p, place) }

// ReceiverLevel returns the level of the entry at a 0-based place in a receiver's list.
func (m *Market) ReceiverLevel(r, place int) int { return level(m.Levels.Receivers, r, place) }

// level returns -1 for the place -1, which stands for an entry that is not in the list.
func level(levels [][]int32, agent, place int) int {
	if levels == nil || levels[agent] == nil || place < 0 {
		return place
	}
	return int(levels[agent][place])
}

// HasTies reports whether any list holds two entries of one level.
func (l Levels) HasTies() bool {
	tied := func(levels []int32) bool {
		for place := 1; place < len(levels); place++ {
			if levels[place] == levels[place-1] {
				return true
			}
		}
		return false
	}
	return slices.ContainsFunc(l.Proposers, tied) || slices.ContainsFunc(l.Receivers, tied)
}

// Ties returns the ranks, as given, of the entries of an instance that was made from the market's lists by striking
// entries and adding new ones at the end. A new entry ranks below the one before it.
func (m *Market) Ties(in stablefp.Instance) stablefp.Ties {
	return stablefp.Ties{
		ProposerRanks: ranksWithin(m.Given.Proposers, m.Levels.Proposers, in.Proposers),
		ReceiverRanks: ranksWithin(m.Given.Receivers, m.Levels.Receivers, in.Receivers),
	}
}

func ranksWithin(given [][]int, levels [][]int32, lists [][]int) [][]int {
	ranks := make([][]int, len(lists))
	for owner, list := range lists {
		ranks[owner] = make([]int, len(list))
		place, rank := 0, 0
		for i, entry := range list {
			for place < len(given[owner]) && given[owner][place] != entry {
				place++
			}
			if place < len(given[owner]) {
				rank = level(levels, owner, place)
			}
			rank++
			ranks[owner][i] = rank
		}
	}
	return ranks
}

// NumberedTied is [Numbered] for a case with ties.
func NumberedTied(c stablefp.TiedCase, firstID int) *Market {
	m := Numbered(c.Case, firstID)
	m.Levels = Levels{levelsOf(c.ProposerRanks), levelsOf(c.ReceiverRanks)}
	return m
}

func levelsOf(ranks [][]int) [][]int32 {
	if len(ranks) == 0 {
		return nil
	}
	levels := make([][]int32, len(ranks))
	for owner, row := range ranks {
		for _, rank := range row {
			levels[owner] = append(levels[owner], int32(rank-1))
		}
	}
	return levels
}
