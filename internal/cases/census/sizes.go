package census

import "github.com/stablefp/stablefp"

// LongestList returns the most entries in a list of either side.
func LongestList(in stablefp.Instance) (entries int) {
	for _, side := range [][][]int{in.Proposers, in.Receivers} {
		for _, list := range side {
			entries = max(entries, len(list))
		}
	}
	return entries
}

// A Seating says how a matching fills the seats.
type Seating struct {
	Unmatched int // proposers
	Fullest   int // the most proposers at one receiver
	NotFull   int // receivers
}

// SeatingOf takes a valid matching.
func SeatingOf(in stablefp.Instance, m stablefp.Matching) (s Seating) {
	seated := make([]int, len(in.Receivers))
	for _, r := range m {
		if r == stablefp.Unmatched {
			s.Unmatched++
		} else {
			seated[r]++
		}
	}
	for r, filled := range seated {
		s.Fullest = max(s.Fullest, filled)
		if filled < in.Capacity(r) {
			s.NotFull++
		}
	}
	return s
}
