package ties_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// extras is more than a byte can count.
const extras = 131

// lead is how many choices come before a proposer's own, whose ranks then lie on both sides of a byte's limit.
const lead = 126

// widened has the same solutions as c, with every number large: ids, ranks, seats and the lengths of lists. Before each
// proposer's choices come receivers that each keep someone else, and each receiver first seats people who want only it.
func widened(c stablefp.TiedCase) (w stablefp.TiedCase) {
	first := extras * (1 + len(c.Receivers)) // the first of c's proposers
	upTo := func(n, from int) []int {
		numbers := make([]int, n)
		for i := range numbers {
			numbers[i] = from + i
		}
		return numbers
	}
	after := func(front, rest []int, shift int) []int {
		for _, number := range rest {
			front = append(front, number+shift)
		}
		return front
	}
	for p := range first {
		only := p
		if p >= extras {
			only = extras + p/extras - 1
		}
		w.Proposers, w.ProposerRanks = append(w.Proposers, []int{only}), append(w.ProposerRanks, []int{1})
	}
	for p, list := range c.Proposers {
		w.Proposers = append(w.Proposers, after(upTo(lead, 0), list, extras))
		w.ProposerRanks = append(w.ProposerRanks, after(upTo(lead, 1), c.ProposerRanks[p], lead))
	}
	for r := range extras {
		w.Receivers = append(w.Receivers, append([]int{r}, upTo(len(c.Proposers), first)...))
		w.ReceiverRanks, w.Capacities = append(w.ReceiverRanks, upTo(1+len(c.Proposers), 1)), append(w.Capacities, 1)
	}
	for r, list := range c.Receivers {
		w.Receivers = append(w.Receivers, after(upTo(extras, extras*(1+r)), list, first))
		w.ReceiverRanks = append(w.ReceiverRanks, after(upTo(extras, 1), c.ReceiverRanks[r], extras))
		w.Capacities = append(w.Capacities, extras+c.Capacity(r))
	}
	moved := func(pairs []stablefp.Pair) (wide []stablefp.Pair) {
		for _, pair := range pairs {
			wide = append(wide, stablefp.Pair{Proposer: pair.Proposer + first, Receiver: pair.Receiver + extras})
		}
		return wide
	}
	w.Forced, w.Forbidden = moved(c.Forced), moved(c.Forbidden)
	return w
}

// narrowed turns a matching of the widened case into one of c.
func narrowed(c stablefp.TiedCase, wide stablefp.Matching) stablefp.Matching {
	if wide == nil {
		return nil
	}
	m := slices.Clone(wide[len(wide)-len(c.Proposers):])
	for p, r := range m {
		if r != stablefp.Unmatched {
			m[p] = r - extras
		}
	}
	return m
}

func constrainedSmallMarket(rng *rand.Rand) stablefp.TiedCase {
	c := smallMarket(rng)
	constrain(rng, &c, rng.IntN(3))
	return c
}

func TestLargeNumbersChangeNothing(t *testing.T) {
	seeds(t, 40, func(rng *rand.Rand) error {
		c := constrainedSmallMarket(rng)
		w := widened(c)
		got := weak(w, ties.Options{})
		if !got.Settled || worthOf(c, narrowed(c, got.Matching)) != bestByDefinition(c) {
			return fmt.Errorf("weak: got %v for the widened %+v", narrowed(c, got.Matching), c)
		}
		for kind, solve := range exactSolvers {
			want, got := testkit.Must(solve(t.Context(), c)), testkit.Must(solve(t.Context(), w))
			if worthOf(c, narrowed(c, got.Matching)) != worthOf(c, want.Matching) {
				return fmt.Errorf("%s: got %v for the widened %+v", kind, narrowed(c, got.Matching), c)
			}
		}
		return nil
	})
}

// In a cycle of n, the rotations form a chain, and the k-th stable matching gives everyone his k-th choice. A tie
// on either side costs one of those matchings its super-stability.
func TestSuperStabilityFarDownAChain(t *testing.T) {
	const n, k = extras + 5, extras + 1
	c := indifferent(n, n)
	for a := range n {
		for i := range n {
			c.Proposers[a][i], c.Receivers[a][i] = (a+i)%n, (a+i+1)%n
			c.ProposerRanks[a][i], c.ReceiverRanks[a][i] = i+1, i+1
		}
	}
	for i := k; i < n; i++ {
		c.ProposerRanks[0][i]--
	}
	for i := 2; i < n; i++ {
		c.ReceiverRanks[1][i]--
	}
	var got []int
	for m := range testkit.Must(testkit.Must(ties.SuperPoset(c.Instance, c.Ties)).Enumerate(stablefp.Constraints{})) {
		got = append(got, m[0])
	}
	slices.Sort(got)
	var want []int
	for shift := range n {
		m := make(stablefp.Matching, n)
		for p := range m {
			m[p] = (p + shift) % n
		}
		if len(testkit.Must(ties.Blocking(c, stablefp.Super, m))) == 0 {
			want = append(want, shift)
		}
	}
	testkit.Equal(t, "how many are not super-stable", 2, n-len(want))
	testkit.Equal(t, "the first proposer's partners", want, got)
}

// Both can be placed only at their last choices, which must still outweigh leaving one of them out.
func TestPlacingMoreOutweighsAnyRanks(t *testing.T) {
	const n = extras + 2
	c := indifferent(2, n)
	for r := range n - 2 {
		c.Receivers[r], c.ReceiverRanks[r] = nil, nil
	}
	for place := range n {
		c.ProposerRanks[0][place], c.ProposerRanks[1][place] = place+1, place+1
	}
	c.Proposers[0][0], c.Proposers[0][n-2] = n-2, 0
	c.Receivers[n-1], c.ReceiverRanks[n-1] = []int{0}, []int{1}
	testkit.Equal(t, "the matching", stablefp.Matching{n - 1, n - 2}, weak(c, ties.Options{}).Matching)
}

func TestManyWhoAreLevelMakeRoomForEachOther(t *testing.T) {
	c := indifferent(2*extras+1, 2)
	c.Capacities = []int{extras + 1, extras}
	c.Forced = testkit.Pairs(2*extras+1, 1)
	got := testkit.Must(ties.Strong(t.Context(), c))
	if !got.Feasible || slices.Contains(got.Matching, stablefp.Unmatched) {
		t.Errorf("got %+v", got)
	}
}

// Nobody can be kept from every receiver, but he can be kept from all but one.
func TestALongConflictIsIrreducibleOrSaysThatItMayNotBe(t *testing.T) {
	t.Parallel()
	for n, irreducible := range map[int]bool{extras: true, 420: false} {
		c := indifferent(n, n)
		for r := range n {
			c.Forbidden = append(c.Forbidden, stablefp.Pair{Receiver: r})
		}
		got := testkit.Must(ties.Strong(t.Context(), c)).Obstacle
		testkit.Equal(t, "the obstacle", ties.Obstacle{Conflict: c.Constraints, Irreducible: irreducible}, got)
	}
}
