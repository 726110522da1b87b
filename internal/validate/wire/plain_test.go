package wire_test

import (
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/validate/wire"
	"github.com/stablefp/stablefp/oracle"
)

func TestBothFormsCarryEveryTask(t *testing.T) {
	for _, form := range []wire.Form{wire.JSON, wire.Plain} {
		for i, v := range corpus.Vectors() {
			if len(v.Proposers) > 12 && !long.On() {
				continue
			}
			task := stablefp.Tasks()[i%len(stablefp.Tasks())]
			request := form.Request(wire.Request{ID: 7, Question: wire.Ask(task, v.Case)})
			id, question, err := form.ParseRequest([]byte(request))
			testkit.Equal(t, "the id", "7", string(testkit.Must(id, err)))
			testkit.Equal(t, "the case", v.Case, testkit.Must(question.Case()))

			want := wire.NewReply(task, testkit.Must(testkit.Must(oracle.New(v.Instance)).Answer(task, v.Constraints)))
			want["id"] = id
			got := testkit.Must(form.ParseReply([]byte(testkit.Must(form.Reply(task, want)))))
			delete(want, "id")
			testkit.Equal(t, "the reply", want, wire.NewReply(task, testkit.Must(got.Answer(task))))
		}
	}
}

func TestBadPlainRepliesSayWhy(t *testing.T) {
	for line, want := range map[string]string{
		"got here":                    "does not start with",
		"7 1 0":                       `expected a word such as "matching"`,
		"7 matching 3 1 0":            "ends too soon",
		"7 matching 1 0 1":            "its length and then",
		"7 matching -1":               "starts with its length",
		"7 matching 2 1 1e+05":        `found "1e+05"`,
		"7 matching 1 0 infeasible":   "twice",
		"7 matchings 999999999999999": "ends too soon",
	} {
		if _, err := wire.Plain.ParseReply([]byte(line)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
}

func FuzzPlainForm(f *testing.F) {
	f.Add("7 matching 2 1 -1 rotations 1 2 0 0 1 1 precedes 0 count 2 matchings 1 0")
	f.Add("7 solve 1 1 0 1 1 0 1 1 0 1 0 0")
	f.Fuzz(func(t *testing.T, line string) {
		if reply, err := wire.Plain.ParseReply([]byte(line)); err == nil {
			if written, err := wire.Plain.Reply(stablefp.TaskPoset, reply); err == nil {
				again := testkit.Must(wire.Plain.ParseReply([]byte(written)))
				testkit.Equal(t, "the id", reply["id"], again["id"])
			}
		}
		if _, question, err := wire.Plain.ParseRequest([]byte(line)); err == nil {
			_, again, err := wire.Plain.ParseRequest([]byte(wire.Plain.Request(wire.Request{Question: question})))
			testkit.Equal(t, "a round trip", question, testkit.Must(again, err))
		}
	})
}
