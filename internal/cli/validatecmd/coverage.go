package validatecmd

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/spread"
)

func (v *validation) printCoverage(c campaign.Coverage) {
	var families []string
	for _, family := range slices.Sorted(maps.Keys(c.Families)) {
		families = append(families, fmt.Sprint(family, " ", c.Families[family]))
	}
	if c.Corpus > 0 {
		v.Printf("  Corpus:       %s\n", phrase.Plural(c.Corpus, "case"))
	}
	v.printWrapped("Shapes:", families)
	sizes := fmt.Sprintf("up to %s (%s above 40)",
		campaign.SizeInWords(v.Task, c.LargestSide), phrase.Plural(c.Large, "case"))
	if c.MostRotations > 0 {
		sizes += ", and up to " + phrase.Plural(c.MostRotations, "rotation")
	}
	v.Printf("  Sizes:        %s\n", sizes)
	if problem.ModelOf(v.Task) != problem.Strict {
		v.Printf("  Solvable:     %s; in the rest the right answer is that there is none\n",
			phrase.Plural(c.Solvable, "case"))
	}
	if c.Constrained > 0 {
		v.Printf("  Constraints:  in %s, %d%% of them feasible\n",
			phrase.Plural(c.Constrained, "case"), 100*c.Feasible/c.Constrained)
	}
	v.printWrapped("Ranges:", rangePhrases(c.Ranges))
	if c.Degenerate > 0 {
		v.Printf("  Degenerate:   %s, run last\n", phrase.Plural(c.Degenerate, "case"))
	}
	v.Printf("  Claimed:      %s\n", cmp.Or(console.Joined(featureNames(v.Supports), ", "), "the classic problem only"))
	if unclaimed := v.unclaimed(); unclaimed != 0 {
		v.Printf("  Not claimed:  %s (not tested; see --supports)\n", console.Joined(featureNames(unclaimed), ", "))
	}
	if unseen := v.Supports &^ c.Features; unseen != 0 {
		v.Printf("  Not reached:  %s (claimed, but in no case of this run)\n",
			console.Joined(featureNames(unseen), ", "))
	}
}

// unclaimed returns the features that --supports could add. Roommates have no capacities to claim.
func (v *validation) unclaimed() gen.Features {
	if v.Task == stablefp.TaskRoommates {
		return problem.FeaturesFor(v.Task) &^ v.Supports
	}
	return gen.All &^ v.Supports
}

// rangePhrases leaves out the quantities that were 0 in every case.
func rangePhrases(ranges spread.Ranges) (phrases []string) {
	for _, r := range ranges {
		if r.Most.Sign() > 0 {
			name := strings.ReplaceAll(string(r.Quantity), "_", " ")
			phrases = append(phrases, fmt.Sprintf("%s %s to %s", name, magnitude(r.Least), magnitude(r.Most)))
		}
	}
	return phrases
}

// magnitude writes a number in full if it is short, and otherwise as the power of two that it reaches.
func magnitude(n *big.Int) string {
	if n.BitLen() > 32 {
		return fmt.Sprint("2^", n.BitLen()-1)
	}
	return n.String()
}

// printWrapped prints a heading and its items, on as many lines as they need.
func (v *validation) printWrapped(heading string, items []string) {
	const width = 100
	line := "none"
	for i, item := range items {
		switch {
		case i == 0:
			line = item
		case len(line)+len(item) < width:
			line += ", " + item
		default:
			v.Printf("  %-14s%s,\n", heading, line)
			heading, line = "", item
		}
	}
	v.Printf("  %-14s%s\n", heading, line)
}
