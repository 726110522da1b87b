//go:build linux

// Package trial builds test programs that hold many mutants, and runs their tests under limits.
package trial

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/stablefp/stablefp/internal/dev/mutate/schema"
	"github.com/stablefp/stablefp/internal/dev/mutate/trigger"
)

// A Build is the test programs of some packages.
type Build struct {
	Mutants []*schema.Mutant // by the number that switches each on
	dir     string
}

// Compile builds, in dir, the tests of the packages with all the mutants of the files. The source is left as it is.
func Compile(dir string, files []*schema.File, packages []string) (*Build, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	b := &Build{dir: dir}
	overlay, err := b.writeOverlay(files)
	if err != nil {
		return nil, err
	}
	if len(b.Mutants) > len(trigger.Watched) {
		return nil, fmt.Errorf("%d mutants, and one build holds %d", len(b.Mutants), len(trigger.Watched))
	}
	compile := exec.Command("go", "test", "-c", "-vet=off", "-ldflags=-s -w", "-overlay", overlay, "-o", dir+"/")
	for _, pkg := range packages {
		compile.Args = append(compile.Args, "./"+pkg)
	}
	if output, err := compile.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("compiling the mutants: %w\n%s", err, output)
	}
	return b, nil
}

func (b *Build) writeOverlay(files []*schema.File) (string, error) {
	replace := map[string]string{}
	for _, file := range files {
		rewritten := filepath.Join(b.dir, file.Path+".txt")
		if err := os.MkdirAll(filepath.Dir(rewritten), 0o777); err != nil {
			return "", err
		}
		if err := os.WriteFile(rewritten, []byte(file.Rewrite(len(b.Mutants))), 0o666); err != nil {
			return "", err
		}
		replace[file.Path] = rewritten
		b.Mutants = append(b.Mutants, file.Mutants...)
	}
	overlay, err := json.Marshal(map[string]any{"Replace": replace})
	if err != nil {
		return "", err
	}
	name := filepath.Join(b.dir, "overlay.json")
	return name, os.WriteFile(name, overlay, 0o666)
}
