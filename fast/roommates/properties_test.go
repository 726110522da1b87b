package roommates_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/roommates"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/fuzz/props"
	"github.com/stablefp/stablefp/fuzz/shrink"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

var (
	seed  = flag.Int64("seed", 1, "seed of the gopter properties")
	scale = flag.Int("scale", 1, "multiplies the number of cases of each gopter property")
)

func (k check) run(r stablefp.Roommates) error { return k(newSubject(r.People), r.Constraints) }

func (k check) property(minSize, maxSize int) gopter.Prop {
	return prop.ForAll(func(r stablefp.Roommates) *gopter.PropResult {
		err := k.run(r)
		return gopter.NewPropResult(err == nil, fmt.Sprintf("%v\nin %+v", err, r))
	}, props.Roommates(props.Options{Supports: gen.All, MinSize: minSize, MaxSize: maxSize}))
}

func TestProperties(t *testing.T) {
	for _, p := range []struct {
		name             string
		check            check
		minSize, maxSize int
		runs             int
	}{
		{"definition", subject.agreesWithSearch, 5, 8, 300},
		{"everything", subject.everything, 6, 24, 600},
		{"blocking", subject.blocking, 4, 12, 100},
		{"large/solve", subject.solve, 60, 150, 15},
		{"large/partition", subject.partition, 60, 150, 15},
		{"large/conflict", subject.conflict, 60, 150, 10},
		{"large/split", subject.onePairSplitsTheCount, 30, 60, 20},
	} {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			params := gopter.DefaultTestParametersWithSeed(*seed)
			params.MinSuccessfulTests = p.runs * *scale
			if result := p.check.property(p.minSize, p.maxSize).Check(params); !result.Passed() {
				t.Errorf("%v after %d cases: %v %v\nreplay: go test ./fast/roommates -run '%s' -seed %d -scale %d",
					result.Status, result.Succeeded, result.Labels, result.Error, t.Name(), *seed, *scale)
			}
		})
	}
}

func TestAFalsePropertyFailsAndIsShrunk(t *testing.T) {
	t.Parallel()
	alwaysSolvable := check(func(s subject, _ stablefp.Constraints) error {
		return s.oracle.Judge(stablefp.Constraints{}, stablefp.Answer{Matching: s.poset.Partition()})
	})
	result := alwaysSolvable.property(0, 12).Check(gopter.DefaultTestParametersWithSeed(1))
	if result.Passed() {
		t.Fatal("a false property passed")
	}
	if r := result.Args[0].Arg.(stablefp.Roommates); len(r.People) > 3 || len(r.Forced)+len(r.Forbidden) > 0 {
		t.Errorf("not shrunk: %+v", r)
	}
}

func (s subject) agreesWithSearch(c stablefp.Constraints) error {
	return s.byDefinition(c, testkit.Must(s.naive.Search()))
}

// onePairSplitsTheCount needs no list of the solutions, so it reaches counts that the oracle cannot.
func (s subject) onePairSplitsTheCount(c stablefp.Constraints) error {
	possible := s.pairs(c).Possible
	if len(possible) == 0 {
		return nil
	}
	pair := possible[len(possible)/2]
	with := s.count(stablefp.Constraints{Forced: append(slices.Clip(c.Forced), pair), Forbidden: c.Forbidden})
	without := s.count(stablefp.Constraints{Forced: c.Forced, Forbidden: append(slices.Clip(c.Forbidden), pair)})
	if all := s.count(c); with.Sign() == 0 || all.Sub(all, with).Cmp(without) != 0 {
		return fmt.Errorf("of %v solutions, %v hold the pair %v and %v do not", s.count(c), with, pair, without)
	}
	return nil
}

// blocking judges the matching in which each person in turn takes the first who is free.
func (s subject) blocking(stablefp.Constraints) error {
	m := slices.Repeat(stablefp.Matching{stablefp.Unmatched}, len(s.people))
	for a, list := range s.people {
		for _, b := range list {
			if m[a] == stablefp.Unmatched && m[b] == stablefp.Unmatched && s.naive.Acceptable(a, b) {
				m[a], m[b] = b, a
			}
		}
	}
	var want []stablefp.Pair
	for a, list := range s.people {
		for _, b := range list {
			if a < b && s.naive.Prefers(a, b, m[a]) && s.naive.Prefers(b, a, m[b]) {
				want = append(want, stablefp.Pair{Proposer: a, Receiver: b})
			}
		}
	}
	got, err := roommates.BlockingPairs(s.people, m)
	if !slices.Equal(want, got) {
		return errors.Join(err, fmt.Errorf("%v is blocked by %v, not %v", m, want, got))
	}
	return nil
}

// FuzzRoommates takes the proposers' side of a case in the usual encoding, and drops every pair of one person.
func FuzzRoommates(f *testing.F) {
	const features = gen.All &^ gen.Unequal &^ gen.Capacities
	for n := range 25 {
		r, _, _ := gen.Roommates(n, gen.All, uint64(n))
		both := stablefp.Instance{Proposers: r.People, Receivers: r.People}
		if data, err := fuzz.Encode(stablefp.Case{Instance: both, Constraints: r.Constraints}); err == nil {
			f.Add(data)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c := fuzz.Decode(data, features)
		for a, list := range c.Proposers {
			c.Proposers[a] = slices.DeleteFunc(list, func(b int) bool { return b == a })
		}
		alone := func(pair stablefp.Pair) bool { return pair.Proposer == pair.Receiver }
		r := stablefp.Roommates{People: c.Proposers}
		r.Forced, r.Forbidden = slices.DeleteFunc(c.Forced, alone), slices.DeleteFunc(c.Forbidden, alone)
		run := check(subject.everything).run
		if run(r) != nil {
			r = shrink.Roommates(r, gen.All, 2000, func(r stablefp.Roommates) bool { return run(r) != nil })
			t.Fatalf("%v\nin %+v\nreplay: go test ./fast/roommates -run '%s'", run(r), r, t.Name())
		}
	})
}
