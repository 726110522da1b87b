package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/show/explain"
	"github.com/stablefp/stablefp/market"
)

// addStability is for the commands that can work with the ties as they are.
func (in *input) addStability(cmd *cobra.Command) {
	cmd.Flags().Var(console.OneOf(&in.stability, stablefp.Weak, stablefp.Strong, stablefp.Super), "stability",
		"keep the ties, and say what blocks: weak (both gain), strong (one gains, neither loses) "+
			"or super (neither loses)")
}

// keepsTies reports whether the flags ask for that, even if the market turns out to have none.
func (in *input) keepsTies() bool {
	return in.stability != "" || market.Ties(in.Ties) == market.TiesKeep
}

func (in *input) checkStability() error {
	if in.stability != "" && in.Ties != "" && market.Ties(in.Ties) != market.TiesKeep {
		return fmt.Errorf("--stability keeps the ties, and --ties %s breaks them; choose one", in.Ties)
	}
	return nil
}

// stableWord is "stable", or for a market with ties "weakly stable" and so on.
func stableWord(m *market.Market) string {
	if !m.HasTies() {
		return "stable"
	}
	return explain.Stable(m.Stability())
}

// inTermsOf is inNouns for a sentence that speaks of "stable" matchings.
func inTermsOf(m *market.Market, sentence string) string {
	return strings.ReplaceAll(inNouns(m, sentence), "stable", stableWord(m))
}

// withTieAdvice adds a way forward to a refusal that is due to the ties.
func withTieAdvice(err error) error {
	if errors.Is(err, market.ErrTiesKept) {
		return fmt.Errorf("%w.\nTo ask it of one tie-break, use --ties lottery --seed S", err)
	}
	return err
}

// A tieCost is a sentence on what a tie-break may have cost an answer, or is empty.
type tieCost string

const (
	noCost      tieCost = ""
	costOfNo    tieCost = `Another may give a yes. To answer for the market itself, use "solve --ties keep".`
	costOfSure  tieCost = `Another may undo what is certain here. To test a pair, use "solve --ties keep --forbid A:B".`
	costOfSeats tieCost = "Some are unplaced while seats are empty. To place as many as possible, use --ties keep."
	costOfBlock tieCost = "To judge with the ties as given, use --ties keep."
)

// costIf returns the cost if it applies.
func costIf(applies bool, cost tieCost) tieCost {
	if applies {
		return cost
	}
	return noCost
}

// A tieBroken is a market with two sides or with one.
type tieBroken interface{ TieBreak() string }

// jsonTieBreak says in JSON how ties were broken.
type jsonTieBreak struct {
	TieBreak string  `json:"tie_break,omitempty"`
	Advice   tieCost `json:"tie_advice,omitempty"`
}

func toJSONTieBreak(m tieBroken, cost tieCost) jsonTieBreak {
	return jsonTieBreak{m.TieBreak(), costIf(m.TieBreak() != "", cost)}
}

func tieNote(m tieBroken, cost tieCost) string {
	note := "Ties were broken by " + m.TieBreak() + "; the result holds for that tie-break."
	if cost != noCost {
		note += "\n" + string(cost)
	}
	return note
}

// noteTies adds the tie-break to the output for people, if there was one.
func (a *app) noteTies(m tieBroken, cost tieCost) {
	if m.TieBreak() != "" {
		a.Printf("\n%s\n", tieNote(m, cost))
	}
}

// noteTiesAside does the same for output that has no room for it.
func (a *app) noteTiesAside(m tieBroken, cost tieCost) {
	if m.TieBreak() != "" {
		a.Say("%s", tieNote(m, cost))
	}
}
