package schema

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"
)

// swaps gives the operators that are tried in the place of each.
var swaps = map[token.Token][]token.Token{
	token.LSS: {token.LEQ, token.GEQ}, token.LEQ: {token.LSS, token.GTR},
	token.GTR: {token.GEQ, token.LEQ}, token.GEQ: {token.GTR, token.LSS},
	token.EQL: {token.NEQ}, token.NEQ: {token.EQL},
	token.LAND: {token.LOR}, token.LOR: {token.LAND},
	token.ADD: {token.SUB}, token.SUB: {token.ADD},
	token.MUL: {token.QUO}, token.QUO: {token.MUL}, token.REM: {token.QUO},
	token.SHL: {token.SHR}, token.SHR: {token.SHL},
	token.AND: {token.OR}, token.OR: {token.AND}, token.AND_NOT: {token.AND},
	token.ADD_ASSIGN: {token.SUB_ASSIGN}, token.SUB_ASSIGN: {token.ADD_ASSIGN}, token.MUL_ASSIGN: {token.QUO_ASSIGN},
	token.AND_ASSIGN: {token.OR_ASSIGN}, token.OR_ASSIGN: {token.AND_ASSIGN}, token.AND_NOT_ASSIGN: {token.AND_ASSIGN},
	token.INC: {token.DEC}, token.DEC: {token.INC},
	token.BREAK: {token.CONTINUE}, token.CONTINUE: {token.BREAK},
}

// largestSmall is the largest integer literal that is mutated.
const largestSmall = 64

// edits returns the mutations of the node itself, and not those of its children.
func (f *File) edits(node ast.Node, ancestors []ast.Node) []edit {
	switch n := node.(type) {
	case ast.Stmt:
		return f.statementEdits(n, ancestors)
	case ast.Expr:
		if f.isConstant(n) {
			return f.constantEdits(n)
		}
		return slices.Concat(f.operatorEdits(n), f.conditionEdits(n, ancestors))
	}
	return nil
}

// replace is the edit that puts code in the place of a whole expression.
func replace(e ast.Expr, code string) edit {
	return edit{node: e, code: code, from: e.Pos(), to: e.End(), shown: code}
}

// showing narrows what the key shows to one word of the node.
func (e edit) showing(at token.Pos, old, shown string) edit {
	e.from, e.to, e.shown = at, at+token.Pos(len(old)), shown
	return e
}

// constantEdits flips true and false, turns 1 into 0, and adds 1 to any other small literal.
func (f *File) constantEdits(e ast.Expr) []edit {
	if f.info.Types[e].Value.Kind() == constant.Bool {
		return []edit{replace(e, strconv.FormatBool(!constant.BoolVal(f.info.Types[e].Value)))}
	}
	n, err := strconv.Atoi(f.text(e))
	switch {
	case err != nil || n > largestSmall:
		return nil
	case n == 1:
		return []edit{replace(e, "0")}
	}
	return []edit{replace(e, strconv.Itoa(n+1))}
}

func (f *File) operatorEdits(e ast.Expr) []edit {
	switch e := e.(type) {
	case *ast.BinaryExpr:
		return f.binaryEdits(e)
	case *ast.UnaryExpr:
		if e.Op == token.NOT || e.Op == token.SUB {
			return []edit{replace(e, f.text(e.X)).showing(e.OpPos, e.Op.String(), "")}
		}
	case *ast.CallExpr:
		return f.callEdits(e)
	}
	return nil
}

func (f *File) binaryEdits(e *ast.BinaryExpr) []edit {
	if f.is(e, types.IsString) {
		return nil
	}
	var edits []edit
	for _, op := range swaps[e.Op] {
		code := fmt.Sprintf("(%s) %s (%s)", f.text(e.X), op, f.text(e.Y))
		swapped := replace(e, code).showing(e.OpPos, e.Op.String(), op.String())
		if op.Precedence() == token.EQL.Precedence() && f.isPure(e) {
			swapped.differs = fmt.Sprintf("(%s) != (%s)", code, f.text(e))
		}
		edits = append(edits, swapped)
	}
	return edits
}

// callEdits swaps min and max, and cuts what is converted from one integer type to another to 8 bits.
func (f *File) callEdits(call *ast.CallExpr) []edit {
	name := f.text(call.Fun)
	arguments := f.between(call.Lparen, call.End())
	if other := map[string]string{"min": "max", "max": "min"}[f.builtin(call)]; other != "" {
		return []edit{replace(call, other+arguments).showing(call.Pos(), name, other)}
	}
	if !f.info.Types[call.Fun].IsType() || !f.is(call, types.IsInteger) || !f.is(call.Args[0], types.IsInteger) {
		return nil
	}
	narrowed := replace(call, name+"(int8"+arguments+")").showing(call.Pos(), name, "int8")
	if f.isPure(call) {
		narrowed.differs = narrowed.code + " != " + f.text(call)
	}
	return []edit{narrowed}
}

// conditionEdits negates the condition of an if or a case, and drops its branch.
func (f *File) conditionEdits(e ast.Expr, ancestors []ast.Node) []edit {
	var worthDropping bool
	switch parent := ancestors[len(ancestors)-1].(type) {
	case *ast.IfStmt:
		// To drop a lone statement is a mutant already. Passing an error on is negated, but not dropped.
		lone := parent.Else == nil && len(parent.Body.List) == 1 && f.isDroppable(parent.Body.List[0])
		worthDropping = !lone && f.text(e) != "err != nil"
	case *ast.CaseClause:
		choice, ok := ancestors[len(ancestors)-3].(*ast.SwitchStmt)
		if !ok || choice.Tag != nil {
			return nil
		}
		worthDropping = true
	default:
		return nil
	}
	var edits []edit
	switch e.(type) {
	case *ast.BinaryExpr, *ast.UnaryExpr: // their operators are mutated
	default:
		negated := replace(e, "!"+f.text(e))
		negated.shown = "not"
		edits = append(edits, negated)
	}
	if worthDropping {
		dropped := replace(e, "false")
		dropped.form = guard
		edits = append(edits, dropped)
	}
	return edits
}

func (f *File) statementEdits(s ast.Stmt, ancestors []ast.Node) []edit {
	whole := edit{node: s, form: clause, from: s.Pos(), to: s.End()}
	parent := ancestors[len(ancestors)-1]
	switch parent.(type) {
	case *ast.BlockStmt, *ast.CaseClause:
		whole.form = statement
	case *ast.CommClause, *ast.TypeSwitchStmt:
		return nil
	}
	var edits []edit
	// A loop without its step would only spend the time limit.
	if loop, ok := parent.(*ast.ForStmt); f.isDroppable(s) && (!ok || loop.Post != s) {
		edits = append(edits, whole)
	}
	op, at := f.operatorOf(s, ancestors)
	for _, other := range swaps[op] {
		swapped := whole.showing(at, op.String(), other.String())
		swapped.code = f.between(s.Pos(), at) + other.String() + f.between(swapped.to, s.End())
		edits = append(edits, swapped)
	}
	return edits
}

// operatorOf returns the token of a statement that may be swapped, or [token.ILLEGAL].
func (f *File) operatorOf(s ast.Stmt, ancestors []ast.Node) (token.Token, token.Pos) {
	switch s := s.(type) {
	case *ast.IncDecStmt:
		return s.Tok, s.TokPos
	case *ast.AssignStmt:
		if f.is(s.Lhs[0], types.IsNumeric) {
			return s.Tok, s.TokPos
		}
	case *ast.BranchStmt:
		if s.Label == nil && canSwapBranch(s, ancestors) {
			return s.Tok, s.TokPos
		}
	}
	return token.ILLEGAL, token.NoPos
}

// canSwapBranch reports whether break and continue would speak of the same loop. A new break in an endless loop
// could leave its function without a return.
func canSwapBranch(s *ast.BranchStmt, ancestors []ast.Node) bool {
	for _, ancestor := range slices.Backward(ancestors) {
		switch a := ancestor.(type) {
		case *ast.RangeStmt:
			return true
		case *ast.ForStmt:
			return a.Cond != nil || s.Tok == token.BREAK
		case *ast.CaseClause, *ast.CommClause:
			return false
		}
	}
	return false
}
