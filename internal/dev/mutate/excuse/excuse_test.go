package excuse_test

import (
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/mutate/excuse"
)

func TestABadListIsRefusedAtItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"cost: why\n\tchange":                       "list:2: a mutant needs a function and a reason",
		"== a.go f\ncost: why\n== a.go g\n\tchange": "list:4: a mutant needs a function and a reason",
		"== a.go f\nequivalent:":                    "list:2: want",
		"== a.go f\nharmless: why":                  "list:2: want",
		"== a.go":                                   "list:1: want",
		"== a.go f\ncost: why\n\tchange\n\tchange":  "list:4: this mutant is listed twice",
	} {
		if err := (excuse.List{}).Add("list", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
