package fuzz_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fuzz"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/oracle"
	"github.com/stablefp/stablefp/protocol"
)

func ExampleCheck() {
	// This solver forgets its constraints.
	solve := func(c stablefp.Case) (stablefp.Answer, error) {
		m, err := fast.ProposerOptimal(c.Instance)
		return stablefp.Answer{Matching: m}, err
	}
	err := fuzz.Check(solve, fuzz.Options{Supports: gen.Constraints})
	if failure, failed := errors.AsType[*fuzz.Failure](err); failed {
		fmt.Println(failure.Kind, failure.Case.Proposers, failure.Case.Receivers)
		fmt.Println(failure.Reason)
	}
	// Output:
	// wrong [[0]] [[0]]
	// the pair (0,0) is forbidden, but the matching holds it
}

func TestCheckTurnsMisbehaviourIntoFailures(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	for _, tt := range []struct {
		kind      fuzz.Kind
		says      string
		misbehave func(*stablefp.Answer) error
	}{
		{"crash", "panicked: oops", func(*stablefp.Answer) error { panic("oops") }},
		{"crash", "returned an error: no", func(*stablefp.Answer) error { return errors.New("no") }},
		{"crash", "without returning", func(*stablefp.Answer) error { runtime.Goexit(); return nil }},
		{"timeout", "did not return", func(*stablefp.Answer) error { <-release; return nil }},
		{"malformed", "has length 0", func(a *stablefp.Answer) error { a.Matching = nil; return nil }},
		{"wrong", "(-want +got)", func(a *stablefp.Answer) error { a.Matching[0] = stablefp.Unmatched; return nil }},
	} {
		opts := fuzz.Options{Cases: 200, MaxSize: 4}
		if tt.kind == "timeout" {
			opts.Timeout = 300 * time.Millisecond
		}
		err := fuzz.Check(func(c stablefp.Case) (stablefp.Answer, error) {
			answer, err := fast.Solve(c)
			if len(c.Proposers) >= 3 {
				clear(c.Proposers) // the solver owns its argument
				err = tt.misbehave(&answer)
			}
			return answer, err
		}, opts)
		f, failed := errors.AsType[*fuzz.Failure](err)
		if !failed || f.Kind != tt.kind || !strings.Contains(f.Error(), tt.says) ||
			len(f.Case.Proposers) != 3 || len(f.Case.Proposers[0]) != 3 {
			t.Errorf("want a %s of size 3 that says %q, got: %v", tt.kind, tt.says, err)
		}
		_, rejected := errors.AsType[*oracle.Rejection](err)
		if rejected != (tt.kind == "wrong" || tt.kind == "malformed") {
			t.Errorf("%s: wrapping a rejection is %v", tt.kind, rejected)
		}
	}
}

func TestCheckPassesARightSolverAndRefusesBadOptions(t *testing.T) {
	if err := fuzz.Check(fast.Solve, fuzz.Options{Supports: gen.All, Cases: 300, MaxSize: 50}); err != nil {
		t.Error(err)
	}
	for _, err := range []error{
		fuzz.Check(nil, fuzz.Options{}), fuzz.Check(fast.Solve, fuzz.Options{Task: "best"}),
		fuzz.Check(fast.Solve, fuzz.Options{Cases: -1}), fuzz.Check(fast.Solve, fuzz.Options{MaxSize: 1 << 30}),
	} {
		if _, failed := errors.AsType[*fuzz.Failure](err); failed || err == nil {
			t.Errorf("got %v, want an error that is no verdict", err)
		}
	}
}

func TestAContextEndsCheckWithNoVerdictEvenInAHang(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := fuzz.CheckContext(ctx, func(c stablefp.Case) (stablefp.Answer, error) {
		if len(c.Proposers) >= 3 {
			cancel()
			<-t.Context().Done()
		}
		return fast.Solve(c)
	}, fuzz.Options{Timeout: time.Hour})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func TestCheckPassesOnlyIfMostCasesAreTaken(t *testing.T) {
	for largest, want := range map[int]error{2: fuzz.ErrDeclined, 10: nil} {
		err := fuzz.Check(func(c stablefp.Case) (stablefp.Answer, error) {
			if len(c.Proposers) > largest {
				return stablefp.Answer{}, &protocol.Unsupported{Reason: "too large"}
			}
			return fast.Solve(c)
		}, fuzz.Options{Cases: 200, MaxSize: 12})
		if !errors.Is(err, want) {
			t.Errorf("taking up to %d proposers: got %v, want %v", largest, err, want)
		}
	}
}
