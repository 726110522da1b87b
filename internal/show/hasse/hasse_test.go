package hasse_test

import (
	"slices"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/show/hasse"
	"github.com/stablefp/stablefp/oracle"
)

// The sparse graph and the oracle's full order must give the same numbers and the same edges.
func TestOrderDependsOnlyOnThePoset(t *testing.T) {
	for seed := range uint64(400) {
		c, _, err := gen.Mix(9, gen.All&^gen.Constraints, seed)
		poset := testkit.Must(fast.NewPoset(testkit.Must(c, err).Instance))
		l := testkit.Must(testkit.Must(oracle.New(c.Instance)).Lattice())
		sparse := hasse.New(poset.Len(), poset.Rotation, poset.Predecessors)
		full := hasse.New(len(l.Rotations),
			func(v int) stablefp.Rotation { return l.Rotations[v] },
			func(v int) []int { return l.Before[v] })
		testkit.Equal(t, "the numbering", full.Rotations, sparse.Rotations)
		want := make([][]int, len(l.Before))
		for v, before := range l.Before {
			want[full.Number[v]] = hasse.Numbers(full, slices.DeleteFunc(slices.Clone(before), func(u int) bool {
				followsU := func(between int) bool { return slices.Contains(l.Before[between], u) }
				return slices.ContainsFunc(before, followsU)
			}))
		}
		if testkit.Equal(t, "the direct predecessors", want, sparse.Direct()); t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}
