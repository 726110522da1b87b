package ties_test

// The checks that hold each solver to the definitions. Properties and fuzz targets share them.

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/naive"
	"github.com/stablefp/stablefp/oracle"
)

// Up to so many a side, a check has every solution from package naive. Beyond that it has only the oracle.
const searchable = 6

// A subject is one case under test.
type subject struct {
	stablefp.TiedCase
	naive  naive.TiedMarket
	oracle *oracle.Tied
}

// A check stops at the first disagreement, by a panic that [check.run] turns into an error.
type check func(subject)

// run returns nil if the solver is right, and an error wrapping [oracle.ErrBudget] if that cannot be told.
func (k check) run(c stablefp.TiedCase) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			var isError bool
			if err, isError = cause.(error); !isError {
				err = fmt.Errorf("%v", cause)
			}
		}
	}()
	own := c.Clone()
	k(subject{own, testkit.Must(naive.NewTied(c)), testkit.Must(oracle.NewTied(c.Instance, c.Ties))})
	demand(reflect.DeepEqual(own, c.Clone()), "the solver changed its argument")
	return nil
}

func demand(holds bool, format string, args ...any) {
	if !holds {
		panic(fmt.Errorf(format, args...))
	}
}

func (s subject) size() int { return max(len(s.Proposers), len(s.Receivers)) }

// solutions lists those of a searchable case, under other constraints than its own if need be.
func (s subject) solutions(kind stablefp.Stability, k stablefp.Constraints) []stablefp.Matching {
	c := s.TiedCase
	c.Constraints = k
	return slices.Collect(testkit.Must(testkit.Must(naive.NewTied(c)).Search(kind)))
}

func (s subject) judge(task stablefp.Task, feasible bool, m stablefp.Matching) {
	if err := s.oracle.Judge(task, s.Constraints, stablefp.Answer{Infeasible: !feasible, Matching: m}); err != nil {
		panic(err)
	}
}

func (s subject) canMeet(kind stablefp.Stability, k stablefp.Constraints) bool {
	return !testkit.Must(s.oracle.Answer(stablefp.Task(kind), k)).Infeasible
}

// conflict demands some of the case's own constraints, that cannot be met.
func (s subject) conflict(kind stablefp.Stability, k stablefp.Constraints) {
	within := func(some, all []stablefp.Pair) bool {
		return !slices.ContainsFunc(some, func(pair stablefp.Pair) bool { return !slices.Contains(all, pair) })
	}
	demand(within(k.Forced, s.Forced) && within(k.Forbidden, s.Forbidden), "the conflict %v was not asked for", k)
	demand(!s.canMeet(kind, k), "the conflict %v can be met", k)
}

func (s subject) irreducible(kind stablefp.Stability, k stablefp.Constraints) {
	for i := range k.Forced {
		rest := stablefp.Constraints{Forced: slices.Delete(slices.Clone(k.Forced), i, i+1), Forbidden: k.Forbidden}
		demand(s.canMeet(kind, rest), "the conflict %v has no need of the forced %v", k, k.Forced[i])
	}
	for i := range k.Forbidden {
		rest := stablefp.Constraints{Forced: k.Forced, Forbidden: slices.Delete(slices.Clone(k.Forbidden), i, i+1)}
		demand(s.canMeet(kind, rest), "the conflict %v has no need of the forbidden %v", k, k.Forbidden[i])
	}
}

func (s subject) strong() { s.verdict(stablefp.Strong) }
func (s subject) super()  { s.verdict(stablefp.Super) }

func (s subject) verdict(kind stablefp.Stability) {
	got := testkit.Must(exactSolvers[kind](context.Background(), s.TiedCase))
	s.judge(stablefp.Task(kind), got.Feasible, got.Matching)
	if !got.Feasible {
		s.obstacle(kind, got.Obstacle)
	}
	if s.size() > searchable {
		return
	}
	all := s.solutions(kind, s.Constraints)
	demand(got.Feasible == (len(all) > 0), "feasible is %v, and there are %d solutions", got.Feasible, len(all))
	for _, m := range all {
		demand(s.naive.Dominates(got.Matching, m), "a proposer prefers %v to %v", m, got.Matching)
		for p := range m {
			same := (m[p] == stablefp.Unmatched) == (got.Matching[p] == stablefp.Unmatched)
			demand(same, "%v and %v place different proposers", m, got.Matching)
		}
	}
}

func (s subject) obstacle(kind stablefp.Stability, o ties.Obstacle) {
	s.conflict(kind, o.Conflict)
	if len(o.Conflict.Forced)+len(o.Conflict.Forbidden) > 0 {
		demand(o.Irreducible && len(o.Receivers) == 0, "the obstacle %+v is no plain conflict", o)
		s.irreducible(kind, o.Conflict)
		return
	}
	seats := 0
	for _, r := range o.Receivers {
		seats += min(s.Capacity(r), len(s.Receivers[r]))
	}
	demand(len(o.Proposers) < o.Seats && o.Seats <= seats, "the count of %+v does not fail", o)
	for _, agents := range [][]int{o.Proposers, o.Receivers} {
		demand(slices.Equal(agents, slices.Compact(slices.Sorted(slices.Values(agents)))), "%+v is out of order", o)
	}
	for _, p := range o.Proposers {
		lists := func(r int) bool { return slices.Contains(s.Proposers[p], r) }
		demand(slices.ContainsFunc(o.Receivers, lists), "proposer %d has no part in %+v", p, o)
	}
}

func (s subject) superPoset() {
	poset := testkit.Must(ties.SuperPoset(s.Instance, s.Ties))
	best, worst := testkit.Must(poset.Minimal(s.Constraints)), testkit.Must(poset.Maximal(s.Constraints))
	s.judge(stablefp.TaskSuper, best.Feasible, best.Matching)
	s.judge(stablefp.TaskSuper, worst.Feasible, worst.Matching)
	verdict := testkit.Must(ties.Super(context.Background(), s.TiedCase))
	demand(slices.Equal(best.Matching, verdict.Matching), "the poset has %v first, and Super %v", best, verdict)
	conflict := testkit.Must(poset.Conflict(s.Constraints))
	if best.Feasible {
		demand(len(conflict.Forced)+len(conflict.Forbidden) == 0, "feasible constraints have the conflict %v", conflict)
	} else {
		s.conflict(stablefp.Super, conflict)
		s.irreducible(stablefp.Super, conflict)
	}
	if s.size() <= searchable {
		s.allSuperStable(poset)
	}
}

func (s subject) allSuperStable(poset *fast.Poset) {
	want := s.solutions(stablefp.Super, s.Constraints)
	var got []stablefp.Matching
	for m := range testkit.Must(poset.Enumerate(s.Constraints)) {
		got = append(got, slices.Clone(m))
	}
	slices.SortFunc(got, slices.Compare)
	slices.SortFunc(want, slices.Compare)
	demand(slices.EqualFunc(got, want, slices.Equal), "the poset lists %v, and the solutions are %v", got, want)
	count := testkit.Must(poset.Count(context.Background(), s.Constraints, fast.CountOptions{}))
	demand(count.Int64() == int64(len(want)), "the count is %v, and the solutions are %v", count, want)

	var possible, certain []stablefp.Pair
	for p := range s.Proposers {
		for r := range s.Receivers {
			if slices.ContainsFunc(want, func(m stablefp.Matching) bool { return m[p] == r }) {
				possible = append(possible, stablefp.Pair{Proposer: p, Receiver: r})
				if !slices.ContainsFunc(want, func(m stablefp.Matching) bool { return m[p] != r }) {
					certain = append(certain, stablefp.Pair{Proposer: p, Receiver: r})
				}
			}
		}
	}
	pairs := testkit.Must(poset.Pairs(s.Constraints))
	demand(slices.Equal(pairs.Possible, possible) && slices.Equal(pairs.Certain, certain),
		"the pairs are %+v, and the solutions %v", pairs, want)

	nearest, _, err := poset.Nearest(context.Background(), s.Constraints, fast.Options{})
	unconstrained := s.solutions(stablefp.Super, stablefp.Constraints{})
	isNearest := func(m stablefp.Matching) bool { return slices.Equal(m, nearest.Matching) }
	demand(err == nil && nearest.Feasible == (len(unconstrained) > 0) &&
		nearest.Feasible == slices.ContainsFunc(unconstrained, isNearest), "the nearest is %v: %v", nearest, err)
}

// weak tries the case as it is, and then too large to be searched to the end, with no effort and with a little.
func (s subject) weak() {
	want := worth{placed: -1}
	var all []stablefp.Matching
	if s.size() <= searchable {
		all = s.solutions(stablefp.Weak, s.Constraints)
		want = bestOf(s.TiedCase, all)
	} else if a := testkit.Must(s.oracle.Answer(stablefp.TaskWeakLargest, s.Constraints)); !a.Infeasible {
		want.placed, _ = s.naive.Score(a.Matching)
	}
	for _, try := range []struct {
		c      stablefp.TiedCase
		effort int64
	}{{s.TiedCase, 1}, {padded(s.TiedCase), 1}, {padded(s.TiedCase), 3000}} {
		got := weak(try.c, ties.Options{Effort: try.effort, Seed: uint64(s.size())})
		small := max(len(try.c.Proposers), len(try.c.Receivers)) <= 8
		demand(got.Settled || !small && s.HasTies(), "not settled: %+v", got)
		if got.Outcome == ties.Found {
			got.Matching = got.Matching[:len(s.Proposers)]
		}
		s.weakResult(got, want, all)
	}
}

// weakResult is given the worth of the best solution. Unless it has all of them, it knows only how many that places.
func (s subject) weakResult(got ties.Result, want worth, all []stablefp.Matching) {
	demand(got.MostPossible >= want.placed, "a solution places %d, against %+v", want.placed, got)
	constrained := len(s.Forced)+len(s.Forbidden) > 0
	switch got.Outcome {
	case ties.Open:
		demand(constrained && !got.Settled, "%+v cannot be open", got)
		return
	case ties.Impossible:
		demand(want.placed < 0 && got.Settled, "a solution places %d, against %+v", want.placed, got)
		s.conflict(stablefp.Weak, got.Conflict)
		return
	}
	s.judge(stablefp.TaskWeak, true, got.Matching)
	placed, ranks := s.naive.Score(got.Matching)
	demand(placed == got.Placed, "%+v places %d", got, placed)
	if got.Settled {
		isBest := placed == want.placed && (all == nil || ranks == want.ranks)
		demand(isBest && got.MostPossible == placed, "the best is %+v, against %+v", want, got)
	}
	for _, m := range all {
		better := s.naive.Dominates(m, got.Matching) && !s.naive.Dominates(got.Matching, m)
		demand(constrained || !better, "%v is better for a proposer than %v, and worse for none", m, got.Matching)
	}
}

// blocking compares the blocking pairs of each kind, for a matching that is weakly stable and one that is seldom so.
func (s subject) blocking() {
	stable := testkit.Must(fast.ProposerOptimal(s.Instance))
	thinned := slices.Clone(stable)
	for p := 0; p < len(thinned); p += 3 {
		thinned[p] = stablefp.Unmatched
	}
	for _, kind := range []stablefp.Stability{stablefp.Weak, stablefp.Strong, stablefp.Super} {
		for _, m := range []stablefp.Matching{stable, thinned} {
			got := testkit.Must(ties.Blocking(s.TiedCase, kind, m))
			want := slices.Collect(s.naive.BlockingPairs(kind, m))
			demand(slices.Equal(got, want), "%v block %v under %s stability, and not %v", want, m, kind, got)
		}
	}
}

func isNoVerdict(err error) bool { return errors.Is(err, oracle.ErrBudget) }
