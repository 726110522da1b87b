package fast

import "github.com/stablefp/stablefp"

// A Solution is a stable matching that meets some constraints, with its closed
// set. The zero value says that there is none.
type Solution struct {
	Feasible bool
	Matching stablefp.Matching
	Set      []RotationID // in ascending order
}

// Minimal is algorithm FP. It returns the least closed set whose matching meets
// the constraints, which is the proposers' best solution. It looks up each constraint by
// binary search. The rest takes time linear in the constraints, the matching and the part
// of G that it enters, plus a word for every 64 rotations. It allocates only its result.
func (p *Poset) Minimal(c stablefp.Constraints) (Solution, error) {
	return p.extreme(c, p.least)
}

// Maximal returns the greatest closed set whose matching meets the constraints,
// which is the receivers' best solution.
func (p *Poset) Maximal(c stablefp.Constraints) (Solution, error) {
	return p.extreme(c, p.greatest)
}

func (p *Poset) extreme(c stablefp.Constraints, find func(*closure) bool) (Solution, error) {
	if err := p.validate(c); err != nil {
		return Solution{}, err
	}
	work := p.borrowClosure(c)
	defer closures.Put(work)
	if !find(work) {
		return Solution{}, nil
	}
	return p.solution(work.set), nil
}

func (p *Poset) least(work *closure) bool { return work.run(&p.before) }

// greatest finds the least set of rotations that must be left out, and takes the rest.
func (p *Poset) greatest(work *closure) bool {
	work.contrapose()
	feasible := work.run(&p.after)
	work.contrapose()
	work.set.invert(p.Len())
	return feasible
}

// solution returns the matching of a closed set.
func (p *Poset) solution(set bitset) Solution {
	s := Solution{Feasible: true, Matching: append(stablefp.Matching{}, p.best...), Set: set.ids()}
	for _, id := range s.Set {
		p.apply(s.Matching, int32(id))
	}
	return s
}
