package cli

import (
	"runtime"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/market"
)

// An input is the flags of a command that reads an instance.
type input struct {
	*app
	read.Source // what the flags have set so far
	words       []string
	flags       *pflag.FlagSet
	stability   stablefp.Stability
	breaksTies  bool // the command has no answer with ties kept
}

// A readingFlag passes its values on to package market in the order given.
type readingFlag struct {
	read.Flag
	in *input
}

func (f readingFlag) String() string { return "" }

func (f readingFlag) Type() string {
	if f.Switch {
		return "bool"
	}
	return "string"
}

func (f readingFlag) Set(value string) error {
	f.in.words = append(f.in.words, "--"+f.Name+"="+value)
	return f.Apply(&f.in.Source, value)
}

// inputFlags adds the flags after the command's own. Ten commands have some forty of them each, which would slow every
// start, so a command that the arguments do not name gets none.
func (a *app) inputFlags(cmd *cobra.Command) *input {
	in := &input{app: a, flags: pflag.NewFlagSet("input", pflag.ContinueOnError)}
	if !slices.Contains(a.args, cmd.Name()) {
		return in
	}
	in.flags = in.readingFlags()
	in.breaksTies = cmd.Name() != "solve" && cmd.Name() != "check"
	if cmd.Flags().Lookup("optimal") == nil && cmd.Flags().Lookup("by") == nil {
		in.flags.Lookup("weights").Hidden = true // no question of this command uses them
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().AddFlagSet(in.flags)
	arrangeHelp(cmd, in.flags)
	return in
}

func (in *input) readingFlags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("input", pflag.ContinueOnError)
	flags.SortFlags = false
	for _, f := range read.Flags() {
		added := flags.VarPF(readingFlag{f, in}, f.Name, "", f.Usage)
		if f.Switch {
			added.NoOptDefVal = "true"
		}
	}
	return flags
}

// describeSeed is for a command that has a second use for --seed.
func (in *input) describeSeed(usage string) {
	if seed := in.flags.Lookup("seed"); seed != nil {
		seed.Usage = usage
	}
}

// mostFiles is how many files a market may have: the proposers, the receivers and their seats.
const mostFiles = 3

// source returns where the market is, which is the files in args if there are any.
func (in *input) source(args []string) market.Source {
	source := market.Source{Stdin: in.Stdin, Flags: in.words, Notify: in.notify}
	if in.stability != "" && in.Ties == "" {
		source.Ties = market.TiesKeep
	}
	switch {
	case len(args) == 1, len(args) > 1 && in.Proposers+in.Receivers != "": // the second is refused on loading
		source.File = args[0]
	default:
		source.Files = args
	}
	return source
}

func (in *input) load(args []string) (*market.Market, error) { return in.loadFrom(in.source(args)) }

func (in *input) loadFrom(source market.Source) (*market.Market, error) {
	if err := in.checkStability(); err != nil {
		return nil, err
	}
	m, err := market.Load(source)
	in.sayRemarks()
	if err != nil && in.breaksTies {
		err = read.WithoutKeep(err)
	}
	if err == nil && in.stability != "" {
		m, err = m.WithStability(in.stability)
	}
	if err != nil {
		return nil, err
	}
	// The collector would wait for the heap to double. Run now, it gives the solver the room that the files took.
	const many = 1 << 17
	if proposers, _, _ := m.Size(); proposers > many {
		runtime.GC()
	}
	return m, nil
}
