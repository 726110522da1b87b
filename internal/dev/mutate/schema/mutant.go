package schema

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// A Key names a mutant in a way that outlasts edits to other lines.
type Key struct {
	File     string
	Function string // or the variable whose first value holds the mutant
	Change   string // the line, with «old → new» in it, and " #2" and so on after repeats
}

func (k Key) String() string { return k.File + " " + k.Function + ": " + k.Change }

// A Mutant is one small change to a function.
type Mutant struct {
	Key
	Line    int
	Version string // changes when the function's text does
	edit
}

// An edit puts other code in the place of a node.
type edit struct {
	node    ast.Node
	form    form
	code    string
	differs string // if not empty, a condition without which the code does just what the node does

	// What the key shows.
	from, to token.Pos
	shown    string
}

type form int

const (
	expression form = iota
	statement
	clause // a statement in the head of an if, for or switch, where no block may stand
	guard  // a condition that is evaluated, and then taken to be false
)

func (f *File) findMutants() {
	repeats := map[Key]int{}
	for _, declaration := range f.syntax.Decls {
		name := nameOf(declaration)
		if name == "" {
			continue
		}
		version := fmt.Sprintf("%.6x", sha256.Sum256([]byte(f.text(declaration))))
		ast.PreorderStack(declaration, nil, func(node ast.Node, ancestors []ast.Node) bool {
			if f.isExempt(node, ancestors) {
				return false
			}
			for _, e := range f.edits(node, ancestors) {
				key := Key{f.Path, name, f.show(e)}
				repeats[key]++
				if repeats[key] > 1 {
					key.Change += fmt.Sprintf(" #%d", repeats[key])
				}
				f.Mutants = append(f.Mutants, &Mutant{key, f.lines.Line(e.from), version, e})
			}
			return !f.isConstant(node)
		})
	}
}

// nameOf returns "" for a declaration that holds no code to run.
func nameOf(declaration ast.Decl) string {
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		if d.Recv == nil {
			return d.Name.Name
		}
		receiver, _, _ := strings.Cut(types.ExprString(d.Recv.List[0].Type), "[")
		return strings.TrimPrefix(receiver, "*") + "." + d.Name.Name
	case *ast.GenDecl:
		if d.Tok == token.VAR && len(d.Specs) > 0 {
			return d.Specs[0].(*ast.ValueSpec).Names[0].Name
		}
	}
	return ""
}

// isExempt reports whether a node must stay constant, or is only the room that make is asked to reserve.
func (f *File) isExempt(node ast.Node, ancestors []ast.Node) bool {
	switch n := node.(type) {
	case *ast.ArrayType:
		return true
	case *ast.GenDecl:
		return n.Tok != token.VAR
	case *ast.FuncDecl:
		return false
	}
	switch parent := ancestors[len(ancestors)-1].(type) {
	case *ast.KeyValueExpr:
		return node == parent.Key
	case *ast.CallExpr:
		if f.builtin(parent) != "make" {
			return false
		}
		_, isMap := f.info.TypeOf(parent).Underlying().(*types.Map)
		return (isMap || len(parent.Args) == 3) && node == parent.Args[len(parent.Args)-1]
	}
	return false
}

// show returns the line on which an edit starts, with the edit marked and any comment left off.
func (f *File) show(e edit) string {
	before := f.between(f.lines.LineStart(f.lines.Line(e.from)), e.from)
	old, _, spansLines := strings.Cut(f.between(e.from, e.to), "\n")
	after, _, _ := strings.Cut(f.source[f.offset(e.to):], "\n")
	after, _, _ = strings.Cut(after, " // ")
	if spansLines {
		old, after = old+" …", ""
	}
	return strings.Join(strings.Fields(before+"«"+old+" → "+e.shown+"»"+after), " ")
}
