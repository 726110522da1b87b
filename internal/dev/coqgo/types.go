package main

import (
	"fmt"
	"slices"
)

// A typ is an inductive type with its arguments, a function type, a type parameter, or an unknown.
type typ struct {
	name name // empty for an unknown
	args []*typ
	same *typ // what an unknown has turned out to be
}

const (
	arrow     name = "->" // args are the argument and the result
	parameter name = "T_" // with a number after it
)

func unknown() *typ { return &typ{} }

func arrowTo(result *typ, args ...*typ) *typ {
	for _, arg := range slices.Backward(args) {
		result = &typ{name: arrow, args: []*typ{arg, result}}
	}
	return result
}

func (a *typ) known() *typ {
	for a.same != nil {
		a = a.same
	}
	return a
}

// unify records that two types are one.
func unify(a, b *typ) {
	a, b = a.known(), b.known()
	switch {
	case a == b:
	case a.name == "":
		a.same = b
	case b.name == "":
		b.same = a
	case a.name != b.name:
		panic(refuse("cannot translate a term that is both %s and %s", a.name, b.name))
	default:
		for i := range a.args {
			unify(a.args[i], b.args[i])
		}
	}
}

// split returns the types of a function's first n arguments, and of what it then returns.
func (a *typ) split(n int) (args []*typ, result *typ) {
	for range n {
		args = append(args, unknown())
	}
	result = unknown()
	unify(a, arrowTo(result, args...))
	return args, result
}

// variables gives a type to each type variable of a declaration, in the order in which they are met.
type variables struct {
	names []name
	types []*typ
	rigid bool // they are type parameters, as within the declaration; at a use of it they are unknowns
}

func (v *variables) get(n name) *typ {
	if !slices.Contains(v.names, n) {
		fresh := unknown()
		if v.rigid {
			fresh.name = parameter + name(fmt.Sprint(len(v.names)))
		}
		v.names, v.types = append(v.names, n), append(v.types, fresh)
	}
	return v.types[slices.Index(v.names, n)]
}

// typeOf reads a type, and expands its aliases.
func (t *translator) typeOf(n *node, vars *variables) *typ {
	switch n.What {
	case "type:var", "type:varidx":
		return vars.get(n.Name)
	case "type:arrow":
		arg := t.typeOf(n.Left, vars)
		return arrowTo(t.typeOf(n.Right, vars), arg)
	case "type:glob":
		var args []*typ
		for _, arg := range n.Args {
			args = append(args, t.typeOf(arg, vars))
		}
		if alias := t.aliases[n.Name]; alias != nil {
			return t.typeOf(alias.Value, &variables{names: alias.Argnames, types: args})
		}
		if t.inductives[n.Name] == nil {
			panic(refuse("cannot translate the type %s: it is undefined, or mutually recursive", n.Name))
		}
		return &typ{name: n.Name, args: args}
	}
	panic(refuse("cannot translate %q", n.What))
}

// spell writes a type in Go.
func (t *translator) spell(a *typ) string {
	a = a.known()
	switch of := t.inductives[a.name]; {
	case of != nil && of.recursive:
		return "*" + a.name.global("type") + bracketed(a.args, t.spell)
	case of != nil:
		return a.name.global("type") + bracketed(a.args, t.spell)
	case a.name == arrow:
		return "func(" + t.spell(a.args[0]) + ") " + t.spell(a.args[1])
	case a.name == "":
		return "struct{}" // nothing depends on it, like the entries of an empty list whose length is taken
	}
	return string(a.name)
}

// spellLater writes a type once all is known about it.
func (t *translator) spellLater(a *typ) string {
	return t.later(func() string { return t.spell(a) })
}

// typeParameters declares the variables of a generic type or function.
func typeParameters(vars *variables) string {
	return bracketed(vars.types, func(a *typ) string { return string(a.name) + " any" })
}

func bracketed(types []*typ, spell func(*typ) string) string {
	if len(types) == 0 {
		return ""
	}
	return "[" + commas(types, spell) + "]"
}
