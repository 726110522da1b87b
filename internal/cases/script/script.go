package script

import (
	"cmp"
	"math"
	"slices"

	"github.com/stablefp/stablefp"
)

// A Script is a history being told, one rotation after another, from which it writes an instance.
//
// A proposer lists his partners in the order that he has them, and a receiver lists its own from
// the last to leave to the first. So the start is the proposers' best matching, the end is the
// receivers' best, and the instance has exactly the rotations told. All entries are mutual.
type Script struct {
	seats     []int
	at        []int    // each proposer's receiver now
	listed    [][]bool // by proposer and receiver; a pair can serve only one purpose
	proposers [][]entry
	receivers [][]entry
	rotations []stablefp.Rotation
	weights   []int // by rotation: the places that proposers lose, less those that receivers gain
}

// An entry's time gives its place: proposers' lists run forwards in time, and receivers' backwards.
type entry struct{ agent, time int }

const (
	beforeAll = -1
	afterAll  = math.MaxInt
)

// In a rotation, receivers first lose a partner, proposers then pass some receivers, and then arrive.
func leaving(rotation int) int  { return 3 * rotation }
func passing(rotation int) int  { return 3*rotation + 1 }
func arriving(rotation int) int { return 3*rotation + 2 }

// New starts a history with every seat filled, by proposers in order of number.
func New(seats []int) *Script {
	s := &Script{seats: seats, receivers: make([][]entry, len(seats))}
	for r, count := range seats {
		for range count {
			listed := make([]bool, len(seats))
			listed[r] = true
			s.at = append(s.at, r)
			s.listed = append(s.listed, listed)
			s.proposers = append(s.proposers, []entry{{r, beforeAll}})
		}
	}
	return s
}

// Len returns the number of rotations so far. They are numbered from 0.
func (s *Script) Len() int { return len(s.rotations) }

// Proposers returns their number, which is that of the seats.
func (s *Script) Proposers() int { return len(s.at) }

// Longest returns the most pairs in one rotation.
func (s *Script) Longest() (pairs int) {
	for _, rotation := range s.rotations {
		pairs = max(pairs, len(rotation))
	}
	return pairs
}

// Rotate adds a rotation of up to length proposers, and returns it, or nil if there is none. The
// first candidate is in it, and the others join in turn where they can.
func (s *Script) Rotate(candidates []int, length int) stablefp.Rotation {
	var rotation stablefp.Rotation
	taken := make([]bool, len(s.seats))
	canMove := func(p, r int) bool { return !s.listed[p][r] }
	for _, p := range candidates {
		r := s.at[p]
		if len(rotation) > 0 && (taken[r] || !canMove(rotation[len(rotation)-1].Proposer, r)) {
			continue
		}
		if len(rotation) == length-1 && !canMove(p, rotation[0].Receiver) {
			continue
		}
		taken[r] = true
		rotation = append(rotation, stablefp.Pair{Proposer: p, Receiver: r})
		if len(rotation) == length {
			break
		}
	}
	for len(rotation) > 0 && !canMove(rotation[len(rotation)-1].Proposer, rotation[0].Receiver) {
		rotation = rotation[:len(rotation)-1]
	}
	if len(rotation) == 0 {
		return nil
	}
	id := s.Len()
	for i, pair := range rotation {
		p, next := pair.Proposer, rotation[(i+1)%len(rotation)].Receiver
		s.receivers[pair.Receiver] = append(s.receivers[pair.Receiver], entry{p, leaving(id)})
		s.proposers[p] = append(s.proposers[p], entry{next, arriving(id)})
		s.listed[p][next] = true
		s.at[p] = next
	}
	s.rotations = append(s.rotations, rotation)
	s.weights = append(s.weights, 0)
	return rotation
}

// Wait makes a rotation wait for an earlier one, if they have a pair to spare. A proposer of the
// later one has to pass a receiver that would take him until the earlier one is done.
func (s *Script) Wait(later, earlier int) {
	movers, left := s.rotations[later], s.rotations[earlier]
	for i := range movers {
		for j := range left {
			p := movers[(earlier+i)%len(movers)].Proposer
			r := left[(later+j)%len(left)].Receiver
			if s.link(p, passing(later), r, passing(earlier)) {
				s.weights[later]++
				s.weights[earlier]--
				return
			}
		}
	}
}

// Weigh sets what a rotation adds to the sum of ranks, as far as there are pairs to spare. Its
// proposers pass receivers that would never take them, or its receivers pass proposers who would
// never come. The figure is exact where its receivers have one seat each.
func (s *Script) Weigh(id, weight int) {
	for r := len(s.receivers) - 1; r >= 0; r-- {
		for _, pair := range s.rotations[id] {
			if s.weights[id] < weight && s.link(pair.Proposer, passing(id), r, beforeAll) {
				s.weights[id]++
			}
		}
	}
	for p := len(s.proposers) - 1; p >= 0; p-- {
		for _, pair := range s.rotations[id] {
			if s.weights[id] > weight && s.link(p, afterAll, pair.Receiver, passing(id)) {
				s.weights[id]--
			}
		}
	}
}

// link has p and r list each other at the given times, unless they do already.
func (s *Script) link(p, hisTime, r, itsTime int) bool {
	if s.listed[p][r] {
		return false
	}
	s.listed[p][r] = true
	s.proposers[p] = append(s.proposers[p], entry{r, hisTime})
	s.receivers[r] = append(s.receivers[r], entry{p, itsTime})
	return true
}

// Instance returns the market that has the history so far.
func (s *Script) Instance() stablefp.Instance {
	var in stablefp.Instance
	for _, entries := range s.proposers {
		in.Proposers = append(in.Proposers, inTimeOrder(entries))
	}
	for _, entries := range s.receivers {
		in.Receivers = append(in.Receivers, inTimeOrder(entries))
	}
	for p, r := range s.at {
		in.Receivers[r] = append(in.Receivers[r], p)
	}
	for _, list := range in.Receivers {
		slices.Reverse(list)
	}
	if slices.ContainsFunc(s.seats, func(seats int) bool { return seats != 1 }) {
		in.Capacities = slices.Clone(s.seats)
	}
	return in
}

func inTimeOrder(entries []entry) []int {
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.time, b.time) })
	list := make([]int, len(entries))
	for i, e := range entries {
		list[i] = e.agent
	}
	return list
}
