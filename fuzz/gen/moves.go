package gen

import "github.com/stablefp/stablefp"

// moves holds, for each proposer, what the rotations do to him.
type moves [][]move

type move struct{ from, to, rotation int }

func indexMoves(proposers int, rotations []stablefp.Rotation) moves {
	counts, total := make([]int, proposers), 0
	for _, rotation := range rotations {
		for _, pair := range rotation {
			counts[pair.Proposer]++
		}
		total += len(rotation)
	}
	all, room := make(moves, proposers), make([]move, total)
	for p, count := range counts {
		all[p], room = room[:0], room[count:]
	}
	for id, rotation := range rotations {
		for i, pair := range rotation {
			next := rotation[(i+1)%len(rotation)]
			all[pair.Proposer] = append(all[pair.Proposer], move{pair.Receiver, next.Receiver, id})
		}
	}
	return all
}

// gamma returns the rotation that makes a pair, if there is one.
func (all moves) gamma(pair stablefp.Pair) (id int, made bool) {
	for _, m := range all[pair.Proposer] {
		if m.to == pair.Receiver {
			return m.rotation, true
		}
	}
	return 0, false
}

// theta returns the rotation that breaks a pair, if there is one.
func (all moves) theta(pair stablefp.Pair) (id int, broken bool) {
	for _, m := range all[pair.Proposer] {
		if m.from == pair.Receiver {
			return m.rotation, true
		}
	}
	return 0, false
}
