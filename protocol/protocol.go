// Package protocol reads and writes the JSON that the command "stablefp validate" exchanges with a
// solver, and that its saved failures hold.
//
// That is not what encoding/json makes of a [stablefp.Case] or a [stablefp.Answer]. Here a pair is a list
// of two numbers, an unmatched proposer is null, and a null matching says infeasible.
package protocol

import (
	"encoding/json"
	"errors"
	"io"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

// A Request is one question. Use it with encoding/json.
type Request struct {
	ID   int64
	Task stablefp.Task
	Case stablefp.Case
}

// MarshalJSON writes every field, as the protocol demands.
func (r Request) MarshalJSON() ([]byte, error) { return marshal(r.ID, r.Task, r.Case) }

// UnmarshalJSON refuses a missing field, a task that is not among [stablefp.Tasks] and an invalid case.
func (r *Request) UnmarshalJSON(data []byte) error { return unmarshal(data, &r.ID, &r.Task, &r.Case) }

// A TiedRequest is a [Request] for one of [stablefp.TiedTasks].
type TiedRequest struct {
	ID   int64
	Task stablefp.Task
	Case stablefp.TiedCase
}

// MarshalJSON writes every field, and a rank for every entry.
func (r TiedRequest) MarshalJSON() ([]byte, error) { return marshal(r.ID, r.Task, r.Case) }

// UnmarshalJSON refuses a missing field, any other task and an invalid case.
func (r *TiedRequest) UnmarshalJSON(data []byte) error {
	return unmarshal(data, &r.ID, &r.Task, &r.Case)
}

// A RoommatesRequest is a [Request] for [stablefp.TaskRoommates].
type RoommatesRequest struct {
	ID   int64
	Case stablefp.Roommates
}

// MarshalJSON writes every field, as the protocol demands.
func (r RoommatesRequest) MarshalJSON() ([]byte, error) {
	return marshal(r.ID, stablefp.TaskRoommates, r.Case)
}

// UnmarshalJSON refuses a missing field, any other task and an invalid case.
func (r *RoommatesRequest) UnmarshalJSON(data []byte) error {
	return unmarshal(data, &r.ID, new(stablefp.Task), &r.Case)
}

func marshal[C problem.Form](id int64, task stablefp.Task, c C) ([]byte, error) {
	if err := errors.Join(problem.Poses[C](task), problem.Of(c).Validate()); err != nil {
		return nil, err
	}
	return json.Marshal(wire.Request{ID: id, Question: wire.Ask(task, c)})
}

// unmarshal sets nothing unless the request is valid.
func unmarshal[C problem.Form](data []byte, id *int64, task *stablefp.Task, into *C) error {
	var raw wire.Request
	if err := json.Unmarshal(data, &raw); err != nil {
		return err
	}
	c, err := wire.Read[C](raw.Question)
	if err != nil {
		return err
	}
	*id, *task, *into = raw.ID, raw.Task, c
	return nil
}

// A Reply is what a solver says to any request. Its JSON depends on the task, which it does not name,
// so it is read by [UnmarshalReply] and written by [MarshalReply].
type Reply struct {
	ID     int64
	Answer stablefp.Answer
	// Err stands in place of the answer. It is an [*Unsupported], or else the solver's own error.
	Err error
}

// Unsupported is the error by which a solver declines a case. It is neither right nor wrong.
type Unsupported = wire.Declined

// MarshalReply returns a reply as one line of JSON, with no newline.
func MarshalReply(task stablefp.Task, r Reply) ([]byte, error) {
	if err := problem.CheckTask(task); err != nil {
		return nil, err
	}
	if r.Err == nil && task == stablefp.TaskCount && r.Answer.Count == nil {
		return nil, errors.New("the answer has no count")
	}
	fields := wire.Outcome(task, r.Answer, r.Err)
	fields.Set("id", r.ID)
	return json.Marshal(fields)
}

// UnmarshalReply reads the reply to a task. A missing id is 0, as in the "got" and "want" of a saved
// failure. It checks the shape alone: package oracle judges the answer.
func UnmarshalReply(task stablefp.Task, data []byte) (r Reply, err error) {
	if err := problem.CheckTask(task); err != nil {
		return r, err
	}
	fields, err := wire.JSON.ParseReply(wire.Trim(data))
	if err == nil && fields.Has("id") {
		err = fields.Get("id", "a whole number", &r.ID)
	}
	switch declined := fields.Declined(); {
	case err != nil:
	case fields.Has("error"):
		text := string(fields["error"])
		_ = fields.Get("error", "a string", &text) // anything else is kept as it was written
		r.Err = errors.New(text)
	case declined != nil:
		r.Err = declined
	default:
		r.Answer, err = fields.Answer(task)
	}
	return r, err
}

// Serve makes a solver a program for "stablefp validate": it answers each line of in until that ends.
// A bad request, or an error of the solver, is sent as the reply, and the first is also returned.
func Serve(in io.Reader, out io.Writer, solve func(stablefp.Task, stablefp.Case) (stablefp.Answer, error)) error {
	return wire.Serve(wire.JSON, in, out, solve)
}

// ServeTied is [Serve] for [stablefp.TiedTasks].
func ServeTied(
	in io.Reader, out io.Writer, solve func(stablefp.Task, stablefp.TiedCase) (stablefp.Answer, error),
) error {
	return wire.Serve(wire.JSON, in, out, solve)
}

// ServeRoommates is [Serve] for [stablefp.TaskRoommates].
func ServeRoommates(in io.Reader, out io.Writer, solve func(stablefp.Roommates) (stablefp.Answer, error)) error {
	return wire.Serve(wire.JSON, in, out, func(_ stablefp.Task, r stablefp.Roommates) (stablefp.Answer, error) {
		return solve(r)
	})
}
