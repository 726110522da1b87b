package reshape

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// Strike returns the instance with some pairs struck from both lists. It shares the lists that stay as they are.
func Strike(in stablefp.Instance, pairs []stablefp.Pair) stablefp.Instance {
	if len(pairs) == 0 {
		return in
	}
	byProposer, byReceiver := map[int][]int{}, map[int][]int{}
	for _, pair := range pairs {
		byProposer[pair.Proposer] = append(byProposer[pair.Proposer], pair.Receiver)
		byReceiver[pair.Receiver] = append(byReceiver[pair.Receiver], pair.Proposer)
	}
	return stablefp.Instance{
		Proposers:  without(in.Proposers, byProposer),
		Receivers:  without(in.Receivers, byReceiver),
		Capacities: in.Capacities,
	}
}

func without(lists [][]int, struck map[int][]int) [][]int {
	lists = slices.Clone(lists)
	for a, gone := range struck {
		slices.Sort(gone)
		lists[a] = slices.DeleteFunc(slices.Clone(lists[a]), func(b int) bool {
			_, found := slices.BinarySearch(gone, b)
			return found
		})
	}
	return lists
}
