package cli

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/show/hasse"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

func (a *app) rotationsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rotations [FILE...]",
		Short: "Show the rotations, their order, and each stable pair's γ and θ",
		Long: `Show the rotations, their order, each stable pair's γ and θ, and the fixed pairs.

These belong to the instance: assigned and excluded pairs change them, but forced and forbidden
pairs do not.`,
		Example: "  stablefp rotations corpus/i8.txt",
		Args:    console.Arguments(0, mostFiles),
	}
	in := a.inputFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		m, err := in.load(args)
		if err != nil {
			return err
		}
		poset, err := m.Poset()
		if err != nil {
			return err
		}
		s := structure{Market: m, Order: orderOf(poset), pairs: poset.StablePairs()}
		slices.SortFunc(s.pairs, func(x, y fast.StablePair) int {
			return cmp.Or(x.Proposer-y.Proposer, x.ProposerRank-y.ProposerRank)
		})
		for _, pair := range s.pairs {
			if pair.Fixed() {
				s.fixed = append(s.fixed, m.Names(pair.Pair)...)
			}
		}
		if a.JSON {
			return a.printStructureJSON(s)
		}
		a.printStructure(s)
		return nil
	}
	return cmd
}

func orderOf(poset *fast.Poset) *hasse.Order {
	return hasse.New(poset.Len(), poset.Rotation, poset.Predecessors)
}

type structure struct {
	*market.Market
	*hasse.Order
	pairs []fast.StablePair // each proposer's, best first
	fixed []market.Pair
}

// number returns nil for no rotation.
func (s structure) number(id fast.RotationID) *int {
	if id == fast.NoRotation {
		return nil
	}
	return &s.Number[id]
}

func (s structure) name(id fast.RotationID) string {
	if id == fast.NoRotation {
		return phrase.Nobody
	}
	return hasse.Name(s.Number[id])
}

func (a *app) printStructureJSON(s structure) error {
	type stablePair struct {
		Pair  jsonPair `json:"pair"`
		Gamma *int     `json:"gamma"`
		Theta *int     `json:"theta"`
	}
	result := struct {
		Rotations    [][]jsonPair `json:"rotations"`
		Predecessors [][]int      `json:"predecessors"`
		Pairs        []stablePair `json:"stable_pairs"`
		Fixed        []jsonPair   `json:"fixed_pairs"`
		TieBreak     string       `json:"tie_break,omitempty"`
	}{[][]jsonPair{}, s.Direct(), []stablePair{}, jsonPairs(s.fixed), s.TieBreak()}
	for _, rotation := range s.Rotations {
		result.Rotations = append(result.Rotations, jsonPairs(s.Names(rotation...)))
	}
	for _, pair := range s.pairs {
		names := jsonPair{s.ProposerName(pair.Proposer), s.ReceiverName(pair.Receiver)}
		result.Pairs = append(result.Pairs, stablePair{names, s.number(pair.Gamma), s.number(pair.Theta)})
	}
	return a.PrintJSON(result)
}

func (a *app) printStructure(s structure) {
	a.Printf("%s, %s, %s.\n", phrase.Plural(len(s.Rotations), "rotation"),
		phrase.Plural(len(s.pairs), "stable pair"), phrase.Plural(len(s.fixed), "fixed pair"))
	if direct := s.Direct(); len(direct) > 0 {
		a.Printf("\n")
		a.printTable([]string{"rotation", "directly after", "pairs that it breaks"}, len(direct), func(v int) []string {
			broken := pairLabels(s.Names(s.Rotations[v]...), everything)
			return []string{hasse.Name(v), cmp.Or(hasse.Names(direct[v]), phrase.Nobody), broken}
		})
	}
	if len(s.pairs) > 0 {
		a.Printf("\n")
		a.printTable([]string{"stable pair", "made by (γ)", "broken by (θ)"}, len(s.pairs), func(i int) []string {
			pair := s.pairs[i]
			label := s.Names(pair.Pair)[0].String()
			if pair.Fixed() {
				return []string{label, phrase.Nobody, phrase.Nobody + " (fixed)"}
			}
			return []string{label, s.name(pair.Gamma), s.name(pair.Theta)}
		})
	}
	a.noteTies(s.Market, noCost)
}
