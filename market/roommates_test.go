package market_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/market"
	"github.com/stablefp/stablefp/oracle/proved"
)

func ExampleRoommates() {
	r, _ := market.NewRoommates([]market.Person{
		{Name: "ann", Prefers: []string{"bo", "cy"}},
		{Name: "bo", Prefers: []string{"cy", "ann"}},
		{Name: "cy", Prefers: []string{"ann", "bo"}},
	})
	_, err := r.Solve(context.Background())
	if none, ok := errors.AsType[*market.Unsolvable](err); ok {
		fmt.Println("an odd cycle:", none.Cycles[0].People)
	}
	r, _ = r.With(market.Constraints{Excluded: []market.Pair{{Proposer: "cy", Receiver: "bo"}}})
	pairing, _ := r.Solve(context.Background())
	fmt.Println(pairing.Partner("ann"))
	// Output:
	// an odd cycle: [ann bo cy]
	// bo <nil>
}

// square has two stable matchings: a-b with c-d, and a-d with b-c.
func square() *market.Roommates {
	return testkit.Must(market.NewRoommates([]market.Person{
		{Name: "a", Prefers: []string{"b", "d", "c"}},
		{Name: "b", Prefers: []string{"c", "a", "d"}},
		{Name: "c", Prefers: []string{"d", "b", "a"}},
		{Name: "d", Prefers: []string{"a", "c", "b"}},
	}))
}

func TestRoommatesRefuseBadLists(t *testing.T) {
	for want, people := range map[string][]market.Person{
		`the list of "a": nobody is his own roommate`: {{Name: "a", Prefers: []string{"a"}}},
		`two people are called "a"`:                   {{Name: "a"}, {Name: "a"}},
	} {
		_, err := market.NewRoommates(people)
		testkit.Equal(t, "the error", want, fmt.Sprint(err))
	}
}

func TestVerifyRefutesDamagedAnswersForRoommates(t *testing.T) {
	pair := func(a, b string) market.Pair { return market.Pair{Proposer: a, Receiver: b} }
	plain := square()
	forced := testkit.Must(plain.With(market.Constraints{Forced: []market.Pair{pair("d", "a")}}))
	for _, c := range []struct {
		roommates *market.Roommates
		answer    *market.Pairing
		refuted   proved.Claim
	}{
		{plain, testkit.Must(plain.Match([]market.Pair{pair("a", "c"), pair("b", "d")})), proved.Stable},
		{plain, nil, proved.Infeasible},
		{forced, testkit.Must(forced.Match([]market.Pair{pair("a", "b"), pair("c", "d")})), proved.Constraints},
	} {
		_, err := c.roommates.Verify(c.answer)
		disagreement, ok := errors.AsType[*market.Disagreement](err)
		if !ok || disagreement.Claim != c.refuted {
			t.Fatalf("got %v, want a disagreement about %q", err, c.refuted)
		}
		var saved bytes.Buffer
		if err := disagreement.WriteCase(&saved); err != nil {
			t.Fatal(err)
		}
		again := testkit.Must(market.LoadRoommates(market.Source{File: "-", Stdin: &saved})).Case()
		testkit.Equal(t, "the saved lists", c.roommates.Case().People, again.People)
		if !slices.Equal(c.roommates.Case().Forced, again.Forced) {
			t.Errorf("the saved case forces %v", again.Forced)
		}
	}
}
