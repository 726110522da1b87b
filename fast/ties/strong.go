package ties

import (
	"context"
	"errors"
	"slices"

	"github.com/stablefp/stablefp"
)

// A Verdict says whether a case has a strongly stable or super-stable matching that meets its constraints.
type Verdict struct {
	Feasible bool
	// Matching, if there is one, is such that no proposer strictly prefers his partner in any other.
	// All of them place the same proposers.
	Matching stablefp.Matching
	Obstacle Obstacle // if there is none
}

// An Obstacle is why there is no matching. Either the constraints are to blame, and Conflict holds some of them, or
// the market has no matching of that kind at all, and the fields after Irreducible say where the count fails.
type Obstacle struct {
	Conflict stablefp.Constraints // cannot be met together
	// Irreducible says that the rest of Conflict can be met once any one pair is dropped. It is false only if
	// the market is large, and finding such a conflict would take over 200 further verdicts.
	Irreducible bool

	// Any such matching would have to fill at least Seats seats at Receivers, and nobody but Proposers could be
	// there, who are fewer and may be none. Both lists are in ascending order.
	Receivers []int
	Seats     int
	Proposers []int
}

// Strong decides whether a strongly stable matching meets the constraints. Its time is at worst quadratic in the
// total length of the lists, and is usually close to linear.
func Strong(ctx context.Context, c stablefp.TiedCase) (Verdict, error) {
	return decide(ctx, c, stablefp.Strong)
}

// Super decides whether a super-stable matching meets the constraints, in time linear in the lists. For questions
// about all such matchings, use [SuperPoset].
func Super(ctx context.Context, c stablefp.TiedCase) (Verdict, error) {
	return decide(ctx, c, stablefp.Super)
}

var errUnstableVerdict = errors.New("ties: internal error: the matching that was found is blocked")

func decide(ctx context.Context, c stablefp.TiedCase, kind stablefp.Stability) (Verdict, error) {
	m, err := newMarket(c)
	if err != nil {
		return Verdict{}, err
	}
	q := &inquest{ctx: ctx, market: m, kind: kind}
	all := q.termsOf(c.Constraints)
	outcome, feasible := q.try(all)
	var obstacle Obstacle
	if !feasible {
		obstacle = q.obstacle(all, outcome)
	}
	switch s := outcome.seating(); {
	case ctx.Err() != nil:
		return Verdict{}, ctx.Err()
	case !feasible:
		return Verdict{Obstacle: obstacle}, nil
	case !m.isStable(kind, s):
		return Verdict{}, errUnstableVerdict
	default:
		return Verdict{Feasible: true, Matching: m.matching(s)}, nil
	}
}

// An inquest puts one market to the test under several sets of constraints.
type inquest struct {
	ctx    context.Context
	market *market
	kind   stablefp.Stability

	tries   int  // how many more sets may be tried, to narrow a conflict
	gaveOut bool // more were needed
}

// A term is one constraint.
type term struct {
	pair   stablefp.Pair
	edge   int32 // none if the pair is not acceptable
	forced bool
}

func (q *inquest) termsOf(c stablefp.Constraints) []term {
	var terms []term
	for i, pair := range slices.Concat(c.Forced, c.Forbidden) {
		terms = append(terms, term{pair, q.market.find(pair), i < len(c.Forced)})
	}
	return terms
}

// try reports whether the terms can be met. What it says means nothing if the context has ended.
//
// To force a pair is to bar the proposer's other edges. The outcome is his best, so if that leaves him unplaced,
// every other solution does too.
func (q *inquest) try(terms []term) (*courtship, bool) {
	m := q.market
	barred := make([]bool, len(m.edges))
	isForced := make([]bool, m.proposers())
	for _, t := range terms {
		p := t.pair.Proposer
		switch {
		case t.forced && !isForced[p]:
			isForced[p] = true
			for e := m.first[p]; e < m.first[p+1]; e++ {
				barred[e] = barred[e] || e != t.edge
			}
		case !t.forced && t.edge != none:
			barred[t.edge] = true
		}
	}
	c := newCourtship(m, q.kind, barred)
	c.run(q.ctx)
	s := c.seating()
	missed := func(t term) bool { return t.forced && (t.edge == none || s[t.pair.Proposer] != t.edge) }
	return c, len(c.shortReceivers(s)) == 0 && !slices.ContainsFunc(terms, missed)
}

// obstacle explains the outcome of terms that cannot be met.
func (q *inquest) obstacle(terms []term, outcome *courtship) Obstacle {
	feasible := false
	if len(terms) > 0 {
		outcome, feasible = q.try(nil)
	}
	switch {
	case q.ctx.Err() != nil:
		return Obstacle{}
	case !feasible:
		return outcome.shortage()
	}
	const fewestTries, work = 200, 1 << 25
	m := q.market
	q.tries = max(fewestTries, work/(len(terms)+len(m.edges)+int(m.proposers()+m.receivers())))
	var o Obstacle
	for _, t := range q.narrow(nil, terms) {
		if t.forced {
			o.Conflict.Forced = append(o.Conflict.Forced, t.pair)
		} else {
			o.Conflict.Forbidden = append(o.Conflict.Forbidden, t.pair)
		}
	}
	o.Irreducible = !q.gaveOut
	return o
}

// narrow is given terms that can be met, and suspects with which they cannot. It returns those suspects that are
// needed for that, and any that it has no tries left to look into. This is Junker's QuickXplain.
func (q *inquest) narrow(given, suspects []term) []term {
	if len(suspects) == 1 {
		return suspects
	}
	if q.tries <= 0 || q.ctx.Err() != nil {
		q.gaveOut = true
		return suspects
	}
	needed := func(others, half []term) []term {
		others = slices.Concat(given, others)
		q.tries--
		if _, feasible := q.try(others); !feasible {
			return nil
		}
		return q.narrow(others, half)
	}
	first, second := suspects[:len(suspects)/2], suspects[len(suspects)/2:]
	second = needed(first, second)
	if len(second) == 0 {
		return q.narrow(given, first)
	}
	return slices.Concat(needed(second, first), second)
}
