package fast

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// A residual is what constraints leave to choose. Rotations in the minimal
// solution are taken and those outside the maximal one are out. Among the rest,
// the rules of forbidden pairs tie some into groups that stand or fall together.
// The groups form an acyclic graph, and the solutions are exactly its closed
// sets, so nothing built on it has to think about constraints.
type residual struct {
	taken bitset
	// members lists each group's rotations, in ascending order. Groups are numbered
	// so that each comes after all that it needs.
	members       graph
	before, after graph
	groupOf       []int32 // by rotation: its group, or none if it is taken or out
}

func (res *residual) size() int { return res.members.size() }

// group returns none for a rotation that is taken, is out, or is itself none.
func (res *residual) group(rotation int32) int32 {
	if rotation == none {
		return none
	}
	return res.groupOf[rotation]
}

// rotations returns the closed set of the poset that a closed set of groups stands for.
func (res *residual) rotations(groups bitset) bitset {
	set := slices.Clone(res.taken)
	for g := range groups.all() {
		for _, id := range res.members.from(g) {
			set.add(id)
		}
	}
	return set
}

// newResidual returns nil if the constraints are infeasible.
func (p *Poset) newResidual(c stablefp.Constraints) (*residual, error) {
	if err := p.validate(c); err != nil {
		return nil, err
	}
	work := p.borrowClosure(c)
	defer closures.Put(work)
	if !p.least(work) {
		return nil, nil
	}
	res := &residual{taken: slices.Clone(work.set)}
	p.greatest(work)
	open := slices.Clone(work.set)
	for w := range open {
		open[w] &^= res.taken[w]
	}

	// An open rotation needs those before it, and the conclusions of the rules that wait on it. All of those are
	// open or taken, or it would not be in the maximal solution.
	var needs graph
	work.fileRules()
	for v := range int32(p.Len()) {
		if open.has(v) {
			needs.to = append(needs.to, p.before.from(v)...)
			for r := range work.rulesOn(v) {
				needs.to = append(needs.to, r.conclusion)
			}
		}
		needs.endNode()
	}
	work.unfileRules()
	res.members = strongComponents(&needs, open)
	res.numberGroups(p.Len())
	res.linkGroups(&needs)
	return res, nil
}

// numberGroups fills in groupOf, and puts the members of each group in ascending order.
func (res *residual) numberGroups(rotations int) {
	res.groupOf = filled(rotations, none)
	for g := range int32(res.size()) {
		for _, v := range res.members.from(g) {
			res.groupOf[v] = g
		}
	}
	next := slices.Clone(res.members.start)
	for v, g := range res.groupOf {
		if g != none {
			res.members.to[next[g]] = int32(v)
			next[g]++
		}
	}
}

// linkGroups makes the graph of the groups from that of their members.
func (res *residual) linkGroups(needs *graph) {
	linkedTo := make([]int32, res.size()) // by group: the latest one with an edge to it
	for g := range int32(res.size()) {
		linkedTo[g] = g // so that it gets no edge to itself
		for _, v := range res.members.from(g) {
			for _, w := range needs.from(v) {
				if needed := res.groupOf[w]; needed != none && linkedTo[needed] != g {
					linkedTo[needed] = g
					res.before.to = append(res.before.to, needed)
				}
			}
		}
		res.before.endNode()
	}
	res.after = res.before.reversed()
}
