package fast

// A closure is the reusable workspace of algorithm FP, which finds the least set
// that is closed under a graph's edges and under some rules.
//
// Figure 7 of the paper rescans the forbidden pairs in every round. Here each
// rule waits on its premise, so every rotation, edge and rule is handled once.
type closure struct {
	set   bitset
	stack []int32

	rules []rule
	// The rules waiting on premise v form a list. It starts at waiting[v+1] and
	// goes on through nextRule; a link is 1 + an index into rules, and 0 ends it.
	waiting  []int32
	nextRule []int32
}

func (p *Poset) borrowClosure() *closure {
	if c, ok := p.closures.Get().(*closure); ok {
		c.rules = c.rules[:0]
		return c
	}
	return &closure{set: newBitset(p.Len()), waiting: make([]int32, p.Len()+1)}
}

// run computes c.set from c.rules, and reports whether the rules can be met.
func (c *closure) run(g *graph) bool {
	c.fileRules()
	defer c.unfileRules()
	for c.stack = append(c.stack[:0], none); len(c.stack) > 0; {
		v := c.stack[len(c.stack)-1]
		c.stack = c.stack[:len(c.stack)-1]
		for link := c.waiting[v+1]; link != 0; link = c.nextRule[link-1] {
			conclusion := c.rules[link-1].conclusion
			if conclusion == none {
				return false
			}
			c.include(conclusion)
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

func (c *closure) fileRules() {
	clear(c.set)
	c.nextRule = c.nextRule[:0]
	for i, r := range c.rules {
		c.nextRule = append(c.nextRule, c.waiting[r.premise+1])
		c.waiting[r.premise+1] = int32(i + 1)
	}
}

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
