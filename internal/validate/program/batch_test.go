package program

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// How programs misbehave is tested through the command, in package cli.

func TestInputLayouts(t *testing.T) {
	lists := stablefp.Instance{Proposers: [][]int{{0, 1}, {1, 0}}, Receivers: [][]int{{1, 0}, {0, 1}}}
	in := problem.Of(stablefp.Case{Instance: lists})
	testkit.Equal(t, "text", "2\n1: 1 2\n2: 2 1\n1: 2 1\n2: 1 2\n", string((&Batch{}).Input(in)))
	testkit.Equal(t, "text with claims", "2 2\n1: 1 2\n2: 2 1\n1: 1 2 1\n2: 1 1 2\n",
		string((&Batch{Supports: gen.Unequal | gen.Capacities}).Input(in)))
	testkit.Equal(t, "judge", "1\n2\n1 2 1\n2 1 2\n1 1 2\n2 2 1\n", string((&Batch{Judge: true}).Input(in)))
	tied := problem.Of(stablefp.TiedCase{Case: in.Case, Ties: stablefp.Ties{ReceiverRanks: [][]int{{1, 1}, nil}}})
	testkit.Equal(t, "ties", "2\n1: 1 2\n2: 2 1\n1: (2 1)\n2: 1 2\n", string((&Batch{}).Input(tied)))
	testkit.Equal(t, "roommates", "3\n1: 3 2\n2:\n3: 1\n", string((&Batch{Supports: gen.All}).Input(three)))
}

var three = problem.Of(stablefp.Roommates{People: [][]int{{2, 1}, {}, {0}}})

func matchingIn(output string, proposers int) (stablefp.Matching, error) {
	c := stablefp.Case{Instance: stablefp.Instance{Proposers: make([][]int, proposers)}}
	answer, err := parseAnswer(output, problem.Of(c))
	return answer.Matching, err
}

func TestRoommatesMayBeGivenOnce(t *testing.T) {
	for output, want := range map[string]stablefp.Answer{
		"1 3": {Matching: stablefp.Matching{2, -1, 0}}, "3 1\n1 3\n2 -": {Matching: stablefp.Matching{2, -1, 0}},
		"1 3\n3 0": {Matching: stablefp.Matching{2, -1, -1}}, "Infeasible\n": {Infeasible: true},
	} {
		testkit.Equal(t, output, want, testkit.Must(parseAnswer(output, three)))
	}
}

func TestParsePairs(t *testing.T) {
	testkit.Equal(t, "the matching", testkit.Wives(2, 0, 0, 0, 1),
		testkit.Must(matchingIn("5 1\r\n\n1\t2\n2 0\n3 -", 5)))
	for output, want := range map[string]string{
		"0 1": "count from 0", "3 1": "no proposer 3", "1 1\n1 2": "two lines", "1 x 2": "expected a proposer",
	} {
		if _, err := matchingIn(output, 2); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", output, err, want)
		}
	}
}

func FuzzParsePairs(f *testing.F) {
	f.Add("1 2\n3 -\n")
	f.Fuzz(func(t *testing.T, output string) {
		if m, err := matchingIn(output, 3); err == nil {
			written := fmt.Sprintf("1 %d\n2 %d\n3 %d", m[0]+1, m[1]+1, m[2]+1)
			testkit.Equal(t, "a round trip", m, testkit.Must(matchingIn(written, 3)))
		}
	})
}
