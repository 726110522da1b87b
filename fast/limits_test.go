package fast

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// Each of these holds one limit from both sides, where no answer of a test's size would show it.

func TestTheLimitsOfAnInstance(t *testing.T) {
	testkit.Equal(t, "the most of both", true, withinLimits(stablefp.MaxAgents, stablefp.MaxEntries))
	testkit.Equal(t, "one agent more", false, withinLimits(stablefp.MaxAgents+1, 0))
	testkit.Equal(t, "one entry more", false, withinLimits(1, stablefp.MaxEntries+1))

	// One valid list serves every agent of a side, so that this takes little memory.
	const n = 1 << 15
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	overfull, empty := append(slices.Repeat([][]int{list}, stablefp.MaxEntries/n), []int{0}), make([][]int, n)
	for _, sides := range [][2][][]int{{overfull, empty}, {empty, overfull}} {
		in := stablefp.Instance{Proposers: sides[0], Receivers: sides[1]}
		if _, err := NewPoset(in); !errors.Is(err, stablefp.ErrTooLarge) {
			t.Errorf("got %v, want %v", err, stablefp.ErrTooLarge)
		}
	}
}

func TestWhenTheTableIsDense(t *testing.T) {
	testkit.Equal(t, "half full", true, suitsDense(10, 20, 200))
	testkit.Equal(t, "less than half full", false, suitsDense(10, 20, 199))
	testkit.Equal(t, "the most askers", true, suitsDense(math.MaxUint16, 1, 1<<20))
	testkit.Equal(t, "one asker more", false, suitsDense(math.MaxUint16+1, 1, 1<<20))
	testkit.Equal(t, "2³² cells", false, suitsDense(1<<15, 1<<17, 1<<20))
}

func TestHowWorkIsShared(t *testing.T) {
	defer Use(thresholds, 3)()
	chunks := func(n int, entries int64) (ends []int) {
		var mu sync.Mutex
		allChunks(n, entries, func(_, hi int) bool {
			mu.Lock()
			defer mu.Unlock()
			ends = append(ends, hi)
			return true
		})
		slices.Sort(ends)
		return ends
	}
	least := thresholds.EntriesPerWorker
	testkit.Equal(t, "too little for two", []int{12}, chunks(12, 2*least-1))
	testkit.Equal(t, "enough for two", []int{6, 12}, chunks(12, 2*least))
	testkit.Equal(t, "enough for more than the cores", []int{4, 8, 12}, chunks(12, 9*least))
	testkit.Equal(t, "fewer items than cores", []int{1, 2}, chunks(2, 9*least))
	testkit.Equal(t, "a product past 32 bits", 1<<23, share(1<<24, 1<<10, 1<<11))
}

func TestTheMemoryLimitIsExact(t *testing.T) {
	for given, limit := range map[int64]int64{0: 1 << 30, 1: 1, 1 << 40: 1 << 40} {
		m := newMeter(t.Context(), Options{MaxBytes: given})
		testkit.Equal(t, "up to the limit", nil, m.hold(limit))
		testkit.Equal(t, "one byte more", true, errors.Is(m.hold(1), ErrMemoryLimit))
		m.release(1)
		testkit.Equal(t, "after it is given back", nil, m.hold(0))
	}
}

func TestHowOftenTheContextIsLookedAt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := newMeter(ctx, Options{})
	testkit.Equal(t, "the first look", nil, m.work(1))
	cancel()
	testkit.Equal(t, "before the next is due", nil, m.work(workPerCheck-1))
	testkit.Equal(t, "when it is due", true, errors.Is(m.work(1), context.Canceled))
	testkit.Equal(t, "no context", nil, new(meter).work(1))
}

func TestKeysSpellGapsOfEveryWidth(t *testing.T) {
	part := []int32{0}
	for _, gap := range []int32{1, 1<<7 - 1, 1 << 7, 1<<14 - 1, 1 << 14, 1<<21 - 1, 1 << 21, 1 << 28} {
		part = append(part, part[len(part)-1]+gap)
	}
	testkit.Equal(t, "the part", part, partOf(appendKey(nil, part)))
}

// rolls is a source of random bits that gives the words of some numbers, high word first.
type rolls []uint64

func (r *rolls) Uint64() uint64 {
	word := (*r)[0]
	*r = (*r)[1:]
	return word
}

var _ rand.Source = (*rolls)(nil)

// The chance is exact if every roll below some is a yes, every other below all is a no, and the rest are rolled again.
func TestDiceAreExactAtEveryWidth(t *testing.T) {
	for _, width := range []int{3, 8, 9, 32, 33, 53, 54, 63, 64, 65, 128, 129} {
		plus := func(n *big.Int, k int64) *big.Int { return new(big.Int).Add(n, big.NewInt(k)) }
		some := new(big.Int).Lsh(big.NewInt(1), uint(width-1))
		all, words := plus(some, 2), (width+63)/64
		chance := func(numbers ...*big.Int) bool {
			var source rolls
			for _, n := range numbers {
				for w := range words {
					word := new(big.Int).Lsh(n, uint(64*words-width))
					word.Rsh(word, uint(64*(words-1-w)))
					source = append(source, word.And(word, new(big.Int).SetUint64(math.MaxUint64)).Uint64())
				}
			}
			yes := (&dice{source: &source}).chance(some, all)
			testkit.Equal(t, "words left over", 0, len(source))
			return yes
		}
		got := []bool{chance(plus(some, -1)), chance(some), chance(plus(all, -1)), chance(all, new(big.Int))}
		if !slices.Equal(got, []bool{true, false, false, true}) {
			t.Errorf("%d bits: got %v", width, got)
		}
	}
}

func TestBitsetsAroundAWord(t *testing.T) {
	for _, size := range []int{1, 63, 64, 65, 127, 128, 129} {
		s := newBitset(size)
		testkit.Equal(t, "words", (size-1)/64+1, len(s))
		s.invert(size)
		testkit.Equal(t, "members", size, s.count())
		for i := int32(size) - 1; i > 0; i-- {
			testkit.Equal(t, "a member is its own last", i, s.lastUpTo(i))
			s.remove(i)
			testkit.Equal(t, "the last that is left", i-1, s.lastUpTo(int32(size)-1))
		}
	}
}
