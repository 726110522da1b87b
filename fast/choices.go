package fast

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/stablefp/stablefp"
)

// Choices is what some constraints leave to choose, for package roommates to build on. Some rotations are in every
// solution, and some in none. The rest fall into groups that stand or fall together, and the solutions are exactly
// the closed sets of groups. Groups are numbered from 0, each after all that it needs.
type Choices struct{ res *residual }

// Choices returns nil if the constraints are infeasible.
func (p *Poset) Choices(c stablefp.Constraints) (*Choices, error) {
	res, err := p.newResidual(c)
	if res == nil {
		return nil, err
	}
	return &Choices{res}, nil
}

// Len returns the number of groups.
func (c *Choices) Len() int { return c.res.size() }

// Group returns the group of one of the poset's rotations. If there is no choice about the rotation, the group is -1,
// and always tells whether every solution holds it, or none does.
func (c *Choices) Group(id RotationID) (group int32, always bool) {
	return c.res.groupOf[id], c.res.taken.has(int32(id))
}

// Needs returns the groups that one of the groups needs directly. The result must not be changed.
func (c *Choices) Needs(group int32) []int32 { return c.res.before.from(group) }

// CountOneOfEach counts the closed sets that hold exactly one of each group g and its dual[g]. The duals must pair
// off the groups and reverse their order. It can fail as [Poset.Count] can.
func (c *Choices) CountOneOfEach(ctx context.Context, dual []int32, opts Options) (*big.Int, error) {
	if len(dual) != c.Len() {
		return nil, errNotPairedOff
	}
	all := make([]int32, len(dual))
	for g, other := range dual {
		if uint(other) >= uint(len(dual)) || int(other) == g || int(dual[other]) != g {
			return nil, errNotPairedOff
		}
		all[g] = int32(g)
	}
	k := &dualCounter{newCounter(c.res, newMeter(ctx, opts)), dual, newBitset(len(dual))}
	count, err := k.countOneOfEach(all)
	if err != nil {
		return nil, err
	}
	return new(big.Int).Set(count), nil
}

var errNotPairedOff = errors.New("the duals do not pair off the groups")

// A dualCounter extends a [counter] to parts that hold the dual of each of their nodes. If the duals of a component
// form another component, any closed set of the one decides the other, and the counter counts those. A component that
// holds its own duals splits at a pivot: either the pivot is taken, or its dual is.
type dualCounter struct {
	*counter
	dual    []int32
	decided bitset // empty between calls
}

func (k *dualCounter) countOneOfEach(part []int32) (*big.Int, error) {
	bytes := bytesPerNode * int64(len(part))
	defer k.release(bytes)
	if err := k.hold(bytes); err != nil {
		return nil, err
	}
	if err := k.work(len(part)); err != nil {
		return nil, err
	}
	var factors []*tally
	for _, component := range k.components(part) {
		count := k.countConnected
		switch lowest := k.lowestDual(component); {
		case lowest < component[0]:
			continue // it was counted with its duals
		case lowest == component[0]:
			count = k.countOwnDual
		}
		factor, err := count(component)
		if err != nil {
			return nil, err
		}
		factors = append(factors, factor)
	}
	return multiply(factors), nil
}

func (k *dualCounter) lowestDual(part []int32) int32 {
	lowest := k.dual[part[0]]
	for _, v := range part {
		lowest = min(lowest, k.dual[v])
	}
	return lowest
}

// countOwnDual can share the counter's memory, since the counter is never given a part that holds its own duals.
func (k *dualCounter) countOwnDual(part []int32) (*tally, error) {
	key := string(appendKey(nil, part))
	if t, ok := k.known[key]; ok {
		return t, nil
	}
	t := &tally{count: new(big.Int)}
	pivot := k.pivot(part)
	for _, taken := range []int32{pivot, k.dual[pivot]} {
		rest, possible := k.undecided(part, taken)
		if !possible {
			continue
		}
		count, err := k.countOneOfEach(rest)
		if err != nil {
			return nil, err
		}
		t.count.Add(t.count, count)
	}
	k.known[key] = t
	k.progress.Subproblems++
	return t, k.hold(bytesPerTally + int64(len(key)) + bytesOf(t.count))
}

// undecided returns what is left of a part once a node is taken, with all that it needs, and their duals are out.
// That is not possible if it needs both some node and its dual.
func (k *dualCounter) undecided(part []int32, taken int32) (rest []int32, possible bool) {
	possible = true
	for _, v := range k.reached(part, taken, &k.before) {
		possible = possible && !k.decided.has(v)
		k.decided.add(v)
		k.decided.add(k.dual[v])
	}
	rest = slices.DeleteFunc(slices.Clone(part), k.decided.has)
	for _, v := range part {
		k.decided.remove(v)
	}
	return rest, possible
}
