package stablefp_test

import (
	"encoding/json"
	"reflect"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func TestNullIsUnmatched(t *testing.T) {
	for text, want := range map[string]stablefp.Matching{
		`{"matching":[1,null]}`: {1, stablefp.Unmatched},
		`{"Matching":[-1,0]}`:   {stablefp.Unmatched, 0},
		`{"matching":[]}`:       {},
		`{"Matching":null}`:     nil,
	} {
		var got stablefp.Answer
		if err := json.Unmarshal([]byte(text), &got); err != nil || !reflect.DeepEqual(got.Matching, want) {
			t.Errorf("%s: got %#v, %v; want %#v", text, got.Matching, err, want)
		}
	}
	if err := json.Unmarshal([]byte(`["1"]`), new(stablefp.Matching)); err == nil {
		t.Error("a string was read as a receiver")
	}
}

func TestAnAnswerMarshalsAsReleased(t *testing.T) {
	answer := stablefp.Answer{Matching: stablefp.Matching{1, stablefp.Unmatched}}
	const want = `{"Infeasible":false,"Matching":[1,-1],"Rotations":null,"Matchings":null,"Count":null}`
	testkit.Equal(t, "the JSON", want, string(testkit.Must(json.Marshal(answer))))
}
