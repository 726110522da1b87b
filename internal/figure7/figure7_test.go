package figure7_test

import (
	"testing"

	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/figure7"
)

// The figure itself is held against the oracle and package fast by the audit.
func TestCascadeIsAWorstCase(t *testing.T) {
	for _, n := range []int{7, 15, 31, 64, 128} {
		c := figure7.Cascade(n)
		poset := testkit.Must(fast.NewPoset(c.Instance))
		testkit.Equal(t, "forbidden pairs", n*n/4, len(c.Forbidden))
		testkit.Equal(t, "rotations", n*n/4, poset.Len())
		for i, pair := range c.Forbidden {
			if s, _ := poset.StablePair(pair); s.Gamma != fast.RotationID(i-1) || s.Theta != fast.RotationID(i) {
				t.Fatalf("n = %d: pair %d is %+v", n, i, s)
			}
		}
	}
}
