package cli

import (
	"errors"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

func (a *app) inspectCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "inspect [FILE...]",
		Short: "Show how the input is read, and the flags that pin that reading",
		Long: `Show what each row and column is taken for, the first few lists, and the flags that leave no guess.
Where there are several readings, it says what parts them, and what speaks against each.

The exit status is 0 if there is exactly one reading, and 2 otherwise.`,
		Example: "  stablefp inspect --proposers students.csv --receivers schools.csv",
		Args:    console.Arguments(0, mostFiles),
	}
	// The flags of solve change nothing here, but one command line should serve both.
	(&solving{app: a}).addFlags(cmd)
	cmd.Flags().VisitAll(func(f *pflag.Flag) { f.Hidden = true })
	in := a.inputFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		readings, err := market.Readings(in.source(args))
		if a.JSON {
			err = errors.Join(err, a.PrintJSON(struct {
				Readings []market.Reading `json:"readings"`
			}{readings}))
		} else {
			a.printReadings(readings)
		}
		switch {
		case err != nil:
			return err
		case len(readings) > 1:
			return errors.New("the input can be read in several ways; add --reading N for the one that is meant")
		case readings[0].Doubt != "":
			return errors.New("this layout is unusual, so add --reading 1 to confirm it")
		}
		return nil
	}
	return cmd
}

func (a *app) printReadings(readings []market.Reading) {
	for i, r := range readings {
		if i > 0 {
			a.Printf("\n")
		}
		if len(readings) > 1 {
			a.Printf("Reading %d of %d: ", i+1, len(readings))
		}
		a.printReading(r)
	}
}

func (a *app) printReading(r market.Reading) {
	line := func(label string, texts ...string) {
		for _, text := range texts {
			if text != "" {
				a.Printf("%s: %s\n", label, phrase.Escape(text))
			}
		}
	}
	sizes := read.Reading{Proposers: r.Proposers, Receivers: r.Receivers, Seats: r.Seats, People: r.People}.Sizes()
	a.Printf("%s.\n", sizes)
	line("Set apart by", r.Apart...)
	line("Against it", r.Evidence...)
	for _, t := range r.Tables {
		a.printInspected(t)
	}
	a.Printf("\n")
	line("Unusual", r.Doubt)
	labels := map[market.Level]string{market.Remark: "Note", market.Warning: "Warning", market.Doubt: "Doubt"}
	for _, n := range r.Notices {
		line(labels[n.Level], n.String())
	}
	line("To solve", r.Advice)
	a.Printf("Flags: %s\n", phrase.Escape(phrase.Shell(r.Flags...)))
}

func (a *app) printInspected(t market.Table) {
	a.Printf("\nThe %s, from %v (%s):\n", t.Holds, cells.Place{File: t.File, Sheet: t.Sheet}, t.Layout)
	for _, part := range t.Rows {
		a.Printf("  line %s: %s\n", part.Where, part.Role)
	}
	for _, part := range t.Columns {
		heading := ""
		if part.Heading != "" {
			heading = " " + phrase.Quote(part.Heading)
		}
		a.Printf("  field %s%s: %s\n", part.Where, heading, part.Role)
	}
	for _, list := range t.Lists {
		a.Printf("    %s\n", read.List(list).Preview(t.Layout))
	}
}
