package mutant

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/stablefp/stablefp"
)

// Solvers that are nearly right. Only a case of the right shape shows them, and uniform lists hardly ever have it.
var (
	threePassesUp = nearly(fault("receivers-three-passes", stablefp.TaskReceivers,
		"Going up from the bottom, the forbidden pairs are gone over three times."))
	anyThreePassesUp = nearly(fault("any-three-passes", stablefp.TaskAny,
		"The maximal set is returned, after three passes over the forbidden pairs."))
	anyByPrefix = nearly(fault("any-closure-by-prefix", stablefp.TaskAny,
		"A rotation brings all that were found before it, which may include one that is banned."))
	sixRanks = large(nearly(fault("profile-six-ranks", rankMaximal,
		"Only the first six ranks of the profile are compared.")))
	profileBySide = nearly(fault("profile-sized-by-receivers", rankMaximal,
		"The profile has as many ranks as there are receivers."))
	decimalProfile = large(nearly(fault("profile-in-decimal", rankMaximal,
		"A rank is worth ten of the next.")))
	decimalGenerous = large(nearly(fault("generous-in-decimal", generous,
		"A rank costs ten of the one before.")))
	keyOfDigits = large(nearly(fault("enumerate-key-of-digits", stablefp.TaskEnumerate,
		"A matching is remembered by its ids with nothing between them, so 1 11 is taken for 11 1.")))
	keyOfHash = large(nearly(fault("enumerate-key-of-hash", stablefp.TaskEnumerate,
		"A matching is remembered by its polynomial hash in base 31.")))
)

// distinct drops each matching whose key has been seen.
func (s *solver) distinct(matchings []stablefp.Matching) []stablefp.Matching {
	if s.fault != keyOfDigits && s.fault != keyOfHash {
		return matchings
	}
	seen := map[any]bool{}
	return slices.DeleteFunc(matchings, func(m stablefp.Matching) bool {
		var digits []byte
		hash := 0
		for _, r := range m {
			digits, hash = fmt.Append(digits, r), 31*hash+r
		}
		var key any = hash
		if s.fault == keyOfDigits {
			key = string(digits)
		}
		again := seen[key]
		seen[key] = true
		return again
	})
}

// bestInDecimal packs each profile into one number, with a decimal digit for each rank.
func (s *solver) bestInDecimal(task stablefp.Task, solutions []stablefp.Matching) stablefp.Matching {
	longest := max(len(s.Proposers), len(s.Receivers))
	powers := []*big.Int{big.NewInt(1)}
	for i := range longest {
		powers = append(powers, new(big.Int).Mul(powers[i], big.NewInt(10)))
	}
	cost := func(m stablefp.Matching) *big.Int {
		total := new(big.Int)
		for _, rank := range s.sortedRanks(task, m) {
			if task == generous {
				total.Add(total, powers[rank])
			} else {
				total.Sub(total, powers[longest-rank])
			}
		}
		return total
	}
	best, least := solutions[0], cost(solutions[0])
	for _, m := range solutions[1:] {
		if c := cost(m); c.Cmp(least) < 0 {
			best, least = m, c
		}
	}
	return best
}
