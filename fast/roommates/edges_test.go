package roommates_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fast/roommates"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/naive"
)

// square has two stable matchings: 0-1 with 2-3, and 0-3 with 1-2.
var square = [][]int{{1, 3}, {2, 0}, {3, 1}, {0, 2}}

// errorsOf asks every question that takes constraints and a context.
func errorsOf(ctx context.Context, p *roommates.Poset, c stablefp.Constraints) map[string]error {
	errs := map[string]error{}
	_, errs["Conflict"] = p.Conflict(ctx, c)
	_, errs["Relax"] = p.Relax(ctx, c)
	_, errs["Pairs"] = p.Pairs(ctx, c)
	_, errs["Count"] = p.Count(ctx, c, fast.Options{})
	return errs
}

func TestBadInputIsRefused(t *testing.T) {
	bad := map[error][][]int{stablefp.ErrSelf: {{1}, {1}}, stablefp.ErrRepeatedEntry: {{1, 1}, {0}}}
	for want, people := range bad {
		_, found, err := roommates.Solve(stablefp.Roommates{People: people})
		_, blockingErr := roommates.BlockingPairs(people, stablefp.Matching{1, 0})
		if found || !errors.Is(err, want) || !errors.Is(blockingErr, want) {
			t.Errorf("%v: got %v and %v, want %v", people, err, blockingErr, want)
		}
	}
	self := stablefp.Constraints{Forced: testkit.Pairs(1, 1)}
	errs := errorsOf(t.Context(), testkit.Must(roommates.NewPoset(square)), self)
	var found bool
	_, found, errs["Solve"] = roommates.Solve(stablefp.Roommates{People: square, Constraints: self})
	for question, err := range errs {
		if found || !errors.Is(err, stablefp.ErrSelf) {
			t.Errorf("%s: %v", question, err)
		}
	}
}

func TestWhatIsNoMatchingIsNamed(t *testing.T) {
	const nobody = stablefp.Unmatched
	for want, m := range map[string]stablefp.Matching{
		"person 0 is given person 1, but not the other way round": {1, nobody, nobody, nobody},
		"persons 0 and 2 do not both list each other":             {2, nobody, 0, nobody},
	} {
		_, err := roommates.BlockingPairs(square, m)
		testkit.Equal(t, "the error", want, fmt.Sprint(err))
	}
	if _, err := roommates.BlockingPairs(square, stablefp.Matching{9, 0, 3, 2}); err == nil {
		t.Error("a partner who does not exist is accepted")
	}
}

// An ending is a context that ends after so many looks at it.
type ending struct {
	context.Context
	looks int
}

func (e *ending) Err() error {
	if e.looks--; e.looks == -1 { // only once, so that no later look can make up for one that was ignored
		return context.Canceled
	}
	return nil
}

func TestAContextThatEndsIsAlwaysReported(t *testing.T) {
	poset := testkit.Must(roommates.NewPoset(square))
	clash := stablefp.Constraints{Forced: testkit.Pairs(1, 2, 3, 4, 1, 4), Forbidden: testkit.Pairs(1, 3)}
	for question, ask := range map[string]func(context.Context) error{
		"Conflict": func(ctx context.Context) error { _, err := poset.Conflict(ctx, clash); return err },
		"Relax":    func(ctx context.Context) error { _, err := poset.Relax(ctx, clash); return err },
		"Pairs":    func(ctx context.Context) error { _, err := poset.Pairs(ctx, stablefp.Constraints{}); return err },
	} {
		for looks := range 20 {
			ctx := &ending{t.Context(), looks}
			if err := ask(ctx); (err != nil) != (ctx.looks < 0) || looks == 0 && err == nil {
				t.Errorf("%s, ended at look %d: %v", question, looks, err)
			}
		}
	}
}

// In one odd cycle, who is left out decides every pair. So the best choice can be found by trying each.
func TestRelaxLeavesOutWhoeverIsLeastMissed(t *testing.T) {
	const n = 7
	people := make([][]int, n)
	for a := range people {
		people[a] = []int{(a + 1) % n, (a + n - 1) % n}
	}
	poset := testkit.Must(roommates.NewPoset(people))
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 0))
		var c stablefp.Constraints
		for a, list := range people {
			pair := stablefp.Pair{Proposer: list[0], Receiver: a}
			switch rng.IntN(3) {
			case 0:
				c.Forced = append(c.Forced, pair)
			case 1:
				c.Forbidden = append(c.Forbidden, pair)
			}
		}
		fewest := n
		for out := range n {
			m := make(stablefp.Matching, n)
			m[out] = stablefp.Unmatched
			for a := out + 1; a < out+n; a += 2 {
				m[a%n], m[(a+1)%n] = (a+1)%n, a%n
			}
			fewest = min(fewest, broken(m, c))
		}
		if got := testkit.Must(poset.Relax(t.Context(), c)); broken(got.Matching, c) != fewest {
			t.Fatalf("seed %d: %v breaks more than %d of %+v", seed, got, fewest, c)
		}
	}
}

func broken(m stablefp.Matching, c stablefp.Constraints) (count int) {
	for i := range c.Forced {
		if !naive.Meets(m, stablefp.Constraints{Forced: c.Forced[i : i+1]}) {
			count++
		}
	}
	for i := range c.Forbidden {
		if !naive.Meets(m, stablefp.Constraints{Forbidden: c.Forbidden[i : i+1]}) {
			count++
		}
	}
	return count
}
