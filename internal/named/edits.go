package named

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/reshape"
)

// Instance returns what is to be solved: the lists without the excluded pairs, the assigned
// proposers and their seats. The assignments must fit the capacities.
//
// An assigned proposer keeps his number and his place in the receivers' lists. His own list is
// empty, so he neither matches nor blocks.
func (m *Market) Instance() stablefp.Instance {
	in := m.WithoutExcluded()
	if len(m.Assigned) == 0 {
		return in
	}
	in.Proposers = slices.Clone(in.Proposers)
	in.Capacities = make([]int, len(in.Receivers))
	for r := range in.Capacities {
		in.Capacities[r] = m.Given.Capacity(r)
	}
	for _, pair := range m.Assigned {
		in.Proposers[pair.Proposer] = nil
		in.Capacities[pair.Receiver]--
	}
	return in
}

// WithoutExcluded returns the lists with the excluded pairs struck.
func (m *Market) WithoutExcluded() stablefp.Instance { return reshape.Strike(m.Given, m.Excluded) }
