package fast_test

import (
	"context"
	"fmt"
	"log"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fast"
)

func ExampleSolve() {
	answer, err := fast.Solve(stablefp.Case{
		Instance: stablefp.Instance{
			Proposers: [][]int{{0, 1}, {1, 0}},
			Receivers: [][]int{{1, 0}, {0, 1}},
		},
		Constraints: stablefp.Constraints{Forbidden: []stablefp.Pair{{Proposer: 0, Receiver: 0}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Infeasible, answer.Matching, answer.Rotations)
	// Output: false [1 0] [[{0 0} {1 1}]]
}

// One prepared instance answers many questions.
func ExamplePoset() {
	poset, err := fast.NewPoset(corpus.I8())
	if err != nil {
		log.Fatal(err)
	}
	c := stablefp.Constraints{Forced: []stablefp.Pair{{Proposer: 0, Receiver: 4}, {Proposer: 1, Receiver: 7}}}

	count, err := poset.Count(context.Background(), c, fast.CountOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(count, "solutions:")
	all, err := poset.Enumerate(c)
	if err != nil {
		log.Fatal(err)
	}
	for m := range all {
		fmt.Println(m)
	}
	// Output:
	// 2 solutions:
	// [4 7 2 5 6 3 1 0]
	// [4 7 0 5 6 3 1 2]
}

func ExamplePoset_Conflict() {
	poset, err := fast.NewPoset(corpus.I8())
	if err != nil {
		log.Fatal(err)
	}
	conflict, err := poset.Conflict(stablefp.Constraints{
		Forced:    []stablefp.Pair{{Proposer: 0, Receiver: 4}, {Proposer: 5, Receiver: 5}},
		Forbidden: []stablefp.Pair{{Proposer: 2, Receiver: 2}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", conflict)
	// Output: {Forced:[{Proposer:0 Receiver:4} {Proposer:5 Receiver:5}] Forbidden:[]}
}
