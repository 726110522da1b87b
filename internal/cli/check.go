package cli

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check [FILE] MATCHING",
		Short: "Say whether a matching is stable and meets the constraints",
		Long: `Say whether a matching is stable, meets the constraints, and is the proposers' best.

MATCHING is anything that solve writes, or rows of a proposer and a receiver. The exit status
is 0 if it is stable and meets the constraints, whether or not it is the proposers' best.
With --ties keep, a pair blocks only if both strictly gain.`,
		Example: "  stablefp solve corpus/i8.txt --optimal regret --json | stablefp check corpus/i8.txt -",
		Args:    console.Arguments(1, mostFiles+1),
	}
	full := cmd.Flags().Bool("full", false, "list every blocking pair")
	in := a.inputFlags(cmd)
	in.keepsTies = true
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		last := len(args) - 1
		if last == 0 && in.Proposers == "" {
			return console.UsageError(cmd, errors.New("give the instance and then the matching"))
		}
		m, err := in.load(args[:last])
		if r := roommatesIn(err); r != nil {
			return a.checkRoommates(r, args[last], shownItems(*full))
		}
		if err != nil {
			return err
		}
		matching, err := m.LoadMatching(args[last])
		if err != nil {
			return err
		}
		c, err := examine(m, matching)
		if err != nil {
			return err
		}
		if a.JSON {
			err = a.printCheckedJSON(c)
		} else {
			a.printChecked(c, shownItems(*full))
		}
		return verdict(c.isSolution(), err)
	}
	return cmd
}

// checked is a matching with all that check says of it.
type checked struct {
	market.Findings
	market   *market.Market
	matching *market.Matching
	best     *market.Matching // the proposers' best solution, if the matching is a solution and no ties were kept
}

func (c checked) isSolution() bool { return c.Stable() && c.Violated.Len() == 0 }

func (c checked) isBest() bool {
	return c.best != nil && slices.Equal(c.best.Numbers(), c.matching.Numbers())
}

func examine(m *market.Market, matching *market.Matching) (checked, error) {
	findings, err := matching.Check()
	c := checked{Findings: findings, market: m, matching: matching}
	if err == nil && c.isSolution() && !m.HasTies() {
		c.best, err = m.Solve(context.Background(), market.Options{})
	}
	return c, err
}

func (a *app) printCheckedJSON(c checked) error {
	return a.PrintJSON(struct {
		Stable   bool            `json:"stable"`
		Blocking []jsonPair      `json:"blocking"`
		Invalid  string          `json:"invalid,omitempty"`
		Meets    bool            `json:"meets_constraints"`
		Violated jsonConstraints `json:"violated"`
		Best     bool            `json:"proposer_optimal"`
		TieBreak string          `json:"tie_break,omitempty"`
	}{
		c.Stable(), jsonPairs(pairsOf(c.Blocking)), c.Invalid,
		c.Violated.Len() == 0, toJSONConstraints(c.Violated), c.isBest(), c.market.TieBreak(),
	})
}

func (a *app) printChecked(c checked, shown int) {
	switch {
	case c.Invalid != "":
		a.Printf("Not a matching: %s.\n", c.Invalid)
	case c.Stable() && c.market.HasTies():
		a.Printf("Stable, with the ties as given%s: no two would both strictly gain.\n", onceAssigned(c.market))
	case c.Stable():
		a.Printf("Stable%s.\n", onceAssigned(c.market))
	default:
		a.Printf("Unstable: %s.\n\n", phrase.Plural(len(c.Blocking), "blocking pair"))
		a.printBlocking(c.Blocking, shown)
	}
	a.printViolated(c.Violated, isConstrained(c.market))
	if c.best != nil {
		a.compareWithBest(c)
	}
	a.noteTies(c.market)
	if len(c.Blocking) > 0 && c.market.TieBreak() != "" {
		a.Printf("To judge with the ties as given, use --ties keep.\n")
	}
}

func (a *app) printViolated(violated market.Constraints, constrained bool) {
	if len(violated.Forced) > 0 {
		a.Printf("It lacks the forced %s.\n", pairLabels(violated.Forced, everything))
	}
	if len(violated.Forbidden) > 0 {
		a.Printf("It holds the forbidden %s.\n", pairLabels(violated.Forbidden, everything))
	}
	if constrained && violated.Len() == 0 {
		a.Printf("It meets the constraints.\n")
	}
}

func (a *app) compareWithBest(c checked) {
	m := c.market
	for p, r := range c.matching.Numbers() {
		if better := c.best.Numbers()[p]; better != r {
			a.Printf("It is not the proposers' best: proposer %s could have %s instead of %s.\n",
				phrase.Printable(m.ProposerName(p)),
				partnerLabel(m.ReceiverName(better)), partnerLabel(m.ReceiverName(r)))
			return
		}
	}
	a.Printf("It is the proposers' best.\n")
}

func (a *app) printBlocking(blocking []market.Blocking, shown int) {
	headings := []string{"blocking pair", "the proposer would leave", "the receiver would give up"}
	a.printTable(headings, min(len(blocking), shown), func(i int) []string {
		b := blocking[i]
		return []string{b.String(), labelOr(b.Leaves, "(being unmatched)"), labelOr(b.GivesUp, "(an empty seat)")}
	})
	a.noteHidden("", len(blocking), shown)
}
