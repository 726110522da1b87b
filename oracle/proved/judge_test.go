package proved_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fast/roommates"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle/proved"
)

func confirms(judge *proved.Judge, claim proved.Claim, answer stablefp.Answer) bool {
	return judge.Verdict(claim, answer) == proved.Confirmed
}

func TestEachKindOfDamageIsRefuted(t *testing.T) {
	c := stablefp.Case{Instance: corpus.I8()}
	top, bottom := testkit.Must(fast.Solve(c)), testkit.Must(fast.ReceiverOptimal(c.Instance))
	c.Forbidden = []stablefp.Pair{{Proposer: 0, Receiver: top.Matching[0]}}
	right, judge := testkit.Must(fast.Solve(c)), testkit.Must(proved.NewJudge(c))
	testkit.Equal(t, "confirmed", proved.ClaimsOf(right), testkit.Must(judge.Confirm(right, proved.ClaimsOf(right)...)))

	oneLeftOut := append(stablefp.Matching{stablefp.Unmatched}, right.Matching[1:]...)
	stranger := []stablefp.Rotation{{{Proposer: 0, Receiver: 8}, {Proposer: 1, Receiver: 0}}}
	for _, damaged := range []struct {
		refuted proved.Claim
		answer  stablefp.Answer
	}{
		{proved.Infeasible, stablefp.Answer{Infeasible: true}},
		{proved.Stable, stablefp.Answer{Matching: right.Matching[1:]}},
		{proved.Stable, stablefp.Answer{Matching: oneLeftOut}},
		{proved.Constraints, top},
		{proved.Best, stablefp.Answer{Matching: bottom, Rotations: right.Rotations}},
		{proved.ClosedSet, stablefp.Answer{Matching: right.Matching, Rotations: []stablefp.Rotation{}}},
		{proved.ClosedSet, stablefp.Answer{Matching: right.Matching, Rotations: stranger}},
	} {
		_, err := judge.Confirm(damaged.answer, proved.ClaimsOf(damaged.answer)...)
		if refuted, ok := errors.AsType[*proved.RefutedError](err); !ok || refuted.Claim != damaged.refuted {
			t.Errorf("%+v: got %v, want %q refuted", damaged.answer, err, damaged.refuted)
		}
	}
}

func TestTiedStabilityMeansWhatNaiveMeans(t *testing.T) {
	rng, seen := seeded(), tally{}
	for range long.Pick(300, 4000) {
		kind := []stablefp.Stability{stablefp.Weak, stablefp.Strong, stablefp.Super}[rng.IntN(3)]
		n, caseSeed := 2+rng.IntN(5), rng.Uint64()
		c, _, err := gen.Tied(n, gen.All, stablefp.Task(kind), caseSeed)
		market, judge := testkit.Must(naive.NewTied(testkit.Must(c, err))), testkit.Must(proved.NewTiedJudge(c, kind))
		underATieBreak := descend(rng, testkit.Must(fast.NewPoset(c.Instance)))
		for _, m := range nearby(rng, underATieBreak, len(c.Receivers)) {
			want := slices.Contains([]string{"stable", "blocked"}, classify(c.Instance, m))
			if want {
				_, blocked := market.BlockingPair(kind, m)
				want = !blocked
			}
			if confirms(judge, proved.Stable, stablefp.Answer{Matching: m}) != want {
				t.Fatalf("gen.Tied(%d, gen.All, %q, %d): naive says %t of %v", n, kind, caseSeed, want, m)
			}
			seen[string(kind)+" "+outcome(want)]++
		}
	}
	seen.require(t, "weak accepted", "weak rejected", "strong accepted", "strong rejected",
		"super accepted", "super rejected")
}

func TestRoommatesGetNaivesVerdict(t *testing.T) {
	rng, seen := seeded(), tally{}
	for range long.Pick(300, 4000) {
		n, caseSeed := 3+rng.IntN(10), rng.Uint64()
		name := fmt.Sprintf("gen.Roommates(%d, gen.All, %d)", n, caseSeed)
		r, _, err := gen.Roommates(n, gen.All, caseSeed)
		market := testkit.Must(naive.NewRoommates(testkit.Must(r, err).People))
		right := testkit.Must(roommates.NewPoset(r.People)).Partition()
		exchanged := slices.Clone(right)
		a, b := rng.IntN(len(right)), rng.IntN(len(right))
		exchanged[a], exchanged[b] = right[b], right[a]
		for _, after := range [][]int{right, exchanged} {
			judge, m := testkit.Must(proved.NewRoommatesJudge(r, after)), asMatching(after)
			isProof := market.IsStablePartition(after) && hasOddCycle(after)
			isStable := market.IsMatching(m)
			if isStable {
				_, blocked := market.BlockingPair(m)
				isStable = !blocked
			}
			answer := stablefp.Answer{Matching: m}
			if confirms(judge, proved.Infeasible, answer) != isProof ||
				confirms(judge, proved.Stable, answer) != isStable {
				t.Fatalf("%s: for naive, %v proves a no: %t; is stable: %t", name, after, isProof, isStable)
			}
			seen["partition "+outcome(isProof)]++
			seen["matching "+outcome(isStable)]++
		}
	}
	seen.require(t, "partition accepted", "partition rejected", "matching accepted", "matching rejected")
}

func asMatching(after []int) stablefp.Matching {
	m := slices.Clone(after)
	for a := range m {
		if m[a] == a {
			m[a] = stablefp.Unmatched
		}
	}
	return m
}

func hasOddCycle(after []int) bool {
	return slices.ContainsFunc(after, func(start int) bool {
		length := 1
		for a := after[start]; a != start; a = after[a] {
			length++
		}
		return length > 1 && length%2 == 1
	})
}
