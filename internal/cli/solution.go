package cli

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/show/hasse"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

// A solution is a yes from the solve command.
type solution struct {
	*solving
	market.Placing
	fallout *market.Fallout
}

// wasSearchedFor reports whether the solution is the result of the search for a weakly stable one.
func (s solution) wasSearchedFor() bool {
	return s.market.HasTies() && s.market.Stability() == stablefp.Weak
}

func (s solution) tieCost() tieCost {
	proposers, _, seats := s.market.Size()
	return costIf(s.Placed < proposers && s.Placed < seats, costOfSeats)
}

func (s solution) printCSV() error {
	if s.wasSearchedFor() {
		s.Say("%s %s", placed(s.market, s.Placed), whatIsProved(s.Placing))
	}
	if !s.Settled {
		s.Say("%s", s.search.further(s.Search))
	}
	s.noteFalloutAside(s.fallout)
	s.noteTiesAside(s.market, s.tieCost())
	s.verifier.sayAside()
	return s.Matching.WriteCSV(s.Out)
}

func (s solution) printJSON() error {
	var rotations [][]jsonPair // a market with ties has none, not even an empty list
	if !s.market.HasTies() {
		set, err := closedSetOf(s.market, s.Matching)
		if err != nil {
			return err
		}
		rotations = make([][]jsonPair, len(set.rotations))
		for i, rotation := range set.rotations {
			rotations[i] = jsonPairs(s.market.Names(rotation...))
		}
	}
	summary := s.Matching.Summary()
	return s.PrintJSON(struct {
		Feasible    bool             `json:"feasible"`
		Matching    *market.Matching `json:"matching"`
		Rotations   [][]jsonPair     `json:"rotations,omitzero"`
		Egalitarian int              `json:"egalitarian_cost"`
		Regret      int              `json:"regret"`
		Weight      *big.Int         `json:"weight,omitempty"`
		*jsonFallout
		*jsonPlacing
		jsonBasis
	}{
		true, s.Matching, rotations, summary.Egalitarian, summary.Regret, summary.Weight,
		toJSONFallout(s.market, s.fallout), s.toJSONPlacing(s.Placing), s.basis(s.tieCost()),
	})
}

func (s solution) print() error {
	s.Printf("%s\n%s\n\n", placed(s.market, s.Placed), s.whatItIs())
	s.printMatching(s.market, s.Matching, shownItems(s.full))
	if s.fallout != nil {
		s.printFallout(s.fallout)
	}
	if !s.market.HasTies() && (isConstrained(s.market) || s.full) {
		if err := s.printClosedSet(); err != nil {
			return err
		}
	}
	s.noteTies(s.market, s.tieCost())
	s.verifier.print()
	s.Printf("\n%s\n", s.nextStep())
	return nil
}

// placed is the first thing that people want to know.
func placed(m *market.Market, count int) string {
	proposers, receivers, seats := m.Size()
	nouns := m.Nouns()
	return fmt.Sprintf("Placed %d of %s, with %s and %s.",
		count, nouns.Proposers(proposers), nouns.Receivers(receivers), phrase.Plural(seats, "seat"))
}

func sizes(m *market.Market) string {
	proposers, receivers, seats := m.Size()
	nouns := m.Nouns()
	return nouns.Proposers(proposers) + ", " + nouns.Receivers(receivers) + " and " + phrase.Plural(seats, "seat")
}

func (s solution) whatItIs() string {
	opening, kind, meeting := "This is ", s.goal.Description(), " among those that meet the constraints"
	var proved string
	if s.wasSearchedFor() {
		kind, meeting, proved = "a stable matching", " that meets the constraints", " "+whatIsProved(s.Placing)
	}
	if isConstrained(s.market) {
		opening = "Feasible: this is "
		kind += meeting
	}
	return opening + inTermsOf(s.market, kind) + onceAssigned(s.market) + "." + proved
}

func (s solution) nextStep() string {
	const save = "Next: add --csv to save this for a spreadsheet"
	switch {
	case !s.Settled:
		return save + ". " + s.search.further(s.Search)
	case isConstrained(s.market) && !s.market.HasTies():
		return save + ", or run pairs in place of solve to see what is still open."
	}
	return save + ", or --force A:B or --forbid A:B to ask for or against a pair."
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

func (s solution) printClosedSet() error {
	set, err := closedSetOf(s.market, s.Matching)
	if err != nil {
		return err
	}
	shown, width := shownItems(s.full), len(strconv.Itoa(set.outOf))+1
	s.Printf("\nClosed set: %d of %s.\n", len(set.numbers), phrase.Plural(set.outOf, "rotation"))
	for i, number := range set.numbers[:min(len(set.numbers), shown)] {
		s.Printf("  %-*s  %s\n", width, hasse.Name(number), pairLabels(s.market.Names(set.rotations[i]...), shown))
	}
	s.noteHidden("  ", len(set.numbers), shown)
	return nil
}
