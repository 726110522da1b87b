//go:build coq

package proof_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

const (
	goodRequest = `{"id":7,"task":"solve","proposers":[[0,1],[1,0]],"receivers":[[1,0],[0,1]],` +
		`"capacities":[1,1],"forced":[],"forbidden":[[0,0]]}`
	goodReply = `{"id":7,"matching":[1,0]}`
	allTied   = `"proposer_ranks":[[1,1],[1,1]],"receiver_ranks":[[1,1],[1,1]]`
	accepted  = `{"id":7,"verdict":true}`
	rejected  = `{"id":7,"verdict":false}`
)

// converse sends the good request with one edit, and then as it is. It returns the first reply and
// the exit status.
func converse(t *testing.T, old, replacement string) (string, int) {
	t.Helper()
	if !strings.Contains(goodRequest, old) {
		t.Fatalf("the request has no %s", old)
	}
	cmd := exec.Command(os.Getenv("STABLEFP_PROVED"))
	cmd.Stdin = strings.NewReader(strings.Replace(goodRequest, old, replacement, 1) + "\n\n" + goodRequest)
	output, err := cmd.Output()
	if cmd.ProcessState == nil {
		t.Fatal("STABLEFP_PROVED must name the program that oracle/proof/build writes: ", err)
	}
	first, rest, _ := strings.Cut(string(output), "\n")
	testkit.Equal(t, "the reply to the next request", goodReply+"\n", rest)
	return first, cmd.ProcessState.ExitCode()
}

func TestDriverAnswers(t *testing.T) {
	for _, tt := range []struct{ old, replacement, want string }{
		{`"solve"`, `"any"`, goodReply},
		{`{"id":7,`, " {\t\"id\" : 7 ,\r", goodReply},
		{`:7`, `:-9223372036854775808`, `{"id":-9223372036854775808,"matching":[1,0]}`},
		{`[1,1]`, `[0,9223372036854775807]`, `{"id":7,"matching":[1,1]}`},
		{`[1,1]`, `[0,0]`, `{"id":7,"matching":[null,null]}`},
		{`"forced":[]`, `"forced":[[1,1]]`, `{"id":7,"matching":null}`},
		{`"solve"`, `"judge-answer","matching":[1,0],"rotations":[[[0,0],[1,1]]]`, accepted},
		{`"solve"`, `"judge-answer","matching":[0,1],"rotations":[[[0,0],[1,1]]]`, rejected},
		{`"solve"`, `"judge-answer","matching":[1,0],"rotations":[]`, rejected},
		{`"solve"`, `"judge-answer","matching":[0,1]`, rejected},
		{`"solve"`, `"judge-answer","matching":null`, rejected},
		{`"solve"`, `"judge-weak","matching":[1,0],` + allTied, accepted},
		{`"solve"`, `"judge-strong","matching":[1,0],` + allTied, accepted},
		{`"solve"`, `"judge-super","matching":[1,0],` + allTied, rejected},
		{`"solve"`, `"judge-weak","matching":[0,1],` + allTied, rejected},
		{`"solve"`, `"count"`, `{"id":7,"unsupported":"there is no proved program for the task 'count'"}`},
	} {
		reply, status := converse(t, tt.old, tt.replacement)
		if reply != tt.want || status != 0 {
			t.Errorf("with %s: got %s and status %d, want %s", tt.replacement, reply, status, tt.want)
		}
	}
}

func TestDriverRefuses(t *testing.T) {
	for _, tt := range []struct{ old, replacement, want string }{
		{`[[0,1],`, `[[0,0],`, "proposers[0]: a receiver is listed twice"},
		{`,[0,1]]`, `,[1,1]]`, "receivers[1]: a proposer is listed twice"},
		{`[[0,1],`, `[[0,2],`, "proposers[0]: there is no receiver 2"},
		{`,[0,1]]`, `,[-1]]`, "receivers[1]: there is no proposer -1"},
		{`[[0,1],`, `[[9223372036854775807],`, "too large for an id"},
		{`[[0,1],`, `[[null],`, "expected a whole number"},
		{`[[0,1],`, `[[0,],`, "expected a whole number"},
		{`[[0,1],`, `[[01],`, "expected ',' or ']'"},
		{`[[0,1],`, `[[0.5],`, "expected ',' or ']'"},
		{`[1,1]`, `[1]`, "one entry for each receiver"},
		{`[1,1]`, `[1,-1]`, "capacities[1] is negative"},
		{`[1,1]`, `[1,9223372036854775808]`, "fits in 64 bits"},
		{`[[0,0]]`, `[[0,2]]`, "forbidden[0]: there is no receiver 2"},
		{`[[0,0]]`, `[[0,0,0]]`, "expected ']'"},
		{`"forced":[]`, `"forced":[[2,0]]`, "forced[0]: there is no proposer 2"},
		{`"forced":[]`, `"forced":null`, "expected '['"},
		{`"forced":[],`, ``, "'forced' is missing"},
		{`"id":7,`, ``, "'id' is missing"},
		{`"forced"`, `"forbidden"`, "'forbidden' is given twice"},
		{`"forced"`, `"weights"`, "'weights' is not a field"},
		{`"solve"`, `"so\"lve"`, "no escapes"},
		{`]]}`, `]]} 1`, "expected the end of the line"},
		{`]]}`, `]]`, "expected ',' or '}'"},
		{`"solve"`, `"judge-stable"`, "'matching' is missing"},
		{`"solve"`, `"judge-stable","matching":[0]`, "one entry for each proposer"},
		{`"solve"`, `"judge-stable","matching":[0,2]`, "matching[1]: there is no receiver 2"},
	} {
		line, status := converse(t, tt.old, tt.replacement)
		var reply struct{ Error string }
		if json.Unmarshal([]byte(line), &reply) != nil || !strings.Contains(reply.Error, tt.want) || status != 2 {
			t.Errorf("with %s: got %s and status %d, want %q and 2", tt.replacement, line, status, tt.want)
		}
	}
}
