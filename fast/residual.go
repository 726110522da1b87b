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
}

// newResidual returns nil if the constraints are infeasible.
func (p *Poset) newResidual(c stablefp.Constraints) (*residual, error) {
	if err := p.validate(c); err != nil {
		return nil, err
	}
	work := p.borrowClosure()
	defer p.closures.Put(work)
	if work.rules = p.appendRules(work.rules, c); !p.least(work) {
		return nil, nil
	}
	res := &residual{taken: slices.Clone(work.set)}
	p.greatest(work)
	open := slices.Clone(work.set)
	for w := range open {
		open[w] &^= res.taken[w]
	}

	// A rule whose premise is open has its conclusion open or taken, as has an edge.
	var needs graph
	work.fileRules()
	for v := range int32(p.Len()) {
		if open.has(v) {
			needs.to = append(needs.to, p.before.from(v)...)
			for link := work.waiting[v+1]; link != 0; link = work.nextRule[link-1] {
				needs.to = append(needs.to, work.rules[link-1].conclusion)
			}
		}
		needs.endNode()
	}
	work.unfileRules()
	res.members = strongComponents(&needs, open)
	res.linkGroups(&needs, open)
	return res, nil
}

func (res *residual) linkGroups(needs *graph, open bitset) {
	groups := res.members.size()
	groupOf := make([]int32, needs.size())
	linkedTo := make([]int32, groups) // the latest group with an edge to this one
	for g := range int32(groups) {
		linkedTo[g] = g
		members := res.members.from(g)
		slices.Sort(members)
		for _, v := range members {
			groupOf[v] = g
		}
		for _, v := range members {
			for _, w := range needs.from(v) {
				if open.has(w) && linkedTo[groupOf[w]] != g {
					linkedTo[groupOf[w]] = g
					res.before.to = append(res.before.to, groupOf[w])
				}
			}
		}
		res.before.endNode()
	}
	res.after = res.before.reversed()
}
