package main

import (
	"fmt"
	"maps"
	"strings"
)

// A function is named, and takes its first arguments all at once.
type function struct {
	goName string
	arity  int
	typeOf func(*variables) *typ
}

// A value is a Go expression, and its type. It reads only variables that never change once they are set.
type value struct {
	text string
	typ  *typ
}

func textOf(v value) string { return v.text }

// A local is what a name stands for within a function: a variable, or a recursive function.
type local struct {
	value
	function *function
	used     bool
}

type scope map[name]*local

func (s scope) with(n name, l *local) scope {
	inner := scope{}
	maps.Copy(inner, s)
	inner[n] = l
	return inner
}

// A destination is where a result goes.
type destination struct {
	statement string // "return", or a variable and "="
	typ       *typ
	self      *function // a call of this function is a tail call, which sets params and goes round again
	params    []value
}

// fresh returns a variable that the function does not have yet. Its number keeps it apart from every other name.
func (t *translator) fresh(n name, of *typ) value {
	t.locals++
	return value{fmt.Sprintf("%s_%d", strings.ReplaceAll(string(n), "'", ""), t.locals), of}
}

// bind gives a name to a value. Go refuses a variable that is never used.
func (t *translator) bind(s scope, n name, v value) scope {
	if n == "_" {
		return s
	}
	l := &local{value: t.fresh(n, v.typ)}
	t.line("var %s = %s", t.later(func() string {
		if l.used {
			return l.text
		}
		return "_"
	}), v.text)
	return s.with(n, l)
}

// once evaluates a value now, so that using it again costs nothing.
func (t *translator) once(v value) value {
	if !strings.Contains(v.text, "(") {
		return v
	}
	variable := t.fresh("v", v.typ)
	t.line("%s := %s", variable.text, v.text)
	return variable
}

// declareFunctions translates top-level functions that may call each other. A constant is a function of no
// arguments, which works out its value once.
func (t *translator) declareFunctions(recursive bool, group ...*node) {
	for _, d := range group {
		t.passOnArguments(d.Value)
		typeOf := func(vars *variables) *typ { return t.typeOf(d.Type, vars) }
		t.functions[d.Name] = &function{d.Name.global("coq"), len(d.Value.Argnames), typeOf}
	}
	for _, d := range group {
		t.locals = 0
		f, vars := t.functions[d.Name], &variables{rigid: true}
		own := f.typeOf(vars)
		head := "\nfunc " + f.goName + typeParameters(vars)
		switch {
		case recursive:
			t.fixpoint(head, f, own, d.Value, nil)
		case f.arity == 0 && len(vars.types) == 0:
			t.lambda("\nvar "+f.goName+" = once(func", own, d.Value, nil, ")")
		default:
			t.lambda(head, own, d.Value, nil, "")
		}
	}
}

// passOnArguments turns "g := f a" into "g x y := f a x y", so that g too takes its arguments all at once.
func (t *translator) passOnArguments(definition *node) {
	call := definition.Body
	if call.What != "expr:apply" {
		call = &node{What: "expr:apply", Func: call}
	}
	if len(definition.Argnames) > 0 || t.named(call.Func, nil) == nil {
		return
	}
	for len(call.Args) < t.named(call.Func, nil).arity {
		argument := name(fmt.Sprint("x", len(call.Args)))
		definition.Argnames = append(definition.Argnames, argument)
		call.Args = append(call.Args, &node{What: "expr:rel", Name: argument})
	}
	definition.Body = call
}

// open begins a Go function, and returns its parameters and the destination of its result.
func (t *translator) open(head string, own *typ, names []name) ([]value, destination) {
	types, result := own.split(len(names))
	params := make([]value, len(names))
	for i, n := range names {
		params[i] = t.fresh(n, types[i])
	}
	declare := func(param value) string { return param.text + " " + t.spellLater(param.typ) }
	t.line("%s(%s) %s {\nunwind()", head, commas(params, declare), t.spellLater(result))
	return params, destination{statement: "return", typ: result}
}

// lambda writes a function that does not call itself, and then the tail.
func (t *translator) lambda(head string, own *typ, e *node, s scope, tail string) {
	params, result := t.open(head, own, e.Argnames)
	for i, n := range e.Argnames {
		s = s.with(n, &local{value: params[i]})
	}
	t.deliver(e.Body, s, result)
	t.line("}%s", tail)
}

// fixpoint writes a recursive function as a loop. Each round copies the parameters, since a closure may outlive it.
func (t *translator) fixpoint(head string, f *function, own *typ, e *node, s scope) {
	params, result := t.open(head, own, e.Argnames)
	result.self, result.params = f, params
	t.line("for {")
	for i, n := range e.Argnames {
		s = t.bind(s, n, params[i])
	}
	t.deliver(e.Body, s, result)
	t.line("}\n}")
}

// deliver writes the statements that send the value of e to a destination.
func (t *translator) deliver(e *node, s scope, to destination) {
	switch {
	case e.What == "expr:let":
		t.deliver(e.Body, t.bind(s, e.Name, t.evaluate(e.Nameval, s)), to)
	case e.What == "expr:case":
		t.match(e, s, to)
	case e.What == "expr:exception":
		t.line(`panic("a case that is proved impossible")`)
	case e.What == "expr:apply" && to.self != nil && t.named(e.Func, s) == to.self && len(e.Args) == to.self.arity:
		args := t.evaluateAll(e.Args, s)
		for i, arg := range args {
			unify(arg.typ, to.params[i].typ)
		}
		t.line("%s = %s\ncontinue", commas(to.params, textOf), commas(args, textOf))
	default:
		result := t.evaluate(e, s)
		unify(result.typ, to.typ)
		t.line("%s %s", to.statement, result.text)
	}
}

// match writes a switch. Coq has checked that the cases cover every value, so the last needs no test.
func (t *translator) match(e *node, s scope, to destination) {
	subject := t.once(t.evaluate(e.Expr, s))
	if len(e.Cases) > 1 {
		t.line("switch {")
		defer t.line("}")
	}
	for i, branch := range e.Cases {
		switch {
		case i < len(e.Cases)-1:
			t.line("case %s:", t.constructor(branch.Pat).test(subject.text))
		case i > 0:
			t.line("default:")
		}
		t.deliver(branch.Body, t.destructure(branch.Pat, subject, s), to)
	}
}

// destructure binds the names of a pattern that the subject matches.
func (t *translator) destructure(pattern *node, subject value, s scope) scope {
	switch pattern.What {
	case "pat:wild":
		return s
	case "pat:rel":
		return t.bind(s, pattern.Name, subject)
	}
	c := t.constructor(pattern)
	types, made := c.typeOf(&variables{}).split(c.arity)
	unify(made, subject.typ)
	for i, n := range pattern.Argnames {
		s = t.bind(s, n, value{fmt.Sprintf("%s.f%d", subject.text, c.fields[i]), types[i]})
	}
	return s
}

func (t *translator) constructor(n *node) *constructor {
	if t.constructors[n.Name] == nil {
		panic(refuse("cannot translate %q: %q is no constructor", n.What, n.Name))
	}
	return t.constructors[n.Name]
}

// named returns the function that e names, or nil.
func (t *translator) named(e *node, s scope) *function {
	switch e.What {
	case "expr:global":
		return t.functions[e.Name]
	case "expr:rel":
		return s[e.Name].function
	}
	return nil
}

// evaluate returns the value of e, after writing any statements that it needs.
func (t *translator) evaluate(e *node, s scope) value {
	if e.What == "expr:apply" {
		return t.apply(e.Func, t.evaluateAll(e.Args, s), s)
	}
	return t.apply(e, nil, s)
}

func (t *translator) evaluateAll(es []*node, s scope) (values []value) {
	for _, e := range es {
		values = append(values, t.evaluate(e, s))
	}
	return values
}

// apply returns the value of e applied to arguments, of which there may be none.
func (t *translator) apply(e *node, args []value, s scope) value {
	if f := t.named(e, s); f != nil {
		return t.call(f, args)
	}
	switch e.What {
	case "expr:rel":
		s[e.Name].used = true
		return feed(s[e.Name].value, args)
	case "expr:apply":
		return feed(t.evaluate(e, s), args)
	case "expr:constructor":
		return t.call(&t.constructor(e).function, append(t.evaluateAll(e.Args, s), args...))
	case "expr:lambda":
		return feed(t.closure(e, s), args)
	case "expr:fix":
		return t.call(t.localFixpoint(e, s), args)
	case "expr:let", "expr:case", "expr:exception":
		result := t.fresh("v", unknown())
		t.line("var %s %s", result.text, t.spellLater(result.typ))
		t.deliver(e, s, destination{statement: result.text + " =", typ: result.typ})
		return feed(result, args)
	}
	panic(refuse("cannot translate %q %s", e.What, e.Name))
}

// feed passes arguments to a function value, one at a time.
func feed(f value, args []value) value {
	for _, arg := range args {
		result := unknown()
		unify(f.typ, arrowTo(result, arg.typ))
		f = value{f.text + "(" + arg.text + ")", result}
	}
	return f
}

// call calls a named function. Given too few arguments, it evaluates them and waits for the next.
func (t *translator) call(f *function, args []value) value {
	if len(args) < f.arity {
		for i := range args {
			args[i] = t.once(args[i])
		}
		waiting := t.fresh("f", unknown())
		next, to := t.open(waiting.text+" := func", waiting.typ, []name{"x"})
		result := t.call(f, append(args, next...))
		unify(result.typ, to.typ)
		t.line("return %s\n}", result.text)
		return waiting
	}
	vars := &variables{}
	types, result := f.typeOf(vars).split(f.arity)
	for i := range types {
		unify(types[i], args[i].typ)
	}
	text := f.goName + bracketed(vars.types, t.spellLater) + "(" + commas(args[:f.arity], textOf) + ")"
	return feed(value{text, result}, args[f.arity:])
}

// closure writes a function value, which takes the first argument of e.
func (t *translator) closure(e *node, s scope) value {
	if len(e.Argnames) > 1 {
		rest := &node{What: e.What, Argnames: e.Argnames[1:], Body: e.Body}
		e = &node{Argnames: e.Argnames[:1], Body: rest}
	}
	f := t.fresh("f", unknown())
	t.lambda(f.text+" := func", f.typ, e, s, "")
	return f
}

func (t *translator) localFixpoint(e *node, s scope) *function {
	if len(e.Funcs) != 1 {
		panic(refuse("cannot translate local functions that call each other"))
	}
	n, body := e.Funcs[0].Name, e.Funcs[0].Body
	own := t.fresh(n, unknown())
	f := &function{own.text, len(body.Argnames), func(*variables) *typ { return own.typ }}
	types, result := own.typ.split(f.arity)
	t.line("var %s func(%s) %s", own.text, commas(types, t.spellLater), t.spellLater(result))
	t.fixpoint(own.text+" = func", f, own.typ, body, s.with(n, &local{function: f}))
	return f
}
