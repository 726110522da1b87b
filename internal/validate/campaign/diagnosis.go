package campaign

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp/internal/cases/draw"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/trait"
)

// A diagnosis finds the [Needs] of a shrunk failure, in three stages.
//
//  1. It takes the features from the shrunk case one at a time.
//  2. It explores, with fresh cases and with variations of those that fail. That leaves behind what the shrunk case
//     had by chance.
//  3. It tries to refute each trait that is still suspected, with cases that lack it and are otherwise as like the
//     failing ones as can be. Only a trait that outlasts many of them is named.
type diagnosis struct {
	*inquiry
	shrunk  *Failure
	how     manner
	rng     *rand.Rand
	budget  *budget
	outside func(problem.Problem) bool

	evidence        trait.Evidence
	failing         []problem.Problem // those that are small enough to vary
	asked           map[uint64]bool
	failsOnOrdinary bool
}

// How many cases without a trait must pass.
const (
	fewestChallenges = 12  // before it is named, if time runs out
	enoughChallenges = 500 // before the search leaves it alone
)

// findNeeds takes a shrunk failure, and the one at which shrinking first stopped.
func (q *inquiry) findNeeds(ctx context.Context, shrunk, stalled *Failure, how manner) Needs {
	if exhaustsSeats(shrunk) { // each further failure would take all the memory or time that it can get
		return Needs{traits: []trait.Trait{trait.HugeCapacity}}
	}
	allowance := forNeeds
	if shrunk.Kind == Timeout {
		if q.patience == 0 {
			return Needs{}
		}
		allowance.fewest, allowance.usual = 0, 2*allowance.usual
	}
	d := &diagnosis{
		inquiry: q, shrunk: shrunk, how: how, rng: rand.New(rand.NewPCG(q.Seed, forVariation)),
		outside: q.outside(tolerated(shrunk.requests())), asked: map[uint64]bool{},
	}
	d.addFailing(shrunk.Problem, trait.Source{})
	if !q.KeepGoing { // or else shrinking may have slipped to another fault
		d.addFailing(stalled.Problem, trait.Source{})
		d.addFailing(q.found.Problem, trait.Source{Fresh: true})
	}
	d.budget = q.allow(allowance.part(1, 3))
	d.takeFeatures(ctx)
	d.explore(ctx)
	d.budget = q.allow(allowance.part(2, 3))
	d.challenge(ctx)
	return d.needs()
}

func (d *diagnosis) takeFeatures(ctx context.Context) {
	const tries = 4 // since there are several ways to remove one
	profile := trait.Measure(d.shrunk.Problem)
	for _, feature := range trait.Features() {
		for range tries {
			if feature.Holds(profile) && d.goesOn(ctx) {
				d.test(ctx, feature.Remove(d.shrunk.Problem, d.rng), trait.Source{Aimed: true})
			}
		}
	}
}

func (d *diagnosis) goesOn(ctx context.Context) bool { return d.budget.left(ctx) && !d.lost }

func (d *diagnosis) explore(ctx context.Context) {
	for draws := 0; d.goesOn(ctx) && draws < 4*d.budget.most; draws++ {
		c, from := d.candidate()
		d.test(ctx, c, from)
	}
}

// challenge takes the suspects in turn. A failure without one changes what the suspects are.
func (d *diagnosis) challenge(ctx context.Context) {
	const round = 20 // draws for each suspect
	draws := map[trait.Trait]int{}
	for drew := true; drew && d.goesOn(ctx); {
		drew = false
		suspects := trait.Plainly(d.evidence.Suspects())
		for i, suspect := range suspects {
			others := slices.Delete(slices.Clone(suspects), i, i+1)
			for n := 0; n < round && draws[suspect] < enoughChallenges && d.goesOn(ctx); n++ {
				draws[suspect]++
				drew = true
				if c, from, found := d.without(suspect, others); found && d.test(ctx, c, from) {
					break
				}
			}
		}
	}
}

// without draws a case that lacks the suspect, and if it can, one that has the other traits.
func (d *diagnosis) without(
	suspect trait.Trait, others []trait.Trait,
) (c problem.Problem, from trait.Source, found bool) {
	const draws = 6
	for range draws {
		next, source := d.candidate()
		if next.Validate() != nil {
			continue
		}
		if next = suspect.Remove(next, d.rng); !d.isWorthTesting(next) {
			continue
		}
		if profile := trait.Measure(next); !suspect.Holds(profile) {
			c, from, found = next, trait.Source{Fresh: source.Fresh, Aimed: true}, true
			if holdsAll(others, profile) {
				break
			}
		}
	}
	return c, from, found
}

// candidate returns a fresh case or a variation of a failing one, which may not be valid.
func (d *diagnosis) candidate() (problem.Problem, trait.Source) {
	if draw.Chance(d.rng, 0.55) {
		return trait.Vary(draw.OneOf(d.rng, d.failing...), d.Supports, d.rng), trait.Source{}
	}
	n := 2 + d.rng.IntN(smallSize-1)
	if size := d.shrunk.Size(); size > smallSize && draw.Chance(d.rng, 0.2) {
		n = draw.Amount(d.rng, smallSize, size)
	}
	c := d.fresh(d.rng, min(max(n, d.MinSize), d.MaxSize), d.Supports).Problem
	for _, spoiler := range spoilers {
		if d.found.Degeneracy()&spoiler.kind != 0 && draw.Chance(d.rng, 0.5) {
			c = c.With(spoiler.spoil(d.rng, c.Case.Clone()))
		}
	}
	return c, trait.Source{Fresh: true}
}

func (d *diagnosis) isWorthTesting(c problem.Problem) bool {
	return c.Validate() == nil && !d.outside(c) && !d.asked[problem.Fingerprint(c)] && !addsManySeats(d.shrunk, c)
}

// test puts a case to the solver if that is worth while, and reports whether it failed.
func (d *diagnosis) test(ctx context.Context, c problem.Problem, from trait.Source) bool {
	if !d.isWorthTesting(c) {
		return false
	}
	d.asked[problem.Fingerprint(c)] = true
	d.budget.take(ctx)
	f, result := d.try(ctx, []problem.Problem{c}, d.how)
	switch {
	case result == passed:
		d.evidence.Add(trait.Measure(c), false, from)
	case f != nil && d.mayShareCause(f):
		d.addFailing(c, from)
		return true
	}
	return false
}

// mayShareCause errs towards yes, since one fault can fail in many ways, and a diagnosis must hold for them all. But
// a solver that refuses degenerate cases, or is being searched for several faults, has other reasons to fail.
func (d *diagnosis) mayShareCause(f *Failure) bool {
	switch {
	case f.Kind == d.found.Kind && d.isSame(f):
		return true
	case d.KeepGoing || d.isKnown(f):
		return false
	}
	return f.Degeneracy() == 0 && d.found.Degeneracy() == 0
}

func (d *diagnosis) addFailing(c problem.Problem, from trait.Source) {
	d.asked[problem.Fingerprint(c)] = true
	d.evidence.Add(trait.Measure(c), true, from)
	d.failsOnOrdinary = d.failsOnOrdinary || c.Degeneracy() == 0
	if c.Size() <= max(smallSize, d.shrunk.Size())+4 {
		d.failing = append(d.failing, c)
	}
}

func (d *diagnosis) needs() Needs {
	tested := slices.DeleteFunc(d.evidence.Suspects(), func(t trait.Trait) bool {
		return d.evidence.PassedWithout(t) < fewestChallenges
	})
	n := Needs{traits: trait.Plainly(tested), failsOnOrdinary: d.failsOnOrdinary}
	n.undecided = len(tested) < len(d.evidence.Suspects())
	n.without = d.evidence.PassedWithout(n.traits...)
	n.failed, n.tried = d.evidence.Counts()
	smallest := slices.MinFunc(d.failing, func(a, b problem.Problem) int { return a.Size() - b.Size() }).Size()
	if smallest > smallSize && !slices.ContainsFunc(n.traits, trait.Trait.IsThreshold) {
		n.smallest = smallest
	}
	return n
}
