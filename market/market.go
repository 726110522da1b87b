package market

import (
	"fmt"
	"sync"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A Market is the lists of both sides, with names and constraints.
type Market struct {
	lists  *named.Market
	origin origin

	stability stablefp.Stability // what "stable" means if there are ties
	hasTies   bool

	// The instance to solve, its ties and its poset. Markets that differ only in their forced and
	// forbidden pairs share all three.
	instance stablefp.Instance
	ties     func() stablefp.Ties
	poset    func() (*fast.Poset, error)
}

// newMarket takes over lists, which must not be changed afterwards.
func newMarket(lists *named.Market, from origin) (*Market, error) {
	if lists.OneSided {
		return nil, oneSidedError(lists, from)
	}
	return (&Market{origin: from, stability: stablefp.Weak}).withLists(lists)
}

// withLists returns a market like m, of other lists.
func (m *Market) withLists(lists *named.Market) (*Market, error) {
	if err := settleAssignments(lists); err != nil {
		return nil, err
	}
	made := &Market{lists: lists, origin: m.origin, stability: m.stability}
	made.hasTies, made.instance = lists.Levels.HasTies(), lists.Instance()
	made.ties = sync.OnceValue(func() stablefp.Ties { return lists.Ties(made.instance) })
	made.poset = sync.OnceValues(made.buildPoset)
	return made, nil
}

// A Proposer is someone who takes at most one seat.
type Proposer struct {
	Name    string
	Prefers []string // receivers, best first
}

// A Receiver has seats to fill.
type Receiver struct {
	Name    string
	Prefers []string // proposers, best first
	Seats   int      // taken as written: 0 is a receiver with no room
}

// New returns the market of the given lists. Names are matched as they are in files: exactly,
// or else without regard to letter case and spacing, if only one name fits.
func New(proposers []Proposer, receivers []Receiver) (*Market, error) {
	lists := &named.Market{
		Proposers: named.NewRoster(named.Proposer, len(proposers)),
		Receivers: named.NewRoster(named.Receiver, len(receivers)),
	}
	for _, p := range proposers {
		if err := enrol(lists.Proposers, p.Name); err != nil {
			return nil, err
		}
	}
	for _, r := range receivers {
		if err := enrol(lists.Receivers, r.Name); err != nil {
			return nil, err
		}
		if r.Seats < 0 {
			return nil, fmt.Errorf("receiver %s: %w", phrase.Quote(r.Name), stablefp.ErrNegativeCapacity)
		}
		lists.Given.Capacities = append(lists.Given.Capacities, r.Seats)
	}
	for _, p := range proposers {
		list, err := numberList(lists.Receivers, p.Prefers)
		if err != nil {
			return nil, fmt.Errorf("the list of proposer %s: %w", phrase.Quote(p.Name), err)
		}
		lists.Given.Proposers = append(lists.Given.Proposers, list)
	}
	for _, r := range receivers {
		list, err := numberList(lists.Proposers, r.Prefers)
		if err != nil {
			return nil, fmt.Errorf("the list of receiver %s: %w", phrase.Quote(r.Name), err)
		}
		lists.Given.Receivers = append(lists.Given.Receivers, list)
	}
	return newMarket(lists, origin{})
}

func enrol(side *named.Roster, name string) error {
	if name == "" {
		return fmt.Errorf("the %s at index %d has no name", side.Side, side.Len())
	}
	if _, added := side.Add(name); !added {
		return fmt.Errorf("two %s are called %s", plural(string(side.Side)), phrase.Quote(name))
	}
	return nil
}

func numberList(side *named.Roster, names []string) ([]int, error) {
	list := make([]int, len(names))
	listed := make(map[int]bool, len(names))
	for i, name := range names {
		agent, err := side.Find(name)
		if err != nil {
			return nil, err
		}
		if listed[agent] {
			return nil, fmt.Errorf("%s is %w", phrase.Quote(name), stablefp.ErrRepeatedEntry)
		}
		listed[agent] = true
		list[i] = agent
	}
	return list, nil
}

// TieBreak says how ties in the lists were broken, or is empty if there were none. Every answer
// holds for that tie-break only.
func (m *Market) TieBreak() string { return m.lists.TieBreak }
