package fast_test

import (
	"errors"
	"math"
	"math/big"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// Each of these takes some quantity past 16 bits, in a market whose answers are known in closed form.
const huge = 1<<16 + 100

// smallStack shows that nothing recurses as deep as the poset is tall or wide.
func smallStack(t *testing.T) {
	old := debug.SetMaxStack(1 << 20)
	t.Cleanup(func() { debug.SetMaxStack(old) })
}

// madeBy and brokenBy return a pair of an element of the poset that was given to [withPoset].
func madeBy(v int) stablefp.Pair   { return stablefp.Pair{Proposer: 2 * v, Receiver: 2*v + 1} }
func brokenBy(v int) stablefp.Pair { return stablefp.Pair{Proposer: 2 * v, Receiver: 2 * v} }

func forcing(pairs ...stablefp.Pair) stablefp.Constraints { return stablefp.Constraints{Forced: pairs} }

// sizeOf returns how many rotations a solution has eliminated.
func sizeOf(s fast.Solution, err error) int { return len(testkit.Must(s, err).Set) }

func TestATallChain(t *testing.T) {
	smallStack(t)
	before := make([][]int, huge)
	for v := 1; v < huge; v++ {
		before[v] = []int{v - 1}
	}
	p, ctx, last := withPoset(before), t.Context(), huge-1
	testkit.Equal(t, "its count", big.NewInt(huge+1).String(), count(p, unconstrained))
	testkit.Equal(t, "the closure of its end", huge, sizeOf(p.Minimal(forcing(madeBy(last)))))
	testkit.Equal(t, "all but its end", huge-1, sizeOf(p.Maximal(forcing(brokenBy(last)))))
	testkit.Equal(t, "its median", huge/2, sizeOf(p.Median(ctx, unconstrained, fast.Options{})))
	testkit.Equal(t, "its possible pairs", 4*huge, len(testkit.Must(p.Pairs(unconstrained)).Possible))

	costs := make([]int64, huge)
	costs[0] = 5
	for gain, want := range map[int64]int{5: 0, 6: huge} {
		costs[last] = -gain
		testkit.Equal(t, "a flow from end to end", want, sizeOf(p.MinSum(unconstrained, forFast(costing(costs...)))))
	}

	// Each element has a rank of its own. Those ranks are best served by taking every element but the last.
	ranks := func(s fast.StablePair) (int, int) {
		if v := s.Proposer / 2; s.Pair == madeBy(v) && v < last || s.Pair == brokenBy(last) {
			return 1 + v, math.MaxInt32
		}
		return math.MaxInt32, math.MaxInt32
	}
	testkit.Equal(t, "a long profile", huge-1, sizeOf(p.RankMaximal(ctx, unconstrained, ranks, fast.Options{})))

	listed := 0
	for range testkit.Must(p.Enumerate(unconstrained)) {
		listed++
	}
	testkit.Equal(t, "matchings listed", huge+1, listed)
}

func TestAWideFan(t *testing.T) {
	smallStack(t)
	before := make([][]int, huge+2)
	for v := 1; v <= huge; v++ {
		before[v] = []int{0}
		before[huge+1] = append(before[huge+1], v)
	}
	p, top := withPoset(before), madeBy(huge+1)
	want := new(big.Int).Lsh(big.NewInt(1), huge)
	testkit.Equal(t, "its count", want.Add(want, big.NewInt(2)).String(), count(p, unconstrained))
	testkit.Equal(t, "the closure of its top", huge+2, sizeOf(p.Minimal(forcing(top))))

	costs := slices.Repeat([]int64{1}, huge+2)
	for gain, want := range map[int64]int{huge + 1: 0, huge + 2: huge + 2} {
		costs[huge+1] = -gain
		testkit.Equal(t, "one gain for many losses", want, sizeOf(p.MinSum(unconstrained, forFast(costing(costs...)))))
	}

	// The listing adds one rotation at a time until it has them all.
	listed := 0
	for m := range testkit.Must(p.Enumerate(unconstrained)) {
		listed++
		if m[top.Proposer] == top.Receiver || listed > huge+3 {
			break
		}
	}
	testkit.Equal(t, "matchings up to the first with the top", huge+3, listed)
}

func TestALongFence(t *testing.T) {
	smallStack(t)
	const size = 20_000
	before := make([][]int, size)
	for v := size / 2; v < size; v++ {
		before[v] = []int{v - size/2, min(v-size/2+1, size/2-1)}
	}
	fibonacci, next := big.NewInt(1), big.NewInt(2)
	for range size {
		fibonacci.Add(fibonacci, next)
		fibonacci, next = next, fibonacci
	}
	testkit.Equal(t, "its count", fibonacci.String(), count(withPoset(before), unconstrained))
}

// Everyone moves one receiver along, in a single rotation.
func TestALongRotation(t *testing.T) {
	smallStack(t)
	var in stablefp.Instance
	var want stablefp.Rotation
	for a := range huge {
		in.Proposers = append(in.Proposers, []int{a, (a + 1) % huge})
		in.Receivers = append(in.Receivers, []int{(a + huge - 1) % huge, a})
		want = append(want, stablefp.Pair{Proposer: a, Receiver: a})
	}
	p := testkit.Must(fast.NewPoset(in))
	if p.Len() != 1 || !slices.Equal(want, p.Rotation(0)) {
		t.Errorf("%d rotations, the first of %d pairs", p.Len(), len(p.Rotation(0)))
	}
}

func TestManySeatsFilled(t *testing.T) {
	in := twoReceivers(2 * huge)
	p := testkit.Must(fast.NewPoset(in))
	testkit.Equal(t, "rotations", huge, p.Len())
	want := append(slices.Repeat(stablefp.Matching{1}, huge), make([]int, huge)...)
	for _, got := range []stablefp.Matching{
		testkit.Must(p.Maximal(unconstrained)).Matching, testkit.Must(fast.ReceiverOptimal(in)),
	} {
		testkit.Equal(t, "everyone has swapped", true, slices.Equal(want, got))
		testkit.Equal(t, "blocking pairs", 0, len(testkit.Must(fast.BlockingPairs(in, got))))
	}
}

// Irving-Leather n = 512 has 130,816 rotations, and every pair is stable.
func TestManyConstraintsAndALargeIndex(t *testing.T) {
	p := irvingLeather(512)
	last := fast.RotationID(p.Len() - 1)
	index := testkit.Must(p.Index(1 << 30))
	closure := testkit.Must(p.ClosedSet(testkit.Must(p.Irreducible(last))))
	for id := range last + 1 {
		if _, want := slices.BinarySearch(closure, id); index.Precedes(id, last) != want {
			t.Fatalf("does %d precede %d? Want %t", id, last, want)
		}
	}

	// All but the pairs of the receivers' best matching are forbidden.
	var c stablefp.Constraints
	for _, s := range p.StablePairs() {
		if s.Theta != fast.NoRotation {
			c.Forbidden = append(c.Forbidden, s.Pair)
		}
	}
	testkit.Equal(t, "the one solution", p.Len(), sizeOf(p.Minimal(c)))

	// One proposer may have no partner at all, but that is said only after many other constraints.
	const proposer = 511
	c.Forbidden = slices.Repeat(c.Forbidden[:1], huge)
	var want stablefp.Constraints
	for r := range 512 {
		want.Forbidden = append(want.Forbidden, stablefp.Pair{Proposer: proposer, Receiver: r})
	}
	c.Forbidden = append(c.Forbidden, want.Forbidden...)
	got := testkit.Must(p.Conflict(c))
	if len(got.Forbidden) == 0 || testkit.Must(p.Minimal(got)).Feasible {
		t.Errorf("not a conflict: %v", got)
	}
}

func TestTheIndexTakesExactlyItsMemory(t *testing.T) {
	const rotations, chains = 3, 3
	p := withPoset(make([][]int, rotations))
	testkit.Must(p.Index(4 * rotations * chains))
	if _, err := p.Index(4*rotations*chains - 1); !errors.Is(err, fast.ErrMemoryLimit) {
		t.Errorf("got %v, want %v", err, fast.ErrMemoryLimit)
	}
}

func TestCapacitiesOfEveryWidth(t *testing.T) {
	const n = 300
	in := stablefp.Instance{Proposers: slices.Repeat([][]int{{0}}, n), Receivers: make([][]int, 1)}
	for p := range n {
		in.Receivers[0] = append(in.Receivers[0], p)
	}
	const past32 = math.MaxInt/2 + 1 // its low 32 bits are 0, where an int is wider than that
	for _, seats := range []int{0, 1, 2, 255, 256, 257, n - 1, n, n + 1, 1 << 16, past32, past32 + 1, math.MaxInt} {
		in.Capacities = []int{seats}
		want := slices.Repeat(stablefp.Matching{stablefp.Unmatched}, n)
		clear(want[:min(seats, n)])
		testkit.Equal(t, "the proposers' best", want, testkit.Must(fast.ProposerOptimal(in)))
		testkit.Equal(t, "the receivers' best", want, testkit.Must(fast.ReceiverOptimal(in)))
		testkit.Equal(t, "blocking pairs", nil, testkit.Must(fast.BlockingPairs(in, want)))
	}
}
