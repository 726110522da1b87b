package named

import (
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A Side is one half of a market, as a noun for messages.
type Side string

// The sides.
const (
	Proposer Side = "proposer"
	Receiver Side = "receiver"
	Person   Side = "person" // the one side of roommates
)

// A Roster holds the names of one side, in file order. It keeps copies, so it holds on to no file.
// Once all are added, it is safe for concurrent use.
type Roster struct {
	Side Side
	Noun string // what the input calls these people, such as "Student", or ""

	names   nameTable
	spaced  bool
	longest int

	// The first agents are named first, first+1 and so on, which takes no table at all.
	first, consecutive int

	byNumber []int32 // 1 + the agent whose name is this small number, to spare it the hashing

	looseOnce sync.Once
	loose     map[string][]int
}

// NewRoster returns an empty roster that expects about size names.
func NewRoster(side Side, size int) *Roster {
	return &Roster{Side: side, names: newNameTable(size), byNumber: make([]int32, 2*size+64)}
}

// NumberedRoster returns a side whose names are the numbers from firstID up.
func NumberedRoster(side Side, size, firstID int) *Roster {
	r := NewRoster(side, size)
	for a := range size {
		r.Add(strconv.Itoa(a + firstID))
	}
	return r
}

// Len returns the number of agents.
func (r *Roster) Len() int { return r.names.count() }

// HasSpaces reports whether any name is more than one word.
func (r *Roster) HasSpaces() bool { return r.spaced }

// Name returns an agent's name.
func (r *Roster) Name(agent int) string { return r.names.at(agent) }

// Label returns an agent's name, safe for a terminal.
func (r *Roster) Label(agent int) string { return phrase.Printable(r.Name(agent)) }

// Add gives the next number to a name. If the name is taken, it returns that
// agent and false.
func (r *Roster) Add(name string) (agent int, added bool) {
	n, small := r.smallNumber(name)
	if !small {
		name = composed(name)
	}
	if earlier, taken := r.Exact(name); taken {
		return earlier, false
	}
	agent = r.names.add(name)
	r.longest = max(r.longest, len(name))
	if !small {
		r.names.index(agent)
		r.spaced = r.spaced || strings.Contains(name, " ")
		return agent, true
	}
	r.byNumber[n] = int32(agent + 1)
	if agent == 0 {
		r.first = n
	}
	if agent == r.consecutive && n == r.first+agent {
		r.consecutive++
	}
	return agent, true
}

// Run returns the first name and the number of agents, from the start, whose names count up from it.
func (r *Roster) Run() (first, length int) { return r.first, r.consecutive }

func (r *Roster) smallNumber(name string) (int, bool) {
	if name == "" || len(name) > 9 || name[0] == '0' && len(name) > 1 {
		return 0, false
	}
	n := 0
	for i := range len(name) {
		digit := name[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + int(digit)
	}
	return n, n < len(r.byNumber)
}

// Numbered returns the agent whose name is n in plain digits, if that is quick to tell, and
// otherwise -1. A large number may still be a name.
func (r *Roster) Numbered(n int) int {
	if agent := n - r.first; uint(agent) < uint(r.consecutive) {
		return agent
	}
	if n < len(r.byNumber) {
		return int(r.byNumber[n]) - 1
	}
	return -1
}

// Exact finds a name as it is spelled.
func (r *Roster) Exact(name string) (int, bool) {
	if n, small := r.smallNumber(name); small {
		return int(r.byNumber[n]) - 1, r.byNumber[n] != 0
	}
	return r.names.find(name)
}

// ExactAll appends the agents of some names, faster than [Roster.Exact] finds them one by one. It may stop
// at any name, and does at the first that is not exact.
func (r *Roster) ExactAll(names []string, agents []int) []int { return r.names.findAll(names, agents) }

// maxSlack is how many stray bytes a loose spelling may have. Past that, a name is not worth folding.
const maxSlack = 1 << 10

// Find returns the agent with that name or, failing that, the only one whose name
// has the same [LooseKey]. The error is a [*NameError].
func (r *Roster) Find(name string) (int, error) {
	if agent, found := r.Exact(name); found {
		return agent, nil
	}
	if len(name) > 4*r.longest+maxSlack {
		return 0, &NameError{r, name, nil}
	}
	if agent, found := r.Exact(composed(name)); found {
		return agent, nil
	}
	r.looseOnce.Do(func() {
		r.loose = make(map[string][]int, r.Len())
		for agent := range r.Len() {
			key := LooseKey(r.Name(agent))
			r.loose[key] = append(r.loose[key], agent)
		}
	})
	fits := r.loose[LooseKey(name)]
	if len(fits) == 1 {
		return fits[0], nil
	}
	return 0, &NameError{r, name, fits}
}

// Has reports whether [Roster.Find] would succeed.
func (r *Roster) Has(name string) bool {
	_, err := r.Find(name)
	return err == nil
}

// Suggest is [Suggest] among the names of the side.
func (r *Roster) Suggest(name string) string {
	names := make([]string, r.Len())
	for agent := range names {
		names[agent] = r.Name(agent)
	}
	return Suggest(name, names)
}

// A NameError is a name that fits nobody, or several people.
type NameError struct {
	roster *Roster
	Name   string
	fits   []int
}

func (e *NameError) Error() string {
	r := e.roster
	if len(e.fits) > 1 {
		return fmt.Sprintf("the %s %s could be %s or %s; spell it exactly",
			r.Side, phrase.Quote(e.Name), phrase.Quote(r.Name(e.fits[0])), phrase.Quote(r.Name(e.fits[1])))
	}
	return fmt.Sprintf("unknown %s %s%s", r.Side, phrase.Quote(e.Name), r.Suggest(e.Name))
}

// Side returns the side in which the name was looked for.
func (e *NameError) Side() Side { return e.roster.Side }

// Unknown reports whether the name fits nobody.
func (e *NameError) Unknown() bool { return len(e.fits) == 0 }
