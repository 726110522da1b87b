package census

import "github.com/stablefp/stablefp"

// Set returns the distinct items.
func Set[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}

// MostAtOneReceiver returns the largest number of the pairs that share a receiver.
func MostAtOneReceiver(pairs map[stablefp.Pair]bool) (most int) {
	byReceiver := map[int]int{}
	for pair := range pairs {
		byReceiver[pair.Receiver]++
		most = max(most, byReceiver[pair.Receiver])
	}
	return most
}
