package ties

import "slices"

// A board is a flow whose limits follow from its cutoffs: each proposer needs the best receiver that he lists among
// those that are open, or whose cutoff he is strictly above. So a seating that breaks no limit is weakly stable. And
// every weakly stable solution breaks none for some cutoffs, such as each receiver's rank for its worst partner.
type board struct {
	*flow
	proved limits // which every solution keeps
}

// setCutoffs replaces all the cutoffs, as far as the proved ones allow. The flow is then still to be balanced.
func (b *board) setCutoffs(cutoffs []int32) {
	copy(b.barred, b.proved.barred)
	for r, cutoff := range cutoffs {
		b.cutoff[r] = min(cutoff, b.proved.cutoff[r])
	}
	for p := range b.proposers() {
		b.need[p] = b.needOf(p)
	}
	b.impose(b.limits)
}

// setCutoff moves one cutoff, no further than the proved one. The flow is then still to be balanced.
func (b *board) setCutoff(r, cutoff int32) {
	old := b.cutoff[r]
	b.cutoff[r] = cutoff
	for _, e := range b.ranked(r, min(old, cutoff), max(old, cutoff)) {
		b.meter.spend(1)
		p := b.edges[e].proposer
		if b.edges[e].proposerRank <= b.need[p] {
			b.need[p] = b.needOf(p)
			b.reseat(p)
		}
	}
	b.refill(r)
}

func (b *board) needOf(p int32) int32 {
	need := b.proved.need[p]
	for i, e := range b.choices(p) {
		if e.proposerRank >= need || e.receiverRank < b.cutoff[e.receiver] {
			b.meter.spend(i)
			return min(need, e.proposerRank)
		}
	}
	b.meter.spend(len(b.choices(p)))
	return need
}

// polish returns a solution at least as good as the given one. Unless the meter halts it or there are constraints, no
// weakly stable matching is then better for one proposer and worse for none.
//
// If one is, there is a cycle or chain of moves in which nobody loses, somebody gains, and each goes to a receiver that
// ranks him no lower than anyone who strictly wants it (after Erdil and Ergin). Those moves keep to the
// loosest cutoffs of the solution, so the best flow within them is at least as good as their result.
func (b *board) polish(s seating) seating {
	s = slices.Clone(s)
	for {
		b.setCutoffs(b.loosestCutoffs(s))
		if !b.balance() || !b.score().betterThan(b.scoreOf(s)) {
			return s
		}
		copy(s, b.seating)
	}
}

// loosestCutoffs returns each receiver's rank for the best proposer who strictly wants it.
func (m *market) loosestCutoffs(s seating) []int32 {
	cutoffs := slices.Repeat([]int32{unranked}, int(m.receivers()))
	for p, held := range s {
		for _, e := range m.choices(int32(p)) {
			if e.proposerRank >= m.rankOf(held) {
				break
			}
			cutoffs[e.receiver] = min(cutoffs[e.receiver], e.receiverRank)
		}
	}
	return cutoffs
}
