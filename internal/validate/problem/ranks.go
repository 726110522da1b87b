package problem

import "slices"

// spelledOut returns the ranks of one side with every empty row filled in. Ranks of the wrong shape are left for
// Validate to refuse.
func spelledOut(ranks, lists [][]int) [][]int {
	if len(ranks) != 0 && len(ranks) != len(lists) {
		return ranks
	}
	rows := make([][]int, len(lists))
	copy(rows, ranks)
	for a, row := range rows {
		if len(row) == 0 {
			rows[a] = make([]int, len(lists[a]))
			Untie(rows[a])
		}
	}
	return rows
}

// Untie gives each entry of a list a rank of its own.
func Untie(ranks []int) {
	for place := range ranks {
		ranks[place] = place + 1
	}
}

// closeGaps numbers the tiers of a list 1, 2, 3 and so on.
func closeGaps(ranks []int) {
	tier, previous := 0, 0
	for place, rank := range ranks {
		if rank != previous {
			tier++
		}
		ranks[place], previous = tier, rank
	}
}

// Tiers cuts a list into its runs of one rank. With no ranks, each entry is a run.
func Tiers(list, ranks []int) (tiers [][]int) {
	start := 0
	for end := 1; end <= len(list); end++ {
		if end == len(list) || len(ranks) == 0 || ranks[end] != ranks[start] {
			tiers = append(tiers, list[start:end])
			start = end
		}
	}
	return tiers
}

// Lists returns the lists of the proposers and then of the receivers, or those of the roommates.
func (p Problem) Lists() [][]int {
	if p.Model == Roommates {
		return p.Proposers
	}
	return slices.Concat(p.Proposers, p.Receivers)
}

// Ranks returns a row for each of [Problem.Lists], which is empty unless the problem is tied.
func (p Problem) Ranks() [][]int {
	if p.Model != Tied {
		return make([][]int, len(p.Lists()))
	}
	return slices.Concat(p.ProposerRanks, p.ReceiverRanks)
}

// TiedEntries returns how many entries have the rank of the one before.
func TiedEntries(ranks ...[]int) (count int) {
	for _, row := range ranks {
		for place := 1; place < len(row); place++ {
			if row[place] == row[place-1] {
				count++
			}
		}
	}
	return count
}
