package oracle

import (
	"slices"

	"github.com/stablefp/stablefp"
)

// judgeClosedSet checks that claimed is the closed set of the stable matching m.
func (o *Oracle) judgeClosedSet(m stablefp.Matching, claimed []stablefp.Rotation) error {
	if !o.listsForEnds() {
		err := o.judgeByReplay(m, claimed)
		if err == nil || o.listed() == nil {
			return err
		}
		// The lattice gives a better witness.
	}
	if areTheSame(claimed, o.chainTo(m)) {
		return nil
	}
	return o.derive(o.listed()).rejectSet(m, claimed)
}

// chainTo returns the closed set of a listed matching m, as the differences along one chain down
// to it. If m is the proposers' best solution, that set is the minimal one.
//
// The list has each matching after all that dominate it. So the first one between the chain's end and
// m lies directly below that end, and the difference is one rotation.
func (o *Oracle) chainTo(m stablefp.Matching) []stablefp.Rotation {
	rotations, end := []stablefp.Rotation{}, o.listed()[0]
	for _, next := range o.listed()[1:] {
		if o.market.Dominates(end, next) && o.market.Dominates(next, m) {
			rotations = append(rotations, difference(end, next))
			end = next
		}
	}
	return rotations
}

// areTheSame compares rotations as sets of sets of pairs. No pair occurs twice among the right ones.
func areTheSame(claimed, right []stablefp.Rotation) bool {
	for _, rotation := range right {
		isIt := func(other stablefp.Rotation) bool {
			isLacking := func(pair stablefp.Pair) bool { return !slices.Contains(other, pair) }
			return len(other) == len(rotation) && !slices.ContainsFunc(rotation, isLacking)
		}
		if !slices.ContainsFunc(claimed, isIt) {
			return false
		}
	}
	return len(claimed) == len(right)
}

// rejectSet finds out why claimed is not the closed set of the stable matching m.
func (l *Lattice) rejectSet(m stablefp.Matching, claimed []stablefp.Rotation) error {
	ids := make(map[string]int, len(l.Rotations))
	for id, rotation := range l.Rotations {
		ids[setKey(rotation)] = id
	}
	var set []int
	for _, rotation := range claimed {
		id, known := ids[setKey(rotation)]
		if !known {
			return rejectRotation(NotARotation, rotation, "%v is not a rotation of this instance")
		}
		if slices.Contains(set, id) {
			return rejectRotation(ExtraRotation, rotation, "the rotation %v is listed twice")
		}
		set = append(set, id)
	}
	slices.Sort(set)
	want := l.setOf(m)
	for _, id := range set {
		if !slices.Contains(want, id) {
			return rejectRotation(ExtraRotation, l.Rotations[id], oneTooMany)
		}
		for _, earlier := range l.Before[id] {
			if _, found := slices.BinarySearch(set, earlier); !found {
				return Rejection{Fault: NotClosed, Rotation: slices.Clone(l.Rotations[earlier])}.
					because(
						"the set is not closed: it holds %v without %v, which precedes it",
						l.Rotations[id],
						l.Rotations[earlier],
					)
			}
		}
	}
	for i, closed := range l.Sets {
		if slices.Equal(closed, set) && !slices.Equal(closed, want) {
			return rejectUnlessReached(l.Matchings[i], m)
		}
	}
	return errInconsistent
}

const oneTooMany = "the rotation %v is one too many: the matching is reached without it"

func rejectRotation(fault Fault, rotation stablefp.Rotation, format string) *Rejection {
	rotation = slices.Clone(rotation)
	return Rejection{Fault: fault, Rotation: rotation}.because(format, rotation)
}

func rejectUnlessReached(reached, m stablefp.Matching) error {
	if slices.Equal(reached, m) {
		return nil
	}
	return Rejection{Fault: MissingRotation, Matching: slices.Clone(reached)}.
		because("rotations are missing: the set leads to %v, not to %v", reached, m)
}

// judgeByReplay judges a closed set without the lattice. It eliminates the claimed
// rotations in any order that works, starting from the proposers' best matching.
func (o *Oracle) judgeByReplay(m stablefp.Matching, claimed []stablefp.Rotation) error {
	reached, _, err := o.market.ProposersBest(stablefp.Constraints{})
	if err != nil {
		return err
	}
	seen := make(map[string]bool, len(claimed))
	for _, rotation := range claimed {
		key := setKey(rotation)
		if seen[key] {
			return rejectRotation(ExtraRotation, rotation, "the rotation %v is listed twice")
		}
		seen[key] = true
	}
	for waiting := claimed; len(waiting) > 0; {
		var stuck []stablefp.Rotation
		for _, rotation := range waiting {
			cycle := o.exposedAs(reached, rotation)
			if cycle == nil {
				stuck = append(stuck, rotation)
				continue
			}
			if m[cycle[0].Proposer] == cycle[0].Receiver {
				return rejectRotation(ExtraRotation, rotation, oneTooMany)
			}
			eliminate(reached, cycle)
		}
		if len(stuck) == len(waiting) {
			return rejectRotation(
				NotARotation,
				stuck[0],
				"%v never becomes exposed: it is no rotation, or the set lacks one that precedes it",
			)
		}
		waiting = stuck
	}
	return rejectUnlessReached(reached, m)
}

// Replay eliminates the rotations in turn from the proposers' best stable matching,
// and returns where they lead. It returns a [*Rejection] if one is not exposed when
// its turn comes, or its pairs are out of cyclic order. It works at any size.
func (o *Oracle) Replay(rotations []stablefp.Rotation) (stablefp.Matching, error) {
	m, _, err := o.market.ProposersBest(stablefp.Constraints{})
	if err != nil {
		return nil, err
	}
	for _, rotation := range rotations {
		if cycle := o.exposedAs(m, rotation); cycle == nil || !slices.Equal(cycle, rotation) {
			return nil, rejectRotation(
				NotARotation,
				rotation,
				"%v, as ordered, is not a rotation exposed when its turn comes",
			)
		}
		eliminate(m, rotation)
	}
	return m, nil
}

// exposedAs returns pairs in cyclic order from the first, if they are a rotation
// exposed in m, and nil otherwise. Next gives only pairs of m, so a cycle that closes holds no others.
func (o *Oracle) exposedAs(m stablefp.Matching, pairs stablefp.Rotation) stablefp.Rotation {
	if len(pairs) == 0 {
		return nil
	}
	cycle := append(make(stablefp.Rotation, 0, len(pairs)+1), pairs[0])
	for len(cycle) <= len(pairs) {
		next, ok := o.market.Next(m, cycle[len(cycle)-1].Proposer)
		if !ok || !slices.Contains(pairs, next) {
			return nil
		}
		if next == cycle[0] {
			break
		}
		cycle = append(cycle, next)
	}
	if len(cycle) != len(pairs) {
		return nil
	}
	return cycle
}

func eliminate(m stablefp.Matching, rotation stablefp.Rotation) {
	for i, pair := range rotation {
		m[pair.Proposer] = rotation[(i+1)%len(rotation)].Receiver
	}
}
