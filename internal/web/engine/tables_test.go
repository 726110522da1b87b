package engine

import (
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// In the only stable matching ann and bo are at north, José is at south, and Annabel is unmatched.
var schools = map[string]string{"schools.json": `{
	"proposers": {
		"Annabel": ["north", "south", "east", "west"],
		"ann": ["north", "south"], "bo": ["north"], "José": ["north", "south"]
	},
	"receivers": {
		"north": ["ann", "bo", "José", "Annabel"], "south": ["ann", "José", "Annabel"],
		"east": ["Annabel"], "west": []
	},
	"capacities": {"north": 2, "south": 1, "east": 0, "west": 3}
}`}

func TestFilters(t *testing.T) {
	p := openFiles(t, schools)
	for want, f := range map[string]filter{
		"Annabel ann bo José": {},
		"ann Annabel":         {Search: " ANN"},
		"José":                {Search: "jose"},
		"ann bo":              {Receiver: new(0)},
		"Annabel":             {Band: &band{rankUnmatched, rankUnmatched}},
		"ann bo José":         {Band: &band{1, 2}},
		"":                    {Search: "nobody"},
	} {
		var names []string
		for _, row := range ask[excerpt[proposerRow]](p, request{Op: "proposers", Filter: f}).Rows {
			names = append(names, row.Name)
		}
		testkit.Equal(t, "rows", want, strings.Join(names, " "))
	}
	testkit.Equal(t, "north", []receiverRow{{R: 0, Name: "north", Seats: 2, Taken: 2, LastRank: 2}},
		ask[excerpt[receiverRow]](p, request{Op: "receivers", Filter: filter{Search: "nor"}}).Rows)
}

func TestWhyNot(t *testing.T) {
	p := openFiles(t, schools)
	for _, c := range []struct {
		rules              string
		proposer, receiver int
		want               string
	}{
		{"", 0, 0, "is full (2 seats). The last to win a seat is number 2 in its list, " +
			"and proposer Annabel is number 4"},
		{"assign:José:north", 0, 0, "(2 seats, 1 of them assigned). The last to win a seat is number 1 in"},
		{"", 0, 2, "east has no seats"},
		{"", 0, 3, "west does not list proposer Annabel"},
		{"", 1, 1, "ann got a higher choice, receiver north"},
		{"exclude:ann:north", 1, 0, "is excluded"},
		{"assign:ann:west", 1, 0, "ann is assigned to receiver west"},
		{"assign:bo:south", 0, 1, "Every seat of receiver south is assigned"},
	} {
		p.query.Rules = rules(c.rules)
		got := ask[excuse](p, request{Op: "whyNot", Proposer: c.proposer, Receiver: c.receiver})
		if !strings.Contains(got.Here, c.want) || got.Possible || len(got.Reason) == 0 {
			t.Errorf("got %+v, want %q", got, c.want)
		}
	}
}

func TestWhyNotKnowsWhatForcingWouldDo(t *testing.T) {
	// π1 gives man 1 his second choice, and moves only man 2 besides.
	got := ask[excuse](openExample(t), request{Op: "whyNot", Proposer: 0, Receiver: 0})
	if !got.Possible || got.Moved != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestAnAssignmentShowsItsCost(t *testing.T) {
	p := openFiles(t, schools)
	p.query.Rules = rules("assign:BO:South")
	a := p.agreesWithCommand()
	testkit.Equal(t, "as the market spells it", rule{assign, "bo", "south"}, a.Rules[0].rule)
	testkit.Equal(t, "blocking", [][2]string{{"Annabel", "south"}, {"bo", "north"}}, a.Fallout.Blocking.Rows)
	var counted []int
	for _, b := range a.Figures.Chart {
		counted = append(counted, b.From, b.Count)
	}
	testkit.Equal(t, "the chart", []int{1, 2, rankUnlisted, 1, rankUnmatched, 1}, counted)

	p.query.Rules = rules("assign:Annabel:south")
	testkit.Equal(t, "displaced", [][3]string{{"José", "south", ""}}, p.solve().Fallout.Displaced.Rows)
}

func TestALargeMarketGetsPagesAndNoDrawing(t *testing.T) {
	p := openFiles(t, generated(t, "uniform -n 250"))
	a := p.solve()
	if a.Lists != nil || a.Structure != nil {
		t.Error("it is listed or drawn")
	}
	seen := 0
	for page := 0; seen < 250; page++ {
		e := ask[excerpt[proposerRow]](p, request{Op: "proposers", Page: page})
		for _, row := range e.Rows {
			testkit.Equal(t, "the next row", seen, row.P)
			seen++
		}
	}
	last := ask[excerpt[proposerRow]](p, request{Op: "proposers", Page: 1 << 40})
	testkit.Equal(t, "past the end", 250, last.First+len(last.Rows))
	for _, b := range a.Figures.Chart {
		e := ask[excerpt[proposerRow]](p, request{Op: "proposers", Filter: filter{Band: &b.band}})
		testkit.Equal(t, "those in a bar", b.Count, e.Total)
		seen -= b.Count
	}
	testkit.Equal(t, "in no bar", 0, seen)
}

func TestCounting(t *testing.T) {
	p := openFiles(t, generated(t, "irving-leather -n 16"))
	if s := p.solve().Structure; s.Poset == nil || s.Lattice != nil || s.Shown.Box != -1 {
		t.Error("want the poset without the lattice")
	}
	testkit.Equal(t, "A005154", counts{"195472", "195472"}, ask[counts](p, request{Op: "count"}))

	p = openFiles(t, generated(t, "irving-leather -n 64"))
	hard := testkit.Must(p.engine.solve(p.query)).market
	testkit.Equal(t, "with no time", "", testkit.Must(countWithin(-1, hard)))
}

func TestBadRequestsGetErrors(t *testing.T) {
	p := openFiles(t, schools)
	for want, r := range map[string]request{
		"unknown request":  {Op: "dance"},
		"no such person":   {Op: "person", Proposer: 4},
		"no such person i": {Op: "whyNot", Proposer: 2, Receiver: 1},
	} {
		if _, got := try[any](p, r); !strings.Contains(got, want) {
			t.Errorf("%+v: got the error %q", r, got)
		}
	}
	for want, text := range map[string]string{
		`did you mean "north"`: "assign:bo:nroth",
		"past the capacity":    "assign:bo:east",
		"unknown kind":         "wish:bo:north",
		"no stable matching":   "force:bo:south",
	} {
		p.query.Rules = rules(text)
		if _, got := try[any](p, request{Op: "csv"}); !strings.Contains(got, want) {
			t.Errorf("%s: got the error %q", text, got)
		}
	}
}
