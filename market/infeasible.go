package market

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/show/explain"
)

// Infeasible is the error that says that no stable matching meets the constraints, and why.
type Infeasible struct {
	// Conflict has forced and forbidden pairs that cannot be met together, although the rest
	// can be once any one of them is dropped. With ties it may hold more than that, and it is empty if
	// the market has no strongly stable or super-stable matching at all.
	Conflict Constraints
	// Steps are sentences that lead from the lists and the conflict to a contradiction. They
	// refer to each other by number, from 1, and are safe for a terminal.
	Steps []string
	// OnEnginesWord says that the proof is that of [Options.Engine], which we cannot check.
	OnEnginesWord bool
}

func (e *Infeasible) Error() string {
	return "no stable matching meets the constraints: " + strings.Join(explain.Numbered(e.Steps, false), " ")
}

// whyInfeasible returns an [*Infeasible], unless that itself fails.
func (m *Market) whyInfeasible(ctx context.Context, poset *fast.Poset) error {
	if m.hasTies {
		_, err := m.decide(ctx)
		return cmp.Or(err, errors.New("internal error: the poset has no super-stable solution, but there is one"))
	}
	conflict, err := poset.Conflict(m.Case().Constraints)
	if err != nil {
		return err
	}
	steps, err := explain.Steps(m.lists, conflict)
	if err != nil {
		return err
	}
	return &Infeasible{Conflict: m.nameConstraints(conflict), Steps: steps}
}
