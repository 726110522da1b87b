// Package figure7 is algorithm FP exactly as the paper's Figure 7 prints it, step labels
// included, with a count of its steps. Package fast has the version to use.
package figure7

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// Null is the γ or θ of a pair that has none, the figure's "nulo".
const Null = -1

// A Span is the γ and θ of a stable pair.
type Span struct{ Gamma, Theta int }

// A Poset is what the paper's preprocessing leaves.
type Poset struct {
	M0        stablefp.Matching
	Rotations int
	Precedes  func(a, b int) bool // the explicit closure, ⪯
	Stable    map[stablefp.Pair]Span
}

// A Round is the state on reaching the test of the loop (ii).
type Round struct {
	S      []int
	PPrime []stablefp.Pair
}

// A Result is a run of the figure.
type Result struct {
	Feasible bool
	S        []int
	// If there is no solution, the step that says so, "(ii.1)" or "(ii.2)", and the pair at fault.
	Step string
	Pair stablefp.Pair

	// Steps counts looks at a pair or a rotation, and LoopSteps those within (ii).
	Steps, LoopSteps int
}

// CheckQ is the preprocessing's test that Q is a set of forced pairs. It returns the pairs at
// fault, or nil, and how many comparisons it made. If strict, it follows Theorem 5 as printed,
// with ≺ for ⪯.
func (o Poset) CheckQ(q []stablefp.Pair, strict bool) (fault []stablefp.Pair, comparisons int) {
	for _, pair := range q {
		if _, stable := o.Stable[pair]; !stable {
			return []stablefp.Pair{pair}, 0
		}
	}
	for _, a := range q {
		for _, b := range q {
			comparisons++
			theta, gamma := o.Stable[a].Theta, o.Stable[b].Gamma
			if theta != Null && gamma != Null && o.Precedes(theta, gamma) && (!strict || theta != gamma) {
				return []stablefp.Pair{a, b}, comparisons
			}
		}
	}
	return nil, comparisons
}

// A pair carries its γ and θ, as the paper's matrices would give them in constant time.
type pair struct {
	stablefp.Pair
	Span
}

type run struct {
	Poset
	Result
	s []bool
}

func (x *run) inS(rotation int) bool { return rotation != Null && x.s[rotation] }
func (x *run) inM0(p pair) bool      { return x.M0[p.Proposer] == p.Receiver }

// include is "incluir π e seus precedentes em S".
func (x *run) include(rotation int) {
	for other := range x.s {
		if x.Steps++; x.Precedes(other, rotation) {
			x.s[other] = true
		}
	}
}

// where is the set-builder notation.
func (x *run) where(pairs []pair, condition func(pair) bool) (subset []pair) {
	for _, p := range pairs {
		if x.Steps++; condition(p) {
			subset = append(subset, p)
		}
	}
	return subset
}

func (x *run) stablePairs(pairs []stablefp.Pair) (set []pair) {
	seen := map[stablefp.Pair]bool{}
	for _, p := range pairs {
		if span, stable := x.Stable[p]; stable && !seen[p] {
			seen[p], set = true, append(set, pair{p, span})
		}
	}
	return set
}

func (x *run) members() (set []int) {
	for rotation, member := range x.s {
		if member {
			set = append(set, rotation)
		}
	}
	return set
}

// Run executes the figure on a Q that has passed [Poset.CheckQ]. It calls trace, unless that
// is nil, each time the loop's test is reached.
func (o Poset) Run(c stablefp.Constraints, trace func(Round)) Result {
	x := &run{Poset: o, s: make([]bool, o.Rotations)}           // S[π] ← falso
	p, q := x.stablePairs(c.Forbidden), x.stablePairs(c.Forced) // remove the unstable pairs from P
	qPrime := x.where(q, func(hm pair) bool { return !x.inM0(hm) })
	for _, hm := range qPrime { // (i)
		x.include(hm.Gamma)
	}
	madeNotBroken := func(hm pair) bool { return x.inS(hm.Gamma) && !x.inS(hm.Theta) }
	p0 := x.where(p, x.inM0)                                              // (a)
	pPrime := x.where(p0, func(hm pair) bool { return !x.inS(hm.Theta) }) // (b)
	pPrime = append(pPrime, x.where(p, madeNotBroken)...)                 // (c)

	before := x.Steps
	stop := func(step string, at pair) Result {
		x.Feasible, x.S, x.Step, x.Pair, x.LoopSteps = step == "", x.members(), step, at.Pair, x.Steps-before
		return x.Result
	}
	for { // (ii)
		if trace != nil {
			round := Round{S: x.members()}
			for _, hm := range pPrime {
				round.PPrime = append(round.PPrime, hm.Pair)
			}
			trace(round)
		}
		if len(pPrime) == 0 {
			return stop("", pair{})
		}
		for _, hm := range pPrime {
			if hm.Theta == Null {
				return stop("(ii.1)", hm)
			}
			x.include(hm.Theta) // (ii.1)
			if broken := x.where(q, func(hm pair) bool { return x.inS(hm.Theta) }); len(broken) > 0 {
				return stop("(ii.2)", broken[0])
			}
		}
		p = slices.DeleteFunc(p, func(hm pair) bool { return slices.Contains(pPrime, hm) }) // P ← P \ P'
		pPrime = x.where(p, madeNotBroken)                                                  // (ii.3)
	}
}
