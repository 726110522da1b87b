package campaign

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// Sizes, in agents a side.
const (
	smallSize  = 10
	middleSize = 40
)

// wordSizes fill a whole number of words or buffers, or miss that by one.
var wordSizes = []int{32, 63, 64, 64, 65, 100, 127, 128, 128, 129, 192, 255, 256, 256, 257}

const maxRetries = 30 // draws for one case

// A turn is the drawing of one generated case and its variants.
type turn struct {
	*scheduler
	rng   *rand.Rand
	size  int
	small bool // then every shard draws it
	cases []prepared
}

// generate takes the turn that starts at some step of a round's ordinary cases.
func (s *scheduler) generate(step, steps int) {
	t := &turn{scheduler: s, rng: s.rand(forTurn)}
	t.size = t.pickSize(step, steps)
	t.small = t.size <= smallSize
	// Turns shorten towards the end, so that the shards come out even.
	length := min(t.pickLength(), max((steps-step)/8, 1))
	if t.small || s.ownsTurn() {
		for len(t.cases) < length {
			if !t.addVariant() && !t.addFresh() {
				break
			}
		}
	}
	if s.ownsTurn() {
		for _, next := range t.cases {
			s.send(next)
		}
	}
	s.endTurn(length)
}

// A climb is how the sizes grow through a round. Most cases stay small, where faults show at little cost.
type climb struct {
	start, top    float64 // the shares of the round after which sizes leave smallSize, and are at their largest
	middle, large float64 // the shares of the turns that are then up to middleSize, and above
}

func (s *scheduler) climb() climb {
	c := climb{start: 0.015, top: 0.06, middle: 0.22, large: 0.2}
	if s.Supports&gen.Incomplete != 0 { // large cases are then cheap
		c.large = 0.28
	}
	if s.Task == stablefp.TaskEnumerate { // its replies are long
		c.large = 0.2
	}
	if s.MaxSize > DefaultMaxSize { // the cost of a case grows with the square of its size
		c.large *= max(DefaultMaxSize/float64(s.MaxSize), 0.25)
	}
	// A solver that cannot be restarted is lost at its first timeout, so it gets its small cases first.
	if s.Restart == nil && !s.Stateless {
		c = climb{start: 0.45, top: 0.6, middle: 1.8 * c.middle, large: 1.8 * c.large}
	}
	return c
}

// pickSize returns the most agents a side for the turn at some step of a round.
func (t *turn) pickSize(step, steps int) int {
	c, largest := t.climb(), t.MaxSize
	// This does not depend on how many cases are degenerate, so that skipping those changes few others.
	at := float64(step+1) / float64(min(cmp.Or(t.Cases, DefaultCases), DefaultCases))
	grown := min(max(at-c.start, 0)/(c.top-c.start), 1)
	reach := int(math.Round(smallSize * math.Pow(float64(largest)/smallSize, grown)))
	var size int
	switch kind := t.rng.Float64(); {
	case step == steps-1: // even a short round gets there
		size = largest
	case grown == 0 || kind >= c.large+c.middle:
		size = min(4+t.rng.IntN(smallSize-3), 1+step/2)
	case kind < c.large/5:
		size = min(draw.OneOf(t.rng, wordSizes...), reach)
	case kind < c.large*3/4:
		size = draw.OneOf(t.rng, reach, reach-t.rng.IntN(reach/8+1))
	case kind < c.large:
		size = draw.Amount(t.rng, middleSize+1, reach)
	default:
		size = min(smallSize+1+t.rng.IntN(middleSize-smallSize), reach)
	}
	if size < t.MinSize {
		size = t.MinSize + t.rng.IntN(4)
	}
	return min(size, largest)
}

// pickLength returns how many requests in a row will differ in one field, for solvers that keep state.
func (t *turn) pickLength() int {
	switch {
	case !draw.Chance(t.rng, 0.09):
		return 1
	case t.size <= middleSize && draw.Chance(t.rng, 0.1):
		return draw.Amount(t.rng, 5, 20)
	}
	return 2 + t.rng.IntN(3)
}

// addFresh adds a case that owes nothing to the last, and reports whether it found one.
func (t *turn) addFresh() bool {
	if candidates := t.candidates(); candidates > 1 && t.audition(candidates) {
		return true
	}
	n, allowed := t.size, t.Supports
	for try := range maxRetries {
		if try == maxRetries/2 && t.MinSize > 0 {
			allowed &^= gen.Unequal // the smaller side may be what keeps falling short
		}
		if t.add(t.fresh(t.rng, n, allowed)) {
			return true
		}
		if n < min(smallSize, t.MaxSize) { // the smallest cases are soon used up
			n++
		}
	}
	return false
}

// addVariant adds a case that differs from the last in one field, and reports whether it found one.
func (t *turn) addVariant() bool {
	if len(t.cases) == 0 {
		return false
	}
	last := t.cases[len(t.cases)-1]
	fields := []stablefp.Field{stablefp.FieldProposers, stablefp.FieldReceivers}
	if t.Supports&gen.Capacities != 0 {
		fields = append(fields, stablefp.FieldCapacities)
	}
	if t.Supports&gen.Constraints != 0 {
		fields = append(fields, stablefp.FieldForced, stablefp.FieldForbidden)
	}
	for range 4 { // some edits change nothing, or go outside the claims
		variant := last.With(draw.Variant(t.rng, last.Case, draw.OneOf(t.rng, fields...)))
		if variant.Validate() == nil && t.add(drawn{Problem: variant, family: last.family}) {
			return true
		}
	}
	return false
}

// add takes a case if it is ordinary, within the claims, new, and one that can be judged.
func (t *turn) add(d drawn) bool {
	if t.small {
		t.repeats++
	}
	if d.Degeneracy() != 0 || !t.admits(d.Problem) || t.isRepeat(d.Problem) {
		return false
	}
	next := prepared{drawn: d}
	if t.ownsTurn() { // another shard's case is small, and so can be judged
		next = t.prepare(d, len(t.cases))
		if next.err != nil || !t.small && !t.worthListing(next) {
			return false
		}
	}
	t.cases = append(t.cases, next)
	return true
}

// isRepeat reports whether a case has come up before, or might in another shard.
func (t *turn) isRepeat(c problem.Problem) bool {
	if !t.small {
		same := func(earlier prepared) bool { return problem.Fingerprint(earlier.Problem) == problem.Fingerprint(c) }
		return c.Size() <= smallSize || slices.ContainsFunc(t.cases, same)
	}
	if !t.isNew(c) {
		return true
	}
	t.repeats = 0
	return false
}

// worthListing bounds the length of a reply to the task enumerate. It counts the stable matchings whatever the
// constraints, since a solver may list them all and then filter.
func (t *turn) worthListing(next prepared) bool {
	if t.Task != stablefp.TaskEnumerate {
		return true
	}
	entries := 1 << 19
	if len(next.Proposers) > middleSize {
		entries = draw.OneOf(t.rng, 1<<15, 1<<17)
	}
	all, err := next.oracle.Answer(stablefp.TaskCount, stablefp.Constraints{})
	return err == nil && all.Count.Cmp(big.NewInt(int64(entries/len(next.Proposers)))) <= 0
}
