package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/show/explain"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

const excludeAdvice = "A forbidden pair can still block. " +
	"To strike a pair from the lists instead, use --exclude, which asks a different question."

const relaxAdvice = "To get the stable matching that breaks the fewest constraints, add --relax."

const assignAdvice = "To seat a pair whatever the lists say, use --assign, which asks a different question."

// printInfeasible gives a minimal conflict and the reason, and with --relax the nearest matching.
// With --csv, standard output is kept for that matching.
func (s *solving) printInfeasible(why *market.Infeasible) error {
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
	report := s.describeInfeasible(why) + "\n" + s.nextStep(why, nearest)
	if s.asCSV {
		s.Say("%s", strings.TrimSuffix(report, "\n"))
		s.noteFalloutAside(fallout)
		s.noteTiesAside(s.market)
		if nearest == nil {
			return nil
		}
		return nearest.WriteCSV(s.Out)
	}
	s.Printf("%s", report)
	if nearest != nil {
		s.Printf("\n")
		s.printMatching(nearest, shownItems(s.full))
	}
	if fallout != nil {
		s.printFallout(fallout)
	}
	s.noteTies(s.market)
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

func (s *solving) nextStep(why *market.Infeasible, nearest *market.Matching) string {
	var advice string
	if len(why.Conflict.Forced) > 0 {
		advice += assignAdvice + "\n"
	}
	if len(why.Conflict.Forbidden) > 0 {
		advice += excludeAdvice + "\n"
	}
	if nearest == nil {
		return advice + relaxAdvice + "\n"
	}
	violated := nearest.Violated()
	advice += fmt.Sprintf("\nNearest: this stable matching breaks %s, and none breaks fewer%s.\n%s",
		phrase.Plural(violated.Len(), "constraint"), onceAssigned(s.market), s.listConstraints(violated))
	if s.goal.Goal != market.ProposersBest {
		advice += "It is the proposers' best of those. To apply --optimal, drop what it breaks and solve again.\n"
	}
	return advice
}

func (s *solving) describeInfeasible(why *market.Infeasible) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: no stable matching meets the constraints.\n\n", read.InfeasibleHeadline)
	if why.Conflict.Len() == 1 {
		b.WriteString("This one cannot be met, even by itself:\n")
	} else {
		b.WriteString("These cannot be met together, though without any one of them the rest can:\n")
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
	hint := relaxAdvice
	if nearest != nil {
		relaxed = &jsonNearest{nearest, toJSONConstraints(nearest.Violated()), toJSONFallout(s.market, fallout)}
		hint = ""
	}
	reason := strings.Join(explain.Numbered(why.Steps, s.full), " ")
	if len(why.Conflict.Forbidden) > 0 {
		reason += " " + excludeAdvice
	}
	return s.PrintJSON(struct {
		Feasible bool            `json:"feasible"`
		Conflict jsonConstraints `json:"conflict"`
		Reason   string          `json:"reason"`
		Steps    []string        `json:"steps"`
		Nearest  *jsonNearest    `json:"nearest,omitempty"`
		Hint     string          `json:"hint,omitempty"`
		TieBreak string          `json:"tie_break,omitempty"`
		Doubts   []string        `json:"doubts"`
	}{false, toJSONConstraints(why.Conflict), reason, why.Steps, relaxed, hint, s.market.TieBreak(), s.market.Doubts()})
}
