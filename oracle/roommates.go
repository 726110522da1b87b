package oracle

import (
	"iter"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/naive"
)

// OneWay is the fault of a matching of roommates in which the first of Pair has the second, who does not have him.
const OneWay Fault = "one-way"

// Roommates judges answers about one market of roommates, of any size. It is safe for concurrent use.
type Roommates struct {
	people    [][]int
	market    naive.Roommates
	placeBack [][]int // placeBack[a][i] is the place of a in the list of people[a][i], or -1
}

// NewRoommates validates the lists, which must not change while the result is in use.
func NewRoommates(people [][]int) (*Roommates, error) {
	market, err := naive.NewRoommates(people)
	if err != nil {
		return nil, err
	}
	type mention struct{ by, place int32 }
	mentions := make([][]mention, len(people))
	for b, list := range people {
		for place, a := range list {
			mentions[a] = append(mentions[a], mention{int32(b), int32(place)})
		}
	}
	o := &Roommates{people, market, make([][]int, len(people))}
	placeWith := slices.Repeat([]int{-1}, len(people))
	for a, list := range people {
		for _, m := range mentions[a] {
			placeWith[m.by] = int(m.place)
		}
		o.placeBack[a] = make([]int, len(list))
		for i, b := range list {
			o.placeBack[a][i] = placeWith[b]
		}
		for _, m := range mentions[a] {
			placeWith[m.by] = -1
		}
	}
	return o, nil
}

// Solutions returns each stable matching that meets the constraints, once. Each of them, or the word that there are no
// more, takes polynomial time.
func (o *Roommates) Solutions(c stablefp.Constraints) (iter.Seq[stablefp.Matching], error) {
	if err := c.ValidateAmong(len(o.people)); err != nil {
		return nil, err
	}
	return func(yield func(stablefp.Matching) bool) {
		if t, possible := o.newTable(c); possible {
			t.search(0, yield)
		}
	}, nil
}

// Answer returns a right answer to [stablefp.TaskRoommates].
func (o *Roommates) Answer(c stablefp.Constraints) (stablefp.Answer, error) {
	solutions, err := o.Solutions(c)
	if err != nil {
		return stablefp.Answer{}, err
	}
	for m := range solutions {
		if o.judgeSolution(c, m) != nil {
			return stablefp.Answer{}, errInconsistent
		}
		return stablefp.Answer{Matching: m}, nil
	}
	return stablefp.Answer{Infeasible: true}, nil
}

// Judge is [Oracle.Judge] for [stablefp.TaskRoommates]. Every rejection rests on the definition alone: a claim that
// there is no solution is refuted by one that has been checked against it.
func (o *Roommates) Judge(c stablefp.Constraints, a stablefp.Answer) error {
	if err := c.ValidateAmong(len(o.people)); err != nil {
		return err
	}
	if !a.Infeasible {
		if rejection := o.judgeSolution(c, a.Matching); rejection != nil {
			return rejection
		}
		return nil
	}
	if len(a.Matching) > 0 {
		return Rejection{Fault: Malformed}.because("the answer says infeasible, yet gives a matching")
	}
	right, err := o.Answer(c)
	if err != nil || right.Infeasible {
		return err
	}
	rejection := Rejection{Fault: FalseInfeasible, Matching: right.Matching}
	if len(c.Forced)+len(c.Forbidden) == 0 {
		return rejection.because("the answer says that no matching is stable, but %v is", right.Matching)
	}
	return rejection.because("the answer says infeasible, but %v is stable and meets the constraints", right.Matching)
}

func (o *Roommates) judgeSolution(c stablefp.Constraints, m stablefp.Matching) *Rejection {
	if rejection := o.judgeMatching(m); rejection != nil {
		return rejection
	}
	if pair, blocked := o.market.BlockingPair(m); blocked {
		a, b := pair.Proposer, pair.Receiver
		return Rejection{Fault: Unstable, Pair: pair}.because(
			"%v and %v block: they are with %v and %v, and each prefers the other",
			person(a), person(b), person(m[a]), person(m[b]))
	}
	for _, pair := range c.Forced {
		if a := pair.Proposer; m[a] != pair.Receiver {
			return Rejection{Fault: MissesForced, Pair: pair}.
				because("the pair %v is forced, but %v is with %v", pair, person(a), person(m[a]))
		}
	}
	for _, pair := range c.Forbidden {
		if m[pair.Proposer] == pair.Receiver {
			return Rejection{Fault: HoldsForbidden, Pair: pair}.
				because("the pair %v is forbidden, but the matching holds it", pair)
		}
	}
	return nil
}

func (o *Roommates) judgeMatching(m stablefp.Matching) *Rejection {
	if len(m) != len(o.people) {
		return Rejection{Fault: Malformed}.
			because("the matching has length %d, but the people number %d", len(m), len(o.people))
	}
	for a, b := range m {
		if b < stablefp.Unmatched || b >= len(m) {
			return Rejection{Fault: Malformed}.because("%v is given %v, who does not exist", person(a), person(b))
		}
	}
	for a, b := range m {
		pair := stablefp.Pair{Proposer: a, Receiver: b}
		switch {
		case b == stablefp.Unmatched:
		case b == a:
			return Rejection{Fault: Unacceptable, Pair: pair}.because("%v is his own partner", person(a))
		case m[b] != a:
			return Rejection{Fault: OneWay, Pair: pair}.
				because("%[1]v is given %[2]v, but %[2]v is given %[3]v", person(a), person(b), person(m[b]))
		case !o.market.Acceptable(a, b):
			return Rejection{Fault: Unacceptable, Pair: pair}.
				because("%v is given %v, but they do not both list each other", person(a), person(b))
		}
	}
	return nil
}
