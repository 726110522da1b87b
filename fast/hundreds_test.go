package fast_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// These take each method past 8 bits, on posets whose closed sets are plain to see.
const hundreds = 300

// longChain returns a chain of rotations, and the matching after each number of them.
func longChain() (*fast.Poset, []stablefp.Matching) {
	before := make([][]int, hundreds)
	for v := 1; v < hundreds; v++ {
		before[v] = []int{v - 1}
	}
	in := testkit.Must(gen.FromPoset(before))
	after := []stablefp.Matching{testkit.Must(fast.ProposerOptimal(in))}
	for v := range hundreds {
		m := slices.Clone(after[v])
		m[2*v], m[2*v+1] = m[2*v+1], m[2*v]
		after = append(after, m)
	}
	return testkit.Must(fast.NewPoset(in)), after
}

func TestSteppingDownALongChain(t *testing.T) {
	p, after := longChain()
	index := testkit.Must(p.Index(1 << 20))
	for _, id := range []fast.RotationID{1, 127, 128, 256, hundreds - 1} {
		above, below := after[id], after[id+1]
		same := func(what string, m stablefp.Matching, err error) {
			testkit.Equal(t, what, true, slices.Equal(below, testkit.Must(m, err)))
		}
		testkit.Equal(t, "exposed", []fast.RotationID{id}, testkit.Must(p.Exposed(above)))
		m, err := p.Eliminate(above, id)
		same("after elimination", m, err)
		m, err = p.Irreducible(id)
		same("the irreducible matching", m, err)
		m, err = p.Matching(testkit.Must(p.ClosedSet(below)))
		same("the matching of its set", m, err)
		if _, err := p.Matching([]fast.RotationID{0, id}); (err == nil) != (id == 1) {
			t.Errorf("the set of 0 and %d: got %v", id, err)
		}
		testkit.Equal(t, "dominance", [2]bool{true, false},
			[2]bool{testkit.Must(p.Dominates(above, below)), testkit.Must(p.Dominates(below, above))})

		for other := range fast.RotationID(2 * hundreds) {
			known := other < hundreds
			if index.Precedes(other, id) != (other <= id) || index.Precedes(id, other) != (known && id <= other) {
				t.Fatalf("the order of %d and %d", id, other)
			}
			if (p.Rotation(other) != nil) != known {
				t.Fatalf("whether there is a rotation %d", other)
			}
		}
		v := int(id)
		made, stable := p.StablePair(madeBy(v))
		broken, _ := p.StablePair(brokenBy(v))
		testkit.Equal(t, "γ and θ", []any{true, id, id}, []any{stable, made.Gamma, broken.Theta})
		testkit.Equal(t, "made after one is kept", false,
			testkit.Must(index.CanForce([]stablefp.Pair{brokenBy(v - 1), madeBy(v)})))
		testkit.Equal(t, "kept after one is made", true,
			testkit.Must(index.CanForce([]stablefp.Pair{brokenBy(v), madeBy(v - 1)})))
	}
}

func TestListingALongChain(t *testing.T) {
	p, after := longChain()
	// Weights that are all 0 leave only dominance to set the order. The regions that are done with must be let go.
	for weight, backwards := range map[int64]bool{0: false, -1: true} {
		weigh := func(s fast.StablePair) int64 { return weight * int64(s.ProposerRank) }
		var listed []stablefp.Matching
		for m, err := range p.BestFirst(t.Context(), unconstrained, weigh, fast.Options{MaxBytes: 4000}) {
			listed = append(listed, testkit.Must(m, err))
		}
		if backwards {
			slices.Reverse(listed)
		}
		testkit.Equal(t, "best first", true, slices.EqualFunc(after, listed, slices.Equal))
	}
	drawn := 0
	for m := range testkit.Must(p.Sample(t.Context(), unconstrained, 1, fast.Options{})) {
		testkit.Must(p.ClosedSet(m))
		drawn++
		if drawn == 20 {
			break
		}
	}
}

func TestHundredsOfUnorderedRotations(t *testing.T) {
	p := withPoset(make([][]int, hundreds))
	testkit.Equal(t, "its count", new(big.Int).Lsh(big.NewInt(1), hundreds).String(), count(p, unconstrained))
	const need = 4 * hundreds * hundreds
	index := testkit.Must(p.Index(need))
	for id := range fast.RotationID(hundreds) {
		testkit.Equal(t, "it precedes the last", id == hundreds-1, index.Precedes(id, hundreds-1))
	}
	if _, err := p.Index(need - 1); err == nil {
		t.Error("the index takes less than it needs")
	}

	// Only the last two are left to choose, so the listing has to undo one of them.
	var c stablefp.Constraints
	for v := range hundreds - 2 {
		c.Forced = append(c.Forced, brokenBy(v))
	}
	var sizes []int
	for m := range testkit.Must(p.Enumerate(c)) {
		sizes = append(sizes, len(testkit.Must(p.ClosedSet(m))))
	}
	slices.Sort(sizes)
	testkit.Equal(t, "the sizes of the closed sets", []int{0, 1, 1, 2}, sizes)

	last, unstable := c.Forced[len(c.Forced)-1], stablefp.Pair{Proposer: 0, Receiver: 5}
	c.Forbidden = []stablefp.Pair{last}
	testkit.Equal(t, "a late conflict", stablefp.Constraints{Forced: c.Forbidden, Forbidden: c.Forbidden},
		testkit.Must(p.Conflict(c)))
	testkit.Equal(t, "a late pair that is not stable", forcing(unstable),
		testkit.Must(p.Conflict(forcing(append(c.Forced, unstable)...))))
}

// Each receiver's partner would move on to the next, but only the last two can trade.
func TestARotationAtTheEndOfALongPath(t *testing.T) {
	const n = 200
	in := stablefp.Instance{Receivers: [][]int{{0}}}
	for a := range n - 1 {
		in.Proposers = append(in.Proposers, []int{a, a + 1})
		in.Receivers = append(in.Receivers, []int{a, a + 1})
	}
	in.Proposers = append(in.Proposers, []int{n - 1, n - 2})
	in.Receivers[n-2] = []int{n - 1, n - 3, n - 2}
	p := testkit.Must(fast.NewPoset(in))
	testkit.Equal(t, "rotations", 1, p.Len())
	testkit.Equal(t, "the rotation", testkit.Pairs(n-1, n-1, n, n), p.Rotation(0))
}

func TestARotationWaitsForAllOfHundreds(t *testing.T) {
	const needed = 256
	before := make([][]int, needed+1)
	for v := range needed {
		before[needed] = append(before[needed], v)
	}
	p, listed := withPoset(before), 0
	for m := range testkit.Must(p.Enumerate(unconstrained)) {
		if _, err := p.ClosedSet(m); err != nil {
			t.Fatalf("matching %d: %v", listed, err)
		}
		listed++
		if listed == hundreds {
			break
		}
	}
}

func TestALongListOfRefusals(t *testing.T) {
	// Agent 0 of one side lists all of the other, who list nobody.
	others, asker := padded(nil, make([][]int, 1), 200)
	for _, in := range []stablefp.Instance{
		{Proposers: asker, Receivers: others}, {Proposers: others, Receivers: asker},
	} {
		nobody := testkit.Wives(make([]int, len(in.Proposers))...)
		testkit.Equal(t, "the proposers' best", nobody, testkit.Must(fast.ProposerOptimal(in)))
		testkit.Equal(t, "the receivers' best", nobody, testkit.Must(fast.ReceiverOptimal(in)))
	}
}

func TestADistantChoiceCostsItsWholeRank(t *testing.T) {
	const gap = 200 // receivers between his two choices, who list nobody
	in := stablefp.Instance{
		Proposers: [][]int{{0}, {1, 0}, {}},
		Receivers: append([][]int{{1, 2, 0}, {0, 1}}, make([][]int, gap)...),
	}
	for r := range gap {
		in.Proposers[0] = append(in.Proposers[0], 2+r)
	}
	in.Proposers[0] = append(in.Proposers[0], 1)
	p := testkit.Must(fast.NewPoset(in))
	testkit.Equal(t, "the least regret", testkit.Wives(1, 2, 0), testkit.Must(p.Regret(unconstrained)).Matching)
	testkit.Equal(t, "the least sum", testkit.Wives(1, 2, 0), testkit.Must(p.Egalitarian(unconstrained)).Matching)
}
