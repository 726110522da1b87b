package schema

import (
	"go/ast"
	"go/token"
	"go/types"
)

// Questions about a node that take its types to answer.

func (f *File) isConstant(node ast.Node) bool {
	e, ok := node.(ast.Expr)
	return ok && f.info.Types[e].Value != nil
}

func (f *File) is(e ast.Expr, kind types.BasicInfo) bool {
	t := f.info.TypeOf(e)
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&kind != 0
}

// builtin returns the name of the built-in function that is called, or "".
func (f *File) builtin(call *ast.CallExpr) string {
	if f.info.Types[call.Fun].IsBuiltin() {
		return f.text(call.Fun)
	}
	return ""
}

// isPure reports whether an expression can be evaluated twice with no effect.
func (f *File) isPure(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		switch n := node.(type) {
		case *ast.CallExpr:
			if f.builtin(n) != "len" && !f.info.Types[n.Fun].IsType() {
				return false
			}
		case *ast.UnaryExpr:
			if n.Op == token.ARROW {
				return false
			}
		}
	}
	return true
}

// isDroppable reports whether the function would compile without the statement.
func (f *File) isDroppable(s ast.Stmt) bool {
	switch s := s.(type) {
	case *ast.AssignStmt:
		return s.Tok != token.DEFINE
	case *ast.ExprStmt:
		call, ok := s.X.(*ast.CallExpr)
		return ok && f.builtin(call) != "panic"
	case *ast.IncDecStmt, *ast.DeferStmt:
		return true
	}
	return false
}

// typeName spells the type of an expression as its file would.
func (f *File) typeName(e ast.Expr) string {
	return types.TypeString(types.Default(f.info.TypeOf(e)), func(other *types.Package) string {
		if other == f.pkg {
			return ""
		}
		return other.Name()
	})
}
