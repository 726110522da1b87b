package sample

import (
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit/long"
)

func TestSample(t *testing.T) {
	if larger(1, 2) != 2 || larger(2, 1) != 2 || larger(3, 3) != 3 || halvings(8) != 3 || firstEven([]int{1, 4}) != 4 {
		t.Fail()
	}
}

func TestOnlyWhenLong(t *testing.T) {
	if long.On() && firstEven([]int{2, 4}) != 2 {
		t.Fail()
	}
}
