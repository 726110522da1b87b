package cli

import (
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/corpus"
)

func (a *app) corpusCommand() *cobra.Command {
	const example = "  stablefp corpus export vectors/"
	cmd := group("corpus", "Work with the known-answer vectors")
	cmd.Example = example
	cmd.AddCommand(&cobra.Command{
		Use:     "export DIR",
		Short:   "Write the vectors, their JSON schema and I8 into a directory",
		Example: example,
		Args:    arguments(1, 1),
		RunE:    func(_ *cobra.Command, args []string) error { return a.exportCorpus(args[0]) },
	})
	return cmd
}

func (a *app) exportCorpus(dir string) error {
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
		if err := a.writeFile(path, content); err != nil {
			return err
		}
		paths = append(paths, path)
	}
	if a.json {
		return a.printJSON(map[string]any{"vectors": len(corpus.Vectors()), "files": paths})
	}
	a.printf("Wrote %d vectors: %s\n", len(corpus.Vectors()), joined(paths, ", "))
	return nil
}
