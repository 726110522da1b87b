package fuzz_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

func FuzzNearest(f *testing.F)     { target(f, subject.nearest) }
func FuzzPairs(f *testing.F)       { target(f, subject.pairs) }
func FuzzWeight(f *testing.F)      { target(f, subject.leastWeight) }
func FuzzRankMaximal(f *testing.F) { target(f, subject.rankMaximal) }
func FuzzGenerous(f *testing.F)    { target(f, subject.generous) }
func FuzzMedian(f *testing.F)      { target(f, subject.median) }
func FuzzBestFirst(f *testing.F)   { target(f, subject.bestFirst) }
func FuzzSample(f *testing.F)      { target(f, subject.sample) }

// The oracle can list at most 2000 stable matchings. It has to judge these cases by splitting them.
func TestQuestionsOnComposedCases(t *testing.T) {
	const tries, listable = 100, 2000
	wanted := long.Pick(1, 3)
	for _, q := range []struct {
		name    string
		hardFor stablefp.Task
		check   check
	}{
		{"nearest", stablefp.TaskNearest, subject.nearest},
		{"pairs", stablefp.TaskCount, subject.pairs},
		{"weight", stablefp.TaskEgalitarian, subject.leastWeight},
		{"rank-maximal", stablefp.TaskRankMaximal, subject.rankMaximal},
		{"generous", stablefp.TaskGenerous, subject.generous},
		{"median", stablefp.TaskMedian, subject.median},
		{"best-first", stablefp.TaskEgalitarian, subject.bestFirst},
		{"sample", stablefp.TaskCount, subject.sample},
	} {
		t.Run(q.name, func(t *testing.T) {
			t.Parallel()
			judged := 0
			for seed := uint64(0); seed < tries && judged < wanted; seed++ {
				c, _, err := gen.Swarm(130, gen.All, q.hardFor, seed)
				poset := must(fast.NewPoset(must(c, err).Instance))
				constraints := c.Constraints
				if q.hardFor == stablefp.TaskNearest {
					constraints = stablefp.Constraints{} // it chooses among all the stable matchings
				}
				if must(poset.Count(t.Context(), constraints, fast.Options{})).Cmp(big.NewInt(listable)) <= 0 {
					continue
				}
				switch err := q.check.run(c); {
				case err == nil:
					judged++
				case !errors.Is(err, oracle.ErrBudget):
					t.Fatalf("gen.Swarm(130, gen.All, %q, %d): %v", q.hardFor, seed, err)
				}
			}
			if judged < wanted {
				t.Errorf("only %d cases were judged", judged)
			}
		})
	}
}

// accepted stops the check unless a verdict of the oracle is a pass.
func accepted(topic string, verdict error) {
	if r, rejected := errors.AsType[*oracle.Rejection](verdict); rejected {
		panic(&disagreement{fmt.Sprint(topic, " ", r.Fault), r.Error()})
	}
	must(0, verdict)
}

func (s subject) nearest() {
	s.optimum(stablefp.TaskNearest)
	got, violated, err := s.poset.Nearest(context.Background(), s.Constraints, fast.Options{})
	m := must(got, err).Matching
	broken := func(pairs []stablefp.Pair, wanted bool) (firsts []stablefp.Pair) {
		for _, pair := range pairs {
			if held := m[pair.Proposer] == pair.Receiver; held != wanted && !slices.Contains(firsts, pair) {
				firsts = append(firsts, pair)
			}
		}
		return firsts
	}
	want := stablefp.Constraints{Forced: broken(s.Forced, true), Forbidden: broken(s.Forbidden, false)}
	equal("the broken constraints", want, violated)
}

func (s subject) pairs() {
	got := must(s.poset.Pairs(s.Constraints))
	accepted("pairs", s.oracle.JudgePairs(s.Constraints, got.Possible, got.Certain))
	equal("feasible", !must(s.oracle.Answer(stablefp.TaskAny, s.Constraints)).Infeasible, got.Feasible)
}

// scrambled has nothing to do with the ranks. It returns a number below 2 to the power of bits.
func (s subject) scrambled(pair stablefp.Pair, bits int) int64 {
	hash := uint64(pair.Proposer)<<40 ^ uint64(pair.Receiver)<<16 ^ uint64(len(s.Forbidden))
	for range 2 {
		hash = (hash ^ hash>>29) * 0x9e3779b97f4a7c15
	}
	return int64(hash >> (64 - bits))
}

// weights have both signs. They run from so few values that most totals tie, to as large as package fast allows.
func (s subject) weights() (weights []oracle.Weight) {
	largest := 62
	for pairs := len(s.poset.StablePairs()); pairs > 0; pairs /= 2 {
		largest--
	}
	for _, bits := range []int{2, 10, largest} {
		weights = append(weights, func(pair stablefp.Pair) int64 { return s.scrambled(pair, bits) - 1<<(bits-1) })
	}
	return weights
}

func forFast(weight oracle.Weight) fast.Weight {
	return func(pair fast.StablePair) int64 { return weight(pair.Pair) }
}

func (s subject) judgeWeight(topic string, weight oracle.Weight, got fast.Solution) {
	answer := stablefp.Answer{Infeasible: !got.Feasible, Matching: got.Matching}
	accepted(topic, s.oracle.JudgeWeight(s.Constraints, weight, answer))
}

func (s subject) leastWeight() {
	for _, weight := range s.weights() {
		got := must(s.poset.LeastWeight(context.Background(), s.Constraints, forFast(weight), fast.Options{}))
		s.judgeWeight("weight", weight, got)
	}
}

func (s subject) rankMaximal() {
	s.optimum(stablefp.TaskRankMaximal)
	s.givenRanks(s.poset.RankMaximal, func(rank int) int64 { return -1 << (12 * (4 - rank)) })
}

func (s subject) generous() {
	s.optimum(stablefp.TaskGenerous)
	s.givenRanks(s.poset.Generous, func(rank int) int64 { return 1 << (12 * (rank - 1)) })
}

type profileSolver func(context.Context, stablefp.Constraints, fast.Ranks, fast.Options) (fast.Solution, error)

// givenRanks supplies ranks from 1 to 4, which are few enough for one weight to stand for a whole profile.
func (s subject) givenRanks(solve profileSolver, worth func(rank int) int64) {
	if len(s.Proposers) >= 1<<11 {
		return // a digit could carry
	}
	ranks := func(pair fast.StablePair) (int, int) {
		both := int(s.scrambled(pair.Pair, 4))
		return 1 + both/4, 1 + both%4
	}
	weight := func(pair stablefp.Pair) int64 {
		byProposer, byReceiver := ranks(fast.StablePair{Pair: pair})
		return worth(byProposer) + worth(byReceiver)
	}
	s.judgeWeight("given ranks", weight, must(solve(context.Background(), s.Constraints, ranks, fast.Options{})))
}

func (s subject) median() { s.judged(stablefp.TaskMedian) }

func (s subject) bestFirst() {
	const k = 40
	market := must(naive.New(s.Instance))
	egalitarian := func(pair stablefp.Pair) int64 {
		byProposer, byReceiver := market.Ranks(pair)
		return int64(byProposer + byReceiver)
	}
	for _, weight := range append(s.weights(), egalitarian) {
		var listed []stablefp.Matching
		for m, err := range s.poset.BestFirst(context.Background(), s.Constraints, forFast(weight), fast.Options{}) {
			listed = append(listed, must(m, err))
			if len(listed) == k {
				break
			}
		}
		accepted("best first", s.oracle.JudgeBestFirst(s.Constraints, weight, k, listed))
		if len(listed) > 0 {
			s.judgeWeight("the first", weight, fast.Solution{Feasible: true, Matching: listed[0]})
		}
		for i, later := range listed {
			for _, earlier := range listed[:i] {
				if total(weight, earlier) == total(weight, later) {
					equal("among equals, none follows one that it dominates", false, market.Dominates(later, earlier))
				}
			}
		}
	}
}

func total(weight oracle.Weight, m stablefp.Matching) (sum int64) {
	for p, r := range m {
		if r != stablefp.Unmatched {
			sum += weight(stablefp.Pair{Proposer: p, Receiver: r})
		}
	}
	return sum
}

func (s subject) sample() {
	const n = 300
	all := must(s.poset.Sample(context.Background(), s.Constraints, uint64(len(s.Forced)), fast.Options{}))
	samples := first(n, all)
	accepted("sample", s.oracle.JudgeSamples(s.Constraints, samples))
	feasible := !must(s.oracle.Answer(stablefp.TaskAny, s.Constraints)).Infeasible
	equal("there are samples if there is a solution", feasible, len(samples) == n)
	equal("a seed repeats its run", samples[:min(5, len(samples))], first(5, all))
}

func first(n int, all iter.Seq[stablefp.Matching]) (some []stablefp.Matching) {
	for m := range all {
		some = append(some, m)
		if len(some) == n {
			break
		}
	}
	return some
}
