// Package cli is the stablefp command.
package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/cli/validatecmd"
	"github.com/stablefp/stablefp/market"
)

// Exit statuses.
const (
	exitYes  = 0
	exitNo   = 1
	exitOpen = 2
)

func init() { cobra.EnableCommandSorting = false }

// An app is one run of the command.
type app struct {
	console.Console
	args    []string
	watched bool // standard output is a terminal

	// What was noticed in the files, and is still to be said.
	remarks []string
	doubts  []market.Notice
}

// Main runs the command, and returns its exit status.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{args: args, watched: console.IsTerminal(stdout)}
	a.Console = console.Console{Stdin: stdin, Out: bufio.NewWriterSize(stdout, 1<<16), Stderr: stderr}
	root := a.rootCommand()
	root.SetArgs(args)
	err := root.Execute()
	if flushErr := a.Out.Flush(); flushErr != nil {
		err = fmt.Errorf("writing the output: %w", flushErr)
	}
	a.sayHeldBack(err)
	switch {
	case err == nil:
		return exitYes
	case errors.Is(err, console.ErrNo):
		return exitNo
	}
	a.Say("%v", withTieAdvice(err))
	return exitOpen
}

func (a *app) rootCommand() *cobra.Command {
	root := console.Group("stablefp", "Stable matching with forced and forbidden pairs")
	root.Long, root.Example = rootHelp, rootExamples
	root.Version, root.SilenceErrors, root.SilenceUsage = version(), true, true
	root.CompletionOptions.HiddenDefaultCmd = true
	root.SetOut(a.Out)
	root.SetErr(a.Stderr)
	root.SetUsageFunc(console.Usage)
	root.SetFlagErrorFunc(console.UsageError)
	root.PersistentFlags().BoolVar(&a.JSON, "json", false, "print JSON, for programs")
	addGroup(root, "To match people",
		a.solveCommand(), a.inspectCommand(), a.checkCommand(), a.pairsCommand(),
		a.enumerateCommand(), a.countCommand(), a.sampleCommand())
	addGroup(root, "To test a solver of your own", append(validatecmd.Commands(&a.Console), a.genCommand())...)
	addGroup(root, "To study the paper", a.auditCommand(), a.rotationsCommand(), a.drawCommand())
	root.AddCommand(a.layoutTopic())
	console.EndHelpWith(root, `"stablefp help COMMAND" says more of each.`)
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version + ", built with " + info.GoVersion
	}
	return "unknown"
}

// verdict turns a yes or a no into the exit status, unless printing it failed.
func verdict(yes bool, err error) error {
	if err == nil && !yes {
		return console.ErrNo
	}
	return err
}
