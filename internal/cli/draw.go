package cli

import (
	"cmp"
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/cli/console"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/show/draw"
)

var drawingFormats = map[string]string{
	".svg": "svg", ".dot": "dot", ".gv": "dot", ".mmd": "mermaid", ".mermaid": "mermaid",
}

func renderDiagram(diagram *draw.Diagram, language string) (string, error) {
	switch language {
	case "dot":
		return diagram.DOT(), nil
	case "mermaid":
		return diagram.Mermaid()
	}
	return diagram.SVG(), nil
}

func (a *app) drawCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "draw [FILE...]",
		Short: "Draw the lattice of stable matchings, or the rotation poset",
		Long: `Draw the lattice of stable matchings or the rotation poset as a Hasse diagram, up to 300 nodes.

With constraints, it marks the matchings that meet them, the rotations that are needed or
banned, and the solution that --optimal chooses.`,
		Example: "  stablefp draw corpus/i8.txt --what poset --force 1:5 -o poset.svg",
		Args:    console.Arguments(0, mostFiles),
	}
	what, language := "lattice", ""
	cmd.Flags().Var(console.OneOf(&what, "lattice", "poset"), "what", "lattice or poset")
	output := cmd.Flags().StringP("output", "o", read.Stdin,
		"`FILE` to write, ending in .svg, .dot, .gv, .mmd or .mermaid")
	cmd.Flags().Var(console.OneOf(&language, "svg", "dot", "mermaid"), "format",
		"svg, dot or mermaid, whatever the file's name (standard output defaults to svg)")
	wanted := a.goalFlags(cmd)
	in := a.inputFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if language == "" && *output == read.Stdin {
			language = "svg"
		}
		language = cmp.Or(language, drawingFormats[strings.ToLower(filepath.Ext(*output))])
		if language == "" {
			return errors.New("cannot tell the format from the file's name; " +
				"end it in .svg, .dot or .mmd, or use --format")
		}
		if err := wanted.check(); err != nil {
			return err
		}
		m, err := in.load(args)
		if err != nil {
			return err
		}
		if _, err := m.Poset(); err != nil { // before a search, which may be long
			return err
		}
		placing, _, err := wanted.place(m)
		if err != nil {
			return err
		}
		chosen := placing.Matching
		build := draw.Lattice
		if what == "poset" {
			build = draw.Poset
		}
		diagram, err := build(draw.Subject{Market: m, Goal: wanted.Goal, Chosen: chosen})
		if err != nil {
			return err
		}
		picture, err := renderDiagram(diagram, language)
		if err != nil {
			return err
		}
		if chosen == nil {
			a.Say("warning: no stable matching meets the constraints, so nothing is marked")
		}
		return a.WriteFile(*output, []byte(picture))
	}
	return cmd
}
