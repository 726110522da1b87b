package oracle_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle"
)

const none = stablefp.Unmatched

// verdict is "right", a rejection's fault and sentence, or another error.
func verdict(err error) string {
	if err == nil {
		return "right"
	}
	if rejection, ok := errors.AsType[*oracle.Rejection](err); ok {
		return fmt.Sprint(rejection.Fault, ": ", rejection)
	}
	return err.Error()
}

// Four people, numbered from 200, have two stable matchings. Each first lists the 200 others, who list nobody.
func TestEachWrongAnswerForRoommatesGetsItsSentence(t *testing.T) {
	const a, b, c, d = 200, 201, 202, 203
	people, others := make([][]int, a), make([]int, a)
	for i := range others {
		others[i] = i
	}
	for _, list := range [][]int{{b, d}, {c, a}, {d, b}, {a, c}} {
		people = append(people, slices.Concat(others, list))
	}
	o := testkit.Must(oracle.NewRoommates(people))
	answer := func(partners ...int) stablefp.Answer {
		return stablefp.Answer{Matching: append(slices.Repeat([]int{none}, a), partners...)}
	}
	pair := []stablefp.Pair{{Proposer: a, Receiver: d}}
	free, forced := stablefp.Constraints{}, stablefp.Constraints{Forced: pair}
	forbidden, both := stablefp.Constraints{Forbidden: pair}, stablefp.Constraints{Forced: pair, Forbidden: pair}
	no := stablefp.Answer{Infeasible: true}
	var got []string
	for _, claim := range []struct {
		stablefp.Constraints
		stablefp.Answer
	}{
		{free, answer(b, a, d, c)}, {both, no},
		{free, answer(b, a, d)}, {free, answer(b, a, d, d+1)}, {free, answer(b, a, d, -2)},
		{free, answer(a, none, d, c)}, {free, answer(b, c, b, none)}, {free, answer(c, d, a, b)},
		{free, answer(d, none, none, a)}, {forced, answer(b, a, d, c)}, {forbidden, answer(d, c, b, a)},
		{both, stablefp.Answer{Infeasible: true, Matching: stablefp.Matching{0}}},
	} {
		got = append(got, verdict(o.Judge(claim.Constraints, claim.Answer)))
	}
	testkit.Equal(t, "the verdicts", []string{
		"right",
		"right",
		"malformed: the matching has length 203, but the people number 204",
		"malformed: person 203 is given person 204, who does not exist",
		"malformed: person 203 is given person -2, who does not exist",
		"unacceptable: person 200 is his own partner",
		"one-way: person 200 is given person 201, but person 201 is given person 202",
		"unacceptable: person 200 is given person 202, but they do not both list each other",
		"unstable: person 200 and person 201 block: they are with person 203 and nobody, and each prefers the other",
		"misses-forced: the pair (200,203) is forced, but person 200 is with person 201",
		"holds-forbidden: the pair (200,203) is forbidden, but the matching holds it",
		"malformed: the answer says infeasible, yet gives a matching",
	}, got)
	testkit.Equal(t, "that there is none", false, testkit.Must(o.Answer(free)).Infeasible)
}

func TestABlockingPairOfRoommatesIsNamedWithBothPartners(t *testing.T) {
	people := append(make([][]int, 200), []int{202, 201}, []int{200}, []int{200, 203}, []int{202})
	m := append(slices.Repeat([]int{none}, 200), 201, 200, 203, 202)
	err := testkit.Must(oracle.NewRoommates(people)).Judge(stablefp.Constraints{}, stablefp.Answer{Matching: m})
	const want = "unstable: person 200 and person 202 block: they are with person 201 and person 203, " +
		"and each prefers the other"
	testkit.Equal(t, "the verdict", want, verdict(err))
	rejection, _ := errors.AsType[*oracle.Rejection](err)
	if fromOne := rejection.Describe(1); !strings.HasPrefix(fromOne, "person 201 and person 203 block") {
		t.Errorf("counted from 1: %s", fromOne)
	}
}

func TestAFalseNoForRoommatesIsRefutedByASolution(t *testing.T) {
	o := testkit.Must(oracle.NewRoommates([][]int{{1}, {0}, {}}))
	const constrained = "false-infeasible: the answer says infeasible, but [1 0 -] is stable and meets the constraints"
	for i, want := range []string{
		"false-infeasible: the answer says that no matching is stable, but [1 0 -] is", constrained, constrained,
	} {
		c := stablefp.Constraints{Forced: testkit.Pairs(1, 2)[:min(i, 1)], Forbidden: testkit.Pairs(1, 3)[:i/2]}
		testkit.Equal(t, "the verdict", want, verdict(o.Judge(c, stablefp.Answer{Infeasible: true})))
	}
}
