package proved

import (
	"errors"
	"slices"

	"github.com/stablefp/stablefp"
)

// NewRoommatesJudge returns a judge of [Stable] and [Constraints] (roommates_test_correct, roommates_input_correct).
// The error for roommates that are not valid is a [*stablefp.InputError].
//
// Given a partition, it judges [Infeasible] too. That is the person after each person, or himself if he stands alone.
// The claim is confirmed if the partition is stable and has an odd cycle, so that no matching at all is stable
// (odd_partition_test_correct, odd_cycle_leaves_none). Here [Refuted] says only that the partition proves nothing.
func NewRoommatesJudge(r stablefp.Roommates, partition []int) (*Judge, error) {
	if err := r.Validate(); err != nil {
		return nil, err
	}
	n := newNumbering(len(r.People), len(r.People))
	lists := listOf(r.People, n.agents)
	if !isTrue(coqPairingWellListedb(lists)) {
		return nil, errors.New("the proved code finds the roommates ill formed")
	}
	people := coqPairingRoommatesOf(lists)
	places := coqPairingIndexWishes(people)
	forced, forbidden := n.pairs(r.Forced), n.pairs(r.Forbidden)
	answers := &converter{numbering: n}
	tests := map[Claim]test{
		Stable:      answers.test(func(m matching) typeBool { return coqPairingIsStablePairing(people, places, m) }),
		Constraints: answers.test(func(m matching) typeBool { return coqDecideMeetsb(forced, forbidden, m) }),
	}
	if partition != nil {
		tests[Infeasible] = func(stablefp.Answer) bool {
			if len(partition) != len(r.People) || !isPermutation(partition) {
				return false
			}
			after, before := neighbours(partition)
			ring := n.agents(oddCycle(partition))
			return isTrue(coqPairingIsOddPartition(people, places, n.matching(after), n.matching(before), ring))
		}
	}
	return &Judge{tests}, nil
}

// The functions below only prepare the proof, which is then checked. So a fault in them cannot confirm a false claim.

func isPermutation(numbers []int) bool {
	for i, number := range slices.Sorted(slices.Values(numbers)) {
		if number != i {
			return false
		}
	}
	return true
}

// neighbours gives nobody to whoever stands alone.
func neighbours(partition []int) (after, before stablefp.Matching) {
	after = slices.Repeat(stablefp.Matching{stablefp.Unmatched}, len(partition))
	before = slices.Clone(after)
	for a, b := range partition {
		if a != b {
			after[a], before[b] = b, a
		}
	}
	return after, before
}

// oddCycle returns the first of three or more people, or nil.
func oddCycle(partition []int) []int {
	seen := make([]bool, len(partition))
	for start := range partition {
		var cycle []int
		for a := start; !seen[a]; a = partition[a] {
			seen[a] = true
			cycle = append(cycle, a)
		}
		if len(cycle) > 1 && len(cycle)%2 == 1 {
			return cycle
		}
	}
	return nil
}
