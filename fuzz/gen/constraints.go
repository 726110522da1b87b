package gen

import (
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/cases/script"
)

// A planter draws constraints from an instance's rotations. It picks a stable
// matching, the target, and mostly draws constraints that the target meets. Then
// it may add one near miss.
type planter struct {
	stablefp.Constraints
	rng *rand.Rand
	in  stablefp.Instance

	best, target stablefp.Matching
	rotations    []stablefp.Rotation // in an order of elimination
	depth        int                 // how many of them lead to the target
	moves
	turnedOver bool // best is the receivers' best, and the rotations run backwards
}

// newPlanter returns nil if the instance has no pair to constrain.
func newPlanter(rng *rand.Rand, in stablefp.Instance) *planter {
	best, rotations, err := script.Walk(in, rng.Perm(len(in.Proposers)))
	if err != nil || len(in.Proposers) == 0 || len(in.Receivers) == 0 {
		return nil
	}
	k := &planter{rng: rng, in: in}
	k.follow(best, rotations)
	return k
}

// follow sets the matching to start from, and the rotations that lead away from it.
func (k *planter) follow(best stablefp.Matching, rotations []stablefp.Rotation) {
	k.best, k.rotations, k.target = best, rotations, nil
	k.moves = indexMoves(len(best), rotations)
	k.aimAt(0)
}

// aimAt makes the target the matching that the first rotations lead to.
func (k *planter) aimAt(depth int) {
	k.depth, k.target = depth, append(k.target[:0], k.best...)
	for _, rotation := range k.rotations[:depth] {
		script.Eliminate(k.target, rotation)
	}
}

// constrain returns a few constraints for an instance.
func constrain(rng *rand.Rand, in stablefp.Instance) stablefp.Constraints {
	k := newPlanter(rng, in)
	if k == nil {
		return stablefp.Constraints{}
	}
	k.few()
	k.reorder()
	return k.Constraints
}

func (k *planter) few() {
	rng, count := k.rng, len(k.rotations)
	if rng.IntN(4) == 0 && !k.turnedOver && k.forceAfterSkip() {
		return
	}
	if count > 0 {
		k.aimAt(1 + rng.IntN(count))
		for range 1 + rng.IntN(2) {
			draw.OneOf(rng, k.forceLatest, k.cascade, k.cascade, k.shareRotation, k.shareRotation, k.scatter)()
		}
		if k.depth < count && rng.IntN(2) == 0 {
			draw.OneOf(rng, k.forceNext, k.cascadeUp, k.cascadeUp)()
		}
	}
	if count == 0 || rng.IntN(3) == 0 {
		draw.OneOf(rng, k.forceTarget, k.forbidHarmless, k.repeat)()
	}
	if rng.IntN(2) == 0 {
		if count > 0 && rng.IntN(4) > 0 {
			draw.OneOf(rng, k.handOver, k.forceEarly, k.forceEarly, k.overshoot, k.forbidEveryPartner)()
		} else {
			draw.OneOf(rng, k.forceAny, k.forceAny, k.forbidTarget, k.forbidEveryPartner, k.contradict)()
		}
	}
}

func (k *planter) force(pair stablefp.Pair)  { k.Forced = append(k.Forced, pair) }
func (k *planter) forbid(pair stablefp.Pair) { k.Forbidden = append(k.Forbidden, pair) }

// agree constrains a pair in the way that the target meets.
func (k *planter) agree(pair stablefp.Pair) {
	if k.target[pair.Proposer] == pair.Receiver {
		k.force(pair)
	} else {
		k.forbid(pair)
	}
}

// pairIn returns a random pair of m, or any pair if it draws an unmatched proposer.
func (k *planter) pairIn(m stablefp.Matching) stablefp.Pair {
	p := k.rng.IntN(len(m))
	if m[p] == stablefp.Unmatched {
		return k.anyPair()
	}
	return stablefp.Pair{Proposer: p, Receiver: m[p]}
}

func (k *planter) anyPair() stablefp.Pair {
	return stablefp.Pair{Proposer: k.rng.IntN(len(k.in.Proposers)), Receiver: k.rng.IntN(len(k.in.Receivers))}
}

func (k *planter) madeBy(id int) stablefp.Pair {
	rotation := k.rotations[id]
	i := k.rng.IntN(len(rotation))
	return stablefp.Pair{Proposer: rotation[i].Proposer, Receiver: rotation[(i+1)%len(rotation)].Receiver}
}

func (k *planter) brokenBy(id int) stablefp.Pair { return draw.OneOf(k.rng, k.rotations[id]...) }

// forceLatest needs one rotation, so that the order must supply all before it.
func (k *planter) forceLatest() { k.force(k.madeBy(k.depth - 1)) }

// forceAfterSkip needs a rotation that carries a proposer past a receiver that would have taken
// him at first. It is the only constraint, so that no other hides a wrong edge into it.
func (k *planter) forceAfterSkip() bool {
	for _, id := range k.rng.Perm(len(k.rotations)) {
		for i, made := range script.Made(k.rotations[id]) {
			p, list := made.Proposer, k.in.Proposers[made.Proposer]
			from, to := slices.Index(list, k.rotations[id][i].Receiver), slices.Index(list, made.Receiver)
			if slices.ContainsFunc(list[from+1:to], func(r int) bool { return k.wantedAtFirst(r, p) }) {
				k.aimAt(id + 1)
				k.forceLatest()
				return true
			}
		}
	}
	return false
}

// wantedAtFirst reports whether r prefers p to one of its partners in the proposers' best matching.
func (k *planter) wantedAtFirst(r, p int) bool {
	place := slices.Index(k.in.Receivers[r], p)
	return place >= 0 && slices.ContainsFunc(k.in.Receivers[r][place:], func(q int) bool { return k.best[q] == r })
}

// cascade forbids a pair, then one that breaking it makes, and so on to the target.
func (k *planter) cascade() { k.cascadeTo(k.depth) }

// overshoot runs a cascade on to the bottom, where a pair has no θ to escape by.
func (k *planter) overshoot() {
	if last := k.cascadeTo(len(k.rotations)); k.rng.IntN(4) > 0 {
		k.forbid(last)
	}
}

func (k *planter) cascadeTo(depth int) (last stablefp.Pair) {
	pair := k.brokenBy(0)
	for {
		id, broken := k.theta(pair)
		if !broken || id >= depth {
			return pair
		}
		k.forbid(pair)
		pair = k.madeBy(id)
	}
}

// forceNext and cascadeUp mirror forceLatest and cascade. They leave the proposers' best
// solution alone, and move the receivers' best up towards the target.
func (k *planter) forceNext() { k.agree(k.brokenBy(k.depth)) }

func (k *planter) cascadeUp() {
	for pair := k.madeBy(len(k.rotations) - 1); ; {
		id, made := k.gamma(pair)
		if !made || id < k.depth {
			return
		}
		k.forbid(pair)
		pair = k.brokenBy(id)
	}
}

// shareRotation constrains several pairs with one γ, or with one θ.
func (k *planter) shareRotation() {
	id := k.rng.IntN(k.depth)
	pairs := k.rotations[id]
	if k.rng.IntN(3) > 0 {
		k.forbid(k.brokenBy(id))
		pairs = script.Made(pairs)
	}
	for _, i := range k.rng.Perm(len(pairs))[:min(len(pairs), 2+k.rng.IntN(2))] {
		k.agree(pairs[i])
	}
}

func (k *planter) scatter() {
	for range 1 + k.rng.IntN(3) {
		k.agree(draw.OneOf(k.rng, k.madeBy, k.brokenBy)(k.rng.IntN(len(k.rotations))))
	}
}

func (k *planter) forceTarget()    { k.agree(k.pairIn(k.target)) }
func (k *planter) forbidHarmless() { k.agree(k.anyPair()) }

func (k *planter) repeat() {
	k.forceTarget()
	k.Forced, k.Forbidden = slices.Repeat(k.Forced, 2), slices.Repeat(k.Forbidden, 2)
}

// handOver forces two pairs of which one's θ is the other's γ, alone or with the rest.
func (k *planter) handOver() {
	if k.rng.IntN(2) == 0 {
		k.Constraints = stablefp.Constraints{}
	}
	id := k.rng.IntN(len(k.rotations))
	k.force(k.brokenBy(id))
	k.force(k.madeBy(id))
}

// forceEarly bans a rotation on the way to the target, which may or may not be needed.
func (k *planter) forceEarly() { k.force(k.brokenBy(k.rng.IntN(k.depth))) }

// forbidEveryPartner leaves one proposer no stable pair, so a rotation too many shows as a solution.
func (k *planter) forbidEveryPartner() {
	k.Constraints = stablefp.Constraints{}
	for pair := k.pairIn(k.best); ; {
		k.forbid(pair)
		id, broken := k.theta(pair)
		if !broken {
			return
		}
		pair = script.Made(k.rotations[id])[slices.Index(k.rotations[id], pair)]
	}
}

func (k *planter) forceAny()     { k.force(k.anyPair()) }
func (k *planter) forbidTarget() { k.forbid(k.pairIn(k.target)) }

func (k *planter) contradict() {
	pair := k.pairIn(k.target)
	k.force(pair)
	k.forbid(pair)
}
