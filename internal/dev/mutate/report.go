//go:build linux

package main

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/stablefp/stablefp/internal/dev/mutate/excuse"
	"github.com/stablefp/stablefp/internal/dev/mutate/schema"
	"github.com/stablefp/stablefp/internal/dev/mutate/trial"
)

// report prints the survivors that have no excuse, in the form that the list takes, then the stale excuses and the
// counts. It returns whether there were none of either.
func (h *hunt) report(out io.Writer) bool {
	outcomes := map[trial.Outcome]int{}
	survivors := map[excuse.Kind]int{}
	unused := maps.Clone(h.excuses)
	var stale []string
	var heading string
	for id, m := range h.build.Mutants {
		f, kind := h.fates[id], h.excuses[m.Key]
		delete(unused, m.Key)
		// Whether a slower mutant passes a limit depends on the machine.
		onlySlower := f.Outcome == trial.OverLimit && (kind == excuse.Cost || kind == excuse.Choice)
		if !f.alive() && !onlySlower {
			outcomes[f.Outcome]++
			if kind != "" {
				stale = append(stale, fmt.Sprintf("%v\n\tis killed by %s", m, f.Killer))
			}
			continue
		}
		survivors[kind]++
		if kind != "" {
			continue
		}
		if next := "== " + m.File + " " + m.Function; next != heading {
			heading = next
			fmt.Fprintln(out, heading)
		}
		printSurvivor(out, m, f)
	}
	for key := range unused {
		if h.selects(key.File) {
			stale = append(stale, fmt.Sprintf("%v\n\tis no longer a mutant", key))
		}
	}
	slices.Sort(stale)
	for _, entry := range stale {
		fmt.Fprintln(out, "stale:", entry)
	}
	fmt.Fprintf(out, "%d mutants. Killed: %d by a failure, %d by a limit. ",
		len(h.fates), outcomes[trial.Failed], outcomes[trial.OverLimit])
	fmt.Fprintf(out, "Survived: %d equivalent, %d cost, %d choice, %d unexplained. Stale: %d.\n",
		survivors[excuse.Equivalent], survivors[excuse.Cost], survivors[excuse.Choice], survivors[""], len(stale))
	return survivors[""] == 0 && len(stale) == 0
}

func printSurvivor(out io.Writer, m *schema.Mutant, f fate) {
	remark := ""
	if !f.reached() {
		remark = ", where no test reaches it"
	}
	fmt.Fprintf(out, "# line %d%s\n\t%s\n", m.Line, remark, m.Change)
}
