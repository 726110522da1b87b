package campaign

import (
	"fmt"
	"strings"
)

// glossary explains the words of a report that a newcomer would not know, by the part that all their forms share.
var glossary = []struct{ stem, meaning string }{
	{"block", "A pair blocks if they are not matched to each other, and both would rather be."},
	{"task weak", "Entries in brackets are tied. Under weak stability, a tie is no reason to block."},
	{"task strong", "Entries in brackets are tied. Under strong stability, a pair also blocks if one of the\n" +
		"  two would rather be, and for the other it is a tie."},
	{"task super", "Entries in brackets are tied. Under super-stability, a pair also blocks if for one of the\n" +
		"  two, or for both, it is only a tie."},
	{"capacity", "A receiver's capacity is its number of seats."},
	{"forced", "A forced pair must be in the matching."},
	{"forbidden", "A forbidden pair must not be in the matching. It stays on the lists, so it can still block."},
	{"infeasible", "Infeasible says that no stable matching meets the constraints."},
	{"solution", "A solution is a stable matching that meets the constraints, if there are any."},
	{"one-sided", "An entry is one-sided if the agent whom it names does not list its owner."},
	{"acceptable", "A pair is acceptable if each lists the other."},
	{"closed set", "A matching's closed set is the rotations that lead to it from the proposers' best."},
	{"rotation", "A rotation is a cycle of pairs. If each proposer takes the next pair's receiver, one stable\n" +
		"  matching becomes another."},
	{"oracle", "The oracle is the slow and plain solver that judges each answer."},
	{"shrunk", "Shrunk means cut down, step by step, to a small case that still fails."},
}

// Glossary returns a line for each word of a report that needs one, under a heading, or else nothing.
func Glossary(report string) string {
	var b strings.Builder
	for _, entry := range glossary {
		if strings.Contains(report, entry.stem) || strings.Contains(b.String(), entry.stem) {
			fmt.Fprintf(&b, "  %s\n", entry.meaning)
		}
	}
	if b.Len() == 0 {
		return ""
	}
	return "Words used above:\n" + b.String()
}
