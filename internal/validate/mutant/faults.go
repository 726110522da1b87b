// Package mutant is a small working solver with faults that can be switched on, one at
// a time. It is how the fuzzer's power is measured, and where the corpus comes from.
package mutant

import "github.com/stablefp/stablefp"

// A Fault is one plausible mistake.
type Fault struct {
	Name    string
	Comment string
	Task    stablefp.Task // that shows it
	// Large says that no small case can show it.
	Large bool
	// Rare says that it takes a case of a rare shape, which the corpus does not promise.
	Rare bool

	sameAs *Fault     // if it is another fault, under this task
	tied   tiedSolver // if the task has ties
}

// InCorpus reports whether the corpus has vectors for the fault. They are small, and of the
// tasks that version 1 of its schema knows.
func (f *Fault) InCorpus() bool {
	switch f.Task {
	case solve, stablefp.TaskReceivers, stablefp.TaskEgalitarian, stablefp.TaskRegret,
		stablefp.TaskEnumerate, stablefp.TaskCount:
		return !f.Large && !f.Rare
	}
	return false
}

var faults []*Fault

func fault(name string, task stablefp.Task, comment string) *Fault {
	f := &Fault{Name: name, Comment: comment, Task: task}
	faults = append(faults, f)
	return f
}

func large(f *Fault) *Fault {
	f.Large = true
	return f
}

func nearly(f *Fault) *Fault {
	f.Rare = true
	return f
}

// Faults returns every fault.
func Faults() []*Fault { return faults }

const solve = stablefp.TaskSolve

// In Gale-Shapley.
var (
	oneSeatEach = fault("capacity-ignored", solve,
		"Every receiver gets one seat.")
	zeroSeatsAsOne = fault("capacity-zero-as-one", solve,
		"A capacity of 0 is taken for a missing one, and defaults to 1.")
	evictsLatest = fault("evicts-latest", solve,
		"A full receiver weighs a newcomer against its latest partner, not its worst.")
	unlistedIsLast = fault("unlisted-ranks-last", solve,
		"A receiver accepts a proposer whom it does not list, as its last choice.")
	unlistedIsFirst = fault("unlisted-ranks-first", solve,
		"The rank table starts at zero, so an unlisted proposer ranks first.")
	emptyListPanics = fault("empty-list", solve,
		"A proposer's first choice is read without checking that he has one.")
	squareTable = fault("square-table", solve,
		"The rank table's rows are sized by the number of receivers.")
	listsAsRanks = fault("lists-as-ranks", solve,
		"A receiver's complete list is used as its rank table, without inverting it.")
	narrowRank = large(fault("rank-in-int8", solve,
		"Ranks are stored in 8 signed bits."))
	shallowStack = large(fault("recursion-limit", solve,
		"Each proposal calls the next, and the stack holds 1000 calls."))
)

// In the rotations and their order.
var (
	assumesRotation = fault("unique-matching", solve,
		"The last rotation is read without checking that there is one.")
	oneSweep = fault("one-sweep", solve,
		"The search for rotations stops after one pass over the receivers.")
	passesFreeSeat = fault("passes-free-seat", solve,
		"A rotation may carry a proposer past a receiver with a free seat.")
	noChainEdges = fault("no-chain-edges", solve,
		"G lacks the edges between successive rotations at one receiver.")
	chainByProposer = fault("chain-by-proposer", solve,
		"Chain edges follow proposers, which misses some when a receiver has several seats.")
	noSkipEdges = fault("no-skip-edges", solve,
		"G lacks the edges owed to receivers that a proposer is carried past.")
	firstSkipOnly = fault("first-skip-only", solve,
		"Only the first receiver that a proposer is carried past gives an edge.")
	skipToLatest = fault("skip-edge-too-late", solve,
		"A skip edge comes from the receiver's latest rotation, not the one that lifted it past the proposer.")
	wordOfRotations = large(fault("set-in-uint64", solve,
		"A set of rotations is one 64-bit word."))
	narrowRotation = large(fault("rotation-in-uint8", solve,
		"The γ of a pair is stored in 8 bits."))
)

// In algorithm FP.
var (
	strikesForbidden = fault("forbidden-struck", solve,
		"Forbidden pairs are struck from the lists, so they cannot block.")
	oneRound = fault("cascade-one-round", solve,
		"Forbidden pairs are looked at once, though breaking one can make another.")
	twoRounds = fault("cascade-two-rounds", solve,
		"The cascade of forbidden pairs is cut off after two rounds.")
	alwaysBreaks = fault("forbidden-needs-theta", solve,
		"A forbidden pair's θ is taken even if its γ is not, so the set is not minimal.")
	alwaysAvoids = fault("forbidden-bans-gamma", solve,
		"A forbidden pair's γ is banned, though its θ could break it again.")
	oneRulePerGamma = fault("one-rule-per-rotation", solve,
		"Of several forbidden pairs with one γ, only the last is kept.")
	fixedIsHarmless = fault("forbidden-fixed-ignored", solve,
		"A forbidden pair without a θ is passed over.")
	unstableForbidden = fault("forbidden-unstable-infeasible", solve,
		"Forbidding a pair that is not stable is called infeasible.")
	unstableForced = fault("forced-unstable-ignored", solve,
		"A forced pair that is not stable is passed over.")
	noBans = fault("forced-theta-ignored", solve,
		"A forced pair's γ is taken, but nothing checks that its θ is not.")
	strictTheorem5 = fault("strict-precedence", solve,
		"Forced pairs clash only if a θ strictly precedes a γ, as Theorem 5 is printed.")
	bansCheckedEarly = fault("forced-checked-early", solve,
		"Forced pairs are checked before the forbidden ones add their rotations.")
	repeatIsClash = fault("repeat-is-conflict", solve,
		"A proposer forced twice is called infeasible, even to the same receiver.")
	oneForcedPerSeat = fault("forced-ignores-capacity", solve,
		"Two proposers forced to one receiver are called infeasible, whatever its capacity.")
	directOnly = fault("closure-one-step", solve,
		"A rotation brings its direct predecessors, but not theirs.")
	takesPrefix = fault("closure-by-prefix", solve,
		"A rotation brings all that were found before it, so the set is not minimal.")
	returnsMaximal = fault("maximal-set", solve,
		"The maximal closed set is returned, which is the receivers' best.")
	reportsOnlyTheTops = fault("set-not-closed", solve,
		"The matching is right, but the set lists only the rotations that a constraint named.")
)

// In the other tasks.
var (
	receiversOneRound = fault("receivers-cascade", stablefp.TaskReceivers,
		"Going up from the bottom, forbidden pairs are looked at only once.")
	enumerateTwice = fault("enumerate-repeats", stablefp.TaskEnumerate,
		"Exposed rotations are tried in every order, so matchings repeat.")
	enumeratePrunes = fault("enumerate-prunes-forbidden", stablefp.TaskEnumerate,
		"The search turns back at a forbidden pair, though a later rotation breaks it.")
	countsInterval = fault("count-ignores-rules", stablefp.TaskCount,
		"All closed sets between the minimal and the maximal solution are counted.")
	countsChain = fault("count-as-chain", stablefp.TaskCount,
		"The rotations left open are taken to form a chain.")
	egalitarianGreedy = fault("egalitarian-greedy", stablefp.TaskEgalitarian,
		"Rotations are eliminated only while each one lowers the cost by itself.")
	ranksAfterDropping = fault("ranks-after-dropping", stablefp.TaskEgalitarian,
		"Ranks are counted after one-sided entries have been dropped.")
	regretOneSide = fault("regret-one-side", stablefp.TaskRegret,
		"Only the receivers' ranks count towards regret.")
	regretAsSum = fault("regret-of-pair-sums", stablefp.TaskRegret,
		"A pair's regret is the sum of its two ranks, not the larger.")
)
