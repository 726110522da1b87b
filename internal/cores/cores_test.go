package cores

import (
	"runtime"
	"slices"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func TestThePartsCoverTheRangeInOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	bounds := func(lo, hi int) [2]int { return [2]int{lo, hi} }
	testkit.Equal(t, "large work", [][2]int{{0, 3}, {3, 6}, {6, 10}}, Share(10, 1<<30, bounds))
	testkit.Equal(t, "small work", [][2]int{{0, 10}}, Share(10, 10, bounds))

	visits := make([]int, 10)
	Each(len(visits), 1<<30, func(i int) { visits[i]++ })
	testkit.Equal(t, "visits", slices.Repeat([]int{1}, 10), visits)
}
