package fuzz_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/shrink"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/wire"
	"github.com/stablefp/stablefp/oracle"
)

// A subject is one case under test. Its methods hold package fast against the oracle, and
// are shared by the native targets, the gopter properties and the exhaustive runs.
type subject struct {
	stablefp.Case
	poset  *fast.Poset
	oracle *oracle.Oracle
}

// A check stops at the first disagreement, by a panic that [check.run] turns into an error.
type check func(subject)

// A disagreement's topic is the kind of failure, which shrinking keeps.
type disagreement struct{ topic, detail string }

func (d *disagreement) Error() string { return d.topic + ": " + d.detail }

// run returns nil, a *disagreement, or [oracle.ErrBudget] if the case cannot be judged.
func (k check) run(c stablefp.Case) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *disagreement:
			err = cause
		default:
			err, _ = cause.(error)
			if !errors.Is(err, oracle.ErrBudget) {
				err = &disagreement{"panic", fmt.Sprint(cause)}
			}
		}
	}()
	own := c.Clone()
	k(subject{own, must(fast.NewPoset(own.Instance)), must(oracle.New(c.Instance))})
	if !reflect.DeepEqual(c, own) {
		equal("the arguments are unchanged", c, own)
	}
	return nil
}

// report shrinks a failing case and describes it.
func (k check) report(c stablefp.Case, failure *disagreement) string {
	c = shrink.Case(c, gen.All, 3000, func(smaller stablefp.Case) bool {
		d, failed := errors.AsType[*disagreement](k.run(smaller))
		if !failed || d.topic != failure.topic {
			return false
		}
		failure = d
		return true
	})
	return fmt.Sprintf("%v\nshrunk case:\n%s%s", failure, campaign.DescribeCase(c, 0), wire.Ask(stablefp.TaskSolve, c))
}

func must[T any](value T, err error) T { return testkit.Must(value, err) }

func equal[T any](topic string, want, got T) {
	if !reflect.DeepEqual(want, got) {
		if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
			panic(&disagreement{topic, "(-want +got)\n" + diff})
		}
	}
}

// judged returns the answer of package fast, once the oracle has accepted it.
func (s subject) judged(task stablefp.Task) stablefp.Answer {
	if !s.oracle.CanJudge(task) {
		panic(oracle.ErrBudget)
	}
	got := must(s.poset.Answer(context.Background(), task, s.Constraints))
	err := s.oracle.Judge(task, s.Constraints, got)
	if r, rejected := errors.AsType[*oracle.Rejection](err); rejected {
		want := must(s.oracle.Answer(task, s.Constraints))
		asText := cmp.Transformer("", func(raw json.RawMessage) string { return string(raw) })
		diff := cmp.Diff(wire.NewReply(task, want), wire.NewReply(task, got), asText)
		panic(&disagreement{fmt.Sprint(task, " ", r.Fault), r.Error() + "\n(-want +got)\n" + diff})
	}
	return must(got, err)
}

func (s subject) solve() {
	byListing := s
	byListing.oracle = must(oracle.NewWithin(s.Instance, oracle.Budget{Seats: 10, Matchings: 2000}))
	for _, task := range []stablefp.Task{stablefp.TaskSolve, stablefp.TaskReceivers} {
		byListing.judged(task)
		if got := s.judged(task); !got.Infeasible {
			equal("the closed set is given", true, got.Rotations != nil)
			equal("the closed set is in an order of elimination", got.Matching, must(s.oracle.Replay(got.Rotations)))
		}
	}
}

func (s subject) conflict() {
	conflict := must(s.poset.Conflict(s.Constraints))
	if !must(s.oracle.Answer(stablefp.TaskAny, s.Constraints)).Infeasible {
		equal("feasible constraints have no conflict", stablefp.Constraints{}, conflict)
	} else if err := s.oracle.JudgeConflict(s.Constraints, conflict); err != nil {
		panic(&disagreement{"conflict", fmt.Sprint(err, "; got ", conflict)})
	}
}

func (s subject) enumerate() {
	if got := s.judged(stablefp.TaskEnumerate).Matchings; len(got) > 0 {
		best := must(s.oracle.Answer(stablefp.TaskSolve, s.Constraints)).Matching
		equal("the proposers' best comes first", best, got[0])
	}
}

func (s subject) count() { s.judged(stablefp.TaskCount) }

func (s subject) egalitarian() { s.optimum(stablefp.TaskEgalitarian) }

// regret also tries weights of both signs that have nothing to do with the ranks.
func (s subject) regret() {
	s.optimum(stablefp.TaskRegret)
	weight := s.weights()[1]
	var want stablefp.Matching
	var least int64
	for i, m := range must(s.oracle.Answer(stablefp.TaskEnumerate, s.Constraints)).Matchings {
		heaviest := int64(math.MinInt64)
		for p, r := range m {
			if r != stablefp.Unmatched {
				heaviest = max(heaviest, weight(stablefp.Pair{Proposer: p, Receiver: r}))
			}
		}
		if i == 0 || heaviest < least {
			want, least = m, heaviest
		}
	}
	equal("the lightest heaviest pair", want, must(s.poset.MinMax(s.Constraints, forFast(weight))).Matching)
}

func (s subject) optimum(task stablefp.Task) {
	want := must(s.oracle.Answer(task, s.Constraints))
	equal("ties go to the proposers' best", want.Matching, s.judged(task).Matching)
}

// structure compares the rotations, their order, γ and θ, and all that is built on them.
func (s subject) structure() {
	l := must(s.oracle.Lattice())
	equal("Gale-Shapley", l.Matchings[0], must(fast.ProposerOptimal(s.Instance)))
	equal("Gale-Shapley for the receivers", l.Matchings[len(l.Matchings)-1], must(fast.ReceiverOptimal(s.Instance)))

	equal("the number of rotations", len(l.Rotations), s.poset.Len())
	ids := map[int]fast.RotationID{oracle.None: fast.NoRotation}
	for i, rotation := range l.Rotations {
		pair, _ := s.poset.StablePair(rotation[0])
		ids[i] = pair.Theta
		equal("the rotations", rotation, s.poset.Rotation(pair.Theta))
	}
	translate := func(set []int) (out []fast.RotationID) {
		for _, i := range set {
			out = append(out, ids[i])
		}
		slices.Sort(out)
		return out
	}

	var pairs []fast.StablePair
	for _, pair := range l.Pairs {
		pairs = append(pairs, fast.StablePair{
			Pair: pair.Pair, Gamma: ids[pair.Gamma], Theta: ids[pair.Theta],
			ProposerRank: 1 + slices.Index(s.Proposers[pair.Proposer], pair.Receiver),
			ReceiverRank: 1 + slices.Index(s.Receivers[pair.Receiver], pair.Proposer),
		})
	}
	equal("the stable pairs", pairs, s.poset.StablePairs())

	index := must(s.poset.Index(1 << 24))
	for b, before := range l.Before {
		for a := range l.Rotations {
			equal("precedence", a == b || slices.Contains(before, a), index.Precedes(ids[a], ids[b]))
		}
		for _, earlier := range s.poset.Predecessors(ids[b]) {
			equal("an edge of G is in the order", true, earlier < ids[b] && index.Precedes(earlier, ids[b]))
		}
		first := slices.IndexFunc(l.Sets, func(set []int) bool { return slices.Contains(set, b) })
		equal("the irreducible matching", l.Matchings[first], must(s.poset.Irreducible(ids[b])))
	}
	forcedOnly := must(s.oracle.Answer(stablefp.TaskAny, stablefp.Constraints{Forced: s.Forced}))
	equal("Theorem 6's test", !forcedOnly.Infeasible, must(index.CanForce(s.Forced)))

	for i := 0; i < len(l.Matchings); i += 1 + len(l.Matchings)/32 {
		m, set := l.Matchings[i], translate(l.Sets[i])
		equal("the closed set of a matching", set, must(s.poset.ClosedSet(m)))
		equal("the matching of a closed set", m, must(s.poset.Matching(set)))
		var exposed []int
		for _, cover := range l.Covers[i] {
			exposed = append(exposed, cover.Rotation)
			equal("elimination", l.Matchings[cover.Below], must(s.poset.Eliminate(m, ids[cover.Rotation])))
		}
		equal("the exposed rotations", translate(exposed), must(s.poset.Exposed(m)))
	}
	s.nearMisses(l.Matchings[len(l.Matchings)/2])
}

// nearMisses spoils a stable matching by small changes, each of which may or may not
// leave it stable.
func (s subject) nearMisses(stable stablefp.Matching) {
	for p := range min(len(stable), 6) {
		swapped, moved := slices.Clone(stable), slices.Clone(stable)
		q := (p + 1) % len(stable)
		swapped[p], swapped[q] = swapped[q], swapped[p]
		moved[p] = (p+stable[q]+2)%(len(s.Receivers)+1) - 1
		for _, m := range []stablefp.Matching{swapped, moved} {
			verdict := s.oracle.Judge(stablefp.TaskAny, stablefp.Constraints{}, stablefp.Answer{Matching: m})
			r, rejected := errors.AsType[*oracle.Rejection](verdict)
			_, err := s.poset.ClosedSet(m)
			equal("the poset knows what is stable", rejected, errors.Is(err, fast.ErrNotStable))
			blocking, err := fast.BlockingPairs(s.Instance, m)
			switch flaw, flawed := errors.AsType[*fast.MatchingError](err); {
			case !rejected:
				equal("nothing blocks", 0, len(must(blocking, err)))
			case r.Fault == oracle.Unstable:
				equal("the first blocking pair", []stablefp.Pair{r.Pair}, blocking[:min(len(blocking), 1)])
			default:
				equal("not a matching", true, flawed)
				equal("the flaw", fast.MatchingError{Pair: r.Pair, OverCapacity: r.Fault == oracle.OverCapacity}, *flaw)
			}
		}
	}
}
