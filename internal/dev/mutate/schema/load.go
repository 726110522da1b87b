// Package schema finds the mutants of Go source, and rewrites it to hold them all at once, each behind a switch.
// One build then serves every mutant.
package schema

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path"
	"strings"
)

// A File is a source file with its mutants.
type File struct {
	Path    string
	Mutants []*Mutant

	source string
	syntax *ast.File
	lines  *token.File
	pkg    *types.Package
	info   *types.Info
}

// Load finds the mutants of the package in a directory, leaving out its tests.
func Load(dir string) ([]*File, error) {
	listing, err := build.ImportDir(dir, 0)
	if err != nil {
		return nil, err
	}
	positions := token.NewFileSet()
	var files []*File
	var trees []*ast.File
	for _, name := range listing.GoFiles {
		file, err := parse(positions, path.Join(dir, name))
		if err != nil {
			return nil, err
		}
		files = append(files, file)
		trees = append(trees, file.syntax)
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	checker := types.Config{Importer: importer.ForCompiler(positions, "gc", openCompiled)}
	pkg, err := checker.Check(dir, positions, trees, info)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		file.pkg, file.info = pkg, info
		file.findMutants()
	}
	return files, nil
}

func parse(positions *token.FileSet, name string) (*File, error) {
	source, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	syntax, err := parser.ParseFile(positions, name, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	return &File{Path: name, source: string(source), syntax: syntax, lines: positions.File(syntax.Pos())}, nil
}

func openCompiled(importPath string) (io.ReadCloser, error) {
	list := exec.Command("go", "list", "-export", "-f", "{{.Export}}", importPath)
	list.Stderr = os.Stderr
	name, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("compiling %s: %w", importPath, err)
	}
	return os.Open(strings.TrimSpace(string(name)))
}

func (f *File) offset(pos token.Pos) int { return f.lines.Offset(pos) }

func (f *File) between(from, to token.Pos) string { return f.source[f.offset(from):f.offset(to)] }

func (f *File) text(node ast.Node) string { return f.between(node.Pos(), node.End()) }
