package campaign

import (
	"context"
	"slices"

	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// A cause is what is known of one fault, by which to recognise its other failures. From outside a program
// that can only be a guess. It decides how failures are grouped, never whether the run fails.
type cause struct {
	reported *Failure // the entry of the report, which several causes may share
	shrunk   *Failure
	symptoms []string
}

// Bounds on a run that keeps going.
const (
	mostFailures  = 10
	mostInquiries = 25
	mostTimeouts  = 4
)

func (r *run) worthGoingOn() bool {
	return !r.lost && len(r.failures) < mostFailures && len(r.causes) < mostInquiries && r.timeouts < mostTimeouts
}

// fits reports whether a case has all that the shrunk one was left with.
func (k *cause) fits(c problem.Problem) bool {
	const rare = gen.EmptySides | gen.ZeroCapacity | gen.HugeCapacity // lists become empty by mere shrinking
	least := k.shrunk.Problem
	return least.Degeneracy()&rare&^c.Degeneracy() == 0 && k.shrunk.Needs.MetBy(c) &&
		(len(k.shrunk.Needs.traits) > 0 || least.Features()&^c.Features() == 0)
}

func (k *cause) explains(f *Failure) bool {
	return slices.Contains(k.symptoms, f.symptom()) && k.fits(f.Problem)
}

// steady reports whether the case alone decides the failure.
func (k *cause) steady() bool { return k.shrunk.Earlier == nil && k.shrunk.Erratic == nil }

// isKnown reports whether a failure is one that a steady cause accounts for.
func (t *trial) isKnown(f *Failure) bool {
	return slices.ContainsFunc(t.causes, func(k *cause) bool { return k.steady() && k.explains(f) })
}

// wouldHang spares the run a wait for a timeout that it has already explained.
func (r *run) wouldHang(c problem.Problem) bool {
	return slices.ContainsFunc(r.causes, func(k *cause) bool {
		return k.shrunk.Kind == Timeout && len(k.shrunk.Needs.traits) > 0 && k.fits(c)
	})
}

// examine puts a failure down to a known cause, or else investigates it.
func (r *run) examine(ctx context.Context, found *Failure, earlier []problem.Problem) *cause {
	if found.Kind == Timeout {
		r.timeouts++
	}
	if k := r.causeOf(ctx, found); k != nil {
		k.reported.Alike++
		return k
	}
	k := r.addCause(found, r.investigate(ctx, found, earlier))
	// Shrinking may have slipped to a commoner fault. Now that this is known, it cannot do so again.
	if r.KeepGoing && k.steady() && !k.fits(found.Problem) && ctx.Err() == nil {
		k = r.addCause(found, r.investigate(ctx, found, earlier))
	}
	return k
}

func (r *run) causeOf(ctx context.Context, f *Failure) *cause {
	for _, k := range r.causes {
		if k.steady() && k.explains(f) {
			return k
		}
	}
	// A fault that needs earlier cases or chance may show in any way, but not every time on a case alone.
	unsteady := slices.IndexFunc(r.causes, func(k *cause) bool { return !k.steady() && k.shrunk.Kind == f.Kind })
	if unsteady >= 0 && (f.Kind == Timeout || !r.newInquiry(f).failsAlone(ctx)) {
		return r.causes[unsteady]
	}
	return nil
}

func (r *run) addCause(found, shrunk *Failure) *cause {
	k := &cause{reported: shrunk, shrunk: shrunk, symptoms: []string{found.symptom(), shrunk.symptom()}}
	same := slices.IndexFunc(r.causes, func(other *cause) bool { return alike(other.shrunk, shrunk) })
	if same >= 0 {
		k.reported = r.causes[same].reported
		k.reported.Alike++
	} else {
		r.failures = append(r.failures, shrunk)
	}
	r.causes = append(r.causes, k)
	return k
}

// alike reports whether two shrunk failures look like one fault. One fault gives wrong answers of many
// sorts, whereas a crash says what it is.
func alike(a, b *Failure) bool {
	sameSymptom := a.symptom() == b.symptom()
	switch {
	case a.Kind != b.Kind || a.Kind != Wrong && !sameSymptom:
		return false
	case problem.Fingerprint(a.requests()...) == problem.Fingerprint(b.requests()...):
		return true
	case a.Hint != "" || b.Hint != "":
		return a.Hint == b.Hint
	case a.Needs.sameAs(b.Needs):
		return true
	case a.Needs.includeChiefOf(b.Needs) || b.Needs.includeChiefOf(a.Needs):
		return sameSymptom // few variations may put a chance need first
	}
	return sameSymptom && a.Kind != Wrong && len(a.Needs.traits)*len(b.Needs.traits) == 0
}
