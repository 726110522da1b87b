// Package wire is the protocol of validate, as JSON and as plain text. Saved failures and the corpus
// share the JSON.
package wire

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// A Request is one question. No field is ever null.
type Request struct {
	ID int64 `json:"id"`
	Question
}

// A Question is a request less its id. Its task decides which fields it has.
type Question struct {
	Task          stablefp.Task `json:"task"`
	People        lists         `json:"people,omitzero"`
	Proposers     lists         `json:"proposers,omitzero"`
	Receivers     lists         `json:"receivers,omitzero"`
	Capacities    numbers       `json:"capacities,omitzero"`
	Forced        lists         `json:"forced"`
	Forbidden     lists         `json:"forbidden"`
	ProposerRanks lists         `json:"proposer_ranks,omitzero"`
	ReceiverRanks lists         `json:"receiver_ranks,omitzero"`
}

// These refuse null, which encoding/json would read as agent 0.
type (
	lists   [][]int
	numbers []int
)

func (l *lists) UnmarshalJSON(data []byte) error   { return withoutNull(data, (*[][]int)(l)) }
func (n *numbers) UnmarshalJSON(data []byte) error { return withoutNull(data, (*[]int)(n)) }

func withoutNull(data []byte, into any) error {
	if bytes.Contains(data, []byte("null")) {
		return fmt.Errorf("null in %.40s, where lists of numbers are expected", data)
	}
	return json.Unmarshal(data, into)
}

// Ask returns the question for a case. It shares the case's lists.
func Ask[C problem.Form](task stablefp.Task, given C) Question {
	c := problem.Of(given)
	q := Question{Task: task, Forced: pairLists(c.Forced), Forbidden: pairLists(c.Forbidden)}
	if c.Model == problem.Roommates {
		q.People = present(c.Proposers)
		return q
	}
	q.Proposers, q.Receivers = present(c.Proposers), present(c.Receivers)
	q.Capacities = make(numbers, len(c.Receivers))
	for r := range q.Capacities {
		q.Capacities[r] = c.Capacity(r)
	}
	if c.Model == problem.Tied {
		q.ProposerRanks, q.ReceiverRanks = present(c.ProposerRanks), present(c.ReceiverRanks)
	}
	return q
}

func present(side [][]int) lists {
	out := make(lists, len(side))
	for a, list := range side {
		if out[a] = list; list == nil {
			out[a] = []int{}
		}
	}
	return out
}

func pairLists(pairs []stablefp.Pair) lists {
	out := make(lists, len(pairs))
	for i, pair := range pairs {
		out[i] = []int{pair.Proposer, pair.Receiver}
	}
	return out
}

func (l lists) pairs() ([]stablefp.Pair, error) {
	var pairs []stablefp.Pair
	for _, ids := range l {
		if len(ids) != 2 {
			return nil, fmt.Errorf("a pair is [proposer, receiver], but one has %d numbers", len(ids))
		}
		pairs = append(pairs, stablefp.Pair{Proposer: ids[0], Receiver: ids[1]})
	}
	return pairs, nil
}

// Case is [Read] for the tasks of a [stablefp.Case].
func (q Question) Case() (stablefp.Case, error) { return Read[stablefp.Case](q) }

// Read checks a question, whose task must be one that a C can pose, and returns its case.
func Read[C problem.Form](q Question) (none C, err error) {
	if err := problem.Poses[C](q.Task); err != nil {
		return none, err
	}
	if field := q.missing(); field != "" {
		return none, fmt.Errorf("%q is missing", field)
	}
	c := stablefp.Case{Instance: stablefp.Instance{Proposers: q.Proposers, Receivers: q.Receivers}}
	c.Capacities = q.Capacities
	if c.Forced, err = q.Forced.pairs(); err != nil {
		return none, err
	}
	if c.Forbidden, err = q.Forbidden.pairs(); err != nil {
		return none, err
	}
	p := problem.Of(c)
	switch problem.ModelOf(q.Task) {
	case problem.Tied:
		ties := stablefp.Ties{ProposerRanks: q.ProposerRanks, ReceiverRanks: q.ReceiverRanks}
		p = problem.Of(stablefp.TiedCase{Case: c, Ties: ties})
	case problem.Roommates:
		p = problem.Of(stablefp.Roommates{People: q.People, Constraints: c.Constraints})
	}
	err = p.Validate()
	if !slices.ContainsFunc(p.Capacities, func(seats int) bool { return seats != 1 }) {
		p.Capacities = nil
	}
	return problem.As[C](p), err
}

// missing names the first field of the task's that was not given, if any.
func (q Question) missing() string {
	model := problem.ModelOf(q.Task)
	twoSided := model != problem.Roommates
	switch {
	case !twoSided && q.People == nil:
		return "people"
	case twoSided && q.Proposers == nil:
		return "proposers"
	case twoSided && q.Receivers == nil:
		return "receivers"
	case twoSided && q.Capacities == nil:
		return "capacities"
	case q.Forced == nil:
		return "forced"
	case q.Forbidden == nil:
		return "forbidden"
	case model == problem.Tied && q.ProposerRanks == nil:
		return "proposer_ranks"
	case model == problem.Tied && q.ReceiverRanks == nil:
		return "receiver_ranks"
	}
	return ""
}

// String returns the question as one line of JSON.
func (q Question) String() string {
	line, _ := json.Marshal(q) // numbers and a string cannot fail
	return string(line)
}

// String returns the request as one line of JSON.
func (r Request) String() string { return fmt.Sprintf(`{"id":%d,%s`, r.ID, r.Question.String()[1:]) }
