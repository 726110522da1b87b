package proved

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// The types of Spec.v, as the translator spells them.
type (
	agent    = *typePositive
	pair     = typeProd[agent, agent]
	pairs    = typeList[pair]
	lot      = typeOption[agent]
	matching = func(agent) lot
)

func isTrue(b typeBool) bool { return b.tag == tagTrue }

// listOf converts each item, and makes Coq's list of the results.
func listOf[From, To any](items []From, convert func(From) To) *typeList[To] {
	list := newNil[To]()
	for _, item := range slices.Backward(items) {
		list = newCons(convert(item), list)
	}
	return list
}

// sliceOf undoes listOf. The result is never nil.
func sliceOf[From, To any](list *typeList[From], convert func(From) To) []To {
	items := []To{}
	for ; list != nil; list = list.f1 {
		items = append(items, convert(list.f0))
	}
	return items
}

// Coq's positive numbers are binary, from the lowest bit: XO adds a 0, XI adds a 1, and XH is the leading 1.

func withLowestBit(number int, higher *typePositive) *typePositive {
	if number%2 == 0 {
		return newXO(higher)
	}
	return newXI(higher)
}

func positive(number int) *typePositive {
	if number == 1 {
		return newXH()
	}
	return withLowestBit(number, positive(number/2))
}

func fromPositive(number *typePositive) int {
	switch {
	case number == newXH():
		return 1
	case number.tag == tagXO:
		return 2 * fromPositive(number.f0)
	}
	return 2*fromPositive(number.f0) + 1
}

func natural(number int) typeN {
	if number == 0 {
		return newN0()
	}
	return newNpos(positive(number))
}

func seatsOf(in stablefp.Instance) *typeList[typeN] {
	seats := make([]int, len(in.Receivers))
	for r := range seats {
		seats[r] = in.Capacity(r)
	}
	return listOf(seats, natural)
}

// A numbering converts agents, which count from 0 here and from 1 in Coq. Each number is built once.
type numbering struct {
	proposers, receivers int
	numbers              []*typePositive // from 1
}

func newNumbering(proposers, receivers int) numbering {
	numbers := []*typePositive{1: newXH()}
	for number := 2; number <= max(proposers, receivers); number++ {
		numbers = append(numbers, withLowestBit(number, numbers[number/2]))
	}
	return numbering{proposers, receivers, numbers}
}

func (n numbering) agent(id int) agent { return n.numbers[id+1] }

func fromAgent(a agent) int { return fromPositive(a) - 1 }

func (n numbering) agents(ids []int) *typeList[agent] { return listOf(ids, n.agent) }

// rows converts the ranks of one side. They count from 1, here as in Coq.
func (n numbering) rows(ranks [][]int) *typeList[*typeList[*typePositive]] {
	number := func(rank int) *typePositive {
		if rank < len(n.numbers) {
			return n.numbers[rank]
		}
		return positive(rank)
	}
	return listOf(ranks, func(row []int) *typeList[*typePositive] { return listOf(row, number) })
}

var stabilities = map[stablefp.Stability]typeStability{
	stablefp.Weak: newWeak(), stablefp.Strong: newStrong(), stablefp.Super: newSuper(),
}

func (n numbering) pairs(all []stablefp.Pair) *pairs {
	return listOf(all, func(x stablefp.Pair) pair { return newPair(n.agent(x.Proposer), n.agent(x.Receiver)) })
}

func fromPair(x pair) stablefp.Pair {
	return stablefp.Pair{Proposer: fromAgent(x.f0), Receiver: fromAgent(x.f1)}
}

// fits reports whether m can be converted. It then matches none but the market's proposers, as the theorems require.
func (n numbering) fits(m stablefp.Matching) bool { return m.Validate(n.proposers, n.receivers) == nil }

func (n numbering) lots(m stablefp.Matching) *typeList[lot] {
	return listOf(m, func(r int) lot {
		if r == stablefp.Unmatched {
			return newNone[agent]()
		}
		return newSome(n.agent(r))
	})
}

func (n numbering) matching(m stablefp.Matching) matching { return coqInputMatchingOf(n.lots(m)) }

func (n numbering) fromMatching(lotOf matching) stablefp.Matching {
	m := make(stablefp.Matching, n.proposers)
	for p := range m {
		m[p] = stablefp.Unmatched
		if his := lotOf(n.agent(p)); his.tag == tagSome {
			m[p] = fromAgent(his.f0)
		}
	}
	return m
}
