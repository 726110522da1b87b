package campaign

import (
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/wire"
	"github.com/stablefp/stablefp/oracle"
	"github.com/stablefp/stablefp/oracle/proved"
)

// The oracle is only tested. So before a solver is called wrong, the code that is proved in Coq gets the last word on
// whatever part of the charge it can judge.

// A charge is what the proved code must find, if the oracle is right.
type charge struct {
	words   string // to follow "confirms that"
	answers []stablefp.Answer
	claims  []proved.Claim
	want    proved.Verdict // of every claim, for at least one of the answers
}

// charge reports false if nothing proved bears on the rejection, as with a count or the merit of an optimum.
func (f *Failure) charge() (charge, bool) {
	given, subject := []stablefp.Answer{*f.Got}, "the matching"
	if f.Task == stablefp.TaskEnumerate {
		given, subject = nil, "a listed matching"
		for _, m := range f.Got.Matchings {
			given = append(given, stablefp.Answer{Matching: m})
		}
	}
	refuted := func(claim proved.Claim, words string) charge {
		return charge{words, given, []proved.Claim{claim}, proved.Refuted}
	}
	solution := func(words string) charge {
		claims := []proved.Claim{proved.Stable, proved.Constraints}
		if f.Task == stablefp.TaskNearest {
			claims = claims[:1]
		}
		return charge{words, []stablefp.Answer{{Matching: f.Rejection.Matching}}, claims, proved.Confirmed}
	}
	switch f.Rejection.Fault {
	case oracle.Unacceptable, oracle.OverCapacity, oracle.Unstable:
		return refuted(proved.Stable, subject+" is not a stable one"), true
	case oracle.MissesForced, oracle.HoldsForbidden:
		return refuted(proved.Constraints, subject+" breaks a constraint"), true
	case oracle.FalseInfeasible:
		return solution("there is a solution"), true
	case oracle.MissingMatching:
		return solution("the matching that is left out is a solution"), true
	case oracle.NotOptimal:
		if f.Task == stablefp.TaskSolve {
			return refuted(proved.Best, "the matching is not the proposers' best solution"), true
		}
	case oracle.NotARotation, oracle.NotClosed, oracle.ExtraRotation, oracle.MissingRotation:
		return refuted(proved.ClosedSet, "the rotations are not the closed set"), f.Task == stablefp.TaskSolve
	}
	return charge{}, false
}

// prove sets [Failure.Proof] if it can. An error says that the proved code takes the solver's side.
func (f *Failure) prove() error {
	if f.Kind != Wrong || f.Rejection == nil {
		return nil
	}
	c, canJudge := f.charge()
	if !canJudge {
		return nil
	}
	judge, err := provedJudge(f.Task, f.Problem)
	if err != nil {
		return err
	}
	bearsOut := func(a stablefp.Answer) bool {
		differs := func(claim proved.Claim) bool { return judge.Verdict(claim, a) != c.want }
		return !slices.ContainsFunc(c.claims, differs)
	}
	if !slices.ContainsFunc(c.answers, bearsOut) {
		return fmt.Errorf("no verdict, for a fault in stablefp itself; please report it. The oracle says that %s, "+
			"but the proved code does not find that %s. The request is %s",
			f.Reason, c.words, wire.Ask(f.Task, f.Problem))
	}
	f.Proof = c.words
	return nil
}

func provedJudge(task stablefp.Task, c problem.Problem) (*proved.Judge, error) {
	switch {
	case c.Model == problem.Strict:
		return proved.NewJudge(c.Case)
	case c.Model == problem.Roommates:
		return proved.NewRoommatesJudge(problem.As[stablefp.Roommates](c), nil)
	case task == stablefp.TaskWeakLargest:
		return proved.NewTiedJudge(problem.As[stablefp.TiedCase](c), stablefp.Weak)
	}
	return proved.NewTiedJudge(problem.As[stablefp.TiedCase](c), stablefp.Stability(task))
}
