package wire_test

import (
	"encoding/json"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

func TestEveryFieldOfARequestIsPresent(t *testing.T) {
	lonely := stablefp.Case{Instance: stablefp.Instance{Receivers: [][]int{nil}}}
	request := wire.Request{ID: 7, Question: wire.Ask(stablefp.TaskSolve, lonely)}
	const want = `{"id":7,"task":"solve","proposers":[],"receivers":[[]],"capacities":[1],"forced":[],"forbidden":[]}`
	testkit.Equal(t, "as sent", want, string(testkit.Must(json.Marshal(request))))
	testkit.Equal(t, "as shown", want, request.String())
}

func reread(task stablefp.Task, line string) (string, error) {
	var reply wire.Reply
	if err := json.Unmarshal([]byte(line), &reply); err != nil {
		return "", err
	}
	answer, err := reply.Answer(task)
	if err != nil {
		return "", err
	}
	return string(testkit.Must(json.Marshal(wire.NewReply(task, answer)))), nil
}

func TestReplies(t *testing.T) {
	for _, tt := range []struct {
		task       stablefp.Task
		line, want string // want is empty if the reply is malformed
	}{
		{stablefp.TaskSolve, `{"matching":[1,-1,null],"rotations":null}`, `{"matching":[1,null,null]}`},
		{stablefp.TaskSolve, `{"matching":[],"rotations":[]}`, `{"matching":[],"rotations":[]}`},
		{stablefp.TaskSolve, `{"matching":null}`, `{"matching":null}`},
		{stablefp.TaskSolve, `{"Matching":null}`, ""},
		{stablefp.TaskSolve, `{"matching":["0"]}`, ""},
		{stablefp.TaskSolve, `{"matching":[0.5]}`, ""},
		{stablefp.TaskSolve, `{"matching":[0],"rotations":[[[0,null]]]}`, ""},
		{stablefp.TaskSolve, `{"matching":[0],"rotations":[[[0,1,2]]]}`, ""},
		{stablefp.TaskCount, `{"count":29722161121961969778688}`, `{"count":"29722161121961969778688"}`},
		{stablefp.TaskCount, `{"count":"23"}`, `{"count":"23"}`},
		{stablefp.TaskCount, `{"count":null}`, ""},
		{stablefp.TaskCount, `{"count":2.5}`, ""},
		{stablefp.TaskEnumerate, `{"matchings":[[]]}`, `{"matchings":[[]]}`},
		{stablefp.TaskEnumerate, `{"matchings":[null]}`, ""},
		{stablefp.TaskEnumerate, `{}`, ""},
	} {
		if got, err := reread(tt.task, tt.line); got != tt.want {
			t.Errorf("%s: got %s, %v; want %s", tt.line, got, err, tt.want)
		}
	}
}

func FuzzReply(f *testing.F) {
	f.Add(`{"matching":[1,null],"rotations":[[[0,0],[1,1]]],"matchings":[[0,-1]],"count":"2"}`)
	f.Fuzz(func(t *testing.T, line string) {
		for _, task := range []stablefp.Task{stablefp.TaskSolve, stablefp.TaskEnumerate, stablefp.TaskCount} {
			if written, err := reread(task, line); err == nil {
				testkit.Equal(t, "a round trip", written, testkit.Must(reread(task, written)))
			}
		}
	})
}

func FuzzRequest(f *testing.F) {
	f.Add(`{"task":"solve","proposers":[[0,1],[1]],"receivers":[[1,0],[]],` +
		`"capacities":[1,2],"forced":[],"forbidden":[[0,0]]}`)
	f.Fuzz(func(t *testing.T, line string) {
		var q, again wire.Question
		if json.Unmarshal([]byte(line), &q) != nil {
			return
		}
		if c, err := q.Case(); err == nil {
			if err := json.Unmarshal([]byte(wire.Ask(q.Task, c).String()), &again); err != nil {
				t.Fatal(err)
			}
			testkit.Equal(t, "a round trip", c, testkit.Must(again.Case()))
		}
	})
}
