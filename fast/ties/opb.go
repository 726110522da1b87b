package ties

import "fmt"

// A model is a pseudo-Boolean problem in the making. Variable e+1 says that edge e is in the matching.
type model struct {
	text                   []byte
	variables, constraints int32
}

func (m *model) newVariable() int32 {
	m.variables++
	return m.variables
}

func (m *model) term(weight, variable int32) {
	m.text = fmt.Appendf(m.text, "%+d x%d ", weight, variable)
}

func (m *model) edges(weight int32, edges ...int32) {
	for _, e := range edges {
		m.term(weight, e+1)
	}
}

// atLeast ends a constraint on the terms since the last one.
func (m *model) atLeast(bound int) {
	m.text = fmt.Appendf(m.text, ">= %d;\n", bound)
	m.constraints++
}

// opb returns the problem of the cheapest weakly stable solution that places so many, in the competition's
// format and in size linear in the lists. The limits stand for the constraints, and spare the engine our deductions.
func (d *deduction) opb(cost func(edge) int32, placed int) []byte {
	m := &model{text: []byte("min: "), variables: int32(len(d.edges))}
	all := make([]int32, len(d.edges))
	for e, edge := range d.edges {
		all[e] = int32(e)
		m.edges(cost(edge), int32(e))
	}
	m.text = append(m.text, ";\n"...)
	m.edges(1, all...)
	m.atLeast(max(placed, 0))

	content := make([]int32, len(d.edges)) // by edge: the variable that says that its proposer has something as good
	for p := range d.proposers() {
		d.modelProposer(m, all[d.first[p]:d.first[p+1]], content)
	}
	for r := range d.receivers() {
		d.modelReceiver(m, r, content)
	}
	for _, e := range d.struck {
		m.edges(-1, e)
		m.atLeast(0)
	}
	return append(fmt.Appendf(nil, "* #variable= %d #constraint= %d\n", m.variables, m.constraints), m.text...)
}

func (d *deduction) modelProposer(m *model, choices, content []int32) {
	if len(choices) == 0 {
		return
	}
	m.edges(-1, choices...)
	m.atLeast(-1)
	if d.need[d.edges[choices[0]].proposer] != unranked {
		m.edges(1, choices...)
		m.atLeast(1)
	}
	// He has something as good as a tier only if he is in it, or has something as good as the one before.
	before := int32(0)
	for _, tier := range tiersOf(choices, func(e int32) int32 { return d.edges[e].proposerRank }) {
		asGood := m.newVariable()
		m.term(-1, asGood)
		m.edges(1, tier...)
		if before != 0 {
			m.term(1, before)
		}
		m.atLeast(0)
		for _, e := range tier {
			content[e] = asGood
		}
		before = asGood
	}
}

func (d *deduction) modelReceiver(m *model, r int32, content []int32) {
	applicants := d.applicants[r]
	if len(applicants) == 0 {
		return
	}
	m.edges(-1, applicants...)
	m.atLeast(-int(d.seats[r]))
	// A cutoff at one tier keeps out the next, and implies a cutoff there. One at the last fills the receiver.
	before := int32(0)
	for _, tier := range tiersOf(applicants, func(e int32) int32 { return d.edges[e].receiverRank }) {
		cutoff := m.newVariable()
		for _, e := range tier {
			m.term(1, content[e])
			m.term(1, cutoff)
			m.atLeast(1)
			if before != 0 {
				m.term(-1, before)
				m.edges(-1, e)
				m.atLeast(-1)
			}
		}
		if before != 0 {
			m.term(-1, before)
			m.term(1, cutoff)
			m.atLeast(0)
		}
		before = cutoff
	}
	m.term(-d.seats[r], before)
	m.edges(1, applicants...)
	m.atLeast(0)
}

// tiersOf cuts a list of edges into runs of one rank.
func tiersOf(edges []int32, rank func(e int32) int32) (tiers [][]int32) {
	start := 0
	for i := range edges {
		if i+1 == len(edges) || rank(edges[i+1]) != rank(edges[i]) {
			tiers = append(tiers, edges[start:i+1])
			start = i + 1
		}
	}
	return tiers
}
