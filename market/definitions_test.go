package market_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/numbered"
	"github.com/stablefp/stablefp/market"
	"github.com/stablefp/stablefp/naive"
)

// A model is a market with all four kinds of constraint and with weights, worked out from the
// definitions. It shares nothing with the package but the generated lists.
type model struct {
	stablefp.Case
	assigned, excluded []stablefp.Pair
	weights            map[stablefp.Pair]int64
	stable             []stablefp.Matching // with the assigned pairs, the proposers' best first
}

func randomModel(seed uint64) *model {
	c, _, err := gen.Mix(2+int(seed%6), gen.All, seed)
	k := &model{Case: testkit.Must(c, err), weights: map[stablefp.Pair]int64{}}
	random := rand.New(rand.NewPCG(seed, 0))
	seated := make([]int, len(k.Receivers))
	for p := range k.Proposers {
		for r := range k.Receivers {
			pair := stablefp.Pair{Proposer: p, Receiver: r}
			k.weights[pair] = random.Int64N(9) - 4
			free := seated[r] < k.Capacity(r) && !k.isAssigned(p) && !slices.Contains(k.Forbidden, pair)
			switch roll := random.IntN(40); {
			case roll == 0 && free:
				k.assigned = append(k.assigned, pair)
				seated[r]++
			case roll > 35:
				k.excluded = append(k.excluded, pair)
			}
		}
	}
	for m := range testkit.Must(testkit.Must(naive.New(k.rest(seated))).Enumerate()) {
		m = slices.Clone(m)
		for _, pair := range k.assigned {
			m[pair.Proposer] = pair.Receiver
		}
		k.stable = append(k.stable, m)
	}
	return k
}

func (k *model) isAssigned(p int) bool {
	return slices.ContainsFunc(k.assigned, func(pair stablefp.Pair) bool { return pair.Proposer == p })
}

// rest strikes the assigned proposers and the excluded pairs from the receivers' lists alone.
func (k *model) rest(seated []int) stablefp.Instance {
	in := stablefp.Instance{Proposers: k.Proposers}
	for r, list := range k.Receivers {
		in.Capacities = append(in.Capacities, k.Capacity(r)-seated[r])
		in.Receivers = append(in.Receivers, slices.DeleteFunc(slices.Clone(list), func(p int) bool {
			return k.isAssigned(p) || slices.Contains(k.excluded, stablefp.Pair{Proposer: p, Receiver: r})
		}))
	}
	return in
}

func (k *model) market() *market.Market {
	m := numbered.Market(k.Case)
	m = testkit.Must(m.With(market.Constraints{Assigned: m.Names(k.assigned...), Excluded: m.Names(k.excluded...)}))
	costs := map[market.Pair]int64{}
	for pair, cost := range k.weights {
		costs[m.Names(pair)[0]] = cost
	}
	return testkit.Must(m.WithWeights(costs))
}

func (k *model) solutions() []stablefp.Matching {
	return slices.DeleteFunc(slices.Clone(k.stable), func(m stablefp.Matching) bool { return k.broken(m) > 0 })
}

func (k *model) broken(m stablefp.Matching) int {
	count := 0
	for p := range k.Proposers {
		for r := range k.Receivers {
			pair := stablefp.Pair{Proposer: p, Receiver: r}
			if m[p] != r && slices.Contains(k.Forced, pair) || m[p] == r && slices.Contains(k.Forbidden, pair) {
				count++
			}
		}
	}
	return count
}

// merit returns a key that is least for the matchings that a goal may select.
func (k *model) merit(goal market.Goal, m stablefp.Matching) []int {
	var sum, worst, weight, proposers int
	profile := make([]int, 1+len(k.Proposers)+len(k.Receivers))
	for p, r := range m {
		if r == stablefp.Unmatched || k.isAssigned(p) {
			continue
		}
		a, b := 1+slices.Index(k.Proposers[p], r), 1+slices.Index(k.Receivers[r], p)
		sum, worst, proposers = sum+a+b, max(worst, a, b), proposers+a
		weight += int(k.weights[stablefp.Pair{Proposer: p, Receiver: r}])
		profile[a]++
		profile[b]++
	}
	most := make([]int, len(profile))
	for rank, count := range profile {
		most[rank] = -count
	}
	slices.Reverse(profile)
	key := map[market.Goal][]int{
		market.ReceiversBest: {-proposers}, market.Egalitarian: {sum}, market.LeastRegret: {worst},
		market.LeastWeight: {weight}, market.RankMaximal: most, market.Generous: profile,
	}[goal]
	return append(key, proposers) // the proposers' best of a sublattice has their least sum
}

func (k *model) best(goal market.Goal) stablefp.Matching {
	solutions := k.solutions()
	if goal != market.Median {
		return slices.MinFunc(solutions, func(a, b stablefp.Matching) int {
			return slices.Compare(k.merit(goal, a), k.merit(goal, b))
		})
	}
	median := make(stablefp.Matching, len(k.Proposers))
	for p, list := range k.Proposers {
		slices.SortFunc(solutions, func(a, b stablefp.Matching) int {
			return slices.Index(list, a[p]) - slices.Index(list, b[p])
		})
		median[p] = solutions[(len(solutions)-1)/2][p]
	}
	return median
}

func eachModel(t *testing.T, test func(t *testing.T, k *model, m *market.Market)) {
	for seed := range uint64(600) {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			k := randomModel(seed)
			test(t, k, k.market())
		})
	}
}

func TestEveryGoalMeetsItsDefinition(t *testing.T) {
	contested := 0
	eachModel(t, func(t *testing.T, k *model, m *market.Market) {
		if len(k.solutions()) > 1 && len(k.assigned) > 0 && len(k.excluded) > 0 {
			contested++
		}
		for _, goal := range market.Goals() {
			got, err := m.Solve(t.Context(), market.Options{Goal: goal})
			if _, infeasible := errors.AsType[*market.Infeasible](err); infeasible != (len(k.solutions()) == 0) {
				t.Fatalf("%s: the error is %v, and there are %d solutions", goal, err, len(k.solutions()))
			} else if !infeasible {
				testkit.Equal(t, string(goal), k.best(goal), testkit.Must(got, err).Numbers())
				testkit.Equal(t, "its check", market.Findings{}, testkit.Must(got.Check()))
			}
		}
	})
	if contested == 0 && !t.Failed() {
		t.Error("no market had a choice to make under both assignments and exclusions")
	}
}

func TestNearestBreaksTheFewest(t *testing.T) {
	eachModel(t, func(t *testing.T, k *model, m *market.Market) {
		key := func(m stablefp.Matching) []int {
			return append([]int{k.broken(m)}, k.merit(market.ProposersBest, m)...)
		}
		want := slices.MinFunc(k.stable, func(a, b stablefp.Matching) int { return slices.Compare(key(a), key(b)) })
		got := testkit.Must(m.Nearest(t.Context(), market.Options{}))
		testkit.Equal(t, "the matching", want, got.Numbers())
		testkit.Equal(t, "constraints broken", k.broken(want), got.Violated().Len())
	})
}

func TestQuestionsAboutAllSolutions(t *testing.T) {
	eachModel(t, func(t *testing.T, k *model, m *market.Market) {
		want := slices.SortedFunc(slices.Values(k.solutions()), slices.Compare)
		testkit.Equal(t, "the count", int64(len(want)), testkit.Must(m.Count(t.Context(), market.Options{})).Int64())

		var listed, ranked []stablefp.Matching
		var costs []int
		for matching := range testkit.Must(m.Enumerate()) {
			listed = append(listed, matching.Numbers())
		}
		for matching, err := range m.BestFirst(t.Context(), market.Options{Goal: market.Egalitarian}) {
			ranked = append(ranked, testkit.Must(matching, err).Numbers())
			costs = append(costs, k.merit(market.Egalitarian, matching.Numbers())[0])
		}
		testkit.Equal(t, "the list", want, slices.SortedFunc(slices.Values(listed), slices.Compare))
		testkit.Equal(t, "the ranked list", want, slices.SortedFunc(slices.Values(ranked), slices.Compare))
		testkit.Equal(t, "its costs", slices.Sorted(slices.Values(costs)), costs)

		for draw := range testkit.Must(m.Sample(t.Context(), 1, market.Options{})) {
			if _, found := slices.BinarySearchFunc(want, draw.Numbers(), slices.Compare); !found {
				t.Errorf("drew %v, which is no solution", draw.Numbers())
			}
			break
		}
	})
}

func TestPairsAreThoseOfTheSolutions(t *testing.T) {
	eachModel(t, func(t *testing.T, k *model, m *market.Market) {
		solutions := k.solutions()
		got, err := m.Pairs()
		if _, infeasible := errors.AsType[*market.Infeasible](err); infeasible != (len(solutions) == 0) {
			t.Fatalf("the error is %v, and there are %d solutions", err, len(solutions))
		}
		var want market.Prospects
		for p, list := range k.Proposers {
			held := map[int]int{}
			for _, solution := range solutions {
				held[solution[p]]++
			}
			if k.isAssigned(p) {
				list = []int{k.stable[0][p]}
			}
			for _, r := range list {
				pair := m.Names(stablefp.Pair{Proposer: p, Receiver: r})
				if held[r] > 0 {
					want.Possible = append(want.Possible, pair...)
				}
				if held[r] > 0 && held[r] == len(solutions) {
					want.Certain = append(want.Certain, pair...)
				}
			}
		}
		testkit.Equal(t, "the pairs", want, got)
	})
}

// place counts anyone outside a list, and nobody, as its last.
func place(list []int, entry int) int {
	if i := slices.Index(list, entry); i >= 0 {
		return i
	}
	return len(list)
}

func TestFalloutNamesTheLosersAndTheBlockers(t *testing.T) {
	eachModel(t, func(t *testing.T, k *model, _ *market.Market) {
		k.Constraints = stablefp.Constraints{}
		m, now := k.market(), k.stable[0]
		unassigned := &model{Case: k.Case, excluded: k.excluded}
		in := unassigned.rest(make([]int, len(k.Receivers)))
		before, _, _ := testkit.Must(naive.New(in)).ProposersBest(k.Constraints)
		var moves []market.Move
		var blocking []market.Pair
		for p, list := range k.Proposers {
			if !k.isAssigned(p) && place(list, now[p]) > place(list, before[p]) {
				moves = append(moves, market.Move{
					Proposer: m.ProposerName(p), From: m.ReceiverName(before[p]), To: m.ReceiverName(now[p]),
				})
			}
			for _, r := range list[:place(list, now[p])] {
				rank, better := slices.Index(in.Receivers[r], p), 0
				for _, rival := range in.Receivers[r][:max(rank, 0)] {
					if now[rival] == r {
						better++
					}
				}
				if rank >= 0 && better < k.Capacity(r) {
					blocking = append(blocking, m.Names(stablefp.Pair{Proposer: p, Receiver: r})...)
				}
			}
		}
		got := testkit.Must(testkit.Must(m.Solve(t.Context(), market.Options{})).Fallout(t.Context(), market.Options{}))
		testkit.Equal(t, "who lost a place", moves, got.Displaced)
		var gotBlocking []market.Pair
		for _, b := range got.Blocking {
			gotBlocking = append(gotBlocking, b.Pair)
		}
		testkit.Equal(t, "who would block", blocking, gotBlocking)
	})
}
