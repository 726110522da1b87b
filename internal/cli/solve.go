package cli

import (
	"context"
	"errors"
	"math/big"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/show/hasse"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

// solving is one run of the solve command.
type solving struct {
	*app
	goal        *goal
	asCSV, full bool
	relax       bool
	market      *market.Market
}

func (a *app) solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve [FILE...]",
		Short: "Find the best stable matching that meets the constraints, or say why there is none",
		Example: `  stablefp solve corpus/i8.txt --force 1:5 --force 2:8 --force 6:4
  stablefp solve corpus/i8.txt --force 1:5 --force 2:8 --force 6:6 --relax
  stablefp solve --proposers students.csv --receivers schools.csv --ties lottery --seed 7 --csv`,
		Args: console.Arguments(0, mostFiles),
	}
	s := &solving{app: a}
	s.addFlags(cmd)
	in := a.inputFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		if s.asCSV && a.JSON {
			return errors.New("choose one of --csv and --json")
		}
		if err := s.goal.check(); err != nil {
			return err
		}
		s.market, err = in.load(args)
		if r := roommatesIn(err); r != nil {
			return s.runRoommates(r)
		}
		if err != nil {
			return err
		}
		return s.run()
	}
	return cmd
}

func (s *solving) addFlags(cmd *cobra.Command) {
	s.goal = s.goalFlags(cmd)
	cmd.Flags().BoolVar(&s.relax, "relax", false, "if infeasible, add the matching that breaks the fewest constraints")
	cmd.Flags().BoolVar(&s.asCSV, "csv", false, "print the matching as CSV, with both ranks")
	cmd.Flags().BoolVar(&s.full, "full", false, "do not shorten long lists of names, rotations or steps")
}

func (s *solving) run() error {
	solution, why, err := s.goal.solve(s.market)
	if err != nil {
		return err
	}
	if !s.asCSV && !s.JSON {
		s.Printf("Read %s.\n", read.Sizes(s.market.Size()))
	}
	if why != nil {
		return verdict(false, s.printInfeasible(why))
	}
	fallout, err := s.fallout(solution, s.goal)
	switch {
	case err != nil:
		return err
	case s.asCSV:
		s.noteFalloutAside(fallout)
		s.noteTiesAside(s.market)
		return solution.WriteCSV(s.Out)
	}
	set, err := closedSetOf(s.market, solution)
	switch {
	case err != nil:
		return err
	case s.JSON:
		return s.printSolutionJSON(solution, set, fallout)
	}
	s.printSolution(solution, set, fallout)
	return nil
}

// fallout compares a solution with the one that its goal selects when nobody is assigned. It returns nil if nobody is.
func (s *solving) fallout(solution *market.Matching, chosenBy *goal) (*market.Fallout, error) {
	if len(s.market.Constraints().Assigned) == 0 {
		return nil, nil
	}
	var fallout market.Fallout
	err := chosenBy.pursue(func(ctx context.Context, opts market.Options) (err error) {
		fallout, err = solution.Fallout(ctx, opts)
		return err
	})
	return &fallout, err
}

// A closedSet is the rotations of a solution, numbered as by the rotations command.
type closedSet struct {
	numbers   []int
	rotations []stablefp.Rotation
	outOf     int
}

func closedSetOf(m *market.Market, solution *market.Matching) (closedSet, error) {
	poset, err := m.Poset()
	if err != nil {
		return closedSet{}, err
	}
	set := closedSet{outOf: poset.Len()}
	ids, err := solution.ClosedSet()
	if len(ids) == 0 {
		return set, err
	}
	order := orderOf(poset)
	set.numbers = hasse.Numbers(order, ids)
	for _, number := range set.numbers {
		set.rotations = append(set.rotations, order.Rotations[number])
	}
	return set, nil
}

func (s *solving) printSolutionJSON(solution *market.Matching, set closedSet, fallout *market.Fallout) error {
	rotations := [][]jsonPair{}
	for _, rotation := range set.rotations {
		rotations = append(rotations, jsonPairs(s.market.Names(rotation...)))
	}
	summary := solution.Summary()
	return s.PrintJSON(struct {
		Feasible    bool             `json:"feasible"`
		Matching    *market.Matching `json:"matching"`
		Rotations   [][]jsonPair     `json:"rotations"`
		Egalitarian int              `json:"egalitarian_cost"`
		Regret      int              `json:"regret"`
		Weight      *big.Int         `json:"weight,omitempty"`
		*jsonFallout
		TieBreak string   `json:"tie_break,omitempty"`
		Doubts   []string `json:"doubts"`
	}{
		true, solution, rotations, summary.Egalitarian, summary.Regret, summary.Weight,
		toJSONFallout(s.market, fallout), s.market.TieBreak(), s.market.Doubts(),
	})
}

func (s *solving) printSolution(solution *market.Matching, set closedSet, fallout *market.Fallout) {
	shown := shownItems(s.full)
	s.Printf("Feasible: this is %s", s.goal.Description())
	if isConstrained(s.market) {
		s.Printf(" among those that meet the constraints")
	}
	s.Printf("%s.\n\n", onceAssigned(s.market))
	s.printMatching(solution, shown)
	if fallout != nil {
		s.printFallout(fallout)
	}

	s.Printf("\nClosed set: %d of %s.\n", len(set.numbers), phrase.Plural(set.outOf, "rotation"))
	width := len(strconv.Itoa(set.outOf)) + 1
	for i, number := range set.numbers[:min(len(set.numbers), shown)] {
		s.Printf("  %-*s  %s\n", width, hasse.Name(number), pairLabels(s.market.Names(set.rotations[i]...), shown))
	}
	s.noteHidden("  ", len(set.numbers), shown)
	s.noteTies(s.market)
}
