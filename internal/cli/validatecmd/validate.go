// Package validatecmd is the commands for the author of a solver: validate, adapter and corpus.
package validatecmd

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/program"
)

// Commands returns the commands.
func Commands(out *console.Console) []*cobra.Command {
	return []*cobra.Command{validateCommand(out), adapterCommand(out), corpusCommand(out)}
}

// batchCases is the default where every case costs a process.
const batchCases = 400

// A validation is one run of validate.
type validation struct {
	*console.Console
	campaign.Options
	command      program.Command
	io           ioMode
	shard        string
	replay, save string
	tries        int // the most that a replay allowed for one failure
	given        func(flag string) bool

	startAllowance func() time.Duration // as far as the run has shown it
}

func validateCommand(out *console.Console) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate [flags] -- PROGRAM [ARGS...]",
		Short: "Test a solver, in any language, against the oracle",
		Long: `Test a solver against the oracle: first on the corpus, then on generated cases, small before
large. The first failure is confirmed in a new process, shrunk, explained and saved. A solver that is
right, but slow or not meant for degenerate cases, is told so, with a command that it passes.

The program reads one request a line, and writes and flushes one reply a line. Ids count from 0.
  → {"id":7,"task":"solve","proposers":[[0,1],[1,0]],"receivers":[[1,0],[0,1]],
     "capacities":[1,1],"forced":[],"forbidden":[[0,0]]}
  ← {"id":7,"matching":[1,0]}
A proposer with no partner gets null, and "matching":null says infeasible.
The reply {"id":7,"unsupported":"why"} declines a case.
The tasks weak, weak-largest, strong and super add "proposer_ranks" and "receiver_ranks", in which
equal ranks are ties. The task roommates has "people" in place of both sides and the capacities.

With --io plain the same is words and numbers, and each list is its length and then its items:
  → 7 solve 2 2 0 1 2 1 0 2 2 1 0 2 0 1 2 1 1 0 1 0 0
  ← 7 matching 2 1 0

Without --supports the sides are equal, the lists complete, and each receiver has one seat. It adds:
  constraints  forced pairs, and forbidden pairs (which can still block)
  incomplete   pairs of whom neither lists the other, and so empty lists
  unequal      more agents on one side; hospitals and residents need this as well as capacities;
               for roommates, an odd number of people
  capacities   any number of seats, 0 included
  one-sided    pairs of whom only one lists the other, which must be passed over`,
		Example: `  stablefp validate -- python3 docs/adapters/adapter.py
  stablefp validate --supports all --task count --duration 5m --shard 1/4 -- ./my_solver
  stablefp validate --supports all --skip zero-capacity --keep-going -- ./my_solver
  stablefp validate --task roommates --supports incomplete -- ./my_solver
  stablefp validate --io judge -- ./out.out`,
	}
	v := &validation{Console: out, io: ioJSON, given: cmd.Flags().Changed}
	v.Task, v.MaxSize = stablefp.TaskSolve, campaign.DefaultMaxSize
	v.addFlags(cmd.Flags())
	console.Section(cmd, "What the program does", "task", "supports", "skip", "io")
	console.Section(cmd, "Which cases it gets", "cases", "duration", "min-size", "max-size", "seed", "shard")
	console.Section(cmd, "How long it may take", "timeout", "startup")
	console.Section(cmd, "Failures", "keep-going", "save", "replay")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return console.UsageError(cmd, errors.New("name the program to test, after --"))
		}
		v.command.Args = args
		return v.run()
	}
	return cmd
}

func (v *validation) addFlags(f *pflag.FlagSet) {
	f.SortFlags = false
	f.SetInterspersed(false)
	f.Var(console.OneOf(&v.Task, problem.Tasks()...), "task",
		"what the program answers: "+console.Joined(problem.Tasks(), ", ")+"; any with --io judge")
	f.Var(console.FeatureList(&v.Supports), "supports",
		"what it claims beyond the classic problem: "+gen.All.String()+", or all")
	f.Var(degeneracyList{&v.Skip}, "skip", "degenerate cases to leave out: "+gen.AllDegenerate.String()+", or all")
	f.Var(console.OneOf(&v.io, ioModes...), "io",
		"json or plain for the protocol; text or judge to start the program once a case")
	f.BoolVar(&v.KeepGoing, "keep-going", false, "go on after a failure, and report one for each cause")
	f.Uint64Var(&v.Seed, "seed", 1, "the seed `S` of the generated cases")
	f.Var(console.Positive(&v.Cases), "cases",
		"cases in the whole run, at most half from the corpus (default 2000, or 400 with --io text or judge)")
	f.DurationVar(&v.Duration, "duration", 0, "start no case after this long; without --cases, go on until then")
	f.IntVar(&v.MinSize, "min-size", 0, "fewest agents `N` on a side")
	f.Var(console.Positive(&v.MaxSize), "max-size", "most agents on a side, up to 2000")
	f.DurationVar(&v.command.Timeout, "timeout", campaign.DefaultTimeout, "time allowed for one case")
	f.DurationVar(&v.command.StartUp, "startup", program.DefaultStartUp, "time allowed on top of that for starting")
	f.StringVar(&v.shard, "shard", "", "run only part `I/N` of the cases")
	f.StringVar(&v.replay, "replay", "", "run only what is saved in `FILE`")
	f.StringVar(&v.save, "save", "", "save a failure in `FILE` (default stablefp-failure-HASH.json)")
}

// degeneracyList is a flag that adds to a set of degeneracies.
type degeneracyList struct{ value *gen.Degeneracy }

func (d degeneracyList) String() string { return d.value.String() }
func (d degeneracyList) Type() string   { return "LIST" }

func (d degeneracyList) Set(list string) error {
	ways, err := gen.ParseDegeneracy(list)
	*d.value |= ways
	return err
}

func (v *validation) run() (err error) {
	var saved []savedFailure
	if v.replay != "" {
		if saved, err = v.loadFailures(); err != nil {
			return err
		}
	} else if v.io == ioJudge && !v.given("task") {
		v.Task = stablefp.TaskAny // as the problem whose layout it is
	}
	if err := v.settleOptions(); err != nil {
		return err
	}
	ctx, stop := console.Interruptible()
	defer stop()
	report, err := v.test(ctx, saved)
	if err != nil && !errors.Is(err, campaign.ErrDeclined) {
		return err
	}
	return v.conclude(report, err)
}

func (v *validation) settleOptions() error {
	if v.command.Timeout <= 0 {
		return errors.New("--timeout must be above zero")
	}
	if v.command.StartUp < 0 {
		return errors.New("--startup cannot be negative")
	}
	v.Timeout = v.command.Timeout
	v.Supports &= problem.FeaturesFor(v.Task) // so that the report claims no more
	if v.save == read.Stdin {
		return errors.New("--save needs a file; with --json the failure is on standard output too")
	}
	if v.shard != "" {
		index, total, _ := strings.Cut(v.shard, "/")
		var indexErr, totalErr error
		v.Shard, indexErr = strconv.Atoi(index)
		v.Shards, totalErr = strconv.Atoi(total)
		if indexErr != nil || totalErr != nil || v.Shards < 1 || v.Shard < 0 || v.Shard > v.Shards {
			return fmt.Errorf("--shard is %q; expected I/N, with I from 1 to N (or from 0 to N-1)", v.shard)
		}
	}
	switch {
	case v.io.form() != nil:
		return nil
	case v.Task == stablefp.TaskCount || v.Task == stablefp.TaskEnumerate || v.Task == stablefp.TaskPoset:
		return fmt.Errorf("--io %s reads one matching, so it cannot serve the task %s", v.io, v.Task)
	case v.io == ioJudge && problem.ModelOf(v.Task) != problem.Strict:
		return fmt.Errorf("--io judge is for the classic problem only, so it cannot serve the task %s", v.Task)
	case v.io == ioJudge && v.Supports != 0:
		return errors.New("--io judge has a layout for the classic problem only, so it takes no --supports")
	case v.Supports&gen.Constraints != 0:
		return errors.New("the text format cannot hold constraints; leave them out of --supports, or use the protocol")
	}
	v.MinSize, v.FirstID = max(v.MinSize, 1), 1
	if v.Cases == 0 && v.Duration == 0 {
		v.Cases = batchCases
	}
	return nil
}

// test returns only once the program and all its descendants are gone.
func (v *validation) test(ctx context.Context, saved []savedFailure) (campaign.Report, error) {
	v.command.Keeper = program.NewKeeper()
	defer v.command.Keeper.Close()
	solve, disconnect := v.connect()
	defer disconnect()
	if v.replay != "" {
		return v.replayAll(ctx, solve, saved)
	}
	status := v.StatusLine()
	defer status.Clear()
	v.Progress = func(c campaign.Coverage) {
		status.Show("%d cases judged, up to %s", c.Cases, campaign.SizeInWords(v.Task, c.LargestSide))
	}
	v.Investigating = func(kind campaign.Kind) { status.Announce("found a failure (%s); shrinking it", kind) }
	return campaign.Run(ctx, solve, v.Options)
}
