package cli

import (
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/stablefp/stablefp/internal/cli/console"
)

const rootHelp = `Place students in projects, doctors in hospitals, or anyone on a list of choices, so that no two would
both rather be together. Force or forbid any pair, and be told why if that cannot be done.

A table of choices looks like this, in a CSV file or a workbook:

  students.csv                    projects.csv
  Student,Choice 1,Choice 2       Project,Seats
  Ann,Robots,Bees                 Robots,1
  Bo,Robots,Maps                  Bees,2
  Cy,Maps,Bees                    Maps,1

A FILE of - is standard input. The exit status is 0 for yes (solved, stable, passed), 1 for no
(infeasible, unstable, a solver is wrong), and 2 if the question is left open.`

const rootExamples = `  stablefp solve students.csv projects.csv --ties keep
  stablefp validate -- python3 my_solver.py
  stablefp audit`

// addGroup adds the commands of one kind of user, in the order in which they will want them.
func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, cmd := range commands {
		cmd.GroupID = title
	}
	root.AddCommand(commands...)
}

// sections are the flags of the commands that read a market, by purpose. A flag for reading that is in none of them
// pins a layout, and is left to the help topic.
var sections = []struct {
	heading string
	names   []string
}{
	{"Files", []string{"proposers", "receivers", "capacities", "seats", "roommates"}},
	{"Ties, and receivers who do not rank", []string{
		"ties", "seed", "priority-column", "accept-unlisted", "stability", "effort", "engine",
	}},
	{"Pairs that must or must not be matched", []string{
		"force", "forbid", "assign", "exclude",
		"force-file", "forbid-file", "assign-file", "exclude-file",
		"force-column", "forbid-column", "assign-column", "exclude-column",
	}},
	{"Which answer", []string{"optimal", "by", "weights", "relax", "limit", "draws", "what"}},
	{"Output", []string{"csv", "json", "output", "format", "full", "verify"}},
	{"If the files are not read as you meant", []string{"reading", "strict", "keep-last", "drop-unknown"}},
	{"Limits", []string{"timeout", "memory"}},
}

func pinsLayout(flag *pflag.Flag) bool {
	for _, section := range sections {
		if slices.Contains(section.names, flag.Name) {
			return false
		}
	}
	return true
}

// arrangeHelp is for a command that has the flags for reading.
func arrangeHelp(cmd *cobra.Command, reading *pflag.FlagSet) {
	for _, section := range sections {
		console.Section(cmd, section.heading, section.names...)
	}
	reading.VisitAll(func(flag *pflag.Flag) { flag.Hidden = flag.Hidden || pinsLayout(flag) })
	console.EndHelpWith(cmd, `"stablefp help layout" lists the flags that say exactly how a file is laid out.`)
}

const layoutHelp = `These flags say exactly how a file is laid out. Every command that reads a market takes them.

You seldom need to write them. "stablefp inspect" shows how your files are read, and prints the flags that leave no
guess. Keep those in a script, and the files are read in the same way next year.

To set a flag for one table, start its value with proposers=, receivers= or capacities=. A column is named by its
heading, or by its place, as in @2.

Examples:
  stablefp solve votes.csv --seats 20 --ties keep --name-column Name --choice-columns @3-7

Flags:
`

// layoutTopic is a page of help, and no command.
func (a *app) layoutTopic() *cobra.Command {
	topic := &cobra.Command{Use: "layout"}
	topic.SetHelpFunc(func(*cobra.Command, []string) {
		flags := (&input{app: a}).readingFlags()
		flags.VisitAll(func(flag *pflag.Flag) { flag.Hidden = !pinsLayout(flag) })
		a.Printf("%s%s", layoutHelp, flags.FlagUsagesWrapped(console.HelpWidth))
	})
	return topic
}
