package main

import (
	"fmt"
	"slices"
	"strings"
)

// An inductive type becomes one struct, with a tag that says which constructor made the value, and fields
// f0, f1, ... for the arguments. Constructors share a field where their arguments have the same type.
//
// A recursive type is a pointer to its struct, and its first constructor without arguments is nil. There
// is no tag if only one constructor needs the struct. So a list is nil, or points to a head and a tail.
type inductive struct {
	recursive bool
	asNil     *node // the constructor that is nil, if any
	tagged    bool
}

// A constructor is a function, which a pattern undoes.
type constructor struct {
	function
	of     *inductive
	node   *node
	fields []int // the field of each argument
}

func (t *translator) declareInductive(d *node) {
	ind := &inductive{}
	t.inductives[d.Name] = ind
	needStruct := len(d.Constructors)
	for _, c := range d.Constructors {
		ind.recursive = ind.recursive || mentions(d.Name, c.Argtypes...)
	}
	for _, c := range d.Constructors {
		if ind.recursive && ind.asNil == nil && len(c.Argtypes) == 0 {
			ind.asNil = c
			needStruct--
		}
	}
	ind.tagged = needStruct > 1

	var fields []string // the type of each
	for tag, c := range d.Constructors {
		fields = t.declareConstructor(d, c, tag, fields)
	}
	vars := &variables{rigid: true}
	t.constructorType(d, &node{}, vars)
	t.line("\ntype %s%s struct {", d.Name.global("type"), typeParameters(vars))
	if ind.tagged {
		t.line("tag uint8")
	}
	for i, field := range fields {
		t.line("f%d %s", i, field)
	}
	t.line("}")
}

func mentions(inductive name, types ...*node) bool {
	return slices.ContainsFunc(types, func(n *node) bool {
		if n.What == "type:arrow" {
			return mentions(inductive, n.Left, n.Right)
		}
		return n.Name == inductive || mentions(inductive, n.Args...)
	})
}

// constructorType returns the type of the constructor c of the inductive type d, as a function.
func (t *translator) constructorType(d, c *node, vars *variables) *typ {
	made := &typ{name: d.Name}
	for _, variable := range d.Argnames {
		made.args = append(made.args, vars.get(variable))
	}
	var args []*typ
	for _, arg := range c.Argtypes {
		args = append(args, t.typeOf(arg, vars))
	}
	return arrowTo(made, args...)
}

// declareConstructor writes the function that makes a value. It returns the fields, with any that it adds.
func (t *translator) declareConstructor(d, c *node, tag int, fields []string) []string {
	typeOf := func(vars *variables) *typ { return t.constructorType(d, c, vars) }
	con := &constructor{function{c.Name.global("new"), len(c.Argtypes), typeOf}, t.inductives[d.Name], c, nil}
	t.constructors[c.Name] = con

	vars := &variables{rigid: true}
	args, made := typeOf(vars).split(con.arity)
	var params, values []string
	if con.of.tagged && c != con.of.asNil {
		t.line("\nconst %s = %d", c.Name.global("tag"), tag)
		values = append(values, "tag: "+c.Name.global("tag"))
	}
	for _, arg := range args {
		field := 0
		for field < len(fields) && (fields[field] != t.spell(arg) || slices.Contains(con.fields, field)) {
			field++
		}
		if field == len(fields) {
			fields = append(fields, t.spell(arg))
		}
		con.fields = append(con.fields, field)
		params = append(params, fmt.Sprintf("f%d %s", field, fields[field]))
		values = append(values, fmt.Sprintf("f%d: f%[1]d", field))
	}

	t.line("\nfunc %s%s(%s) %s {", con.goName, typeParameters(vars), strings.Join(params, ", "), t.spell(made))
	switch literal := d.Name.global("type") + bracketed(vars.types, t.spell); {
	case c == con.of.asNil:
		t.line("return nil")
	case con.of.recursive:
		t.line("return &%s{%s}", literal, strings.Join(values, ", "))
	default:
		t.line("return %s{%s}", literal, strings.Join(values, ", "))
	}
	t.line("}")
	return fields
}

// test returns the condition that a variable's value was made by the constructor.
func (c *constructor) test(variable string) string {
	if c.node == c.of.asNil {
		return variable + " == nil"
	}
	var conditions []string
	if c.of.asNil != nil {
		conditions = append(conditions, variable+" != nil")
	}
	if c.of.tagged {
		conditions = append(conditions, variable+".tag == "+c.node.Name.global("tag"))
	}
	return strings.Join(conditions, " && ")
}
