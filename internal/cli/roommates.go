package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/read/pairs"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

// The solve command, for roommates.

// roommatesIn returns the roommates that loading found in place of a market, or nil.
func roommatesIn(loadErr error) *market.Roommates {
	if found, ok := errors.AsType[*market.OneSidedError](loadErr); ok {
		return found.Roommates
	}
	return nil
}

// pairing is one run of the solve command on roommates.
type pairing struct {
	*solving
	roommates *market.Roommates

	// The solution; or else why there is none, which is one of the two errors, and what --relax gives.
	result     *market.Pairing
	unsolvable *market.Unsolvable
	infeasible *market.Infeasible
	leftOut    []string
}

func (s *solving) runRoommates(r *market.Roommates) error {
	for _, flag := range []string{"optimal", "stability", "engine", "effort"} {
		if s.goal.cmd.Flags().Changed(flag) {
			return fmt.Errorf("--%s is for a market with two sides; for roommates, enumerate lists the solutions", flag)
		}
	}
	p := &pairing{solving: s, roommates: r}
	if err := s.goal.await(searching, p.solve); err != nil {
		return err
	}
	err := s.verifier.run(p.verify)
	switch {
	case err != nil:
		return err
	case s.JSON:
		err = p.printJSON()
	case s.asCSV:
		err = p.printCSV()
	default:
		p.print()
	}
	return verdict(p.feasible(), err)
}

func (p *pairing) solve(ctx context.Context, _ market.Options) (err error) {
	p.result, err = p.roommates.Solve(ctx)
	if !errors.As(err, &p.unsolvable) && !errors.As(err, &p.infeasible) {
		return err
	}
	if !p.relax {
		return nil
	}
	p.result, p.leftOut, err = p.roommates.Relax(ctx)
	return err
}

// verify covers the answer, and not what --relax adds to it.
func (p *pairing) verify() (market.Verification, error) {
	if p.feasible() {
		return p.roommates.Verify(p.result)
	}
	return p.roommates.Verify(nil)
}

func (p *pairing) feasible() bool { return p.unsolvable == nil && p.infeasible == nil }

func (p *pairing) print() {
	if p.result != nil {
		p.Printf("%s\n\n", p.headline())
	}
	if !p.feasible() {
		p.Printf("%s\n", p.whyNot())
	}
	if p.result != nil {
		p.printPartners()
	}
	if p.roommates.TieBreak() != "" {
		p.Printf("%s\n", tieNote(p.roommates, noCost))
	}
	if p.verifier.wanted {
		p.Printf("%s\n\n", p.verifier.sentences())
	}
	p.Printf("%s\n", p.nextStep())
}

// printCSV keeps standard output for the matching.
func (p *pairing) printCSV() error {
	if !p.feasible() {
		p.Say("%s", p.whyNot()+"\n"+p.nextStep())
	}
	p.noteTiesAside(p.roommates, noCost)
	p.verifier.sayAside()
	if p.result == nil {
		return nil
	}
	if !p.feasible() {
		p.Say("%s", p.headline())
	}
	return p.result.WriteCSV(p.Out)
}

func (p *pairing) headline() string {
	unpaired := p.unpaired()
	headline := fmt.Sprintf("Paired %d of %s", p.roommates.Len()-len(unpaired), read.People(p.roommates.Len()))
	constraints, violated := p.roommates.Constraints(), p.result.Violated()
	if len(p.leftOut) > 0 {
		headline += ", by leaving out " + p.names(p.leftOut) + ". The matching is stable among the rest"
	} else {
		headline += ". The matching is stable"
	}
	headline += onceAssignedAmong(constraints)
	switch {
	case violated.Len() > 0:
		return fmt.Sprintf("%s, but breaks %s:\n%s", headline, phrase.Plural(violated.Len(), "constraint"),
			strings.TrimSuffix(p.listConstraints(violated), "\n"))
	case len(constraints.Forced)+len(constraints.Forbidden) > 0:
		return headline + ", and meets the constraints."
	}
	return headline + "."
}

func onceAssignedAmong(c market.Constraints) string {
	if len(c.Assigned) == 0 {
		return ""
	}
	return " apart from the assigned pairs"
}

func (p *pairing) unpaired() (names []string) {
	for person, partner := range p.result.Numbers() {
		if p.roommates.Name(partner) == "" {
			names = append(names, p.roommates.Name(person))
		}
	}
	return names
}

func (p *pairing) names(names []string) string {
	return abridged(names, shownItems(p.full), ", ", listed)
}

func (p *pairing) printPartners() {
	p.printPlacements(pairs.PrintedHeadings("person", "partner"), p.result.Placements())
	if unpaired := p.unpaired(); len(unpaired) > 0 && p.unsolvable == nil {
		p.Printf("Unpaired, as in every stable matching: %s.\n", p.names(unpaired))
	} else if len(unpaired) > 0 {
		p.Printf("Unpaired: %s.\n", p.names(unpaired))
	}
}

const oddCycleReason = "However the people of a cycle pair off, one is left over. " +
	"The one before them in the cycle would rather be with them, so those two block."

func (p *pairing) whyNot() string {
	if p.infeasible != nil {
		return p.describeInfeasible(p.infeasible, "stable", true)
	}
	var b strings.Builder
	cycles, shown := p.unsolvable.Cycles, shownItems(p.full)
	fmt.Fprintf(&b, "%s: no matching of the %s is stable, because of %s.\n", read.InfeasibleHeadline,
		read.People(p.roommates.Len()), phrase.Plural(len(cycles), "odd cycle"))
	fmt.Fprintf(&b, "\n%s\n\n%s\n", abridged(cycles, shown, "\n\n", func(cycle market.OddCycle) string {
		steps := abridged(cycle.Steps, shown, "\n  ", func(step string) string { return step })
		return "The cycle " + p.names(cycle.People) + ":\n  " + steps
	}), oddCycleReason)
	return b.String()
}

func (p *pairing) nextStep() string {
	switch {
	case p.feasible():
		return "Next: add --csv for a spreadsheet, or run pairs in place of solve to see who else each could get."
	case p.relax && p.unsolvable != nil:
		return "Next: place those left out by hand, or keep a pair of a cycle together with --assign A:B."
	case p.relax:
		return "Next: drop the constraints that it breaks, or use --assign or --exclude, which change the lists."
	case p.unsolvable != nil:
		return "Next: add --relax to leave out one person from each cycle and pair the rest."
	}
	return "Next: drop one of them, or add --relax for a stable matching that meets the rest as far as it can."
}

type jsonRelaxed struct {
	Matching *market.Pairing `json:"matching"`
	LeftOut  []string        `json:"left_out"`
	Violated jsonConstraints `json:"violated"`
}

func (p *pairing) printJSON() error {
	var out struct {
		Feasible  bool             `json:"feasible"`
		Matching  *market.Pairing  `json:"matching,omitempty"`
		OddCycles [][]string       `json:"odd_cycles,omitempty"`
		Conflict  *jsonConstraints `json:"conflict,omitempty"`
		Reason    string           `json:"reason,omitempty"`
		Steps     []string         `json:"steps,omitempty"`
		Nearest   *jsonRelaxed     `json:"nearest,omitempty"`
		jsonBasis
	}
	out.Feasible = p.feasible()
	out.jsonBasis = jsonBasis{toJSONTieBreak(p.roommates, noCost), p.roommates.Doubts(), p.verifier.json()}
	switch {
	case p.unsolvable != nil:
		for _, cycle := range p.unsolvable.Cycles {
			out.OddCycles, out.Steps = append(out.OddCycles, cycle.People), append(out.Steps, cycle.Steps...)
		}
		out.Conflict = new(toJSONConstraints(market.Constraints{}))
		out.Reason = strings.Join(append(slices.Clip(out.Steps), oddCycleReason), " ")
	case p.infeasible != nil:
		out.Conflict, out.Steps = new(toJSONConstraints(p.infeasible.Conflict)), p.infeasible.Steps
		out.Reason = strings.Join(out.Steps, " ")
	default:
		out.Matching = p.result
	}
	if !out.Feasible && p.relax {
		out.Nearest = &jsonRelaxed{p.result, p.leftOut, toJSONConstraints(p.result.Violated())}
	}
	return p.PrintJSON(out)
}
