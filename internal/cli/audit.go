package cli

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/oracle/audit"
)

func (a *app) auditCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "audit [--trace [FILE]]",
		Short: "Test the statements of Dias and Szwarcfiter's paper, or trace its Figure 7",
		Long: `Test each statement of the paper on every instance with n ≤ 3, on I8, and on seeded instances
with n from 4 to 10. A refutation is a result, so the exit status is 0. Where a statement is
also proved or refuted in Coq, the theorem is named.

With --trace, show the rounds of Figure 7 on FILE (by default I8) and the constraints given.`,
		Example: `  stablefp audit
  stablefp audit --claim theorem-5 --save counterexamples/
  stablefp audit --trace --forbid 1:1 --forbid 1:5 --forbid 2:1 --forbid 3:3`,
		Args: console.Arguments(0, 1),
	}
	opts := audit.Options{Instances: audit.DefaultInstances, Solver: fast.Solve}
	cmd.Flags().StringSliceVar(&opts.Claims, "claim", nil, "check only the claim with this `ID`; repeatable")
	cmd.Flags().Var(console.Positive(&opts.Instances), "instances", "seeded instances to search")
	saveDir := cmd.Flags().String("save", "", "write each counterexample as an instance file, `DIR`/ID.json")
	trace := cmd.Flags().Bool("trace", false, "trace Figure 7; the flags below, but for --seed, apply only to this")
	in := a.inputFlags(cmd)
	in.describeSeed("the seed `S` of the search, or of the lottery")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *trace {
			if len(opts.Claims) > 0 || *saveDir != "" || cmd.Flags().Changed("instances") {
				return errors.New("--trace goes with none of --claim, --instances and --save")
			}
			return a.trace(in, args)
		}
		needsTrace := len(args) > 0
		in.flags.VisitAll(func(f *pflag.Flag) { needsTrace = needsTrace || f.Changed && f.Name != "seed" })
		if needsTrace {
			const advice = "an instance or a constraint needs --trace; to check one claim, use --claim ID"
			return console.UsageError(cmd, errors.New(advice))
		}
		opts.Seed = in.Seed
		results, err := audit.Run(context.Background(), opts)
		if err == nil && *saveDir != "" {
			err = a.saveCounterexamples(*saveDir, results)
		}
		if err != nil {
			return err
		}
		if a.JSON {
			return a.printAuditJSON(opts, results)
		}
		a.printAudit(opts, results)
		return nil
	}
	return cmd
}

func instanceFile(c stablefp.Case) []byte {
	var file bytes.Buffer
	_ = read.WriteJSON(&file, named.Numbered(c, 1)) // a buffer cannot fail
	return file.Bytes()
}

func (a *app) saveCounterexamples(dir string, results []audit.Result) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, r := range results {
		if r.Counterexample != nil {
			path := filepath.Join(dir, r.ID+".json")
			if err := a.WriteFile(path, instanceFile(*r.Counterexample)); err != nil {
				return err
			}
			a.Say("wrote %s", path)
		}
	}
	return nil
}

func (a *app) printAuditJSON(opts audit.Options, results []audit.Result) error {
	type claim struct {
		ID             string          `json:"id"`
		Verdict        audit.Verdict   `json:"verdict"`
		Cases          int             `json:"cases"`
		Counterexample json.RawMessage `json:"counterexample,omitempty"`
		Statement      string          `json:"statement"`
		Detail         string          `json:"detail,omitempty"`
		Evidence       bool            `json:"evidence,omitempty"`
		Proof          string          `json:"proof,omitempty"`
	}
	var claims []claim
	for _, r := range results {
		c := claim{r.ID, r.Verdict, r.Cases, nil, r.Statement, r.Detail, r.Evidence, r.Proof}
		if r.Counterexample != nil {
			c.Counterexample = instanceFile(*r.Counterexample)
		}
		claims = append(claims, c)
	}
	return a.PrintJSON(map[string]any{"claims": claims, "seed": opts.Seed, "instances": opts.Instances})
}

const auditOpening = `Algorithm FP is right. Section 5 has Q checked first, and under that condition Figure 7 is
proved in Coq, unchanged (figure_7_if_forced). The six claims that Coq refutes come to three
slips: a sign in Theorem 5, the wording of Theorem 9 (ii), and an entry of Figure 6. Four of
the six rest on that sign, which may be our copy's.

`

const auditLegend = `
"proof" names the Coq theorem, in oracle/proof/Theorems.v, that proves or refutes the claim; "-" is tested only.
"holds" means no counterexample among all instances with n ≤ 3, I8, and %d seeded instances with n ≤ 10
(seed %d); alone, it is not a proof. "cases" counts those that met the hypothesis. A * marks evidence from
counting steps. Our copy of the paper is a text extraction, so a misprint may not be the authors'.
`

func (a *app) printAudit(opts audit.Options, results []audit.Result) {
	if len(opts.Claims) == 0 {
		a.Printf(auditOpening)
	}
	a.printTable([]string{"claim", "verdict", "cases", "proof", "statement"}, len(results), func(i int) []string {
		r := results[i]
		verdict := string(r.Verdict)
		if r.Evidence {
			verdict += "*"
		}
		return []string{r.ID, verdict, strconv.Itoa(r.Cases), cmp.Or(r.Proof, "-"), r.Statement}
	})
	a.Printf(auditLegend, opts.Instances, opts.Seed)
	const largestShown = 4
	for _, r := range results {
		if r.Detail != "" {
			a.Printf("\n%s (%s): %s.\n", r.ID, r.Verdict, r.Detail)
		}
		if c := r.Counterexample; c != nil && len(c.Proposers) <= largestShown {
			a.Printf("%s", campaign.DescribeCase(*c, 1))
		}
	}
}
