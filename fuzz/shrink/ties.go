package shrink

import "github.com/stablefp/stablefp/internal/validate/problem"

// untie breaks ties in the order of the lists: all those of some lists, and then one entry from the rest of its tier.
func untie(s subject) (edits []edit) {
	ranks := s.Ranks()
	tied := chosen(len(ranks), func(a int) bool { return problem.TiedEntries(ranks[a]) > 0 })
	for _, run := range runs(len(tied), s.pieces) {
		edits = append(edits, func(c *problem.Problem) {
			ranks := c.Ranks()
			for _, a := range tied[run.lo:run.hi] {
				problem.Untie(ranks[a])
			}
		})
	}
	if s.Size() > fineGrained {
		return edits
	}
	for _, a := range tied {
		for place := 1; place < len(ranks[a]); place++ {
			if ranks[a][place] == ranks[a][place-1] {
				edits = append(edits, func(c *problem.Problem) { demote(c.Ranks()[a][place:]) })
			}
		}
	}
	return edits
}

func demote(ranks []int) {
	for place := range ranks {
		ranks[place]++
	}
}
