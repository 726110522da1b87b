package parse

import (
	"errors"
	"slices"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A repeat is the first choice that occurs a second time in an agent's list.
type repeat struct{ Agent, Choice int }

// A stray is an entry that names nobody, and was dropped.
type stray struct {
	agent int
	name  string
}

// A listBuilder collects the lists of some agents, one after another. It drops repeats and notes
// ties, whatever the format.
type listBuilder struct {
	side        *draft
	choices     *named.Roster
	dropUnknown bool

	agent int
	line  int   // of the entry being read, where a list takes several; or 0
	list  []int // the list so far; its spare capacity is the room for later lists
	ties  []tie // in the list so far
	slab  int   // how much room to allocate at a time

	listed  []uint64 // a bit for each choice in the list so far; bits stay in the cache
	repeats []repeat
	strays  []stray

	// Room that the parsers reuse from row to row.
	row, names     []string
	columns, found []int
	valued         []valued
	numbers        NumberReader
}

// A tie is the entries of a list from one place up to another.
type tie struct{ from, to int }

func newListBuilder(side *draft, choices *named.Roster, expected int) *listBuilder {
	return &listBuilder{
		side: side, choices: choices,
		slab: min(expected, 1<<20), listed: make([]uint64, choices.Len()/64+1),
	}
}

// begin starts a list that takes some bytes to write.
func (b *listBuilder) begin(agent, bytes int) {
	b.agent, b.line = agent, 0
	if longest := min(bytes/2+1, b.choices.Len()); cap(b.list) < longest {
		b.list = cells.WithHugePages(make([]int, 0, max(longest, b.slab)))
	}
}

// end returns the list, and its levels if it has ties.
func (b *listBuilder) end() (list []int, levels []int32) {
	list = slices.Clip(b.list)
	if len(b.ties) > 0 {
		levels = LevelsOf(len(list), b.ties)
	}
	b.unmark()
	b.list = b.list[len(b.list):]
	return list, levels
}

// LevelsOf returns the tier of each place in a list, from 0.
func LevelsOf(length int, ties []tie) []int32 {
	levels := make([]int32, length)
	for i := 1; i < length; i++ {
		if len(ties) > 0 && i == ties[0].to {
			ties = ties[1:]
		}
		levels[i] = levels[i-1]
		if len(ties) == 0 || i <= ties[0].from {
			levels[i]++
		}
	}
	return levels
}

// restart forgets the list so far, for a fast path that has met something unusual.
func (b *listBuilder) restart() {
	b.unmark()
	b.list = b.list[:0]
}

func (b *listBuilder) unmark() {
	b.ties = b.ties[:0]
	if len(b.list) > len(b.listed)/4 {
		clear(b.listed)
		return
	}
	for _, choice := range b.list {
		b.listed[choice/64] = 0
	}
}

// addNew reports false if the choice is in the list already.
func (b *listBuilder) addNew(choice int) bool {
	word, bit := &b.listed[uint(choice)/64], uint64(1)<<(uint(choice)%64)
	if *word&bit != 0 {
		return false
	}
	*word |= bit
	b.list = append(b.list, choice)
	return true
}

func (b *listBuilder) add(choice int) {
	if b.addNew(choice) {
		return
	}
	if n := len(b.repeats); n == 0 || b.repeats[n-1].Agent != b.agent {
		b.repeats = append(b.repeats, repeat{b.agent, choice})
	}
}

// find returns none for a name that is dropped.
func (b *listBuilder) find(name string) (int, error) {
	choice, err := b.choices.Find(name)
	if err == nil {
		return choice, nil
	}
	if b.dropUnknown && isUnknownName(err) {
		b.strays = append(b.strays, stray{b.agent, name})
		return none, nil
	}
	return none, b.errorf("%v", err)
}

func isUnknownName(err error) bool {
	nameErr, ok := errors.AsType[*named.NameError](err)
	return ok && nameErr.Unknown()
}

func (b *listBuilder) addName(name string) error {
	choice, err := b.find(name)
	if choice != none {
		b.add(choice)
	}
	return err
}

func (b *listBuilder) place() cells.Place {
	at := b.side.Place(b.agent)
	if b.line != 0 {
		at.Line = b.line
	}
	return at
}

func (b *listBuilder) errorf(format string, args ...any) error {
	owner := phrase.Quote(b.side.Roster.Name(b.agent))
	return b.place().Errorf("in the list of %s: "+format, append([]any{owner}, args...)...)
}

// tieSince says that the entries from first on are tied.
func (b *listBuilder) tieSince(first int) {
	if len(b.list)-first > 1 {
		for len(b.ties) > 0 && b.ties[len(b.ties)-1].from >= first {
			b.ties = b.ties[:len(b.ties)-1] // brackets within a tier
		}
		b.ties = append(b.ties, tie{first, len(b.list)})
	}
}

// addNumber reads the number at text[i], and returns where it ends. It reports false
// unless that is the exact name of a choice not yet listed.
func (b *listBuilder) addNumber(text string, i int) (end int, ok bool) {
	n := 0
	for end = i; end < len(text) && text[end]-'0' <= 9; end++ {
		n = 10*n + int(text[end]-'0')
	}
	if end == i || end-i > 9 || text[i] == '0' && end-i > 1 {
		return end, false
	}
	choice := b.choices.Numbered(n)
	return end, choice >= 0 && b.addNew(choice)
}
