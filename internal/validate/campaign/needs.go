package campaign

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/trait"
)

// Needs is what all the failing variations of a shrunk case have in common, and passing ones lack.
type Needs struct {
	traits        []trait.Trait
	tried, failed int
}

// Phrases returns each need as words that can follow "only with".
func (n Needs) Phrases() (phrases []string) {
	for _, t := range n.traits {
		phrases = append(phrases, t.String())
	}
	return phrases
}

func (n Needs) String() string {
	if len(n.traits) == 0 {
		return ""
	}
	return fmt.Sprintf("only with %s (%d of %d variations failed)",
		strings.Join(n.Phrases(), " and "), n.failed, n.tried)
}

func (n Needs) metBy(c problem.Problem) bool {
	if len(n.traits) == 0 {
		return true
	}
	profile := trait.Measure(c.Case)
	return !slices.ContainsFunc(n.traits, func(t trait.Trait) bool { return !t.Holds(profile) })
}

// sameAs compares the chief needs, whatever their thresholds.
func (n Needs) sameAs(other Needs) bool {
	return len(n.traits) > 0 && len(other.traits) > 0 && n.traits[0].Resembles(other.traits[0])
}

// includeChiefOf reports whether the chief need of another failure is among these, whatever its threshold.
func (n Needs) includeChiefOf(other Needs) bool {
	return len(other.traits) > 0 && slices.ContainsFunc(n.traits, other.traits[0].Resembles)
}

// findNeeds takes a random walk among the failing cases, from the shrunk one. The walk leaves behind
// whatever that case had by chance, and keeps what the fault needs.
func (q *inquiry) findNeeds(ctx context.Context, f *Failure, how manner) Needs {
	if f.Model != problem.Strict {
		return Needs{}
	}
	allowance := forNeeds
	if f.Kind == Timeout {
		if q.patience == 0 {
			return Needs{}
		}
		allowance.fewest, allowance.usual = 0, 2*allowance.usual
	}
	rng := rand.New(rand.NewPCG(q.Seed, 0))
	outside := q.outside(tolerated(f.requests()))
	failing, seen := []problem.Problem{f.Problem}, map[uint64]bool{problem.Fingerprint(f.Problem): true}
	bad, good := []trait.Profile{trait.Measure(f.Problem.Case)}, []trait.Profile{}
	for budget, draws := q.allow(allowance), 0; budget.left(ctx) && !q.lost && draws < 20*budget.most; draws++ {
		c := problem.Of(trait.Vary(failing[rng.IntN(len(failing))].Case, q.Supports, rng))
		if seen[problem.Fingerprint(c)] || outside(c) {
			continue
		}
		seen[problem.Fingerprint(c)] = true
		budget.take(ctx)
		switch again, outcome := q.try(ctx, []problem.Problem{c}, how); {
		case outcome == passed:
			good = append(good, trait.Measure(c.Case))
		case outcome == failed && again.symptom() == f.symptom() && !q.isKnown(again):
			failing, bad = append(failing, c), append(bad, trait.Measure(c.Case))
		}
	}
	needs := Needs{tried: len(bad) - 1 + len(good), failed: len(bad) - 1}
	// The case as found is the least like the rest, and so the best guard against a coincidence.
	if q.found.symptom() == f.symptom() && !q.KeepGoing {
		bad = append(bad, trait.Measure(q.found.Problem.Case))
	}
	needs.traits = separate(bad, good)
	return needs
}

// separate picks the few traits of all the failing cases that best account for the passing ones.
func separate(bad, good []trait.Profile) (chosen []trait.Trait) {
	const fewestCases, mostTraits = 5, 3
	if len(bad) < fewestCases {
		return nil
	}
	shared, total := trait.Shared(bad), len(good)
	for len(chosen) < mostTraits {
		var best trait.Trait
		rest := good
		for _, t := range shared {
			with := slices.DeleteFunc(slices.Clone(good), func(p trait.Profile) bool { return !t.Holds(p) })
			if len(with) < len(rest) {
				best, rest = t, with
			}
		}
		// Those without the trait all passed. That must be unlikely, were the trait beside the point.
		without := len(good) - len(rest)
		byChance := math.Pow(float64(len(good))/float64(len(good)+len(bad)), float64(without))
		if without < max(fewestCases, total/8) || byChance > 0.002 {
			break
		}
		chosen, good = append(chosen, best), rest
	}
	return chosen
}
