// Package trait is the vocabulary in which a report says what a failure needs: things to measure about a
// case, ways to vary one or take a trait from it, and the weighing of which traits matter.
package trait

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"
)

// A quantity is something to count in a case. Of two traits that tell cases apart equally well, the earlier is
// chosen. So the particular comes before the general, and what a solver meets comes before what leads to it.
type quantity int

const (
	nothing quantity = iota
	emptySides
	zeroCapacities
	hugeCapacity
	noPairs
	repeats
	rotations
	unmatched
	alone
	noMatching
	freeSeats
	emptyLists
	oneSided
	infeasible
	binding
	forced
	forcedAtOne
	forbidden
	constraints
	extraSeats // beyond the first, at the largest receiver
	otherCapacities
	seatsFilled
	longestRotation
	moreProposers
	moreReceivers
	unequal
	oddNumber
	unlisted
	proposersTies
	receiversTies
	ties
	proposers
	receivers
	people
	longestList
	quantityCount
)

// A meaning has the words for what a failure may need of a quantity. Any that are empty are not worth saying.
type meaning struct {
	none    string // for 0
	some    string // for 1 or more
	atLeast string // a format for a higher threshold
	from    int    // the lowest threshold worth saying

	feature bool     // having some is a departure from the classic problem, which can be seen in the lists
	within  quantity // that need not be named beside this one
}

var meanings = [quantityCount]meaning{
	emptySides:     {some: "an empty side", feature: true, within: emptyLists},
	zeroCapacities: {some: "a capacity of 0", feature: true, within: otherCapacities},
	hugeCapacity:   {some: "a capacity far above the number of proposers", feature: true, within: extraSeats},
	noPairs:        {some: "no acceptable pair", within: unlisted},
	repeats:        {some: "a constraint given twice", feature: true, within: constraints},
	rotations: {
		none: "one stable matching", some: "more than one stable matching", atLeast: "at least %d rotations", from: 2,
	},
	unmatched: {
		none: "every proposer matched", some: "an unmatched proposer",
		atLeast: "at least %d unmatched proposers", from: 2,
	},
	alone:      {some: "someone whom every stable matching leaves alone"},
	noMatching: {some: "lists that have no stable matching"},
	freeSeats:  {none: "every seat filled", some: "a free seat"},
	emptyLists: {some: "an empty list", feature: true, within: unlisted},
	oneSided:   {some: "a one-sided entry", feature: true, within: unlisted},
	infeasible: {some: "constraints that cannot be met", within: binding},
	binding:    {some: "constraints that rule out the proposers' best matching", within: constraints},
	forced: {
		some: "a forced pair", atLeast: "at least %d forced pairs", from: 2, feature: true, within: constraints,
	},
	forcedAtOne: {atLeast: "at least %d pairs forced on one receiver", from: 2, within: forced},
	forbidden: {
		some: "a forbidden pair", atLeast: "at least %d forbidden pairs", from: 2, feature: true, within: constraints,
	},
	constraints:     {some: "a forced or forbidden pair", feature: true},
	extraSeats:      {atLeast: "a capacity over %d", from: 2, within: otherCapacities},
	otherCapacities: {some: "a capacity other than 1", feature: true},
	seatsFilled:     {atLeast: "at least %d seats filled at one receiver", from: 2},
	longestRotation: {atLeast: "a rotation of at least %d pairs", from: 3, within: rotations},
	moreProposers:   {some: "more proposers than receivers", feature: true, within: unequal},
	moreReceivers:   {some: "more receivers than proposers", feature: true, within: unequal},
	unequal:         {some: "unequal sides", feature: true},
	oddNumber:       {some: "an odd number of people", feature: true},
	unlisted:        {none: "complete lists", some: "incomplete lists", feature: true},
	proposersTies:   {some: "a tie in a proposer's list", feature: true, within: ties},
	receiversTies:   {some: "a tie in a receiver's list", feature: true, within: ties},
	ties:            {some: "a tie", feature: true},
	proposers:       {atLeast: "at least %d proposers", from: 3},
	receivers:       {atLeast: "at least %d receivers", from: 3},
	people:          {atLeast: "at least %d people", from: 5},
	longestList:     {atLeast: "a list of at least %d entries", from: 3},
}

// A Profile is every quantity of one case.
type Profile [quantityCount]int

// A Trait is a condition on one quantity.
type Trait struct {
	quantity quantity
	least    int // 0 stands for none at all
}

// HugeCapacity is the trait of a case that is degenerate in that way.
var HugeCapacity = Trait{hugeCapacity, 1}

// Features returns the traits that are departures from the classic problem.
func Features() (features []Trait) {
	for q, m := range meanings {
		if m.feature {
			features = append(features, Trait{quantity(q), 1})
		}
	}
	return features
}

// Holds reports whether a case has the trait.
func (t Trait) Holds(p Profile) bool {
	if t.least == 0 {
		return p[t.quantity] == 0
	}
	return p[t.quantity] >= t.least
}

// Resembles reports whether two traits differ at most in their threshold.
func (t Trait) Resembles(other Trait) bool {
	return t.quantity == other.quantity && (t.least == 0) == (other.least == 0)
}

// Covers reports whether the other trait goes without saying, once this one is named.
func (t Trait) Covers(other Trait) bool {
	if t.Resembles(other) {
		return t.least >= other.least
	}
	if other == HugeCapacity && t.quantity == extraSeats {
		return true // the number says more
	}
	within := meanings[t.quantity].within
	return t.least > 0 && within != nothing && Trait{within, 1}.Covers(other)
}

// IsThreshold reports whether the trait names a number.
func (t Trait) IsThreshold() bool { return t.least > 1 }

// isRound reports whether a threshold is where a program's limit would lie, and hardly where chance would put it:
// within one of a power of two or of ten, and not small.
func (t Trait) isRound() bool {
	const smallest = 16
	for n := max(t.least-1, smallest); n <= t.least+1; n++ {
		if bits.OnesCount(uint(n)) == 1 || strings.TrimRight(strconv.Itoa(n), "0") == "1" {
			return true
		}
	}
	return false
}

// String returns words that can follow "only with".
func (t Trait) String() string {
	m := meanings[t.quantity]
	switch t.least {
	case 0:
		return m.none
	case 1:
		return m.some
	}
	return fmt.Sprintf(m.atLeast, t.least)
}
