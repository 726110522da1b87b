package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/show/explain"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

const excludeAdvice = "A forbidden pair can still block. " +
	"To strike a pair from the lists instead, use --exclude, which asks a different question."

const relaxAdvice = "To get the stable matching that breaks the fewest constraints, add --relax."

const weakenAdvice = "To ask only that no two would both gain, use --stability weak."

const assignAdvice = "To seat a pair whatever the lists say, use --assign, which asks a different question."

// printInfeasible gives a minimal conflict and the reason, and with --relax the nearest matching.
// With --csv, standard output is kept for that matching.
func (s *solving) printInfeasible(why *market.Infeasible) error {
	err := s.verifier.run(func() (market.Verification, error) { return s.market.Verify(s.goal.Goal, nil) })
	if err != nil {
		return err
	}
	nearest, err := s.nearest()
	if err != nil {
		return err
	}
	var fallout *market.Fallout
	if nearest != nil {
		if fallout, err = s.fallout(nearest, s.goal.proposersBest()); err != nil {
			return err
		}
	}
	if s.JSON {
		return s.printInfeasibleJSON(why, nearest, fallout)
	}
	report := s.describeInfeasible(why, stableWord(s.market), !s.market.HasTies()) + "\n" + s.nextStep(why, nearest)
	if s.asCSV {
		s.Say("%s", strings.TrimSuffix(report, "\n"))
		s.noteFalloutAside(fallout)
		s.noteTiesAside(s.market, costOfNo)
		s.verifier.sayAside()
		if nearest == nil {
			return nil
		}
		return nearest.WriteCSV(s.Out)
	}
	s.Printf("Read %s.\n%s", sizes(s.market), report)
	if nearest != nil {
		s.Printf("\n%s\n\n", placed(s.market, nearest.Summary().Matched))
		s.printMatching(s.market, nearest, shownItems(s.full))
	}
	if fallout != nil {
		s.printFallout(fallout)
	}
	s.noteTies(s.market, costOfNo)
	s.verifier.print()
	return nil
}

// nearest returns nil without --relax.
func (s *solving) nearest() (nearest *market.Matching, err error) {
	if !s.relax {
		return nil, nil
	}
	err = s.goal.await(searching, func(ctx context.Context, opts market.Options) error {
		nearest, err = s.market.Nearest(ctx, opts)
		return err
	})
	return nearest, err
}

// hint says how to get a matching all the same, unless there is one already or no such way.
func (s *solving) hint(nearest *market.Matching) string {
	switch {
	case nearest != nil:
		return ""
	case !s.market.HasTies():
		return relaxAdvice
	case s.market.Stability() != stablefp.Weak:
		return weakenAdvice
	}
	return ""
}

func (s *solving) nextStep(why *market.Infeasible, nearest *market.Matching) string {
	var advice string
	if len(why.Conflict.Forced) > 0 {
		advice += assignAdvice + "\n"
	}
	if len(why.Conflict.Forbidden) > 0 {
		advice += excludeAdvice + "\n"
	}
	if hint := s.hint(nearest); hint != "" {
		return advice + hint + "\n"
	}
	if nearest == nil {
		return advice
	}
	violated := nearest.Violated()
	advice += fmt.Sprintf("\nNearest: this stable matching breaks %s, and none breaks fewer%s.\n%s",
		phrase.Plural(violated.Len(), "constraint"), onceAssigned(s.market), s.listConstraints(violated))
	if s.goal.Goal != market.ProposersBest {
		advice += "It is the proposers' best of those. To apply --optimal, drop what it breaks and solve again.\n"
	}
	return advice
}

// describeInfeasible is told the word for stable, and whether the conflict is known to be minimal.
func (s *solving) describeInfeasible(why *market.Infeasible, stable string, isMinimal bool) string {
	var b strings.Builder
	if why.Conflict.Len() == 0 {
		fmt.Fprintf(&b, "%s: the market has no %s matching.\n", read.InfeasibleHeadline, stable)
	} else {
		fmt.Fprintf(&b, "%s: no %s matching meets the constraints.\n\n", read.InfeasibleHeadline, stable)
	}
	switch size := why.Conflict.Len(); {
	case size == 1:
		b.WriteString("This one cannot be met, even by itself:\n")
	case size > 1 && isMinimal:
		b.WriteString("These cannot be met together, though without any one of them the rest can:\n")
	case size > 1:
		b.WriteString("These cannot be met together:\n")
	}
	b.WriteString(s.listConstraints(why.Conflict))
	fmt.Fprintf(&b, "\nWhy:\n  %s\n", strings.Join(explain.Numbered(why.Steps, s.full), "\n  "))
	return b.String()
}

func (s *solving) listConstraints(c market.Constraints) string {
	var lines string
	if len(c.Forced) > 0 {
		lines += "  forced     " + pairLabels(c.Forced, shownItems(s.full)) + "\n"
	}
	if len(c.Forbidden) > 0 {
		lines += "  forbidden  " + pairLabels(c.Forbidden, shownItems(s.full)) + "\n"
	}
	return lines
}

type jsonNearest struct {
	Matching *market.Matching `json:"matching"`
	Violated jsonConstraints  `json:"violated"`
	*jsonFallout
}

func (s *solving) printInfeasibleJSON(why *market.Infeasible, nearest *market.Matching, fallout *market.Fallout) error {
	var relaxed *jsonNearest
	if nearest != nil {
		relaxed = &jsonNearest{nearest, toJSONConstraints(nearest.Violated()), toJSONFallout(s.market, fallout)}
	}
	reason := strings.Join(explain.Numbered(why.Steps, s.full), " ")
	if len(why.Conflict.Forbidden) > 0 {
		reason += " " + excludeAdvice
	}
	var placing *jsonPlacing
	if s.keepsTies {
		placing = &jsonPlacing{Stability: s.market.Stability(), Settled: true, OnEnginesWord: why.OnEnginesWord}
	}
	return s.PrintJSON(struct {
		Feasible bool            `json:"feasible"`
		Conflict jsonConstraints `json:"conflict"`
		Reason   string          `json:"reason"`
		Steps    []string        `json:"steps"`
		Nearest  *jsonNearest    `json:"nearest,omitempty"`
		Hint     string          `json:"hint,omitempty"`
		*jsonPlacing
		jsonBasis
	}{false, toJSONConstraints(why.Conflict), reason, why.Steps, relaxed, s.hint(nearest), placing, s.basis(costOfNo)})
}
