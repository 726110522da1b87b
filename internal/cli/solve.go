package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/market"
)

// solving is one run of the solve command.
type solving struct {
	*app
	goal        *goal
	search      *search
	verifier    *verifier
	asCSV, full bool
	relax       bool
	keepsTies   bool // the flags say so, even if the market turns out to have none
	market      *market.Market
}

func (a *app) solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve [FILE...]",
		Short: "Find the best stable matching that meets the constraints, or say why there is none",
		Example: `  stablefp solve students.csv projects.csv --ties keep
  stablefp solve students.csv projects.csv --ties lottery --seed 7 --csv > placed.csv
  stablefp solve students.csv projects.csv --ties keep --force Ann:Robots --verify
  stablefp solve --roommates people.csv`,
		Args: console.Arguments(0, mostFiles),
	}
	s := &solving{app: a}
	s.addFlags(cmd)
	in := a.inputFlags(cmd)
	in.addStability(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		err := s.checkFlags(cmd, in)
		if err != nil {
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
	s.goal, s.search, s.verifier = s.goalFlags(cmd), searchFlags(cmd), s.verifyFlag(cmd)
	cmd.Flags().BoolVar(&s.relax, "relax", false, "if infeasible, add the matching that breaks the fewest constraints")
	cmd.Flags().BoolVar(&s.asCSV, "csv", false, "print the matching as CSV, with both ranks")
	cmd.Flags().BoolVar(&s.full, "full", false, "do not shorten long lists of names, rotations or steps")
}

func (s *solving) checkFlags(cmd *cobra.Command, in *input) (err error) {
	if s.asCSV && s.JSON {
		return errors.New("choose one of --csv and --json")
	}
	if err := s.goal.check(); err != nil {
		return err
	}
	s.keepsTies, in.breaksTies = in.keepsTies(), s.relax || s.goal.Goal != market.ProposersBest
	s.goal.searches, err = s.search.options(cmd, in)
	return err
}

func (s *solving) run() error {
	if s.relax && s.market.HasTies() { // before the search, which may be long
		_, err := s.market.Nearest(context.Background(), market.Options{})
		return fmt.Errorf("--relax: %w", err)
	}
	placing, why, err := s.goal.place(s.market)
	if open, isOpen := errors.AsType[*market.Undecided](err); isOpen {
		return s.leaveOpen(open)
	}
	if err != nil {
		return err
	}
	if why != nil {
		return verdict(false, s.printInfeasible(why))
	}
	err = s.verifier.run(func() (market.Verification, error) { return s.market.Verify(s.goal.Goal, placing.Matching) })
	if err != nil {
		return err
	}
	fallout, err := s.fallout(placing.Matching, s.goal)
	if err != nil {
		return err
	}
	found := solution{s, placing, fallout}
	switch {
	case s.asCSV:
		return found.printCSV()
	case s.JSON:
		return found.printJSON()
	}
	return found.print()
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

// jsonBasis ends the JSON of every answer, with what it rests on.
type jsonBasis struct {
	jsonTieBreak
	Doubts []string `json:"doubts"`
	jsonVerified
}

func (s *solving) basis(cost tieCost) jsonBasis {
	return jsonBasis{toJSONTieBreak(s.market, cost), s.market.Doubts(), s.verifier.json()}
}
