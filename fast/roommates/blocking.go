package roommates

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
)

// A MatchingError says that an assignment is no matching of the roommates.
type MatchingError struct {
	Pair stablefp.Pair
	// OneWay tells whether the first is given the second, who is not given the first. Otherwise Pair is not acceptable.
	OneWay bool
}

func (e *MatchingError) Error() string {
	a, b := e.Pair.Proposer, e.Pair.Receiver
	if e.OneWay {
		return fmt.Sprintf("person %d is given person %d, but not the other way round", a, b)
	}
	return fmt.Sprintf("persons %d and %d do not both list each other", a, b)
}

// BlockingPairs returns the pairs that block m, each once with its lower person first, in time linear in the lists.
// There are none exactly if m is stable. If m is no matching, the error is a [*MatchingError].
func BlockingPairs(people [][]int, m stablefp.Matching) ([]stablefp.Pair, error) {
	if err := (stablefp.Roommates{People: people}).Validate(); err != nil {
		return nil, err
	}
	if err := m.Validate(len(people), len(people)); err != nil {
		return nil, err
	}
	for a, b := range m {
		if b != stablefp.Unmatched && m[b] != a {
			return nil, &MatchingError{stablefp.Pair{Proposer: a, Receiver: b}, true}
		}
	}
	blocking, err := fast.BlockingPairs(bothSides(people), m)
	if flaw, flawed := errors.AsType[*fast.MatchingError](err); flawed {
		return nil, &MatchingError{Pair: flaw.Pair}
	}
	return slices.DeleteFunc(blocking, func(pair stablefp.Pair) bool { return pair.Proposer > pair.Receiver }), err
}
