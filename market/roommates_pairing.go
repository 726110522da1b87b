package market

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/roommates"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A Pairing gives each of some roommates a partner, or nobody.
type Pairing struct {
	roommates *Roommates
	named     *Matching // with the assigned pairs
}

// seat takes over a matching of [Roommates.Case], and adds the assigned pairs to it.
func (r *Roommates) seat(partners stablefp.Matching) *Pairing {
	for _, pair := range r.named.lists.Assigned {
		partners[pair.Proposer], partners[pair.Receiver] = pair.Receiver, pair.Proposer
	}
	return &Pairing{r, &Matching{r.named, partners}}
}

// unassigned undoes [Roommates.seat].
func (x *Pairing) unassigned() stablefp.Matching {
	partners := slices.Clone(x.Numbers())
	for _, pair := range x.roommates.named.lists.Assigned {
		partners[pair.Proposer], partners[pair.Receiver] = stablefp.Unmatched, stablefp.Unmatched
	}
	return partners
}

// Match returns the pairing that holds just the given pairs, each given once, for [Pairing.Check] to judge.
func (r *Roommates) Match(pairs []Pair) (*Pairing, error) {
	reversed := converted(pairs, func(pair Pair) Pair { return Pair{pair.Receiver, pair.Proposer} })
	named, err := r.named.Match(slices.Concat(pairs, reversed))
	if err != nil {
		return nil, err
	}
	return &Pairing{r, named}, nil
}

// LoadMatching reads anything that the solve command writes, or rows of two partners, as [Market.LoadMatching] does.
func (r *Roommates) LoadMatching(path string) (*Pairing, error) {
	named, err := r.named.LoadMatching(path)
	if err != nil {
		return nil, err
	}
	return &Pairing{r, named}, nil
}

// Numbers returns each person's partner by number. It must not be changed.
func (x *Pairing) Numbers() stablefp.Matching { return x.named.Numbers() }

// Partner returns somebody's partner, or "" if there is none. The error is an unknown name.
func (x *Pairing) Partner(person string) (string, error) { return x.named.Partner(person) }

// Placements returns what each person got, as the Proposer, in the order in which they were given.
func (x *Pairing) Placements() []Placement { return x.named.Placements() }

// WriteCSV writes a row for each person, with the partner and both ranks.
func (x *Pairing) WriteCSV(w io.Writer) error { return x.named.WriteCSV(w) }

// MarshalJSON returns an object from each person, in order, to the partner or null.
func (x *Pairing) MarshalJSON() ([]byte, error) { return x.named.MarshalJSON() }

// Violated returns the forced and assigned pairs that the pairing lacks, and the forbidden pairs that it holds.
func (x *Pairing) Violated() Constraints { return x.named.Violated() }

// Check says whether the pairing is stable and meets the constraints, as [Matching.Check] does. In a blocking pair,
// the first Leaves a partner and the second GivesUp one.
func (x *Pairing) Check() (Findings, error) {
	m, partners := x.roommates.named, x.Numbers()
	findings := Findings{Invalid: x.oneWay(), Violated: x.Violated()}
	if missing := findings.Violated.Assigned; findings.Invalid == "" && len(missing) > 0 {
		findings.Invalid = fmt.Sprintf("it lacks the assigned pair %v", missing[0])
	}
	if findings.Invalid != "" {
		return findings, nil
	}
	blocking, err := roommates.BlockingPairs(x.roommates.people, x.unassigned())
	if flaw, flawed := errors.AsType[*roommates.MatchingError](err); flawed {
		findings.Invalid = fmt.Sprintf("the pair %v is not acceptable: one does not list the other", m.name(flaw.Pair))
		if slices.Contains(bothWays(m.lists.Excluded), flaw.Pair) {
			findings.Invalid = fmt.Sprintf("the pair %v is excluded", m.name(flaw.Pair))
		}
		return findings, nil
	}
	findings.Blocking = converted(blocking, func(pair stablefp.Pair) Blocking {
		return Blocking{m.name(pair), m.ReceiverName(partners[pair.Proposer]), m.ReceiverName(partners[pair.Receiver])}
	})
	return findings, err
}

// oneWay says who is given a partner who is not given him, or is empty.
func (x *Pairing) oneWay() string {
	label := func(person int) string { return phrase.Printable(x.roommates.Name(person)) }
	partners := x.Numbers()
	for a, b := range partners {
		switch {
		case b == stablefp.Unmatched:
		case b == a:
			return fmt.Sprintf("%s is their own partner", label(a))
		case partners[b] == stablefp.Unmatched:
			return fmt.Sprintf("%s has %s, but %[2]s has nobody", label(a), label(b))
		case partners[b] != a:
			return fmt.Sprintf("%s has %s, but %[2]s has %s", label(a), label(b), label(partners[b]))
		}
	}
	return ""
}
