// Package long gives the tests that import it the flag -long, which runs their sweeps in full.
package long

import (
	"flag"
	"testing"
)

var on = flag.Bool("long", false, "run the sweeps in full, and the tests that wait for real processes")

// On reports whether the flag was given.
func On() bool { return *on }

// Only skips a test without the flag.
func Only(t testing.TB) {
	t.Helper()
	if !*on {
		t.Skip("needs -long")
	}
}

// Pick returns the first value without the flag, and the second with it.
func Pick[T any](quick, full T) T {
	if *on {
		return full
	}
	return quick
}
