package engine

import (
	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/roommates"
	"github.com/stablefp/stablefp/oracle"
)

func (e Engine) solveRoommates(r stablefp.Roommates) (stablefp.Answer, error) {
	if e == Fast {
		m, found, err := roommates.Solve(r)
		return stablefp.Answer{Infeasible: !found, Matching: m}, err
	}
	o, err := oracle.NewRoommates(r.People)
	if err != nil {
		return stablefp.Answer{}, err
	}
	return o.Answer(r.Constraints)
}
