package fast

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// Conflict explains infeasible constraints. It returns some of their pairs that
// cannot be met together, although the rest can be once any one is dropped. For
// feasible constraints it returns none. It costs about three calls of
// [Poset.Minimal], however many constraints there are.
func (p *Poset) Conflict(c stablefp.Constraints) (stablefp.Constraints, error) {
	if err := p.validate(c); err != nil {
		return stablefp.Constraints{}, err
	}
	work := p.borrowClosure()
	defer p.closures.Put(work)
	work.rules = p.appendRules(work.rules, c)
	chain := work.shortestRefutation(&p.before)

	// No shorter chain exists, so fewer constraints can conflict only if one forced
	// pair, which has two rules, can stand at both ends of the chain.
	if last := len(chain) - 1; last > 0 {
		for _, shorter := range [][]int32{chain[1:], chain[:last]} {
			conflict := pick(c, shorter)
			if work.rules = p.appendRules(work.rules[:0], conflict); !p.least(work) {
				return conflict, nil
			}
		}
	}
	return pick(c, chain), nil
}

// pick returns the constraints with the given indexes, in their own order.
func pick(c stablefp.Constraints, indexes []int32) stablefp.Constraints {
	var picked stablefp.Constraints
	for _, i := range slices.Compact(slices.Sorted(slices.Values(indexes))) {
		if int(i) < len(c.Forced) {
			picked.Forced = append(picked.Forced, c.Forced[i])
		} else {
			picked.Forbidden = append(picked.Forbidden, c.Forbidden[int(i)-len(c.Forced)])
		}
	}
	return picked
}

// shortestRefutation returns the constraint behind each link of a chain of the
// fewest rules that leads from "always" to "never", or nil if there is none. It is
// a breadth-first search over rules, in which following G is free.
func (c *closure) shortestRefutation(g *graph) []int32 {
	c.fileRules()
	defer c.unfileRules()
	type firing struct{ link, cause int32 } // a rule, and the firing that met its premise
	var queue []firing
	fire := func(premise, cause int32) {
		for link := c.waiting[premise+1]; link != 0; link = c.nextRule[link-1] {
			queue = append(queue, firing{link, cause})
		}
	}
	fire(none, none)
	for head := int32(0); int(head) < len(queue); head++ {
		conclusion := c.rules[queue[head].link-1].conclusion
		if conclusion == none {
			var constraints []int32
			for f := head; f != none; f = queue[f].cause {
				constraints = append(constraints, c.rules[queue[f].link-1].constraint)
			}
			return constraints
		}
		c.stack = c.stack[:0]
		for c.include(conclusion); len(c.stack) > 0; {
			v := c.stack[len(c.stack)-1]
			c.stack = c.stack[:len(c.stack)-1]
			fire(v, head)
			for _, w := range g.from(v) {
				c.include(w)
			}
		}
	}
	return nil
}
