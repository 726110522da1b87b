package proved_test

import (
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/oracle/proved"
)

// isSmallLattice reports whether Figure 7, which lists the stable matchings here, is affordable.
func isSmallLattice(in stablefp.Instance) bool {
	most := long.Pick(5, 10)
	return testkit.Must(fast.NewPoset(in)).Len() <= most
}

// followsFigure7 holds the closed set of fast against that of the paper's algorithm, and says what kind it was.
func followsFigure7(t *testing.T, name string, c stablefp.Case) string {
	t.Helper()
	ours := testkit.Must(fast.Solve(c))
	want, feasible := testkit.Must(proved.New(c)).Figure7()
	if ours.Infeasible == feasible || !slices.Equal(spellings(ours.Rotations), spellings(want)) {
		t.Fatalf("%s: fast gives %+v, and Figure 7 gives %v, %t", name, ours, want, feasible)
	}
	return kindOf(ours)
}

func TestFastAgainstFigure7(t *testing.T) {
	seen := tally{}
	for name, c := range cases(1500, 30) {
		if isSmallLattice(c.Instance) {
			seen[followsFigure7(t, name, c)]++
		}
	}
	seen.require(t, "infeasible", "moved", "unmoved")
}
