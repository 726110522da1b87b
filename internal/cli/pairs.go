package cli

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

const chooseAPair = "Next: choose one of these pairs with solve --force A:B."

func (a *app) pairsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "pairs [FILE...]",
		Short: "Show what each person can still get, and what is certain",
		Long: `Show the pairs that are in some stable matching that meets the constraints, and those that are
in all. If there is no such matching, the exit status is 1.`,
		Example: "  stablefp pairs corpus/i8.txt --force 1:5 --forbid 2:8",
		Args:    console.Arguments(0, mostFiles),
	}
	full := cmd.Flags().Bool("full", false, "do not shorten long lists of names")
	in := a.inputFlags(cmd)
	in.addStability(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		m, err := in.load(args)
		if r := roommatesIn(err); r != nil {
			return a.pairsOfRoommates(r, shownItems(*full))
		}
		if err != nil {
			return err
		}
		w := a.startWaiting("working")
		prospects, err := m.Pairs()
		w.stop()
		_, infeasible := errors.AsType[*market.Infeasible](err)
		cost := costIf(len(prospects.Certain) > 0, costOfSure) + costIf(infeasible, costOfNo)
		switch {
		case err != nil && !infeasible:
			return err
		case a.JSON:
			return verdict(!infeasible, a.printProspectsJSON(toJSONTieBreak(m, cost), prospects, !infeasible))
		case infeasible:
			a.Printf("%s\n", noSolution(m))
		default:
			a.printProspects(m, prospects, shownItems(*full))
		}
		a.noteTies(m, cost)
		return verdict(!infeasible, nil)
	}
	return cmd
}

func (a *app) printProspectsJSON(tieBreak jsonTieBreak, prospects market.Prospects, feasible bool) error {
	return a.PrintJSON(struct {
		Possible []jsonPair `json:"possible"`
		Certain  []jsonPair `json:"certain"`
		Feasible bool       `json:"feasible"`
		jsonTieBreak
	}{jsonPairs(prospects.Possible), jsonPairs(prospects.Certain), feasible, tieBreak})
}

// An outlook is one person's partners.
type outlook struct {
	certain, open []string
}

type outlooks map[string]outlook

func (o outlooks) add(person, partner string, certain bool) {
	updated := o[person]
	if certain {
		updated.certain = append(updated.certain, partner)
	} else {
		updated.open = append(updated.open, partner)
	}
	o[person] = updated
}

func (a *app) printProspects(m *market.Market, prospects market.Prospects, shown int) {
	certain := make(map[market.Pair]bool, len(prospects.Certain))
	for _, pair := range prospects.Certain {
		certain[pair] = true
	}
	proposers, receivers := outlooks{}, outlooks{}
	for _, pair := range prospects.Possible {
		proposers.add(pair.Proposer, pair.Receiver, certain[pair])
		receivers.add(pair.Receiver, pair.Proposer, certain[pair])
	}
	list := func(names []string) string {
		return cmp.Or(abridged(names, shown, ", ", listed), phrase.Nobody)
	}
	table := func(headings []string, count int, name func(int) string, side outlooks) {
		a.Printf("\n")
		a.printTable(headings, count, func(i int) []string {
			return []string{phrase.Printable(name(i)), list(side[name(i)].certain), list(side[name(i)].open)}
		})
	}
	a.Printf("%s, of which %d certain.\n", phrase.Plural(len(prospects.Possible), "possible pair"), len(certain))
	nouns, lists := m.Nouns(), m.Lists()
	table([]string{nouns.Proposer, "certain", "or one of, best first"}, len(lists.Proposers), m.ProposerName, proposers)
	table([]string{nouns.Receiver, "certain", "possible"}, len(lists.Receivers), m.ReceiverName, receivers)
	if len(certain) < len(prospects.Possible) {
		a.Printf("\n%s\n", chooseAPair)
	}
}
