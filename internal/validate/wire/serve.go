package wire

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// noReason stands in for a reason that was left empty.
const noReason = "no reason given"

// A Solver answers any task that a C can pose.
type Solver[C problem.Form] func(stablefp.Task, C) (stablefp.Answer, error)

// A LineError is why a request got an error as its reply.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// Serve answers each line of in, with one write to out. A request that fails gets an error as its reply,
// and the first of those is returned at the end.
func Serve[C problem.Form](form Form, in io.Reader, out io.Writer, solve Solver[C]) error {
	lines := bufio.NewScanner(in)
	lines.Buffer(nil, math.MaxInt32)
	var firstErr error
	for number := 1; lines.Scan(); number++ {
		line := Trim(lines.Bytes())
		if len(line) == 0 {
			continue
		}
		id, question, err := form.ParseRequest(line)
		var answer stablefp.Answer
		if err == nil {
			answer, err = solve.answer(question)
		}
		reply := Outcome(question.Task, answer, err)
		reply["id"] = id
		if reply.Has("error") && firstErr == nil {
			firstErr = &LineError{number, err}
		}
		text, err := form.Reply(question.Task, reply)
		if err != nil {
			return err
		}
		if _, err := io.WriteString(out, text+"\n"); err != nil {
			return err
		}
	}
	return cmp.Or(lines.Err(), firstErr)
}

func (solve Solver[C]) answer(q Question) (stablefp.Answer, error) {
	c, err := Read[C](q)
	if err != nil {
		return stablefp.Answer{}, err
	}
	return solve(q.Task, c)
}

// Outcome returns the reply for what a solver returned: an answer, a refusal or an error.
func Outcome(task stablefp.Task, a stablefp.Answer, err error) Reply {
	if err == nil {
		return NewReply(task, a)
	}
	reply := Reply{}
	if declined, ok := errors.AsType[*Declined](err); ok {
		reply.Set("unsupported", cmp.Or(declined.Reason, noReason))
	} else {
		reply.Set("error", err.Error())
	}
	return reply
}
