package cli

import (
	"cmp"
	"io/fs"
	"os"

	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/internal/figure7"
	"github.com/stablefp/stablefp/internal/show/hasse"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/internal/show/trace"
	"github.com/stablefp/stablefp/market"
)

const builtInI8 = "(I8)"

// withI8 is the operating system's files, and the paper's instance.
type withI8 struct{}

func (withI8) Open(path string) (fs.File, error) {
	if path == builtInI8 {
		return corpus.Files().Open("i8.txt")
	}
	return os.Open(path)
}

func (a *app) trace(in *input, args []string) error {
	source := in.source(args)
	if len(args) == 0 && in.Proposers == "" {
		source.File, source.FS = builtInI8, withI8{}
	}
	m, err := in.loadFrom(source)
	if err != nil {
		return err
	}
	t, err := trace.Run(m)
	if err != nil {
		return err
	}
	if a.JSON {
		return a.printTraceJSON(t)
	}
	a.printTrace(t)
	a.noteTies(m, noCost)
	return nil
}

func (a *app) printTrace(t *trace.Trace) {
	if len(t.Pairs) > 0 {
		a.printTable([]string{"in", "pair", "γ", "θ"}, len(t.Pairs), func(i int) []string {
			pair, set := t.Pairs[i], "P"
			if pair.Forced {
				set = "Q"
			}
			if !pair.Stable {
				return []string{set, pair.String(), "(not a stable pair)"}
			}
			return []string{set, pair.String(), rotationOrNone(pair.Gamma), rotationOrNone(pair.Theta)}
		})
		a.Printf("\n")
	}
	for i, round := range t.Rounds {
		setBy, pendingBy := "(i)", "(a)-(c)"
		if i > 0 {
			a.Printf("Round %d of (ii)\n", i)
			setBy, pendingBy = "(ii.1)", "(ii.3)"
		}
		a.Printf("  %-7s  S  = {%s}\n", setBy, hasse.Names(round.S))
		a.Printf("  %-7s  P' = {%s}\n", pendingBy, pairLabels(round.PPrime, everything))
	}
	a.Printf("%s\n", t.Conclusion)
	if t.Matching != nil {
		pairs := abridged(t.Matching.Placements(), everything, " ", func(got market.Placement) string {
			return "(" + phrase.Printable(got.Proposer) + ", " + partnerLabel(got.Receiver) + ")"
		})
		a.Printf("Its matching: %s\n", cmp.Or(pairs, "empty"))
	}
}

func rotationOrNone(number int) string {
	if number == figure7.Null {
		return phrase.Nobody
	}
	return hasse.Name(number)
}

func (a *app) printTraceJSON(t *trace.Trace) error {
	type round struct {
		S      []int      `json:"s"`
		PPrime []jsonPair `json:"p_prime"`
	}
	rounds := []round{}
	for _, r := range t.Rounds {
		rounds = append(rounds, round{r.S, jsonPairs(r.PPrime)})
	}
	return a.PrintJSON(struct {
		Conclusion string           `json:"conclusion"`
		Feasible   bool             `json:"feasible"`
		Matching   *market.Matching `json:"matching,omitempty"`
		Rounds     []round          `json:"rounds"`
	}{t.Conclusion, t.Matching != nil, t.Matching, rounds})
}
