package cli

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp"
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
With --ties keep, a pair blocks only if both strictly gain; --stability gives the other two rules.`,
		Example: "  stablefp solve corpus/i8.txt --optimal regret --json | stablefp check corpus/i8.txt -",
		Args:    console.Arguments(1, mostFiles+1),
	}
	full := cmd.Flags().Bool("full", false, "list every blocking pair")
	in := a.inputFlags(cmd)
	in.addStability(cmd)
	verifier := a.verifyFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		last := len(args) - 1
		if last == 0 && in.Proposers == "" {
			return console.UsageError(cmd, errors.New("give the instance and then the matching"))
		}
		m, err := in.load(args[:last])
		if r := roommatesIn(err); r != nil {
			return a.checkRoommates(r, args[last], verifier, shownItems(*full))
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
		err = verifier.run(func() (market.Verification, error) { return matching.VerifyCheck(c.Findings, c.isBest()) })
		if err != nil {
			return err
		}
		if a.JSON {
			return verdict(c.isSolution(), a.printCheckedJSON(c, verifier))
		}
		a.printChecked(c, shownItems(*full))
		verifier.print()
		return verdict(c.isSolution(), nil)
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

func (c checked) tieCost() tieCost { return costIf(len(c.Blocking) > 0, costOfBlock) }

func examine(m *market.Market, matching *market.Matching) (checked, error) {
	findings, err := matching.Check()
	c := checked{Findings: findings, market: m, matching: matching}
	if err == nil && c.isSolution() && !m.HasTies() {
		c.best, err = m.Solve(context.Background(), market.Options{})
	}
	return c, err
}

func (a *app) printCheckedJSON(c checked, v *verifier) error {
	return a.PrintJSON(struct {
		Stable   bool            `json:"stable"`
		Blocking []jsonPair      `json:"blocking"`
		Invalid  string          `json:"invalid,omitempty"`
		Meets    bool            `json:"meets_constraints"`
		Violated jsonConstraints `json:"violated"`
		Best     bool            `json:"proposer_optimal"`
		jsonTieBreak
		jsonVerified
	}{
		c.Stable(), jsonPairs(pairsOf(c.Blocking)), c.Invalid,
		c.Violated.Len() == 0, toJSONConstraints(c.Violated), c.isBest(),
		toJSONTieBreak(c.market, c.tieCost()), v.json(),
	})
}

var noBlocking = map[stablefp.Stability]string{
	stablefp.Weak:   "no two would both strictly gain",
	stablefp.Strong: "of any two who would not lose by it, neither would gain",
	stablefp.Super:  "of any two who are apart, one would lose",
}

func (a *app) printChecked(c checked, shown int) {
	switch {
	case c.Invalid != "":
		a.Printf("Not a matching: %s.\n", c.Invalid)
	case c.Stable() && c.market.HasTies():
		a.Printf("Stable, with the ties as given%s: %s.\n", onceAssigned(c.market), noBlocking[c.market.Stability()])
	case c.Stable():
		a.Printf("Stable%s.\n", onceAssigned(c.market))
	default:
		a.Printf("Unstable: %s.\n\n", phrase.Plural(len(c.Blocking), "blocking pair"))
		a.printBlocking(c.market, c.Blocking, shown)
	}
	a.printViolated(c.Violated, isConstrained(c.market))
	if c.best != nil {
		a.compareWithBest(c)
	}
	a.noteTies(c.market, c.tieCost())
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
			a.Printf(inNouns(m, "It is not the proposers' best: proposer %s could have %s instead of %s.\n"),
				phrase.Printable(m.ProposerName(p)),
				partnerLabel(m.ReceiverName(better)), partnerLabel(m.ReceiverName(r)))
			return
		}
	}
	a.Printf("%s\n", inNouns(m, "It is the proposers' best."))
}

func (a *app) printBlocking(m *market.Market, blocking []market.Blocking, shown int) {
	headings := []string{
		"blocking pair", inNouns(m, "the proposer would leave"), inNouns(m, "the receiver would give up"),
	}
	a.printTable(headings, min(len(blocking), shown), func(i int) []string {
		b := blocking[i]
		return []string{b.String(), labelOr(b.Leaves, "(being unmatched)"), labelOr(b.GivesUp, "(an empty seat)")}
	})
	a.noteHidden("", len(blocking), shown)
}
