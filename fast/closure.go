package fast

import (
	"iter"
	"sync"

	"github.com/stablefp/stablefp"
)

// A closure is the reusable workspace of algorithm FP, which finds the least set
// that is closed under a graph's edges and under some rules.
//
// Figure 7 of the paper rescans the forbidden pairs in every round. Here each
// rule waits on its premise, so every rotation, edge and rule is handled once.
type closure struct {
	set   bitset
	stack []int32 // members whose edges and rules have yet to be followed

	rules []rule
	// The rules waiting on premise v form a list. It starts at waiting[v+1] and
	// goes on through nextRule; a link is 1 + an index into rules, and 0 ends it.
	waiting  []int32
	nextRule []int32
}

// All posets share their workspaces, since a pool of its own would cost a small poset more than its one query.
var closures = sync.Pool{New: func() any { return new(closure) }}

// borrowClosure returns a workspace with the rules of valid constraints. The caller puts it back in closures.
func (p *Poset) borrowClosure(c stablefp.Constraints) *closure {
	work := closures.Get().(*closure)
	if len(work.waiting) != p.Len()+1 {
		work.set, work.waiting = zeroed(work.set, (p.Len()+63)/64), zeroed(work.waiting, p.Len()+1)
	}
	work.rules = p.appendRules(work.rules[:0], c)
	return work
}

// run computes c.set from c.rules, and reports whether the rules can be met.
func (c *closure) run(g *graph) bool {
	clear(c.set)
	c.fileRules()
	defer c.unfileRules()
	c.stack = append(c.stack[:0], none) // the premise that is always met
	for len(c.stack) > 0 {
		v := pop(&c.stack)
		for r := range c.rulesOn(v) {
			if r.conclusion == none {
				return false
			}
			c.include(r.conclusion)
		}
		if v != none {
			for _, w := range g.from(v) {
				c.include(w)
			}
		}
	}
	return true
}

func (c *closure) include(v int32) {
	if !c.set.has(v) {
		c.set.add(v)
		c.stack = append(c.stack, v)
	}
}

// fileRules sorts the rules by premise, for [closure.rulesOn].
func (c *closure) fileRules() {
	c.nextRule = c.nextRule[:0]
	for i, r := range c.rules {
		c.nextRule = append(c.nextRule, c.waiting[r.premise+1])
		c.waiting[r.premise+1] = int32(i + 1)
	}
}

// rulesOn returns the filed rules that have the given premise.
func (c *closure) rulesOn(premise int32) iter.Seq[rule] {
	return func(yield func(rule) bool) {
		for link := c.waiting[premise+1]; link != 0; link = c.nextRule[link-1] {
			if !yield(c.rules[link-1]) {
				return
			}
		}
	}
}

// unfileRules empties the lists, in time linear in the rules however many rotations there are.
func (c *closure) unfileRules() {
	for _, r := range c.rules {
		c.waiting[r.premise+1] = 0
	}
}

// contrapose turns rules about a closed set into rules about its complement.
func (c *closure) contrapose() {
	for i, r := range c.rules {
		c.rules[i].premise, c.rules[i].conclusion = r.conclusion, r.premise
	}
}
