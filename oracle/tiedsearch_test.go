package oracle

import (
	"errors"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// Deduction so seldom leaves these parts of the search any work that no sweep of markets tests them.

// suitor has one proposer, with four receivers in three tiers.
func suitor(kind stablefp.Stability) *tiedSearch {
	in := stablefp.Instance{Proposers: [][]int{{0, 1, 2, 3}}, Receivers: [][]int{{0}, {0}, {0}, {0}}}
	ties := stablefp.Ties{ProposerRanks: [][]int{{1, 2, 2, 3}}}
	return newTiedSearch(stablefp.TiedCase{Case: stablefp.Case{Instance: in}, Ties: ties}, kind, false)
}

func TestTheBranchesDivideAProposersLots(t *testing.T) {
	const alone = stablefp.Unmatched
	for kind, want := range map[stablefp.Stability][][]int{
		stablefp.Weak:   {{0, 1, 2}, {3, alone}},
		stablefp.Strong: {{0}, {1}, {2}, {3, alone}},
	} {
		s := suitor(kind)
		var got [][]int
		for _, assume := range s.branches(0, s.lists[0][1]) {
			assume()
			var lots []int
			for r, e := range s.lists[0] {
				if !s.isOut(e) && e.rank <= s.bound[0] {
					lots = append(lots, r)
				}
			}
			if s.bound[0] == unfilled {
				lots = append(lots, alone)
			}
			got = append(got, lots)
			s.forget(0)
		}
		testkit.Equal(t, string(kind), want, got)
	}
}

func TestAProposerWhoIsLevelBlocksATrial(t *testing.T) {
	s := suitor(stablefp.Strong)
	s.lists[0] = s.lists[0][1:]
	placed, _ := s.matchMost()
	_, e, blocked := s.blockingEntry()
	if placed != 1 || !blocked || e != s.lists[0][1] {
		t.Errorf("%d are placed, and that %v blocks is %t", placed, e, blocked)
	}
}

func TestASearchWithNoWorkLeftSaysNeitherYesNorNo(t *testing.T) {
	s := suitor(stablefp.Strong)
	s.work = 0
	if _, feasible, err := s.run(stablefp.Constraints{}); feasible || !errors.Is(err, ErrBudget) {
		t.Errorf("got %t, %v", feasible, err)
	}
}
