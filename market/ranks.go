package market

import (
	"sort"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/cases/census"
)

// ranksAsGiven returns the ranks of a stable pair in the lists as given. The poset's own ranks
// count only the entries that are left when the excluded pairs are struck, and know of no ties.
func (m *Market) ranksAsGiven() func(fast.StablePair) (byProposer, byReceiver int) {
	excluded := census.Set(m.lists.Excluded)
	ofProposers, ofReceivers := map[int]gaps{}, map[int]gaps{}
	for pair := range excluded {
		p, r := pair.Proposer, pair.Receiver
		if _, known := ofProposers[p]; !known {
			struck := func(r int) bool { return excluded[stablefp.Pair{Proposer: p, Receiver: r}] }
			ofProposers[p] = findGaps(m.lists.Given.Proposers[p], struck)
		}
		if _, known := ofReceivers[r]; !known {
			struck := func(p int) bool { return excluded[stablefp.Pair{Proposer: p, Receiver: r}] }
			ofReceivers[r] = findGaps(m.lists.Given.Receivers[r], struck)
		}
	}
	return func(pair fast.StablePair) (int, int) {
		p, r := pair.Proposer, pair.Receiver
		inHisList := ofProposers[p].restore(pair.ProposerRank) - 1
		inItsList := ofReceivers[r].restore(pair.ReceiverRank) - 1
		return 1 + m.lists.ProposerLevel(p, inHisList), 1 + m.lists.ReceiverLevel(r, inItsList)
	}
}

// gaps has, for each entry struck from a list, the number of entries that were kept before it.
type gaps []int

func findGaps(list []int, struck func(entry int) bool) gaps {
	var found gaps
	for place, entry := range list {
		if struck(entry) {
			found = append(found, place-len(found))
		}
	}
	return found
}

// restore turns a rank among the kept entries into a rank in the whole list.
func (g gaps) restore(rank int) int { return rank + sort.SearchInts(g, rank) }
