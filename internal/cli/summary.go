package cli

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/stablefp/stablefp/internal/read/pairs"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

// printMatching prints who got what, and the figures.
func (a *app) printMatching(m *market.Market, matching *market.Matching, shown int) {
	nouns := m.Nouns()
	a.printPlacements(pairs.PrintedHeadings(nouns.Proposer, nouns.Receiver), matching.Placements())
	a.printSummary(matching.Summary(), shown)
}

func (a *app) printPlacements(headings []string, placements []market.Placement) {
	row := make([]string, 0, len(headings))
	a.printTable(headings, len(placements), func(p int) []string {
		got := placements[p]
		row = append(row[:0], phrase.Printable(got.Proposer), partnerLabel(got.Receiver))
		if got.Receiver != "" {
			row = append(row, rankLabel(got.ProposerRank), rankLabel(got.ReceiverRank))
		}
		return row
	})
	a.Printf("\n")
}

func rankLabel(rank int) string {
	if rank == 0 {
		return "unlisted"
	}
	return strconv.Itoa(rank)
}

func (a *app) printSummary(s market.Summary, shown int) {
	var choices [4]int // first, second, third, lower
	for place, count := range s.Choices {
		choices[min(place, len(choices)-1)] += count
	}
	a.Printf("Choices:      %d first, %d second, %d third, %d lower", choices[0], choices[1], choices[2], choices[3])
	if s.Unlisted > 0 {
		a.Printf(", %d unlisted", s.Unlisted)
	}
	a.Printf("\nUnplaced:     %s\n", cmp.Or(abridged(s.Unmatched, shown, ", ", listed), "nobody"))
	a.Printf("Empty seats:  %v", s.EmptySeats())
	if len(s.Vacancies) > 0 {
		a.Printf(", at %s", abridged(s.Vacancies, shown, ", ", func(v market.Vacancy) string {
			return fmt.Sprintf("%s (%d)", listed(v.Receiver), v.Seats)
		}))
	}
	a.Printf("\nRanks:        sum %d (the egalitarian cost), worst %d (the regret)", s.Egalitarian, s.Regret)
	if s.Weight != nil {
		a.Printf("\nWeight:       %v", s.Weight)
	}
	a.Printf("\n")
}
