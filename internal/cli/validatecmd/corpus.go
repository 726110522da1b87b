package validatecmd

import (
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/internal/cli/console"
)

func corpusCommand(out *console.Console) *cobra.Command {
	const example = "  stablefp corpus export vectors/"
	cmd := console.Group("corpus", "Work with the known-answer vectors")
	cmd.Example = example
	cmd.AddCommand(&cobra.Command{
		Use:     "export DIR",
		Short:   "Write the vectors, their JSON schema and I8 into a directory",
		Example: example,
		Args:    console.Arguments(1, 1),
		RunE:    func(_ *cobra.Command, args []string) error { return exportCorpus(out, args[0]) },
	})
	return cmd
}

func exportCorpus(out *console.Console, dir string) error {
	entries, err := fs.ReadDir(corpus.Files(), ".")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var paths []string
	for _, entry := range entries {
		content, err := fs.ReadFile(corpus.Files(), entry.Name())
		if err != nil {
			return err
		}
		path := filepath.Join(dir, entry.Name())
		if err := out.WriteFile(path, content); err != nil {
			return err
		}
		paths = append(paths, path)
	}
	if out.JSON {
		return out.PrintJSON(map[string]any{"vectors": len(corpus.Vectors()), "files": paths})
	}
	out.Printf("Wrote %d vectors: %s\n", len(corpus.Vectors()), console.Joined(paths, ", "))
	return nil
}
