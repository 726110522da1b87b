package console

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The keys of a command's annotations.
const (
	sectionsKey = "sections" // a line for each: its heading and the names of its flags, with tabs between
	moreKey     = "more"
)

// HelpWidth is where the text about a flag is wrapped.
const HelpWidth = 110

// Section puts those of the named flags that a command has under a heading in its help, in the order of the names.
// Headings come in the order of the calls, and the flags that have none come last.
func Section(cmd *cobra.Command, heading string, names ...string) {
	annotations(cmd)[sectionsKey] += heading + "\t" + strings.Join(names, "\t") + "\n"
}

// Usage is the part of a command's help that follows its description.
func Usage(cmd *cobra.Command) error {
	var b strings.Builder
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(&b, "Usage:\n  %s COMMAND\n", cmd.CommandPath())
	} else {
		fmt.Fprintf(&b, "Usage:\n  %s\n", cmd.UseLine())
	}
	if cmd.HasExample() {
		fmt.Fprintf(&b, "\nExamples:\n%s\n", cmd.Example)
	}
	listCommands(&b, cmd)
	listFlags(&b, cmd)
	if more := cmd.Annotations[moreKey]; more != "" {
		fmt.Fprintf(&b, "\n%s\n", more)
	}
	_, err := fmt.Fprint(cmd.OutOrStderr(), b.String())
	return err
}

// EndHelpWith gives a command's help a last line, which says where to read on.
func EndHelpWith(cmd *cobra.Command, line string) { annotations(cmd)[moreKey] = line }

func annotations(cmd *cobra.Command) map[string]string {
	if cmd.Annotations == nil {
		cmd.Annotations = map[string]string{}
	}
	return cmd.Annotations
}

func listCommands(b *strings.Builder, parent *cobra.Command) {
	for _, group := range append(parent.Groups(), &cobra.Group{}) {
		heading := "\n" + cmp.Or(group.Title, "Commands") + ":\n"
		for _, cmd := range parent.Commands() {
			if cmd.GroupID == group.ID && cmd.IsAvailableCommand() {
				fmt.Fprintf(b, "%s  %-10s  %s\n", heading, cmd.Name(), cmd.Short)
				heading = ""
			}
		}
	}
}

func listFlags(b *strings.Builder, cmd *cobra.Command) {
	listed := map[string]bool{}
	list := func(heading string, names []string) {
		section := pflag.NewFlagSet(heading, pflag.ContinueOnError)
		section.SortFlags = false
		for _, name := range names {
			if flag := cmd.Flag(name); flag != nil && !listed[name] {
				section.AddFlag(flag)
				listed[name] = true
			}
		}
		if section.HasAvailableFlags() {
			fmt.Fprintf(b, "\n%s:\n%s", heading, section.FlagUsagesWrapped(HelpWidth))
		}
	}
	last := "Flags"
	for line := range strings.Lines(cmd.Annotations[sectionsKey]) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		list(fields[0], fields[1:])
		last = "Other flags"
	}
	var all []string
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) { all = append(all, flag.Name) })
	cmd.InheritedFlags().VisitAll(func(flag *pflag.Flag) { all = append(all, flag.Name) })
	list(last, all)
}
