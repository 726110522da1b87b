package market

import (
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A Matching gives each proposer of one market a receiver, or nobody.
type Matching struct {
	market   *Market
	partners stablefp.Matching // with the assigned pairs
}

// seat takes over a matching of [Market.Case], and adds the assigned pairs to it.
func (m *Market) seat(partners stablefp.Matching) *Matching {
	for _, pair := range m.lists.Assigned {
		partners[pair.Proposer] = pair.Receiver
	}
	return &Matching{m, partners}
}

// unassigned undoes [Market.seat]. The result must not be changed.
func (x *Matching) unassigned() stablefp.Matching {
	if len(x.market.lists.Assigned) == 0 {
		return x.partners
	}
	partners := slices.Clone(x.partners)
	for _, pair := range x.market.lists.Assigned {
		partners[pair.Proposer] = stablefp.Unmatched
	}
	return partners
}

func (x *Matching) holds(pair stablefp.Pair) bool { return x.partners[pair.Proposer] == pair.Receiver }

// Match returns the matching that holds just the given pairs, for [Matching.Check] to judge.
func (m *Market) Match(pairs []Pair) (*Matching, error) {
	partners := slices.Repeat(stablefp.Matching{stablefp.Unmatched}, m.lists.Proposers.Len())
	for _, names := range pairs {
		pair, err := m.number(names)
		if err != nil {
			return nil, fmt.Errorf("the pair %v: %w", names, err)
		}
		if partners[pair.Proposer] != stablefp.Unmatched {
			return nil, fmt.Errorf("the %s %s is matched twice", m.lists.Proposers.Side, phrase.Quote(names.Proposer))
		}
		partners[pair.Proposer] = pair.Receiver
	}
	return &Matching{m, partners}, nil
}

// Numbers returns the matching by number. It must not be changed.
func (x *Matching) Numbers() stablefp.Matching { return x.partners }

// ClosedSet returns the rotations of [Market.Poset] that lead to the matching, in an order of
// elimination, or [fast.ErrNotStable].
func (x *Matching) ClosedSet() ([]fast.RotationID, error) {
	poset, err := x.market.Poset()
	if err != nil {
		return nil, err
	}
	return poset.ClosedSet(x.unassigned())
}

// Partner returns a proposer's receiver, or "" if he is unmatched. The error is an unknown name.
func (x *Matching) Partner(proposer string) (string, error) {
	p, err := x.market.lists.Proposers.Find(proposer)
	if err != nil {
		return "", err
	}
	return x.market.ReceiverName(x.partners[p]), nil
}

// A Placement is what one proposer got. If he is unmatched, the receiver is "". A rank is 0 if
// there is no partner, or if an assigned partner is not in the list.
type Placement struct {
	Pair
	ProposerRank int // the receiver's place in the proposer's list
	ReceiverRank int // the proposer's place in the receiver's list
}

// Placements returns what each proposer got, in the order in which they were given.
func (x *Matching) Placements() []Placement {
	byProposer, byReceiver := x.market.lists.MatchRanks(x.partners)
	placements := make([]Placement, len(x.partners))
	for p, r := range x.partners {
		pair := x.market.name(stablefp.Pair{Proposer: p, Receiver: r})
		placements[p] = Placement{pair, byProposer[p], byReceiver[p]}
	}
	return placements
}

// A Summary gives a matching in figures. Assigned pairs count like any others.
type Summary struct {
	Matched     int
	Choices     []int // Choices[k] proposers got the receiver that they rank k+1
	Unlisted    int   // proposers who were matched outside their lists, as by an assignment
	Unmatched   []string
	Vacancies   []Vacancy
	Egalitarian int      // the sum of both ranks over the matched pairs
	Regret      int      // the worst of those ranks
	Weight      *big.Int // the total cost of the matched pairs; nil if the market has no weights
}

// EmptySeats returns the sum of the vacancies, each of which may be as large as an int.
func (s Summary) EmptySeats() *big.Int {
	sum := new(big.Int)
	for _, vacancy := range s.Vacancies {
		sum.Add(sum, big.NewInt(int64(vacancy.Seats)))
	}
	return sum
}

// A Vacancy is a receiver with empty seats.
type Vacancy struct {
	Receiver string
	Seats    int
}

// Summary returns the figures of the matching.
func (x *Matching) Summary() Summary {
	lists := x.market.lists
	byProposer, byReceiver := lists.MatchRanks(x.partners)
	var s Summary
	s.Egalitarian, s.Regret = named.Costs(byProposer, byReceiver)
	seated := make([]int, lists.Receivers.Len())
	for p, r := range x.partners {
		if r == stablefp.Unmatched {
			s.Unmatched = append(s.Unmatched, lists.Proposers.Name(p))
			continue
		}
		s.Matched++
		seated[r]++
		if rank := byProposer[p]; rank > 0 {
			for len(s.Choices) < rank {
				s.Choices = append(s.Choices, 0)
			}
			s.Choices[rank-1]++
		} else {
			s.Unlisted++
		}
	}
	for r, taken := range seated {
		if free := lists.Given.Capacity(r) - taken; free > 0 {
			s.Vacancies = append(s.Vacancies, Vacancy{lists.Receivers.Name(r), free})
		}
	}
	if lists.Weights != nil {
		s.Weight = x.weight()
	}
	return s
}

func (x *Matching) weight() *big.Int {
	total := new(big.Int)
	for pair, cost := range x.market.lists.Weights {
		if x.holds(pair) {
			total.Add(total, big.NewInt(cost))
		}
	}
	return total
}

// WriteCSV writes a row for each proposer, with his receiver and both ranks. A name that a
// spreadsheet would take for a formula gets a leading apostrophe.
func (x *Matching) WriteCSV(w io.Writer) error {
	return read.WriteMatchingCSV(w, x.market.lists, x.partners)
}

// MarshalJSON returns an object from each proposer, in order, to his receiver or null.
func (x *Matching) MarshalJSON() ([]byte, error) {
	const usualPairBytes = 16
	b := make([]byte, 0, usualPairBytes*len(x.partners))
	b = append(b, '{')
	for p, r := range x.partners {
		if p > 0 {
			b = append(b, ',')
		}
		b = read.AppendJSONString(b, x.market.ProposerName(p))
		b = append(b, ':')
		if r == stablefp.Unmatched {
			b = append(b, "null"...)
		} else {
			b = read.AppendJSONString(b, x.market.ReceiverName(r))
		}
	}
	return append(b, '}'), nil
}
