package ties

// A random walk over cutoffs, in which a step that does harm is sometimes kept, so that the walk can leave a local
// optimum (Metropolis's rule). For given cutoffs the flow finds the best solution, so the walk has only as many
// dimensions as there are receivers. It uses no floating point, and so takes the same steps on any machine.

import (
	"math/rand/v2"
	"slices"
)

// These were tuned on real markets, where halving or doubling any of them changes little.
const (
	placingOdds  = 32 // each proposer more who is left unplaced makes a step so many times less likely to be kept
	rankingOdds  = 3  // each rank more makes it less likely by one part in so many
	brokenWeight = 2  // a broken limit counts as so many proposers left unplaced
	mendings     = 3  // a step that breaks a limit is followed by up to so many that try to mend it
)

type walk struct {
	*search
	rng     *rand.Rand
	current score
	changes []change // of the step in hand
}

// A change is a cutoff as it was before a step.
type change struct{ receiver, cutoff int32 }

// wander walks from a weakly stable seating, which need not meet the constraints, until the given step. It first
// looks for a solution that places many. The last quarter of its steps, or all that are left once no more can be
// placed, go to better ranks.
func (s *search) wander(start seating, rng *rand.Rand, end int64) {
	w := walk{search: s, rng: rng}
	placingEnds := end - (end-s.meter.steps)/4
	w.restart(start)
	for w.goesOn(end) && (s.best == nil || s.meter.steps < placingEnds && s.bestScore.unplaced > s.bound.unplaced) {
		w.step(w.placingTolerance())
	}
	if w.goesOn(end) {
		w.restart(s.best)
	}
	for w.goesOn(end) {
		w.step(w.rankingTolerance())
	}
}

func (w *walk) goesOn(end int64) bool { return !w.isOver() && w.meter.before(end) }

func (w *walk) restart(from seating) {
	w.board.setCutoffs(w.loosestCutoffs(from))
	w.current = w.settle()
}

// settle balances the flow, keeps it if it is the best solution so far, and returns its score.
func (w *walk) settle() score {
	if !w.board.balance() {
		return w.current
	}
	next := w.board.score()
	if next.broken == 0 && w.wants(next) {
		w.offer(w.board.seating)
	}
	return next
}

// A tolerance says whether the walk would go on from a score.
type tolerance func(score) bool

func (s score) harm() int { return brokenWeight*s.broken + s.unplaced }

func (w *walk) placingTolerance() tolerance {
	most := w.current.harm()
	for w.rng.IntN(placingOdds) == 0 {
		most++
	}
	return func(next score) bool { return next.harm() <= most }
}

func (w *walk) rankingTolerance() tolerance {
	harm, most := w.current.harm(), w.current.ranks
	for w.rng.IntN(rankingOdds) != 0 {
		most++
	}
	return func(next score) bool { return next.harm() < harm || next.harm() == harm && next.ranks <= most }
}

// step moves some cutoffs, and moves them back unless the result is tolerated.
func (w *walk) step(tolerates tolerance) {
	w.meter.spend(1)
	w.changes = w.changes[:0]
	if w.current.broken > 0 && w.rng.IntN(2) == 0 {
		w.mend()
	} else {
		w.nudge(w.rng.Int32N(w.receivers()))
	}
	if len(w.changes) == 0 {
		return
	}
	next := w.settle()
	for range mendings {
		newlyBroken := next.broken - w.current.broken
		if tolerates(next) || newlyBroken < 1 || newlyBroken > 2 || w.meter.halted() {
			break
		}
		w.mend()
		next = w.settle()
	}
	if tolerates(next) {
		w.current = next
		return
	}
	for _, undone := range slices.Backward(w.changes) {
		w.board.setCutoff(undone.receiver, undone.cutoff)
	}
	w.board.balance()
}

// shift moves a cutoff, unless too few applicants would be left to fill the receiver.
func (w *walk) shift(r, cutoff int32) {
	b := w.board
	cutoff = min(cutoff, b.proved.cutoff[r])
	lastSeat := b.applicants[r][b.seats[r]-1]
	if cutoff != b.cutoff[r] && cutoff >= b.edges[lastSeat].receiverRank {
		w.changes = append(w.changes, change{r, b.cutoff[r]})
		b.setCutoff(r, cutoff)
	}
}

// nudge moves a cutoff up to one of the receiver's worst members, or down to one of the best who want it. The nearest
// of each leaves today's seating within the limits. Going up frees those above it to make way, and going
// down lets more in.
func (w *walk) nudge(r int32) {
	if w.seats[r] == 0 {
		return
	}
	tiers := 1
	for w.rng.IntN(2) == 0 {
		tiers++
	}
	if w.rng.IntN(2) == 0 {
		w.shift(r, w.board.rankOfMember(r, tiers))
	} else {
		w.shift(r, w.board.rankOfEnvier(r, tiers))
	}
}

// rankOfMember returns the n-th worst of the ranks that r has for its members, or 0 if there are fewer.
func (b *board) rankOfMember(r int32, n int) int32 {
	last := int32(0)
	for _, e := range slices.Backward(b.ranked(r, 1, b.cutoff[r])) {
		b.meter.spend(1)
		if edge := b.edges[e]; b.seating[edge.proposer] == e && edge.receiverRank != last {
			last = edge.receiverRank
			n--
		}
		if n == 0 {
			return last
		}
	}
	return 0
}

// rankOfEnvier returns the n-th best of the ranks, from its cutoff on, that r has for those who
// strictly want it, or unranked if there are fewer.
func (b *board) rankOfEnvier(r int32, n int) int32 {
	last := int32(0)
	for _, e := range b.ranked(r, b.cutoff[r], unranked) {
		b.meter.spend(1)
		if edge := b.edges[e]; edge.proposerRank < b.rankOf(b.seating[edge.proposer]) && edge.receiverRank != last {
			last = edge.receiverRank
			n--
		}
		if n == 0 {
			return last
		}
	}
	return unranked
}
