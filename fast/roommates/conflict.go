package roommates

import (
	"context"
	"slices"

	"github.com/stablefp/stablefp"
)

// A constraint is one forced or forbidden pair.
type constraint struct {
	stablefp.Pair
	forced bool
}

func listed(c stablefp.Constraints) []constraint {
	var list []constraint
	for i, pair := range slices.Concat(c.Forced, c.Forbidden) {
		list = append(list, constraint{pair, i < len(c.Forced)})
	}
	return list
}

func gathered(list []constraint) stablefp.Constraints {
	var c stablefp.Constraints
	for _, one := range list {
		if one.forced {
			c.Forced = append(c.Forced, one.Pair)
		} else {
			c.Forbidden = append(c.Forbidden, one.Pair)
		}
	}
	return c
}

func (p *Poset) canMeet(ctx context.Context, list []constraint) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	s, err := p.newSelection(gathered(list))
	return s != nil, err
}

// Conflict explains infeasible constraints. It returns some of their pairs that cannot be met together, although the
// rest can be once any one is dropped. It returns none if they are feasible, or if there is no stable matching at all.
// To find d pairs among k, it solves about 2d log(k/d) times.
func (p *Poset) Conflict(ctx context.Context, c stablefp.Constraints) (stablefp.Constraints, error) {
	all := listed(c)
	if feasible, err := p.canMeet(ctx, all); feasible || err != nil {
		return stablefp.Constraints{}, err
	}
	conflict, err := p.needed(ctx, nil, all)
	return gathered(conflict), err
}

// needed returns a minimal part of the suspects that cannot be met with the given constraints. All of the suspects
// must be such a part. This is Junker's QuickXplain (2004).
func (p *Poset) needed(ctx context.Context, given, suspects []constraint) ([]constraint, error) {
	if feasible, err := p.canMeet(ctx, given); !feasible {
		return nil, err
	}
	if len(suspects) == 1 {
		return suspects, nil
	}
	front, back := suspects[:len(suspects)/2], suspects[len(suspects)/2:]
	ofBack, err := p.needed(ctx, slices.Concat(given, front), back)
	if err != nil {
		return nil, err
	}
	ofFront, err := p.needed(ctx, slices.Concat(given, ofBack), front)
	return slices.Concat(ofFront, ofBack), err
}
