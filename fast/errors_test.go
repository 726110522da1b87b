package fast_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/testkit"
)

func errorOf[T any](_ T, err error) error { return err }

// The solver validates as it builds its tables, by other code than the root package's, and on
// several cores. Both kinds of table must catch every fault, wherever it is.
func TestBadInstancesGetTheRootPackagesError(t *testing.T) {
	spoilers := []func(list []int, in *stablefp.Instance){
		func(list []int, _ *stablefp.Instance) { list[len(list)-1] = list[0] },
		func(list []int, _ *stablefp.Instance) { list[0] = -1 },
		func(list []int, in *stablefp.Instance) { list[1] = len(in.Proposers) },
		func(list []int, _ *stablefp.Instance) { list[1] = math.MinInt },
		func(_ []int, in *stablefp.Instance) { in.Capacities = []int{1} },
		func(_ []int, in *stablefp.Instance) { in.Capacities = append(make([]int, len(in.Receivers)-1), -1) },
	}
	for family, sizes := range map[gen.Family][]int{gen.Uniform: {3, 400}, gen.ShortLists: {40, 40_000}} {
		for _, n := range sizes {
			valid := testkit.Must(gen.New(family, n, 0, 1))
			for i := range 2 * len(spoilers) {
				in := valid.Clone().Instance
				spoilers[i/2]([][][]int{in.Proposers, in.Receivers}[i%2][(n-1)*(i/2%2)], &in)
				want := in.Validate()
				for _, got := range []error{
					errorOf(fast.NewPoset(in)), errorOf(fast.ProposerOptimal(in)), errorOf(fast.ReceiverOptimal(in)),
					errorOf(fast.Solve(stablefp.Case{Instance: in})), errorOf(fast.BlockingPairs(in, nil)),
				} {
					if want == nil || got == nil || got.Error() != want.Error() {
						t.Fatalf("%s, n = %d, fault %d: got %v, want %v", family, n, i, got, want)
					}
				}
			}
		}
	}
}

func TestBadArguments(t *testing.T) {
	p, ctx := i8(), context.Background()
	index := testkit.Must(p.Index(1 << 20))
	best := testkit.Must(p.Matching(nil))
	unstable, outside := testkit.Wives(1, 2, 3, 4, 5, 6, 7, 8), stablefp.Constraints{Forbidden: testkit.Pairs(1, 9)}
	last := fast.RotationID(p.Len() - 1)
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	for cause, errs := range map[error][]error{
		stablefp.ErrUnknownAgent: {
			errorOf(p.Minimal(outside)), errorOf(p.Maximal(outside)), errorOf(p.Conflict(outside)), errorOf(p.Enumerate(outside)),
			errorOf(p.Egalitarian(outside)), errorOf(p.Regret(outside)), errorOf(p.Count(ctx, outside, fast.CountOptions{})),
			errorOf(index.CanForce(outside.Forbidden)), errorOf(new(fast.Index).CanForce(outside.Forbidden)), errorOf(new(fast.Poset).Minimal(outside)),
		},
		stablefp.ErrWrongLength: {errorOf(p.ClosedSet(best[1:])), errorOf(p.Meet(best, nil))},
		stablefp.ErrUnknownTask: {errorOf(p.Answer(ctx, "best", unconstrained))},
		stablefp.ErrTooLarge: {
			errorOf(p.MinSum(unconstrained, func(fast.StablePair) int64 { return math.MinInt64 })),
			errorOf(p.MinSum(unconstrained, func(fast.StablePair) int64 { return 1 << 58 })),
		},
		fast.ErrNotStable:       {errorOf(p.Exposed(unstable)), errorOf(p.Join(best, unstable)), errorOf(p.Dominates(unstable, best))},
		fast.ErrUnknownRotation: {errorOf(p.Matching([]fast.RotationID{10})), errorOf(p.Irreducible(fast.NoRotation)), errorOf(p.Eliminate(best, -7))},
		fast.ErrNotClosed:       {errorOf(p.Matching([]fast.RotationID{last}))},
		fast.ErrNotExposed:      {errorOf(p.Eliminate(best, last))},
		fast.ErrMemoryLimit:     {errorOf(p.Index(39)), errorOf(p.Count(ctx, unconstrained, fast.CountOptions{MaxBytes: 200}))},
		context.Canceled:        {errorOf(p.Answer(cancelled, stablefp.TaskCount, unconstrained)), errorOf(p.Answer(cancelled, stablefp.TaskEnumerate, unconstrained))},
	} {
		for i, err := range errs {
			if !errors.Is(err, cause) {
				t.Errorf("call %d: got %v, want %v", i, err, cause)
			}
		}
	}
	if errorOf(p.MinSum(unconstrained, nil)) == nil || errorOf(p.MinMax(unconstrained, nil)) == nil {
		t.Error("a nil weight was accepted")
	}
	_, stable := p.StablePair(stablefp.Pair{Proposer: 0, Receiver: math.MinInt})
	_, alsoStable := p.StablePair(stablefp.Pair{Proposer: 8})
	if stable || alsoStable || p.Rotation(10) != nil || p.Predecessors(-1) != nil || index.Precedes(fast.NoRotation, 0) {
		t.Error("something that does not exist was found")
	}
	testkit.Equal(t, "the zero Poset is the empty market", "1", count(new(fast.Poset), unconstrained))
}
