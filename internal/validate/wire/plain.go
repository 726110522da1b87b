package wire

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// Plain is the form for languages without JSON: words and numbers, with spaces between. A list is its
// length and then its items, and a pair is its two numbers.
//
// A request is the values of the JSON one, in order. A reply is the id, and then each field's name and value.
var Plain Form = plainForm{}

type plainForm struct{}

func (plainForm) Request(r Request) string {
	line := fmt.Appendf(nil, "%d %s", r.ID, r.Task)
	model := problem.ModelOf(r.Task)
	if model == problem.Roommates {
		line = appendList(line, r.People, appendNumbers)
	} else {
		line = appendList(line, r.Proposers, appendNumbers)
		line = appendList(line, r.Receivers, appendNumbers)
		line = appendNumbers(line, r.Capacities)
	}
	line = appendList(line, r.Forced, appendPair)
	line = appendList(line, r.Forbidden, appendPair)
	if model == problem.Tied {
		line = appendList(line, r.ProposerRanks, appendNumbers)
		line = appendList(line, r.ReceiverRanks, appendNumbers)
	}
	return string(line)
}

func (plainForm) ParseRequest(line []byte) (id json.RawMessage, q Question, err error) {
	w := &words{rest: strings.Fields(string(line))}
	number := w.number()
	if w.err == nil {
		id = json.RawMessage(strconv.Itoa(number))
	}
	q.Task = stablefp.Task(w.word())
	model, last := problem.ModelOf(q.Task), "forbidden pairs"
	if model == problem.Roommates {
		q.People = list(w, w.numbers)
	} else {
		q.Proposers = list(w, w.numbers)
		q.Receivers = list(w, w.numbers)
		q.Capacities = w.numbers()
	}
	q.Forced = w.pairs()
	q.Forbidden = w.pairs()
	if model == problem.Tied {
		q.ProposerRanks = list(w, w.numbers)
		q.ReceiverRanks = list(w, w.numbers)
		last = "receivers' ranks"
	}
	if w.err == nil && len(w.rest) > 0 {
		w.err = fmt.Errorf("%.40q follows the %s", w.rest[0], last)
	}
	if w.err != nil {
		return id, Question{}, fmt.Errorf("not a request: %w", w.err)
	}
	return id, q, nil
}

func (plainForm) Reply(task stablefp.Task, r Reply) (string, error) {
	line := []byte("-1")
	if r.Has("id") {
		line = bytes.Clone(r["id"])
	}
	for _, field := range []string{"error", "unsupported"} {
		if text := ""; r.Get(field, "a string", &text) == nil {
			return fmt.Sprintf("%s %s %s", line, field, strings.Join(strings.Fields(text), " ")), nil
		}
	}
	a, err := r.Answer(task)
	if err != nil {
		return "", err
	}
	appendMatching := func(line []byte, m stablefp.Matching) []byte { return appendNumbers(line, m) }
	switch {
	case task == stablefp.TaskCount:
		line = fmt.Append(line, " count ", a.Count)
	case task == stablefp.TaskEnumerate:
		line = appendList(append(line, " matchings"...), a.Matchings, appendMatching)
	case a.Infeasible:
		line = append(line, " infeasible"...)
	case task != stablefp.TaskPoset:
		line = appendMatching(append(line, " matching"...), a.Matching)
	}
	if a.Rotations != nil {
		appendRotation := func(line []byte, pairs lists) []byte { return appendList(line, pairs, appendPair) }
		line = appendList(append(line, " rotations"...), rotationLists(a.Rotations), appendRotation)
	}
	if a.Precedes != nil {
		appendEdge := func(line []byte, pair [2]int) []byte { return appendPair(line, pair[:]) }
		line = appendList(append(line, " precedes"...), a.Precedes, appendEdge)
	}
	return string(line), nil
}

func (plainForm) ParseReply(line []byte) (Reply, error) {
	w, reply := &words{rest: strings.Fields(string(line))}, Reply{}
	reply.Set("id", w.number())
	if w.err != nil {
		return nil, errors.New("the reply does not start with the request's id; other output belongs on standard error")
	}
	for len(w.rest) > 0 {
		field, value := w.field()
		if w.err != nil {
			return nil, w.err
		}
		if reply[field] != nil {
			return nil, fmt.Errorf("the reply gives %q twice", field)
		}
		reply.Set(field, value)
	}
	return reply, nil
}

// Whole is never true, since a number that is cut short looks like any other.
func (plainForm) Whole([]byte) bool { return false }

func appendNumber(line []byte, n int) []byte {
	return strconv.AppendInt(append(line, ' '), int64(n), 10)
}

func appendNumbers(line []byte, numbers []int) []byte { return appendList(line, numbers, appendNumber) }

func appendPair(line []byte, pair []int) []byte {
	return appendNumber(appendNumber(line, pair[0]), pair[1])
}

func appendList[T any](line []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	line = appendNumber(line, len(items))
	for _, item := range items {
		line = appendItem(line, item)
	}
	return line
}

// words is what is left of a line. After the first error, every value read from it is zero.
type words struct {
	rest []string
	err  error
}

func (w *words) word() string {
	if w.err == nil && len(w.rest) == 0 {
		w.err = errors.New("the line ends too soon; a list is its length and then its items")
	}
	if w.err != nil {
		return ""
	}
	word := w.rest[0]
	w.rest = w.rest[1:]
	return word
}

func (w *words) number() int {
	word := w.word()
	n, err := strconv.Atoi(word)
	if w.err == nil && err != nil {
		w.err = fmt.Errorf("expected a whole number, found %.40q", word)
	}
	return n
}

func (w *words) numbers() []int { return list(w, w.number) }

func (w *words) pairs() [][]int {
	return list(w, func() []int { return []int{w.number(), w.number()} })
}

func list[T any](w *words, item func() T) []T {
	length := w.number()
	if w.err == nil && length < 0 {
		w.err = fmt.Errorf("found %d where a list starts with its length", length)
	}
	items := []T{}
	for len(items) < length && w.err == nil {
		items = append(items, item())
	}
	return items
}

// field reads one field of a reply, and returns it as JSON has it.
func (w *words) field() (name string, value any) {
	switch name = w.word(); name {
	case "infeasible":
		return "matching", nil
	case "matching":
		return name, w.numbers()
	case "matchings":
		return name, list(w, w.numbers)
	case "rotations":
		return name, list(w, w.pairs)
	case "precedes":
		return name, w.pairs()
	case "count":
		return name, w.word()
	case "error", "unsupported":
		text := cmp.Or(strings.Join(w.rest, " "), noReason)
		w.rest = nil
		return name, text
	}
	w.err = fmt.Errorf(`expected a word such as "matching" or "infeasible", found %.40q; `+
		"a list is its length and then its items", name)
	return name, nil
}
