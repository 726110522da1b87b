// Package script goes between an instance and the sequence of its rotations, in both directions, without the solver
// under test. [Walk] finds the rotations by the definitions in package naive, at sizes where the lattice cannot be
// listed. A [Script] writes an instance that has the rotations told.
package script

import (
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/naive"
)

// Walk returns the proposers' best matching, and all rotations in an order of
// elimination. Which order depends on starts, which must hold every proposer.
func Walk(in stablefp.Instance, starts []int) (stablefp.Matching, []stablefp.Rotation, error) {
	market, err := naive.New(in)
	if err != nil {
		return nil, nil, err
	}
	best, _, err := market.ProposersBest(stablefp.Constraints{})
	if err != nil {
		return nil, nil, err
	}
	m := slices.Clone(best)
	stuck := make([]bool, len(m))
	var rotations []stablefp.Rotation
	path := make(stablefp.Rotation, 0, len(m)+1)
	for _, start := range starts {
		for path = path[:0]; !stuck[start]; {
			if len(path) == 0 {
				path = append(path, stablefp.Pair{Proposer: start, Receiver: m[start]})
			}
			next, ok := market.Next(m, path[len(path)-1].Proposer)
			switch i := slices.Index(path, next); {
			case !ok || stuck[next.Proposer]:
				for _, pair := range path {
					stuck[pair.Proposer] = true
				}
			case i < 0:
				path = append(path, next)
			default:
				rotation := slices.Clone(path[i:])
				Eliminate(m, rotation)
				rotations = append(rotations, rotation)
				path = path[:i]
			}
		}
	}
	return best, rotations, nil
}

// Eliminate moves each proposer of a rotation to the receiver of the next.
func Eliminate(m stablefp.Matching, rotation stablefp.Rotation) {
	for i, pair := range rotation {
		m[pair.Proposer] = rotation[(i+1)%len(rotation)].Receiver
	}
}

// Made returns the pairs that eliminating a rotation makes.
func Made(rotation stablefp.Rotation) []stablefp.Pair {
	made := make([]stablefp.Pair, len(rotation))
	for i, pair := range rotation {
		made[i] = stablefp.Pair{Proposer: pair.Proposer, Receiver: rotation[(i+1)%len(rotation)].Receiver}
	}
	return made
}
