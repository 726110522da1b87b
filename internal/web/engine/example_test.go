package engine

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/show/hasse"
)

func pairsWhere(l []list, keep func(entry) bool) string {
	var pairs []string
	for _, list := range l {
		for _, e := range list.Entries {
			if keep(e) {
				pairs = append(pairs, e.Proposer+":"+e.Receiver)
			}
		}
	}
	slices.Sort(pairs)
	return strings.Join(pairs, " ")
}

func TestThePapersQueries(t *testing.T) {
	p := openExample(t)
	want := map[string]struct {
		solutions tally
		matching  string
		set       string
		box       int
	}{
		"Q":  {solutions: "0"},
		"Q′": {"2", "1:5 2:8 3:3 4:6 5:7 6:4 7:2 8:1", "π1 π2 π3 π4 π5 π6 π8", 19},
		"P":  {solutions: "0"},
		"P′": {"2", "1:7 2:8 3:1 4:6 5:3 6:4 7:2 8:5", "π1 π2 π3 π4 π5 π6 π7 π8 π9", 21},
	}
	queries := ask[[]paperQuery](p, request{Op: "examples"})
	testkit.Equal(t, "queries", len(want), len(queries))
	for _, q := range queries {
		p.query.Rules = q.Rules
		a, want := p.agreesWithCommand(), want[q.Name]
		testkit.Equal(t, q.Name, counts{want.solutions, "23"}, a.Counts)
		for _, side := range [][]list{a.Lists.Proposers, a.Lists.Receivers} {
			testkit.Equal(t, q.Name, want.matching, pairsWhere(side, func(e entry) bool { return e.Matched }))
		}
		end := a.Structure.Steps[len(a.Structure.Steps)-1]
		testkit.Equal(t, q.Name+" fails in Figure 7", !a.Feasible, end.Failed)
		if a.Feasible {
			testkit.Equal(t, q.Name, want.set, hasse.Names(a.Structure.Shown.Set))
			testkit.Equal(t, q.Name, want.box, a.Structure.Shown.Box)
			testkit.Equal(t, q.Name+" in Figure 7", *a.Structure.Shown, end.position)
		}
	}
}

func TestPairsFade(t *testing.T) {
	p := openExample(t)
	p.query.Rules = rules("force:1:5 force:2:8 force:6:4")
	l := p.solve().Lists.Proposers
	with := func(want prospect) string { return pairsWhere(l, func(e entry) bool { return e.Prospect == want }) }
	testkit.Equal(t, "certain", "1:5 2:8 4:6 5:7 6:4 7:2", with(certain))
	testkit.Equal(t, "possible", "3:1 3:3 8:1 8:3", with(possible))
	const stablePairs = 36 // the paper's Figure 6
	testkit.Equal(t, "ruled out", stablePairs-6-4, len(strings.Fields(with(ruledOut))))
}

func TestANoMarksTheConflictAndOffersTheNearest(t *testing.T) {
	p := openExample(t)
	p.query.Rules = rules("force:1:5 force:2:8 force:6:6 forbid:1:2")
	a := p.solve()
	if a.Figures != nil || len(a.Reason) == 0 {
		t.Errorf("got the figures %v and the reason %q", a.Figures, a.Reason)
	}
	var conflict, broken []rule
	for _, r := range a.Rules {
		if r.Conflict {
			conflict = append(conflict, r.rule)
		}
		if r.Broken {
			broken = append(broken, r.rule)
		}
	}
	testkit.Equal(t, "broken", rules("force:6:6"), broken)
	if len(conflict) != 2 || conflict[1] != broken[0] {
		t.Errorf("the conflict is %v", conflict)
	}
	p.query.Relax = true
	testkit.Equal(t, "the nearest", 19, p.agreesWithCommand().Structure.Shown.Box)
}

// These are the rounds that the paper's section 4 tells of.
func TestFigure7OnP(t *testing.T) {
	p := openExample(t)
	p.query.Rules = rules("forbid:1:1 forbid:1:5 forbid:2:1 forbid:2:8")
	var got []string
	for _, s := range p.solve().Structure.Steps {
		got = append(got, fmt.Sprintf("M%d +{%s} %v", s.Box, hasse.Names(s.Added), s.Pending))
	}
	testkit.Equal(t, "steps", []string{
		"M0 +{} []", "M0 +{} [(2, 1)]", "M1 +{π1} [(1, 1)]", "M10 +{π2 π3 π4} [(1, 5)]",
		"M21 +{π5 π6 π7 π8 π9} [(2, 8)]", "M21 +{} []",
	}, got)
}
