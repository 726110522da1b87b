package trait

import (
	"math"
	"slices"
)

// Evidence is the cases on which a solver has been tried, in the search for what one failure needs.
type Evidence struct {
	failing []Profile
	fresh   []Profile // those of the failing cases that were not made from another
	passing []Profile
	fair    []Profile // those of the passing cases that were not chosen for lacking some trait
}

// A Source says how a case was come by.
type Source struct {
	Fresh bool // it was drawn anew, and not made from a failing case
	Aimed bool // it was chosen for lacking some trait
}

// Add records the outcome of one case.
func (e *Evidence) Add(p Profile, failed bool, from Source) {
	switch {
	case failed && from.Fresh:
		e.failing, e.fresh = append(e.failing, p), append(e.fresh, p)
	case failed:
		e.failing = append(e.failing, p)
	case from.Aimed:
		e.passing = append(e.passing, p)
	default:
		e.passing, e.fair = append(e.passing, p), append(e.fair, p)
	}
}

// Counts returns how many cases failed, and how many were tried.
func (e *Evidence) Counts() (failed, tried int) {
	return len(e.failing), len(e.failing) + len(e.passing)
}

// PassedWithout returns how many cases passed that lack any of the traits.
func (e *Evidence) PassedWithout(traits ...Trait) int {
	return len(e.passing) - len(having(e.passing, traits...))
}

func having(profiles []Profile, traits ...Trait) (kept []Profile) {
	for _, p := range profiles {
		if !slices.ContainsFunc(traits, func(t Trait) bool { return !t.Holds(p) }) {
			kept = append(kept, p)
		}
	}
	return kept
}

// Suspects returns the traits that the failure seems to need, in the order of the quantities. They are the features
// that every failing case has, and then the few other traits of those cases that best account for the passing ones.
// There must be a failing case.
func (e *Evidence) Suspects() []Trait {
	var features, others []Trait
	for _, t := range e.shared() {
		if t.least == 1 && meanings[t.quantity].feature {
			features = append(features, t)
		} else {
			others = append(others, t)
		}
	}
	suspects := slices.Concat(features, e.separate(others, having(e.fair, features...)))
	slices.SortStableFunc(suspects, func(a, b Trait) int { return int(a.quantity - b.quantity) })
	return suspects
}

// shared returns the traits that all failing cases have.
func (e *Evidence) shared() (traits []Trait) {
	for i, m := range meanings {
		q := quantity(i)
		least, most := math.MaxInt, 0
		for _, p := range e.failing {
			least, most = min(least, p[q]), max(most, p[q])
		}
		if m.some != "" && least > 0 {
			traits = append(traits, Trait{q, 1})
		}
		if m.none != "" && most == 0 {
			traits = append(traits, Trait{q, 0})
		}
		if threshold := (Trait{q, least}); m.atLeast != "" && least >= m.from && e.isSharp(threshold) {
			traits = append(traits, threshold)
		}
	}
	return traits
}

// isSharp reports whether a threshold is more than the place where shrinking happened to stop. Either it is a round
// number, or fresh cases fail right at it, so that some would have failed just below it if they could.
func (e *Evidence) isSharp(t Trait) bool {
	const telling = 8
	atIt := 0
	for _, p := range e.fresh {
		atIt += oneIf(p[t.quantity] == t.least)
	}
	return t.isRound() || atIt >= telling
}

// separate picks the few candidates that best account for some passing cases.
func (e *Evidence) separate(candidates []Trait, passing []Profile) (chosen []Trait) {
	const fewestCases, mostTraits, unlikely = 5, 2, 0.002
	total := len(passing)
	for len(chosen) < mostTraits && len(e.failing) >= fewestCases {
		var best Trait
		rest := passing
		for _, t := range candidates {
			if with := having(passing, t); len(with) < len(rest) {
				best, rest = t, with
			}
		}
		// Those without the trait all passed. That must be unlikely, were the trait beside the point.
		without := len(passing) - len(rest)
		byChance := math.Pow(float64(len(passing))/float64(len(passing)+len(e.failing)), float64(without))
		if without < max(fewestCases, total/8) || byChance > unlikely {
			break
		}
		chosen, passing = append(chosen, best), rest
	}
	return chosen
}

// Plainly leaves out the traits that go without saying beside the others.
func Plainly(traits []Trait) []Trait {
	return slices.DeleteFunc(slices.Clone(traits), func(t Trait) bool {
		return slices.ContainsFunc(traits, func(other Trait) bool { return other != t && other.Covers(t) })
	})
}
