package gen

import (
	"math/big"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/oracle"
)

// A solver that misses one edge of the poset, or adds one, is still right under nearly all constraints. A probe
// is one or two constraints whose answer turns on a single edge.

// An edge says that one rotation directly precedes another, in the planter's direction and numbers.
type edge struct{ earlier, later int }

// mostProbed keeps the table of ancestors small.
const mostProbed = 2000

// probe reports whether there was an edge to probe. If mayFail is set, it may ask for the later rotation while it
// bans the earlier.
func (k *planter) probe(mayFail bool) bool {
	if len(k.rotations) < 2 || len(k.rotations) > mostProbed {
		return false
	}
	edges, ancestors := k.order()
	if draw.Chance(k.rng, 0.2) && k.probeUnordered(ancestors) {
		return true
	}
	// The edges that no shared proposer or receiver explains are the easiest to get wrong.
	for _, shared := range []func(edge) bool{k.sharesProposer, k.sharesReceiver} {
		if rest := slices.DeleteFunc(slices.Clone(edges), shared); len(rest) > 0 && draw.Chance(k.rng, 0.7) {
			edges = rest
		}
	}
	if len(edges) == 0 {
		return false
	}
	e := draw.OneOf(k.rng, edges...)
	k.need(e.later)
	if mayFail && draw.Chance(k.rng, 0.25) {
		k.force(k.brokenBy(e.earlier))
	}
	return true
}

// need adds a constraint that takes a rotation to meet.
func (k *planter) need(id int) {
	broken := k.brokenBy(id)
	if k.best[broken.Proposer] == broken.Receiver && draw.Chance(k.rng, 0.4) {
		k.forbid(broken)
	} else {
		k.force(k.madeBy(id))
	}
}

// probeUnordered needs one rotation and bans another that comes before it only by chance.
func (k *planter) probeUnordered(ancestors []big.Int) bool {
	for range 8 {
		later := 1 + k.rng.IntN(len(k.rotations)-1)
		if other := k.rng.IntN(later); ancestors[later].Bit(other) == 0 {
			k.need(later)
			k.force(k.brokenBy(other))
			return true
		}
	}
	return false
}

// order returns the edges that no others imply, and for each rotation a bit for each that precedes it.
func (k *planter) order() (edges []edge, ancestors []big.Int) {
	ancestors = make([]big.Int, len(k.rotations))
	for later, before := range k.predecessors() {
		reached := &ancestors[later]
		slices.Sort(before)
		for _, earlier := range slices.Backward(before) {
			if reached.Bit(earlier) == 0 {
				edges = append(edges, edge{earlier, later})
				reached.Or(reached, &ancestors[earlier])
				reached.SetBit(reached, earlier, 1)
			}
		}
	}
	return edges, ancestors
}

// predecessors returns for each rotation some that precede it, the direct ones among them.
func (k *planter) predecessors() [][]int {
	before := make([][]int, len(k.rotations))
	judge, err := oracle.New(k.in)
	if err != nil {
		return before
	}
	poset, _ := judge.Answer(stablefp.TaskPoset, stablefp.Constraints{}) // any valid instance has one
	idOf := k.theta
	if k.turnedOver {
		idOf = k.gamma
	}
	for _, pair := range poset.Precedes {
		a, _ := idOf(poset.Rotations[pair[0]][0])
		b, _ := idOf(poset.Rotations[pair[1]][0])
		before[max(a, b)] = append(before[max(a, b)], min(a, b))
	}
	return before
}

func (k *planter) sharesProposer(e edge) bool {
	return k.shares(e, func(pair stablefp.Pair) int { return pair.Proposer })
}

func (k *planter) sharesReceiver(e edge) bool {
	return k.shares(e, func(pair stablefp.Pair) int { return pair.Receiver })
}

func (k *planter) shares(e edge, agent func(stablefp.Pair) int) bool {
	moved := map[int]bool{}
	for _, pair := range k.rotations[e.earlier] {
		moved[agent(pair)] = true
	}
	return slices.ContainsFunc(k.rotations[e.later], func(pair stablefp.Pair) bool { return moved[agent(pair)] })
}
