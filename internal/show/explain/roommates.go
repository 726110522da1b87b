package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
)

// namesInASentence is how many people a sentence about roommates names, before it counts the rest.
const namesInASentence = 5

// OddCycles returns a sentence for each person of each odd cycle of a stable partition, which gives the person after
// each person. The sentence says what he prefers, and why nobody else whom he would rather have is a way out.
func OddCycles(m *named.Market, after []int, cycles [][]int) [][]string {
	t := &cycleTeller{roommates: newRoommates(m), before: make([]int, len(after))}
	for a, b := range after {
		t.before[b] = a
	}
	sentences := make([][]string, len(cycles))
	for i, cycle := range cycles {
		for _, a := range cycle {
			sentences[i] = append(sentences[i], t.sentence(a, after[a]))
		}
	}
	return sentences
}

// roommates is a one-sided market, with its edits to hand.
type roommates struct {
	*named.Market
	assignedTo map[int]int
	excluded   map[stablefp.Pair]bool
}

func newRoommates(m *named.Market) roommates {
	r := roommates{m, map[int]int{}, map[stablefp.Pair]bool{}}
	for _, pair := range m.Assigned {
		r.assignedTo[pair.Proposer], r.assignedTo[pair.Receiver] = pair.Receiver, pair.Proposer
	}
	for _, pair := range m.Excluded {
		r.excluded[pair], r.excluded[pair.Reversed()] = true, true
	}
	return r
}

func (r roommates) name(person int) string { return r.Proposers.Label(person) }

// unavailable says why b can be no partner for a in any matching, or is empty.
func (r roommates) unavailable(a, b int) string {
	if partner, assigned := r.assignedTo[b]; assigned {
		return fmt.Sprintf("%s is assigned to %s", r.name(b), r.name(partner))
	}
	if pair := (stablefp.Pair{Proposer: a, Receiver: b}); r.excluded[pair] {
		return fmt.Sprintf("the pair %s is excluded", r.Label(pair))
	}
	if !slices.Contains(r.Given.Proposers[b], a) {
		return fmt.Sprintf("%s does not list %s", r.name(b), r.name(a))
	}
	return ""
}

type cycleTeller struct {
	roommates
	before []int
}

func (t *cycleTeller) sentence(a, next int) string {
	list := t.Given.Proposers[a]
	placeOfNext, placeOfPrevious := slices.Index(list, next), slices.Index(list, t.before[a])
	sentence := fmt.Sprintf("%s would rather be with %s (choice %d) than with %s (choice %d).",
		t.name(a), t.name(next), placeOfNext+1, t.name(t.before[a]), placeOfPrevious+1)
	others := slices.Concat(list[:placeOfNext], list[placeOfNext+1:placeOfPrevious])
	if len(others) == 0 {
		return sentence
	}
	return fmt.Sprintf("%s The others whom %s puts above %s say no: %s.", sentence, t.name(a), t.name(t.before[a]),
		some(others, "; ", func(b int) string {
			if reason := t.unavailable(a, b); reason != "" {
				return reason
			}
			return fmt.Sprintf("%s prefers %s", t.name(b), t.name(t.before[b]))
		}))
}

// some words the first few items, and counts the rest.
func some[T any](items []T, separator string, word func(T) string) string {
	var words []string
	for _, item := range items[:min(len(items), namesInASentence)] {
		words = append(words, word(item))
	}
	if len(items) > namesInASentence {
		words = append(words, fmt.Sprintf("and %d more", len(items)-namesInASentence))
	}
	return strings.Join(words, separator)
}

// RoommatesConflict returns sentences that say why a minimal conflict cannot be met: whom one person can get under all
// of it but one pair, which that pair then contradicts. possible returns the pairs of some solution, in both orders.
func RoommatesConflict(
	m *named.Market, conflict stablefp.Constraints, possible func(stablefp.Constraints) ([]stablefp.Pair, error),
) ([]string, error) {
	r := newRoommates(m)
	rest, last, kind := conflict, stablefp.Pair{}, "forbidden"
	if n := len(conflict.Forbidden); n > 0 {
		rest.Forbidden, last = conflict.Forbidden[:n-1], conflict.Forbidden[n-1]
	} else {
		n, kind = len(conflict.Forced), "forced"
		rest.Forced, last = conflict.Forced[:n-1], conflict.Forced[n-1]
	}
	for _, pair := range []stablefp.Pair{last, last.Reversed()} {
		if reason := r.unavailable(pair.Proposer, pair.Receiver); reason != "" {
			return []string{fmt.Sprintf("The pair %s is forced, but %s.", m.Label(last), reason)}, nil
		}
	}
	pairs, err := possible(rest)
	if err != nil {
		return nil, err
	}
	pairs = slices.DeleteFunc(pairs, func(pair stablefp.Pair) bool { return pair.Proposer != last.Proposer })
	partners := "nobody"
	if len(pairs) > 0 {
		partners = some(pairs, " or ", func(pair stablefp.Pair) string { return r.name(pair.Receiver) })
	}
	scope := "In every stable matching"
	if others := len(rest.Forced) + len(rest.Forbidden); others == 1 {
		scope += " that meets the other one"
	} else if others > 1 {
		scope += " that meets the others"
	}
	return []string{fmt.Sprintf("%s, %s is with %s. But the pair %s is %s.",
		scope, r.name(last.Proposer), partners, m.Label(last), kind)}, nil
}
