package audit

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/oracle"
)

// standing is a result's row in the summary in docs/audit.md.
func standing(r Result) string {
	switch {
	case r.Verdict == NotCheckable:
		return "not checkable"
	case r.Proof != "" && r.Verdict == Holds:
		return "proved in Coq"
	case r.Proof != "":
		return "refuted in Coq"
	case r.Verdict == Holds:
		return "holds in every test"
	default:
		return "refuted by a test"
	}
}

func TestTheDefaultRun(t *testing.T) {
	long.Only(t)
	sizes, counts := map[string]int{}, map[string]int{}
	for _, r := range testkit.Must(Run(t.Context(), Options{Solver: fast.Solve})) {
		counts[standing(r)]++
		if r.Verdict == Refuted {
			sizes[r.ID] = len(r.Counterexample.Proposers)
		}
		if r.Proof != "" && (r.Verdict == Refuted) != strings.HasSuffix(r.Proof, "_refuted") {
			t.Errorf("%s: the verdict %q contradicts the theorem %s", r.ID, r.Verdict, r.Proof)
		}
	}
	testkit.Equal(t, "n in each counterexample", map[string]int{
		"irreducible-sets": 1, "rotation-index": 2, "theorem-5": 2, "theorem-5-if": 2, "theorem-5-distinct": 3,
		"theorem-9-witness": 2, "figure-7": 2, "figure-2-caption": 8, "figure-6": 8, "cost-loop": 32,
	}, sizes)
	page := string(testkit.Must(os.ReadFile("../../docs/audit.md")))
	for standing, count := range counts {
		if row := fmt.Sprintf("| %s | %d |", standing, count); !strings.Contains(page, row) {
			t.Errorf("the summary in docs/audit.md should have the row %s", row)
		}
	}
}

func TestStrictTheorem5Accepts82ImpossibleSetsOnI8(t *testing.T) {
	m, accepted := testkit.Must(new(search).model(corpus.I8())), 0
	for i, a := range m.Pairs {
		for _, b := range m.Pairs[:i] {
			m.Forced = []stablefp.Pair{a.Pair, b.Pair}
			if fault, _ := m.poset.CheckQ(m.Forced, true); fault == nil && !m.isForcedSet() {
				accepted++
			}
		}
	}
	testkit.Equal(t, "sets of two pairs", 82, accepted)
}

// Each of these makes the lattice false in one way.
var sabotage = []func(*oracle.Lattice){
	func(l *oracle.Lattice) { clear(l.Before) },
	func(l *oracle.Lattice) {
		for b := 1; b < len(l.Before); b++ {
			l.Before[b] = append(slices.Clone(l.Before[b-1]), b-1)
		}
	},
	func(l *oracle.Lattice) { slices.Reverse(l.Matchings) },
	func(l *oracle.Lattice) { l.Matchings[len(l.Matchings)/2] = l.Matchings[0] },
	func(l *oracle.Lattice) { l.Matchings[1] = l.Matchings[len(l.Matchings)-1] },
	func(l *oracle.Lattice) { l.Matchings[len(l.Matchings)-1] = l.Matchings[0] },
	func(l *oracle.Lattice) { l.Rotations[0] = l.Rotations[1] },
	func(l *oracle.Lattice) { l.Rotations = slices.Repeat(l.Rotations, 2) },
	func(l *oracle.Lattice) { l.Rotations[0] = pairs(1, 8, 2, 2) },
	func(l *oracle.Lattice) {
		for p, r := range l.Matchings[0] {
			l.Rotations[0] = append(l.Rotations[0], stablefp.Pair{Proposer: p, Receiver: r})
		}
	},
	func(l *oracle.Lattice) { l.Matchings = slices.Repeat(l.Matchings[1:2], len(l.Matchings)) },
	func(l *oracle.Lattice) { clear(l.Sets) },
	func(l *oracle.Lattice) { l.Covers[0][0].Below = len(l.Matchings) - 1 },
	func(l *oracle.Lattice) {
		for i := range l.Pairs {
			l.Pairs[i].Gamma, l.Pairs[i].Theta = l.Pairs[i].Theta, l.Pairs[i].Gamma
		}
	},
	func(l *oracle.Lattice) {
		for i := range l.Pairs {
			l.Pairs[i].Theta = min(l.Pairs[i].Theta, 0)
		}
	},
}

// tamperings does each sabotage twice: with the order derived afresh, and with it left as it was.
func tamperings() (all []func(*model)) {
	for _, damage := range sabotage {
		all = append(all, func(m *model) { damage(m.Lattice); m.deriveOrder() }, func(m *model) { damage(m.Lattice) })
	}
	return append(all, func(m *model) { m.m0, m.mz = m.Matchings[1], m.Matchings[1] })
}

// refutedBy reports whether a claim fails on some damaged lattice. Damage that makes it panic
// proves nothing.
func refutedBy(t *testing.T, c claim, tamper func(*model), in stablefp.Instance) (refuted bool) {
	defer func() { _ = recover() }()
	s := &search{Options: Options{Solver: fast.Solve}, claims: []claim{c}, results: make([]Result, 1), tamper: tamper}
	if c.scope == onI8 {
		s.try(onI8, testkit.Must(s.model(corpus.I8())))
	} else if err := s.examine(specimen{in, shortQueries}); err != nil {
		t.Error(err)
	}
	return s.results[0].Counterexample != nil
}

func TestEveryClaimCanBeRefuted(t *testing.T) {
	instances := []stablefp.Instance{
		testkit.Must(gen.New(gen.IrvingLeather, 4, 0, 1)).Instance,
		testkit.Must(gen.New(gen.Poset, 5, 0, 1)).Instance,
		corpus.I8(),
	}
	for _, c := range allClaims() {
		refuted := c.scope == onNothing
		if c.scope == onWorstCases {
			small, large := measurement{n: 8, r: 16, k: 1, l: 16}, measurement{n: 16, r: 64, k: 1, l: 64}
			small.Steps, small.LoopSteps, large.Steps, large.LoopSteps = 1<<15, 1<<15, 1<<20, 1<<20 // n⁵
			refuted = c.measure([]measurement{small, large}).fails
		}
		for _, in := range instances {
			refutes := func(tamper func(*model)) bool { return refutedBy(t, c, tamper, in) }
			refuted = refuted || slices.ContainsFunc(tamperings(), refutes)
		}
		if !refuted {
			t.Errorf("%s survives every sabotage", c.id)
		}
	}
}

func TestOptions(t *testing.T) {
	_, err := Run(t.Context(), Options{Claims: []string{"theorem5"}})
	if !errors.Is(err, ErrUnknownClaim) || !strings.Contains(err.Error(), `"theorem-5"`) {
		t.Errorf("got %v, want ErrUnknownClaim with a suggestion", err)
	}
	results := testkit.Must(Run(t.Context(), Options{Claims: []string{"figure-6"}}))
	testkit.Equal(t, "one claim", []any{1, "θ(8,7) is π4, not π3"}, []any{len(results), results[0].Detail})
}
