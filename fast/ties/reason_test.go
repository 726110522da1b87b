package ties_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/naive"
)

// A sceptic reads a reason, and knows only the lists and what the steps so far have said.
type sceptic struct {
	stablefp.TiedCase
	naive.TiedMarket
	out          map[stablefp.Pair]bool
	placed, full map[int]bool
}

func (s sceptic) his(pair stablefp.Pair) int { rank, _ := s.Ranks(pair); return rank }
func (s sceptic) its(pair stablefp.Pair) int { _, rank := s.Ranks(pair); return rank }

// left returns the acceptable pairs that no step has ruled out, and that pass a test.
func (s sceptic) left(test func(stablefp.Pair) bool) (pairs []stablefp.Pair) {
	for p, list := range s.Proposers {
		for _, r := range list {
			if pair := (stablefp.Pair{Proposer: p, Receiver: r}); s.its(pair) > 0 && !s.out[pair] && test(pair) {
				pairs = append(pairs, pair)
			}
		}
	}
	return pairs
}

func (s sceptic) ruleOut(test func(stablefp.Pair) bool) {
	for _, pair := range s.left(test) {
		s.out[pair] = true
	}
}

func (s sceptic) choices(p, worst int) []stablefp.Pair {
	return s.left(func(x stablefp.Pair) bool { return x.Proposer == p && s.his(x) <= worst })
}

func (s sceptic) isSure(p, r int) bool {
	return s.placed[p] && slices.Equal(s.choices(p, math.MaxInt), []stablefp.Pair{{Proposer: p, Receiver: r}})
}

// follows reports whether a step's premise has been shown.
func (s sceptic) follows(step ties.Step) bool {
	pair, p, r := step.Pair, step.Pair.Proposer, step.Pair.Receiver
	asGood := func(x stablefp.Pair) bool { return x.Receiver == r && s.its(x) <= s.its(pair) }
	all := func(agents []int, test func(int) bool) bool {
		return !slices.ContainsFunc(agents, func(a int) bool { return !test(a) })
	}
	seats := 0
	for _, r := range step.Receivers {
		seats += s.Capacity(r)
	}
	switch step.Rule {
	case ties.Forced:
		return slices.Contains(s.Forced, pair)
	case ties.Forbidden:
		return slices.Contains(s.Forbidden, pair)
	case ties.LeftOut:
		return len(s.choices(p, s.his(pair))) == 0
	case ties.Oversubscribed:
		keen := s.left(func(x stablefp.Pair) bool { return asGood(x) && len(s.choices(x.Proposer, s.his(x))) == 1 })
		return len(keen) >= s.Capacity(r)
	case ties.HasRoom:
		return len(s.left(func(x stablefp.Pair) bool { return asGood(x) && x != pair })) < s.Capacity(r)
	case ties.HoldsWorse:
		worse := stablefp.Pair{Proposer: step.Proposers[0], Receiver: r}
		return s.isSure(worse.Proposer, r) && s.its(worse) > s.its(pair)
	case ties.Taken:
		return len(step.Proposers) >= s.Capacity(r) && all(step.Proposers, func(p int) bool { return s.isSure(p, r) })
	case ties.TooFewSeats:
		escapes := s.left(func(x stablefp.Pair) bool {
			return slices.Contains(step.Proposers, x.Proposer) && !slices.Contains(step.Receivers, x.Receiver)
		})
		return len(escapes) == 0 && len(step.Proposers) > seats &&
			all(step.Proposers, func(p int) bool { return s.placed[p] })
	case ties.TooFewProposers:
		escapes := s.left(func(x stablefp.Pair) bool {
			return !slices.Contains(step.Proposers, x.Proposer) && slices.Contains(step.Receivers, x.Receiver)
		})
		return len(escapes) == 0 && len(step.Proposers) < seats &&
			all(step.Receivers, func(r int) bool { return s.full[r] })
	}
	return false
}

// learn notes a step's conclusion.
func (s sceptic) learn(step ties.Step) {
	pair, p, r := step.Pair, step.Pair.Proposer, step.Pair.Receiver
	switch step.Rule {
	case ties.Forced:
		s.placed[p] = true
		s.ruleOut(func(x stablefp.Pair) bool { return x.Proposer == p && x != pair })
	case ties.Forbidden:
		s.out[pair] = true
	case ties.LeftOut, ties.Oversubscribed:
		s.full[r] = true
		s.ruleOut(func(x stablefp.Pair) bool { return x.Receiver == r && s.its(x) > s.its(pair) })
	case ties.HasRoom, ties.HoldsWorse:
		s.placed[p] = true
		s.ruleOut(func(x stablefp.Pair) bool { return x.Proposer == p && s.his(x) > s.his(pair) })
	case ties.Taken:
		s.ruleOut(func(x stablefp.Pair) bool { return x.Receiver == r && !slices.Contains(step.Proposers, x.Proposer) })
	}
}

func TestEachStepOfAReasonFollowsFromThoseBefore(t *testing.T) {
	seen := map[ties.Rule]bool{}
	seeds(t, 2500, func(rng *rand.Rand) error {
		c := shape{3 + rng.IntN(10), 3 + rng.IntN(5), 5, 1 + rng.IntN(3), 20 * rng.IntN(4), 20 * rng.IntN(4)}.draw(rng)
		constrain(rng, &c, 1+rng.IntN(4))
		got := weak(c, ties.Options{Effort: 1})
		c.Constraints = got.Conflict
		reader := sceptic{c, testkit.Must(naive.NewTied(c)), map[stablefp.Pair]bool{}, map[int]bool{}, map[int]bool{}}
		for i, step := range got.Reason {
			contradicts := step.Rule == ties.TooFewSeats || step.Rule == ties.TooFewProposers
			if !reader.follows(step) || contradicts != (i == len(got.Reason)-1) {
				return fmt.Errorf("step %d of %+v does not follow in %+v", i, got.Reason, c)
			}
			reader.learn(step)
			seen[step.Rule] = true
		}
		return nil
	})
	testkit.Equal(t, "the rules that were seen", 9, len(seen))
}

func TestAForcedPairMustBeAcceptable(t *testing.T) {
	c := oneBlockOfEachKind()
	c.Forced = testkit.Pairs(1, 1, 4, 3)
	got := weak(c, ties.Options{})
	testkit.Equal(t, "the reason", []ties.Step{{Rule: ties.NotAcceptable, Pair: c.Forced[1]}}, got.Reason)
	testkit.Equal(t, "the outcome", ties.Impossible, got.Outcome)
}
