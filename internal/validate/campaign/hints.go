package campaign

import (
	"context"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/oracle"
)

// An exchange is a question and the solver's answer.
type exchange struct {
	task stablefp.Task
	stablefp.Case
	answer stablefp.Answer
}

// A mistake is a usual misunderstanding. Its reading turns an exchange into the one that
// the solver's author had in mind, and reports false if that has no meaning for this case.
type mistake struct {
	hint    string
	reading func(*exchange) bool
}

var mistakes = []mistake{
	{"its ids are one too high: " +
		"it seems to count receivers from 1, where the protocol counts from 0", func(e *exchange) bool {
		return e.mapMatchings(func(m stablefp.Matching) stablefp.Matching {
			for p := range m {
				m[p] = max(m[p]-1, stablefp.Unmatched)
			}
			return m
		})
	}},
	{"it returns the receivers' optimum, where the proposers' is asked for", func(e *exchange) bool {
		return e.replaceTask(stablefp.TaskSolve, stablefp.TaskReceivers)
	}},
	{"it returns the proposers' optimum, whatever the task", func(e *exchange) bool {
		return (e.answer.Matching != nil || e.answer.Infeasible) && e.replaceTask(e.task, stablefp.TaskSolve)
	}},
	{"its order is reversed: each pair of \"precedes\" names the earlier rotation first", func(e *exchange) bool {
		e.answer.Precedes = slices.Clone(e.answer.Precedes)
		for i := range e.answer.Precedes {
			slices.Reverse(e.answer.Precedes[i][:])
		}
		return e.task == stablefp.TaskPoset
	}},
	{"the sides are swapped in its reply: " +
		"it gives each receiver's proposer, not each proposer's receiver", func(e *exchange) bool {
		return e.oneToOne() && e.mapMatchings(func(m stablefp.Matching) stablefp.Matching {
			inverse, _ := reshape.Inverse(m, len(e.Proposers))
			return inverse
		})
	}},
	{"the sides are swapped: it has the receivers propose, and answers for them", func(e *exchange) bool {
		applies := e.oneToOne()
		e.Case = reshape.SwapSides(e.Case)
		return applies
	}},
	{"it reads lists as ranks: entry k is the k-th choice, not the rank of agent k", func(e *exchange) bool {
		return invertLists(e.Proposers, len(e.Receivers)) && invertLists(e.Receivers, len(e.Proposers))
	}},
	{"it reads the receivers' lists as ranks: " +
		"entry k is the k-th choice, not the rank of proposer k", func(e *exchange) bool {
		return invertLists(e.Receivers, len(e.Proposers))
	}},
	{"it reads the proposers' lists as ranks: " +
		"entry k is the k-th choice, not the rank of receiver k", func(e *exchange) bool {
		return invertLists(e.Proposers, len(e.Receivers))
	}},
	{"it strikes forbidden pairs from the lists, but a forbidden pair can still block", func(e *exchange) bool {
		e.Instance = reshape.Strike(e.Instance, e.Forbidden)
		e.Forbidden = nil
		return len(e.Forced) == 0
	}},
	{"it ignores the forced and forbidden pairs", func(e *exchange) bool {
		e.Constraints = stablefp.Constraints{}
		return true
	}},
	{"it ignores the forced pairs", func(e *exchange) bool {
		e.Forced = nil
		return true
	}},
	{"it ignores the forbidden pairs", func(e *exchange) bool {
		e.Forbidden = nil
		return true
	}},
	{"it ignores the capacities, and gives each receiver one seat", func(e *exchange) bool {
		e.Capacities = nil
		return true
	}},
}

func (e *exchange) oneToOne() bool { return gen.FeaturesOf(e.Case)&gen.Capacities == 0 }

func (e *exchange) replaceTask(asked, meant stablefp.Task) bool {
	applies := e.task == asked
	e.task = meant
	return applies
}

func (e *exchange) mapMatchings(f func(stablefp.Matching) stablefp.Matching) bool {
	if !e.answer.Infeasible {
		e.answer.Matching = f(slices.Clone(e.answer.Matching))
	}
	e.answer.Matchings = slices.Clone(e.answer.Matchings)
	for i, m := range e.answer.Matchings {
		e.answer.Matchings[i] = f(slices.Clone(m))
	}
	return true
}

func invertLists(side [][]int, others int) bool {
	for a, list := range side {
		if len(list) != others {
			return false
		}
		side[a], _ = reshape.Inverse(list, others)
	}
	return true
}

// explains reports whether the answer is right under the mistake, if the mistake applies.
func (m mistake) explains(e exchange) (right, applies bool) {
	e.Case = e.Clone()
	if e.task != stablefp.TaskPoset {
		e.answer.Rotations = nil
	}
	if !m.reading(&e) {
		return false, false
	}
	judge, err := oracle.New(e.Instance)
	return err == nil && judge.Judge(e.task, e.Constraints, e.answer) == nil, true
}

// findHint looks for a mistake that accounts for the solver's behaviour. A tiny case fits
// several by chance, so it has to fit every one of some further cases, and to account for
// a few wrong answers among them.
func (t *trial) findHint(ctx context.Context, f *Failure) string {
	const probes, probeSize, convincing = 60, 6, 3
	if f.Model != problem.Strict || f.Got == nil {
		return ""
	}
	exchanges := []exchange{{t.Task, f.Case, *f.Got}}
	budget := t.allow(forHints)
	for i := range probes {
		// The classic cases are there because some mistakes mean nothing elsewhere.
		features := t.Supports & []gen.Features{0, gen.Constraints, gen.All}[i%3]
		c, _, err := gen.Mix(min(probeSize, t.MaxSize), features, uint64(i))
		if i%6 == 1 {
			c.Forced = nil
		}
		if err != nil || !t.admits(problem.Of(c)) || gen.DegeneracyOf(c)&^gen.EmptyLists != 0 {
			continue
		}
		if !budget.take(ctx) {
			break
		}
		if answer, err := t.ask(ctx, problem.Of(c)); err == nil {
			exchanges = append(exchanges, exchange{t.Task, c, answer})
		}
	}
	asAsked := mistake{reading: func(*exchange) bool { return true }}
	for _, m := range mistakes {
		accounted := 0
		for _, e := range exchanges {
			right, applies := m.explains(e)
			if applies && !right {
				accounted = 0
				break
			}
			if rightAnyway, _ := asAsked.explains(e); right && !rightAnyway {
				accounted++
			}
		}
		if accounted >= convincing {
			return m.hint
		}
	}
	return ""
}
