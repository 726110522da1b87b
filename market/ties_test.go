package market

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/naive"
)

// A tiedModel is a market with ties and all four kinds of pair, and what is left once the
// assigned and the excluded are struck from the receivers' lists alone.
type tiedModel struct {
	*Market
	definitions naive.TiedMarket
}

func randomTiedModel(seed uint64, kind stablefp.Stability) tiedModel {
	c, _, err := gen.Tied(2+int(seed%4), gen.All, stablefp.Task(kind), seed)
	lists := named.NumberedTied(testkit.Must(c, err), 1)
	random := rand.New(rand.NewPCG(seed, 0))
	rest := c.Clone()
	rest.Capacities, rest.ReceiverRanks = nil, make([][]int, len(c.Receivers))
	assigned := -1
	if seed%3 == 0 && len(c.Proposers) > 0 && len(c.Receivers) > 0 && c.Capacity(0) > 0 &&
		!slices.Contains(slices.Concat(c.Forced, c.Forbidden), stablefp.Pair{}) {
		assigned, lists.Assigned = 0, []stablefp.Pair{{}}
	}
	for r, list := range c.Receivers {
		rest.Receivers[r], rest.Capacities = nil, append(rest.Capacities, c.Capacity(r))
		for place, p := range list {
			switch {
			case p == assigned:
			case random.IntN(12) == 0:
				lists.Excluded = append(lists.Excluded, stablefp.Pair{Proposer: p, Receiver: r})
			default:
				rest.Receivers[r] = append(rest.Receivers[r], p)
				rest.ReceiverRanks[r] = append(rest.ReceiverRanks[r], c.ReceiverRank(r, place))
			}
		}
	}
	if assigned == 0 {
		rest.Capacities[0]--
	}
	m := testkit.Must(newMarket(lists, origin{}))
	return tiedModel{testkit.Must(m.WithStability(kind)), testkit.Must(naive.NewTied(rest))}
}

// solutions returns them all, by the definitions.
func (k tiedModel) solutions() (all []*Matching) {
	for matching := range testkit.Must(k.definitions.Search(k.stability)) {
		all = append(all, k.seat(matching))
	}
	return all
}

// worth is least for the matching that places the most, and then has the least sum of the proposers' ranks.
func (k tiedModel) worth(x *Matching) int {
	placed, rankSum := k.definitions.Score(x.unassigned())
	return rankSum - 1000*placed
}

func (k tiedModel) checkPlacing(ctx context.Context) error {
	all := k.solutions()
	placing, err := k.Place(ctx, Options{})
	if why, infeasible := errors.AsType[*Infeasible](err); infeasible && len(all) == 0 && len(why.Steps) > 0 {
		return nil
	}
	if err != nil {
		return fmt.Errorf("%w, though there are %d solutions", err, len(all))
	}
	found := placing.Matching
	isFound := func(x *Matching) bool { return slices.Equal(x.partners, found.partners) }
	isBetter := func(x *Matching) bool { return k.worth(x) < k.worth(found) }
	if !slices.ContainsFunc(all, isFound) || slices.ContainsFunc(all, isBetter) {
		return fmt.Errorf("%v is not the best solution", found.partners)
	}
	placed := found.Summary().Matched
	if !placing.Settled || placing.Placed != placed || placing.MostPossible != placed {
		return fmt.Errorf("%+v for a matching that places %d", placing, placed)
	}
	if _, err := found.Fallout(ctx, Options{}); err != nil {
		return err
	}
	_, err = k.Verify(ProposersBest, found)
	return err
}

// checkFindings has Check judge the solutions of the weakest kind, which the stronger kinds often reject.
func (k tiedModel) checkFindings() error {
	for matching := range testkit.Must(k.definitions.Search(stablefp.Weak)) {
		x := k.seat(slices.Clone(matching))
		findings := testkit.Must(x.Check())
		if _, blocked := k.definitions.BlockingPair(k.stability, matching); findings.Stable() == blocked {
			return fmt.Errorf("got %+v for %v", findings, matching)
		}
	}
	return nil
}

func TestTiesAgainstTheDefinitions(t *testing.T) {
	for _, kind := range []stablefp.Stability{stablefp.Weak, stablefp.Strong, stablefp.Super} {
		for seed := range uint64(200) {
			k := randomTiedModel(seed, kind)
			if err := errors.Join(k.checkPlacing(t.Context()), k.checkFindings()); err != nil {
				t.Fatalf("%s stability, seed %d: %v", kind, seed, err)
			}
			count, err := k.Count(t.Context(), Options{})
			if refused := k.HasTies() && kind != stablefp.Super; refused != errors.Is(err, ErrTiesKept) {
				t.Fatalf("%s stability, seed %d: counting gave the error %v", kind, seed, err)
			}
			if want := len(k.solutions()); err == nil && count.Int64() != int64(want) {
				t.Fatalf("%s stability, seed %d: counted %v, want %d", kind, seed, count, want)
			}
		}
	}
}
