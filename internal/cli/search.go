package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/market"
)

// A search is the flags that steer solve when the ties are kept.
type search struct {
	effort int
	engine string
}

func searchFlags(cmd *cobra.Command) *search {
	s := &search{}
	cmd.Flags().Func("effort", "with --ties keep, search for `N` steps; 100000000 take about a second",
		console.Positive(&s.effort).Set)
	cmd.Flags().StringVar(&s.engine, "engine", "",
		"hand what that leaves open to an OPB solver's `COMMAND`, such as 'clasp --opt-strategy=usc'")
	return s
}

func (s *search) options(cmd *cobra.Command, in *input) (opts market.Options, err error) {
	hasEngine := cmd.Flags().Changed("engine")
	if (s.effort > 0 || hasEngine) && !in.keepsTies() {
		return opts, errors.New("--effort and --engine go with --ties keep")
	}
	opts.Effort, opts.Seed = int64(s.effort), in.Seed
	if hasEngine {
		opts.Engine, err = newEngine(s.engine)
	}
	return opts, err
}

// further says how to go on from a search that did not settle the question.
func (s *search) further(ended market.Search) string {
	switch {
	case ended.Stopped:
		return "The search was stopped early, by --timeout or an interruption. To search further, give it more time."
	case s.engine != "":
		return fmt.Sprintf("The engine gave up too. To search further, raise its limits, or --effort from %d.",
			ended.Effort)
	}
	return fmt.Sprintf("To search further, raise --effort from %d, try another --seed, "+
		"or add an exact solver with --engine 'clasp --opt-strategy=usc'.", ended.Effort)
}

// jsonPlacing is what solve's JSON gains when the ties are kept.
type jsonPlacing struct {
	Stability     stablefp.Stability `json:"stability"`
	Placed        *int               `json:"placed,omitempty"`
	MostPossible  *int               `json:"most_possible,omitempty"`
	Settled       bool               `json:"settled"`
	OnEnginesWord bool               `json:"on_engines_word,omitempty"`
	Stopped       bool               `json:"stopped,omitempty"`
	Further       string             `json:"search_further,omitempty"`
}

func (s *solving) toJSONPlacing(p market.Placing) *jsonPlacing {
	if !s.keepsTies {
		return nil
	}
	placing := &jsonPlacing{
		Stability: s.market.Stability(), Placed: &p.Placed, MostPossible: &p.MostPossible,
		Settled: p.Settled, OnEnginesWord: p.OnEnginesWord, Stopped: p.Stopped,
	}
	if !p.Settled {
		placing.Further = s.search.further(p.Search)
	}
	return placing
}

// whatIsProved says how good a placing is known to be.
func whatIsProved(p market.Placing) string {
	var sentence string
	switch {
	case p.Settled:
		sentence = "None places more, and none that places as many has a smaller sum of ranks."
	case p.Placed == p.MostPossible:
		sentence = "None places more, though one may have a smaller sum of ranks."
	default:
		sentence = fmt.Sprintf("Another may place more, but none places more than %d.", p.MostPossible)
	}
	if p.OnEnginesWord {
		sentence += " That rests on the engine's word."
	}
	return sentence
}

// leaveOpen reports a search that found neither a matching nor a proof.
func (s *solving) leaveOpen(open *market.Undecided) error {
	further := s.search.further(open.Search)
	if s.JSON {
		err := s.PrintJSON(struct {
			Feasible *bool `json:"feasible"`
			jsonPlacing
			jsonBasis
		}{nil, jsonPlacing{
			Stability: s.market.Stability(), MostPossible: &open.MostPossible, Stopped: open.Stopped, Further: further,
		}, s.basis(noCost)})
		if err != nil {
			return err
		}
	}
	return fmt.Errorf("the question is open: %w.\n%s", open, further)
}
