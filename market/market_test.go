package market_test

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/market"
)

// schools has one stable matching: ann and bo at north, cy at south, and di unmatched.
func schools() *market.Market {
	return testkit.Must(market.New(
		[]market.Proposer{
			{Name: "ann", Prefers: []string{"north", "south"}},
			{Name: "bo", Prefers: []string{"north", "south"}},
			{Name: "cy", Prefers: []string{"north", "south"}},
			{Name: "di", Prefers: []string{"south"}},
		},
		[]market.Receiver{
			{Name: "north", Seats: 2, Prefers: []string{"ann", "bo", "cy"}},
			{Name: "south", Seats: 1, Prefers: []string{"ann", "bo", "cy", "di"}},
		}))
}

// pairs reads words such as "ann:north".
func pairs(text string) []market.Pair {
	var parsed []market.Pair
	for word := range strings.FieldsSeq(text) {
		proposer, receiver, _ := strings.Cut(word, ":")
		parsed = append(parsed, market.Pair{Proposer: proposer, Receiver: receiver})
	}
	return parsed
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want %q", err, want)
	}
}

func TestNewRefusesBadLists(t *testing.T) {
	ann, x := market.Proposer{Name: "ann"}, market.Receiver{Name: "north"}
	for want, sides := range map[string]struct {
		proposers []market.Proposer
		receivers []market.Receiver
	}{
		"the proposer at index 1 has no name": {proposers: []market.Proposer{ann, {}}},
		`two receivers are called "north"`:    {receivers: []market.Receiver{x, x}},
		`receiver "x": negative capacity`:     {receivers: []market.Receiver{{Name: "x", Seats: -1}}},
		`the list of proposer "bo": unknown receiver "nroth"; did you mean "north"?`: {
			[]market.Proposer{{Name: "bo", Prefers: []string{"nroth"}}}, []market.Receiver{x},
		},
		`the list of receiver "x": "Ann" is listed twice`: {
			[]market.Proposer{ann}, []market.Receiver{{Name: "x", Prefers: []string{"ann", "Ann"}}},
		},
	} {
		_, err := market.New(sides.proposers, sides.receivers)
		wantError(t, err, want)
	}
}

func TestWithRefusesWhatCannotBeCarriedOut(t *testing.T) {
	for want, c := range map[string]market.Constraints{
		`the forced pair (al, north): unknown proposer "al"`: {Forced: pairs("al:north")},
		"ann is assigned twice, to north and to south":       {Assigned: pairs("ann:north ann:south")},
		"past the capacity of south, which has 1 seat":       {Assigned: pairs("ann:south bo:south")},

		"both assigned and forbidden": {Assigned: pairs("di:south"), Forbidden: pairs("di:south")},
		"both assigned and excluded":  {Assigned: pairs("di:south"), Excluded: pairs("di:south")},
	} {
		_, err := schools().With(c)
		wantError(t, err, want)
	}
	assigned := testkit.Must(schools().With(market.Constraints{Assigned: pairs("di:south DI:south")}))
	_, err := assigned.With(market.Constraints{Forbidden: pairs("di:south")})
	wantError(t, err, "both assigned and forbidden")
}

func TestWithLeavesTheMarketAlone(t *testing.T) {
	m := testkit.Must(schools().With(market.Constraints{Forced: pairs("ann:north bo:north cy:south")}))
	first := testkit.Must(m.With(market.Constraints{Forced: pairs("di:south")}))
	testkit.Must(m.With(market.Constraints{Forced: pairs("di:north"), Assigned: pairs("ann:south")}))
	testkit.Equal(t, "the first derived", pairs("ann:north bo:north cy:south di:south"), first.Constraints().Forced)
	testkit.Equal(t, "the original", 3, m.Constraints().Len())
	testkit.Equal(t, "its seats", []int{2, 1}, m.Case().Capacities)
}

func TestReasonsKnowOfAssignments(t *testing.T) {
	for want, c := range map[string]market.Constraints{
		"Proposer di is assigned to north.":          {Assigned: pairs("di:north"), Forced: pairs("di:south")},
		"Every seat of receiver south is assigned.":  {Assigned: pairs("di:south"), Forced: pairs("cy:south")},
		"its only unassigned seat is claimed by ann": {Assigned: pairs("di:north"), Forced: pairs("bo:north")},
	} {
		_, err := testkit.Must(schools().With(c)).Solve(t.Context(), market.Options{})
		if why, infeasible := errors.AsType[*market.Infeasible](err); !infeasible || why.Conflict.Len() != 1 {
			t.Errorf("%+v: got the error %v", c, err)
		}
		wantError(t, err, want)
	}
}

func TestCheckWantsTheAssignedPairs(t *testing.T) {
	m := testkit.Must(schools().With(market.Constraints{Assigned: pairs("di:north")}))
	check := func(matching string) market.Findings {
		return testkit.Must(testkit.Must(m.Match(pairs(matching))).Check())
	}
	testkit.Equal(t, "the solution", market.Findings{}, check("di:north ann:north bo:south"))
	testkit.Equal(t, "without di", "it lacks the assigned pair (di, north)", check("ann:north bo:north").Invalid)
	testkit.Equal(t, "one too many", "receiver north is given more proposers than its capacity of 2",
		check("di:north ann:north bo:north").Invalid)
	_, err := m.Match(pairs("ann:north ann:south"))
	wantError(t, err, `"ann" is matched twice`)
}

func TestSummaryCountsUnlistedPartnersAndSeatsPastAnInt(t *testing.T) {
	m := testkit.Must(market.New(
		[]market.Proposer{{Name: "ann", Prefers: []string{"north"}}, {Name: "bo", Prefers: []string{"north"}}},
		[]market.Receiver{
			{Name: "north", Seats: math.MaxInt, Prefers: []string{"ann", "bo"}},
			{Name: "south", Seats: math.MaxInt},
		}))
	s := testkit.Must(m.Match(pairs("ann:north bo:south"))).Summary()
	testkit.Equal(t, "first choices", []int{1}, s.Choices)
	testkit.Equal(t, "unlisted", 1, s.Unlisted)
	testkit.Equal(t, "empty seats", strconv.FormatUint(2*(math.MaxInt-1), 10), s.EmptySeats().String())
}
