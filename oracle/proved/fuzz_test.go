package proved_test

import (
	"testing"

	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/oracle/proved"
)

// FuzzProved holds fast against the proved solver, the proved judge, and the paper's own algorithm.
func FuzzProved(f *testing.F) {
	opts := fuzz.Options{Supports: gen.All, MaxSize: 16}
	for _, data := range opts.Seeds() {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c := opts.Decode(data)
		agree(t, "the case", c)
		ours := testkit.Must(fast.Solve(c))
		if _, err := testkit.Must(proved.NewJudge(c)).Confirm(ours, proved.ClaimsOf(ours)...); err != nil {
			t.Fatalf("%v, in %+v", err, ours)
		}
		if isSmallLattice(c.Instance) {
			followsFigure7(t, "the case", c)
		}
	})
}
