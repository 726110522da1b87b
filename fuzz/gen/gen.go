// Package gen makes seeded test cases that reach the hard parts of a solver.
//
// [Swarm] is what the validate command and package fuzz draw from. [New] makes one of the named
// families, and [Mix] picks among them.
//
// Uniform random instances have few rotations, and random constraints on them are
// nearly always infeasible. The families here have rich lattices, and constraints
// are drawn from each instance's own rotations. Those are found with packages naive
// and oracle, never with the solver under test.
//
// The same arguments give the same case. For [New] with no features that holds in every
// release; the rest may change as the generators get better at finding faults.
package gen

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/reshape"
)

// A Family is a kind of instance.
type Family string

// The families. All but the last two have equal sides and complete lists.
const (
	Uniform       Family = "uniform"        // independent random lists
	Opposed       Family = "opposed"        // the more he likes her, the less she likes him
	Master        Family = "master"         // one side shares a list: one stable matching
	Latin         Family = "latin"          // each rank is a perfect matching, and all are stable
	Cyclic        Family = "cyclic"         // shifted lists: a chain of n-1 rotations
	IrvingLeather Family = "irving-leather" // for n a power of two, the most rotations possible
	Perturbed     Family = "perturbed"      // Irving-Leather with some neighbours swapped
	Product       Family = "product"        // small independent blocks
	Coupled       Family = "coupled"        // small blocks whose rotations wait on one another
	Poset         Family = "poset"          // built to have a random poset of n/2 rotations
	ShortLists    Family = "short-lists"    // at most 12 choices each, in a market of any size
	Edges         Family = "edges"          // empty lists and sides, capacity 0, one-sided entries
)

// ErrUnknownFamily says that a name is not one of [Families].
var ErrUnknownFamily = errors.New("no such family")

// Limits on n. Complete lists take memory in n², and constraints time up to n³.
const (
	maxComplete    = 5000
	maxShortLists  = 1_000_000
	maxConstrained = 2000
)

type recipe struct {
	family Family
	build  func(rng *rand.Rand, n int) stablefp.Instance
	weight int // its share of the mix
}

var recipes = []recipe{
	{Uniform, uniform, 2},
	{Opposed, opposed, 6},
	{Master, master, 1},
	{Latin, latin, 3},
	{Cyclic, cyclic, 1},
	{IrvingLeather, irvingLeather, 2},
	{Perturbed, perturbed, 6},
	{Product, product, 1},
	{Coupled, coupled, 6},
	{Poset, randomPoset, 3},
	{ShortLists, shortLists, 2},
	{Edges, edges, 2},
}

// Families returns every family.
func Families() []Family {
	families := make([]Family, len(recipes))
	for i, r := range recipes {
		families[i] = r.family
	}
	return families
}

// New returns a case of a family, with labels shuffled. With no features it has n
// agents a side, except in [Edges]. Each feature given is worked into it where n
// leaves room, and neither side ever exceeds n.
//
// n may be up to 5000, or a million for [ShortLists] with no features, or 2000 with
// [Constraints]. Beyond that the error is [stablefp.ErrTooLarge].
func New(family Family, n int, with Features, seed uint64) (stablefp.Case, error) {
	i := slices.IndexFunc(recipes, func(r recipe) bool { return r.family == family })
	if i < 0 {
		return stablefp.Case{}, fmt.Errorf("%w: %q; the families are %v", ErrUnknownFamily, string(family), Families())
	}
	if err := checkSize(family, n, with); err != nil {
		return stablefp.Case{}, err
	}
	return recipes[i].make(newRand(seed), n, with, All), nil
}

// Mix returns a case of a random family, and that family. It has at most n agents a
// side, and a random selection of the features allowed, never any other.
func Mix(n int, allowed Features, seed uint64) (stablefp.Case, Family, error) {
	if err := checkSize(Uniform, n, allowed); err != nil {
		return stablefp.Case{}, "", err
	}
	c, family := mix(newRand(seed), n, allowed)
	return c, family, nil
}

func mix(rng *rand.Rand, n int, allowed Features) (stablefp.Case, Family) {
	var with Features
	for _, f := range []struct {
		feature Features
		chance  float64
	}{{Constraints, 0.9}, {Incomplete, 0.25}, {Unequal, 0.25}, {Capacities, 0.35}, {OneSided, 0.25}} {
		if rng.Float64() < f.chance {
			with |= f.feature
		}
	}
	r := pickRecipe(rng)
	return r.make(rng, n, with&allowed, allowed), r.family
}

func pickRecipe(rng *rand.Rand) recipe {
	var chosen recipe
	total := 0
	for _, r := range recipes {
		total += r.weight
		if rng.IntN(total) < r.weight {
			chosen = r
		}
	}
	return chosen
}

func checkSize(family Family, n int, with Features) error {
	limit := maxComplete
	if with&Constraints != 0 {
		limit = maxConstrained
	} else if family == ShortLists && with == 0 {
		limit = maxShortLists
	}
	if n < 0 {
		return fmt.Errorf("n is %d, and cannot be negative", n)
	}
	if n > limit {
		return fmt.Errorf("%w: n is %d, and this kind of case goes up to %d", stablefp.ErrTooLarge, n, limit)
	}
	return nil
}

func newRand(seed uint64) *rand.Rand {
	return rand.New(rand.NewPCG(seed, 0x737461626c656670)) // "stablefp"
}

func (r recipe) make(rng *rand.Rand, n int, with, allowed Features) stablefp.Case {
	extra := 0
	if with&Unequal != 0 && n > 0 {
		extra = 1 + rng.IntN(1+n/5)
	}
	core := n - extra
	aloof := with&OneSided != 0 && core > 2 && rng.IntN(2) == 0
	if aloof {
		core--
	}
	var in stablefp.Instance
	if with&Capacities != 0 {
		in = withCapacities(rng, core, r.build)
	} else {
		in = r.build(rng, core)
	}
	in = addAgents(rng, in, extra)
	if with&Incomplete != 0 {
		strikePairs(rng, in)
	}
	if aloof {
		in = addAloofCouple(rng, in)
	} else if with&OneSided != 0 {
		strikeEntries(rng, in)
	}
	in = confine(rng, in, allowed)
	c := reshape.Rename(stablefp.Case{Instance: in}, rng.Perm(len(in.Proposers)), rng.Perm(len(in.Receivers)))
	if with&Constraints != 0 {
		c.Constraints = constrain(rng, c.Instance)
	}
	return c
}
