package protocol_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/protocol"
)

const request = `{"id":7,"task":"solve","proposers":[[0],[0]],"receivers":[[1,0]],` +
	`"capacities":[1],"forced":[[1,0]],"forbidden":[]}`

func ExampleServe() {
	solve := func(task stablefp.Task, c stablefp.Case) (stablefp.Answer, error) {
		if task != stablefp.TaskSolve {
			return stablefp.Answer{}, &protocol.Unsupported{Reason: "only solve"}
		}
		return fast.Solve(c)
	}
	in := strings.NewReader(request + "\n" + strings.Replace(request, "solve", "count", 1)) // os.Stdin, in a program
	if err := protocol.Serve(in, os.Stdout, solve); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"id":7,"matching":[null,0],"rotations":[]}
	// {"id":7,"unsupported":"only solve"}
}

func ExampleUnmarshalReply() {
	for _, line := range []string{`{"id":7,"matching":[1,null]}`, `{"id":8,"matching":null}`} {
		reply, err := protocol.UnmarshalReply(stablefp.TaskSolve, []byte(line))
		fmt.Println(reply.ID, reply.Answer.Matching, reply.Answer.Infeasible, err)
	}
	// Output:
	// 7 [1 -1] false <nil>
	// 8 [] true <nil>
}

func TestARequestMakesARoundTrip(t *testing.T) {
	var r protocol.Request
	if err := json.Unmarshal([]byte(request), &r); err != nil {
		t.Fatal(err)
	}
	testkit.Equal(t, "forced", []stablefp.Pair{{Proposer: 1, Receiver: 0}}, r.Case.Forced)
	testkit.Equal(t, "the JSON", request, string(testkit.Must(json.Marshal(r))))
	for _, bad := range []string{"[[9,0]]", "[[1,null]]", "[[1]]", "null"} {
		if json.Unmarshal([]byte(strings.Replace(request, "[[1,0]],\"forb", bad+",\"forb", 1)), &r) == nil {
			t.Errorf("%s was read as forced pairs", bad)
		}
	}
}

func TestAReplyMakesARoundTrip(t *testing.T) {
	for line, task := range map[string]stablefp.Task{
		`{"id":1,"matching":[1,null]}`:                              stablefp.TaskAny,
		`{"count":"18446744073709551617","id":1}`:                   stablefp.TaskCount,
		`{"id":1,"precedes":[[0,1]],"rotations":[[[0,0]],[[0,1]]]}`: stablefp.TaskPoset,
		`{"error":"oops","id":1}`:                                   stablefp.TaskSolve,
		`{"id":1,"unsupported":"why"}`:                              stablefp.TaskSolve,
	} {
		reply := testkit.Must(protocol.UnmarshalReply(task, []byte(line)))
		testkit.Equal(t, "the JSON", line, string(testkit.Must(protocol.MarshalReply(task, reply))))
		_, declined := errors.AsType[*protocol.Unsupported](reply.Err)
		testkit.Equal(t, "declined", strings.Contains(line, "unsupported"), declined)
	}
	for _, line := range []string{`{"id":1}`, `[]`, `{"id":"x","matching":[]}`} {
		if _, err := protocol.UnmarshalReply(stablefp.TaskSolve, []byte(line)); err == nil {
			t.Errorf("%s was read as a reply", line)
		}
	}
}
