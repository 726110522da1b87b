package fast_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func scrambled(s fast.StablePair) int64 {
	return int64(uint32(s.Proposer<<16|s.Receiver) * 2654435761 >> 7 % 1000)
}

type longQuery struct {
	name        string
	holdsMemory bool // beyond what is linear in the poset
	run         func(context.Context, fast.Options) error
}

// longQueries each do enough work for several reports of progress.
func longQueries() []longQuery {
	counted, cut := irvingLeather(64), irvingLeather(256)
	ranks := func(s fast.StablePair) (int, int) { return 1 + int(scrambled(s)%3), 1 + int(scrambled(s)/3%3) }
	var clashing stablefp.Constraints
	rng := rand.New(rand.NewPCG(1, 1))
	for _, s := range cut.StablePairs() {
		if rng.IntN(2) == 0 {
			clashing.Forbidden = append(clashing.Forbidden, s.Pair)
		} else {
			clashing.Forced = append(clashing.Forced, s.Pair)
		}
	}
	return []longQuery{
		{"count", true, func(ctx context.Context, opts fast.Options) error {
			return errorOf(counted.Count(ctx, unconstrained, opts))
		}},
		{"median", true, func(ctx context.Context, opts fast.Options) error {
			return errorOf(counted.Median(ctx, unconstrained, opts))
		}},
		{"sample", true, func(ctx context.Context, opts fast.Options) error {
			return errorOf(counted.Sample(ctx, unconstrained, 1, opts))
		}},
		{"best first", true, func(ctx context.Context, opts fast.Options) error {
			listed := 0
			for _, err := range counted.BestFirst(ctx, unconstrained, scrambled, opts) {
				listed++
				if err != nil || listed == 200 {
					return err
				}
			}
			return errors.New("the list ended early")
		}},
		{"weight", false, func(ctx context.Context, opts fast.Options) error {
			return errorOf(cut.LeastWeight(ctx, unconstrained, scrambled, opts))
		}},
		{"rank-maximal", false, func(ctx context.Context, opts fast.Options) error {
			return errorOf(cut.RankMaximal(ctx, unconstrained, ranks, opts))
		}},
		{"generous", false, func(ctx context.Context, opts fast.Options) error {
			return errorOf(cut.Generous(ctx, unconstrained, ranks, opts))
		}},
		{"nearest", false, func(ctx context.Context, opts fast.Options) error {
			_, _, err := cut.Nearest(ctx, clashing, opts)
			return err
		}},
	}
}

func (q longQuery) reports(t *testing.T) (all []fast.Progress) {
	testkit.Must(0, q.run(t.Context(), fast.Options{Progress: func(p fast.Progress) { all = append(all, p) }}))
	if len(all) < 2 {
		t.Fatalf("only %d reports", len(all))
	}
	return all
}

func TestLongQueriesStopAtOnceWhenCancelled(t *testing.T) {
	for _, q := range longQueries() {
		t.Run(q.name, func(t *testing.T) {
			total := len(q.reports(t))
			for _, stopAt := range []int{1, total/2 + 1} {
				ctx, cancel := context.WithCancel(t.Context())
				reports := 0
				err := q.run(ctx, fast.Options{Progress: func(fast.Progress) {
					reports++
					if reports == stopAt {
						cancel()
					}
				}})
				cancel()
				if !errors.Is(err, context.Canceled) || reports != stopAt {
					t.Errorf("cancelled at report %d of %d: got %v after %d", stopAt, total, err, reports)
				}
			}
		})
	}
}

func liveBytes() int64 {
	runtime.GC()
	runtime.GC() // a sync.Pool keeps its items through one collection
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// The memory that a query reports must be near what it really holds, and its limit must apply to that.
func TestLongQueriesKeepToTheirMemory(t *testing.T) {
	for _, q := range slices.DeleteFunc(longQueries(), func(q longQuery) bool { return !q.holdsMemory }) {
		t.Run(q.name, func(t *testing.T) {
			reports := q.reports(t)
			last := reports[len(reports)-1]
			var first, held int64
			seen := 0
			testkit.Must(0, q.run(t.Context(), fast.Options{MaxBytes: 2 * last.Bytes, Progress: func(fast.Progress) {
				seen++
				switch seen {
				case 1:
					first = liveBytes()
				case len(reports):
					held = liveBytes() - first
				}
			}}))
			if claimed := last.Bytes - reports[0].Bytes; last.Subproblems <= 0 || held > 2*claimed || claimed > 2*held {
				t.Errorf("it grew by %d bytes, and reported %+v after %+v", held, last, reports[0])
			}
			for _, limit := range []int64{1, last.Bytes / 2, last.Bytes - 1} {
				if err := q.run(t.Context(), fast.Options{MaxBytes: limit}); !errors.Is(err, fast.ErrMemoryLimit) {
					t.Errorf("with %d of %d bytes: got %v", limit, last.Bytes, err)
				}
			}
		})
	}
}

func TestSeedsOfEveryWidthGiveTheirOwnRuns(t *testing.T) {
	p := irvingLeather(64)
	var firsts []stablefp.Matching
	for _, seed := range []uint64{0, 1, 1 << 8, 1 << 16, 1 << 32, 1 << 63} {
		for m := range testkit.Must(p.Sample(t.Context(), unconstrained, seed, fast.Options{})) {
			if slices.ContainsFunc(firsts, func(other stablefp.Matching) bool { return slices.Equal(m, other) }) {
				t.Errorf("seed %d starts as an earlier one does", seed)
			}
			firsts = append(firsts, m)
			break
		}
	}
}
