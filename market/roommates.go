package market

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/roommates"
	"github.com/stablefp/stablefp/internal/cases/census"
	"github.com/stablefp/stablefp/internal/cases/reshape"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Roommates is a market with one side, whose people list each other. A [Pair] is two of them, in either order.
type Roommates struct {
	// named has everyone on both sides. It gives the names, ranks and files, and is never solved.
	named *Market

	// The lists to solve and their poset, shared as those of a [Market] are.
	people [][]int
	poset  func() (*roommates.Poset, error)
}

// A Person is one of some roommates.
type Person struct {
	Name    string
	Prefers []string // other people, best first
}

// NewRoommates returns the market of the given lists. Names are matched as [New] matches them.
func NewRoommates(people []Person) (*Roommates, error) {
	roster := named.NewRoster(named.Person, len(people))
	for _, p := range people {
		if err := enrol(roster, p.Name); err != nil {
			return nil, err
		}
	}
	lists := make([][]int, len(people))
	for a, p := range people {
		list, err := numberList(roster, p.Prefers)
		if slices.Contains(list, a) {
			err = stablefp.ErrSelf
		}
		if err != nil {
			return nil, fmt.Errorf("the list of %s: %w", phrase.Quote(p.Name), err)
		}
		lists[a] = list
	}
	both := stablefp.Instance{Proposers: lists, Receivers: lists}
	return newRoommates(&named.Market{Given: both, Proposers: roster, Receivers: roster, OneSided: true}, origin{})
}

// LoadRoommates is [Load] for one file of people and their lists. Ties must be broken.
func LoadRoommates(s Source) (*Roommates, error) {
	s.Flags = append(slices.Clone(s.Flags), "--roommates")
	_, err := Load(s)
	if found, ok := errors.AsType[*OneSidedError](err); ok {
		return found.Roommates, nil
	}
	return nil, err
}

// A OneSidedError is what [Load] returns if the source turns out to hold roommates. It has them, since a stream cannot
// be read twice.
type OneSidedError struct{ Roommates *Roommates }

func (*OneSidedError) Error() string {
	return "these are roommates, and this needs a market with two sides; " +
		"the commands that take roommates are solve, check, enumerate, count, pairs and inspect"
}

// oneSidedError returns a [*OneSidedError], unless the roommates have a fault.
func oneSidedError(lists *named.Market, from origin) error {
	r, err := newRoommates(lists, from)
	if err != nil {
		return err
	}
	return &OneSidedError{r}
}

// newRoommates takes over lists, which must not be changed afterwards.
func newRoommates(lists *named.Market, from origin) (*Roommates, error) {
	if lists.Levels.Proposers != nil {
		return nil, errors.New("roommates cannot keep their ties; use --ties order, or --ties lottery --seed S")
	}
	if err := settleRoommatePairs(lists); err != nil {
		return nil, err
	}
	people := reshape.Strike(lists.Given, bothWays(lists.Excluded)).Proposers
	if len(lists.Assigned) > 0 {
		people = slices.Clone(people)
	}
	for _, pair := range lists.Assigned {
		people[pair.Proposer], people[pair.Receiver] = nil, nil // so that they neither match nor block
	}
	poset := sync.OnceValues(func() (*roommates.Poset, error) { return roommates.NewPoset(people) })
	return &Roommates{&Market{lists: lists, origin: from}, people, poset}, nil
}

func bothWays(pairs []stablefp.Pair) []stablefp.Pair {
	return slices.Concat(pairs, converted(pairs, stablefp.Pair.Reversed))
}

// settleRoommatePairs keeps each pair of a kind once, in the order in which it was first given. It refuses a pair of
// one person, and assignments that cannot be carried out.
func settleRoommatePairs(lists *named.Market) error {
	for _, pairs := range []*[]stablefp.Pair{&lists.Forced, &lists.Forbidden, &lists.Assigned, &lists.Excluded} {
		var kept []stablefp.Pair
		seen := map[stablefp.Pair]bool{}
		for _, pair := range *pairs {
			if pair.Proposer == pair.Receiver {
				return fmt.Errorf("the pair %s: %w", lists.Label(pair), stablefp.ErrSelf)
			}
			if !seen[pair] {
				kept = append(kept, pair)
			}
			seen[pair], seen[pair.Reversed()] = true, true
		}
		*pairs = kept
	}
	mirrored := *lists
	mirrored.Assigned = bothWays(lists.Assigned)
	partner := map[int]int{}
	for _, pair := range mirrored.Assigned {
		if earlier, twice := partner[pair.Proposer]; twice {
			label := lists.Proposers.Label
			return fmt.Errorf("%s is assigned twice, to %s and to %s",
				label(pair.Proposer), label(earlier), label(pair.Receiver))
		}
		partner[pair.Proposer] = pair.Receiver
	}
	return settleAssignments(&mirrored)
}

// With returns the roommates with further constraints, as [Market.With] does.
func (r *Roommates) With(c Constraints) (*Roommates, error) {
	lists, err := r.named.listsWith(c)
	if err != nil {
		return nil, err
	}
	derived, err := newRoommates(lists, r.named.origin)
	if err == nil && len(c.Assigned)+len(c.Excluded) == 0 {
		derived.people, derived.poset = r.people, r.poset
	}
	return derived, err
}

// Len returns the number of people.
func (r *Roommates) Len() int { return len(r.people) }

// Name returns the name of a person, who must exist, or "" for [stablefp.Unmatched].
func (r *Roommates) Name(person int) string { return r.named.ReceiverName(person) }

// Constraints returns the pairs of all four kinds, each once, with each name as the market spells it.
func (r *Roommates) Constraints() Constraints { return r.named.Constraints() }

// TieBreak says how ties in the lists were broken, or is empty if there were none.
func (r *Roommates) TieBreak() string { return r.named.TieBreak() }

// Doubts returns a sentence for each guess about the file that could change the answer. It is never nil.
func (r *Roommates) Doubts() []string { return r.named.Doubts() }

// Reading returns how the roommates were read. It is empty for those made by [NewRoommates].
func (r *Roommates) Reading() Reading { return r.named.Reading() }

// Case returns what is solved, by number: the lists without the excluded pairs, with empty ones for those who are
// assigned, and the constraints on the rest. It must not be changed.
func (r *Roommates) Case() stablefp.Roommates {
	constraints := r.named.lists.Constraints
	assigned := census.Set(bothWays(r.named.lists.Assigned))
	isAssigned := func(pair stablefp.Pair) bool { return assigned[pair] }
	constraints.Forced = slices.DeleteFunc(slices.Clone(constraints.Forced), isAssigned)
	return stablefp.Roommates{People: r.people, Constraints: constraints}
}
