package validatecmd

import (
	"encoding/json"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

func FuzzSavedFailure(f *testing.F) {
	const request = `{"id":0,"task":"solve","proposers":[[0]],"receivers":[[0]],"capacities":[1],` +
		`"forced":[],"forbidden":[[0,0]]}`
	for _, seed := range []string{
		request,
		`{"version":1,"io":"json","case":` + request + `}`,
		`{"failures":[{"case":` + request + `}]}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		saved, err := parseFailures(data)
		if err != nil {
			return
		}
		c := saved[0].requests[0]
		record := failureJSON{Case: wire.Request{Question: wire.Ask(saved[0].Case.Task, c)}}
		again := testkit.Must(parseFailures(testkit.Must(json.Marshal(record))))
		testkit.Equal(t, "a round trip", c, again[0].requests[0])
	})
}
