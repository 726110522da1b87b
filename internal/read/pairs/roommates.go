package pairs

import (
	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
)

// CSVHeadingsOf returns the headings of a matching of m as CSV.
func CSVHeadingsOf(m *named.Market) []string {
	if m.OneSided {
		return []string{"person", "partner", "person_rank", "partner_rank"}
	}
	return CSVHeadings
}

// mirror gives a roommate who has no row of his own the first person who named him, so that a pair needs only one row.
func (a *assignment) mirror() {
	for person, partner := range a.matching {
		if partner != stablefp.Unmatched && a.givenOn[partner] == 0 {
			a.matching[partner], a.givenOn[partner] = person, a.givenOn[person]
		}
	}
}
