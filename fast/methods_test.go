package fast_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

// The build chooses its method by the size of the market. These tests lower the thresholds, so that markets which the
// oracle can judge at once go through both rank tables, in several blocks or bands, on several goroutines.

const testCores = 3

// lowered returns thresholds that force the sparse table, and others that force the dense one.
func lowered(dial uint8) []fast.Sizes {
	sparse := fast.Sizes{
		EntriesPerWorker: 1 + int64(dial%4)*10,
		EntriesPerBlock:  1 + int(dial/4%8)*4,
		BandWidth:        1 + int(dial/32),
	}
	dense := sparse
	dense.CellsPerEntry = 1 << 20
	return []fast.Sizes{sparse, dense}
}

// A build is all that package fast works out from the lists themselves. Every query rests on it.
type build struct {
	Poset                        stablefp.Answer
	Pairs                        []fast.StablePair
	ProposersBest, ReceiversBest stablefp.Matching
	// The pairs that block the proposers' best matching once some proposers are left out of it.
	Blocking []stablefp.Pair
}

func newBuild(in stablefp.Instance, isLeftOut func(proposer int) bool) build {
	poset := testkit.Must(fast.NewPoset(in))
	b := build{
		Poset:         testkit.Must(poset.Answer(context.Background(), stablefp.TaskPoset, unconstrained)),
		Pairs:         poset.StablePairs(),
		ProposersBest: testkit.Must(fast.ProposerOptimal(in)),
		ReceiversBest: testkit.Must(fast.ReceiverOptimal(in)),
	}
	spoiled := slices.Clone(b.ProposersBest)
	for p := range spoiled {
		if isLeftOut(p) {
			spoiled[p] = stablefp.Unmatched
		}
	}
	b.Blocking = testkit.Must(fast.BlockingPairs(in, spoiled))
	return b
}

func isOdd(proposer int) bool { return proposer%2 == 1 }

// judge has the oracle check the order and the two extreme matchings, and checks the ranks against the lists.
func (b build) judge(in stablefp.Instance) error {
	o := testkit.Must(oracle.New(in))
	for _, s := range b.Pairs {
		if in.Proposers[s.Proposer][s.ProposerRank-1] != s.Receiver ||
			in.Receivers[s.Receiver][s.ReceiverRank-1] != s.Proposer {
			return fmt.Errorf("wrong ranks in %+v", s)
		}
	}
	return errors.Join(
		o.Judge(stablefp.TaskPoset, unconstrained, b.Poset),
		o.Judge(stablefp.TaskSolve, unconstrained, stablefp.Answer{Matching: b.ProposersBest}),
		o.Judge(stablefp.TaskReceivers, unconstrained, stablefp.Answer{Matching: b.ReceiversBest}),
	)
}

func checkEveryMethod(t *testing.T, in stablefp.Instance, dial uint8) {
	want := newBuild(in, isOdd)
	if err := want.judge(in); err != nil {
		t.Fatalf("%v\nin %+v", err, in)
	}
	for _, sizes := range lowered(dial) {
		func() {
			defer fast.Use(sizes, testCores)()
			if got := newBuild(in, isOdd); !reflect.DeepEqual(want, got) {
				t.Fatalf("with %+v on %+v:\nwant %+v\ngot  %+v", sizes, in, want, got)
			}
		}()
	}
}

func FuzzEveryMethod(f *testing.F) {
	for i, vector := range corpus.Vectors() {
		if data, err := fuzz.Encode(vector.Case); err == nil {
			f.Add(data, uint8(37*i))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, dial uint8) {
		checkEveryMethod(t, fuzz.Decode(data, gen.All).Instance, dial)
	})
}

// The larger sizes put lists and seats on both sides of a word of a bitset.
func TestEveryMethodOnTheMix(t *testing.T) {
	sizes := append(slices.Repeat([]int{0, 1, 2, 3, 4, 5, 6, 8, 11, 15}, 30), 40, 63, 64, 65, 127, 128, 129)
	for seed, n := range sizes {
		c, _, err := gen.Mix(n, gen.All, uint64(seed))
		checkEveryMethod(t, testkit.Must(c, err).Instance, uint8(seed))
	}
}

// Lists are validated while the tables are built, so each method has its own way to miss a fault.
func TestEveryMethodRefusesABadEntryAnywhere(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for round := range 300 {
		in := testkit.Must(gen.New(gen.Uniform, 2+round%9, 0, uint64(round))).Instance
		side := [][][]int{in.Proposers, in.Receivers}[rng.IntN(2)]
		list := side[rng.IntN(len(side))]
		spot := rng.IntN(len(list))
		// The last of these is in range if it is cut to 32 bits, where an int is wider than that.
		const high = math.MaxInt &^ (1<<32 - 1)
		bad := []int{-1, len(side), list[(spot+1)%len(list)], max(high+list[spot], len(side))}
		list[spot] = bad[round%len(bad)]
		for _, sizes := range lowered(uint8(round)) {
			restore := fast.Use(sizes, testCores)
			checkRefused(t, in)
			restore()
		}
	}
}

// checkRefused wants the root package's error from every function that takes an instance.
func checkRefused(t *testing.T, in stablefp.Instance) {
	t.Helper()
	want := in.Validate()
	for i, got := range []error{
		errorOf(fast.NewPoset(in)),
		errorOf(fast.ProposerOptimal(in)),
		errorOf(fast.ReceiverOptimal(in)),
		errorOf(fast.Solve(stablefp.Case{Instance: in})),
		errorOf(fast.BlockingPairs(in, nil)),
	} {
		if want == nil || got == nil || got.Error() != want.Error() {
			t.Errorf("call %d: got %v, want %v", i, got, want)
		}
	}
}
