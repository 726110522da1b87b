package audit

import (
	"fmt"
	"strings"

	"github.com/stablefp/stablefp"
)

// A scope is what a claim is about.
type scope int

const (
	eachInstance scope = iota
	eachQuery          // an instance with Q and P
	onI8
	onWorstCases
	onNothing
)

type claim struct {
	id, statement string
	scope         scope
	check         func(*model) outcome
	measure       func([]measurement) outcome // in place of check, for onWorstCases
	obstacle      string                      // for onNothing
}

// An outcome is a claim's fate on one case. The zero value says that the hypothesis was not met.
type outcome struct {
	applies, fails bool
	detail         func() string // put off, since most are never read
}

var (
	vacuous = outcome{}
	holds   = outcome{applies: true}
)

func fails(format string, args ...any) outcome {
	return outcome{true, true, func() string {
		for i, arg := range args {
			args[i] = spell(arg)
		}
		return fmt.Sprintf(format, args...)
	}}
}

func expect(ok bool, format string, args ...any) outcome {
	if ok {
		return holds
	}
	return fails(format, args...)
}

// and keeps the first failure.
func (o outcome) and(others ...outcome) outcome {
	for _, other := range others {
		if !o.fails && other.applies {
			o = other
		}
	}
	return o
}

// spell numbers people from 1.
func spell(arg any) any {
	var words []string
	switch v := arg.(type) {
	case stablefp.Pair:
		return fmt.Sprintf("(%d,%d)", v.Proposer+1, v.Receiver+1)
	case stablefp.Rotation:
		return spell([]stablefp.Pair(v))
	case []stablefp.Pair:
		for _, pair := range v {
			words = append(words, fmt.Sprint(spell(pair)))
		}
		return "{" + strings.Join(words, " ") + "}"
	case stablefp.Matching:
		for _, wife := range v {
			words = append(words, fmt.Sprint(wife+1))
		}
		return "[" + strings.Join(words, " ") + "]"
	}
	return arg
}

// An equivalence is a statement "A if and only if B".
type equivalence struct {
	id, a, b string
	scope    scope
	// sides yields the truth of A and of B for each thing in the case that meets the hypothesis.
	sides func(m *model, yield func(a, b bool, about any))
}

// claims returns the whole statement, and then each direction.
func (e equivalence) claims() []claim {
	return []claim{
		e.whole(),
		e.direction("-if", " if ", func(_, b bool) bool { return b }),
		e.direction("-only-if", " only if ", func(a, _ bool) bool { return a }),
	}
}

func (e equivalence) whole() claim {
	return e.direction("", " if and only if ", func(_, _ bool) bool { return true })
}

func (e equivalence) direction(suffix, link string, premise func(a, b bool) bool) claim {
	statement := strings.ToUpper(e.a[:1]) + e.a[1:] + link + e.b + "."
	return claim{id: e.id + suffix, statement: statement, scope: e.scope, check: func(m *model) (o outcome) {
		e.sides(m, func(a, b bool, about any) {
			switch {
			case !premise(a, b):
			case a == b:
				o = o.and(holds)
			case b:
				o = o.and(fails("%v meets the condition, and yet it is false that %s", about, e.a))
			default:
				o = o.and(fails("%v fails the condition, and yet %s", about, e.a))
			}
		})
		return o
	}}
}
