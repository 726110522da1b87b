package naive

import (
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
)

// Roommates is a valid one-sided market. A matching gives each person's partner, and [Meets] applies to it as it is.
type Roommates struct {
	people [][]int
}

// NewRoommates validates the lists, which must not change while the result is in use.
func NewRoommates(people [][]int) (Roommates, error) {
	if err := (stablefp.Roommates{People: people}).Validate(); err != nil {
		return Roommates{}, err
	}
	return Roommates{people}, nil
}

// Acceptable reports whether each of a and b lists the other.
func (k Roommates) Acceptable(a, b int) bool {
	return slices.Contains(listOf(k.people, a), b) && slices.Contains(listOf(k.people, b), a)
}

// Prefers reports whether a lists b, and likes him strictly better than c. Anyone that he lists is better than anyone
// that he does not, such as himself or [stablefp.Unmatched].
func (k Roommates) Prefers(a, b, c int) bool {
	for _, entry := range listOf(k.people, a) {
		if entry == b || entry == c {
			return entry != c
		}
	}
	return false
}

// IsMatching reports whether m has an entry for everyone, and partners have each other and list each other.
func (k Roommates) IsMatching(m stablefp.Matching) bool {
	for a, b := range m {
		if b != stablefp.Unmatched && (partner(m, b) != a || !k.Acceptable(a, b)) {
			return false
		}
	}
	return len(m) == len(k.people)
}

// BlockingPair returns a pair that blocks m, if there is one: each prefers the other to what he has.
func (k Roommates) BlockingPair(m stablefp.Matching) (stablefp.Pair, bool) {
	for a, list := range k.people {
		for _, b := range list {
			if b == partner(m, a) {
				break
			}
			if k.Prefers(b, a, partner(m, b)) {
				return stablefp.Pair{Proposer: a, Receiver: b}, true
			}
		}
	}
	return stablefp.Pair{}, false
}

// IsStablePartition reports whether after, which gives the person after each person, is one of Tan's stable partitions.
// Everyone is after exactly one person. Each is after himself, or else he lists the one before him, and the one after
// him is the same person or better. And no two people both prefer each other to whoever is before them.
func (k Roommates) IsStablePartition(after []int) bool {
	if len(after) != len(k.people) {
		return false
	}
	before := make(stablefp.Matching, len(after))
	for a := range before {
		if before[a] = slices.Index(after, a); before[a] < 0 {
			return false
		}
	}
	for a, b := range after {
		if b != a && (!k.Acceptable(a, b) || k.Prefers(a, before[a], b)) {
			return false
		}
	}
	_, blocked := k.BlockingPair(before)
	return !blocked
}

// mostSearched people have 140,152 matchings if their lists are complete.
const mostSearched = 12

// Search returns every stable matching, by trying every matching. Past 12 people it returns [stablefp.ErrTooLarge].
func (k Roommates) Search() ([]stablefp.Matching, error) {
	if len(k.people) > mostSearched {
		return nil, fmt.Errorf("%w: the search takes up to %d people", stablefp.ErrTooLarge, mostSearched)
	}
	var stable []stablefp.Matching
	m := slices.Repeat(stablefp.Matching{stablefp.Unmatched}, len(k.people))
	// extend tries all the ways to add pairs among the people from a on.
	var extend func(a int)
	extend = func(a int) {
		if a == len(m) {
			if _, blocked := k.BlockingPair(m); !blocked {
				stable = append(stable, slices.Clone(m))
			}
			return
		}
		extend(a + 1)
		for b := a + 1; b < len(m); b++ {
			if m[a] == stablefp.Unmatched && m[b] == stablefp.Unmatched && k.Acceptable(a, b) {
				m[a], m[b] = b, a
				extend(a + 1)
				m[a], m[b] = stablefp.Unmatched, stablefp.Unmatched
			}
		}
	}
	extend(0)
	return stable, nil
}
