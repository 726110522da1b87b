package market

import (
	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/oracle/proved"
)

// Verify has the proved code judge what [Roommates.Solve] returned, as [Market.Verify] does. A nil solution stands for
// a "no". That is confirmed if no matching at all is stable; if the constraints are at fault, nothing is.
func (r *Roommates) Verify(solution *Pairing) (Verification, error) {
	if solution != nil {
		answer := stablefp.Answer{Matching: solution.unassigned()}
		return r.verify(nil, answer, assertion{proved.Stable, true}, assertion{proved.Constraints, true})
	}
	poset, err := r.poset()
	if err != nil {
		return Verification{}, err
	}
	var partition []int
	if c := r.Case().Constraints; len(poset.OddCycles()) > 0 || len(c.Forced)+len(c.Forbidden) == 0 {
		partition = poset.Partition()
	}
	return r.verify(partition, stablefp.Answer{Infeasible: true}, assertion{proved.Infeasible, true})
}

// VerifyCheck has the proved code judge the findings of [Pairing.Check], as [Matching.VerifyCheck] does.
func (x *Pairing) VerifyCheck(findings Findings) (Verification, error) {
	if len(findings.Violated.Assigned) > 0 || x.oneWay() != "" {
		return x.roommates.verify(nil, stablefp.Answer{}) // the proved code takes pairs, and knows of no assigned ones
	}
	return x.roommates.verify(nil, stablefp.Answer{Matching: x.unassigned()},
		assertion{proved.Stable, findings.Stable()}, assertion{proved.Constraints, findings.Violated.Len() == 0})
}

func (r *Roommates) verify(partition []int, answer stablefp.Answer, assertions ...assertion) (Verification, error) {
	judge, err := proved.NewRoommatesJudge(r.Case(), partition)
	if err != nil {
		return Verification{}, err
	}
	numbered := func() *named.Market { return named.NumberedRoommates(r.Case(), 1) }
	return r.named.confirm(judge, numbered, answer, "", assertions)
}
