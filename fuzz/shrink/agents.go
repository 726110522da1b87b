package shrink

import (
	"cmp"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// The passes that remove agents.

// dropParts removes markets that stand side by side, with no entry between them.
func dropParts(s subject) []edit {
	if s.allowed&gen.Incomplete == 0 || s.Size() <= fineGrained {
		return nil
	}
	g := newGrouping(s.Case)
	for p, list := range s.Proposers {
		for _, r := range list {
			g.join(p, r)
		}
	}
	return g.drops(s)
}

// dropCircles removes agents who trade partners only among themselves. Those are the parts of a market
// whose lists were filled up after it was put together.
func dropCircles(s subject) []edit {
	if s.Size() <= fineGrained {
		return nil
	}
	g := newGrouping(s.Case)
	for _, m := range []stablefp.Matching{s.proposersBest(), s.receiversBest()} {
		for p, r := range m {
			if r != stablefp.Unmatched {
				g.join(p, r)
			}
		}
	}
	return g.drops(s)
}

// A grouping is a union-find forest over the proposers and then the receivers.
type grouping struct {
	proposers int
	parent    []int
}

func newGrouping(c stablefp.Case) grouping {
	return grouping{len(c.Proposers), survivors(len(c.Proposers)+len(c.Receivers), nobody)}
}

func (g grouping) root(a int) int {
	for g.parent[a] != a {
		g.parent[a] = g.parent[g.parent[a]]
		a = g.parent[a]
	}
	return a
}

func (g grouping) join(p, r int) { g.parent[g.root(p)] = g.root(g.proposers + r) }

// drops removes runs of groups. They are taken by size, which brings mere padding together.
func (g grouping) drops(s subject) (edits []edit) {
	members := make([]int, len(g.parent))
	var roots []int
	for a := range g.parent {
		members[g.root(a)]++
		if g.root(a) == a {
			roots = append(roots, a)
		}
	}
	slices.SortStableFunc(roots, func(a, b int) int { return cmp.Compare(members[a], members[b]) })
	place := make([]int, len(g.parent))
	for i, root := range roots {
		place[root] = i
	}
	for _, run := range runs(len(roots), s.pieces) {
		gone := func(a int) bool { return a < len(place) && run.holds(place[g.root(a)]) }
		edits = append(edits, s.remove(
			func(p int) bool { return p < g.proposers && gone(p) },
			func(r int) bool { return gone(g.proposers + r) }))
	}
	return edits
}

// dropCouples removes stable partners together, which disturbs the rest least.
func dropCouples(s subject) (edits []edit) {
	m := s.proposersBest()
	for _, run := range runs(len(s.Receivers), s.pieces) {
		edits = append(edits, s.remove(func(p int) bool { return p < len(m) && run.holds(m[p]) }, run.holds))
	}
	return edits
}

func dropAgents(s subject) (edits []edit) {
	for _, run := range runs(s.Size(), s.pieces) {
		edits = append(edits, s.remove(run.holds, run.holds))
	}
	if s.allowed&gen.Unequal == 0 {
		return edits
	}
	for _, run := range runs(len(s.Proposers), s.pieces) {
		edits = append(edits, s.remove(run.holds, nobody))
	}
	for _, run := range runs(len(s.Receivers), s.pieces) {
		edits = append(edits, s.remove(nobody, run.holds))
	}
	return edits
}

// dropUnconstrained removes everyone whom no constraint names.
func dropUnconstrained(s subject) []edit {
	if len(s.Forced)+len(s.Forbidden) == 0 || s.Size() <= fineGrained {
		return nil
	}
	proposers, receivers := map[int]bool{}, map[int]bool{}
	for _, pair := range slices.Concat(s.Forced, s.Forbidden) {
		proposers[pair.Proposer], receivers[pair.Receiver] = true, true
	}
	return []edit{s.remove(func(p int) bool { return !proposers[p] }, func(r int) bool { return !receivers[r] })}
}

// dropSeated removes proposers with the seats that they fill, so that a full receiver stays full.
func dropSeated(s subject) (edits []edit) {
	if len(s.Capacities) == 0 || s.Size() <= fineGrained {
		return nil
	}
	m := s.proposersBest()
	for _, run := range runs(len(m), s.pieces) {
		edits = append(edits, func(c *problem.Problem) {
			for _, r := range m[run.lo:run.hi] {
				if c.Capacity(r) > 1 {
					c.Capacities[r]--
				}
			}
			s.remove(run.holds, func(r int) bool { return len(c.Receivers[r]) == 0 })(c)
		})
	}
	return edits
}

// dropAnyTwo removes a proposer and a receiver, or the proposer and one of its seats.
func dropAnyTwo(s subject) (edits []edit) {
	if s.Size() > fineGrained {
		return nil
	}
	for p := range s.Proposers {
		for r := range s.Receivers {
			edits = append(edits, func(c *problem.Problem) {
				if c.Capacity(r) > 1 {
					c.Capacities[r]--
					s.remove(only(p), nobody)(c)
				} else {
					s.remove(only(p), only(r))(c)
				}
			})
		}
	}
	return edits
}

// shortenRotations takes a proposer and one of his choices out of any cycle that they are on, and
// closes the gap: whoever would have moved to that choice moves to his next one.
func shortenRotations(s subject) (edits []edit) {
	const affordable = 2000 // entries, each of which is an edit
	if entries(s.Problem) > affordable || s.HasTies() {
		return nil
	}
	for p, list := range s.Proposers[:min(len(s.Proposers), s.pieces)] {
		for i := 1; i < len(list) && i <= s.pieces; i++ {
			edits = append(edits, func(c *problem.Problem) {
				bypassed := c.Case.Clone()
				bypass(&bypassed, p, list[i-1], list[i])
				*c = c.With(bypassed)
				s.remove(only(p), only(list[i-1]))(c)
			})
		}
	}
	return edits
}

func bypass(c *stablefp.Case, p, r, next int) {
	for q, list := range c.Proposers {
		c.Proposers[q] = substitute(list, r, next)
	}
	c.Receivers[next] = substitute(c.Receivers[next], p, c.Receivers[r]...)
	for _, pairs := range [][]stablefp.Pair{c.Forced, c.Forbidden} {
		for i := range pairs {
			if pairs[i].Receiver == r {
				pairs[i].Receiver = next
			}
		}
	}
}

// substitute puts the heirs in an entry's place. Anyone then listed twice keeps the better place.
func substitute(list []int, entry int, heirs ...int) (out []int) {
	if i := slices.Index(list, entry); i >= 0 {
		list = slices.Concat(list[:i], heirs, list[i+1:])
	}
	for _, a := range list {
		if !slices.Contains(out, a) {
			out = append(out, a)
		}
	}
	return out
}

func nobody(int) bool { return false }

func only(agent int) func(int) bool { return func(a int) bool { return a == agent } }

// remove returns the edit that removes some agents. If the sides must be equal, it spares the last few
// of the side that would lose more.
func (s subject) remove(proposerGone, receiverGone func(int) bool) edit {
	return func(c *problem.Problem) {
		proposers, receivers := chosen(len(c.Proposers), proposerGone), chosen(len(c.Receivers), receiverGone)
		if s.allowed&gen.Unequal == 0 && len(c.Proposers) == len(c.Receivers) {
			both := min(len(proposers), len(receivers))
			proposers, receivers = proposers[:both], receivers[:both]
		}
		*c = c.Renamed(
			survivors(len(c.Proposers), among(proposers)), survivors(len(c.Receivers), among(receivers)))
	}
}

func chosen(n int, choose func(int) bool) (agents []int) {
	for a := range n {
		if choose(a) {
			agents = append(agents, a)
		}
	}
	return agents
}

func among(ascending []int) func(int) bool {
	return func(a int) bool {
		_, found := slices.BinarySearch(ascending, a)
		return found
	}
}

// survivors returns the new labels of n agents.
func survivors(n int, gone func(int) bool) []int {
	labels := make([]int, n)
	next := 0
	for a := range labels {
		labels[a] = reshape.Gone
		if !gone(a) {
			labels[a] = next
			next++
		}
	}
	return labels
}
