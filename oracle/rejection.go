package oracle

import (
	"fmt"
	"strings"

	"github.com/stablefp/stablefp"
)

// A Fault is a way for an answer to be wrong.
type Fault string

// The faults, each with the fields of [Rejection] that hold its witness.
const (
	Malformed       Fault = "malformed"        // not the shape that the task asks for
	Unacceptable    Fault = "unacceptable"     // Pair is matched, but not acceptable
	OverCapacity    Fault = "over-capacity"    // Pair is one more than its receiver can seat
	Unstable        Fault = "unstable"         // Pair blocks
	MissesForced    Fault = "misses-forced"    // Pair is forced, and not matched
	HoldsForbidden  Fault = "holds-forbidden"  // Pair is forbidden, and matched
	FalseInfeasible Fault = "false-infeasible" // Matching is a solution
	NotOptimal      Fault = "not-optimal"      // Matching is a better solution

	NotARotation    Fault = "not-a-rotation"   // Rotation is never exposed, or not when its turn comes
	NotClosed       Fault = "not-closed"       // Rotation is missing, and precedes one in the set
	ExtraRotation   Fault = "extra-rotation"   // Rotation is repeated, or leads past the matching
	MissingRotation Fault = "missing-rotation" // the set leads only as far as Matching, or the poset lacks Rotation

	FalseOrder   Fault = "false-order"   // Rotation is put after one that it does not need
	MissingOrder Fault = "missing-order" // Rotation is not put after one that it needs

	MissingMatching  Fault = "missing-matching"  // Matching is a solution, and not listed
	RepeatedMatching Fault = "repeated-matching" // Matching is listed twice
	WrongCount       Fault = "wrong-count"
	OutOfOrder       Fault = "out-of-order" // Matching is listed while a lighter solution is not
	NotUniform       Fault = "not-uniform"  // Matching, Pair or a repeat is drawn too often or too seldom

	ExtraPair   Fault = "extra-pair"   // Pair is listed twice, or is not what it is listed as
	MissingPair Fault = "missing-pair" // Pair is possible or certain, and not listed so

	NotAConflict       Fault = "not-a-conflict"       // Matching meets it, or Pair was not asked for
	ConflictNotMinimal Fault = "conflict-not-minimal" // it is still a conflict without Pair
)

// A Rejection is the verdict on a wrong answer, with a witness that can be checked
// against the lists.
type Rejection struct {
	Fault    Fault
	Pair     stablefp.Pair
	Matching stablefp.Matching
	Rotation stablefp.Rotation

	format string
	args   []any
}

// Arguments of a sentence that are ids, and so depend on where numbering starts.
type (
	proposer int
	receiver int
	person   int // a roommate
)

// because gives the rejection its sentence.
func (r Rejection) because(format string, args ...any) *Rejection {
	r.format, r.args = format, args
	return &r
}

func (r *Rejection) Error() string { return r.Describe(0) }

// Describe gives the witness in a sentence, numbering agents from firstID.
func (r *Rejection) Describe(firstID int) string {
	if r.format == "" {
		return string(r.Fault)
	}
	args := make([]any, len(r.args))
	for i, arg := range r.args {
		args[i] = spell(arg, firstID)
	}
	return fmt.Sprintf(r.format, args...)
}

func spell(arg any, firstID int) any {
	switch v := arg.(type) {
	case proposer:
		return fmt.Sprintf("proposer %d", int(v)+firstID)
	case receiver:
		if v == stablefp.Unmatched {
			return "nobody"
		}
		return fmt.Sprintf("receiver %d", int(v)+firstID)
	case person:
		if v == stablefp.Unmatched {
			return "nobody"
		}
		return fmt.Sprintf("person %d", int(v)+firstID)
	case *Rejection:
		return v.Describe(firstID)
	case stablefp.Pair:
		return fmt.Sprintf("(%d,%d)", v.Proposer+firstID, v.Receiver+firstID)
	case stablefp.Rotation:
		return abridged(len(v), func(i int) any { return spell(v[i], firstID) })
	case stablefp.Matching:
		return abridged(len(v), func(p int) any {
			if v[p] == stablefp.Unmatched {
				return "-"
			}
			return v[p] + firstID
		})
	default:
		return arg
	}
}

// abridged keeps a sentence readable when the witness is long.
func abridged(n int, item func(i int) any) string {
	const shown = 24
	var words []string
	for i := range min(n, shown) {
		words = append(words, fmt.Sprint(item(i)))
	}
	if n > shown {
		words = append(words, fmt.Sprintf("and %d more", n-shown))
	}
	return "[" + strings.Join(words, " ") + "]"
}
