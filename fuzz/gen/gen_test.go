package gen_test

import (
	"errors"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

func lattice(in stablefp.Instance) *oracle.Lattice {
	return testkit.Must(testkit.Must(oracle.New(in)).Lattice())
}

func TestCasesAreValidRepeatableAndWithinTheClaims(t *testing.T) {
	for allowed := range gen.All + 1 {
		var seen gen.Features
		for seed := range uint64(150) {
			n := int(seed % 13)
			c, _, err := gen.Mix(n, allowed, seed)
			features := gen.FeaturesOf(testkit.Must(c, err))
			if err := c.Validate(); err != nil || features&^allowed != 0 ||
				max(len(c.Proposers), len(c.Receivers)) > n {
				t.Fatalf("Mix(%d, %q, %d) has the features %q and the error %v: %v", n, allowed, seed, features, err, c)
			}
			seen |= features
		}
		testkit.Equal(t, "the features that came up", allowed, seen)
	}
	for _, family := range gen.Families() {
		for n := range 10 {
			for _, with := range []gen.Features{0, gen.All} {
				c := testkit.Must(gen.New(family, n, with, 7))
				testkit.Equal(t, "the same seed", c, testkit.Must(gen.New(family, n, with, 7)))
				if err := c.Validate(); err != nil ||
					with == 0 && family != gen.Edges && (len(c.Proposers) != n || len(c.Receivers) != n) {
					t.Fatalf("New(%q, %d, %q, 7) has the error %v: %v", family, n, with, err, c)
				}
			}
		}
	}
}

// Users' scripts name an instance by its family and seed, so it must stay the same.
func TestPlainFamiliesArePinned(t *testing.T) {
	sums := map[gen.Family]uint32{}
	for _, family := range gen.Families() {
		sums[family] = crc32.ChecksumIEEE(fmt.Append(nil, testkit.Must(gen.New(family, 12, 0, 1)).Instance))
	}
	testkit.Equal(t, "checksums", map[gen.Family]uint32{
		"coupled": 2068948727, "cyclic": 816728, "edges": 3514049215, "irving-leather": 1155299031,
		"latin": 3893719535, "master": 615880671, "opposed": 1057399116, "perturbed": 1238306181,
		"poset": 2806770812, "product": 1288169928, "short-lists": 680120554, "uniform": 2541119366,
	}, sums)
}

func TestFamiliesHaveTheirStructure(t *testing.T) {
	for seed := range uint64(10) {
		of := func(family gen.Family) *oracle.Lattice {
			return lattice(testkit.Must(gen.New(family, 8, 0, seed)).Instance)
		}
		testkit.Equal(t, "master lists", 1, len(of(gen.Master).Matchings))
		testkit.Equal(t, "cyclic", [2]int{8, 7}, [2]int{len(of(gen.Cyclic).Matchings), len(of(gen.Cyclic).Rotations)})
		testkit.Equal(t, "Irving-Leather", 268, len(of(gen.IrvingLeather).Matchings))
		testkit.Equal(t, "every pair of a Latin instance is stable", 64, len(of(gen.Latin).Pairs))
		testkit.Equal(t, "a poset on n/2 elements", 4, len(of(gen.Poset).Rotations))
	}
	a, b := testkit.Must(gen.New(gen.Cyclic, 8, 0, 1)), testkit.Must(gen.New(gen.Cyclic, 8, 0, 2))
	if slices.EqualFunc(a.Proposers, b.Proposers, slices.Equal) {
		t.Error("labels are not shuffled")
	}
}

func TestCoupledBlocksWaitOnOneAnother(t *testing.T) {
	waiting := 0
	for seed := range uint64(10) {
		l := lattice(testkit.Must(gen.New(gen.Coupled, 10, 0, seed)).Instance)
		for id, before := range l.Before {
			// A block's rotations all move the same proposers, and each starts from the lowest.
			if slices.ContainsFunc(
				before,
				func(other int) bool { return l.Rotations[other][0].Proposer != l.Rotations[id][0].Proposer },
			) {
				waiting++
				break
			}
		}
	}
	if waiting < 8 {
		t.Errorf("only %d of 10 instances order the rotations of different blocks", waiting)
	}
}

func TestFromPoset(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 0))
		before, closure := make([][]int, 7), make([]uint, 7)
		for v := range before {
			for _, u := range rng.Perm(v)[:rng.IntN(min(v, 3)+1)] {
				before[v], closure[v] = append(before[v], u), closure[v]|closure[u]|1<<u
			}
		}
		l, got := lattice(testkit.Must(gen.FromPoset(before))), make([]uint, 7)
		element := func(id int) int { return l.Rotations[id][0].Proposer / 2 }
		for id, earlier := range l.Before {
			for _, other := range earlier {
				got[element(id)] |= 1 << element(other)
			}
		}
		if len(l.Rotations) != len(before) || !slices.Equal(got, closure) {
			t.Fatalf("seed %d: asked for %v, and got the order %b", seed, before, got)
		}
	}
}

func TestTheMixIsBalanced(t *testing.T) {
	var constrained, feasible, interior int
	for seed := range uint64(4000) {
		c, _, err := gen.Mix(4+int(seed%7), gen.All, seed)
		if gen.FeaturesOf(testkit.Must(c, err))&gen.Constraints == 0 {
			continue
		}
		constrained++
		o := testkit.Must(oracle.New(c.Instance))
		if answer := testkit.Must(o.Answer(stablefp.TaskSolve, c.Constraints)); !answer.Infeasible {
			feasible++
			bottom := testkit.Must(o.Answer(stablefp.TaskReceivers, stablefp.Constraints{}))
			if len(answer.Rotations) > 0 && len(answer.Rotations) < len(bottom.Rotations) {
				interior++
			}
		}
	}
	share, inside := 100*feasible/constrained, 100*interior/feasible
	t.Logf(
		"of %d constrained cases %d%% are feasible, and of those %d%% have an answer that is neither side's optimum",
		constrained,
		share,
		inside,
	)
	if share < 40 || share >= 70 || inside < 20 {
		t.Error("want 40 to 70%, and at least 20%")
	}
}

func TestBadArguments(t *testing.T) {
	_, family := gen.New("random", 3, 0, 1)
	_, huge := gen.New(gen.Uniform, 2_000_000_000, 0, 1)
	_, _, negative := gen.Mix(-1, 0, 1)
	_, cyclic := gen.FromPoset([][]int{{1}, {0}})
	_, feature := gen.ParseFeatures("ties")
	if !errors.Is(family, gen.ErrUnknownFamily) || !errors.Is(huge, stablefp.ErrTooLarge) || negative == nil ||
		cyclic == nil ||
		feature == nil {
		t.Errorf("got %v; %v; %v; %v; %v", family, huge, negative, cyclic, feature)
	}
	for f := range gen.All + 1 {
		testkit.Equal(t, "a round trip", f, testkit.Must(gen.ParseFeatures(f.String())))
	}
}
