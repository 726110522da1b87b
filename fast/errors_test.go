package fast_test

import (
	"context"
	"errors"
	"iter"
	"math"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func errorOf[T any](_ T, err error) error { return err }

// lastError goes through a best-first list, and returns the error that ends it, if one does.
func lastError(all iter.Seq2[stablefp.Matching, error]) (last error) {
	for _, err := range all {
		last = err
	}
	return last
}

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
				checkRefused(t, in)
			}
		}
	}
}

func TestBadArguments(t *testing.T) {
	p, ctx, opts := i8(), t.Context(), fast.Options{}
	index := testkit.Must(p.Index(1 << 20))
	best, unstable := testkit.Must(p.Matching(nil)), testkit.Wives(1, 2, 3, 4, 5, 6, 7, 8)
	outside := stablefp.Constraints{Forbidden: testkit.Pairs(1, 9)}
	last := fast.RotationID(p.Len() - 1)
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	unknownAgent := []error{
		errorOf(p.Conflict(outside)),
		errorOf(p.Pairs(outside)),
		errorOf(p.Egalitarian(outside)),
		errorOf(p.Sample(ctx, outside, 1, opts)),
		lastError(p.BestFirst(ctx, outside, sumOfRanks, opts)),
		errorOf(index.CanForce(outside.Forbidden)),
		errorOf(new(fast.Index).CanForce(outside.Forbidden)),
		errorOf(new(fast.Poset).Minimal(outside)),
	}
	for _, task := range stablefp.Tasks() {
		unknownAgent = append(unknownAgent, errorOf(p.Answer(ctx, task, outside)))
	}
	for cause, errs := range map[error][]error{
		stablefp.ErrUnknownAgent: unknownAgent,
		stablefp.ErrWrongLength:  {errorOf(p.ClosedSet(best[1:])), errorOf(p.Meet(best, nil))},
		stablefp.ErrUnknownTask:  {errorOf(p.Answer(ctx, "best", unconstrained))},
		stablefp.ErrTooLarge: {
			errorOf(p.MinSum(unconstrained, func(fast.StablePair) int64 { return math.MinInt64 })),
			errorOf(p.MinSum(unconstrained, func(fast.StablePair) int64 { return 1 << 58 })),
		},
		fast.ErrNotStable: {
			errorOf(p.Exposed(unstable)),
			errorOf(p.Join(best, unstable)),
			errorOf(p.Dominates(unstable, best)),
			errorOf(p.Eliminate(unstable, 0)),
		},
		fast.ErrUnknownRotation: {
			errorOf(p.Matching([]fast.RotationID{last + 1})),
			errorOf(p.Irreducible(fast.NoRotation)),
			errorOf(p.Eliminate(best, -7)),
		},
		fast.ErrNotClosed:  {errorOf(p.Matching([]fast.RotationID{last}))},
		fast.ErrNotExposed: {errorOf(p.Eliminate(best, last))},
		context.Canceled:   {errorOf(p.Answer(cancelled, stablefp.TaskEnumerate, unconstrained))},
	} {
		for i, err := range errs {
			if !errors.Is(err, cause) {
				t.Errorf("call %d: got %v, want %v", i, err, cause)
			}
		}
	}
}

func TestANilWeightIsRefused(t *testing.T) {
	p := i8()
	for i, err := range []error{
		errorOf(p.MinSum(unconstrained, nil)),
		errorOf(p.MinMax(unconstrained, nil)),
		lastError(p.BestFirst(t.Context(), unconstrained, nil, fast.Options{})),
	} {
		if err == nil {
			t.Errorf("call %d accepted it", i)
		}
	}
}

func TestWhatDoesNotExistIsNotFound(t *testing.T) {
	p := i8()
	index, past := testkit.Must(p.Index(1<<20)), fast.RotationID(p.Len())
	for _, pair := range []stablefp.Pair{{Receiver: math.MinInt}, {Receiver: 8}, {Proposer: -1}, {Proposer: 8}} {
		if _, stable := p.StablePair(pair); stable {
			t.Errorf("%v is stable", pair)
		}
	}
	for _, id := range []fast.RotationID{fast.NoRotation, past} {
		if p.Rotation(id) != nil || p.Predecessors(id) != nil || index.Precedes(id, past-1) || index.Precedes(0, id) {
			t.Errorf("rotation %d was found", id)
		}
	}
	testkit.Equal(t, "the zero Poset is the empty market", "1", count(new(fast.Poset), unconstrained))
}

func TestAMatchingErrorNamesThePair(t *testing.T) {
	in := stablefp.Instance{Proposers: [][]int{{0}, {0}, {}}, Receivers: [][]int{{0, 1, 2}}}
	for want, m := range map[string]stablefp.Matching{
		"receiver 0 has no seat left for proposer 1":            {0, 0, stablefp.Unmatched},
		"proposer 2 and receiver 0 do not both list each other": {stablefp.Unmatched, stablefp.Unmatched, 0},
	} {
		testkit.Equal(t, "the error", want, errorOf(fast.BlockingPairs(in, m)).Error())
	}
}
