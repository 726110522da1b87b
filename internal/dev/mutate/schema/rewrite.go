package schema

import (
	"cmp"
	"fmt"
	"go/ast"
	"slices"
	"strings"
)

const triggerImport = `; import _trigger "github.com/stablefp/stablefp/internal/dev/mutate/trigger"`

// An insertion is text to add to the source. Rewriting never removes any, so edits nest freely.
type insertion struct {
	offset int
	order  int // among those at one offset
	text   string
}

// Rewrite returns the source with every mutant in it. Package trigger knows f.Mutants[i] as first + i.
func (f *File) Rewrite(first int) string {
	if len(f.Mutants) == 0 {
		return f.source
	}
	insertions := []insertion{{offset: f.offset(f.syntax.Name.End()), text: triggerImport}}
	// The mutants are in preorder, so what opens first is outermost, and closes last.
	for i, m := range f.Mutants {
		opening, closing := f.wrapping(m.edit, first+i)
		insertions = append(insertions,
			insertion{f.offset(m.node.Pos()), 1 + i, opening},
			insertion{f.offset(m.node.End()), -1 - i, closing})
	}
	slices.SortFunc(insertions, func(a, b insertion) int { return cmp.Or(a.offset-b.offset, a.order-b.order) })
	var out strings.Builder
	copied := 0
	for _, in := range insertions {
		out.WriteString(f.source[copied:in.offset])
		out.WriteString(in.text)
		copied = in.offset
	}
	out.WriteString(f.source[copied:])
	return out.String()
}

// wrapping returns what goes before and after the edit's node. Only one mutant is ever on, so its code needs none of
// the others in it.
func (f *File) wrapping(e edit, id int) (opening, closing string) {
	on := fmt.Sprintf("_trigger.Watched[%d] && (%s) && _trigger.Meet(%[1]d)", id, cmp.Or(e.differs, "true"))
	switch e.form {
	case guard:
		return "((", ") && !(" + on + "))"
	case statement:
		return fmt.Sprintf("if %s { %s } else { ", on, e.code), " }"
	case clause:
		return fmt.Sprintf("func() { if %s { %s } else { ", on, e.code), " } }()"
	default:
		result := f.typeName(e.node.(ast.Expr))
		return fmt.Sprintf("func() %s { if %s { return %s }; return ", result, on, e.code), " }()"
	}
}
