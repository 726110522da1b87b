package main

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func contentOf(path string) []byte { return testkit.Must(os.ReadFile(path)) }

// Package samples runs the translation. This test says that it is today's.
func TestSamplesAreUpToDate(t *testing.T) {
	source := testkit.Must(translate("samples", bytes.NewReader(contentOf("testdata/samples.json"))))
	if !bytes.Equal(source, contentOf("samples/generated.go")) {
		t.Error("the translation has changed; run: go run . samples <testdata/samples.json >samples/generated.go")
	}
}

func TestRefusesPrograms(t *testing.T) {
	for program, want := range map[string]string{
		"axiom":        `"expr:axiom"`,
		"magic":        `"type:unknown"`,
		"mutual-types": "mutually recursive",
		"local-pair":   "local functions that call each other",
		"replaced":     "not a plain name",
	} {
		source, err := translate("p", bytes.NewReader(contentOf("testdata/refused-"+program+".json")))
		if source != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got the error %v, want one with %s", program, err, want)
		}
	}
}

func TestSamplesHaveEveryKindOfNode(t *testing.T) {
	samples := string(contentOf("testdata/samples.json"))
	for _, known := range kinds {
		if !strings.Contains(samples, `"what":"`+known+`"`) {
			t.Errorf("no sample has a %s", known)
		}
	}
}

// Another version of Coq might write what this one does not.
func TestRefusesWhatItDoesNotKnow(t *testing.T) {
	samples := string(contentOf("testdata/samples.json"))
	for _, tt := range []struct{ old, replacement, want string }{
		{`"expr:let"`, `"expr:lazy"`, `cannot translate "expr:lazy"`},
		{`"expr:let"`, `"expr:let","lazy":true`, `unknown field "lazy"`},
		{`"expr:let"`, `"pat:wild"`, `cannot translate "pat:wild"`},
		{`"name":"Void","argnames":[]`, `"name":"Void","argnames":[{"what":"pat:wild"}]`, "not a plain name"},
		{`"expr:global","name":"swap"`, `"expr:global","name":"undefined"`, "undefined"},
		{`"expr:constructor","name":"Void"`, `"expr:constructor","name":"True"`, "both bool and shape"},
	} {
		_, err := translate("p", strings.NewReader(strings.Replace(samples, tt.old, tt.replacement, 1)))
		if err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("with %s: got the error %v, want one with %s", tt.replacement, err, tt.want)
		}
	}
}
