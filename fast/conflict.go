package fast

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// Conflict explains infeasible constraints. It returns some of their pairs that
// cannot be met together, although the rest can be once any one is dropped. For
// feasible constraints it returns none, as it does if a restricted poset has no
// solution at all. It costs about three calls of [Poset.Minimal], however many
// constraints there are.
func (p *Poset) Conflict(c stablefp.Constraints) (stablefp.Constraints, error) {
	if err := p.validate(c); err != nil {
		return stablefp.Constraints{}, err
	}
	work := p.borrowClosure(c)
	defer closures.Put(work)
	chain := work.shortestRefutation(&p.before)

	// A shortest chain needs every constraint in its middle. One at either end may be spare, if the other end is a
	// forced pair: that has two rules, one that can start a chain and one that can end it.
	if last := len(chain) - 1; last > 0 {
		for _, shorter := range [][]int32{chain[1:], chain[:last]} {
			conflict := pick(c, shorter)
			work.rules = p.appendRules(work.rules[:0], conflict)
			if !p.least(work) {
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

// shortestRefutation finds a chain of rules that starts with the premise none and ends with the conclusion none, and
// has the fewest that come from constraints. It returns the constraint behind each of those, or nil if there is no
// such chain. It is a breadth-first search over rules, in which an edge of g or a standing rule is free.
func (c *closure) shortestRefutation(g *graph) []int32 {
	clear(c.set)
	c.fileRules()
	defer c.unfileRules()
	type firing struct {
		rule
		cause int // the position in the queue of the rule that met its premise, or none
	}
	var queue []firing
	// spread follows all that is free from the stack, and reports whether it reaches the conclusion none.
	spread := func(cause int) bool {
		for len(c.stack) > 0 {
			v := pop(&c.stack)
			for r := range c.rulesOn(v) {
				switch {
				case r.constraint != none:
					queue = append(queue, firing{r, cause})
				case r.conclusion == none:
					return true
				default:
					c.include(r.conclusion)
				}
			}
			if v != none {
				for _, w := range g.from(v) {
					c.include(w)
				}
			}
		}
		return false
	}
	c.stack = append(c.stack[:0], none)
	if spread(none) {
		return nil
	}
	for head := 0; head < len(queue); head++ { //nolint:intrange // the queue grows
		if conclusion := queue[head].conclusion; conclusion != none {
			c.include(conclusion)
			if !spread(head) {
				continue
			}
		}
		var constraints []int32
		for f := head; f != none; f = queue[f].cause {
			constraints = append(constraints, queue[f].constraint)
		}
		return constraints
	}
	return nil
}
