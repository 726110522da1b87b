package draw

import (
	"context"
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/dev/testkit/numbered"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
	"github.com/stablefp/stablefp/oracle"
)

func subject(m *market.Market) Subject {
	chosen, _ := m.Solve(context.Background(), market.Options{}) // nil if it is infeasible
	return Subject{Market: m, Chosen: chosen}
}

func titles(d *Diagram, keep func(node) bool) string {
	var kept []string
	for _, n := range d.nodes {
		if keep(n) {
			kept = append(kept, n.title)
		}
	}
	return strings.Join(kept, " ")
}

func TestMarksOnI8(t *testing.T) {
	s := subject(numbered.Market(corpus.Vectors()[1].Case))
	poset, lattice := testkit.Must(Poset(s)), testkit.Must(Lattice(s))
	testkit.Equal(t, "needed", "π1 π2 π3 π4 π5 π6 π8",
		titles(poset, func(n node) bool { return n.mark == wanted && n.chosen }))
	testkit.Equal(t, "banned", "π9 π10", titles(poset, func(n node) bool { return n.mark == banned }))
	testkit.Equal(t, "solutions", "M19 M20", titles(lattice, func(n node) bool { return n.mark == wanted }))
	testkit.Equal(t, "chosen", "M19", titles(lattice, func(n node) bool { return n.chosen }))
}

func TestLatticeHasTheOraclesCoversAndNoBoxesOverlap(t *testing.T) {
	for seed := range uint64(60) {
		c, _, err := gen.Mix(int(seed%8), gen.All, seed)
		s := subject(numbered.Market(testkit.Must(c, err)))
		l := testkit.Must(testkit.Must(oracle.New(c.Instance)).Lattice())
		lattice := testkit.Must(Lattice(s))
		testkit.Equal(t, "nodes and edges", [2]int{len(l.Matchings), len(slices.Concat(l.Covers...))},
			[2]int{len(lattice.nodes), len(lattice.edges)})
		for _, d := range []*Diagram{lattice, testkit.Must(Poset(s))} {
			placed := newLayout(d, func(n node) float64 { return textWidth(n.lines()...) })
			for _, layer := range placed.layers {
				for i, v := range layer[1:] {
					if a, b := placed.points[layer[i]], placed.points[v]; a.x+a.width/2 > b.x-b.width/2 {
						t.Fatalf("seed %d: boxes overlap", seed)
					}
				}
			}
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const name = "<b>\"\\N&amp;\x1b`"
	m := testkit.Must(market.New(
		[]market.Proposer{{Name: "1", Prefers: []string{name}}},
		[]market.Receiver{{Name: name, Prefers: []string{"1"}, Seats: 1}}))
	d := testkit.Must(Lattice(subject(m)))

	var picture struct {
		Text []string `xml:"text"`
	}
	err := xml.Unmarshal([]byte(d.SVG()), &picture)
	if err != nil || !slices.Contains(picture.Text, phrase.Printable(name)) {
		t.Errorf("the SVG has the texts %q, and the error %v", picture.Text, err)
	}
	if want := `label="M0\n\"<b>\\\"\\\\N&amp;amp;\\x1b` + "`" + `\""`; !strings.Contains(d.DOT(), want) {
		t.Errorf("want %s in:\n%s", want, d.DOT())
	}
	chart := testkit.Must(d.Mermaid())
	want := `("M0<br/>#34;#60;b#62;#92;<i></i>#34;#92;<i></i>#92;<i></i>N#38;amp#59;#92;<i></i>x1b#96;#34;")`
	if !strings.Contains(chart, want) {
		t.Errorf("want %s in:\n%s", want, chart)
	}
}

// .ci/browser shows that Mermaid renders these as the names that they are.
func TestMermaidsOwnSyntaxIsSplit(t *testing.T) {
	for name, want := range map[string]string{
		`a\nb`:         "a#92;<i></i>nb",
		"fa:fa-car":    "fa#58;<i></i>fa#45;car",
		"$$x":          "#36;<i></i>#36;<i></i>x",
		"direction TB": "direction#32;TB",
		"Mary Ann":     "Mary Ann",
	} {
		testkit.Equal(t, name, want, mermaidEscape(name))
	}
}

func TestMermaidsLimits(t *testing.T) {
	for _, c := range []struct {
		diagram Diagram
		refused bool
	}{
		{Diagram{edges: make([]edge, mermaidMaxEdges)}, false},
		{Diagram{edges: make([]edge, mermaidMaxEdges+1)}, true},
		{Diagram{caption: []string{strings.Repeat("é", mermaidMaxText-100)}}, false},
		{Diagram{caption: []string{strings.Repeat("𠀀", mermaidMaxText/2)}}, true},
	} {
		if chart, err := c.diagram.Mermaid(); (err != nil) != c.refused {
			t.Errorf("%d edges gave %d bytes, and the error %v", len(c.diagram.edges), len(chart), err)
		}
	}
}
