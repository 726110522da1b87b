package fast_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
)

// Ids and places are kept in cells of 16 and 32 bits. These tests push a small market up to and past those widths with
// agents who list nobody. Its build must then be the same, but for the shift.

// padded puts extra agents before those of one side, and at the head of every list of the other side.
func padded(own, other [][]int, extra int) (paddedOwn, paddedOther [][]int) {
	head := make([]int, extra)
	for a := range head {
		head[a] = a
	}
	for _, list := range other {
		longer := append(make([]int, 0, extra+len(list)), head...)
		for _, a := range list {
			longer = append(longer, extra+a)
		}
		paddedOther = append(paddedOther, longer)
	}
	return append(make([][]int, extra), own...), paddedOther
}

// A padding is how many agents are added to one side or the other.
type padding struct{ proposers, receivers int }

func (pad padding) around(in stablefp.Instance) stablefp.Instance {
	if len(in.Capacities) > 0 {
		in.Capacities = append(slices.Repeat([]int{1}, pad.receivers), in.Capacities...)
	}
	if pad.proposers > 0 {
		in.Proposers, in.Receivers = padded(in.Proposers, in.Receivers, pad.proposers)
	} else {
		in.Receivers, in.Proposers = padded(in.Receivers, in.Proposers, pad.receivers)
	}
	return in
}

// strip turns the build of a padded market into what should be that of the market itself.
func (pad padding) strip(b build) build {
	shift := func(pair *stablefp.Pair) {
		pair.Proposer -= pad.proposers
		pair.Receiver -= pad.receivers
	}
	for _, pairs := range append(slices.Clone(b.Poset.Rotations), b.Blocking) {
		for i := range pairs {
			shift(&pairs[i])
		}
	}
	for i := range b.Pairs {
		shift(&b.Pairs[i].Pair)
		b.Pairs[i].ProposerRank -= pad.receivers
		b.Pairs[i].ReceiverRank -= pad.proposers
	}
	for _, m := range []*stablefp.Matching{&b.ProposersBest, &b.ReceiversBest} {
		*m = (*m)[pad.proposers:]
		for p, r := range *m {
			if r != stablefp.Unmatched {
				(*m)[p] = r - pad.receivers
			}
		}
	}
	return b
}

// twoReceivers have n/2 seats each, and swap their partners one at a time.
func twoReceivers(n int) stablefp.Instance {
	in := stablefp.Instance{Receivers: make([][]int, 2), Capacities: []int{n / 2, n / 2}}
	for p := range n {
		first := p / (n / 2)
		in.Proposers = append(in.Proposers, []int{first, 1 - first})
		in.Receivers[0] = append(in.Receivers[0], n-1-p)
		in.Receivers[1] = append(in.Receivers[1], p)
	}
	return in
}

// smallMarkets have n proposers. In the first two, every entry of every list is a stable pair.
func smallMarkets(n int) []stablefp.Instance {
	return []stablefp.Instance{
		testkit.Must(gen.New(gen.IrvingLeather, n, 0, 1)).Instance,
		twoReceivers(n),
		testkit.Must(gen.New(gen.Opposed, n, gen.Incomplete|gen.OneSided, 2)).Instance,
	}
}

func checkPadded(t *testing.T, in stablefp.Instance, size int) {
	want := newBuild(in, isOdd)
	if err := want.judge(in); err != nil {
		t.Fatal(err)
	}
	for _, pad := range []padding{{proposers: size - len(in.Proposers)}, {receivers: size - len(in.Receivers)}} {
		got := newBuild(pad.around(in), func(p int) bool { return isOdd(p - pad.proposers) })
		testkit.Equal(t, fmt.Sprintf("the build with %+v", pad), want, pad.strip(got))
	}
}

// A size of 2ᵏ + n/2 has the market on both sides of a multiple of every smaller power of two. So a number that is cut
// to k bits or fewer wraps round among those that decide the answer.
func TestPaddingChangesNothing(t *testing.T) {
	const n = 8
	forSparse := fast.StandardSizes()
	forSparse.CellsPerEntry = 0
	for table, sizes := range map[string]fast.Sizes{"standard": fast.StandardSizes(), "sparse": forSparse} {
		for _, size := range []int{1<<8 + n/2, 1<<15 + n/2, 1<<16 - 1, 1 << 16, 1<<16 + n/2} {
			t.Run(fmt.Sprint(table, "/", size), func(t *testing.T) {
				defer fast.Use(sizes, testCores)()
				for _, in := range smallMarkets(n) {
					checkPadded(t, in, size)
				}
			})
		}
	}
}

func TestPaddingToAMillion(t *testing.T) {
	long.Only(t)
	checkPadded(t, smallMarkets(4)[0], 1<<20+2)
}
