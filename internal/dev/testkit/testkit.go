// Package testkit is what the tests of several packages have in common.
package testkit

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/stablefp/stablefp"
)

// Must returns the value, and panics on an error that the test does not expect.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Equal reports a difference, taking nil and empty slices to be the same.
func Equal[T any](t testing.TB, what string, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// Pairs takes a proposer and a receiver in turn, numbered from 1 as in the paper.
func Pairs(people ...int) []stablefp.Pair {
	var pairs []stablefp.Pair
	for i := 0; i < len(people); i += 2 {
		pairs = append(pairs, stablefp.Pair{Proposer: people[i] - 1, Receiver: people[i+1] - 1})
	}
	return pairs
}

// Wives takes each proposer's receiver, numbered from 1, with 0 for none.
func Wives(receivers ...int) stablefp.Matching {
	m := make(stablefp.Matching, len(receivers))
	for p, r := range receivers {
		m[p] = r - 1
	}
	return m
}
