package campaign

import (
	"fmt"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// maxShown bounds the rows, and the entries of a row, in a description.
const maxShown = 24

// DescribeCase lays a case out for a bug report, numbering agents from firstID.
func DescribeCase[C problem.Form](given C, firstID int) string {
	var b strings.Builder
	c := problem.Of(given)
	type side struct {
		noun, plural string
		lists, ranks [][]int
		seats        []int
	}
	sides := []side{
		{"proposer", "proposers", c.Proposers, c.Ranks(), nil},
		{"receiver", "receivers", c.Receivers, c.Ranks()[len(c.Proposers):], c.Capacities},
	}
	if c.Model == problem.Roommates {
		sides = []side{{"person", "people", c.Proposers, c.Ranks(), nil}}
	}
	for _, s := range sides {
		for a, list := range s.lists[:min(len(s.lists), maxShown)] {
			fmt.Fprintf(&b, "  %s %d: %s", s.noun, a+firstID, describeList(list, s.ranks[a], firstID))
			if len(s.seats) > 0 && s.seats[a] != 1 {
				fmt.Fprintf(&b, "   (capacity %d)", s.seats[a])
			}
			b.WriteByte('\n')
		}
		if len(s.lists) == 0 {
			fmt.Fprintf(&b, "  no %s\n", s.plural)
		} else if len(s.lists) > maxShown {
			fmt.Fprintf(&b, "  and %d more %s\n", len(s.lists)-maxShown, s.plural)
		}
	}
	for i, pairs := range [][]stablefp.Pair{c.Forced, c.Forbidden} {
		if len(pairs) > 0 {
			fmt.Fprintf(&b, "  %s: %s\n", []string{"forced", "forbidden"}[i], describePairs(pairs, firstID))
		}
	}
	return b.String()
}

// describeList puts each tie in brackets.
func describeList(list, ranks []int, firstID int) string {
	tiers := problem.Tiers(list, ranks)
	return abridge(len(tiers), " ", "(nobody)", func(i int) string {
		ids := abridge(len(tiers[i]), " ", "", func(k int) string { return fmt.Sprint(tiers[i][k] + firstID) })
		if len(tiers[i]) > 1 {
			return "(" + ids + ")"
		}
		return ids
	})
}

func abridge(n int, separator, empty string, item func(int) string) string {
	if n == 0 {
		return empty
	}
	var items []string
	for i := range min(n, maxShown) {
		items = append(items, item(i))
	}
	if n > maxShown {
		items = append(items, fmt.Sprintf("and %d more", n-maxShown))
	}
	return strings.Join(items, separator)
}

func describePairs(pairs []stablefp.Pair, firstID int) string {
	return abridge(len(pairs), " ", "()", func(i int) string {
		return fmt.Sprintf("(%d,%d)", pairs[i].Proposer+firstID, pairs[i].Receiver+firstID)
	})
}

func describeAnswer(task stablefp.Task, a stablefp.Answer, firstID int) string {
	matching := func(m stablefp.Matching) string {
		return "[" + abridge(len(m), " ", "", func(p int) string {
			if m[p] == stablefp.Unmatched {
				return phrase.Nobody
			}
			return fmt.Sprint(m[p] + firstID)
		}) + "]"
	}
	rotation := func(i int) string { return describePairs(a.Rotations[i], firstID) }
	rotations := "{" + abridge(len(a.Rotations), "; ", "", rotation) + "}"
	switch {
	case task == stablefp.TaskCount:
		return a.Count.String()
	case task == stablefp.TaskEnumerate:
		return abridge(len(a.Matchings), " ", "no matching", func(i int) string { return matching(a.Matchings[i]) })
	case task == stablefp.TaskPoset && a.Precedes == nil:
		return "rotations " + rotations
	case task == stablefp.TaskPoset:
		order := abridge(len(a.Precedes), " ", "none", func(i int) string {
			return fmt.Sprintf("%d<%d", a.Precedes[i][0], a.Precedes[i][1])
		})
		return "rotations " + rotations + ", order " + order
	case a.Infeasible:
		return "infeasible"
	case a.Rotations == nil:
		return matching(a.Matching)
	}
	return matching(a.Matching) + ", closed set " + rotations
}
