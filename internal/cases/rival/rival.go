// Package rival measures how well a small case tells a right solver from nearly right ones.
//
// A rival is one way to be nearly right: to overlook a certain sort of constraint or edge, to stop propagating a pass
// too soon, to climb towards an optimum, or to weigh ranks a little wrongly. None is written out as a program. With all
// of a case's stable matchings in hand, it takes a few operations on bits to see whether the slip would show.
// A case that defeats a rival which few others have defeated is likely to show faults that nobody has thought of, too.
//
// No verdict rests on this package. It only chooses which cases are worth a call to the solver.
package rival

import "github.com/stablefp/stablefp"

// A Rival is a slip, in one setting. Rivals are only ever compared.
type Rival struct {
	slip    string
	details [5]int
	setting setting
}

// A setting is the circumstances of a slip, since a solver may take another path in each.
type setting struct {
	fromBelow bool // the solver starts at the receivers' best matching
	manySeats bool // some rotation moves a receiver with several seats
	solutions int  // 0, 1 or 2 for more
}

// Defeated returns the rivals whose slips a valid case would show. It finds none if the case has more than a few
// hundred stable matchings.
func Defeated(task stablefp.Task, c stablefp.Case) []Rival {
	l := newLattice(task, c)
	if l == nil {
		return nil
	}
	if task == stablefp.TaskPoset {
		l.missEdges(^set(0), 0)
		return l.defeated
	}
	l.misweigh()
	for range 2 {
		l.overlookRules()
		l.stopPropagating()
		l.climb()
		l.turnOver()
	}
	return l.defeated
}

// A Record counts how often each rival has been defeated. The zero value is not ready for use.
type Record map[Rival]int

// Worth is higher, the more of the rivals have seldom been defeated.
func (r Record) Worth(defeated []Rival) (worth int) {
	const ofFirstDefeat = 1 << 20
	for _, rival := range defeated {
		times := 1 + r[rival]
		worth += ofFirstDefeat / (times * times)
	}
	return worth
}

// Add counts the defeats of a case that was chosen.
func (r Record) Add(defeated []Rival) {
	for _, rival := range defeated {
		r[rival]++
	}
}

// flags packs some conditions into one detail.
func flags(conditions ...bool) (packed int) {
	for _, holds := range conditions {
		packed *= 2
		if holds {
			packed++
		}
	}
	return packed
}
